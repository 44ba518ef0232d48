import type { Span } from '../../model/span.js';
import { didYouMean } from '../../text/nearest.js';
import type { Member, Type, Value } from '../runtime/declarations.js';
import { findMembers, sameParameters } from '../runtime/member.js';
import { getMember } from '../runtime/reflection.js';
import { types } from '../runtime/types.js';
import { typeOf } from '../runtime/values.js';
import { type Code, choose, compute, constant, isDynamic, nullType, pure } from './code.js';
import { convert } from './convert.js';
import { binderException, CompileError } from './errors.js';
import { bareMatch, invocation, type Receiver } from './invocation.js';
import { late, nullReceiver } from './late.js';
import { missingProperty, missingSetter } from './missing-members.js';
import type { Scope } from './scope.js';
import { unknownMember } from './unknown-names.js';

const mostListedMembers = 30;

export function isStatic(member: Member): boolean {
  return member.modifiers.has('static');
}

function isInside(owner: Type, scope: Scope): boolean {
  return scope.block.chain.some((block) => block.owner?.definition === owner.definition);
}

export function isAccessible({ modifiers, owner }: Member, scope: Scope): boolean {
  if (modifiers.has('public') || isInside(owner, scope)) return true;
  return modifiers.has('protected') && scope.block.chain.some((block) => block.owner?.as(owner.definition));
}

/** The members of this name that code in `scope` can use, without those that a derived type replaces. */
export function visibleMembers(type: Type, name: string, scope: Scope, span: Span): Member[] {
  const position = type.labels?.indexOf(name) ?? -1;
  const all = findMembers(type, position < 0 ? name : `Item${position + 1}`);
  const usable = all.filter((member) => isAccessible(member, scope));
  if (all.length > 0 && usable.length === 0) {
    throw new CompileError(
      `'${type}.${name}' is inaccessible due to its protection level.`,
      span,
      "Declare it 'public'.",
    );
  }
  if (usable[0]?.owner === usable.at(-1)?.owner) return usable;
  const replaces = (one: Member, other: Member): boolean =>
    one.owner !== other.owner && one.kind === other.kind && sameParameters(one, other);
  return usable.filter((member, index) => !usable.slice(0, index).some((earlier) => replaces(earlier, member)));
}

export function dataMember(members: Member[]): Member | undefined {
  return members.find((member) => member.kind !== 'method');
}

function checkReceiver(member: Member, receiver: Receiver | undefined, span: Span): void {
  if (isStatic(member) === !receiver) return;
  const title = `'${member.owner}.${member.name}'`;
  throw new CompileError(receiver ? `${title} is static: use it through its type.` : `${title} needs an object.`, span);
}

export function readData(member: Member, receiver: Receiver | undefined, span: Span): Code {
  checkReceiver(member, receiver, span);
  if (member.modifiers.has('const')) return constant(getMember(member, null), member.type);
  return invocation(bareMatch(member), receiver, [], span);
}

export function checkWritable(member: Member, scope: Scope, span: Span, type = member.owner): void {
  const isOwn = isInside(member.owner, scope);
  const constructing = scope.initialising === 'constructor';
  const allowed = {
    none: constructing && isOwn && member.assign !== undefined,
    init: scope.initialising !== undefined,
    private: isOwn || scope.owner?.as(member.owner.definition) !== undefined,
  };
  if (member.setter && !allowed[member.setter]) {
    throw (
      (member.owner.has('script') ? undefined : missingSetter(member, type, span)) ??
      new CompileError(`'${member.owner}.${member.name}' cannot be assigned to here: it is read-only.`, span)
    );
  }
}

export function writeData(member: Member, receiver: Receiver | undefined, value: Code, scope: Scope, span: Span): Code {
  checkReceiver(member, receiver, span);
  checkWritable(member, scope, span, receiver?.code.type);
  return invocation(bareMatch(member), receiver, [], span, convert(value, member.type, span));
}

function missingDynamicMember(self: Value, name: string): unknown {
  const type = typeOf(self);
  const names = type.hooks.dynamic?.names?.(self) ?? [];
  const listed = names.slice(0, mostListedMembers).join(', ') + (names.length > mostListedMembers ? ', ...' : '.');
  const hints = [didYouMean(name, names), names.length > 0 ? `Its members are: ${listed}` : 'It has no members.'];
  return binderException(
    `'${type.fullName}' does not contain a definition for '${name}'`,
    hints.filter(Boolean).join(' '),
  );
}

function requireData(type: Type, name: string, scope: Scope, span: Span): Member {
  if (type === nullType) throw nullReceiver(span);
  const members = visibleMembers(type, name, scope, span);
  const member = dataMember(members);
  if (member) return member;
  if (
    members.length > 0 ||
    scope.program.catalog.library
      .extensionsNamed(name)
      .some(({ parameters }) => type.as(parameters[0]?.type.definition ?? type))
  ) {
    throw (
      missingProperty(type, name, span) ??
      new CompileError(`'${name}' is a method of '${type}', not a property.`, span, `Call it: '${name}()'.`)
    );
  }
  throw unknownMember(type, name, span);
}

/** A member of a `dynamic` value whose type is now known: one that it declares, or one that it holds. */
export function readAtRunTime(target: Code, name: string, scope: Scope, span: Span): Code {
  const { get, first } = target.type.hooks.dynamic ?? {};
  const declared = get && dataMember(visibleMembers(target.type, name, scope, span));
  if (!get || (declared && !first)) return readMember(target, name, scope, span);
  const read = ([self = null]: Value[]): Value => {
    const value = get(self, name);
    if (value === undefined) throw missingDynamicMember(self, name);
    return value;
  };
  const held = compute(types.dynamic, [target], read, span);
  if (!declared) return held;
  const isHeld = pure(types.bool, [target], (self) => get(self, name) !== undefined);
  return choose(isHeld, held, readData(declared, { code: target }, span));
}

/** `target.name`, a field or a property. */
export function readMember(target: Code, name: string, scope: Scope, span: Span): Code {
  if (isDynamic(target))
    return late([target], scope, span, ([code = target]) => readAtRunTime(code, name, scope, span));
  return readData(requireData(target.type, name, scope, span), { code: target }, span);
}

export function writeMember(target: Code, name: string, value: Code, scope: Scope, span: Span): Code {
  if (!isDynamic(target))
    return writeData(requireData(target.type, name, scope, span), { code: target }, value, scope, span);
  return late([target, value], scope, span, ([code = target, assigned = value]) => {
    const { set, first } = code.type.hooks.dynamic ?? {};
    if (!set || (!first && dataMember(findMembers(code.type, name))))
      return writeMember(code, name, assigned, scope, span);
    const store = ([self = null, item = null]: Value[]): Value => {
      set(self, name, item);
      return item;
    };
    return compute(types.dynamic, [code, convert(assigned, types.object, span)], store, span);
  });
}
