import { CsObject, type Ref, type Type, type Value } from '../../runtime/declarations.js';
import { defineType, type TypeTable } from '../../runtime/define.js';
import type { Delegate } from '../../runtime/objects.js';
import type { Rows } from '../../runtime/rows.js';
import { stored } from '../arguments.js';
import { equalityOf, orderOf } from './comparers.js';
import { copyTo, itemsOf, predicateOf } from './items.js';
import { HashTable, SortedTable, type Table } from './tables.js';

export class CsSet<Store extends Table = Table> extends CsObject {
  constructor(
    type: Type,
    readonly table: Store,
    items: Iterable<Value> = [],
  ) {
    super(type);
    for (const item of items) table.add(item, null);
  }
}

/** Another sequence as a set that compares items as this one does. */
function alike(self: CsSet, other: Value): Table {
  return new CsSet(self.type, self.table.blank(), itemsOf(other, 'other')).table;
}

function removeWhere({ table }: CsSet, test: (item: Value) => boolean): number {
  return [...table.keys()].filter((item) => test(item) && table.delete(item)).length;
}

/** Each relation, from how many items only this set has, both have, and only the other has. */
const relations: Record<string, (own: number, shared: number, others: number) => boolean> = {
  SetEquals: (own, _, others) => own === 0 && others === 0,
  Overlaps: (_, shared) => shared > 0,
  IsSubsetOf: (own) => own === 0,
  IsSupersetOf: (_own, _shared, others) => others === 0,
  IsProperSubsetOf: (own, _, others) => own === 0 && others > 0,
  IsProperSupersetOf: (own, _, others) => own > 0 && others === 0,
};

const readingRows: Rows = {
  'bool Contains(T item)': (self: CsSet, item: Value) => self.table.has(item),
  ...Object.fromEntries(
    Object.entries(relations).map(([name, holds]) => [
      `bool ${name}(IEnumerable<T> other)`,
      (self: CsSet, other: Value) => {
        const others = alike(self, other);
        const shared = [...others.keys()].filter((item) => self.table.has(item)).length;
        return holds(self.table.size - shared, shared, others.size - shared);
      },
    ]),
  ),
};

const changingRows: Rows = {
  'bool Add(T item)': (self: CsSet, item: Value) => self.table.add(item, null),
  'void UnionWith(IEnumerable<T> other)': ({ table }: CsSet, other: Value) => {
    for (const item of itemsOf(other, 'other')) table.add(item, null);
  },
  'void ExceptWith(IEnumerable<T> other)': ({ table }: CsSet, other: Value) => {
    for (const item of itemsOf(other, 'other')) table.delete(item);
  },
  'void IntersectWith(IEnumerable<T> other)': (self: CsSet, other: Value) => {
    const others = alike(self, other);
    removeWhere(self, (item) => !others.has(item));
  },
  'void SymmetricExceptWith(IEnumerable<T> other)': (self: CsSet, other: Value) => {
    const shared = [...alike(self, other).keys()].filter((item) => !self.table.add(item, null));
    for (const item of shared) self.table.delete(item);
  },
};

function abstractRows(rows: Rows): Rows {
  return Object.fromEntries(Object.keys(rows).map((signature) => [signature, null]));
}

function setTable(comparerType: string, tableFor: (comparer: Value) => Table, extra: Rows): TypeTable<CsSet> {
  const create = (type: Type, comparer: Value = null): CsSet => new CsSet(type, tableFor(comparer));
  return {
    iterate: (self) => self.table.keys(),
    collect: (type, items) => new CsSet(type, tableFor(null), items),
    members: () => ({
      'new()': create,
      [`new(${comparerType}<T> comparer)`]: create,
      [`new(int capacity, ${comparerType}<T> comparer = null)`]: (type: Type, _: number, comparer: Value) =>
        create(type, comparer),
      [`new(IEnumerable<T> collection, ${comparerType}<T> comparer = null)`]: (type: Type, items: Value, by: Value) =>
        new CsSet(type, tableFor(by), itemsOf(items)),
      ...readingRows,
      ...changingRows,
      'int Count': (self: CsSet) => self.table.size,
      'bool Remove(T item)': (self: CsSet, item: Value) => self.table.delete(item),
      'int RemoveWhere(Predicate<T> match)': (self: CsSet, match: Delegate) => removeWhere(self, predicateOf(match)),
      'void Clear()': (self: CsSet) => self.table.clear(),
      'void CopyTo(T[] array, int arrayIndex = 0)': copyTo,
      'bool TryGetValue(T equalValue, out T actualValue)': (self: CsSet, item: Value, result: Ref) =>
        stored(result, self.table.find(item)?.key),
      ...extra,
    }),
  };
}

const generic = 'System.Collections.Generic';

export const setTypes: Type[] = [
  defineType(`interface ${generic}.IReadOnlySet<T> : IReadOnlyCollection<T>`, {
    members: () => abstractRows(readingRows),
  }),
  defineType(`interface ${generic}.ISet<T> : ICollection<T>`, {
    members: () => abstractRows({ ...readingRows, ...changingRows }),
  }),
  defineType(
    `class ${generic}.HashSet<T> : ISet<T>, IReadOnlySet<T>`,
    setTable('IEqualityComparer', (comparer) => new HashTable(equalityOf(comparer)), {
      'void TrimExcess()': () => null,
    }),
  ),
  defineType(
    `class ${generic}.SortedSet<T> : ISet<T>, IReadOnlySet<T>, ICollection`,
    setTable('IComparer', (comparer) => new SortedTable(orderOf(comparer)), {
      'T Min': (self: CsSet<SortedTable>) => self.table.at(0)?.key,
      'T Max': (self: CsSet<SortedTable>) => self.table.at(-1)?.key,
      'IEnumerable<T> Reverse()': (self: CsSet) => () => itemsOf(self).reverse(),
      'SortedSet<T> GetViewBetween(T lowerValue, T upperValue)': (
        self: CsSet<SortedTable>,
        low: Value,
        high: Value,
      ) => {
        const { order } = self.table;
        const between = itemsOf(self).filter((item) => order(item, low) >= 0 && order(item, high) <= 0);
        return new CsSet(self.type, self.table.blank(), between);
      },
    }),
  ),
];
