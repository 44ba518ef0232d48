import {
  dateTimeOffsetType,
  dictionaryOf,
  double,
  fromNumeral,
  fromString,
  guidType,
  jsonOfTree,
  listOf,
  namedFloats,
  optionsWith,
  treeOfValue,
  types,
  type Value,
} from '../../../csharp/extend.js';
import { jsonText } from '../../../json/stringify.js';
import { isJsonObject } from '../../../json/values.js';
import type { Json } from '../../../model/value.js';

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
