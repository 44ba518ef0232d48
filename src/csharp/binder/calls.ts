import type { Fault } from '../../model/fault.js';
import type { Span } from '../../model/span.js';
import { counted } from '../../text/counted.js';
import type { Member, Type } from '../runtime/declarations.js';
import { types } from '../runtime/types.js';
import type { ArgumentNode, ExpressionOf } from '../syntax/ast.js';
import { referenceArgument } from './assignment.js';
import { extensionsIn, isExtension } from './catalog.js';
import { type Code, constant, isDynamic, nullType } from './code.js';
import { typed } from './convert.js';
import { CompileError, unsupportedAt } from './errors.js';
import { bindExpression } from './expressions.js';
import { invocation, type Receiver } from './invocation.js';
import { hasDynamicArgument, lateCall, nullReceiver } from './late.js';
import { dataMember, isStatic, readAtRunTime, readData, visibleMembers } from './members.js';
import { missingMethod, missingOverload } from './missing-members.js';
import { meaningOf, valueOfMeaning } from './names.js';
import { checkQuerySource, checkSequenceArguments } from './not-an-array.js';
import { type Argument, chooseOverload, noOverload, wrongCall } from './overloads.js';
import { asFluent, hasRecord, isCatchAll, recordedExtensions, recordedMembers } from './recorded-signatures.js';
import type { Scope } from './scope.js';
import { unknownMember } from './unknown-names.js';

/** The overloads that a name stands for. */
export interface MethodGroup {
  name: string;
  span: Span;
  typeArguments: Type[];
  receiver: Receiver | undefined;
  /** `undefined` for `receiver.name`, whose methods and extension methods are looked up when it is called. */
  members: Member[] | undefined;
  /** The type in `Type.name`. */
  owner?: Type;
  /** Set when no receiver was written, so that static methods and instance methods both apply. */
  implicit?: boolean;
  caller?: string | undefined;
  receiverText?: string | undefined;
}

export function bindArguments(nodes: ArgumentNode[], scope: Scope): Argument[] {
  return nodes.map(({ name, mode, value, text }) => {
    const passed = mode ? referenceArgument(value, scope) : { code: bindExpression(value, scope) };
    return { ...passed, name, text, span: value.span };
  });
}

/** The script's own extension methods, then the library's. */
function extensionSets(name: string, scope: Scope): Member[][] {
  const top = scope.block.chain.at(-1);
  const classes = [...(top?.types.values() ?? [])].flat().filter((type) => type.has('static') && type.arity === 0);
  const own = [...(top?.members.get(name) ?? []).filter(isExtension), ...extensionsIn(classes, name)];
  return [own, scope.program.catalog.library.extensionsNamed(name)];
}

export function extensionsNamed(name: string, scope: Scope): Member[] {
  return extensionSets(name, scope).flat();
}

function callAmong(members: Member[], group: MethodGroup, args: Argument[], failures: Fault[]): Code | undefined {
  const { receiver, implicit, typeArguments, span, caller } = group;
  const usable = members.filter((member) => (isStatic(member) ? implicit || !receiver : receiver));
  const match = chooseOverload(
    usable,
    args,
    typeArguments,
    failures,
    implicit ? undefined : (receiver?.code.type ?? group.owner),
  );
  return match && invocation({ ...match, caller }, isStatic(match.member) ? undefined : receiver, args, span);
}

/** A tool's own type, such as that of `tp`, whose real overloads we have no record of. */
function isUnrecorded(type: Type): boolean {
  return !type.has('script') && !type.has('anonymous') && type.kind !== 'delegate' && !type.isArray && !hasRecord(type);
}

/** .NET's extension methods of this name, from the namespaces that the script could be using. */
function realExtensions(name: string, { program: { catalog } }: Scope): Member[] {
  return recordedExtensions(name).filter(
    ({ owner: { facts } }) =>
      catalog.library.namespaces.has(asFluent(facts.container)) || catalog.usings.includes(facts.container),
  );
}

function takes({ parameters }: Member, count: number): boolean {
  const written = parameters.filter(({ mode }) => mode !== 'this');
  const required = written.filter(({ mode, fallback }) => mode !== 'params' && !fallback);
  return count >= required.length && (count <= written.length || written.at(-1)?.mode === 'params');
}

