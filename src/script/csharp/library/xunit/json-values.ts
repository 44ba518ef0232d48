// xunit sees a JSON scalar as an empty collection, so its checks on one cannot fail. Ours look at what it holds.
import { CsObject, type Value } from '../../runtime/objects.js';
import { JsonHolder } from '../json/text/tree.js';

/** What a `JValue` holds; any other value itself. */
export function plain(value: Value): Value {
  const operand = value instanceof CsObject ? value.type.hooks.dynamic?.operand : undefined;
  return operand ? operand(value) : value;
}

/** A `JToken`, a `JsonNode` or a `JsonElement`. */
export function isJson(value: Value): boolean {
  return value instanceof JsonHolder;
}
