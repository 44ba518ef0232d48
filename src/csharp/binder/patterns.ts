import type { Span } from '../../model/span.js';
import { indexOf, rangeOf } from '../library/core/ranges.js';
import type { Type } from '../runtime/declarations.js';
import { isNumericType, toNumber } from '../runtime/numbers.js';
import { CsTuple } from '../runtime/objects.js';
import { equals } from '../runtime/protocols.js';
import { isType } from '../runtime/type.js';
import { types } from '../runtime/types.js';
import { isInstance } from '../runtime/values.js';
import type { Case, Expression, Pattern, PatternOf } from '../syntax/ast.js';
import { deconstruct } from './assignment.js';
import {
  after,
  allOf,
  type Code,
  choose,
  compute,
  constant,
  negation,
  notNull,
  nullType,
  pure,
  retyped,
} from './code.js';
import { convert, tryConvert } from './convert.js';
import { CompileError } from './errors.js';
import { bindCondition, bindExpression } from './expressions.js';
import { noteTypeName } from './flow.js';
import { indexed, lengthOf } from './indexing.js';
import { readMember } from './members.js';
import { meaningOf, valueOfMeaning } from './names.js';
import { checkNullPattern } from './never-null.js';
import { binary } from './operators.js';
import { findContainer, resolveType } from './resolve-type.js';
import { declareLocal, hold, type Scope, writeVariable } from './scope.js';

/** Whether the input matches, and what is then known of its type. */
interface Test {
  code: Code;
  narrowed?: Type | undefined;
}

function typeTest(input: Code, type: Type): Code {
  return compute(types.bool, [input], ([value = null]) => isInstance(value, type));
}

function capture(input: Code, name: string | undefined, scope: Scope, span: Span): Code[] {
  if (!name || name === '_') return [];
  const type = input.type === nullType ? types.object : input.type;
  return [
    after([writeVariable(scope, declareLocal(scope, name, type, span), convert(input, type, span))], constant(true)),
  ];
}

/** A constant as the input's own type. An `object` input keeps the constant's type, so 1 does not match 1L. */
function comparable(input: Code, value: Code, scope: Scope, span: Span): Code {
  const type = input.type.underlying;
  if (value.type === nullType || !(type.isValueType || type === types.string)) return value;
  // Generic code is bound for each type that it is used with, and may test for constants of any other.
  return scope.typeArguments.size > 0 ? (tryConvert(value, type, span) ?? value) : convert(value, type, span);
}

function constantTest(input: Code, node: Expression, scope: Scope): Test {
  const { span } = node;
  const named =
    node.kind === 'name' && node.typeArguments.length === 0 ? findContainer(node.name, [], span, scope) : undefined;
  const meaning = meaningOf(node, scope);
  const isConstant = meaning.is === 'variable' || (meaning.is === 'data' && meaning.member.modifiers.has('const'));
  const type = meaning.is === 'container' ? meaning.container : isConstant ? undefined : named;
  if (isType(type)) {
    noteTypeName(node);
    return { code: typeTest(input, type), narrowed: type };
  }
  const value = comparable(input, valueOfMeaning(meaning, scope, span), scope, span);
  if (value.type === nullType) checkNullPattern(input.type, scope, span);
  if (value.constant === undefined)
    throw new CompileError('A pattern needs a constant value.', span, "Compare with '==' instead.");
  return { code: pure(types.bool, [input, value], equals) };
}

function relationalTest(input: Code, { operator, value, span }: PatternOf<'relational'>, scope: Scope): Test {
  const limit = comparable(input, bindExpression(value, scope), scope, span);
  const { type } = limit;
  if (!isNumericType(type) && type.kind !== 'enum')
    throw new CompileError(`A '${operator}' pattern cannot compare '${type}'.`, span);
  return {
    code: allOf([typeTest(input, type), binary(operator, retyped(input, type), limit, scope, span)]),
    narrowed: type,
  };
}

/** Evaluates `part` once, then matches it. */
export function partTest(part: Code, pattern: Pattern, scope: Scope): Code {
  const setup: Code[] = [];
  const test = bindPattern(hold(scope, part, setup), pattern, scope);
  return after(setup, test.code);
}

function pathOf(path: Expression): string[] {
  if (path.kind === 'member') return [...pathOf(path.target), path.name];
  if (path.kind === 'name') return [path.name];
  throw new CompileError('A property pattern needs the name of a member.', path.span);
}

