import { type Call, CsObject, type Type, type Value } from '../../runtime/declarations.js';
import { invoke } from '../../runtime/driver.js';
import { exception, orUndefined } from '../../runtime/exceptions.js';
import { castNumber, integerRanges, isNumericType, toBigInt } from '../../runtime/numbers.js';
import { CsArray, CsTuple, Delegate } from '../../runtime/objects.js';
import { haveSameBytes } from '../../runtime/packed-bytes.js';
import { compare, equals, isEnumerable } from '../../runtime/protocols.js';
import { callMethod } from '../../runtime/reflection.js';
import { typeNamed } from '../../runtime/registry.js';
import { types } from '../../runtime/types.js';
import { isInstance, plain, typeOf } from '../../runtime/values.js';
import { equalityOf } from '../collections/comparers.js';
import { lookUp, partsOf } from '../collections/dictionary.js';
import { itemsOf, storedItems } from '../collections/items.js';
import { CsSet } from '../collections/sets.js';
import { jsonEquality } from '../json/equality.js';
import { isScalarType } from '../json/mapping/scalars.js';
import { coerce } from '../json/newtonsoft/conversions.js';
import { JsonDate } from '../json/newtonsoft/text.js';
import { isJson } from './json-values.js';

export type Sameness = (expected: Value, actual: Value) => boolean;

/**
 * Whether numbers of different types may be equal. C# widens them when it binds the call, or refuses the call;
 * tprun then compares by value. Only values that a script typed as `object` stay apart, as they do in xunit.
 */
export function mixesNumbers(call: Call): boolean {
  return !call.argumentTypes.includes(types.object);
}

export function isNumber(value: Value): boolean {
  const type = typeOf(value);
  return type.kind === 'enum' || (isNumericType(type) && type !== types.char);
}

/** Orders two numbers of any types by value. */
export function compareNumbers(left: Value, right: Value): number {
  const [a, b] = [typeOf(left), typeOf(right)];
  const isWhole = (type: Type): boolean => type.kind === 'enum' || integerRanges.has(type);
  if (isWhole(a) && isWhole(b)) return Math.sign(Number(toBigInt(left) - toBigInt(right)));
  const common = [a, b].every((type) => isWhole(type) || type === types.decimal) ? types.decimal : types.double;
  return compare(castNumber(left, common), castNumber(right, common));
}

export function isCollection(value: Value): boolean {
  return value !== null && typeof value !== 'string' && isEnumerable(value);
}

export function isDictionary(value: Value): boolean {
  const type = typeOf(value);
  return ['IDictionary', 'IReadOnlyDictionary'].some((name) => type.as(typeNamed(name, 2)));
}

/** xunit's default comparer: `Equals`, then `IComparable`, and collections item by item. */
export function same(expected: Value, actual: Value, mixed = false): boolean {
  if (expected === actual) return true;
  const verdict = jsonEquality(expected, actual);
  if (verdict !== undefined) return verdict;
  if (expected === null || actual === null) return false;
  const [left, right] = [typeOf(expected), typeOf(actual)];
  if (left !== right && isNumber(expected) && isNumber(actual)) {
    return mixed && !(left.kind === 'enum' && right.kind === 'enum') && !compareNumbers(expected, actual);
  }
  if (!(expected instanceof CsObject && actual instanceof CsObject)) return equals(expected, actual);
  if (left.is(typeNamed('IEquatable', 1).of(left)) && left.has('script') && isInstance(actual, left)) {
    return callMethod(expected, 'Equals', actual) === true;
  }
  const sameParts: Sameness = (a, b) => same(a, b, mixed);
  if (isCollection(expected) && isCollection(actual)) return sameCollections(expected, actual, sameParts, true);
  if (expected instanceof CsTuple && actual instanceof CsTuple && left.definition === types.KeyValuePair) {
    return right.definition === left.definition && firstDifference(expected.items, actual.items, sameParts) < 0;
  }
  if (equals(expected, actual)) return true;
  return left.has('script') && left === right && left.hooks.compare?.(expected, actual) === 0;
}

/**
 * What a negative check must rule out. A JSON scalar equals whatever converts to it, as Newtonsoft compares them, so
 * that `DoesNotContain(5, ids)` does not pass because the ids have become text.
 */
