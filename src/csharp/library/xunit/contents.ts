import type { Call, Value } from '../../runtime/declarations.js';
import { Delegate } from '../../runtime/objects.js';
import { packedIn } from '../../runtime/packed-bytes.js';
import { isEnumerable } from '../../runtime/protocols.js';
import { callMethod } from '../../runtime/reflection.js';
import type { Rows } from '../../runtime/rows.js';
import { plain } from '../../runtime/values.js';
import { equalityOf } from '../collections/comparers.js';
import { lookUp } from '../collections/dictionary.js';
import { itemsOf, predicateOf } from '../collections/items.js';
import { CsSet } from '../collections/sets.js';
import { HashTable } from '../collections/tables.js';
import { show, showItems, withType } from './display.js';
import { type Assertion, failure } from './failures.js';
import { isDictionary, keysOf, mixesNumbers, refuseUnrelated, same, samenessOf } from './sameness.js';
import { containsText, lacksText } from './text.js';

type Search = 'Contains' | 'DoesNotContain';

/** The items that an assertion looks at. A JSON scalar has none, and must not pass for an empty collection. */
export function itemsFor(name: Assertion, collection: Value): Value[] {
  const held = plain(collection);
  if (collection === null || (held !== null && isEnumerable(held))) return itemsOf(held);
  throw failure(name, 'Value is not a collection', { expected: 'a collection', actual: withType(collection) });
}

/** `label` is xunit's word for what was searched, and `place` its word in the heading. */
function searchFailure(name: Search, place: string, label: string, wanted: Value, items: Value[]): unknown {
  const isMissing = name === 'Contains';
  const noun = place === 'dictionary' ? 'Key' : 'Item';
  const twin = isMissing ? items.find((item) => show(item) === show(wanted)) : undefined;
  return failure(name, `${noun} ${isMissing ? 'not ' : ''}found in ${place}`, {
    expected: `${isMissing ? 'contains' : 'does not contain'} ${twin === undefined ? show(wanted) : withType(wanted)}`,
    actual: twin === undefined ? showItems(items) : `[${items.map(withType).join(', ')}]`,
    lines: { [label]: showItems(items), [isMissing ? 'Not found' : 'Found']: show(wanted) },
  });
}

function searchKeys(name: Search, key: Value, dictionary: Value): Value | undefined {
  const found = lookUp(dictionary, key);
  if ((found !== undefined) === (name === 'Contains')) return found;
  throw searchFailure(name, 'dictionary', 'Keys', key, keysOf(dictionary));
}

function searchItems(name: Search, wanted: Value, collection: Value, comparer?: Value, mixed = false): void {
  const [part, whole] = [plain(wanted), plain(collection)];
  if (typeof whole === 'string' && typeof part === 'string') {
    (name === 'Contains' ? containsText : lacksText)(part, whole);
    return;
  }
  const items = itemsFor(name, collection);
  const isSet = collection instanceof CsSet && !comparer;
  const matches = samenessOf(comparer, mixed, name === 'DoesNotContain');
  const isFound = (isSet && !mixed && collection.table.has(wanted)) || items.some((item) => matches(wanted, item));
  if (isFound === (name === 'Contains')) return;
  throw searchFailure(name, isSet ? 'set' : 'collection', isSet ? 'Set' : 'Collection', wanted, items);
}

function searchRows(name: Search): Rows {
  const isWanted = name === 'Contains';
  const inItems = (wanted: Value, collection: Value, comparer?: Value): void =>
    searchItems(name, wanted, collection, comparer);
  const inKeys = (key: Value, dictionary: Value): unknown => searchKeys(name, key, dictionary);
  const dictionaries = [
    'IDictionary',
    'IReadOnlyDictionary',
    'Dictionary',
    'ConcurrentDictionary',
    'ReadOnlyDictionary',
  ];
  return {
    [`static void ${name}<T>(T expected, IEnumerable<T> collection)`]: inItems,
    [`static void ${name}<T>(T expected, IEnumerable<T> collection, IEqualityComparer<T> comparer)`]: inItems,
    [`static void ${name}<T>(IEnumerable<T> collection, Predicate<T> filter)`]: (
      collection: Value,
      filter: Delegate,
    ) => {
      const items = itemsFor(name, collection);
      const index = items.findIndex(predicateOf(filter));
      if (index >= 0 === isWanted) return;
      throw failure(name, `Filter ${isWanted ? 'not ' : ''}matched in collection`, {
        expected: `${isWanted ? 'an' : 'no'} item that matches the filter`,
        actual: showItems(items),
        lines: { Collection: showItems(items) },
        remark: isWanted ? undefined : `at index ${index}`,
      });
    },
    ...Object.fromEntries(
      dictionaries.map((type) => [
        `static ${isWanted ? 'V' : 'void'} ${name}<K, V>(K expected, ${type}<K, V> collection)`,
        inKeys,
      ]),
    ),
    // As with `Equal`, this takes what C# would refuse to bind.
    [`static void ${name}(object expected, object collection)`](this: Call, wanted: Value, collection: Value) {
      if (typeof wanted === 'string' && isDictionary(collection)) return inKeys(wanted, collection);
      if (!isWanted && !(typeof plain(wanted) === 'string' && typeof plain(collection) === 'string')) {
        for (const item of itemsFor(name, collection)) refuseUnrelated(name, wanted, item);
      }
      return searchItems(name, wanted, collection, undefined, mixesNumbers(this));
    },
  };
}

