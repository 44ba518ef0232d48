// The checks on collections and dictionaries.

import { cached } from '../../../model/maps.js';
import type { Call, Steps, Type, Value } from '../../runtime/declarations.js';
import { invoke } from '../../runtime/driver.js';
import type { Delegate } from '../../runtime/objects.js';
import { compare, equals, hashKey } from '../../runtime/protocols.js';
import { badArgument } from '../../runtime/standard-exceptions.js';
import { types } from '../../runtime/types.js';
import { arrayOf, isInstance } from '../../runtime/values.js';
import { lookUp, partsOf } from '../collections/dictionary.js';
import { equalTo, itemsOf, predicateOf } from '../collections/items.js';
import { CsSet } from '../collections/sets.js';
import { ValueToken } from '../json/newtonsoft/token.js';
import { show, showItems } from '../xunit/display.js';
import { firstDifference, isDictionary } from '../xunit/sameness.js';
import { assertionsType, type Checks, found, type Miss, unequal, type Verdict } from './checks.js';
import { isSince8 } from './edition.js';
import { configParameter, differences, entriesOf, equivalenceChecks, sameValue } from './equivalence.js';
import { inspected, isExactly, referenceChecks, typeArgument } from './objects.js';
import { fitsWildcards } from './strings.js';

type Many = Value | Value[];

const listOf = (values: Many): Value[] => (Array.isArray(values) ? values : itemsOf(values, 'expected'));

function filled(values: Many): Value[] {
  const list = listOf(values);
  if (list.length === 0) throw badArgument('Cannot verify against an empty collection.', 'expected');
  return list;
}

const has = (items: Value[], wanted: Value): boolean => items.some(equalTo(wanted));

function counted(test: (count: number, expected: number) => boolean) {
  return (items: Value[], expected: number): Verdict =>
    test(items.length, expected) || { actual: `${items.length}: ${showItems(items)}` };
}

function single(matches: Value[]): Verdict {
  return matches.length === 1
    ? found(matches)
    : matches.length > 0 && { actual: `${matches.length}: ${showItems(matches)}` };
}

/** Shows the items that break a rule. */
function none(strays: Value[]): Verdict {
  return strays.length === 0 || { actual: showItems(strays) };
}

function repeated(items: Value[], keyOf?: Delegate): Verdict {
  const seen = new Map<unknown, Value[]>();
  return none(
    items.filter((item) => {
      const key = keyOf ? invoke(keyOf, item) : item;
      const alike = cached(seen, hashKey(key), () => []);
      return has(alike, key) || !alike.push(key);
    }),
  );
}

/** Strings are in order by their code units here, whatever the culture. */
function ordered(direction: number) {
  return (items: Value[], keyOf?: Delegate): boolean => {
    const keys = keyOf ? items.map((item) => invoke(keyOf, item)) : items;
    const order = (left: Value, right: Value): number =>
      typeof left === 'string' && typeof right === 'string'
        ? Number(left > right) - Number(left < right)
        : compare(left, right);
    return keys.every((key, index) => index === 0 || order(keys[index - 1] ?? null, key) * direction <= 0);
  };
}

function inOrder(items: Value[], expected: Many): boolean {
  let from = 0;
  return listOf(expected).every((wanted) => {
    from = items.findIndex((item, index) => index >= from && sameValue(item, wanted)) + 1;
    return from > 0;
  });
}

const sameItems = (items: Value[], expected: Value[]): boolean => firstDifference(items, expected, sameValue) < 0;

function equal(subject: Value, expected: Many): Verdict {
  if (subject === null || expected === null) return subject === expected;
  const [items, wanted] = [itemsOf(subject), listOf(expected)];
  return sameItems(items, wanted) || { expected: showItems(wanted), actual: showItems(items) };
}

/** Before version 8, an empty collection failed the checks on all items. */
const isTooEmpty = (call: Call, items: Value[]): boolean => items.length === 0 && !isSince8(call);

