import type { Call, Ref, Type, Value } from '../../runtime/declarations.js';
import { defineType, extendType, type TypeTable } from '../../runtime/define.js';
import { CsTuple, defaultOf } from '../../runtime/objects.js';
import { compare, equals, hashKey, toText } from '../../runtime/protocols.js';
import type { Rows } from '../../runtime/rows.js';
import { tupleTypes, types } from '../../runtime/types.js';

const itemHooks: TypeTable<CsTuple> = {
  zero: (type) => new CsTuple(type, type.args.map(defaultOf)),
  equals: (self, other) =>
    other instanceof CsTuple &&
    other.type.definition === self.type.definition &&
    self.items.every((item, index) => equals(item, other.items[index] ?? null)),
  hash: (self) => self.items.map(hashKey).join(),
};

function listed(self: CsTuple): string {
  return self.items.map((item) => toText(item)).join(', ');
}

function create(type: Type, ...items: Value[]): CsTuple {
  return new CsTuple(type, items);
}

function createInferred(this: Call, ...items: Value[]): CsTuple {
  return new CsTuple(this.resultType, items);
}

function deconstruct(self: CsTuple, ...targets: Ref[]): void {
  for (const [index, target] of targets.entries()) target.set(self.items[index] ?? null);
}

function itemParameters(type: Type, mode = ''): string {
  return (type.facts.parameters ?? []).map((name, index) => `${mode}${name} item${index + 1}`).join(', ');
}

function tupleRows(type: Type): Rows {
  const rows: Rows = {
    [`new(${itemParameters(type)})`]: create,
    [`void Deconstruct(${itemParameters(type, 'out ')})`]: deconstruct,
    'int CompareTo(object other)': compare,
  };
  for (let index = 0; index < type.arity; index++) {
    const get = (self: CsTuple): Value => self.items[index] ?? null;
    const set = (self: CsTuple, value: Value): unknown => self.items.splice(index, 1, value);
    rows[`T${index + 1} Item${index + 1}`] = type.isValueType ? { get, set } : get;
  }
  return rows;
}

function factoryClass(name: string): Type {
  const signature = (type: Type): string =>
    `static ${name}<${type.facts.parameters}> Create<${type.facts.parameters}>(${itemParameters(type)})`;
  return defineType(`static class System.${name}`, {
    members: () =>
      Object.fromEntries(
        tupleTypes.filter((type) => type.name === name).map((type) => [signature(type), createInferred]),
      ),
  });
}

export const tupleLibrary: Type[] = [
  ...tupleTypes.map((type) =>
    extendType<CsTuple>(type, {
      ...itemHooks,
      format: (self) => `(${listed(self)})`,
      compare: (self, other) =>
        self.items.reduce<number>((order, item, index) => order || compare(item, other.items[index] ?? null), 0),
      members: () => tupleRows(type),
    }),
  ),
  factoryClass('Tuple'),
  factoryClass('ValueTuple'),
  extendType<CsTuple>(types.KeyValuePair, {
    ...itemHooks,
    format: (self) => `[${listed(self)}]`,
    members: {
      'new(TKey key, TValue value)': create,
      'TKey Key': (self: CsTuple) => self.items[0],
      'TValue Value': (self: CsTuple) => self.items[1],
      'void Deconstruct(out TKey key, out TValue value)': deconstruct,
    },
  }),
  defineType('static class System.Collections.Generic.KeyValuePair', {
    members: { 'static KeyValuePair<TKey, TValue> Create<TKey, TValue>(TKey key, TValue value)': createInferred },
  }),
];
