import type { Call, Type, Value } from '../../runtime/declarations.js';
import { defineType } from '../../runtime/define.js';
import { invoke } from '../../runtime/driver.js';
import { type Delegate, defaultOf, Sequence } from '../../runtime/objects.js';
import { iterate } from '../../runtime/protocols.js';
import type { Rows } from '../../runtime/rows.js';
import { types } from '../../runtime/types.js';
import { pairOf, sequenceOf } from '../../runtime/values.js';
import { equalityOf } from '../collections/comparers.js';
import { CsMap } from '../collections/dictionary.js';
import { itemsOf } from '../collections/items.js';
import { CsSet } from '../collections/sets.js';
import { HashTable } from '../collections/tables.js';
import { deferred, extensionRows, type Operators, selectorOf } from './operator.js';

type Groups = HashTable<Value[]>;
type Selector = Delegate | undefined;

class Grouping extends Sequence {
  constructor(
    type: Type,
    readonly key: Value,
    items: Value[],
  ) {
    super(type, () => items);
  }
}

class Lookup extends Sequence {
  constructor(
    type: Type,
    readonly groups: Groups,
  ) {
    super(type, () => groupings(groupingType.of(...type.args), groups));
  }
}

function group(source: Value, comparer: Value, keySelector: Delegate, elementSelector?: Delegate): Groups {
  const groups: Groups = new HashTable(equalityOf(comparer));
  const elementOf = selectorOf(elementSelector);
  for (const item of iterate(source)) {
    const [key, element] = [invoke(keySelector, item), elementOf(item)];
    if (!groups.get(key)?.push(element)) groups.add(key, [element]);
  }
  return groups;
}

function groupings(type: Type, groups: Groups): Value[] {
  return [...groups.entries()].map(({ key, value }) => new Grouping(type, key, value));
}

/** Calls a `(key, items) => result` selector. */
function summarise(resultSelector: Delegate, key: Value, items: Value[]): Value {
  const element = resultSelector.type.args[1]?.args[0] ?? types.object;
  return invoke(
    resultSelector,
    key,
    sequenceOf(element, () => items),
  );
}

function* summaries(groups: Groups, resultSelector: Delegate): Generator<Value> {
  for (const { key, value } of groups.entries()) yield summarise(resultSelector, key, value);
}

/** Each outer item with the inner items of its key. A null key matches nothing. */
function* matches(...[outer, inner, outerKey, innerKey, , comparer]: JoinArguments): Generator<[Value, Value[]]> {
  const groups = group(inner, comparer, innerKey);
  for (const item of iterate(outer)) {
    const key = invoke(outerKey, item);
    yield [item, (key !== null && groups.get(key)) || []];
  }
}

type JoinArguments = [outer: Value, inner: Value, outerKey: Delegate, innerKey: Delegate, result: Delegate, by: Value];

function* join(args: JoinArguments, whenAlone: Value[]): Generator<Value> {
  for (const [item, partners] of matches(...args)) {
    for (const partner of partners.length > 0 ? partners : whenAlone) yield invoke(args[4], item, partner);
  }
}

function* groupJoin(...args: JoinArguments): Generator<Value> {
  for (const [item, partners] of matches(...args)) yield summarise(args[4], item, partners);
}

function keySet(keys: Value[], comparer: Value): HashTable {
  const table = new HashTable(equalityOf(comparer));
  for (const key of keys) table.add(key, null);
  return table;
}

function* keep(source: Value, keySelector: Selector, admits: (key: Value) => boolean): Generator<Value> {
  const keyOf = selectorOf(keySelector);
  for (const item of iterate(source)) if (admits(keyOf(item))) yield item;
}

function* union(sources: Value[], keySelector: Selector, comparer: Value, excluded: Value[] = []): Generator<Value> {
  const seen = keySet(excluded, comparer);
  for (const source of sources) yield* keep(source, keySelector, (key) => seen.add(key, null));
}

const setOperations: Record<string, (first: Value, second: Value, key: Selector, by: Value) => Iterable<Value>> = {
  Union: (first, second, key, by) => union([first, second], key, by),
  Except: (first, second, key, by) => union([first], key, by, itemsOf(second, 'second')),
  Intersect: (first, second, key, by) => {
    const wanted = keySet(itemsOf(second, 'second'), by);
    return keep(first, key, (candidate) => wanted.delete(candidate));
  },
};

const byItem = 'IEqualityComparer<T> comparer = null';
const byKey = 'IEqualityComparer<K> comparer = null';
const keyParameter = 'Func<T, K> keySelector';
const elementParameter = 'Func<T, E> elementSelector';
const joinKeys = 'IEnumerable<U> inner, Func<T, K> outerKeySelector, Func<U, K> innerKeySelector';

function setOperators(): Operators {
  const operators: Operators = {};
  for (const [name, operate] of Object.entries(setOperations)) {
    const second = `IEnumerable<${name === 'Union' ? 'T' : 'K'}> second`;
    operators[`IEnumerable<T> ${name}By<T, K>(${second}, ${keyParameter}, ${byKey})`] = deferred(operate);
    operators[`IEnumerable<T> ${name}<T>(IEnumerable<T> second, ${byItem})`] = deferred(
      (first: Value, other: Value, by: Value) => operate(first, other, undefined, by),
    );
  }
  return operators;
}

