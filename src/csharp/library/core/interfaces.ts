import type { Call, Type, Value } from '../../runtime/declarations.js';
import { defineType, extendType } from '../../runtime/define.js';
import { exception } from '../../runtime/exceptions.js';
import { CsArray, Native } from '../../runtime/objects.js';
import { compare, equals, iterate } from '../../runtime/protocols.js';
import type { Rows } from '../../runtime/rows.js';
import { readOnly } from '../../runtime/standard-exceptions.js';
import { types } from '../../runtime/types.js';
import { checkIndex } from '../arguments.js';
import { overwrite } from '../collections/items.js';
import { toTextIn } from '../system/text/composite.js';

type Enumerator = Native<{ iterator: Iterator<Value>; current: Value }>;

const generic = 'interface System.Collections.Generic';

const enumeratorType = defineType('class System.Collections.Generic.Enumerator<T> : IEnumerator<T>', {
  members: {
    'T Current': (self: Enumerator) => self.state.current,
    'bool MoveNext()': ({ state }: Enumerator) => {
      const next = state.iterator.next();
      state.current = next.done ? null : next.value;
      return !next.done;
    },
    'void Dispose()': (self: Enumerator) => self.state.iterator.return?.(),
  },
});

export function enumeratorOf(element: Type, items: Iterable<Value>): Value {
  return new Native(enumeratorType.of(element), { iterator: items[Symbol.iterator](), current: null });
}

function getEnumerator(this: Call, self: Value): Value {
  return enumeratorOf(this.resultType.args[0] ?? types.object, iterate(self));
}

function itemsOf(self: Value): Value[] {
  return self instanceof CsArray ? self.items : [...iterate(self)];
}

function indexOf(self: Value, item: Value): number {
  return itemsOf(self).findIndex((candidate) => equals(candidate, item));
}

function fixedSize(): never {
  throw exception('NotSupportedException', 'Collection was of a fixed size.');
}

// A row with a body serves the types that have no member of that signature, such as arrays.
const count: Rows = { 'int Count': (self: Value) => itemsOf(self).length };

function getItem(self: Value, index: number): Value {
  const items = itemsOf(self);
  return items[checkIndex(index, items.length)] ?? null;
}

function setItem(self: Value, index: number, value: Value): void {
  if (!(self instanceof CsArray)) readOnly();
  self.items[checkIndex(index, self.items.length)] = value;
}

const lookUpRows: Rows = {
  'TValue this[TKey key]': null,
  'bool ContainsKey(TKey key)': null,
  'bool TryGetValue(TKey key, out TValue value)': null,
};

export const interfaceTypes: Type[] = [
  extendType(types.IDisposable, { members: { 'void Dispose()': () => null } }),
  extendType(types.Enumerable, { members: { 'IEnumerator GetEnumerator()': getEnumerator } }),
  extendType(types.IEnumerable, { members: { 'IEnumerator<T> GetEnumerator()': getEnumerator } }),
  extendType(types.IEnumerator, { members: { 'T Current': null } }),
  defineType('interface System.Collections.IEnumerator', {
    members: { 'object Current': null, 'bool MoveNext()': null, 'void Reset()': null },
  }),
  defineType('interface System.IAsyncDisposable', { members: { 'ValueTask DisposeAsync()': null } }),
  defineType('interface System.ICloneable', { members: { 'object Clone()': null } }),
  defineType('interface System.IConvertible'),
  defineType('interface System.IFormatProvider'),
  defineType('interface System.IParsable<TSelf>'),
  defineType('interface System.IProgress<in T>', { members: { 'void Report(T value)': null } }),
  defineType('interface System.Collections.IComparer', { members: { 'int Compare(object x, object y)': null } }),
  defineType('interface System.IFormattable', {
    members: {
      'string ToString(string format, IFormatProvider formatProvider)': (
        self: Value,
        format: string | null,
        provider: Value,
      ) => toTextIn(self, format ?? '', provider),
    },
  }),
  defineType('interface System.IComparable', { members: { 'int CompareTo(object obj)': compare } }),
  defineType('interface System.IComparable<in T>', { members: { 'int CompareTo(T other)': compare } }),
  defineType('interface System.IEquatable<T>', { members: { 'bool Equals(T other)': equals } }),
  defineType(`${generic}.IComparer<in T>`, { members: { 'int Compare(T x, T y)': null } }),
  defineType(`${generic}.IEqualityComparer<in T>`, {
    members: { 'bool Equals(T x, T y)': null, 'int GetHashCode(T obj)': null },
  }),
  defineType('interface System.Collections.ICollection : IEnumerable', { members: count }),
  defineType('interface System.Collections.IList : ICollection', {
    members: { 'object this[int index]': { get: getItem, set: setItem } },
  }),
  defineType('interface System.Collections.IDictionary : ICollection', {
    members: { 'object this[object key]': null },
  }),
  defineType(`${generic}.IReadOnlyCollection<out T> : IEnumerable<T>`, { members: count }),
  defineType(`${generic}.IReadOnlyList<out T> : IReadOnlyCollection<T>`, { members: { 'T this[int index]': getItem } }),
  defineType(`${generic}.ICollection<T> : IEnumerable<T>`, {
    members: {
      ...count,
      'bool IsReadOnly': (self: Value) => self instanceof CsArray,
      'bool Contains(T item)': (self: Value, item: Value) => indexOf(self, item) >= 0,
      'void CopyTo(T[] array, int arrayIndex)': (self: Value, target: CsArray, index: number) =>
        overwrite(target.items, index, itemsOf(self)),
      'void Add(T item)': fixedSize,
      'bool Remove(T item)': fixedSize,
      'void Clear()': fixedSize,
    },
  }),
  defineType(`${generic}.IList<T> : ICollection<T>`, {
    members: {
      'T this[int index]': { get: getItem, set: setItem },
      'int IndexOf(T item)': indexOf,
      'void Insert(int index, T item)': fixedSize,
      'void RemoveAt(int index)': fixedSize,
    },
  }),
  defineType(`${generic}.IReadOnlyDictionary<TKey, TValue> : IReadOnlyCollection<KeyValuePair<TKey, TValue>>`, {
    members: { ...lookUpRows, 'IEnumerable<TKey> Keys': null, 'IEnumerable<TValue> Values': null },
  }),
  defineType(`${generic}.IDictionary<TKey, TValue> : ICollection<KeyValuePair<TKey, TValue>>`, {
    members: {
      ...lookUpRows,
      'ICollection<TKey> Keys': null,
      'ICollection<TValue> Values': null,
      'void Add(TKey key, TValue value)': null,
      'bool Remove(TKey key)': null,
    },
  }),
];
