import { CsObject, type Ref, type Type, type Value } from '../../runtime/declarations.js';
import { defineType, type TypeTable } from '../../runtime/define.js';
import { invoke } from '../../runtime/driver.js';
import { type CsTuple, type Delegate, Native } from '../../runtime/objects.js';
import { equals, iterate, toText } from '../../runtime/protocols.js';
import { callMethod } from '../../runtime/reflection.js';
import type { Rows } from '../../runtime/rows.js';
import { badArgument, missingKey, nullArgument, readOnly } from '../../runtime/standard-exceptions.js';
import { types } from '../../runtime/types.js';
import { pairOf } from '../../runtime/values.js';
import { checkIndex } from '../arguments.js';
import { equalityOf, orderOf, stringComparer } from './comparers.js';
import { copyTo, equalTo, itemsOf } from './items.js';
import { asReadOnly } from './list.js';
import { type Entry, HashTable, SortedTable, type Table } from './tables.js';

/** Any of the library's dictionaries. */
export class CsMap<Store extends Table = Table> extends CsObject {
  readonly pairType: Type;

  constructor(
    type: Type,
    readonly table: Store,
  ) {
    super(type);
    this.pairType = types.KeyValuePair.of(...type.args);
  }

  find(key: Value): Entry<Value> | undefined {
    return this.table.find(present(key));
  }

  add(key: Value, value: Value): void {
    if (this.table.add(present(key), value)) return;
    throw badArgument(`An item with the same key has already been added. Key: ${toText(key)}`);
  }

  addPairs(pairs: Iterable<Value>): this {
    for (const pair of pairs) this.add(...partsOf(pair));
    return this;
  }

  *pairs(): Generator<Value> {
    for (const { key, value } of this.table.entries()) yield pairOf(this.pairType, key, value);
  }

  *values(): Generator<Value> {
    for (const { value } of this.table.entries()) yield value;
  }
}

export function dictionaryOf(key: Type, value: Type, entries: Iterable<[Value, Value]>, ignoreCase = false): CsMap {
  const table = new HashTable(equalityOf(ignoreCase ? stringComparer('OrdinalIgnoreCase') : null));
  for (const entry of entries) table.set(...entry);
  return new CsMap(dictionaryType.of(key, value), table);
}

/** The key and the value of a `KeyValuePair` or of a tuple. */
export function partsOf(pair: Value): [key: Value, value: Value] {
  const [key = null, value = null] = (pair as CsTuple).items;
  return [key, value];
}

function present(key: Value): Value {
  if (key === null) throw nullArgument('key');
  return key;
}

/** The value under a key in any dictionary, a script's own too; `undefined` when there is none. */
export function lookUp(dictionary: Value, key: Value): Value | undefined {
  if (dictionary instanceof CsMap) return dictionary.find(key)?.value;
  if (dictionary === null) throw nullArgument('dictionary');
  return callMethod(dictionary, 'ContainsKey', key) === true ? callMethod(dictionary, 'this', key) : undefined;
}

function valueAt(self: Value, key: Value): Value {
  const value = lookUp(self, key);
  if (value !== undefined) return value;
  throw missingKey(toText(key));
}

function tryGet(self: Value, key: Value, result?: Ref): boolean {
  const value = lookUp(self, key);
  if (value !== undefined) result?.set(value);
  return value !== undefined;
}

function remove(self: CsMap, key: Value, result?: Ref): boolean {
  return tryGet(self, key, result) && self.table.delete(key);
}

function holdsPair(self: CsMap, pair: Value): boolean {
  const [key, value] = partsOf(pair);
  const entry = self.find(key);
  return entry !== undefined && equals(entry.value, value);
}

/** The live keys or values of a dictionary. */
type Column = Native<{ table: Table; open(): Iterable<Value> }>;

const columnType = defineType<Column>(
  'class System.Collections.Generic.DictionaryColumn<T> : ICollection<T>, IReadOnlyCollection<T>, ICollection',
  {
    iterate: (self) => self.state.open(),
    members: {
      'int Count': (self: Column) => self.state.table.size,
      'void CopyTo(T[] array, int index)': copyTo,
    },
  },
);

export const keysType = defineType('class System.Collections.Generic.DictionaryKeys<T> : DictionaryColumn<T>', {
  members: { 'bool Contains(T item)': (self: Column, key: Value) => self.state.table.has(key) },
});

function keysOf({ table, pairType }: CsMap): Column {
  return new Native(keysType.of(pairType.arg(0)), { table, open: () => table.keys() });
}