/** An operator in two forms, with and without an element selector. `result` has `E` for the element type. */
function withAndWithoutElements(
  result: string,
  name: string,
  make: (type: Type, source: Value, comparer: Value, keySelector: Delegate, elementSelector?: Delegate) => unknown,
): Operators {
  return {
    [`${result.replace(/\bE\b/, 'T')} ${name}<T, K>(${keyParameter}, ${byKey})`](
      this: Call,
      of: Value,
      key: Delegate,
      by: Value,
    ) {
      return make(this.resultType, of, by, key);
    },
    [`${result} ${name}<T, K, E>(${keyParameter}, ${elementParameter}, ${byKey})`](
      this: Call,
      source: Value,
      keySelector: Delegate,
      elementSelector: Delegate,
      by: Value,
    ) {
      return make(this.resultType, source, by, keySelector, elementSelector);
    },
  };
}

function foldByKey(call: Call, open: () => Groups, fold: (items: Value[]) => Value): () => Value[] {
  return () => [...open().entries()].map(({ key, value }) => pairOf(call.resultType.arg(), key, fold(value)));
}

function pairsToDictionary(this: Call, source: Value, comparer: Value): CsMap {
  return new CsMap(this.resultType, new HashTable(equalityOf(comparer))).addPairs(iterate(source));
}

/** The operators that compare keys: sets, groups, joins and dictionaries. */
export function keyedRows(): Rows {
  const ofPairs = { [`Dictionary<K, V> ToDictionary<K, V>(${byKey})`]: pairsToDictionary };
  return {
    ...extensionRows(ofPairs, 'IEnumerable<KeyValuePair<K, V>>'),
    ...extensionRows(ofPairs, 'IEnumerable<(K Key, V Value)>'),
    ...extensionRows({
      ...setOperators(),
      [`IEnumerable<T> Distinct<T>(${byItem})`]: deferred((source: Value, by: Value) => union([source], undefined, by)),
      [`IEnumerable<T> DistinctBy<T, K>(${keyParameter}, ${byKey})`]: deferred(
        (source: Value, key: Delegate, by: Value) => union([source], key, by),
      ),
      [`HashSet<T> ToHashSet<T>(${byItem})`](this: Call, source: Value, by: Value) {
        return new CsSet(this.resultType, keySet(itemsOf(source), by));
      },
      ...withAndWithoutElements('Dictionary<K, E>', 'ToDictionary', (type, source, by, keySelector, valueSelector) => {
        const dictionary = new CsMap(type, new HashTable(equalityOf(by)));
        const valueFor = selectorOf(valueSelector);
        for (const item of iterate(source)) dictionary.add(invoke(keySelector, item), valueFor(item));
        return dictionary;
      }),
      ...withAndWithoutElements('ILookup<K, E>', 'ToLookup', (type, ...args) => new Lookup(type, group(...args))),
      ...withAndWithoutElements(
        'IEnumerable<IGrouping<K, E>>',
        'GroupBy',
        (type, ...args) =>
          () =>
            groupings(type.arg(), group(...args)),
      ),
      [`IEnumerable<R> GroupBy<T, K, R>(${keyParameter}, Func<K, IEnumerable<T>, R> resultSelector, ${byKey})`]:
        deferred((source: Value, key: Delegate, result: Delegate, by: Value) =>
          summaries(group(source, by, key), result),
        ),
      [`IEnumerable<R> GroupBy<T, K, E, R>(${keyParameter}, ${elementParameter}, Func<K, IEnumerable<E>, R> resultSelector, ${byKey})`]:
        deferred((source: Value, key: Delegate, element: Delegate, result: Delegate, by: Value) =>
          summaries(group(source, by, key, element), result),
        ),
      [`IEnumerable<KeyValuePair<K, int>> CountBy<T, K>(${keyParameter}, ${byKey})`](
        this: Call,
        source: Value,
        keySelector: Delegate,
        by: Value,
      ) {
        return foldByKey(
          this,
          () => group(source, by, keySelector),
          (items) => items.length,
        );
      },
      [`IEnumerable<KeyValuePair<K, A>> AggregateBy<T, K, A>(${keyParameter}, A seed, Func<A, T, A> func, ${byKey})`](
        this: Call,
        source: Value,
        keySelector: Delegate,
        seed: Value,
        step: Delegate,
        by: Value,
      ) {
        const fold = (items: Value[]): Value => items.reduce((result, item) => invoke(step, result, item), seed);
        return foldByKey(this, () => group(source, by, keySelector), fold);
      },
      [`IEnumerable<R> Join<T, U, K, R>(${joinKeys}, Func<T, U, R> resultSelector, ${byKey})`]: deferred(
        (...args: JoinArguments) => join(args, []),
      ),
      [`IEnumerable<R> LeftJoin<T, U, K, R>(${joinKeys}, Func<T, U, R> resultSelector, ${byKey})`](
        this: Call,
        ...args: JoinArguments
      ) {
        return () => join(args, [defaultOf(this.typeArguments[1] ?? types.object)]);
      },
      [`IEnumerable<R> GroupJoin<T, U, K, R>(${joinKeys}, Func<T, IEnumerable<U>, R> resultSelector, ${byKey})`]:
        deferred(groupJoin),
    }),
  };
}

const groupingType = defineType('interface System.Linq.IGrouping<out TKey, out TElement> : IEnumerable<TElement>', {
  members: { 'TKey Key': (self: Grouping) => self.key },
});

export const groupTypes: Type[] = [
  groupingType,
  defineType('interface System.Linq.ILookup<TKey, TElement> : IEnumerable<IGrouping<TKey, TElement>>', {
    members: {
      'int Count': (self: Lookup) => self.groups.size,
      'bool Contains(TKey key)': (self: Lookup, key: Value) => self.groups.has(key),
      'IEnumerable<TElement> this[TKey key]': (self: Lookup, key: Value) => self.groups.get(key) ?? [],
    },
  }),
];
