// What TeaPie and dotnet-httpie add to xunit's `Assert`.

import {
  asBodyValue,
  assertType,
  extendType,
  failureSaying,
  isCollection,
  itemsOf,
  orderOfValues,
  type Rows,
  show,
  Task,
  type Value,
  withType,
} from '../../csharp/extend.js';

function ownFailure(name: string, message: string | null, expected: string, actual: string): unknown {
  const heading = message ?? `Assert.${name}() Failure`;
  const text = message ?? `${heading}\nExpected: ${expected}\nActual:   ${actual}`;
  return failureSaying('True', text, { message: heading, expected, actual });
}

/** These take the limit first. */
const bounds: [name: string, words: string, holds: (side: number) => boolean][] = [
  ['GreaterThan', 'greater than', (side) => side > 0],
  ['GreaterThanOrEqual', 'at least', (side) => side >= 0],
  ['LessThan', 'less than', (side) => side < 0],
  ['LessThanOrEqual', 'at most', (side) => side <= 0],
];

function boundRows([name, words, holds]: (typeof bounds)[number]): Rows {
  return {
    [`static void ${name}(object limit, object value, string message = null)`]: (
      limit: Value,
      value: Value,
      message: string | null,
    ) => {
      const side = orderOfValues(value, limit);
      if (holds(side)) return;
      throw ownFailure(name, message, `${words} ${show(limit)}`, Number.isNaN(side) ? withType(value) : show(value));
    },
    [`static void ${name}(double limit, double value, double epsilon)`]: (
      limit: number,
      value: number,
      epsilon: number,
    ) => {
      if (holds(Math.abs(value - limit) <= epsilon ? 0 : value - limit)) return;
      throw ownFailure(name, null, `${words} ${limit} (within ${epsilon} counts as equal)`, String(value));
    },
  };
}

function emptinessRow(name: 'NullOrEmpty' | 'NotNullOrEmpty'): Rows {
  const wanted = name === 'NullOrEmpty';
  return {
    [`static void ${name}(object value, string message = null)`]: (value: Value, message: string | null) => {
      if (value instanceof Task) throw ownFailure(name, null, 'text or a collection', "a task, which needs 'await'");
      const held = asBodyValue(value);
      const isEmpty = held === null || held === '' || (isCollection(held) && itemsOf(held).length === 0);
      if (isEmpty !== wanted) throw ownFailure(name, message, `${wanted ? '' : 'not '}null or empty`, show(held));
    },
  };
}

export const extendedAssertType = extendType(assertType, {
  members: () =>
    Object.assign({}, ...bounds.map(boundRows), emptinessRow('NullOrEmpty'), emptinessRow('NotNullOrEmpty')),
});
