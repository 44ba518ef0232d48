import type { Span } from '../../model/span.js';
import { indexOf } from '../library/core/ranges.js';
import { isComparison, numericOperation, type Operation, unaryOperation } from '../runtime/arithmetic.js';
import type { Type, Value } from '../runtime/declarations.js';
import { combineDelegates, removeDelegate } from '../runtime/delegates.js';
import { findMembers } from '../runtime/member.js';
import { toNumber } from '../runtime/numbers.js';
import { equals, toText } from '../runtime/protocols.js';
import { checkSize } from '../runtime/run.js';
import { nullableOf, types } from '../runtime/types.js';
import { deconstruct } from './assignment.js';
import { sameReference } from './boxes.js';
import {
  after,
  allOf,
  type Code,
  choose,
  compute,
  constant,
  hasType,
  isDynamic,
  negation,
  notNull,
  nullType,
  pure,
  retyped,
  untyped,
} from './code.js';
import { isStandardConversion } from './conversions.js';
import { convert, printable, tryConvert, typed } from './convert.js';
import { CompileError } from './errors.js';
import { invocation } from './invocation.js';
import { lateOperator } from './late.js';
import { missingOperator } from './missing-members.js';
import { checkNullComparison } from './never-null.js';
import { chooseOverload } from './overloads.js';
import { hold, type Scope } from './scope.js';

const promotions = [types.int, types.uint, types.long, types.ulong, types.float, types.double, types.decimal];

function isEquality(operator: string): boolean {
  return operator === '==' || operator === '!=';
}

function mayBeNull({ type }: Code): boolean {
  return type.isNullable || type === nullType;
}

/** An operator that one of the operands' types declares. */
export function userOperator(operator: string, operands: Code[], span: Span): Code | undefined {
  const owners = new Set(operands.map(({ type }) => type.underlying).filter((type) => !type.keyword));
  const declared = [...new Set([...owners].flatMap((type) => findMembers(type, `operator ${operator}`)))];
  const args = operands.map((code) => ({ code }));
  const match = declared.length > 0 ? chooseOverload(declared, args, []) : undefined;
  return match && invocation(match, undefined, args, span);
}

export function checkedOperator(operator: string, operands: Code[], scope: Scope, span: Span): Code | undefined {
  return scope.checked ? userOperator(`checked ${operator}`, operands, span) : undefined;
}

/** What an operator gives when one of its nullable operands is null. */
function whenNull(operator: string, left: Value, right: Value): Value {
  if (isEquality(operator)) return (left === right) === (operator === '==');
  return isComparison(operator) ? false : null;
}

function liftedUserOperator(operator: string, left: Code, right: Code, scope: Scope, span: Span): Code | undefined {
  if (![left, right].some(mayBeNull) || ![left, right].some(({ type }) => type.isValueType && !type.underlying.keyword))
    return undefined;
  const setup: Code[] = [];
  const held = [hold(scope, left, setup), hold(scope, right, setup)];
  const other = hasType(left) ? left.type : right.type;
  const code = userOperator(
    operator,
    held.map((operand) => retyped(operand, (hasType(operand) ? operand.type : other).underlying)),
    span,
  );
  if (!code) return undefined;
  const type = isComparison(operator) ? types.bool : nullableOf(code.type);
  return after(
    setup,
    choose(
      allOf(held.map(notNull)),
      code,
      pure(type, held, (a, b) => whenNull(operator, a, b)),
      type,
    ),
  );
}

/** A built-in operator, if both operands convert to the given types or to their nullable forms. */
function builtIn(
  operator: string,
  operands: [Code, Code],
  sides: [Type, Type],
  result: Type,
  operation: Operation | undefined,
  span: Span,
): Code | undefined {
  if (!operation) return undefined;
  const lift = operands.some(mayBeNull) ? nullableOf : (type: Type): Type => type;
  const left = tryConvert(operands[0], lift(sides[0]), span);
  const right = left && tryConvert(operands[1], lift(sides[1]), span);
  if (!left || !right) return undefined;
  const apply: Operation = (a, b) => (a === null || b === null ? whenNull(operator, a, b) : operation(a, b));
  return pure(isComparison(operator) ? types.bool : lift(result), [left, right], apply, span);
}

