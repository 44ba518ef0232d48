import { CsObject, type Hooks, type Member, type Value } from '../runtime/declarations.js';
import { equals, hashKey, toText } from '../runtime/protocols.js';
import { callMethod, construct, dataMembersOf, getMember } from '../runtime/reflection.js';
import { typeNamed } from '../runtime/registry.js';
import { typeOf } from '../runtime/values.js';

/** The marker among the modifiers of a property that keeps a value rather than computing one. */
export const storedModifier = '<stored>';

/** The marker among the modifiers of a record's copy constructor. */
export const copyModifier = '<copy>';

function stateOf(self: Value): Value[] {
  const type = typeOf(self);
  const holdsState = ({ kind, modifiers }: Member): boolean =>
    kind === 'field' || modifiers.has(storedModifier) || type.has('anonymous');
  return dataMembersOf(type)
    .filter(holdsState)
    .map((member) => getMember(member, self));
}

/** Equality by content, as records, structs and anonymous objects have it. */
export const valueHooks: Hooks = {
  equals: (self, other) => {
    if (!(other instanceof CsObject) || other.type.canonical !== typeOf(self).canonical) return false;
    const theirs = stateOf(other);
    return stateOf(self).every((value, index) => equals(value, theirs[index] ?? null));
  },
  hash: (self) => stateOf(self).map(hashKey).join(),
};

export function recordText(self: Value): string {
  const type = typeOf(self);
  if (type.inherited('PrintMembers').length === 0) return `${type.name} ${memberList(self)}`;
  const builder = construct(typeNamed('StringBuilder'));
  const gap = callMethod(self, 'PrintMembers', builder) ? ' ' : '';
  return `${type.name} { ${toText(builder)}${gap}}`;
}

/** `{ A = 1, B = 2 }`, with the members of base types first. */
export function memberList(self: Value): string {
  const type = typeOf(self);
  const depth = (member: Member): number => type.ancestors.indexOf(member.owner);
  const parts = dataMembersOf(type)
    .filter((member) => member.modifiers.has('public') && member.invoke)
    .sort((left, right) => depth(right) - depth(left))
    .map((member) => `${member.name} = ${toText(getMember(member, self))}`);
  return parts.length > 0 ? `{ ${parts.join(', ')} }` : '{ }';
}
