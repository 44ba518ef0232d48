// xunit sees a JSON scalar as an empty collection, so its checks on one cannot fail. Ours look at what it holds.

import type { Value } from '../../runtime/declarations.js';
import { plain } from '../../runtime/values.js';
import { dynamicValueOf } from '../json/dynamic-values.js';
import { jsonDisplay } from '../json/equality.js';
import { expandoObjectType } from '../json/expando-object.js';
import { parseLoosely } from '../json/newtonsoft/text.js';
import { JsonHolder } from '../json/text/tree.js';

/** A `JToken`, a `JsonNode` or a `JsonElement`. */
export function isJson(value: Value): boolean {
  return value instanceof JsonHolder;
}

/** Any kind of JSON as the objects, lists and scalars that a `dynamic` body is made of; any other value itself. */
export function asBodyValue(value: Value): Value {
  const held = plain(value);
  return isJson(held) ? dynamicValueOf(parseLoosely(jsonDisplay(held) ?? 'null'), expandoObjectType) : held;
}
