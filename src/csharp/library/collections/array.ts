import type { Call, Ref, Type, Value } from '../../runtime/declarations.js';
import { extendType } from '../../runtime/define.js';
import { exception } from '../../runtime/exceptions.js';
import { CsArray, defaultOf, type TypeObject } from '../../runtime/objects.js';
import { itemCountOf } from '../../runtime/packed-bytes.js';
import { checkListSize } from '../../runtime/run.js';
import { outOfRange } from '../../runtime/standard-exceptions.js';
import { types } from '../../runtime/types.js';
import { arrayOf, copyOf, isInstance } from '../../runtime/values.js';
import { checkArrayIndex, checkRange } from '../arguments.js';
import { orderOf, sortItems } from './comparers.js';
import { staticArrayRows } from './indexed.js';
import { copyTo, equalTo, overwrite } from './items.js';
import { asReadOnly } from './list.js';

function lengthOf(self: CsArray, dimension: number): number {
  const lengths = self.lengths ?? [self.items.length];
  return lengths[checkArrayIndex(dimension, lengths.length)] ?? 0;
}

/** An array of this length that starts with `items`. */
function sized(element: Type, length: number, items: Value[] = []): CsArray {
  if (length < 0) throw outOfRange('length', 'Non-negative number required.');
  checkListSize(length);
  return arrayOf(
    element,
    Array.from({ length }, (_, index) => items[index] ?? defaultOf(element)),
  );
}

function fill({ items }: CsArray, value: Value, start = 0, count = items.length): void {
  checkRange(start, count, items.length);
  for (let index = start; index < start + count; index++) items[index] = copyOf(value);
}

function clear(array: CsArray, start?: number, count?: number): void {
  fill(array, defaultOf(array.type.arg()), start, count);
}

function copy(source: CsArray, from: number, target: CsArray, to: number, length: number): void {
  checkRange(from, length, source.items.length);
  overwrite(target.items, to, source.items.slice(from, from + length).map(copyOf));
}

function sortByKeys(keys: CsArray, values: CsArray, comparer: Value): void {
  const order = orderOf(comparer);
  const pairs = keys.items.map((key, index) => ({ key, value: values.items[index] ?? null }));
  for (const [index, { key, value }] of sortItems(
    pairs,
    (left, right) => order(left.key, right.key),
    false,
  ).entries()) {
    keys.items[index] = key;
    values.items[checkArrayIndex(index, values.items.length)] = value;
  }
}

export const arrayType: Type = extendType<CsArray>(types.Array, {
  members: () => ({
    ...staticArrayRows(),
    'int Length': itemCountOf,
    'long LongLength': itemCountOf,
    'int Rank': (self: CsArray) => self.lengths?.length ?? 1,
    'int GetLength(int dimension)': lengthOf,
    'int GetLowerBound(int dimension)': () => 0,
    'int GetUpperBound(int dimension)': (self: CsArray, dimension: number) => lengthOf(self, dimension) - 1,
    'object GetValue(int index)': ({ items }: CsArray, index: number) => items[checkArrayIndex(index, items.length)],
    'void SetValue(object value, int index)': ({ items, type }: CsArray, value: Value, index: number) => {
      if (value !== null && !isInstance(value, type.arg())) {
        throw exception('InvalidCastException', 'Object cannot be stored in an array of this type.');
      }
      items[checkArrayIndex(index, items.length)] = value ?? defaultOf(type.arg());
    },
    'object Clone()': (self: CsArray) => new CsArray(self.type, self.items.map(copyOf), self.lengths),
    'void CopyTo(Array array, int index)': copyTo,
    'static T[] Empty<T>()': () => [],
    'static Array CreateInstance(Type elementType, int length)': (element: TypeObject, length: number) =>
      sized(element.target, length),
    'static ReadOnlyCollection<T> AsReadOnly<T>(T[] array)': asReadOnly,
    'static int IndexOf(Array array, object value)': (array: CsArray, value: Value) =>
      array.items.findIndex(equalTo(value)),
    'static void Fill<T>(T[] array, T value)': fill,
    'static void Fill<T>(T[] array, T value, int startIndex, int count)': fill,
    'static void Clear(Array array)': clear,
    'static void Clear(Array array, int index, int length)': clear,
    'static void Copy(Array sourceArray, Array destinationArray, int length)': (
      source: CsArray,
      target: CsArray,
      length: number,
    ) => copy(source, 0, target, 0, length),
    'static void Copy(Array sourceArray, int sourceIndex, Array destinationArray, int destinationIndex, int length)':
      copy,
    'static void Resize<T>(ref T[] array, int newSize)'(this: Call, array: Ref<CsArray | null>, size: number) {
      array.set(sized(this.typeArguments[0] ?? types.object, size, array.get()?.items));
    },
    'static void Sort<TKey, TValue>(TKey[] keys, TValue[] items, IComparer<TKey> comparer = null)': sortByKeys,
  }),
});
