// The members of the numeric types and of `bool`.

import { Decimal } from '../../../runtime/decimal.js';
import {
  addDecimals,
  decimalRemainder,
  divideDecimals,
  multiplyDecimals,
  subtractDecimals,
} from '../../../runtime/decimal-arithmetic.js';
import type { Ref, Type, Value } from '../../../runtime/declarations.js';
import { extendType } from '../../../runtime/define.js';
import { raise } from '../../../runtime/exceptions.js';
import { toValue } from '../../../runtime/marshal.js';
import { castNumber, type IntegerRange, integerRanges } from '../../../runtime/numbers.js';
import { compare, equals, toText } from '../../../runtime/protocols.js';
import type { Rows } from '../../../runtime/rows.js';
import { badFormat } from '../../../runtime/standard-exceptions.js';
import { types } from '../../../runtime/types.js';
import { notNull, stored } from '../../arguments.js';
import { formatNumber, formatNumberIn } from './format.js';
import { decimalRoundingRows, numericTypes, orderRows, realRows } from './math.js';
import { numberStylesType, parseNumber, tryParseNumber } from './parse.js';

/** Rows get these types unboxed, and the protocols want them boxed. */
function comparisonRows(type: Type): Rows {
  const box = (plain: unknown): Value => toValue(plain, type);
  return {
    [`int CompareTo(${type.keyword} value)`]: (self: unknown, other: unknown) => compare(box(self), box(other)),
    'int CompareTo(object value)': (self: unknown, other: Value) => compare(box(self), other),
    [`bool Equals(${type.keyword} obj)`]: (self: unknown, other: unknown) => equals(box(self), box(other)),
  };
}

function textRows(type: Type): Rows {
  const name = type.keyword;
  const result = `out ${name} result`;
  return {
    'string ToString(string format, IFormatProvider provider = null)': (
      self: unknown,
      format: string | null,
      provider: Value,
    ) => formatNumberIn(toValue(self, type), format ?? '', provider),
    'string ToString(IFormatProvider provider)': (self: unknown, provider: Value) =>
      formatNumberIn(toValue(self, type), '', provider),
    [`static ${name} Parse(string s, IFormatProvider provider = null)`]: (text: string, provider: Value) =>
      parseNumber(text, type, undefined, provider),
    [`static ${name} Parse(string s, NumberStyles style, IFormatProvider provider = null)`]: (
      text: string,
      styles: number,
      provider: Value,
    ) => parseNumber(text, type, styles, provider),
    [`static bool TryParse(string s, ${result})`]: (text: string, out: Ref) => stored(out, tryParseNumber(text, type)),
    [`static bool TryParse(string s, IFormatProvider provider, ${result})`]: (
      text: string,
      provider: Value,
      out: Ref,
    ) => stored(out, tryParseNumber(text, type, undefined, provider)),
    [`static bool TryParse(string s, NumberStyles style, IFormatProvider provider, ${result})`]: (
      text: string,
      styles: number,
      provider: Value,
      out: Ref,
    ) => stored(out, tryParseNumber(text, type, styles, provider)),
  };
}

function constantRows(type: Type, constants: Record<string, unknown>): Rows {
  return Object.fromEntries(
    Object.entries(constants).map(([name, value]) => [`const ${type.keyword} ${name}`, () => value]),
  );
}

function testRows<Plain>(type: Type, tests: Record<string, (value: Plain) => boolean>): Rows {
  return Object.fromEntries(
    Object.entries(tests).map(([name, test]) => [`static bool Is${name}(${type.keyword} value)`, test]),
  );
}

function integerRows(type: Type, { min, max }: IntegerRange): Rows {
  return {
    ...constantRows(type, { MinValue: min, MaxValue: max }),
    ...testRows<number | bigint>(type, {
      EvenInteger: (value) => BigInt(value) % 2n === 0n,
      OddInteger: (value) => BigInt(value) % 2n !== 0n,
      Negative: (value) => value < 0,
      Positive: (value) => value >= 0,
      Pow2: (value) => /^10*$/.test(value.toString(2)),
    }),
  };
}

