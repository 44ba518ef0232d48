// `HttpAssert`, and the `Should…` methods, which are the same checks with their arguments in another order.

import {
  areRelated,
  assertionFailure,
  Boxed,
  compare,
  defineException,
  defineType,
  equals,
  isNumericType,
  type Rows,
  show,
  type Type,
  toText,
  typeOf,
  types,
  type Value,
} from '../../csharp/extend.js';
import { compareNumbers } from '../../json/numbers.js';
import { ExactNumber } from '../../model/value.js';

interface Check {
  /** The name in `HttpAssert`, then the name that follows `Should`. */
  names: [string, string];
  /** The type of the value that is judged. Any check but a unary one has an operand of the same type. */
  type: 'bool' | 'object' | 'string';
  isUnary?: boolean;
  /** What is expected. The operand follows these words. */
  words: string;
  holds(actual: Value, operand: Value): boolean;
}

const failureType = defineException('HTTPie.Implement.HttpTestAssertionException : Exception');

export function failure(message: string, expected?: string, actual?: Value): unknown {
  return assertionFailure(failureType, message, { expected, actual: actual === undefined ? undefined : show(actual) });
}

function numberIn(value: Value): ExactNumber | undefined {
  const type = typeOf(value);
  if (value instanceof Boxed && type.kind === 'enum') return new ExactNumber(String(value.value));
  return isNumericType(type) && type !== types.char ? new ExactNumber(toText(value)) : undefined;
}

/** Numbers of any two types are ordered by value. Other values of different types have no order. */
function order(left: Value, right: Value): number {
  const [first, second] = [numberIn(left), numberIn(right)];
  if (first && second) return compareNumbers(first, second);
  return left !== null && right !== null && typeOf(left) === typeOf(right) ? compare(left, right) : Number.NaN;
}

const isEqual = (left: Value, right: Value): boolean =>
  numberIn(left) ? order(left, right) === 0 : equals(left, right);

/** C# would refuse to compare a number with a string, so that must not pass as a difference. */
const differs = (left: Value, right: Value): boolean =>
  !isEqual(left, right) && (left === null || right === null || areRelated(left, right));

function ordering(name: string, fluent: string, words: string, holds: (order: number) => boolean): Check {
  return { names: [name, `Be${fluent}`], type: 'object', words, holds: (actual, limit) => holds(order(actual, limit)) };
}

function onText(names: Check['names'], words: string, holds: (actual: string, part: string) => boolean): Check {
  return {
    names,
    type: 'string',
    words,
    holds: (actual, part) => part !== null && holds(toText(actual), toText(part)),
  };
}

function unary(name: string, fluent: string, type: Check['type'], words: string, holds: Check['holds']): Check {
  return { names: [name, fluent], type, isUnary: true, words, holds };
}

const checks: Check[] = [
  unary('True', 'BeTrue', 'bool', 'True', (actual) => actual === true),
  unary('False', 'BeFalse', 'bool', 'False', (actual) => actual === false),
  unary('Null', 'BeNull', 'object', 'null', (actual) => actual === null),
  unary('NotNull', 'NotBeNull', 'object', 'not null', (actual) => actual !== null),
  unary('NotNullOrEmpty', 'NotBeNullOrEmpty', 'string', 'not null or empty', (actual) => toText(actual) !== ''),
  unary('NotNullOrWhiteSpace', 'NotBeNullOrWhiteSpace', 'string', 'not null or blank', (actual) =>
    /\S/.test(toText(actual)),
  ),
  { names: ['Equal', 'Be'], type: 'object', words: '', holds: isEqual },
  { names: ['NotEqual', 'NotBe'], type: 'object', words: 'not', holds: differs },
  ordering('GreaterThan', 'GreaterThan', 'greater than', (sign) => sign > 0),
  ordering('GreaterThanOrEqual', 'GreaterThanOrEqualTo', 'at least', (sign) => sign >= 0),
  ordering('LessThan', 'LessThan', 'less than', (sign) => sign < 0),
  ordering('LessThanOrEqual', 'LessThanOrEqualTo', 'at most', (sign) => sign <= 0),
  onText(['Contains', 'Contain'], 'contains', (actual, part) => actual.includes(part)),
  onText(['DoesNotContain', 'NotContain'], 'does not contain', (actual, part) => !actual.includes(part)),
  onText(['StartsWith', 'StartWith'], 'starts with', (actual, part) => actual.startsWith(part)),
  onText(['EndsWith', 'EndWith'], 'ends with', (actual, part) => actual.endsWith(part)),
];

function judge({ isUnary, words, holds }: Check, called: string, actual: Value, operand: Value, message: Value): void {
  if (holds(actual, operand)) return;
  const expected = isUnary ? words : `${words} ${show(operand)}`.trimStart();
  throw failure(message === null ? `${called} failed.` : toText(message), expected, actual);
}

function rowsOf(isFluent: boolean): Rows {
  const rows = checks.map((check): [string, Rows[string]] => {
    const name = isFluent ? `Should${check.names[1]}` : check.names[0];
    const called = isFluent ? name : `HttpAssert.${name}`;
    const [actual, expected] = [`${isFluent ? 'this ' : ''}${check.type} actual`, `${check.type} expected`];
    const parameters = check.isUnary ? [actual] : isFluent ? [actual, expected] : [expected, actual];
    return [
      `static void ${name}(${parameters.join(', ')}, string message = null)`,
      (...args: Value[]) => {
        const [value = null, operand = null] = [args[parameters.indexOf(actual)], args[parameters.indexOf(expected)]];
        judge(check, called, value, operand, args.at(-1) ?? null);
      },
    ];
  });
  return Object.fromEntries(rows);
}

export const assertionTypes: Type[] = [
  failureType,
  defineType('static class HTTPie.Implement.AssertExtensions', { members: () => rowsOf(true) }),
  defineType('static class HTTPie.Implement.HttpAssert', {
    members: () => ({
      ...rowsOf(false),
      'static void Fail(string message = null)': (message: string | null) => {
        throw failure(message ?? 'HttpAssert.Fail was called.');
      },
    }),
  }),
];
