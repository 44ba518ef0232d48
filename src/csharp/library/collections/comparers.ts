import { cached } from '../../../model/maps.js';
import { type Call, CsObject, type Type, type Value } from '../../runtime/declarations.js';
import { defineType } from '../../runtime/define.js';
import { invoke } from '../../runtime/driver.js';
import { CsException, exception } from '../../runtime/exceptions.js';
import { toNumber } from '../../runtime/numbers.js';
import { Delegate } from '../../runtime/objects.js';
import { compare, equals, hashCode, hashKey } from '../../runtime/protocols.js';
import { callMethod } from '../../runtime/reflection.js';
import type { Rows } from '../../runtime/rows.js';
import { textCultureOf } from '../system/culture.js';
import { compareText, comparisons } from '../system/text/comparison.js';
import { equalityKey } from '../system/text/search.js';
import { introsort } from './introsort.js';

export interface Equality {
  equals(left: Value, right: Value): boolean;
  /** A `Map` key that equal values share. */
  hash(value: Value): ReturnType<typeof hashKey>;
}

export type Order = (left: Value, right: Value) => number;

export const defaultEquality: Equality = { equals, hash: hashKey };

/** A comparer of the library's own, which collections use without going through its members. */
class Comparer extends CsObject {
  constructor(
    type: Type,
    readonly order: Order = compare,
    readonly equality: Equality = defaultEquality,
  ) {
    super(type);
  }
}

/** From an `IEqualityComparer<T>`, or from none. */
export function equalityOf(comparer?: Value): Equality {
  if (!comparer) return defaultEquality;
  if (comparer instanceof Comparer) return comparer.equality;
  return {
    equals: (left, right) => callMethod(comparer, 'Equals', left, right) === true,
    hash: (value) => (value === null ? null : toNumber(callMethod(comparer, 'GetHashCode', value))),
  };
}

/** From an `IComparer<T>`, a `Comparison<T>`, or from none. */
export function orderOf(comparer?: Value): Order {
  if (!comparer) return compare;
  if (comparer instanceof Comparer) return comparer.order;
  if (comparer instanceof Delegate) return (left, right) => toNumber(invoke(comparer, left, right));
  return (left, right) => toNumber(callMethod(comparer, 'Compare', left, right));
}

/** Sorts in place, and reports a comparer's failure as .NET does. Only LINQ's order is stable. */
export function sortItems<Item>(items: Item[], order: (left: Item, right: Item) => number, isStable = true): Item[] {
  try {
    return isStable ? items.sort(order) : introsort(items, order);
  } catch (thrown) {
    if (!(thrown instanceof CsException)) throw thrown;
    throw exception('InvalidOperationException', 'Failed to compare two elements in the array.', thrown);
  }
}

/** Where `key` is, or else the complement of where it would go. */
export function binarySearch(length: number, keyAt: (index: number) => Value, key: Value, order: Order): number {
  let [low, high] = [0, length - 1];
  while (low <= high) {
    const middle = (low + high) >>> 1;
    const side = order(keyAt(middle), key);
    if (side === 0) return middle;
    if (side < 0) low = middle + 1;
    else high = middle - 1;
  }
  return ~low;
}

type ComparisonName = keyof typeof comparisons;

const stringComparers = new Map<string, Comparer>();

export function stringComparer(name: ComparisonName, culture = ''): Value {
  const comparison = comparisons[name];
  const hash = (value: Value): ReturnType<typeof hashKey> =>
    typeof value === 'string' ? equalityKey(value, comparison, culture) : hashKey(value);
  const order: Order = (left, right) =>
    typeof left === 'string' && typeof right === 'string'
      ? compareText(left, right, comparison, culture)
      : compare(left, right);
  return cached(
    stringComparers,
    name + culture,
    () => new Comparer(stringComparerType, order, { hash, equals: (left, right) => hash(left) === hash(right) }),
  );
}

function orderRows(item: string): Rows {
  return { [`int Compare(${item} x, ${item} y)`]: (self: Comparer, x: Value, y: Value) => self.order(x, y) };
}

function equalityRows(item: string): Rows {
  return {
    [`bool Equals(${item} x, ${item} y)`]: (self: Comparer, x: Value, y: Value) => self.equality.equals(x, y),
    [`int GetHashCode(${item} obj)`]: (self: Comparer, value: Value) => hashCode(self.equality.hash(value)),
  };
}

const defaultRows = (name: string): Rows => ({
  'protected new()': (type: Type) => new CsObject(type),
  [`static ${name}<T> Default`](this: Call) {
    return new Comparer(this.resultType);
  },
});

const stringComparerType: Type = defineType(
  'abstract class System.StringComparer : IComparer<string>, IEqualityComparer<string>',
  {
    members: () => {
      const names = Object.keys(comparisons) as ComparisonName[];
      return {
        ...Object.fromEntries(names.map((name) => [`static StringComparer ${name}`, () => stringComparer(name)])),
        'static StringComparer FromComparison(StringComparison comparisonType)': (comparison: number) =>
          stringComparer(names[comparison] ?? 'Ordinal'),
        'static StringComparer Create(CultureInfo culture, bool ignoreCase)': (culture: Value, ignoreCase: boolean) =>
          stringComparer(ignoreCase ? 'InvariantCultureIgnoreCase' : 'InvariantCulture', textCultureOf(culture)),
        ...orderRows('string'),
        ...equalityRows('string'),
      };
    },
  },
);

export const comparerTypes: Type[] = [
  stringComparerType,
  defineType('abstract class System.Collections.Generic.Comparer<T> : IComparer<T>', {
    members: () => ({
      ...defaultRows('Comparer'),
      ...orderRows('T'),
      'static Comparer<T> Create(Comparison<T> comparison)'(this: Call, comparison: Delegate) {
        return new Comparer(this.resultType, orderOf(comparison));
      },
    }),
  }),
  defineType('abstract class System.Collections.Generic.EqualityComparer<T> : IEqualityComparer<T>', {
    members: () => ({
      ...defaultRows('EqualityComparer'),
      ...equalityRows('T'),
      'static EqualityComparer<T> Create(Func<T, T, bool> equals, Func<T, int> getHashCode = null)'(
        this: Call,
        same: Delegate,
        hash: Delegate | null,
      ) {
        return new Comparer(this.resultType, compare, {
          equals: (left, right) => invoke(same, left, right) === true,
          hash: (value) => {
            if (!hash) throw exception('NotSupportedException', 'Specified method is not supported.');
            return toNumber(invoke(hash, value));
          },
        });
      },
    }),
  }),
];
