import { Decimal } from '../../../runtime/decimal.js';
import type { Call, Ref, Type } from '../../../runtime/declarations.js';
import { defineType } from '../../../runtime/define.js';
import { exception } from '../../../runtime/exceptions.js';
import { integerRanges } from '../../../runtime/numbers.js';
import { CsTuple } from '../../../runtime/objects.js';
import type { Rows } from '../../../runtime/rows.js';
import { badArgument, divideByZero, overflow } from '../../../runtime/standard-exceptions.js';
import { types } from '../../../runtime/types.js';
import { midpointRoundingType, roundDecimal, roundHalfEven, roundingOf, roundReal } from './rounding.js';

type Plain = number | bigint | Decimal;

function order(left: Plain, right: Plain): number {
  if (left instanceof Decimal && right instanceof Decimal) return left.compare(right);
  return left < right ? -1 : Number(left > right);
}

function signOf(value: Plain): number {
  if (Number.isNaN(value))
    throw exception('ArithmeticException', 'Function does not accept floating point Not-a-Number values.');
  return order(value instanceof Decimal ? value.units : value, 0);
}

function clamp(value: Plain, min: Plain, max: Plain): Plain {
  if (order(min, max) > 0) throw badArgument(`'${min}' cannot be greater than ${max}.`);
  return order(value, min) < 0 ? min : order(value, max) > 0 ? max : value;
}

function absolute(value: Plain, type: Type): Plain {
  if (value instanceof Decimal) return value.units < 0n ? value.negate() : value;
  const range = integerRanges.get(type);
  if (range && value < -range.max) throw overflow('Negating the minimum value of a twos complement number is invalid.');
  return typeof value === 'number' ? Math.abs(value) : value < 0n ? -value : value;
}

/** The functions that `Math` has for every numeric type, and each such type has for itself. */
export function orderRows(type: Type): Rows {
  const name = type.keyword;
  const extreme =
    (pick: typeof Math.max, sign: number) =>
    (left: Plain, right: Plain): Plain =>
      typeof left === 'number' ? pick(left, Number(right)) : order(left, right) * sign >= 0 ? left : right;
  return {
    [`static ${name} Max(${name} val1, ${name} val2)`]: extreme(Math.max, 1),
    [`static ${name} Min(${name} val1, ${name} val2)`]: extreme(Math.min, -1),
    [`static ${name} Clamp(${name} value, ${name} min, ${name} max)`]: clamp,
    ...(integerRanges.get(type)?.min !== 0n && {
      [`static ${name} Abs(${name} value)`]: (value: Plain) => absolute(value, type),
      [`static int Sign(${name} value)`]: signOf,
    }),
  };
}

const unary = {
  Sqrt: Math.sqrt,
  Cbrt: Math.cbrt,
  Exp: Math.exp,
  Log: Math.log,
  Log2: Math.log2,
  Log10: Math.log10,
  Sin: Math.sin,
  Cos: Math.cos,
  Tan: Math.tan,
  Asin: Math.asin,
  Acos: Math.acos,
  Atan: Math.atan,
  Sinh: Math.sinh,
  Cosh: Math.cosh,
  Tanh: Math.tanh,
  Asinh: Math.asinh,
  Acosh: Math.acosh,
  Atanh: Math.atanh,
  Floor: Math.floor,
  Ceiling: Math.ceil,
  Truncate: Math.trunc,
};

const toEven = 'MidpointRounding mode = MidpointRounding.ToEven';

export function realRows(type: Type): Rows {
  const name = type.keyword;
  const isFloat = type === types.float;
  return {
    ...Object.fromEntries(Object.entries(unary).map(([member, body]) => [`static ${name} ${member}(${name} d)`, body])),
    [`const ${name} PI`]: () => Math.PI,
    [`const ${name} E`]: () => Math.E,
    [`const ${name} Tau`]: () => 2 * Math.PI,
    [`static ${name} Pow(${name} x, ${name} y)`]: power,
    [`static ${name} Atan2(${name} y, ${name} x)`]: Math.atan2,
    [`static ${name} Log(${name} a, ${name} newBase)`]: (value: number, base: number) =>
      base === 1 ? Number.NaN : Math.log(value) / Math.log(base),
    [`static ${name} IEEERemainder(${name} x, ${name} y)`]: (x: number, y: number) => x - y * roundHalfEven(x / y),
    [`static ${name} CopySign(${name} x, ${name} y)`]: (x: number, y: number) => Math.abs(x) * Math.sign(y || 1 / y),
    [`static ${name} Round(${name} value, ${toEven})`]: (value: number, mode: number) =>
      roundReal(value, 0, mode, isFloat),
    [`static ${name} Round(${name} value, int digits, ${toEven})`]: (value: number, digits: number, mode: number) =>
      roundReal(value, digits, mode, isFloat),
  };
}

/** JavaScript's `**` can be one bit off for powers of ten. */
function power(base: number, exponent: number): number {
  if (base === 10 && Number.isInteger(exponent) && Math.abs(exponent) < 400) return Number(`1e${exponent}`);
  return base === 1 ? 1 : base ** exponent;
}

export function decimalRoundingRows(): Rows {
  return {
    'static decimal Floor(decimal d)': (value: Decimal) => value.round(0, 'floor'),
    'static decimal Ceiling(decimal d)': (value: Decimal) => value.round(0, 'ceiling'),
    'static decimal Truncate(decimal d)': (value: Decimal) => value.round(0, 'zero'),
    [`static decimal Round(decimal d, ${toEven})`]: (value: Decimal, mode: number) => value.round(0, roundingOf(mode)),
    [`static decimal Round(decimal d, int decimals, ${toEven})`]: roundDecimal,
  };
}

function divisionRows(name: string, narrow: (value: bigint) => number | bigint): Rows {
  const divide = (left: number | bigint, right: number | bigint): [number | bigint, number | bigint] => {
    if (!right) throw divideByZero();
    return [narrow(BigInt(left) / BigInt(right)), narrow(BigInt(left) % BigInt(right))];
  };
  return {
    [`static (${name} Quotient, ${name} Remainder) DivRem(${name} left, ${name} right)`](
      this: Call,
      left: number,
      right: number,
    ) {
      return new CsTuple(this.resultType, divide(left, right));
    },
    [`static ${name} DivRem(${name} a, ${name} b, out ${name} result)`]: (left: number, right: number, result: Ref) => {
      const [quotient, remainder] = divide(left, right);
      result.set(remainder);
      return quotient;
    },
  };
}

export const numericTypes: Type[] = [...integerRanges.keys(), types.float, types.double, types.decimal].filter(
  (type) => type !== types.char,
);

export const mathTypes: Type[] = [
  defineType('static class System.Math', {
    members: () => ({
      ...Object.assign({}, ...numericTypes.map(orderRows)),
      ...realRows(types.double),
      ...decimalRoundingRows(),
      ...divisionRows('int', Number),
      ...divisionRows('long', BigInt),
      'static long BigMul(int a, int b)': (left: number, right: number) => BigInt(left) * BigInt(right),
    }),
  }),
  defineType('static class System.MathF', { members: () => ({ ...orderRows(types.float), ...realRows(types.float) }) }),
  midpointRoundingType,
];
