import { Fault } from '../../../../model/fault.js';
import { Decimal } from '../../../runtime/decimal.js';
import { fitDecimal } from '../../../runtime/decimal-arithmetic.js';
import type { Ref, Type, Value } from '../../../runtime/declarations.js';
import { defineType } from '../../../runtime/define.js';
import { raise, unsupported } from '../../../runtime/exceptions.js';
import { toValue } from '../../../runtime/marshal.js';
import { integerRanges, toBigInt } from '../../../runtime/numbers.js';
import { Native } from '../../../runtime/objects.js';
import { equals, toText } from '../../../runtime/protocols.js';
import type { Rows } from '../../../runtime/rows.js';
import { currentRun } from '../../../runtime/run.js';
import { badFormat, divideByZero, outOfRange, tooLargeFor } from '../../../runtime/standard-exceptions.js';
import { types } from '../../../runtime/types.js';
import { notNegative, notNull, stored } from '../../arguments.js';
import { numbersOf } from '../cultures/symbols.js';
import { formatNumber } from './format.js';
import { numericTypes } from './math.js';

type Big = Native<bigint>;

/** Arithmetic cannot be interrupted, so a number is refused before it grows slow to work with. */
function checkBits(bits: number): void {
  if (bits > 2 ** 20) throw new Fault('limit', `The script built a BigInteger of more than ${2 ** 20} bits.`);
}

const bitsOf = (value: bigint): number => value.toString(16).length * 4;
const big = (value: bigint): Big => new Native(bigIntegerType, value);
const magnitude = (value: bigint): bigint => (value < 0n ? -value : value);

function divisor(value: bigint): bigint {
  return value === 0n ? raise(divideByZero()) : value;
}

function multiply(left: bigint, right: bigint): bigint {
  checkBits(bitsOf(left) + bitsOf(right));
  return left * right;
}

function greatestDivisor(left: bigint, right: bigint): bigint {
  let [a, b] = [magnitude(left), magnitude(right)];
  for (; b !== 0n; currentRun().tick()) [a, b] = [b, a % b];
  return a;
}

function powerModulo({ state: base }: Big, { state: exponent }: Big, { state: modulus }: Big): Big {
  if (exponent < 0n) throw outOfRange('exponent');
  let result = 1n % divisor(modulus);
  for (const bit of exponent.toString(2)) {
    currentRun().tick();
    result = (result * result * (bit === '1' ? base : 1n)) % modulus;
  }
  return big(result);
}

function shifted({ state }: Big, by: number): Big {
  checkBits(bitsOf(state) + by);
  return big(state << BigInt(by));
}

const operations: Record<string, (left: bigint, right: bigint) => bigint> = {
  '+ Add': (a, b) => a + b,
  '- Subtract': (a, b) => a - b,
  '* Multiply': multiply,
  '/ Divide': (a, b) => a / divisor(b),
  '% Remainder': (a, b) => a % divisor(b),
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  Max: (a, b) => (a - b > 0n ? a : b),
  Min: (a, b) => (a - b < 0n ? a : b),
  GreatestCommonDivisor: greatestDivisor,
};

function tryParse(text: string | null): Big | undefined {
  checkBits((text?.length ?? 0) * 4);
  const digits = /^[\t-\r ]*([+-]?\d+)[\t-\r ]*\0*$/.exec(text ?? '')?.[1];
  return digits ? big(BigInt(digits)) : undefined;
}

function conversionRows(type: Type): Rows {
  const name = type.keyword;
  const from = (plain: unknown): Big => big(toBigInt(toValue(plain, type)));
  const range = integerRanges.get(type);
  return {
    [`new(${name} value)`]: (_: Type, plain: unknown) => from(plain),
    [`${range ? 'implicit' : 'explicit'} operator BigInteger(${name} value)`]: from,
    [`explicit operator ${name}(BigInteger value)`]: ({ state }: Big) => {
      if (range && (state < range.min || state > range.max)) throw tooLargeFor(type);
      return type === types.decimal ? fitDecimal(state, 0) : state;
    },
  };
}

function bigIntegerRows(): Rows {
  const rows: Rows = Object.assign({}, ...numericTypes.map(conversionRows));
  for (const [names, operation] of Object.entries(operations)) {
    for (const name of names.split(' ')) {
      const title = name.length === 1 ? `BigInteger operator ${name}` : `static BigInteger ${name}`;
      rows[`${title}(BigInteger left, BigInteger right)`] = (left: Big, right: Big) =>
        big(operation(left.state, right.state));
    }
  }
  return {
    ...rows,
    'static BigInteger Zero': () => big(0n),
    'static BigInteger One': () => big(1n),
    'static BigInteger MinusOne': () => big(-1n),
    'static BigInteger Parse(string value, IFormatProvider provider = null)': (text: string | null, provider: Value) =>
      tryParse(notNull(text, 'value').replace(numbersOf(provider).minus, '-')) ??
      raise(badFormat('The value could not be parsed.')),
    'static bool TryParse(string value, out BigInteger result)': (text: string, result: Ref) =>
      stored<Value>(result, tryParse(text)),
    'static BigInteger Abs(BigInteger value)': (self: Big) => big(magnitude(self.state)),
    'static BigInteger Pow(BigInteger value, int exponent)': ({ state }: Big, exponent: number) => {
      checkBits((magnitude(state).toString(2).length - 1) * notNegative(exponent, 'exponent'));
      return big(state ** BigInt(exponent));
    },
    'static BigInteger ModPow(BigInteger value, BigInteger exponent, BigInteger modulus)': powerModulo,
    'BigInteger operator -(BigInteger value)': (self: Big) => big(-self.state),
    'BigInteger operator <<(BigInteger value, int shift)': shifted,
    'BigInteger operator >>(BigInteger value, int shift)': (self: Big, by: number) => shifted(self, -by),
    'bool Equals(BigInteger other)': equals,
    'bool IsZero': (self: Big) => self.state === 0n,
    'bool IsOne': (self: Big) => self.state === 1n,
    'bool IsEven': (self: Big) => self.state % 2n === 0n,
    'int Sign': (self: Big) => Math.sign(Number(self.state)),
    'string ToString(string format)': (self: Big, format: string | null) => toText(self, format ?? ''),
  };
}

export const bigIntegerType: Type = defineType<Big>(
  'struct System.Numerics.BigInteger : IComparable, IComparable<BigInteger>, IFormattable',
  {
    zero: () => big(0n),
    format: ({ state }, format) => {
      if (/^[xb]\d*$/i.test(format)) throw unsupported(`the format '${format}' of a BigInteger`);
      return formatNumber(
        new Decimal(state, 0),
        format.replace(/^d(\d*)$/i, (_, width) => '0'.repeat(Number(width))),
      );
    },
    equals: (self, other) => other instanceof Native && other.type === self.type && other.state === self.state,
    hash: (self) => self.state,
    compare: (self, other) => Math.sign(Number(self.state - other.state)),
    operators: 'ordering',
    members: bigIntegerRows,
  },
);
