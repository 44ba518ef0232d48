import { Decimal } from './decimal.js';
import { decimalOfNumber } from './decimal-arithmetic.js';
import { Boxed, type Type, type Value } from './declarations.js';
import { overflow, tooLargeFor } from './standard-exceptions.js';
import { types } from './types.js';

export interface IntegerRange {
  bits: number;
  min: bigint;
  max: bigint;
}

function range(bits: number, signed: boolean): IntegerRange {
  const size = 2n ** BigInt(bits);
  return signed ? { bits, min: -size / 2n, max: size / 2n - 1n } : { bits, min: 0n, max: size - 1n };
}

export const integerRanges = new Map<Type, IntegerRange>([
  [types.sbyte, range(8, true)],
  [types.byte, range(8, false)],
  [types.short, range(16, true)],
  [types.ushort, range(16, false)],
  [types.char, range(16, false)],
  [types.int, range(32, true)],
  [types.uint, range(32, false)],
  [types.long, range(64, true)],
  [types.ulong, range(64, false)],
]);

/** An integer type, `char`, `float`, `double` or `decimal`. */
export function isNumericType(type: Type): boolean {
  return integerRanges.has(type) || type === types.double || type === types.float || type === types.decimal;
}

function rawNumber(value: Value): number | bigint | Decimal {
  if (value instanceof Boxed) return value.value;
  if (typeof value === 'number' || typeof value === 'bigint' || value instanceof Decimal) return value;
  throw new Error('A number was expected');
}

/** Any number, char or enum as a JavaScript number. */
export function toNumber(value: Value): number {
  const raw = rawNumber(value);
  return raw instanceof Decimal ? raw.toNumber() : Number(raw);
}

/** Any finite number, char or enum as a bigint, without its fraction. */
export function toBigInt(value: Value): bigint {
  const raw = rawNumber(value);
  if (raw instanceof Decimal) return raw.toBigInt();
  return typeof raw === 'bigint' ? raw : BigInt(Math.trunc(raw));
}

/** The integer type in which an enum keeps its values. */
export function storageOf(type: Type): Type {
  return type.facts.source.enumStorage?.() ?? types.int;
}

/** A boxed enum can be unboxed as the integer that it holds, and the other way round. */
export function unboxesAs(from: Type, to: Type): boolean {
  const [held, wanted] = [from, to].map((type) => (type.kind === 'enum' ? storageOf(type) : type));
  return held === wanted;
}

/** An integer as a value of an integer or enum type. What does not fit wraps around, or throws if `checked`. */
export function fromInteger(value: bigint, type: Type, checked = false): Value {
  const limits = integerRanges.get(type);
  if (!limits) return new Boxed(type, toNumber(fromInteger(value, storageOf(type))));
  if (checked && (value < limits.min || value > limits.max)) throw overflow();
  const wrapped = limits.min < 0n ? BigInt.asIntN(limits.bits, value) : BigInt.asUintN(limits.bits, value);
  if (type === types.long) return wrapped;
  if (type === types.int) return Number(wrapped);
  return new Boxed(type, type === types.ulong ? wrapped : Number(wrapped));
}

/** A C# cast between numeric, char and enum types. */
export function castNumber(value: Value, target: Type, checked = false): Value {
  if (target === types.double) return new Boxed(target, toNumber(value));
  if (target === types.float) return new Boxed(target, Math.fround(toNumber(value)));
  const isReal = value instanceof Boxed && (value.type === types.double || value.type === types.float);
  if (target === types.decimal) {
    if (isReal) return decimalOfNumber(toNumber(value), value.type === types.float ? 7 : 15);
    return value instanceof Decimal ? value : new Decimal(toBigInt(value), 0);
  }
  if (isReal) return fromReal(toNumber(value), target, checked);
  const whole = toBigInt(value);
  const limits = integerRanges.get(target);
  if (value instanceof Decimal && limits && (whole < limits.min || whole > limits.max)) throw tooLargeFor(target);
  return fromInteger(whole, target, checked);
}

/** Unchecked, .NET saturates at 32 or 64 bits and then wraps into any smaller type. */
function fromReal(value: number, target: Type, checked: boolean): Value {
  if (checked && !Number.isFinite(value)) throw overflow();
  const whole = Number.isNaN(value) ? 0n : BigInt(Math.trunc(Math.max(-1e30, Math.min(1e30, value))));
  if (checked) return fromInteger(whole, target, true);
  const own = integerRanges.get(target);
  const { min, max } = own && own.bits >= 32 ? own : range(32, true);
  return fromInteger(whole < min ? min : whole > max ? max : whole, target);
}
