import type { Span } from '../../model/span.js';
import { type Index, rangeOf } from '../library/core/ranges.js';
import type { Outcome, Steps, Type, Value } from '../runtime/declarations.js';
import { CsException, exception, nullReference } from '../runtime/exceptions.js';
import { findMembers } from '../runtime/member.js';
import { toNumber } from '../runtime/numbers.js';
import { defaultOf, Native } from '../runtime/objects.js';
import { toText } from '../runtime/protocols.js';
import { typeNamed } from '../runtime/registry.js';
import { checkSize } from '../runtime/run.js';
import { blockOn } from '../runtime/steps.js';
import { Task } from '../runtime/task.js';
import { nullableOf, types } from '../runtime/types.js';
import { isInstance, typeObject, typeOf } from '../runtime/values.js';
import type { Expression, ExpressionOf } from '../syntax/ast.js';
import { bindAssignment, bindIncrement } from './assignment.js';
import { bindArguments, bindCall, extensionsNamed } from './calls.js';
import {
  adaptable,
  after,
  allOf,
  type Code,
  choose,
  compute,
  constant,
  effect,
  Frame,
  hasType,
  immediate,
  isDynamic,
  notNull,
  retyped,
} from './code.js';
import { bindBraces, bindCollection, bindNewArray } from './collections.js';
import { branching, cast, convert, printable, tryConvert, typed } from './convert.js';
import { bindAnonymous, bindNew, bindTuple, bindWith } from './creation.js';
import { binderException, CompileError, unsupportedAt } from './errors.js';
import { noteConstant } from './flow.js';
import { indexed } from './indexing.js';
import { bindLambda } from './lambdas.js';
import { bindReceiver, meaningOf, valueOfMeaning } from './names.js';
import { checkedPropagation, requireNullable } from './never-null.js';
import { binary, unary, userOperator } from './operators.js';
import { bindCase, partTest } from './patterns.js';
import { resolveType } from './resolve-type.js';
import { hold, nested, noteIrregularFlow, readVariable, type Scope, temporary } from './scope.js';
import { withOutArguments } from './unassigned.js';

function asCondition(code: Code, scope: Scope, span: Span): Code {
  if (code.constant !== undefined) noteIrregularFlow(scope);
  const declared = code.type.has('script') ? userOperator('true', [code], span) : undefined;
  return declared ?? convert(code, types.bool, span);
}

export function bindCondition(node: Expression, scope: Scope): Code {
  const condition = asCondition(bindExpression(node, scope), scope, node.span);
  if (condition.constant !== undefined) noteConstant(node, condition.constant);
  return condition;
}

/** An expression that must have a type of its own. */
export function bindValue(node: Expression, scope: Scope): Code {
  return typed(bindExpression(node, scope), node.span);
}

function defaultValue(type: Type): Code {
  return type.keyword || type.kind !== 'struct'
    ? constant(defaultOf(type), type)
    : immediate(type, () => defaultOf(type));
}

function interpolated({ parts, span }: ExpressionOf<'interpolated'>, scope: Scope): Code {
  const holes: Code[] = [];
  let format = '';
  const pieces = parts.map((part) => {
    if (typeof part === 'string') {
      format += part.replace(/[{}]/g, '$&$&');
      return constant(part);
    }
    const width = part.alignment ? convert(bindExpression(part.alignment, scope), types.int, span) : constant(0);
    const render = ([value = null, size = 0]: Value[]): Value => {
      const [text, columns] = [toText(value, part.format), toNumber(size)];
      checkSize(Math.abs(columns));
      return columns < 0 ? text.padEnd(-columns) : text.padStart(columns);
    };
    const value = printable(bindExpression(part.value, scope), part.value.span);
    format += `{${holes.push(value) - 1}${part.alignment ? `,${width.constant}` : ''}${part.format && `:${part.format}`}}`;
    return value.type === types.string && typeof value.constant === 'string' && !part.alignment
      ? value
      : compute(types.string, [value, width], render, part.value.span);
  });
  const formattable = (): Code => {
    const type = typeNamed('FormattableString');
    return compute(type, holes, (args) => new Native(type, { format, args }));
  };
  if (pieces.every((piece) => piece.constant !== undefined))
    return { ...constant(pieces.map((piece) => piece.constant).join('')), formattable };
  const join = (texts: Value[]): Value => {
    const text = texts.join('');
    checkSize(text.length);
    return text;
  };
  return { ...compute(types.string, pieces, join, span), formattable };
}