function propertyTest(input: Code, [name = '', ...rest]: string[], pattern: Pattern, scope: Scope, span: Span): Code {
  const member = readMember(input, name, scope, span);
  if (rest.length === 0) return partTest(member, pattern, scope);
  const setup: Code[] = [];
  const held = hold(scope, member, setup);
  return after(
    setup,
    allOf([notNull(held), propertyTest(retyped(held, held.type.underlying), rest, pattern, scope, span)]),
  );
}

function positionalTest(input: Code, patterns: Pattern[], scope: Scope, span: Span): Code {
  const setup: Code[] = [];
  const isOpaque = input.type.canonical === types.object;
  const item = (index: number): Code =>
    pure(types.object, [input], (value) => (value instanceof CsTuple ? (value.items[index] ?? null) : null));
  const parts = isOpaque
    ? patterns.map((_, index) => item(index))
    : deconstruct(input, patterns.length, scope, span, setup);
  const fits = pure(
    types.bool,
    [input],
    (value) => !isOpaque || (value instanceof CsTuple && value.items.length === patterns.length),
  );
  return after(
    setup,
    allOf([fits, ...patterns.map((pattern, index) => partTest(parts[index] ?? input, pattern, scope))]),
  );
}

function shapeTest(input: Code, pattern: PatternOf<'shape'>, scope: Scope): Test {
  const { span, positional, properties = [] } = pattern;
  const type = pattern.type ? resolveType(pattern.type, scope).underlying : input.type.underlying;
  const narrowed = retyped(input, type);
  const code = allOf([
    pattern.type ? typeTest(input, type) : notNull(input),
    ...(positional ? [positionalTest(narrowed, positional, scope, span)] : []),
    ...properties.map(({ path, pattern: inner }) => propertyTest(narrowed, pathOf(path), inner, scope, path.span)),
    ...capture(narrowed, pattern.name, scope, span),
  ]);
  return { code, narrowed: type };
}

function listTest(input: Code, { items, name, span }: PatternOf<'list'>, scope: Scope): Code {
  const gap = items.findIndex((item) => item.kind === 'slice');
  const fits = pure(types.bool, [lengthOf(input, scope, span)], (length) =>
    gap < 0 ? length === items.length : toNumber(length) >= items.length - 1,
  );
  const tests = items.flatMap((item, index) => {
    const afterGap = gap >= 0 && index > gap;
    const position =
      item.kind === 'slice'
        ? rangeOf(indexOf(index), indexOf(items.length - index - 1, true))
        : afterGap
          ? indexOf(items.length - index, true)
          : index;
    const inner = item.kind === 'slice' ? item.operand : item;
    return inner ? partTest(indexed({ code: input }, [{ code: constant(position) }], scope, span), inner, scope) : [];
  });
  return allOf([notNull(input), fits, ...tests, ...capture(input, name, scope, span)]);
}

/** `input` must be safe to evaluate many times. */
function bindPattern(input: Code, pattern: Pattern, scope: Scope): Test {
  switch (pattern.kind) {
    case 'any':
      return { code: allOf(capture(input, pattern.name, scope, pattern.span)) };
    case 'constant':
      return constantTest(input, pattern.value, scope);
    case 'relational':
      return relationalTest(input, pattern, scope);
    case 'not':
      return { code: negation(bindPattern(input, pattern.operand, scope).code) };
    case 'logical': {
      const left = bindPattern(input, pattern.left, scope);
      if (pattern.operator === 'or')
        return { code: choose(left.code, constant(true), bindPattern(input, pattern.right, scope).code) };
      const right = bindPattern(retyped(input, left.narrowed ?? input.type), pattern.right, scope);
      return { code: allOf([left.code, right.code]), narrowed: right.narrowed ?? left.narrowed };
    }
    case 'shape':
      return shapeTest(input, pattern, scope);
    case 'list':
      return { code: listTest(input, pattern, scope) };
    default:
      throw new CompileError("'..' can only stand inside a list pattern.", pattern.span);
  }
}

export function bindCase(input: Code, { pattern, guard }: Case, scope: Scope): Code {
  return allOf([bindPattern(input, pattern, scope).code, ...(guard ? [bindCondition(guard, scope)] : [])]);
}
