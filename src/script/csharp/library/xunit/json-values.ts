// xunit sees a JSON scalar as an empty collection, so its checks on one cannot fail. These make them real.
import { finish } from '../../runtime/driver.js';
import { findMembers } from '../../runtime/member.js';
import { CsObject, type Value } from '../../runtime/objects.js';
import { startMember } from '../../runtime/reflection.js';
import { isInstance } from '../../runtime/values.js';

/** What a `JValue` holds; any other value itself. */
export function plain(value: Value): Value {
  const operand = value instanceof CsObject ? value.type.hooks.dynamic?.operand : undefined;
  return operand ? operand(value) : value;
}

/** The verdict of the `DeepEquals` that JSON trees have; `undefined` for values that share none. */
export function deepEquals(left: Value, right: Value): boolean | undefined {
  if (!(left instanceof CsObject) || left.type.has('script')) return undefined;
  const method = findMembers(left.type, 'DeepEquals').find(({ parameters }) => parameters.length === 2);
  if (!method || !isInstance(right, method.owner)) return undefined;
  return finish(startMember(method, null, [left, right])) === true;
}

export function isJson(value: Value): boolean {
  return value instanceof CsObject && findMembers(value.type, 'DeepEquals').length > 0;
}