function coalesce(left: Code, right: Code, scope: Scope, span: Span): Code {
  requireNullable(left.type, '??', scope, span);
  const setup: Code[] = [];
  const held = hold(scope, left, setup);
  const present = retyped(held, held.type.underlying);
  const candidates = isDynamic(left) || isDynamic(right) ? [types.dynamic] : [present.type, held.type, right.type];
  for (const type of candidates) {
    const [whenPresent, whenNull] = [tryConvert(present, type, span), tryConvert(right, type, span)];
    if (whenPresent && whenNull) return after(setup, choose(notNull(held), whenPresent, whenNull));
  }
  throw new CompileError(
    `Operator '??' cannot be applied to operands of type '${left.type}' and '${right.type}'.`,
    span,
  );
}

/** `&&` and `||`, which a type may give a meaning through its own `&` or `|`, with `true` and `false`. */
function logical({ operator, left, right, span }: ExpressionOf<'binary'>, scope: Scope): Code {
  const first = bindExpression(left, scope);
  const eager = operator.slice(1);
  if (first.type.has('script') && findMembers(first.type, `operator ${eager}`).length > 0) {
    const setup: Code[] = [];
    const held = hold(scope, first, setup);
    const isSettled = userOperator(String(operator === '||'), [held], span);
    if (isSettled)
      return after(setup, choose(isSettled, held, binary(eager, held, bindExpression(right, scope), scope, span)));
  }
  const [test, rest] = [asCondition(first, scope, left.span), bindCondition(right, scope)];
  if (test.constant !== undefined && rest.constant !== undefined)
    return test.constant === (operator === '&&') ? rest : test;
  return operator === '&&' ? allOf([test, rest]) : choose(test, constant(true), rest);
}

function bindBinary(node: ExpressionOf<'binary'>, scope: Scope): Code {
  const { operator, left, right, span } = node;
  if (operator === '&&' || operator === '||') return logical(node, scope);
  if (operator === '??') return coalesce(bindValue(left, scope), bindExpression(right, scope), scope, span);
  return binary(operator, bindExpression(left, scope), bindExpression(right, scope), scope, span);
}

function ifNotNull({ target, rest, span }: ExpressionOf<'ifNotNull'>, scope: Scope): Code {
  const setup: Code[] = [];
  const held = hold(scope, bindValue(target, scope), setup);
  const code = bindExpression(rest, { ...scope, receiver: retyped(held, held.type.underlying) });
  const result = checkedPropagation(held, hasType(code) ? code : typed(code, span), scope, span);
  return after(setup, choose(notNull(held), result, constant(null), nullableOf(result.type)));
}

function* runArms(input: Code, tests: Code[], values: Code[], frame: Frame): Steps {
  const value = yield* input.run(frame);
  for (const [index, test] of tests.entries()) {
    const inner = new Frame(frame, [value]);
    if (yield* test.run(inner)) return yield* (values[index] ?? test).run(inner);
  }
  return null;
}

function switchExpression({ operand, arms, span }: ExpressionOf<'switch'>, scope: Scope): Code {
  const input = bindValue(operand, scope);
  const arm = (bind: (value: Code, inner: Scope) => [Code, Code]): [Code, Code] => {
    const inner = nested(scope);
    return bind(readVariable(inner, temporary(inner, input.type)), inner);
  };
  const unmatched = ([value = null]: Value[]): Value => {
    const detail = value === null ? '' : `\nUnmatched value was ${toText(value)}.`;
    throw exception(
      'SwitchExpressionException',
      `Non-exhaustive switch expression failed to match its input.${detail}`,
    );
  };
  const bound = [
    ...arms.map((each) => arm((value, inner) => [bindCase(value, each, inner), bindExpression(each.value, inner)])),
    arm((value) => [constant(true), adaptable((type) => compute(type, [value], unmatched, span))]),
  ];
  const tests = bound.map(([test]) => test);
  return branching(
    bound.map(([, value]) => value),
    span,
    (values, type) => ({ type, run: (frame) => runArms(input, tests, values, frame) }),
  );
}

/** Throws the value of `thrown`. A bare `throw` keeps the place where the exception began. */
export function throwing(thrown: Code, span: Span, rethrow = false): Code {
  const raise = ([value]: Value[]): Value => {
    if (!(value instanceof CsException)) throw nullReference();
    // A failed assertion keeps its line even through `throw ex`, since that line is what the report is for.
    if (!rethrow && !value.assertion) Object.assign(value, { span: undefined, callers: [] });
    throw value;
  };
  return compute(types.void, [convert(thrown, typeNamed('Exception'), span)], raise, rethrow ? undefined : span);
}