function* inspectEach(items: Value[], inspectorAt: (index: number) => Value | undefined): Steps<Verdict> {
  const misses: Miss[] = [];
  for (const [index, item] of items.entries()) {
    misses.push(...(yield* inspected(inspectorAt(index) as Delegate, item, `[${index}]`)));
  }
  return misses;
}

function respectively(items: Value[], expected: Many): Verdict | Steps<Verdict> {
  const inspectors = filled(expected);
  if (inspectors.length === items.length) return inspectEach(items, (index) => inspectors[index]);
  return { to: `have ${inspectors.length} item(s)`, actual: `${items.length}: ${showItems(items)}` };
}

function equivalentItems(this: Call, items: Value[], expected: Value, configure?: Delegate): Verdict {
  const match = items.find((item) => differences(this, item, expected, configure).length === 0);
  return match !== undefined && found([match]);
}

function allEquivalent(this: Call, items: Value[], expected: Value, configure?: Delegate): Verdict {
  return items.flatMap((item, index) =>
    differences(this, item, expected, configure).map((miss) => ({ ...miss, path: `[${index}]${miss.path}` })),
  );
}

/** These get the items in place of the subject. */
const itemChecks = (): Checks => ({
  '[Not]BeEmpty()': (items: Value[]) => items.length === 0,
  '[Not]HaveCount(int expected)': counted((count, expected) => count === expected),
  'HaveCount(Func<int, bool> countPredicate)': (items: Value[], test: Delegate) =>
    counted((count) => predicateOf(test)(count))(items, 0),
  'HaveCountGreaterThan(int expected)': counted((count, expected) => count > expected),
  'HaveCountGreaterThanOrEqualTo(int expected)': counted((count, expected) => count >= expected),
  'HaveCountGreaterOrEqualTo(int expected)': counted((count, expected) => count >= expected),
  'HaveCountLessThan(int expected)': counted((count, expected) => count < expected),
  'HaveCountLessThanOrEqualTo(int expected)': counted((count, expected) => count <= expected),
  'HaveCountLessOrEqualTo(int expected)': counted((count, expected) => count <= expected),
  '[Not]HaveSameCount<TOther>(IEnumerable<TOther> otherCollection)': (items: Value[], other: Value) =>
    items.length === itemsOf(other).length,
  'ITEM [Not]Contain(Func<ITEM, bool> predicate)': (items: Value[], test: Delegate) =>
    found(items.filter(predicateOf(test))),
  'Contain(IEnumerable<ITEM> expected)': (items: Value[], wanted: Value) =>
    filled(wanted).every((one) => has(items, one)),
  'NotContain(IEnumerable<ITEM> unexpected)': (items: Value[], others: Value) =>
    !filled(others).some((one) => has(items, one)),
  'ITEM ContainSingle()': single,
  'ITEM ContainSingle(Func<ITEM, bool> predicate)': (items: Value[], test: Delegate) =>
    single(items.filter(predicateOf(test))),
  'OnlyContain(Func<ITEM, bool> predicate)'(items: Value[], test: Delegate) {
    return !isTooEmpty(this, items) && none(items.filter((item) => !predicateOf(test)(item)));
  },
  'AllSatisfy(Action<ITEM> expected)'(items: Value[], inspector: Delegate) {
    return !isTooEmpty(this, items) && inspectEach(items, () => inspector);
  },
  'SatisfyRespectively(params Action<ITEM>[] elementInspectors)': respectively,
  'SatisfyRespectively(IEnumerable<Action<ITEM>> expected)': respectively,
  'ITEM [Not]ContainEquivalentOf<TExpectation>(TExpectation expectation)': equivalentItems,
  [`ITEM [Not]ContainEquivalentOf<TExpectation>(TExpectation expectation, ${configParameter})`]: equivalentItems,
  'AllBeEquivalentTo<TExpectation>(TExpectation expectation)': allEquivalent,
  [`AllBeEquivalentTo<TExpectation>(TExpectation expectation, ${configParameter})`]: allEquivalent,
  'AllBeOfType<TType>()'(items: Value[]) {
    return none(items.filter((item) => !isExactly(item, typeArgument(this))));
  },
  'AllBeAssignableTo<TType>()'(items: Value[]) {
    return none(items.filter((item) => !isInstance(item, typeArgument(this))));
  },
  'NotContainNulls()': (items: Value[]) => !items.includes(null),
  'NotContainNulls<TKey2>(Func<ITEM, TKey2> predicate)': (items: Value[], keyOf: Delegate) =>
    none(items.filter((item) => invoke(keyOf, item) === null)),
  'OnlyHaveUniqueItems()': repeated,
  'OnlyHaveUniqueItems<TKey2>(Func<ITEM, TKey2> predicate)': repeated,
  '[Not]BeInAscendingOrder()': ordered(1),
  '[Not]BeInDescendingOrder()': ordered(-1),
  '[Not]BeInAscendingOrder<TSelector>(Func<ITEM, TSelector> propertyExpression)': ordered(1),
  '[Not]BeInDescendingOrder<TSelector>(Func<ITEM, TSelector> propertyExpression)': ordered(-1),
  'ContainInOrder(params ITEM[] expected)': inOrder,
  'ContainInOrder(IEnumerable<ITEM> expected)': inOrder,
  '[Not]BeSubsetOf(IEnumerable<ITEM> expectedSuperset)': (items: Value[], superset: Value) => {
    const all = listOf(superset);
    return none(items.filter((item) => !has(all, item)));
  },
  '[Not]IntersectWith(IEnumerable<ITEM> otherCollection)': (items: Value[], other: Value) =>
    listOf(other).some((one) => has(items, one)),
  'StartWith(ITEM element)': (items: Value[], first: Value) => sameItems(items.slice(0, 1), [first]),
  'EndWith(ITEM element)': (items: Value[], last: Value) => sameItems(items.slice(-1), [last]),
  'StartWith(IEnumerable<ITEM> expectation)': (items: Value[], start: Value) =>
    sameItems(items.slice(0, listOf(start).length), listOf(start)),
  'EndWith(IEnumerable<ITEM> expectation)': (items: Value[], end: Value) =>
    sameItems(items.slice(Math.max(items.length - listOf(end).length, 0)), listOf(end)),
  'ITEM HaveElementAt(int index, ITEM element)': (items: Value[], index: number, expected: Value) =>
    index in items && sameValue(items[index] ?? null, expected) && found([items[index] ?? null]),
  'NotEqual(IEnumerable<ITEM> unexpected)': (items: Value[], other: Value) => !sameItems(items, listOf(other)),
});

