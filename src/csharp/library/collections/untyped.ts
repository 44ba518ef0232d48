// The collections from before generics, and the same view of the generic ones.

import type { Ref, Type, Value } from '../../runtime/declarations.js';
import { defineType, extendType } from '../../runtime/define.js';
import { CsTuple, Native } from '../../runtime/objects.js';
import { iterate } from '../../runtime/protocols.js';
import { callMethod } from '../../runtime/reflection.js';
import { typeNamed } from '../../runtime/registry.js';
import type { Rows } from '../../runtime/rows.js';
import { memberNameOf } from '../../runtime/signature.js';
import { types } from '../../runtime/types.js';
import { notNull } from '../arguments.js';
import { enumeratorOf } from '../core/interfaces.js';
import { type CsMap, dictionaryOf, lookUp, partsOf } from './dictionary.js';
import { CsList, equalTo, itemsOf } from './items.js';

const entryType = defineType('struct System.Collections.DictionaryEntry', {
  members: {
    'object Key': (self: CsTuple) => self.items[0],
    'object Value': (self: CsTuple) => self.items[1],
    'void Deconstruct(out object key, out object value)': ({ items }: CsTuple, key: Ref, value: Ref) => {
      key.set(items[0] ?? null);
      value.set(items[1] ?? null);
    },
  },
});

function* entriesIn(pairs: Iterable<Value>): Generator<Value> {
  for (const pair of pairs) yield new CsTuple(entryType, partsOf(pair));
}

type Untyped = Native<CsMap>;

function hashtableOf(type: Type, entries: [Value, Value][] = []): Untyped {
  return new Native(type, dictionaryOf(types.object, types.object, entries));
}

const mapIn = (self: Value): Value => (self instanceof Native && self.type === hashtableType ? self.state : self);
const forward =
  (name: string) =>
  (self: Value, ...args: Value[]): Value =>
    callMethod(mapIn(self), name, ...args);

const hashtableType: Type = defineType<Untyped>('class System.Collections.Hashtable : IDictionary', {
  iterate: (self) => entriesIn(self.state.pairs()),
  members: {
    'new()': hashtableOf,
    'int Count': forward('Count'),
    'object this[object key]': {
      get: (self: Untyped, key: Value) => self.state.find(key)?.value,
      set: (self: Untyped, key: Value, value: Value) => self.state.table.set(notNull(key, 'key'), value),
    },
    'bool ContainsKey(object key)': forward('ContainsKey'),
    'bool ContainsValue(object value)': forward('ContainsValue'),
  },
});

/** Rows that pass the call on to the generic member of the same name. */
function forwardingRows(...signatures: string[]): Rows {
  return Object.fromEntries(signatures.map((signature) => [signature, forward(memberNameOf(signature))]));
}

extendType(typeNamed('System.Collections.IDictionary'), {
  members: {
    ...forwardingRows(
      'ICollection Keys',
      'ICollection Values',
      'void Add(object key, object value)',
      'void Remove(object key)',
      'void Clear()',
    ),
    'bool Contains(object key)': (self: Value, key: Value) => lookUp(mapIn(self), key) !== undefined,
    'IEnumerator GetEnumerator()': (self: Value) => enumeratorOf(types.object, entriesIn(iterate(mapIn(self)))),
  },
});

extendType(typeNamed('System.Collections.IList'), {
  members: {
    ...forwardingRows(
      'void Insert(int index, object value)',
      'void Remove(object value)',
      'void RemoveAt(int index)',
      'void Clear()',
    ),
    'int Add(object value)': (self: CsList, value: Value) => self.edit(1).push(value) - 1,
    'bool Contains(object value)': (self: Value, value: Value) => itemsOf(self).some(equalTo(value)),
    'int IndexOf(object value)': (self: Value, value: Value) => itemsOf(self).findIndex(equalTo(value)),
  },
});

extendType(typeNamed('Environment'), {
  members: {
    'static IDictionary GetEnvironmentVariables()': () =>
      hashtableOf(
        hashtableType,
        Object.entries(process.env).map(([name, value = '']) => [name, value]),
      ),
  },
});

export const untypedCollectionTypes: Type[] = [
  entryType,
  hashtableType,
  defineType('class System.Collections.ArrayList : List<object>', {
    members: {
      'new()': (type: Type) => new CsList(type, []),
      'new(ICollection c)': (type: Type, source: Value) => new CsList(type, itemsOf(source)),
      'int Add(object value)': (self: CsList, value: Value) => self.edit(1).push(value) - 1,
    },
  }),
];
