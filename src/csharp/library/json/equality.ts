import type { Value } from '../../runtime/declarations.js';
import { orUndefined } from '../../runtime/exceptions.js';
import { equals } from '../../runtime/protocols.js';
import { CsDateTime, CsDateTimeOffset } from '../system/dates/values.js';
import { Expando } from './expando-object.js';
import { coerce } from './newtonsoft/conversions.js';
import { JsonDate } from './newtonsoft/text.js';
import { ValueToken } from './newtonsoft/token.js';
import { treeOfValue } from './system-text/serialize.js';
import { sameTree } from './text/model.js';
import { JsonHolder, type Tree } from './text/tree.js';
import { plainLayout, writeTree } from './text/write.js';

function isJsonValue(value: Value): boolean {
  return value instanceof JsonHolder || value instanceof Expando || value instanceof JsonDate;
}

function treeOf(value: Value): Tree | undefined {
  return orUndefined(() => treeOfValue(value));
}

function isDate(value: Value): value is CsDateTime | CsDateTimeOffset {
  return value instanceof CsDateTime || value instanceof CsDateTimeOffset;
}

/** Whether two values are the same JSON; `undefined` when neither is a piece of JSON. */
export function jsonEquality(left: Value, right: Value): boolean | undefined {
  if (!isJsonValue(left) && !isJsonValue(right)) return undefined;
  const [a = null, b = null] = [left, right].map((value) => (value instanceof ValueToken ? value.value : value));
  if (isDate(a) && isDate(b)) return equals(a, coerce(b, a.type));
  const [first, second] = [a, b].map((value) => treeOf(value instanceof JsonDate ? value.text : value));
  return first !== undefined && second !== undefined && sameTree(first, second);
}

/** How a failed assertion shows a piece of JSON; `undefined` for any other value. */
export function jsonDisplay(value: Value): string | undefined {
  const tree = isJsonValue(value) ? treeOf(value instanceof ValueToken ? value.value : value) : undefined;
  return tree && writeTree(tree, plainLayout);
}
