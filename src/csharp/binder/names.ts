import type { Span } from '../../model/span.js';
import type { Member, Type } from '../runtime/declarations.js';
import { findMembers } from '../runtime/member.js';
import { Native } from '../runtime/objects.js';
import { isType } from '../runtime/type.js';
import { types } from '../runtime/types.js';
import { type Expression, type ExpressionOf, receiverName } from '../syntax/ast.js';
import { extensionsNamed, type MethodGroup } from './calls.js';
import { type Code, copied, immediate, isDynamic, retyped } from './code.js';
import { cast, typed } from './convert.js';
import { CompileError, unsupportedAt } from './errors.js';
import { bindExpression } from './expressions.js';
import type { Receiver } from './invocation.js';
import { dataMember, isAccessible, isStatic, readData, readMember, visibleMembers } from './members.js';
import { groupAsValue } from './method-groups.js';
import { missingProperty } from './missing-members.js';
import {
  type Container,
  findContainer,
  findNestedType,
  inside,
  resolveTypes,
  unknownSimpleName,
} from './resolve-type.js';
import { type Block, frameAt, readVariable, type Scope, type Variable } from './scope.js';
import { readAssigned, unassignedError } from './unassigned.js';
import { unknownMember } from './unknown-names.js';

/** What a name, or a dotted name, stands for. */
type Meaning =
  | { is: 'value'; code: Code }
  | { is: 'variable'; variable: Variable }
  | { is: 'container'; container: Container }
  | { is: 'data'; member: Member; receiver: Receiver | undefined }
  | { is: 'undeclared'; target: Code; name: string }
  | { is: 'methods'; group: MethodGroup };

/** The hidden field in which a class keeps a parameter of its primary constructor. */
export function capturedName(parameter: string): string {
  return `<${parameter}>`;
}

function selfOf(scope: Scope): Code | undefined {
  const variable = scope.block.chain.find((block) => block.variables.has('this'))?.variables.get('this');
  return variable && readVariable(scope, variable);
}

function ofMembers(members: Member[], group: Omit<MethodGroup, 'members'>, called: boolean): Meaning {
  const methods = members.filter((member) => member.kind === 'method');
  const member = called && methods.length > 0 ? undefined : dataMember(members);
  if (!member) return { is: 'methods', group: { ...group, members: methods } };
  return { is: 'data', member, receiver: group.implicit && isStatic(member) ? undefined : group.receiver };
}

/** A local function's receiver is the frame of the block that declares it. */
function closureOf(block: Block, scope: Scope): Receiver {
  const hops = scope.block.depth - block.depth;
  return { code: immediate(types.object, (frame) => new Native(types.object, frameAt(frame, hops))), direct: true };
}

function membersOfOwner(owner: Type, name: string, scope: Scope): Member[] {
  const declared = findMembers(owner, name).filter((member) => isAccessible(member, scope));
  return declared.length > 0 ? declared : owner.members(capturedName(name));
}

/** `Assert.Equals(1, 2)` would compare and drop the answer, which is why xunit forbids it. */
function refuseAsAssertion(name: string, span: Span): void {
  if (name !== 'Equals' && name !== 'ReferenceEquals') return;
  throw new CompileError(
    `'${name}' checks nothing.`,
    span,
    `Use an assertion such as 'Equal', or write 'object.${name}' to compare.`,
  );
}

function importedMembers(staticImports: Type[], name: string): Member[] {
  const members: Member[] = [];
  for (const type of staticImports) members.push(...findMembers(type, name));
  return members.filter(isStatic);
}

function isCallable(type: Type): boolean {
  return type.kind === 'delegate' || type === types.dynamic;
}

function meaningOfName(node: ExpressionOf<'name'>, scope: Scope, called: boolean): Meaning {
  const { name, span } = node;
  if (name === receiverName && scope.receiver) return { is: 'value', code: scope.receiver };
  const typeArguments = resolveTypes(node.typeArguments, scope);
  const group = { name, span, typeArguments, implicit: true };
  const { staticImports } = scope.program.catalog;
  for (const block of scope.block.chain) {
    const variable = typeArguments.length === 0 ? block.variables.get(name) : undefined;
    if (variable && (!called || isCallable(variable.type))) return { is: 'variable', variable };
    const local = block.members.get(name);
    if (local) return ofMembers(local, { ...group, receiver: closureOf(block, scope) }, called);
    const members = block.owner ? membersOfOwner(block.owner, name, scope) : [];
    if (members.length === 0) continue;
    const self = block.owner === scope.owner ? selfOf(scope) : undefined;
    return ofMembers(members, { ...group, receiver: self && { code: self } }, called);
  }
  refuseAsAssertion(name, span);
  const container = called ? undefined : findContainer(name, typeArguments, span, scope);
  const isOwnType = isType(container) && container.has('script');
  const members = isOwnType ? [] : importedMembers(staticImports, name);
  const prefersType = container && !dataMember(members);
  if (members.length > 0 && !prefersType) return ofMembers(members, { ...group, receiver: undefined }, called);
  if (container) return { is: 'container', container };

  if (name === 'field' && scope.owner) throw unsupportedAt("the 'field' keyword of C# 14", span, 'Declare a field.');
  if (name === 'this') throw new CompileError("There is no 'this' here.", span);
  if (called && scope.block.chain.some((block) => block.variables.has(name)))
    throw new CompileError(`'${name}' is not a method.`, span);
  const known = scope.block.chain.flatMap((block) => [
    ...block.variables.keys(),
    ...block.members.keys(),
    ...(block.owner?.memberNames ?? []),
  ]);
  throw unknownSimpleName(name, span, scope, [...known, ...staticImports.flatMap((type) => type.memberNames)]);
}

