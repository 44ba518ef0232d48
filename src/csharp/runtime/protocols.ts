import { Decimal } from './decimal.js';
import { Boxed, CsObject, type Value } from './declarations.js';
import { exception, nullReference } from './exceptions.js';
import { CsArray, Sequence } from './objects.js';
import { itemsInTurn } from './packed-bytes.js';
import { badArgument } from './standard-exceptions.js';
import { typeOf } from './values.js';

/** `ToString()`, or `{value:format}`. Null gives empty text. */
export function toText(value: Value, format = ''): string {
  if (typeof value === 'string') return value;
  if (value === null) return '';
  const type = typeOf(value);
  return type.hooks.format?.(value, format) ?? type.runtimeText;
}

/** `object.Equals(left, right)`: an `int` never equals a `long`. */
export function equals(left: Value, right: Value): boolean {
  if (left === right) return true;
  if (typeof left !== 'object' || left === null || right === null) return false;
  if (left instanceof Boxed) {
    if (!(right instanceof Boxed) || left.type !== right.type) return false;
    return left.value === right.value || Object.is(left.value, right.value);
  }
  if (left instanceof Decimal) return right instanceof Decimal && left.compare(right) === 0;
  return left.type.hooks.equals?.(left, right) ?? false;
}

const identities = new WeakMap<CsObject, number>();
let nextIdentity = 1;

/** A `Map` key that equal values share. Unequal values may share one too, so confirm with `equals`. */
export function hashKey(value: Value): string | number | bigint | boolean | null {
  if (typeof value !== 'object' || value === null) return value;
  if (value instanceof Boxed) return value.value;
  if (value instanceof Decimal) return value.trimmed().toString();
  const { hash, equals: hasEquality } = value.type.hooks;
  if (hash) return hash(value);
  return hasEquality && !value.type.has('script') ? 0 : identityOf(value);
}

export function identityOf(value: CsObject): number {
  const identity = identities.get(value) ?? nextIdentity++;
  identities.set(value, identity);
  return identity;
}

/** `GetHashCode()`. */
export function hashCode(value: Value): number {
  const key = hashKey(value);
  if (typeof key === 'number' && Number.isInteger(key)) return key | 0;
  if (typeof key === 'bigint') return Number(BigInt.asIntN(32, key ^ (key >> 32n)));
  if (typeof key === 'boolean' || key === null) return Number(key);
  let code = 17;
  for (const character of String(key)) code = (Math.imul(code, 31) + character.charCodeAt(0)) | 0;
  return code;
}

let collator: Intl.Collator | undefined;

/** `Comparer<T>.Default`: null comes first, and strings compare as the invariant culture does. */
export function compare(left: Value, right: Value): number {
  if (left === null || right === null) return Number(left !== null) - Number(right !== null);
  const type = typeOf(left);
  const { compare: hook } = type.hooks;
  if (!(left instanceof CsObject && right instanceof CsObject) && type !== typeOf(right)) {
    throw badArgument(`Object must be of type ${type.name}.`);
  }
  if (hook) return hook(left, right);
  if (typeof left === 'string' && typeof right === 'string') {
    collator ??= new Intl.Collator('en');
    return collator.compare(left, right);
  }
  if (left instanceof Decimal && right instanceof Decimal) return left.compare(right);
  if (left instanceof CsObject) throw badArgument('At least one object must implement IComparable.');
  const [a, b] = [left instanceof Boxed ? left.value : left, right instanceof Boxed ? right.value : right];
  return a < b ? -1 : a > b ? 1 : Number(Number.isNaN(b)) - Number(Number.isNaN(a));
}

export function isEnumerable(value: Value): boolean {
  return value instanceof Sequence || value instanceof CsArray || typeOf(value).hooks.iterate !== undefined;
}

/** The items of anything that `foreach` accepts. */
export function iterate(value: Value): Iterable<Value> {
  if (value instanceof CsArray) return itemsInTurn(value);
  if (value instanceof Sequence) return value.open();
  if (value === null) throw nullReference();
  const type = typeOf(value);
  if (type.hooks.iterate) return type.hooks.iterate(value);
  throw exception(
    'InvalidCastException',
    `Unable to cast object of type '${type.runtimeText}' to type 'System.Collections.IEnumerable'.`,
  );
}
