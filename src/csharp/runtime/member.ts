import type { Call, Member, Type } from './declarations.js';
import { sameType, substitute } from './type.js';

/** Members of this name in `type` and all that it inherits, nearest first. */
export function findMembers(type: Type, name: string): Member[] {
  return type.inherited(name);
}

export function sameParameters(left: Member, right: Member): boolean {
  if (left.parameters.length !== right.parameters.length) return false;
  if (left.typeParameters.length !== right.typeParameters.length) return false;
  return left.parameters.every((parameter, index) => {
    const other = right.parameters[index]?.type ?? parameter.type;
    return sameType(parameter.type, substitute(other, right.typeParameters, left.typeParameters));
  });
}

const implementations = new WeakMap<Member, WeakMap<Type, Member>>();

/** The member that runs when `member` is called on a value whose type at run time is `type`. */
export function implementationOf(member: Member, type: Type): Member {
  if (type === member.owner) return member;
  const known = implementations.get(member) ?? new WeakMap<Type, Member>();
  const found = known.get(type) ?? findImplementation(member, type);
  implementations.set(member, known.set(type, found));
  return found;
}

/** The class whose members implement an interface: the nearest that lists it, whatever classes below it declare. */
function implementer(type: Type, contract: Type): Type {
  const lists = (one: Type): boolean =>
    one.supertypes.some((above) => above.kind === 'interface' && above.is(contract));
  return (type.has('script') && type.ancestors.find((one) => one.kind !== 'interface' && lists(one))) || type;
}

function candidatesFor(member: Member, type: Type): Member[] {
  const { owner, name } = member;
  if (owner.kind === 'interface') {
    const from = implementer(type, owner);
    return [...findMembers(from, `${owner.name}.${name}`), ...findMembers(from, name)];
  }
  const all = findMembers(type, name);
  const isNew = (other: Member): boolean =>
    other.owner !== owner && other.owner.has('script') && !other.modifiers.has('override');
  // The overrides below a `new virtual` member belong to that one.
  const cut = all.findLastIndex(
    (other) => isNew(other) && other.modifiers.has('virtual') && other.owner.is(owner) && sameParameters(other, member),
  );
  return all.slice(cut + 1).filter((other) => !isNew(other));
}

function findImplementation(member: Member, type: Type): Member {
  const ofInterface = member.owner.kind === 'interface';
  if (!ofInterface && !['virtual', 'abstract', 'override'].some((word) => member.modifiers.has(word))) return member;
  const candidates = candidatesFor(member, type).filter(
    (candidate) =>
      (candidate.invoke || candidate.assign || (ofInterface && candidate.modifiers.has('abstract'))) &&
      !candidate.modifiers.has('static') &&
      (candidate.kind === 'method') === (member.kind === 'method'),
  );
  const fitting = candidates.filter((candidate) => sameParameters(candidate, member));
  // A class may implement `ISource<int>` and `ISource<string>`, whose members differ only in their results.
  const exact =
    (ofInterface && type.has('script') && fitting.find((candidate) => candidate.type.is(member.type))) || fitting[0];
  // Variance and non-generic interfaces give the same member other parameter types.
  const found =
    exact ??
    (member.invoke
      ? undefined
      : candidates.find((candidate) => candidate.parameters.length === member.parameters.length));
  return found && ofInterface && found.owner.kind !== 'interface' ? implementationOf(found, type) : (found ?? member);
}

/** The call facts for a member that library code calls by itself. */
export function plainCall(member: Member): Call {
  const argumentTypes = member.parameters.map((parameter) => parameter.type);
  return { typeArguments: [], argumentTypes, resultType: member.type, owner: member.owner, span: undefined };
}
