// An immutable collection keeps an ordinary one that nothing else can reach, and each change copies it.

import type { Argument, Call, Type, Value } from '../../runtime/declarations.js';
import { defineType } from '../../runtime/define.js';
import { invoke } from '../../runtime/driver.js';
import { toNumber } from '../../runtime/numbers.js';
import { type Delegate, Native } from '../../runtime/objects.js';
import { equals, iterate } from '../../runtime/protocols.js';
import { callMethod, startMember } from '../../runtime/reflection.js';
import { typeNamed } from '../../runtime/registry.js';
import type { Rows } from '../../runtime/rows.js';
import { memberNameOf } from '../../runtime/signature.js';
import { tupleOf, typeOf } from '../../runtime/values.js';
import { checkIndex } from '../arguments.js';
import { equalityOf } from './comparers.js';
import { CsMap, lookUp } from './dictionary.js';
import { CsList, itemsOf } from './items.js';
import { CsSet } from './sets.js';
import { HashTable } from './tables.js';

type Frozen = Native<Value>;

interface Family {
  /** The ordinary collection. */
  inner: 'List' | 'HashSet' | 'Dictionary';
  parameters: string;
  item: string;
  interfaces: string;
  /** Members that the ordinary collection has too. */
  readers: string[];
  /** Members that give a changed copy, each with the change. */
  changers: Record<string, (copy: Value, ...args: Value[]) => unknown>;
}

const calling =
  (name: string) =>
  (copy: Value, ...args: Value[]): Value =>
    callMethod(copy, name, ...args);

function setItem(copy: Value, key: Value = null, value: Value = null): void {
  if (copy instanceof CsMap) copy.table.set(key, value);
  if (copy instanceof CsList) copy.items[checkIndex(toNumber(key), copy.items.length)] = value;
}

function addPair(copy: Value, key: Value = null, value: Value = null): void {
  if (!equals(lookUp(copy, key) ?? copy, value)) callMethod(copy, 'Add', key, value);
}

const list: Family = {
  inner: 'List',
  parameters: 'T',
  item: 'T',
  interfaces: 'IReadOnlyList<T>',
  readers: ['T this[int index]', 'bool Contains(T item)', 'int IndexOf(T item)'],
  changers: {
    'Add(T item)': calling('Add'),
    'AddRange(IEnumerable<T> items)': calling('AddRange'),
    'Insert(int index, T item)': calling('Insert'),
    'Remove(T item)': calling('Remove'),
    'RemoveAt(int index)': calling('RemoveAt'),
    'RemoveAll(Predicate<T> match)': calling('RemoveAll'),
    'SetItem(int index, T item)': setItem,
    'Sort()': calling('Sort'),
  },
};

const set: Family = {
  inner: 'HashSet',
  parameters: 'T',
  item: 'T',
  interfaces: 'IReadOnlySet<T>',
  readers: [
    'bool Contains(T item)',
    ...['SetEquals', 'Overlaps', 'IsSubsetOf', 'IsSupersetOf'].map((name) => `bool ${name}(IEnumerable<T> other)`),
  ],
  changers: {
    'Add(T item)': calling('Add'),
    'Remove(T item)': calling('Remove'),
    ...Object.fromEntries(
      ['Union', 'Except', 'Intersect'].map((name) => [`${name}(IEnumerable<T> other)`, calling(`${name}With`)]),
    ),
  },
};

const dictionary: Family = {
  inner: 'Dictionary',
  parameters: 'TKey, TValue',
  item: 'KeyValuePair<TKey, TValue>',
  interfaces: 'IReadOnlyDictionary<TKey, TValue>',
  readers: [
    'TValue this[TKey key]',
    'bool ContainsKey(TKey key)',
    'bool TryGetValue(TKey key, out TValue value)',
    'IEnumerable<TKey> Keys',
    'IEnumerable<TValue> Values',
  ],
  changers: {
    'Add(TKey key, TValue value)': addPair,
    'SetItem(TKey key, TValue value)': setItem,
    'Remove(TKey key)': calling('Remove'),
  },
};

