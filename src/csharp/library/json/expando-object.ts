import { didYouMean } from '../../../text/nearest.js';
import { CsObject, type Ref, type Type, type Value } from '../../runtime/declarations.js';
import { defineType, type TypeTable } from '../../runtime/define.js';
import { exception } from '../../runtime/exceptions.js';
import type { CsTuple } from '../../runtime/objects.js';
import { toText } from '../../runtime/protocols.js';
import type { Rows } from '../../runtime/rows.js';
import { badArgument } from '../../runtime/standard-exceptions.js';
import { types } from '../../runtime/types.js';
import { pairOf } from '../../runtime/values.js';
import { stored } from '../arguments.js';
import { type MemberMaker, NameMap } from './name-map.js';
import { isScalar, type ObjectTree, type Tree } from './text/tree.js';

/** An object whose members are made at run time. */
export class Expando extends CsObject {
  private readonly members: NameMap<Value>;

  constructor(type: Type, ignoresCase = false, source?: ObjectTree, maker?: MemberMaker<Value>) {
    super(type);
    this.members = new NameMap(ignoresCase, source, maker);
  }

  get entries(): [name: string, value: Value][] {
    return this.members.entries;
  }

  get names(): string[] {
    return this.entries.map(([name]) => name);
  }

  get(name: string): Value | undefined {
    return this.members.get(name);
  }

  set(name: string, value: Value): void {
    this.members.set(name, value);
  }

  setAll(entries: [name: string, value: Value][]): this {
    for (const [name, value] of entries) this.set(name, value);
    return this;
  }

  delete(name: string): boolean {
    return this.members.delete(name);
  }

  /** The error for a member that is not there. */
  missing(name: string, exceptionName: string): unknown {
    const names = this.names.length > 0 ? `Its members are: ${this.names.join(', ')}.` : 'It has no members.';
    const thrown = exception(exceptionName, `The object has no member '${name}'. ${names}`);
    thrown.hint = didYouMean(name, this.names);
    return thrown;
  }
}

/** Reads JSON as expandos of `type`, with `other` for all that is no object. It is given itself, for what arrays hold. */
export function expandoReader(
  type: Type,
  ignoresCase: boolean,
  other: (tree: Exclude<Tree, ObjectTree>, read: (tree: Tree) => Value) => Value,
): (tree: Tree) => Value {
  const read = (tree: Tree): Value =>
    tree.kind === 'object' ? new Expando(type, ignoresCase, tree, maker) : other(tree, read);
  const maker: MemberMaker<Value> = { memberFrom: (_, tree) => read(tree), hasIdentity: (tree) => !isScalar(tree) };
  return read;
}

/** Were the dictionary's own properties to answer for these, a check of a missing member could pass. */
const dictionaryProperties = new Set(['Count', 'Keys', 'Values', 'IsReadOnly']);

function add(self: Expando, name: string, value: Value): void {
  if (self.get(name) !== undefined) {
    throw badArgument(`An element with the same key '${name}' already exists in the ExpandoObject.`);
  }
  self.set(name, value);
}

/** What both kinds of expando do: dynamic members, and a dictionary's. */
export function expandoTable(rows: Rows): TypeTable<Expando> {
  return {
    iterate: (self) =>
      self.entries.map(([name, value]) => pairOf(types.KeyValuePair.of(types.string, types.object), name, value)),
    dynamic: {
      first: true,
      get: (self, name) => {
        const value = self.get(name);
        if (value === undefined && dictionaryProperties.has(name)) throw self.missing(name, 'RuntimeBinderException');
        return value;
      },
      set: (self, name, value) => self.set(name, value),
      names: (self) => self.names,
    },
    members: {
      'dynamic this[string key]': {
        get: (self: Expando, name: string) => {
          const value = self.get(name);
          if (value === undefined) throw self.missing(name, 'KeyNotFoundException');
          return value;
        },
        set: (self: Expando, name: string, value: Value) => self.set(name, value),
      },
      'int Count': (self: Expando) => self.entries.length,
      'ICollection<string> Keys': (self: Expando) => self.names,
      'ICollection<object> Values': (self: Expando) => self.entries.map(([, value]) => value),
      'bool ContainsKey(string key)': (self: Expando, name: string) => self.get(name) !== undefined,
      'bool TryGetValue(string key, out object value)': (self: Expando, name: string, out: Ref) =>
        stored(out, self.get(name)),
      'void Add(string key, object value)': add,
      'void Add(KeyValuePair<string, object> item)': (self: Expando, { items: [name = null, value = null] }: CsTuple) =>
        add(self, toText(name), value),
      'bool TryAdd(string key, object value)': (self: Expando, name: string, value: Value) => {
        const isNew = self.get(name) === undefined;
        if (isNew) self.set(name, value);
        return isNew;
      },
      'bool Remove(string key)': (self: Expando, name: string) => self.delete(name),
      'void Clear()': (self: Expando) => self.names.map((name) => self.delete(name)),
      ...rows,
    },
  };
}

export const expandoObjectType = defineType(
  'sealed class System.Dynamic.ExpandoObject : IDictionary<string, object>',
  expandoTable({ 'new()': (type: Type) => new Expando(type) }),
);
