import { isBodyObject } from '../../binder/not-an-array.js';
import type { Value } from '../../runtime/declarations.js';
import { toNumber } from '../../runtime/numbers.js';
import type { Delegate } from '../../runtime/objects.js';
import { equals } from '../../runtime/protocols.js';
import { callMethod } from '../../runtime/reflection.js';
import { typeNamed } from '../../runtime/registry.js';
import { double, plain, typeOf } from '../../runtime/values.js';
import { equalityOf, orderOf } from '../collections/comparers.js';
import { lookUp } from '../collections/dictionary.js';
import { itemsOf, predicateOf } from '../collections/items.js';
import { HashTable } from '../collections/tables.js';
import { jsonDisplay } from '../json/equality.js';
import { show, showBoth, showItems, withType } from '../xunit/display.js';
import { isJson } from '../xunit/json-values.js';
import { keysOf, type Sameness } from '../xunit/sameness.js';
import { type Assertions, bothWays, demand, Mismatch, refusing } from './assertions.js';
import { demandSequence } from './equality.js';
import { objectEquals, verdict } from './sameness.js';
import { inCase } from './text.js';

export const sortDirections = { Ascending: 0, Descending: 1 };

const items = 'this IEnumerable<T> actual';

/** The items to look at. A JSON scalar must not pass for an empty collection, nor an object for a full one. */
function itemsFor(actual: Value, thrownAs = 'ArgumentNullException'): Value[] {
  if (actual === null) throw new Mismatch('a collection', 'null', { thrownAs });
  if (plain(actual) !== actual || isBodyObject(typeOf(actual))) throw new Mismatch('a collection', withType(actual));
  return itemsOf(actual);
}

/** Judges the items, and shows them if that fails. */
function demandOf(found: Value[], holds: boolean, expected: () => string, hint?: string): void {
  if (!holds) throw new Mismatch(expected(), showItems(found), { hint });
}

function containRows(wanted: boolean, not: string, no: string): Assertions {
  const contain = (actual: Value, item: Value, comparer?: Value): void => {
    const found = itemsFor(actual);
    const type = typeOf(actual);
    const asksItself = !comparer && !type.isArray && type.as(typeNamed('ICollection', 1));
    const sameItems = type.isArray ? objectEquals : equals;
    const { holds, hint } = verdict(wanted, (reading) => {
      if (asksItself && callMethod(actual, 'Contains', item) === true) return true;
      // The collection has answered for Shouldly; what is left is the look inside JSON.
      const matches = comparer ? equalityOf(comparer).equals : reading(asksItself ? () => false : sameItems);
      return found.some((other) => matches(other, item));
    });
    demandOf(found, holds, () => `${no}containing ${show(item)}`, hint);
  };
  return {
    [`void Should${not}Contain<T>(${items}, T expected, ...)`]: contain,
    [`void Should${not}Contain<T>(${items}, T expected, IEqualityComparer<T> comparer, ...)`]: contain,
    [`void Should${not}Contain<T>(${items}, Func<T, bool> elementPredicate, ...)`]: (actual: Value, test: Delegate) => {
      const found = itemsFor(actual);
      const index = found.findIndex(predicateOf(test));
      const expected = wanted ? 'an item that matches' : `no item that matches, but the one at index ${index} does`;
      demandOf(found, index >= 0 === wanted, () => expected);
    },
    [`void Should${not}BeEmpty<T>(${items}, ...)`]: (actual: Value) => {
      const found = itemsFor(actual, 'Shouldly.ShouldAssertException');
      if ((found.length === 0) === wanted) return;
      throw new Mismatch(`${no}empty`, typeof actual === 'string' ? show(actual) : showItems(found));
    },
  };
}

function unique(actual: Value, comparer?: Value): void {
  const found = itemsFor(actual, 'NullReferenceException');
  const seen = new HashTable(equalityOf(comparer));
  const keyOf = (item: Value): Value => (!comparer && isJson(item) ? (jsonDisplay(item) ?? item) : item);
  const repeated = found.find((item) => !seen.add(keyOf(item), null));
  demandOf(found, repeated === undefined, () => `${show(repeated ?? null)} only once`);
}

function subset(actual: Value, expected: Value, comparer?: Value): void {
  const [found, allowed] = [itemsFor(actual, 'NullReferenceException'), itemsOf(expected, 'expected')];
  const { holds, hint } = verdict(true, (reading) => {
    const matches = comparer ? equalityOf(comparer).equals : reading(equals);
    return found.every((item) => allowed.some((other) => matches(item, other)));
  });
  demandOf(found, holds, () => `a subset of ${showItems(allowed)}`, hint);
}

function inOrder(actual: Value, direction = sortDirections.Ascending, comparer?: Value): void {
  const found = itemsFor(actual, 'NullReferenceException');
  const [sign, words] = direction === sortDirections.Ascending ? [1, 'ascending'] : [-1, 'descending'];
  const order = orderOf(comparer);
  const index = found.findIndex((item, at) => at > 0 && sign * order(found[at - 1] ?? null, item) > 0);
  demandOf(found, index < 0, () => `${words} order, which breaks at index ${index}`);
}