export function bindReceiver(node: Expression, scope: Scope): Receiver {
  if (node.kind !== 'base') return { code: typed(bindExpression(node, scope), node.span) };
  const self = selfOf(scope);
  if (!self?.type.base) throw new CompileError("There is no 'base' here.", node.span);
  return { code: retyped(self, self.type.base), direct: true };
}

/** In `Status.Active`, `Status` may be both a property and its type; the member's kind then decides. */
function targetOf(node: ExpressionOf<'member'>, scope: Scope): Container | Receiver {
  const { target } = node;
  if (target.kind !== 'name' && target.kind !== 'member') return bindReceiver(target, scope);
  const meaning = meaningOf(target, scope);
  if (meaning.is === 'container') return meaning.container;
  const type =
    meaning.is === 'data' ? meaning.member.type : meaning.is === 'variable' ? meaning.variable.type : undefined;
  if (target.kind === 'name' && type?.underlying.name === target.name) {
    const members = findMembers(type.underlying, node.name);
    if (members.length > 0 && members.every(isStatic)) return type.underlying;
  }
  return { code: typed(valueOfMeaning(meaning, scope, target.span, node.name), target.span) };
}

function meaningOfMember(node: ExpressionOf<'member'>, scope: Scope, called: boolean): Meaning {
  const { name, span } = node;
  const target = targetOf(node, scope);
  const typeArguments = resolveTypes(node.typeArguments, scope);
  if (typeof target === 'string')
    return { is: 'container', container: inside(target, name, typeArguments, span, scope) };
  if (isType(target)) {
    const members = visibleMembers(target, name, scope, span);
    if (target.name === 'Assert') refuseAsAssertion(name, span);
    if (members.length > 0)
      return ofMembers(members, { name, span, typeArguments, receiver: undefined, owner: target }, called);
    const container = findNestedType(target, name, typeArguments, scope);
    if (container) return { is: 'container', container };
    throw unknownMember(target, name, span);
  }
  const group = { name, span, typeArguments, receiver: target, receiverText: node.targetText };
  if (called) return { is: 'methods', group: { ...group, members: undefined } };
  const members = isDynamic(target.code) ? [] : visibleMembers(target.code.type, name, scope, span);
  if (members.length > 0) return ofMembers(members, group, false);
  const isExtension = !isDynamic(target.code) && extensionsNamed(name, scope).length > 0;
  const property = isExtension && missingProperty(target.code.type, name, span);
  if (property) throw property;
  return isExtension
    ? { is: 'methods', group: { ...group, members: undefined } }
    : { is: 'undeclared', target: target.code, name };
}

export function meaningOf(node: Expression, scope: Scope, called = false): Meaning {
  if (node.kind === 'name') return meaningOfName(node, scope, called);
  if (node.kind === 'member') return meaningOfMember(node, scope, called);
  return { is: 'value', code: bindExpression(node, scope) };
}

/** `member` is the one that is about to be taken from the value. */
export function valueOfMeaning(meaning: Meaning, scope: Scope, span: Span, member?: string): Code {
  switch (meaning.is) {
    case 'value':
      return meaning.code;
    case 'variable':
      if (
        meaning.variable.unassignedIn &&
        meaning.variable.unassignedIn === scope.routine &&
        !scope.routine.hasIrregularFlow
      )
        throw unassignedError(span);
      return readAssigned(meaning.variable, scope, span, member);
    case 'data': {
      const code = readData(meaning.member, meaning.receiver, span);
      if (meaning.member.setter === 'none' && scope.initialising !== 'constructor' && code.type.kind === 'struct')
        return copied(code);
      // Inside an enum's own declaration, its members are plain numbers.
      return scope.owner?.kind === 'enum' && code.type === scope.owner ? cast(code, types.long, span) : code;
    }
    case 'undeclared':
      return readMember(meaning.target, meaning.name, scope, span);
    case 'methods':
      return groupAsValue(meaning.group, scope);
    default:
      throw new CompileError(
        `'${meaning.container}' is a ${typeof meaning.container === 'string' ? 'namespace' : 'type'}, not a value.`,
        span,
      );
  }
}
