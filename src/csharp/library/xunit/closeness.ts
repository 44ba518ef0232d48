import type { Decimal } from '../../runtime/decimal.js';
import { Boxed, type Type, type Value } from '../../runtime/declarations.js';
import { toNumber } from '../../runtime/numbers.js';
import { compare, equals } from '../../runtime/protocols.js';
import { callMethod } from '../../runtime/reflection.js';
import type { Rows } from '../../runtime/rows.js';
import { badArgument } from '../../runtime/standard-exceptions.js';
import { types } from '../../runtime/types.js';
import { double } from '../../runtime/values.js';
import { roundDecimal, roundReal } from '../system/numbers/rounding.js';
import { show } from './display.js';
import { alike } from './equality.js';
import { failure } from './failures.js';

type Name = 'Equal' | 'NotEqual';

function judge(name: Name, isClose: boolean, closeness: string, expected: string, actual: string): void {
  if (name === 'Equal' && !isClose) throw failure(name, `Values are not ${closeness}`, { expected, actual });
  if (name === 'NotEqual' && isClose) throw alike(name, `Values are ${closeness}`, expected, actual);
}

function judgeRounded(name: Name, values: Value[], places: number, round: (value: Value) => Value): void {
  const [left = null, right = null] = values.map(round);
  const [expected = '', actual = ''] = values.map((value) => `${show(round(value))} (rounded from ${show(value)})`);
  judge(name, equals(left, right), `within ${places} decimal place${places === 1 ? '' : 's'}`, expected, actual);
}

function realRows(name: Name, type: Type): Rows {
  const start = `static void ${name}(${type} expected, ${type} actual`;
  const rounded = (expected: number, actual: number, places: number, mode = 0): void =>
    judgeRounded(name, [double(expected), double(actual)], places, (value) =>
      double(roundReal(toNumber(value), places, mode, false)),
    );
  const text = (value: number): string => show(new Boxed(type, value));
  return {
    [`${start}, int precision)`]: rounded,
    [`${start}, int precision, MidpointRounding rounding)`]: rounded,
    [`${start}, ${type} tolerance)`]: (expected: number, actual: number, tolerance: number) => {
      if (!(tolerance >= 0)) {
        throw badArgument('Tolerance must be greater than or equal to zero', 'tolerance');
      }
      const distance = Math.abs(expected - actual);
      const isClose =
        Object.is(expected, actual) || (type === types.float ? Math.fround(distance) : distance) <= tolerance;
      judge(name, isClose, `within tolerance ${text(tolerance)}`, text(expected), text(actual));
    },
  };
}

function numberRows(name: Name): Rows {
  return {
    ...realRows(name, types.double),
    ...realRows(name, types.float),
    [`static void ${name}(decimal expected, decimal actual, int precision)`]: (
      a: Decimal,
      b: Decimal,
      places: number,
    ) => judgeRounded(name, [a, b], places, (value) => roundDecimal(value as Decimal, places)),
  };
}

function closeInTime(expected: Value, actual: Value, precision: Value): void {
  const difference = callMethod(callMethod(expected, 'Subtract', actual), 'Duration');
  if (compare(difference, precision) <= 0) return;
  throw failure('Equal', 'Values differ', {
    expected: show(expected),
    actual: `${show(actual)} (difference ${show(difference)} is larger than ${show(precision)})`,
  });
}

/** `Equal` and `NotEqual` with a precision or a tolerance. */
export function closenessRows(): Rows {
  return {
    ...numberRows('Equal'),
    ...numberRows('NotEqual'),
    'static void Equal(DateTime expected, DateTime actual, TimeSpan precision)': closeInTime,
    'static void Equal(DateTimeOffset expected, DateTimeOffset actual, TimeSpan precision)': closeInTime,
  };
}
