import type { Span } from '../../model/span.js';
import type { Argument, Value } from './objects.js';
import type { Outcome } from './steps.js';
import { sameType, substitute, type Type } from './type.js';

export interface Parameter {
  name: string;
  type: Type;
  mode?: 'out' | 'ref' | 'params' | 'this' | undefined;
  /** Present when the parameter is optional. */
  fallback?: ((type: Type) => Value) | undefined;
  attributes?: (() => Attribute[]) | undefined;
  /** What it is when left out, if an attribute such as `CallerLineNumber` takes that from the call. */
  fromCaller?: ((site: CallSite) => Value | undefined) | undefined;
}

export interface CallSite {
  span: Span;
  /** The name of the member that makes the call. */
  caller: string | undefined;
  /** The source text of the argument for a parameter. */
  textOf(position: number): string | undefined;
}

/** What a call site knows. Library rows get it as `this`. */
export interface Call {
  /** The method's own type arguments, written or inferred. */
  typeArguments: readonly Type[];
  /** The static type of each argument before conversion, in parameter order. */
  argumentTypes: readonly Type[];
  /** The declared result, with type arguments filled in. */
  resultType: Type;
  /** The type that declares the member, with its type arguments. */
  owner: Type;
  /** The member's name at the call site. */
  span: Span | undefined;
}

/** An attribute on a script's type or member. `name` has no namespace and no `Attribute` suffix. */
export interface Attribute {
  name: string;
  args: Value[];
  named: Map<string, Value>;
  /** Its class, if the script or the library has it. */
  type(): Type | undefined;
}

/** A member of a library type or of a script's type. Operators are static methods named like `operator +`. */
export interface Member {
  kind: 'method' | 'constructor' | 'property' | 'field' | 'indexer';
  name: string;
  owner: Type;
  /** Such as `static`, `const`, `public`, `override`, `required`. Library members are `public` and `virtual`. */
  modifiers: ReadonlySet<string>;
  typeParameters: readonly Type[];
  parameters: readonly Parameter[];
  type: Type;
  /** Calls it or reads it. An abstract member has none. */
  invoke: ((self: Value, args: Argument[], call: Call) => Outcome) | undefined;
  /** Writes it; the value comes last in `args`. */
  assign?: ((self: Value, args: Argument[], call: Call) => Outcome) | undefined;
  /** Who may write it, when that is not everyone who can see it. */
  setter?: 'none' | 'private' | 'init' | undefined;
  attributes?: (() => Attribute[]) | undefined;
}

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