export function awaiting(task: Code, scope: Scope, span: Span): Code {
  if (!scope.routine?.isAsync)
    throw new CompileError("'await' can only be used in an async method or lambda.", span, "Add 'async' before it.");
  if (!isDynamic(task) && !task.type.as(types.Task)) {
    const own = extensionsNamed('GetAwaiter', scope).filter(
      ({ owner }) => owner.has('script') || owner.name === 'Script',
    );
    if (own.length > 0 || findMembers(task.type, 'GetAwaiter').length > 0)
      throw unsupportedAt(`awaiting a '${task.type}', which is no task`, span);
    throw new CompileError(`A value of type '${task.type}' cannot be awaited.`, span);
  }
  const type = isDynamic(task) ? task.type : (task.type.as(types.TaskOf)?.arg() ?? types.void);
  const wait = ([value = null]: Value[]): Outcome => {
    if (value instanceof Task) return blockOn(value);
    // `default(ValueTask)` has completed.
    if (value === null && task.type.name === 'ValueTask') return type === types.void ? null : defaultOf(type);
    throw value === null
      ? nullReference()
      : binderException(`'${typeOf(value)}' does not contain a definition for 'GetAwaiter'`);
  };
  return effect(type, [task], wait, span);
}

function bindRange({ start, end, span }: ExpressionOf<'range'>, scope: Scope): Code {
  const sides = [start, end].map((side) =>
    side ? convert(bindExpression(side, scope), types.Index, span) : constant(null),
  );
  return compute(types.Range, sides, (values) =>
    rangeOf(...values.map((value) => (value ?? undefined) as Index | undefined)),
  );
}

function bindAs({ operand, type, span }: ExpressionOf<'as'>, scope: Scope): Code {
  const target = resolveType(type, scope);
  if (target.isValueType && !target.isNullable)
    throw new CompileError(`'as' needs a type that can be null, which '${target}' cannot.`, span);
  return compute(target, [bindValue(operand, scope)], ([value = null]) => (isInstance(value, target) ? value : null));
}

type Binders = { [Kind in Expression['kind']]: (node: ExpressionOf<Kind>, scope: Scope) => Code };

const named = (node: Expression, scope: Scope): Code => valueOfMeaning(meaningOf(node, scope), scope, node.span);

function misplaced({ kind, span }: Expression): Code {
  throw new CompileError(
    kind === 'base' ? "'base' must be followed by a member." : 'A variable cannot be declared here.',
    span,
  );
}

// Each entry is an arrow, since the modules of the binder import one another.
const binders: Binders = {
  literal: ({ value }) => constant(value),
  interpolated,
  name: named,
  member: named,
  base: misplaced,
  declaration: misplaced,
  call: (node, scope) => withOutArguments(bindCall(node, scope), node.args, scope),
  index: ({ target, args, span }, scope) =>
    indexed(bindReceiver(target, scope), bindArguments(args, scope), scope, span),
  ifNotNull,
  unary: ({ operator, operand, span }, scope) => unary(operator, bindExpression(operand, scope), scope, span),
  increment: (node, scope) => bindIncrement(node, scope),
  binary: bindBinary,
  assign: (node, scope) => bindAssignment(node, scope),
  conditional: ({ condition, whenTrue, whenFalse, span }, scope) => {
    const test = bindCondition(condition, scope);
    const branches = [bindExpression(whenTrue, scope), bindExpression(whenFalse, scope)];
    return branching(branches, span, ([yes = test, no = test], type) =>
      test.constant === undefined ? choose(test, yes, no, type) : test.constant ? yes : no,
    );
  },
  cast: ({ type, operand, span }, scope) =>
    cast(bindExpression(operand, scope), resolveType(type, scope), span, scope.checked),
  as: bindAs,
  is: ({ operand, pattern }, scope) => partTest(bindValue(operand, scope), pattern, scope),
  switch: switchExpression,
  with: (node, scope) => bindWith(node, scope),
  lambda: (node, scope) => bindLambda(node, scope),
  new: (node, scope) => bindNew(node, scope),
  newArray: (node, scope) => bindNewArray(node, scope),
  anonymous: (node, scope) => bindAnonymous(node, scope),
  braces: (node, scope) => bindBraces(node, scope),
  collection: (node, scope) => bindCollection(node, scope),
  tuple: (node, scope) => bindTuple(node, scope),
  default: ({ type }, scope) => (type ? defaultValue(resolveType(type, scope)) : adaptable(defaultValue)),
  typeof: ({ type }, scope) => {
    const value = typeObject(resolveType(type, scope));
    return immediate(types.Type, () => value);
  },
  throw: ({ operand, span }, scope) => {
    const code = throwing(bindExpression(operand, scope), span);
    return adaptable((type) => retyped(code, type));
  },
  await: ({ operand, span }, scope) => awaiting(bindValue(operand, scope), scope, span),
  range: bindRange,
  checked: ({ operand, checked }, scope) => bindExpression(operand, { ...scope, checked }),
};

export function bindExpression(node: Expression, scope: Scope): Code {
  return (binders[node.kind] as (node: Expression, scope: Scope) => Code)(node, scope);
}