const notACollection: Miss = {
  isFinal: true,
  hint: 'A JToken is checked as a collection. To check a single value, cast it first, as in (string)token.',
};

/** The packages see a JSON scalar as an empty collection, on which `BeEmpty` or `NotContain` could not fail. */
function onItems(checks: Checks): Checks {
  const wrapped: Checks = {};
  for (const [key, check] of Object.entries(checks)) {
    wrapped[key] = function (subject: Value, ...args: never[]) {
      if (subject instanceof ValueToken) return notACollection;
      return check.call(this, itemsOf(subject) as never, ...args);
    };
  }
  return wrapped;
}

const sequenceChecks = (): Checks => ({
  ...referenceChecks(),
  'ITEM [Not]Contain(ITEM expected)': (subject: Value, expected: Value) => {
    if (subject instanceof ValueToken) return notACollection;
    return subject instanceof CsSet
      ? subject.table.has(expected) && found([expected])
      : found(itemsOf(subject).filter(equalTo(expected)));
  },
  ...onItems(itemChecks()),
  '?[Not]BeNullOrEmpty()': (subject: Value) =>
    subject instanceof ValueToken ? notACollection : subject === null || itemsOf(subject).length === 0,
});

const collectionChecks = (): Checks => ({
  ...sequenceChecks(),
  ...equivalenceChecks('IEnumerable<TExpectation>'),
  '?Equal(params ITEM[] elements)': equal,
  '?Equal(IEnumerable<ITEM> expected)': equal,
});

