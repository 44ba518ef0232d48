// What rows do with their arguments. Each check throws as .NET would, or gives back what it was given.
import type { Ref } from '../runtime/declarations.js';
import { badArgument, badIndex, nullArgument, outOfRange, outsideArray } from '../runtime/standard-exceptions.js';

export function notNull<Given>(value: Given | null, parameter: string): Given {
  if (value === null) throw nullArgument(parameter);
  return value;
}

export function notEmpty(text: string | null, parameter: string): string {
  if (text === '') throw badArgument('The value cannot be an empty string.', parameter);
  return notNull(text, parameter);
}

export function notNegative(value: number, parameter: string): number {
  if (value < 0) throw outOfRange(parameter, `${parameter} ('${value}') must be a non-negative value.`, value);
  return value;
}

export function checkIndex(index: number, length: number, parameter?: string): number {
  if (index < 0 || index >= length) throw badIndex(parameter);
  return index;
}

export function checkArrayIndex(index: number, length: number): number {
  if (index < 0 || index >= length) throw outsideArray();
  return index;
}

export function checkRange(index: number, count: number, length: number): void {
  if (index < 0 || count < 0) throw outOfRange(index < 0 ? 'index' : 'count', 'Non-negative number required.');
  if (index + count <= length) return;
  throw badArgument(
    'Offset and length were out of bounds for the array or count is greater than the number of elements from index to the end of the source collection.',
  );
}

/** The end of a `Try` method: stores the result in its `out` argument, if there is one, and says whether there was. */
export function stored<Held>(result: Ref<Held>, value: Held | undefined): boolean {
  if (value !== undefined) result.set(value);
  return value !== undefined;
}
