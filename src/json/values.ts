import { ExactNumber, type Json, type JsonObject } from '../model/value.js';
import { compareNumbers, isJsonNumber, rounded } from './numbers.js';

export const jsonTypes = ['null', 'boolean', 'number', 'string', 'array', 'object'] as const;
type JsonType = (typeof jsonTypes)[number];

export function isJsonObject(value: Json | undefined): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof ExactNumber);
}

export function isContainer(value: Json | undefined): value is Json[] | JsonObject {
  return typeof value === 'object' && value !== null && !(value instanceof ExactNumber);
}

export function jsonTypeOf(value: Json): JsonType {
  if (value === null) return 'null';
  if (Array.isArray(value)) return 'array';
  return value instanceof ExactNumber ? 'number' : (typeof value as JsonType);
}

/** An object's own member, or an array's element; a negative index counts from the end. */
export function memberOf(value: Json, key: string | number): Json | undefined {
  if (Array.isArray(value)) return typeof key === 'number' || /^-?\d+$/.test(key) ? value.at(Number(key)) : undefined;
  return isJsonObject(value) && Object.hasOwn(value, key) ? value[key] : undefined;
}

export function childrenOf(value: Json): Json[] {
  if (Array.isArray(value)) return value;
  return isJsonObject(value) ? Object.values(value) : [];
}

/** Treats `__proto__` as any other key. */
export function setMember(object: JsonObject, key: string, value: Json): void {
  if (key !== '__proto__') object[key] = value;
  else Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true });
}

/** Deep. Keys may come in any order and `1.0` is `1`, but a string is never a number. */
export function jsonEquals(left: Json | undefined, right: Json | undefined): boolean {
  if (left === right) return true;
  if (isJsonNumber(left)) return isJsonNumber(right) && compareNumbers(left, right) === 0;
  if (Array.isArray(left)) {
    return Array.isArray(right) && left.length === right.length && left.every((item, i) => jsonEquals(item, right[i]));
  }
  if (!isJsonObject(left) || !isJsonObject(right)) return false;
  const keys = Object.keys(left);
  return keys.length === Object.keys(right).length && keys.every((key) => jsonEquals(left[key], memberOf(right, key)));
}

/** A copy in which `change` has replaced everything that is not an array or an object. */
export function mapScalars(value: Json, change: (scalar: Json) => Json): Json {
  if (Array.isArray(value)) return value.map((item) => mapScalars(item, change));
  if (!isJsonObject(value)) return change(value);
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, mapScalars(member, change)]));
}

/** A copy for libraries that know only JavaScript's numbers. */
export function withRoundedNumbers(value: Json): Json {
  return mapScalars(value, (scalar) => (scalar instanceof ExactNumber ? rounded(scalar) : scalar));
}

/** The container with what `change` makes of each child. It is the same container if no child changes. */
export function withChildren(container: Json[] | JsonObject, change: (child: Json) => Json): Json[] | JsonObject {
  if (Array.isArray(container)) {
    let items: Json[] | undefined;
    for (let index = 0; index < container.length; index++) {
      const item = container[index] as Json;
      const changed = change(item);
      if (changed === item) continue;
      items ??= container.slice();
      items[index] = changed;
    }
    return items ?? container;
  }
  let copy: JsonObject | undefined;
  for (const key of Object.keys(container)) {
    const member = container[key] as Json;
    const changed = change(member);
    if (changed === member) continue;
    copy ??= { ...container };
    setMember(copy, key, changed);
  }
  return copy ?? container;
}

/** In the order that an object keeps if it is given them sorted: indexes come first, and by their size. */
export function sortedKeysOf(object: JsonObject): string[] {
  const keys = Object.keys(object);
  const mayHaveIndexes = /^\d/.test(keys[0] ?? '');
  keys.sort();
  return mayHaveIndexes ? Object.keys(Object.fromEntries(keys.map((key) => [key, null]))) : keys;
}