function valuesOf(self: CsMap): Column {
  return new Native(columnType.of(self.pairType.arg(1)), { table: self.table, open: () => self.values() });
}

const pair = 'KeyValuePair<TKey, TValue>';
const interfaces = 'IDictionary<TKey, TValue>, IReadOnlyDictionary<TKey, TValue>, IDictionary';

function mapRows(): Rows {
  return {
    'int Count': (self: CsMap) => self.table.size,
    'TValue this[TKey key]': {
      get: valueAt,
      set: (self: CsMap, key: Value, value: Value) => self.table.set(present(key), value),
    },
    'bool ContainsKey(TKey key)': tryGet,
    'bool ContainsValue(TValue value)': (self: CsMap, value: Value) => [...self.values()].some(equalTo(value)),
    [`bool Contains(${pair} item)`]: holdsPair,
    'bool TryGetValue(TKey key, out TValue value)': tryGet,
    'void Add(TKey key, TValue value)': (self: CsMap, key: Value, value: Value) => self.add(key, value),
    [`void Add(${pair} item)`]: (self: CsMap, item: Value) => self.add(...partsOf(item)),
    'bool TryAdd(TKey key, TValue value)': (self: CsMap, key: Value, value: Value) =>
      self.table.add(present(key), value),
    'bool Remove(TKey key)': remove,
    'bool Remove(TKey key, out TValue value)': remove,
    [`bool Remove(${pair} item)`]: (self: CsMap, item: Value) =>
      holdsPair(self, item) && remove(self, partsOf(item)[0]),
    'void Clear()': (self: CsMap) => self.table.clear(),
  };
}

function valueOrDefault(self: Value, key: Value, fallback: Value): Value {
  const value = lookUp(self, key);
  return value === undefined ? fallback : value;
}

function mapTable(comparerType: string, tableFor: (comparer: Value) => Table, extra: Rows): TypeTable<CsMap> {
  const create = (type: Type, comparer: Value = null): CsMap => new CsMap(type, tableFor(comparer));
  return {
    iterate: (self) => self.pairs(),
    collect: (type, pairs) => create(type).addPairs(pairs),
    members: () => ({
      'new()': create,
      [`new(${comparerType}<TKey> comparer)`]: create,
      [`new(int capacity, ${comparerType}<TKey> comparer = null)`]: (type: Type, _: number, comparer: Value) =>
        create(type, comparer),
      [`new(IEnumerable<${pair}> collection, ${comparerType}<TKey> comparer = null)`]: (
        type: Type,
        source: Value,
        comparer: Value,
      ) => create(type, comparer).addPairs(itemsOf(source)),
      ...mapRows(),
      ...extra,
    }),
  };
}

const hashed = (comparer: Value): Table => new HashTable(equalityOf(comparer));
const sorted = (comparer: Value): Table => new SortedTable(orderOf(comparer));

function entryAt({ table }: CsMap<SortedTable>, index: number): Entry<Value> | undefined {
  return table.at(checkIndex(index, table.size));
}

const liveColumns: Rows = { 'DictionaryKeys<TKey> Keys': keysOf, 'DictionaryColumn<TValue> Values': valuesOf };

const copiedColumns: Rows = {
  'List<TKey> Keys': (self: CsMap) => [...self.table.keys()],
  'List<TValue> Values': (self: CsMap) => [...self.values()],
};

const sortedListRows: Rows = {
  ...copiedColumns,
  'int IndexOfKey(TKey key)': (self: CsMap<SortedTable>, key: Value) => Math.max(self.table.indexOf(key), -1),
  'int IndexOfValue(TValue value)': (self: CsMap, value: Value) => [...self.values()].findIndex(equalTo(value)),
  'TKey GetKeyAtIndex(int index)': (self: CsMap<SortedTable>, index: number) => entryAt(self, index)?.key,
  'TValue GetValueAtIndex(int index)': (self: CsMap<SortedTable>, index: number) => entryAt(self, index)?.value,
  'void RemoveAt(int index)': (self: CsMap<SortedTable>, index: number) =>
    self.table.delete(entryAt(self, index)?.key ?? null),
};

/** Stores what `whenNew` or `whenPresent` gives, and returns it. */
function upsert(self: CsMap, key: Value, whenNew: () => Value, whenPresent?: Delegate): Value {
  const entry = self.find(key);
  const value = !entry ? whenNew() : whenPresent ? invoke(whenPresent, key, entry.value) : entry.value;
  self.table.set(key, value);
  return value;
}

const upsertValue = (self: CsMap, key: Value, value: Value, update?: Delegate): Value =>
  upsert(self, key, () => value, update);