function numeric(operator: string, left: Code, right: Code, scope: Scope, span: Span): Code | undefined {
  const isShift = /^(<<|>>)/.test(operator);
  for (const type of promotions) {
    const operation = numericOperation(operator, type, scope.checked ?? false);
    const code = builtIn(operator, [left, right], [type, isShift ? types.int : type], type, operation, span);
    if (code) return code;
  }
  return undefined;
}

function onEnums(operator: string, left: Code, right: Code, span: Span): Code | undefined {
  const type = [left, right].map((code) => code.type.underlying).find(({ kind }) => kind === 'enum');
  if (!type) return undefined;
  const attempt = (sides: [Type, Type], result: Type): Code | undefined =>
    builtIn(operator, [left, right], sides, result, numericOperation(operator, result, false), span);
  if (operator === '+') return attempt([type, types.int], type) ?? attempt([types.int, type], type);
  if (operator === '-') return attempt([type, type], types.int) ?? attempt([type, types.int], type);
  return isComparison(operator) || '&|^'.includes(operator) ? attempt([type, type], type) : undefined;
}

const onBooleans = new Map<string, Operation>([
  ['==', (a, b) => a === b],
  ['!=', (a, b) => a !== b],
  ['^', (a, b) => (a === null || b === null ? null : a !== b)],
  ['&', (a, b) => (a === false || b === false ? false : a && b)],
  ['|', (a, b) => (a === true || b === true ? true : a === null ? null : b)],
]);

function boolean(operator: string, left: Code, right: Code, span: Span): Code | undefined {
  const operation = onBooleans.get(operator);
  const type = [left, right].some(mayBeNull) ? nullableOf(types.bool) : types.bool;
  const operands = operation ? [left, right].flatMap((code) => tryConvert(code, type, span) ?? []) : [];
  return operation && operands.length === 2
    ? pure(isEquality(operator) ? types.bool : type, operands, operation)
    : undefined;
}

function concatenation(left: Code, right: Code, span: Span): Code {
  const operands = [left, right].map(
    (code) => (code.type.has('script') && tryConvert(code, types.string, span)) || printable(code, span),
  );
  const join = (a: Value, b: Value): Value => {
    const [start, end] = [toText(a), toText(b)];
    checkSize(start.length + end.length);
    return start + end;
  };
  return pure(types.string, operands, join, span);
}

function onDelegates(operator: string, left: Code, right: Code, span: Span): Code | undefined {
  const type = [left.type, right.type].find(({ kind }) => kind === 'delegate');
  if (!type || (operator !== '+' && operator !== '-')) return undefined;
  const operands = [left, right].map((code) => convert(code, type, span));
  return compute(type, operands, ([a = null, b = null]) =>
    operator === '+' ? combineDelegates(a, b) : removeDelegate(a, b),
  );
}

/** `==` on what is neither a number nor has an operator of its own. */
function sameness(left: Code, right: Code, scope: Scope, span: Span): Code | undefined {
  const operands = [left, right];
  if (operands.some(({ type }) => type === nullType)) return pure(types.bool, operands, (a, b) => a === b);
  const size = left.elements?.length ?? (left.type.isTuple ? left.type.args.length : 0);
  if (size > 0 && (right.elements || right.type.isTuple)) {
    const setup: Code[] = [];
    const [ours = [], theirs = []] = operands.map((code) => deconstruct(code, size, scope, span, setup));
    return after(
      setup,
      allOf(
        ours.map((part, index) => convert(binary('==', part, theirs[index] ?? part, scope, span), types.bool, span)),
      ),
    );
  }
  const related =
    isStandardConversion(left.type, right.type) ||
    isStandardConversion(right.type, left.type) ||
    operands.some(({ type }) => type.kind === 'interface');
  if (related && operands.every(({ type }) => type.underlying.has('record') || type.underlying.isTuple))
    return pure(types.bool, operands, equals, span);
  const texts = operands.flatMap((code) => tryConvert(code, types.string, span) ?? []);
  if (texts.length === 2) return pure(types.bool, texts, (a, b) => a === b);
  if (!related || operands.some(({ type }) => type.isValueType)) return undefined;
  return sameReference(left, right);
}