function floatingRows(type: Type): Rows {
  const [max, epsilon] =
    type === types.float ? [3.4028234663852886e38, 2 ** -149] : [Number.MAX_VALUE, Number.MIN_VALUE];
  const isNegative = (value: number): boolean => !(value > 0 || Object.is(value, 0));
  return {
    ...realRows(type),
    ...constantRows(type, {
      MinValue: -max,
      MaxValue: max,
      Epsilon: epsilon,
      NaN: Number.NaN,
      PositiveInfinity: 1 / 0,
      NegativeInfinity: -1 / 0,
      NegativeZero: -0,
      Pi: Math.PI,
    }),
    ...testRows<number>(type, {
      NaN: Number.isNaN,
      Finite: Number.isFinite,
      Integer: Number.isInteger,
      Infinity: (value) => Math.abs(value) === 1 / 0,
      PositiveInfinity: (value) => value === 1 / 0,
      NegativeInfinity: (value) => value === -1 / 0,
      Negative: isNegative,
      Positive: (value) => !isNegative(value),
    }),
  };
}

const decimalOperations = {
  Add: addDecimals,
  Subtract: subtractDecimals,
  Multiply: multiplyDecimals,
  Divide: divideDecimals,
  Remainder: decimalRemainder,
  Compare: (left: Decimal, right: Decimal) => left.compare(right),
};

function decimalRows(): Rows {
  const whole = (units: bigint): Decimal => new Decimal(units, 0);
  const largest = 2n ** 96n - 1n;
  const operations = Object.entries(decimalOperations).map(([name, operation]) => [
    `static ${name === 'Compare' ? 'int' : 'decimal'} ${name}(decimal d1, decimal d2)`,
    operation,
  ]);
  const conversions = numericTypes
    .filter((type) => type !== types.decimal)
    .flatMap((type) => [
      [`static ${type.keyword} To${type.name}(decimal d)`, (value: Decimal) => castNumber(value, type)],
      [`new(${type.keyword} value)`, (_: Type, value: unknown) => castNumber(toValue(value, type), types.decimal)],
    ]);
  return {
    ...decimalRoundingRows(),
    ...Object.fromEntries([...operations, ...conversions]),
    ...constantRows(types.decimal, {
      MinusOne: whole(-1n),
      MinValue: whole(-largest),
      MaxValue: whole(largest),
    }),
    ...testRows<Decimal>(types.decimal, {
      Integer: (value) => value.trimmed().scale === 0,
      Negative: (value) => value.units < 0n,
      Positive: (value) => value.units >= 0n,
    }),
    'static decimal Negate(decimal d)': (value: Decimal) => value.negate(),
    'static int[] GetBits(decimal d)': ({ units, scale }: Decimal) => [
      ...[0n, 32n, 64n].map((shift) => BigInt.asIntN(32, (units < 0n ? -units : units) >> shift)),
      (scale << 16) | (units < 0n ? 1 << 31 : 0),
    ],
    'byte Scale': (self: Decimal) => self.scale,
  };
}

function numberRows(type: Type): Rows {
  const range = integerRanges.get(type);
  const own = range ? integerRows(type, range) : type === types.decimal ? decimalRows() : floatingRows(type);
  const name = type.keyword;
  const generic: Rows = {
    [`const ${name} Zero`]: () => castNumber(0, type),
    [`const ${name} One`]: () => castNumber(1, type),
    [`static ${name} CreateChecked(object value)`]: (value: Value) => castNumber(value, type, true),
  };
  return { ...comparisonRows(type), ...textRows(type), ...orderRows(type), ...own, ...generic };
}

function tryParseBool(text: string | null): boolean | undefined {
  const word = text?.trim().toLowerCase();
  return word === 'true' || word === 'false' ? word === 'true' : undefined;
}

export function parseBool(text: string | null): boolean {
  return (
    tryParseBool(notNull(text, 'value')) ?? raise(badFormat(`String '${text}' was not recognized as a valid Boolean.`))
  );
}

export const numberTypes: Type[] = [
  ...numericTypes.map((type) => extendType<Value>(type, { format: formatNumber, members: () => numberRows(type) })),
  extendType(types.bool, {
    members: () => ({
      ...comparisonRows(types.bool),
      'static string TrueString': () => 'True',
      'static string FalseString': () => 'False',
      'static bool Parse(string value)': parseBool,
      'static bool TryParse(string value, out bool result)': (text: string, result: Ref) =>
        stored(result, tryParseBool(text)),
      'string ToString(IFormatProvider provider)': (self: boolean) => toText(self),
    }),
  }),
  numberStylesType,
];