function callOnReceiver(
  group: MethodGroup,
  receiver: Receiver,
  args: Argument[],
  scope: Scope,
  wasDynamic: boolean,
): Code {
  const { name, span } = group;
  const { type } = receiver.code;
  const failures: Fault[] = [];
  const members = visibleMembers(type, name, scope, span);
  const methods = members.filter((member) => member.kind === 'method');
  const own = callAmong(methods, group, args, failures);
  if (own) return own;
  const data = dataMember(members);
  if (data && (data.type.kind === 'delegate' || data.type === types.dynamic))
    return callValue(readData(data, receiver, span), args, scope, span);
  // A JSON scalar is also an empty sequence, but `tags[0].Contains("a")` asks about its text: `late` tries that next.
  if (wasDynamic && type.hooks.dynamic?.operand && methods.length === 0) throw unknownMember(type, name, span);
  const extensions = extensionSets(name, scope);
  // As in C#, `dynamic` finds no extension method of a `typed` class. The others are a leniency.
  const offered = extensions.flat();
  if (wasDynamic && methods.length === 0 && offered.length > 0 && offered.every(({ owner }) => owner.has('typed'))) {
    const hint = `Cast the value first, as in '((int)body.id).${name}(...)'.`;
    throw (
      missingMethod(type, name, { args, span, typeArguments: group.typeArguments }) ??
      new CompileError(`'${name}' is an extension method, which C# does not find on a dynamic value.`, span, hint)
    );
  }
  if (wasDynamic && methods.length === 0) checkQuerySource(type, name, offered, args, span);
  const extended = [{ code: receiver.code, isReceiver: true, span, text: group.receiverText }, ...args];
  for (const set of extensions) {
    const code = callAmong(set, { ...group, receiver: undefined }, extended, failures);
    if (code) return code;
  }
  if (type === nullType) throw nullReceiver(span);
  // An expression tree is its delegate here.
  if (name === 'Compile' && type.kind === 'delegate' && args.length === 0) return receiver.code;
  const related = offered.filter(
    ({ parameters: [first] }) => first && (first.type.kind === 'parameter' || type.as(first.type.definition)),
  );
  const candidates = [...methods.filter((member) => !isStatic(member)), ...related];
  const attempt = { args, span, typeArguments: group.typeArguments, known: candidates };
  const missing =
    failures.find(({ kind }) => kind === 'unsupported') ??
    missingMethod(type, name, attempt) ??
    missingOverload(realExtensions(name, scope), { ...attempt, args: extended });
  if (missing) throw missing;
  if (candidates.length > 0) {
    const refusal = wrongCall(name, candidates, args, span, failures);
    // .NET may have the overload, so this must not become an exception that the script can catch.
    const isUnknown = isCatchAll(type) || (wasDynamic && isUnrecorded(type));
    if (isUnknown && !candidates.some((member) => takes(member, args.length))) {
      const what = `an overload of '${type}.${name}' with ${counted(args.length, 'argument')}`;
      throw unsupportedAt(what, span, refusal.details.hint);
    }
    throw refusal;
  }
  if (methods.length > 0) throw new CompileError(`'${type}.${name}' is static: call it through its type.`, span);
  if (data) throw new CompileError(`'${type}.${name}' is not a method.`, span, 'Leave out the parentheses.');
  if (wasDynamic && type.hooks.dynamic?.get)
    return callValue(readAtRunTime(receiver.code, name, scope, span), args, scope, span);
  if (offered.length > 0) throw new CompileError(`'${name}' cannot be called on a value of type '${type}'.`, span);
  throw unknownMember(type, name, span, scope.program.catalog.library.extensionNames);
}

function callNow(group: MethodGroup, args: Argument[], scope: Scope, wasDynamic = false): Code {
  const { members = [], receiver, name, span, typeArguments } = group;
  if (!group.members && receiver) return callOnReceiver(group, receiver, args, scope, wasDynamic);
  const failures: Fault[] = [];
  const code = callAmong(members, group, args, failures);
  if (code) return code;
  const statics = group.owner ? recordedMembers(group.owner, name).filter(isStatic) : [];
  const missing = missingOverload(statics, { args, span, typeArguments, known: members.filter(isStatic) });
  if (missing) throw missing;
  if (!receiver && !members.some(isStatic)) throw new CompileError(`'${name}' needs an object.`, span);
  throw noOverload(name, members, args, span, failures, typeArguments);
}

export function callGroup(group: MethodGroup, args: Argument[], scope: Scope): Code {
  const { receiver, name, span } = group;
  const onDynamic = receiver !== undefined && isDynamic(receiver.code);
  if (!onDynamic && !hasDynamicArgument(args)) return callNow(group, args, scope);
  const candidates =
    onDynamic || !receiver || group.members
      ? group.members
      : [...visibleMembers(receiver.code.type, name, scope, span), ...extensionsNamed(name, scope)];
  if (candidates?.length === 0) return callNow(group, args, scope);
  const givesNothing = candidates?.every((member) => member.type === types.void);
  const build = ([code]: Code[], settled: Argument[]): Code => {
    checkSequenceArguments(name, group.members ?? [], settled, span);
    return callNow({ ...group, receiver: code && { ...receiver, code } }, settled, scope, onDynamic);
  };
  return lateCall(receiver ? [receiver.code] : [], args, scope, span, build, givesNothing ? types.void : types.dynamic);
}

/** `target.name(args)`, for calls that the language itself makes. */
export function callMethod(target: Code, name: string, args: Argument[], scope: Scope, span: Span): Code {
  return callGroup({ name, span, typeArguments: [], receiver: { code: target }, members: undefined }, args, scope);
}

function callValue(callee: Code, args: Argument[], scope: Scope, span: Span): Code {
  if (callee.type.kind !== 'delegate' && !isDynamic(callee))
    throw new CompileError(`A value of type '${callee.type}' cannot be called.`, span);
  return callMethod(callee, 'Invoke', args, scope, span);
}

function nameOf({ args: [argument], span }: ExpressionOf<'call'>, scope: Scope): Code {
  const value = argument?.value;
  if (value?.kind !== 'name' && value?.kind !== 'member') throw new CompileError("'nameof' needs a name.", span);
  if (value.kind === 'name') meaningOf(value, scope);
  return constant(value.name);
}

export function bindCall(node: ExpressionOf<'call'>, scope: Scope): Code {
  const { callee, span } = node;
  if (callee.kind === 'name' && callee.name === 'nameof') return nameOf(node, scope);
  const meaning = meaningOf(callee, scope, true);
  if (meaning.is === 'methods')
    return callGroup({ ...meaning.group, caller: scope.memberName }, bindArguments(node.args, scope), scope);
  return callValue(typed(valueOfMeaning(meaning, scope, span), span), bindArguments(node.args, scope), scope, span);
}
