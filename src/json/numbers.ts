import { ExactNumber, type Json } from '../model/value.js';

export type JsonNumber = number | ExactNumber;

const decimalPattern = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;

export function isJsonNumber(value: Json | undefined): value is JsonNumber {
  return typeof value === 'number' || value instanceof ExactNumber;
}

/** A plain number wherever that prints as `text` again. */
export function numberFrom(text: string): JsonNumber {
  const value = Number(text);
  return String(value) === text ? value : new ExactNumber(text);
}

/** A number, or a string that spells a decimal one. */
export function asNumber(value: Json): JsonNumber | undefined {
  if (isJsonNumber(value)) return value;
  return typeof value === 'string' && decimalPattern.test(value) ? numberFrom(value) : undefined;
}

/** Negative, zero or positive, judged on every digit. */
export function compareNumbers(left: JsonNumber, right: JsonNumber): number {
  const [roughLeft, roughRight] = [rounded(left), rounded(right)];
  if (roughLeft !== roughRight) return roughLeft < roughRight ? -1 : 1;
  if (typeof left === 'number' && typeof right === 'number') return 0;
  const [a, b] = [decimalOf(left), decimalOf(right)];
  if (a.sign !== b.sign) return a.sign - b.sign;
  if (a.magnitude !== b.magnitude) return a.magnitude < b.magnitude ? -a.sign : a.sign;
  if (a.digits === b.digits) return 0;
  return a.digits < b.digits ? -a.sign : a.sign;
}

export function isWhole(value: JsonNumber): boolean {
  if (typeof value === 'number') return Number.isInteger(value);
  const { digits, magnitude } = decimalOf(value);
  return digits.length <= magnitude;
}

/** Judged on the decimal digits, so 150000.11 is a multiple of 0.01. */
export function isMultipleOf(value: JsonNumber, divisor: JsonNumber): boolean {
  const [a, b] = [decimalOf(value), decimalOf(divisor)];
  if (a.sign === 0 || b.sign === 0) return b.sign !== 0;
  const zeros = a.magnitude - a.digits.length - (b.magnitude - b.digits.length);
  if (zeros < 0) return false;
  // Each digit of the divisor holds fewer than four twos or fives, so further zeros change nothing.
  return (BigInt(a.digits) * 10n ** BigInt(Math.min(zeros, 4 * b.digits.length))) % BigInt(b.digits) === 0n;
}

/** The same number, in a spelling that all equal numbers share. */
export function respelt(value: JsonNumber): ExactNumber {
  const { sign, digits, magnitude } = decimalOf(value);
  return new ExactNumber(`${sign < 0 ? '-' : ''}0.${digits}0e${magnitude}`);
}

export function rounded(value: JsonNumber): number {
  return typeof value === 'number' ? value : Number(value.text);
}

/** The value is `sign` x 0.`digits` x 10^`magnitude`, with no zero at either end of `digits`. */
function decimalOf(value: JsonNumber): { sign: number; digits: string; magnitude: number } {
  const text = typeof value === 'number' ? String(value) : value.text;
  const [, sign, whole = '', fraction = '', exponent = '0'] = decimalPattern.exec(text) ?? [];
  const all = whole + fraction;
  const start = all.search(/[1-9]/);
  if (start === -1) return { sign: 0, digits: '', magnitude: 0 };
  let end = all.length;
  while (all[end - 1] === '0') end--;
  const magnitude = whole.length - start + Number(exponent);
  return { sign: sign === '-' ? -1 : 1, digits: all.slice(start, end), magnitude };
}