function single(collection: Value, wanted?: Value): Value {
  const items = itemsFor('Single', collection);
  const test =
    wanted instanceof Delegate ? predicateOf(wanted) : (item: Value) => wanted === undefined || same(wanted, item);
  const indexes = items.flatMap((item, index) => (test(item) ? [index] : []));
  const [only] = indexes;
  if (only !== undefined && indexes.length === 1) return items[only] ?? null;
  const actual = showItems(items);
  if (wanted === undefined) {
    const state = items.length === 0 ? 'was empty' : `contained ${items.length} items`;
    const lines: Record<string, string> = items.length === 0 ? {} : { Collection: actual };
    throw failure('Single', `The collection ${state}`, { expected: 'exactly one item', actual, lines });
  }
  const state = only === undefined ? 'did not contain any' : `contained ${indexes.length}`;
  throw failure('Single', `The collection ${state} matching items`, {
    expected: `exactly one ${wanted instanceof Delegate ? 'item that matches the predicate' : show(wanted)}`,
    actual,
    lines: {
      Expected: wanted instanceof Delegate ? '(predicate expression)' : show(wanted),
      Collection: actual,
      ...(only !== undefined && { 'Match indices': indexes.join(', ') }),
    },
  });
}

function empty(collection: Value): void {
  const items = itemsFor('Empty', collection);
  if (items.length === 0) return;
  const isText = typeof plain(collection) === 'string';
  const [noun, actual] = isText ? ['String', show(collection)] : ['Collection', showItems(items)];
  throw failure('Empty', `${noun} was not empty`, { expected: 'empty', actual, lines: { [noun]: actual } });
}

function notEmpty(collection: Value): void {
  if ((packedIn(collection) ?? itemsFor('NotEmpty', collection)).length > 0) return;
  throw failure('NotEmpty', 'Collection was empty', { expected: 'not empty', actual: show(collection), lines: {} });
}

function distinct(collection: Value, comparer: Value): void {
  const items = itemsFor('Distinct', collection);
  const seen = new HashTable(equalityOf(comparer));
  const repeated = items.find((item) => !seen.add(comparer ? item : plain(item), null));
  if (repeated === undefined) return;
  throw failure('Distinct', 'Duplicate item found', {
    expected: `${show(repeated)} only once`,
    actual: showItems(items),
    lines: { Collection: showItems(items), Item: show(repeated) },
  });
}

function subsetRow(name: 'Subset' | 'Superset' | 'ProperSubset' | 'ProperSuperset'): Rows {
  const relation = name.replace('Proper', 'proper ').toLowerCase();
  return {
    [`static void ${name}<T>(ISet<T> expected${name.replace('Proper', '')}, ISet<T> actual)`]: (
      of: Value,
      set: Value,
    ) => {
      if (set !== null && callMethod(set, `Is${name}Of`, of) === true) return;
      throw failure(name, `Value is not a ${relation}`, {
        expected: `a ${relation} of ${show(of)}`,
        actual: show(set),
        lines: { Expected: show(of), Actual: show(set) },
      });
    },
  };
}

/** The assertions on what a collection holds. */
export function contentRows(): Rows {
  return {
    ...searchRows('Contains'),
    ...searchRows('DoesNotContain'),
    ...subsetRow('Subset'),
    ...subsetRow('Superset'),
    ...subsetRow('ProperSubset'),
    ...subsetRow('ProperSuperset'),
    'static void Empty(IEnumerable collection)': empty,
    'static void NotEmpty(IEnumerable collection)': notEmpty,
    'static object Single(IEnumerable collection)': single,
    'static void Single(IEnumerable collection, object expected)': single,
    'static T Single<T>(IEnumerable<T> collection)': single,
    'static T Single<T>(IEnumerable<T> collection, Predicate<T> predicate)': single,
    'static void Distinct<T>(IEnumerable<T> collection, IEqualityComparer<T> comparer = null)': distinct,
  };
}
