// Looks around the place where a path ended, for the member that it may have meant.
import { childrenOf, isContainer, isJsonObject, memberOf } from '../../json/values.js';
import type { Json } from '../../model/value.js';

/** Keeps a true absence cheap in a large response. */
const mostSearched = 2000;

export interface Nested {
  value: Json;
  /** From the value that the search began at, as in `.data.items[*]`. */
  path: string;
}

/** The objects and arrays among and beneath these values, nearest first. */
export function containersIn(values: Json[]): Nested[] {
  const found = values.slice(0, mostSearched).flatMap((value) => (isContainer(value) ? [{ value, path: '' }] : []));
  for (const { value, path } of found) {
    const names = Array.isArray(value) ? undefined : Object.keys(value);
    for (const [index, child] of childrenOf(value).entries()) {
      if (found.length >= mostSearched) return found;
      if (isContainer(child)) found.push({ value: child, path: path + (names ? stepTo(names[index] ?? '') : '[*]') });
    }
  }
  return found;
}

/** The first of the other values that these hold. */
export function scalarsIn(containers: Json[]): Json[] {
  const children = containers.flatMap((container) => childrenOf(container).slice(0, mostSearched));
  return children.filter((child) => !isContainer(child)).slice(0, mostSearched);
}

export function stepTo(name: string): string {
  return /^[\p{L}_][\p{L}\d_-]*$/u.test(name) ? `.${name}` : `[${JSON.stringify(name)}]`;
}

export function memberNamesOf(values: Json[]): Set<string> {
  const objects = values.slice(0, mostSearched).filter(isJsonObject);
  return new Set(objects.flatMap((object) => Object.keys(object).slice(0, mostSearched)));
}

/** Whether these steps lead to a value that is not null. An undefined key stands for every element. */
export function leadsToValue(value: Json | undefined, keys: (string | undefined)[], at = 0): boolean {
  if (value === undefined || value === null) return false;
  if (at === keys.length) return true;
  const key = keys[at];
  const next = key === undefined ? childrenOf(value) : [memberOf(value, key)];
  return next.some((each) => leadsToValue(each, keys, at + 1));
}
