import type { Argument, Member, Outcome, Type, Value } from './declarations.js';
import { finish } from './driver.js';
import { exception, nullReference } from './exceptions.js';
import { findMembers, implementationOf, plainCall } from './member.js';
import { defaultOf } from './objects.js';
import { badArgument } from './standard-exceptions.js';
import { isInstance, typeOf } from './values.js';

/** Instance properties and fields of any access, in .NET's order: the type's own first, then its bases'. */
export function dataMembersOf(type: Type): Member[] {
  const byName = new Map<string, Member>();
  for (const ancestor of type.ancestors) {
    if (ancestor.kind === 'interface' && type.kind !== 'interface') continue;
    for (const member of ancestor.memberNames.flatMap((name) => ancestor.members(name))) {
      const isData = member.kind === 'property' || member.kind === 'field';
      if (isData && !member.modifiers.has('static') && !byName.has(member.name)) byName.set(member.name, member);
    }
  }
  return [...byName.values()];
}

/** Calls or reads a member with arguments that already have its parameters' types. It may have to wait. */
export function startMember(member: Member, self: Value, args: Argument[] = []): Outcome {
  const target = self === null ? member : implementationOf(member, typeOf(self));
  if (!target.invoke) throw exception('NotSupportedException', `'${typeOf(self)}' has no '${member.name}'.`);
  return target.invoke(self, args, plainCall(target));
}

export function getMember(member: Member, self: Value): Value {
  return finish(startMember(member, self));
}

/** Writes through any setter, private and `init` ones too; `member.setter` says which it has. */
export function setMember(member: Member, self: Value, value: Value): void {
  const target = implementationOf(member, typeOf(self));
  if (!target.assign) throw badArgument('Property set method not found.');
  finish(target.assign(self, [value], plainCall(target)));
}

function accepting(members: Member[], args: Value[]): Member | undefined {
  const fits = members.filter(
    ({ parameters }) =>
      args.length <= parameters.length &&
      parameters.every(({ type, fallback, mode }, index) => {
        const arg = args[index];
        if (arg === undefined) return fallback !== undefined || mode === 'params';
        return arg === null || type.kind === 'parameter' || isInstance(arg, type);
      }),
  );
  return fits.find(({ parameters }) => parameters.length === args.length) ?? fits[0];
}

function withDefaults({ parameters }: Member, args: Value[]): Value[] {
  return parameters.map(({ type, fallback }, index) =>
    index < args.length ? (args[index] ?? null) : (fallback?.(type) ?? type.hooks.collect?.(type, []) ?? null),
  );
}

/** The instance method, property or indexer (`this`) of this name that takes these arguments. */
function findMethod(self: Value, name: string, args: Value[]): Member | undefined {
  const members = findMembers(typeOf(self), name).filter((member) => !member.modifiers.has('static'));
  return accepting(members, args);
}

/** Calls a method, or reads a property or indexer, by name. It may have to wait. */
export function startMethod(self: Value, name: string, ...args: Value[]): Outcome {
  if (self === null) throw nullReference();
  const member = findMethod(self, name, args);
  if (!member) throw exception('MissingMethodException', `Method '${typeOf(self).fullName}.${name}' not found.`);
  return startMember(member, self, withDefaults(member, args));
}

/** `startMethod` for code that cannot pause. */
export function callMethod(self: Value, name: string, ...args: Value[]): Value {
  return finish(startMethod(self, name, ...args));
}

/** `new T(args)`. `type.members('new')` lists the constructors, with their parameters' names. */
export function construct(type: Type, ...args: Value[]): Value {
  const member = accepting(type.members('new'), args);
  if (member) return finish(startMember(member, null, withDefaults(member, args)));
  if (type.isValueType && args.length === 0) return defaultOf(type);
  throw exception('MissingMethodException', `Constructor on type '${type.fullName}' not found.`);
}

/** The items of an enumerator, which is disposed at the end. */
export function* enumerate(enumerator: Value): Generator<Value> {
  try {
    while (callMethod(enumerator, 'MoveNext')) yield callMethod(enumerator, 'Current');
  } finally {
    if (findMethod(enumerator, 'Dispose', [])) callMethod(enumerator, 'Dispose');
  }
}