function containClose(actual: Value, expected: number, tolerance: number): void {
  const found = itemsFor(actual);
  // Unlike ShouldBe, this leaves out the very edge of the tolerance.
  const holds = found.some((item) => Math.abs(toNumber(item) - expected) < tolerance);
  demandOf(found, holds, () => `an item within ${show(double(tolerance))} of ${show(double(expected))}`);
}

export function collectionRows(): Assertions {
  const direction = 'SortDirection expectedSortDirection';
  return {
    ...bothWays(containRows),
    [`void ShouldContain<T>(${items}, Func<T, bool> elementPredicate, int expectedCount, ...)`]: (
      actual: Value,
      test: Delegate,
      count: number,
    ) => {
      const found = itemsFor(actual);
      const { length } = found.filter(predicateOf(test));
      if (length !== count) throw new Mismatch(`${count} matching`, `${length} matching in ${showItems(found)}`);
    },
    'void ShouldContain(this IEnumerable<double> actual, double expected, double tolerance, ...)': containClose,
    'void ShouldContain(this IEnumerable<float> actual, float expected, double tolerance, ...)': containClose,
    [`void ShouldAllBe<T>(${items}, Func<T, bool> elementPredicate, ...)`]: (actual: Value, test: Delegate) => {
      const matches = predicateOf(test);
      const others = itemsFor(actual).filter((item) => !matches(item));
      if (others.length > 0) throw new Mismatch('every item matches', `these do not: ${showItems(others)}`);
    },
    [`T ShouldHaveSingleItem<T>(${items}, ...)`]: (actual: Value) => {
      const found = itemsFor(actual, 'Shouldly.ShouldAssertException');
      demandOf(found, found.length === 1, () => 'exactly one item');
      return found[0];
    },
    [`void ShouldBeUnique<T>(${items}, ...)`]: unique,
    [`void ShouldBeUnique<T>(${items}, IEqualityComparer<T> comparer, ...)`]: unique,
    [`void ShouldBeSubsetOf<T>(${items}, IEnumerable<T> expected, ...)`]: subset,
    [`void ShouldBeSubsetOf<T>(${items}, IEnumerable<T> expected, IEqualityComparer<T> comparer, ...)`]: subset,
    [`void ShouldBeInOrder<T>(${items}, ...)`]: inOrder,
    [`void ShouldBeInOrder<T>(${items}, ${direction}, ...)`]: inOrder,
    [`void ShouldBeInOrder<T>(${items}, ${direction}, IComparer<T> customComparer, ...)`]: inOrder,
    'void ShouldBe(this IEnumerable<string> actual, IEnumerable<string> expected, Case caseSensitivity, ...)': (
      actual: Value,
      expected: Value,
      sensitivity: number,
    ) => {
      const reduce = (text: Value): Value => (typeof text === 'string' ? inCase(text, sensitivity) : text);
      const sameItems: Sameness = (left, right) => reduce(left) === reduce(right);
      demandSequence(actual, expected, () => sameItems, false);
    },
    [`void ShouldBeOfTypes<T>(${items}, params Type[] expected)`]: refusing('ShouldBeOfTypes'),
  };
}

function entryOf(dictionary: Value, key: Value, wanted = true): Value | undefined {
  const expected = (): string => `${wanted ? 'with' : 'without'} the key ${show(key)}`;
  demand(dictionary !== null, expected, dictionary, { thrownAs: 'NullReferenceException' });
  const found = lookUp(dictionary, key);
  if ((found !== undefined) === wanted) return found;
  throw new Mismatch(expected(), `the keys ${showItems(keysOf(dictionary))}`);
}

export function dictionaryRows(): Assertions {
  return bothWays((wanted, not, no) => {
    const rows: Assertions = {};
    for (const type of ['IDictionary', 'IReadOnlyDictionary']) {
      const start = `<TKey, TValue>(this ${type}<TKey, TValue> dictionary, TKey key`;
      rows[`void Should${not}ContainKey${start}, ...)`] = (dictionary: Value, key: Value) =>
        entryOf(dictionary, key, wanted);
      rows[`void Should${wanted ? 'ContainKeyAndValue' : 'NotContainValueForKey'}${start}, TValue val, ...)`] = (
        dictionary: Value,
        key: Value,
        value: Value,
      ) => {
        const found = entryOf(dictionary, key) ?? null;
        const { holds, hint } = verdict(wanted, (reading) => reading(objectEquals)(found, value));
        if (holds) return;
        const [expected, actual] = showBoth(value, found);
        throw new Mismatch(`${no}${expected} at ${show(key)}`, actual, { hint });
      };
    }
    return rows;
  });
}
