import { isDeepStrictEqual, types } from 'node:util';
import { LongFraction } from '../realm/values.js';

function isPlain(value: object): boolean {
  const prototype = Object.getPrototypeOf(value);
  return prototype !== null && Object.getPrototypeOf(prototype) === null;
}

/** A deep copy in tprun's own realm. `byData` also forgets classes, and whether a number is a bigint. */
export function withoutRealm(value: unknown, byData = false, seen = new Map<object, unknown>()): unknown {
  if (byData && (typeof value === 'number' || typeof value === 'bigint')) {
    return Number.isInteger(value) ? BigInt(value) : value;
  }
  if (typeof value !== 'object' || value === null || value instanceof LongFraction) return value;
  if (seen.has(value)) return seen.get(value);
  const copy = (item: unknown): unknown => withoutRealm(item, byData, seen);
  if (types.isDate(value)) return new Date(value.getTime());
  if (types.isMap(value)) return new Map([...value].map(([key, item]) => [copy(key), copy(item)]));
  if (types.isSet(value)) return new Set([...value].map(copy));
  if (byData && types.isUint8Array(value)) return Buffer.from(value);
  const isData = byData ? tagOf(value) === '[object Object]' : isPlain(value);
  if (!isData && !Array.isArray(value)) return value;
  const result = Array.isArray(value) ? new Array(value.length) : {};
  seen.set(value, result);
  for (const [key, item] of Object.entries(value)) {
    Object.defineProperty(result, key, { value: copy(item), enumerable: true });
  }
  return result;
}

/** Deep, and never true of values of different types, except for a number and a bigint. */
export function isEqual(left: unknown, right: unknown): boolean {
  return left === right || isDeepStrictEqual(withoutRealm(left, true), withoutRealm(right, true));
}

export interface Mismatch {
  path: string;
  expected: unknown;
  actual: unknown;
}

/** The first place where `actual` lacks what `expected` has. Arrays must match in length and order. */
export function findMissing(expected: unknown, actual: unknown, ignored: string[], path = '$'): Mismatch | undefined {
  const here = { path, expected, actual };
  const hasMembers = (value: unknown): value is Record<string, unknown> =>
    Array.isArray(value) || (!(value instanceof LongFraction) && tagOf(value) === '[object Object]');
  if (!hasMembers(expected) || !hasMembers(actual)) return isEqual(expected, actual) ? undefined : here;
  const isList = Array.isArray(expected);
  if (isList !== Array.isArray(actual) || (isList && expected.length !== actual.length)) return here;
  for (const [key, item] of Object.entries(expected)) {
    if (ignored.includes(key.toLowerCase())) continue;
    const own = Object.hasOwn(actual, key) ? actual[key] : undefined;
    const mismatch = findMissing(item, own, ignored, isList ? `${path}[${key}]` : `${path}.${key}`);
    if (mismatch) return mismatch;
  }
  return undefined;
}

function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value);
}
