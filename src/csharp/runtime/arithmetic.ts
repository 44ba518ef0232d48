import { Decimal } from './decimal.js';
import {
  addDecimals,
  decimalRemainder,
  divideDecimals,
  multiplyDecimals,
  subtractDecimals,
} from './decimal-arithmetic.js';
import { Boxed, type Type, type Value } from './declarations.js';
import { fromInteger, integerRanges, toBigInt, toNumber } from './numbers.js';
import { divideByZero, overflow } from './standard-exceptions.js';
import { types } from './types.js';

export type Operation = (left: Value, right: Value) => Value;
type Table<Operand, Result = Operand> = Record<string, ((left: Operand, right: Operand) => Result) | undefined>;

function divisor<Operand extends number | bigint>(value: Operand): Operand {
  if (value === 0 || value === 0n) throw divideByZero();
  return value;
}

const comparisons: Table<number | bigint, boolean> = {
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

const onReals: Table<number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
};

/** The common cases of unchecked `int`, which need no bigint. */
const onInts: Table<number> = {
  '+': (a, b) => (a + b) | 0,
  '-': (a, b) => (a - b) | 0,
  '*': Math.imul,
  '%': (a, b) => (a % divisor(b)) | 0,
};

const onIntegers: Table<bigint> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / divisor(b),
  '%': (a, b) => a % divisor(b),
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
};

const onDecimals: Table<Decimal> = {
  '+': addDecimals,
  '-': subtractDecimals,
  '*': multiplyDecimals,
  '/': divideDecimals,
  '%': decimalRemainder,
};

export function isComparison(operator: string): boolean {
  return Object.hasOwn(comparisons, operator);
}

function decimalIn(value: Value): Decimal {
  if (value instanceof Decimal) return value;
  throw overflow();
}

function rawOf(value: Value): number | bigint {
  return typeof value === 'bigint' || typeof value === 'number' ? value : value instanceof Boxed ? value.value : 0;
}

function shift(operator: string, type: Type, bits: number): Operation {
  return (left, right) => {
    const [value, count] = [toBigInt(left), BigInt(toNumber(right) & (bits - 1))];
    return fromInteger(
      operator === '<<' ? value << count : (operator === '>>' ? value : BigInt.asUintN(bits, value)) >> count,
      type,
    );
  };
}

/** A built-in operator on two values of one numeric or enum type, if that type has it. */
export function numericOperation(operator: string, type: Type, checked: boolean): Operation | undefined {
  const comparison = comparisons[operator];
  if (type === types.decimal) {
    const operation = comparison
      ? (a: Decimal, b: Decimal): Value => comparison(a.compare(b), 0)
      : onDecimals[operator];
    return operation && ((left, right) => operation(decimalIn(left), decimalIn(right)));
  }
  if (comparison) return (left, right) => comparison(rawOf(left), rawOf(right));
  if (type === types.double || type === types.float) {
    const operation = onReals[operator];
    const round = type === types.float ? Math.fround : Number;
    return operation && ((left, right) => new Boxed(type, round(operation(toNumber(left), toNumber(right)))));
  }
  if (/^(<<|>>)/.test(operator)) return shift(operator, type, integerRanges.get(type)?.bits ?? 32);
  const quick = type === types.int && !checked ? onInts[operator] : undefined;
  if (quick) return (left, right) => quick(toNumber(left), toNumber(right));
  const operation = onIntegers[operator];
  return (
    operation &&
    ((left, right) => fromInteger(operation(toBigInt(left), toBigInt(right)), type, checked || operator === '/'))
  );
}

/** Unary `+`, `-` or `~` on a numeric or enum type, if that type has it. */
export function unaryOperation(operator: string, type: Type, checked: boolean): ((value: Value) => Value) | undefined {
  const isWhole = integerRanges.has(type) || type.kind === 'enum';
  if (operator === '~') return isWhole ? (value) => fromInteger(~toBigInt(value), type) : undefined;
  if (type.kind === 'enum' || (operator === '-' && integerRanges.get(type)?.min === 0n)) return undefined;
  if (operator === '+') return (value) => value;
  if (operator !== '-') return undefined;
  if (isWhole) return (value) => fromInteger(-toBigInt(value), type, checked);
  return (value) => (value instanceof Decimal ? value.negate() : new Boxed(type, -toNumber(value)));
}
