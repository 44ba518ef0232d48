import { Pending, type Steps, type Value } from '../../runtime/declarations.js';
import { invoke } from '../../runtime/driver.js';
import type { CsArray, Delegate } from '../../runtime/objects.js';
import { iterate } from '../../runtime/protocols.js';
import type { Body, Rows } from '../../runtime/rows.js';
import { settle } from '../../runtime/steps.js';
import { checkIndex, checkRange } from '../arguments.js';
import { binarySearch, orderOf, sortItems } from './comparers.js';
import { CsList, equalTo, overwrite, predicateOf } from './items.js';

type Indexed = CsList | CsArray;

function findFrom({ items }: Indexed, test: (item: Value) => boolean, start = 0, count = items.length - start): number {
  checkIndex(start, items.length + 1, 'startIndex');
  checkIndex(count, items.length - start + 1, 'count');
  for (let index = start; index < start + count; index++) if (test(items[index] ?? null)) return index;
  return -1;
}

function findBack({ items }: Indexed, test: (item: Value) => boolean, start?: number): number {
  const last = start === undefined ? items.length : checkIndex(start, items.length, 'startIndex');
  return items.findLastIndex((item, index) => index <= last && test(item));
}

function rearrange(self: Indexed, arrange: (part: Value[]) => Value[], index = 0, count = self.items.length): void {
  checkRange(index, count, self.items.length);
  const part = arrange(self.items.slice(index, index + count));
  overwrite(self instanceof CsList ? self.edit() : self.items, index, part);
}

function sort(self: Indexed, comparer?: Value, index?: number, count?: number): void {
  rearrange(self, (part) => sortItems(part, orderOf(comparer), false), index, count);
}

function reverse(self: Indexed, index?: number, count?: number): void {
  rearrange(self, (part) => part.reverse(), index, count);
}

function* forEach(self: Indexed, action: Delegate): Steps {
  for (const item of iterate(self)) yield* settle(action.call([item]));
  return null;
}

const indexOf = (self: Indexed, item: Value, start?: number, count?: number): number =>
  findFrom(self, equalTo(item), start, count);
const lastIndexOf = (self: Indexed, item: Value, start?: number): number => findBack(self, equalTo(item), start);
const search = ({ items }: Indexed, item: Value, comparer?: Value): number =>
  binarySearch(items.length, (index) => items[index] ?? null, item, orderOf(comparer));

/** What `List<T>` has as instance members and `Array` as static ones, written as the former. */
export const indexedRows: Record<string, Body> = {
  'bool Exists(Predicate<T> match)': (self: Indexed, match: Delegate) => self.items.some(predicateOf(match)),
  'bool TrueForAll(Predicate<T> match)': (self: Indexed, match: Delegate) => self.items.every(predicateOf(match)),
  'T Find(Predicate<T> match)': (self: Indexed, match: Delegate) => self.items.find(predicateOf(match)),
  'T FindLast(Predicate<T> match)': (self: Indexed, match: Delegate) => self.items.findLast(predicateOf(match)),
  'List<T> FindAll(Predicate<T> match)': (self: Indexed, match: Delegate) => self.items.filter(predicateOf(match)),
  'int FindIndex(Predicate<T> match)': (self: Indexed, match: Delegate) => findFrom(self, predicateOf(match)),
  'int FindIndex(int startIndex, Predicate<T> match)': (self: Indexed, start: number, match: Delegate) =>
    findFrom(self, predicateOf(match), start),
  'int FindIndex(int startIndex, int count, Predicate<T> match)': (
    self: Indexed,
    start: number,
    count: number,
    match: Delegate,
  ) => findFrom(self, predicateOf(match), start, count),
  'int FindLastIndex(Predicate<T> match)': (self: Indexed, match: Delegate) => findBack(self, predicateOf(match)),
  'int FindLastIndex(int startIndex, Predicate<T> match)': (self: Indexed, start: number, match: Delegate) =>
    findBack(self, predicateOf(match), start),
  'int IndexOf(T item)': indexOf,
  'int IndexOf(T item, int index)': indexOf,
  'int IndexOf(T item, int index, int count)': indexOf,
  'int LastIndexOf(T item)': lastIndexOf,
  'int LastIndexOf(T item, int index)': lastIndexOf,
  'int BinarySearch(T item)': search,
  'int BinarySearch(T item, IComparer<T> comparer)': search,
  'void Sort()': sort,
  'void Sort(Comparison<T> comparison)': sort,
  'void Sort(IComparer<T> comparer)': sort,
  'void Sort(int index, int count, IComparer<T> comparer)': (self: Indexed, index: number, count: number, by: Value) =>
    sort(self, by, index, count),
  'void Reverse()': reverse,
  'void Reverse(int index, int count)': reverse,
  'void ForEach(Action<T> action)': (self: Indexed, action: Delegate) => new Pending(forEach(self, action)),
  'List<TOutput> ConvertAll<TOutput>(Converter<T, TOutput> converter)': (self: Indexed, convert: Delegate) =>
    self.items.map((item) => invoke(convert, item)),
};

/** The same rows as `Array` declares them: `static T[] FindAll<T>(T[] array, Predicate<T> match)`. */
export function staticArrayRows(): Rows {
  const restate = (signature: string): string =>
    signature
      .replace(/^List<(\w+)>/, '$1[]')
      .replace(/(?:<(\w+)>)?\((\)?)/, (_, extra, end) => `<T${extra ? `, ${extra}` : ''}>(T[] array${end || ', '}`);
  return Object.fromEntries(Object.entries(indexedRows).map(([key, row]) => [`static ${restate(key)}`, row]));
}