const upsertMade = (self: CsMap, key: Value, make: Delegate, update?: Delegate): Value =>
  upsert(self, key, () => invoke(make, key), update);
const updateFactory = 'Func<TKey, TValue, TValue> updateValueFactory';

const concurrentRows: Rows = {
  ...copiedColumns,
  [`${pair}[] ToArray()`]: (self: CsMap) => [...self.pairs()],
  'bool IsEmpty': (self: CsMap) => self.table.size === 0,
  'bool TryRemove(TKey key, out TValue value)': remove,
  'bool TryUpdate(TKey key, TValue newValue, TValue comparisonValue)': (
    self: CsMap,
    key: Value,
    value: Value,
    old: Value,
  ) => {
    const matches = holdsPair(self, pairOf(self.pairType, key, old));
    if (matches) self.table.set(key, value);
    return matches;
  },
  'TValue GetOrAdd(TKey key, TValue value)': upsertValue,
  'TValue GetOrAdd(TKey key, Func<TKey, TValue> valueFactory)': upsertMade,
  [`TValue AddOrUpdate(TKey key, TValue addValue, ${updateFactory})`]: upsertValue,
  [`TValue AddOrUpdate(TKey key, Func<TKey, TValue> addValueFactory, ${updateFactory})`]: upsertMade,
};

function header(name: string): string {
  return `class System.Collections.${name}<TKey, TValue> : ${interfaces}`;
}

export const dictionaryType: Type = defineType(
  header('Generic.Dictionary'),
  mapTable('IEqualityComparer', hashed, {
    ...liveColumns,
    'int EnsureCapacity(int capacity)': (self: CsMap, capacity: number) => Math.max(capacity, self.table.size),
    'void TrimExcess()': () => null,
  }),
);

/** A live view of another dictionary. */
type View = Native<Value>;

export const dictionaryTypes: Type[] = [
  dictionaryType,
  defineType(header('Generic.SortedDictionary'), mapTable('IComparer', sorted, liveColumns)),
  defineType(header('Generic.SortedList'), mapTable('IComparer', sorted, sortedListRows)),
  defineType<CsMap>(header('Concurrent.ConcurrentDictionary'), {
    ...mapTable('IEqualityComparer', hashed, concurrentRows),
    iterate: (self) => [...self.pairs()],
  }),
  defineType<View>(header('ObjectModel.ReadOnlyDictionary'), {
    iterate: (self) => iterate(self.state),
    members: {
      'new(IDictionary<TKey, TValue> dictionary)': (type: Type, dictionary: Value) => new Native(type, dictionary),
      'int Count': (self: View) => callMethod(self.state, 'Count'),
      'ICollection<TKey> Keys': (self: View) => callMethod(self.state, 'Keys'),
      'ICollection<TValue> Values': (self: View) => callMethod(self.state, 'Values'),
      'TValue this[TKey key]': { get: (self: View, key: Value) => valueAt(self.state, key), set: readOnly },
      'bool ContainsKey(TKey key)': (self: View, key: Value) => tryGet(self.state, key),
      'bool TryGetValue(TKey key, out TValue value)': (self: View, key: Value, result: Ref) =>
        tryGet(self.state, key, result),
      'void Add(TKey key, TValue value)': readOnly,
      'bool Remove(TKey key)': readOnly,
      'bool IsReadOnly': () => true,
    },
  }),
  defineType('static class System.Collections.Generic.CollectionExtensions', {
    members: {
      'static TValue GetValueOrDefault<TKey, TValue>(this IReadOnlyDictionary<TKey, TValue> dictionary, TKey key, TValue defaultValue = default)':
        valueOrDefault,
      'static bool TryAdd<TKey, TValue>(this IDictionary<TKey, TValue> dictionary, TKey key, TValue value)': (
        self: Value,
        key: Value,
        value: Value,
      ) => !tryGet(self, key) && callMethod(self, 'Add', key, value) === null,
      'static bool Remove<TKey, TValue>(this IDictionary<TKey, TValue> dictionary, TKey key, out TValue value)': (
        self: Value,
        key: Value,
        result: Ref,
      ) => tryGet(self, key, result) && callMethod(self, 'Remove', key),
      'static ReadOnlyCollection<T> AsReadOnly<T>(this IList<T> list)': asReadOnly,
      'static ReadOnlyDictionary<TKey, TValue> AsReadOnly<TKey, TValue>(this IDictionary<TKey, TValue> dictionary)':
        asReadOnly,
    },
  }),
];
