import type { Fault } from '../../model/fault.js';
import type { Span } from '../../model/span.js';
import { CsObject, type Outcome, type Type, type Value } from '../runtime/declarations.js';
import { nullReference } from '../runtime/exceptions.js';
import { CsTuple, defaultOf } from '../runtime/objects.js';
import { dataMembersOf, startMember } from '../runtime/reflection.js';
import { types } from '../runtime/types.js';
import { cloneOf } from '../runtime/values.js';
import { type ArgumentNode, type Expression, type ExpressionOf, receiverName } from '../syntax/ast.js';
import { memberExpression, nameExpression } from '../syntax/type-names.js';
import { anonymousObject, anonymousType } from './anonymous-types.js';
import { assignTo, inferredType } from './assignment.js';
import { bindArguments, callMethod } from './calls.js';
import { adaptable, after, type Code, compute, effect, hasType, immediate, retyped } from './code.js';
import { convert, tryConvert, typed } from './convert.js';
import { CompileError, unsupportedAt } from './errors.js';
import { bindExpression } from './expressions.js';
import { invocation, type Receiver } from './invocation.js';
import { hasDynamicArgument, lateCall } from './late.js';
import { isAccessible } from './members.js';
import { groupAsValue } from './method-groups.js';
import { missingConstructor } from './missing-members.js';
import { type Argument, chooseOverload, noOverload } from './overloads.js';
import { copyModifier } from './records.js';
import { resolveType, tupleTypeAt } from './resolve-type.js';
import { hold, type Scope } from './scope.js';

/** A call of one of the type's constructors. `receiver` is given when another constructor makes the call. */
export function callConstructor(type: Type, args: Argument[], scope: Scope, span: Span, receiver?: Receiver): Code {
  if (hasDynamicArgument(args)) {
    return lateCall([], args, scope, span, (_, settled) => callConstructor(type, settled, scope, span, receiver), type);
  }
  const failures: Fault[] = [];
  const constructors = type.members('new').filter((member) => isAccessible(member, scope));
  const match = chooseOverload(constructors, args, [], failures);
  const isBlank = type.isValueType && args.length === 0 && match?.member.parameters.length !== 0;
  if (isBlank) return immediate(type, () => defaultOf(type));
  if (match) return invocation(match, receiver, args, span);
  if (constructors.length > 0) throw noOverload(`new ${type}`, constructors, args, span, failures);
  if (type.has('script')) throw new CompileError(`'${type}' has no constructor that can be used here.`, span);
  throw unsupportedAt(`creating a '${type}'`, span);
}

/** The assignments and `Add` calls of `{ Name = 1, [key] = 2, item }` on the object `target`. */
function initialiserSteps(target: Code, items: Expression[], scope: Scope): Code[] {
  const inner: Scope = { ...scope, receiver: target, initialising: scope.initialising ?? 'initialiser' };
  return items.flatMap((item) => {
    const { span } = item;
    if (item.kind !== 'assign' || item.operator) {
      const args = (item.kind === 'braces' ? item.items : [item]).map((value) => ({ value }));
      return callMethod(target, 'Add', bindArguments(args, scope), scope, span);
    }
    const { target: named, value } = item;
    const place =
      named.kind === 'name' ? memberExpression(nameExpression(receiverName, span), named.name, named.span) : named;
    if (value.kind !== 'braces') return assignTo(place, () => bindExpression(value, scope), inner);
    const setup: Code[] = [];
    const existing = hold(scope, bindExpression(place, inner), setup);
    return [...setup, ...initialiserSteps(existing, value.items, scope)];
  });
}

function initialised(created: Code, items: Expression[], scope: Scope): Code {
  if (items.length === 0) return created;
  const setup: Code[] = [];
  const target = hold(scope, created, setup);
  return after([...setup, ...initialiserSteps(target, items, scope)], target);
}

function checkRequired(type: Type, { items, span }: ExpressionOf<'new'>): void {
  const exempt = type
    .members('new')
    .some((member) => member.attributes?.().some(({ name }) => name === 'SetsRequiredMembers'));
  const isSet = (name: string): boolean =>
    items.some((item) => item.kind === 'assign' && item.target.kind === 'name' && item.target.name === name);
  const missing = exempt
    ? undefined
    : dataMembersOf(type).find(({ modifiers, name }) => modifiers.has('required') && !isSet(name));
  if (missing)
    throw new CompileError(`The required member '${type}.${missing.name}' must be set in the initialiser.`, span);
}