const stringsChecks = (): Checks => ({
  ...collectionChecks(),
  '?BeEquivalentTo(params string[] expectation)'(subject: Value, expected: Value[]) {
    return differences(this, subject, arrayOf(types.string, expected), undefined, true);
  },
  'string [Not]ContainMatch(string wildcardPattern)': (subject: Value, pattern: string) =>
    found(itemsOf(subject).filter((item) => typeof item === 'string' && fitsWildcards(item, pattern))),
});

function valueAt(pairs: Value, key: Value): Value | undefined {
  return isDictionary(pairs) ? lookUp(pairs, key) : entriesOf(pairs).find(([own]) => equals(own, key))?.[1];
}

const valuesOf = (pairs: Value): Value[] => entriesOf(pairs).map(([, value]) => value);
const hasKey = (pairs: Value) => (key: Value) => valueAt(pairs, key) !== undefined;
const hasKeys = (pairs: Value, keys: Many): boolean => filled(keys).every(hasKey(pairs));
const lacksKeys = (pairs: Value, keys: Many): boolean => !filled(keys).some(hasKey(pairs));
const hasValues = (pairs: Value, values: Many): boolean => filled(values).every((one) => has(valuesOf(pairs), one));

function entry(pairs: Value, key: Value, expected: Value): Verdict {
  const own = valueAt(pairs, key);
  return own !== undefined && (sameValue(own, expected) || { path: `[${show(key)}]`, ...unequal(own, expected) });
}

const dictionaryChecks = (): Checks => ({
  ...sequenceChecks(),
  ...equivalenceChecks('TExpectation'),
  'TValue [Not]ContainKey(TKey expected)'(pairs: Value, key: Value) {
    const value = valueAt(pairs, key);
    return value === undefined
      ? { actual: `the keys ${showItems(entriesOf(pairs).map(([own]) => own))}` }
      : found([value]);
  },
  'ContainKeys(params TKey[] expected)': hasKeys,
  'ContainKeys(IEnumerable<TKey> expected)': hasKeys,
  'NotContainKeys(params TKey[] unexpected)': lacksKeys,
  'NotContainKeys(IEnumerable<TKey> unexpected)': lacksKeys,
  'TValue [Not]ContainValue(TValue expected)': (pairs: Value, value: Value) =>
    found(valuesOf(pairs).filter(equalTo(value))),
  'ContainValues(params TValue[] expected)': hasValues,
  'ContainValues(IEnumerable<TValue> expected)': hasValues,
  '[Not]Contain(TKey key, TValue value)': entry,
  'ITEM [Not]Contain(ITEM expected)': (pairs: Value, pair: Value) => entry(pairs, ...partsOf(pair)),
  'Equal(IEnumerable<ITEM> expected)': (pairs: Value, other: Value) =>
    entriesOf(pairs).length === entriesOf(other).length &&
    entriesOf(other).every(([key, value]) => entry(pairs, key, value) === true),
  'NotEqual(IEnumerable<ITEM> unexpected)': (pairs: Value, other: Value) =>
    entriesOf(pairs).length !== entriesOf(other).length ||
    entriesOf(other).some(([key, value]) => entry(pairs, key, value) !== true),
});

const pair = 'KeyValuePair<TKey, TValue>';

export const collectionTypes: Type[] = [
  assertionsType('Collections.GenericCollectionAssertions<T>', 'IEnumerable<T>', collectionChecks, { item: 'T' }),
  assertionsType('Collections.StringCollectionAssertions', 'IEnumerable<string>', stringsChecks, { item: 'string' }),
  assertionsType('Collections.GenericDictionaryAssertions<TKey, TValue>', `IEnumerable<${pair}>`, dictionaryChecks, {
    item: pair,
  }),
];