/** Lets `default`, `new()` and the like take the other operand's type. */
function beside(code: Code, other: Code, span: Span): Code {
  if (code.type !== untyped || code.elements) return code;
  return (
    (hasType(other) && other.type !== types.string && code.adapt?.(other.type)) ||
    (code.callable ? typed(code, span) : (code.adapt?.(other.type) ?? code))
  );
}

export function binary(operator: string, first: Code, second: Code, scope: Scope, span: Span): Code {
  if (isDynamic(first) || isDynamic(second)) {
    return lateOperator([first, second], scope, span, ([a = first, b = second]) => binary(operator, a, b, scope, span));
  }
  const [left, right] = [beside(first, second, span), beside(second, first, span)];
  const joinsText = operator === '+' && [left, right].some(({ type }) => type === types.string);
  const code =
    checkedOperator(operator, [left, right], scope, span) ??
    userOperator(operator, [left, right], span) ??
    liftedUserOperator(operator, left, right, scope, span) ??
    (joinsText ? concatenation(left, right, span) : undefined) ??
    onEnums(operator, left, right, span) ??
    numeric(operator, left, right, scope, span) ??
    boolean(operator, left, right, span) ??
    onDelegates(operator, left, right, span);
  if (code) return code;
  if (isEquality(operator) && (left.type === nullType || right.type === nullType))
    checkNullComparison(operator, (left.natural?.() ?? left).type, (right.natural?.() ?? right).type, scope, span);
  const same =
    isEquality(operator) && left.type !== types.void && right.type !== types.void
      ? sameness(left, right, scope, span)
      : undefined;
  if (same) return operator === '==' ? same : negation(same);
  throw (
    missingOperator(operator, [left, right], span) ??
    new CompileError(
      `Operator '${operator}' cannot be applied to operands of type '${left.type}' and '${right.type}'.`,
      span,
    )
  );
}

export function unary(operator: string, operand: Code, scope: Scope, span: Span): Code {
  if (operator === '^')
    return compute(
      types.Index,
      [convert(operand, types.int, span)],
      ([value = 0]) => indexOf(toNumber(value), true),
      span,
    );
  if (isDynamic(operand))
    return lateOperator([operand], scope, span, ([code = operand]) => unary(operator, code, scope, span));
  const declared = checkedOperator(operator, [operand], scope, span) ?? userOperator(operator, [operand], span);
  if (declared) return declared;
  // The smallest int and long are written as the negation of a number that fits neither.
  const smallest =
    operator === '-' && operand.constant !== undefined && operand.type.keyword?.startsWith('u')
      ? toText(operand.constant)
      : '';
  if (smallest === '2147483648' || smallest === '9223372036854775808')
    return constant(smallest.length === 10 ? -(2 ** 31) : -(2n ** 63n));
  const lift = operand.type.isNullable ? nullableOf : (type: Type): Type => type;
  const own = operand.type.underlying;
  for (const type of operator === '!' ? [types.bool] : own.kind === 'enum' ? [own] : promotions) {
    const operation =
      operator === '!' ? (value: Value): Value => !value : unaryOperation(operator, type, scope.checked ?? false);
    const code = operation && tryConvert(operand, lift(type), span);
    if (code) return pure(code.type, [code], (value) => (value === null ? null : operation(value)), span);
  }
  throw (
    missingOperator(operator, [operand], span) ??
    new CompileError(`Operator '${operator}' cannot be applied to operand of type '${operand.type}'.`, span)
  );
}