/** `new D(f)` also takes a delegate of another type, through its `Invoke`. */
function asFunction(code: Code, scope: Scope, span: Span): Code {
  if (code.type.kind !== 'delegate') return code;
  return groupAsValue(
    { name: 'Invoke', span, typeArguments: [], receiver: { code }, members: code.type.members('Invoke') },
    scope,
  );
}

export function bindNew(node: ExpressionOf<'new'>, scope: Scope): Code {
  const { span } = node;
  const written = node.type && resolveType(node.type, scope);
  const args = bindArguments(node.args, scope);
  const create = (type: Type): Code => {
    if (type.kind === 'delegate' && args[0]) return convert(asFunction(args[0].code, scope, span), type, span);
    if (
      type.kind === 'interface' ||
      type.has('abstract') ||
      type.has('static') ||
      type.isArray ||
      type === types.dynamic
    ) {
      throw (
        missingConstructor(type, args, span) ??
        new CompileError(`Cannot create an instance of '${type}' with 'new'.`, span)
      );
    }
    if (type.has('script')) checkRequired(type, node);
    return initialised(callConstructor(type, args, scope, span), node.items, scope);
  };
  return written ? create(written) : adaptable((target) => retyped(create(target.underlying), target));
}

/** A record may say how it is copied, by a constructor that takes one of its own kind. */
function copyForWith([value]: Value[]): Outcome {
  if (!(value instanceof CsObject)) throw nullReference();
  const { type } = value;
  const own =
    type.kind === 'class' && type.has('record')
      ? type.members('new').find((member) => member.modifiers.has(copyModifier))
      : undefined;
  return own ? startMember(own, null, [value]) : cloneOf(value);
}

export function bindWith({ operand, items, span }: ExpressionOf<'with'>, scope: Scope): Code {
  const source = typed(bindExpression(operand, scope), span);
  const { type } = source;
  if (!type.has('record') && !type.has('anonymous') && type.kind !== 'struct') {
    throw new CompileError(`'with' needs a record or a struct, not '${type}'.`, span);
  }
  return initialised(effect(type, [source], copyForWith, span), items, scope);
}

/** The name that `new { a.Id }` and `(a.Id, b)` give to an element. */
function impliedName({ name, value }: ArgumentNode): string | undefined {
  if (value.kind === 'ifNotNull') return impliedName({ name, value: value.rest });
  return name ?? (value.kind === 'name' || value.kind === 'member' ? value.name : undefined);
}

export function bindAnonymous({ members }: ExpressionOf<'anonymous'>, scope: Scope): Code {
  const bound = members.map((member) => {
    const { span } = member.value;
    const name = impliedName(member);
    if (!name) throw new CompileError("This member of an anonymous object needs a name, as in 'name = value'.", span);
    const code = bindExpression(member.value, scope);
    return { name, code: convert(code, inferredType(code, span), span) };
  });
  const type = anonymousType(
    bound.map(({ name, code }) => [name, code.type]),
    scope.program,
  );
  return compute(
    type,
    bound.map(({ code }) => code),
    (values) => anonymousObject(type, values),
  );
}

export function bindTuple(node: ExpressionOf<'tuple'>, scope: Scope): Code {
  const { span } = node;
  const elements = node.elements.map(({ value }) => bindExpression(value, scope));
  const adapt = (target: Type): Code | undefined => {
    const type = target.underlying;
    if (!type.isTuple || type.args.length !== elements.length) return undefined;
    const converted = elements.flatMap((element, index) => tryConvert(element, type.arg(index), span) ?? []);
    return converted.length === elements.length
      ? compute(target, converted, (items) => new CsTuple(type, items))
      : undefined;
  };
  const labels = node.elements.map(impliedName).map((name) => (name && /^Item\d+$/.test(name) ? undefined : name));
  const natural = elements.every(hasType)
    ? adapt(
        tupleTypeAt(
          elements.map(({ type }) => type),
          labels,
          span,
        ),
      )
    : undefined;
  return natural ? { ...natural, adapt, elements } : adaptable(adapt, { elements });
}