function freeze({ inner }: Family, type: Type, items: Value[], comparer: Value = null): Frozen {
  const innerType = typeNamed(inner, type.args.length).of(...type.args);
  if (inner === 'List') return new Native(type, new CsList(innerType, items));
  const table = new HashTable(equalityOf(comparer));
  return new Native(
    type,
    inner === 'HashSet' ? new CsSet(innerType, table, items) : new CsMap(innerType, table).addPairs(items),
  );
}

function thaw({ state }: Frozen): Value {
  if (state instanceof CsMap) return new CsMap(state.type, state.table.blank()).addPairs(state.pairs());
  return state instanceof CsSet
    ? new CsSet(state.type, state.table.blank(), itemsOf(state))
    : new CsList(typeOf(state), itemsOf(state));
}

function instanceRows(name: string, family: Family): Rows {
  const count = (self: Frozen): Value => callMethod(self.state, 'Count');
  const rows: Rows = {
    'int Count': count,
    'bool IsEmpty': (self: Frozen) => count(self) === 0,
    [`static ${name} Empty`]: () => [],
  };
  if (name.includes('Array')) rows['int Length'] = count;
  for (const signature of family.readers) {
    rows[signature] = ({ state }: Frozen, ...args: Argument[]) => {
      const member = typeOf(state)
        .members(memberNameOf(signature))
        .find(({ parameters }) => parameters.length === args.length);
      return member && startMember(member, state, args);
    };
  }
  const changers: Family['changers'] = name.startsWith('Frozen')
    ? {}
    : { ...family.changers, 'Clear()': calling('Clear') };
  for (const [signature, change] of Object.entries(changers)) {
    rows[`${name} ${signature}`] = (self: Frozen, ...args: Value[]) => {
      const copy = thaw(self);
      change(copy, ...args);
      return new Native(self.type, copy);
    };
  }
  return rows;
}

function factoryRows(name: string, family: Family): Rows {
  const { parameters, item } = family;
  const result = `static ${name}<${parameters}>`;
  const comparer = family === list ? '' : `, IEqualityComparer<${parameters.split(',')[0]}> comparer = null`;
  function fromItems(this: Call, source: Value | Value[] = [], by: Value = null): Frozen {
    return freeze(family, this.resultType, Array.isArray(source) ? source : itemsOf(source), by);
  }
  function fromKeys(this: Call, source: Value, keyOf: Delegate, itemOf?: Delegate): Frozen {
    const pairs = itemsOf(source).map((each) => tupleOf(invoke(keyOf, each), itemOf ? invoke(itemOf, each) : each));
    return freeze(family, this.resultType, pairs);
  }
  return {
    [`${result} Create<${parameters}>(params ${item}[] items)`]: fromItems,
    [`${result} CreateRange<${parameters}>(IEnumerable<${item}> items)`]: fromItems,
    [`${result} To${name}<${parameters}>(this IEnumerable<${item}> source${comparer})`]: fromItems,
    ...(family === dictionary && {
      [`${result} To${name}<TValue, TKey>(this IEnumerable<TValue> source, Func<TValue, TKey> keySelector)`]: fromKeys,
      [`${result} To${name}<T, TKey, TValue>(this IEnumerable<T> source, Func<T, TKey> keySelector, Func<T, TValue> elementSelector)`]:
        fromKeys,
    }),
  };
}

const families = {
  ImmutableList: list,
  ImmutableArray: list,
  ImmutableHashSet: set,
  ImmutableDictionary: dictionary,
  FrozenSet: set,
  FrozenDictionary: dictionary,
};

export const immutableTypes: Type[] = Object.entries(families).flatMap(([name, family]) => {
  const namespace = `System.Collections.${name.startsWith('Frozen') ? 'Frozen' : 'Immutable'}`;
  const generic = `${name}<${family.parameters}>`;
  return [
    defineType<Frozen>(`sealed class ${namespace}.${generic} : ${family.interfaces}`, {
      iterate: (self) => iterate(self.state),
      collect: (type, items) => freeze(family, type, items),
      members: () => instanceRows(generic, family),
    }),
    defineType(`static class ${namespace}.${name}`, { members: () => factoryRows(name, family) }),
  ];
});
