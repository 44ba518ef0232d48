import { cached } from '../../model/maps.js';
import { CsObject, type Member, type Type, type TypeSource, type Value } from '../runtime/declarations.js';
import { createType } from '../runtime/type.js';
import { types } from '../runtime/types.js';
import { memberList, valueHooks } from './records.js';
import type { Program } from './scope.js';

function property(owner: Type, name: string, type: Type): Member {
  return {
    kind: 'property',
    name,
    owner,
    type,
    modifiers: new Set(['public']),
    typeParameters: [],
    parameters: [],
    setter: 'init',
    invoke: (self) => (self instanceof CsObject ? (self.fields?.get(name) ?? null) : null),
    assign: (self, [value]) => {
      if (self instanceof CsObject) self.fields?.set(name, value as Value);
      return null;
    },
  };
}

export function anonymousObject(type: Type, values: Value[]): CsObject {
  const created = new CsObject(type);
  created.fields = new Map(type.memberNames.map((name, index) => [name, values[index] ?? null]));
  return created;
}

function constructorOf(owner: Type, members: [string, Type][]): Member {
  const parameters = members.map(([name, type]) => ({ name, type }));
  const invoke: Member['invoke'] = (_, args) => anonymousObject(owner, args as Value[]);
  return {
    kind: 'constructor',
    name: 'new',
    owner,
    type: owner,
    modifiers: new Set(['public']),
    typeParameters: [],
    parameters,
    invoke,
  };
}

/** Within a script, anonymous objects with the same members in the same order share a type. */
export function anonymousType(members: [string, Type][], { anonymousTypes }: Program): Type {
  const key = members.map(([name, type]) => `${name}:${type.id}`).join();
  const source: TypeSource = {
    supertypes: () => [types.object],
    members: (owner, wanted) =>
      wanted === 'new'
        ? [constructorOf(owner, members)]
        : members.filter(([name]) => name === wanted).map(([name, type]) => property(owner, name, type)),
    memberNames: () => members.map(([name]) => name),
    hooks: () => ({ ...valueHooks, format: memberList }),
  };
  const name = `<>f__AnonymousType${anonymousTypes.size}`;
  return cached(anonymousTypes, key, () =>
    createType({ kind: 'class', name, container: '', traits: ['script', 'anonymous'], source }),
  );
}