export function mayBeSame(expected: Value, actual: Value, mixed = false): boolean {
  if (same(expected, actual, mixed) || convertsTo(expected, actual) || convertsTo(actual, expected)) return true;
  const [left, right] = [expected, actual].map((value) => storedItems(value));
  return !!left && !!right && firstDifference([...left], [...right], (a, b) => mayBeSame(a, b, mixed)) < 0;
}

function convertsTo(value: Value, token: Value): boolean {
  const [given, held] = [plain(value), plain(token)];
  if (held === token || given === null || held === null || (isNumber(given) && isNumber(held))) return false;
  if (!isScalarType(typeOf(given)) || typeOf(given) === typeOf(held)) return false;
  return orUndefined(() => equals(held, coerce(given, typeOf(held)))) ?? false;
}

/** -1 when there is none. */
export function firstDifference(expected: Value[], actual: Value[], sameItems: Sameness): number {
  const shared = Math.min(expected.length, actual.length);
  for (let index = 0; index < shared; index++) {
    if (!sameItems(expected[index] ?? null, actual[index] ?? null)) return index;
  }
  return expected.length === actual.length ? -1 : shared;
}

export function sameCollections(expected: Value, actual: Value, sameItems: Sameness, isDefault: boolean): boolean {
  if (expected instanceof CsArray && actual instanceof CsArray && `${expected.lengths}` !== `${actual.lengths}`) {
    return false;
  }
  const verdict = isDefault ? haveSameBytes(expected, actual) : undefined;
  if (verdict !== undefined) return verdict;
  const [left, right] = [itemsOf(expected), itemsOf(actual)];
  if (left.length !== right.length) return false;
  if (expected instanceof CsSet && actual instanceof CsSet) {
    return left.every((item) => (isDefault && actual.table.has(item)) || right.some((other) => sameItems(item, other)));
  }
  if (!isDefault || !isDictionary(expected) || !isDictionary(actual))
    return firstDifference(left, right, sameItems) < 0;
  return keysOf(expected).every((key) => {
    const found = lookUp(actual, key);
    return found !== undefined && sameItems(lookUp(expected, key) ?? null, found);
  });
}

export function keysOf(dictionary: Value): Value[] {
  return itemsOf(dictionary).map((entry) => (entry instanceof CsTuple ? partsOf(entry)[0] : callMethod(entry, 'Name')));
}

/** From an `IEqualityComparer<T>` or a `Func<T, T, bool>`, or else the default. */
export function samenessOf(comparer: Value | undefined, mixed = false, isNegated = false): Sameness {
  if (comparer instanceof Delegate) return (left, right) => invoke(comparer, left, right) === true;
  return comparer ? equalityOf(comparer).equals : (left, right) => (isNegated ? mayBeSame : same)(left, right, mixed);
}

/** Whether values of these two types could be equal at all. Neither is null. */
export function areRelated(expected: Value, actual: Value): boolean {
  const [left, right] = [typeOf(expected), typeOf(actual)];
  const both = (test: (value: Value) => boolean): boolean => test(expected) && test(actual);
  if (left.kind === 'enum' && right.kind === 'enum') return left === right;
  // A date that was read from JSON is also its text.
  const isText = (value: Value): boolean => typeof value === 'string' || value instanceof JsonDate;
  return left.is(right) || right.is(left) || [isNumber, isText, isCollection, isJson].some(both);
}

/**
 * A negative check on values of unrelated types cannot fail, and C# refuses it: `NotEqual(0, body.id)` must not
 * pass because the id is null or text.
 */
export function refuseUnrelated(assertion: string, expectedValue: Value, actualValue: Value): void {
  const [expected, actual] = [plain(expectedValue), plain(actualValue)];
  if (expected === null) return;
  if (actual === null ? typeOf(expected).isValueType : !areRelated(expected, actual)) {
    const kinds = `'${typeOf(expected)}' with ${actual === null ? 'null' : `'${typeOf(actual)}'`}`;
    throw exception('RuntimeBinderException', `Assert.${assertion} cannot compare ${kinds}.`);
  }
  // Two lists are as related as their first items.
  const [first, other] = [expected, actual].map((value) => storedItems(value)?.[0]);
  const areScalars = [first, other].every((item) => item !== undefined && item !== null && !storedItems(item));
  if (areScalars) refuseUnrelated(assertion, first ?? null, other ?? null);
}
