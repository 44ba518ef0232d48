import type { Call, Type, Value } from '../../runtime/declarations.js';
import { defineType } from '../../runtime/define.js';
import { toNumber } from '../../runtime/numbers.js';
import { type Delegate, Native } from '../../runtime/objects.js';
import { iterate } from '../../runtime/protocols.js';
import { callMethod } from '../../runtime/reflection.js';
import type { Rows } from '../../runtime/rows.js';
import { nullArgument, outOfRange, readOnly } from '../../runtime/standard-exceptions.js';
import { checkIndex, checkRange } from '../arguments.js';
import { indexedRows } from './indexed.js';
import { CsList, copyTo, equalTo, itemsOf, predicateOf, storedItems } from './items.js';

export function listOf(element: Type, items: Value[]): CsList {
  return new CsList(listType.of(element), items);
}

function insert(self: CsList, index: number, added: Value[]): void {
  if (index < 0 || index > self.items.length) throw outOfRange('index', 'Index must be within the bounds of the List.');
  const items = self.edit(added.length);
  // Not `splice(index, 0, ...added)`, which overflows the stack on a long list.
  for (const item of added.concat(items.splice(index))) items.push(item);
}

function slice({ items }: CsList, index: number, count: number): Value[] {
  checkRange(index, count, items.length);
  return items.slice(index, index + count);
}

const editingRows: Rows = {
  'new()': (type: Type) => new CsList(type, []),
  'new(int capacity)': (type: Type, capacity: number) => {
    if (capacity < 0) throw outOfRange('capacity', 'Non-negative number required.');
    return new CsList(type, []);
  },
  'new(IEnumerable<T> collection)': (type: Type, source: Value) => new CsList(type, itemsOf(source)),
  'int Count': (self: CsList) => self.items.length,
  'bool Contains(T item)': (self: CsList, item: Value) => self.items.some(equalTo(item)),
  'void Clear()': (self: CsList) => self.edit().splice(0),
  'T[] ToArray()': (self: CsList) => itemsOf(self),
  'void CopyTo(T[] array, int arrayIndex = 0)': copyTo,
  'void TrimExcess()': () => null,
  'T this[int index]': {
    get: ({ items }: CsList, index: number) => items[checkIndex(index, items.length)],
    set: (self: CsList, index: number, value: Value) =>
      self.edit().splice(checkIndex(index, self.items.length), 1, value),
  },
  'void Add(T item)': (self: CsList, item: Value) => self.edit(1).push(item),
  'void Insert(int index, T item)': (self: CsList, index: number, item: Value) => insert(self, index, [item]),
  'bool Remove(T item)': (self: CsList, item: Value) => {
    const index = self.items.findIndex(equalTo(item));
    return index >= 0 && self.edit().splice(index, 1).length > 0;
  },
  'void RemoveAt(int index)': (self: CsList, index: number) =>
    self.edit().splice(checkIndex(index, self.items.length), 1),
};

const listInterfaces = 'IList<T>, IReadOnlyList<T>, IList';
const listHooks = {
  iterate: (self: CsList) => self.enumerate(),
  collect: (type: Type, items: Value[]) => new CsList(type, items),
};

/** A live view of another list. */
type View = Native<Value>;

function viewOf(type: Type, list: Value): View {
  if (list === null) throw nullArgument('list');
  return new Native(type, list);
}

export function asReadOnly(this: Call, list: Value): View {
  return viewOf(this.resultType, list);
}

function viewed({ state }: View): readonly Value[] {
  return storedItems(state) ?? itemsOf(state);
}

const listType: Type = defineType<CsList>(`class System.Collections.Generic.List<T> : ${listInterfaces}`, {
  ...listHooks,
  members: () => ({
    ...editingRows,
    ...indexedRows,
    'int Capacity': { get: (self: CsList) => self.items.length, set: () => null },
    'int EnsureCapacity(int capacity)': (self: CsList, capacity: number) => Math.max(capacity, self.items.length),
    'void AddRange(IEnumerable<T> collection)': (self: CsList, source: Value) =>
      insert(self, self.items.length, itemsOf(source)),
    'void InsertRange(int index, IEnumerable<T> collection)': (self: CsList, index: number, source: Value) =>
      insert(self, index, itemsOf(source)),
    'void RemoveRange(int index, int count)': (self: CsList, index: number, count: number) => {
      checkRange(index, count, self.items.length);
      self.edit().splice(index, count);
    },
    'int RemoveAll(Predicate<T> match)': (self: CsList, match: Delegate) => {
      const matches = predicateOf(match);
      const kept = self.items.filter((item) => !matches(item));
      const removed = self.items.length - kept.length;
      if (removed > 0) {
        self.edit().splice(0);
        insert(self, 0, kept);
      }
      return removed;
    },
    'List<T> GetRange(int index, int count)': slice,
    'List<T> Slice(int start, int length)': slice,
    'ReadOnlyCollection<T> AsReadOnly()': asReadOnly,
  }),
});

export const listTypes: Type[] = [
  listType,
  defineType<CsList>(`class System.Collections.ObjectModel.Collection<T> : ${listInterfaces}`, {
    ...listHooks,
    members: editingRows,
  }),
  defineType<View>(`class System.Collections.ObjectModel.ReadOnlyCollection<T> : ${listInterfaces}`, {
    iterate: (self) => iterate(self.state),
    collect: (type, items) => viewOf(type, listOf(type.arg(), items)),
    members: {
      'new(IList<T> list)': viewOf,
      'int Count': (self: View) => toNumber(storedItems(self.state)?.length ?? callMethod(self.state, 'Count')),
      'T this[int index]': {
        get: (self: View, index: number) => viewed(self)[checkIndex(index, viewed(self).length)],
        set: readOnly,
      },
      'bool IsReadOnly': () => true,
      'void CopyTo(T[] array, int index)': copyTo,
    },
  }),
];
