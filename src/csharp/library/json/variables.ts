import { jsonText } from '../../../json/stringify.js';
import { isJsonObject } from '../../../json/values.js';
import type { Json } from '../../../model/value.js';
import type { Value } from '../../runtime/objects.js';
import { types } from '../../runtime/types.js';
import { double } from '../../runtime/values.js';
import { dictionaryOf } from '../collections/dictionary.js';
import { listOf } from '../collections/list.js';
import { dateTimeOffsetType } from '../system/dates/values.js';
import { guidType } from '../system/guid.js';
import { fromNumeral, fromString } from './mapping/scalars.js';
import { namedFloats, optionsWith } from './system-text/options.js';
import { treeOfValue } from './system-text/serialize.js';
import { jsonOfTree } from './text/model.js';

/** What a script gets for a variable that came from JSON, as TeaPie types it. */
export function valueOfJson(json: Json): Value {
  if (json === null || typeof json === 'boolean') return json;
  if (typeof json === 'string') return fromString(json, guidType) ?? fromString(json, dateTimeOffsetType) ?? json;
  if (Array.isArray(json)) return listOf(types.object, json.map(valueOfJson));
  if (isJsonObject(json)) {
    const entries = Object.entries(json).map(([name, value]): [Value, Value] => [name, valueOfJson(value)]);
    return dictionaryOf(types.string, types.object, entries);
  }
  const text = jsonText(json);
  const exact = fromNumeral(text, types.int) ?? fromNumeral(text, types.long) ?? fromNumeral(text, types.decimal);
  return exact ?? double(Number(text));
}

export function jsonOfValue(value: Value): Json {
  return jsonOfTree(treeOfValue(value, types.object, optionsWith({ numberHandling: namedFloats })));
}
