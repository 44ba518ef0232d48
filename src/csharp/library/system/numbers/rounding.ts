import type { Decimal, Rounding } from '../../../runtime/decimal.js';
import { defineEnum } from '../../../runtime/define.js';
import { outOfRange } from '../../../runtime/standard-exceptions.js';

export const midpointRoundingType = defineEnum('System.MidpointRounding', [
  'ToEven',
  'AwayFromZero',
  'ToZero',
  'ToNegativeInfinity',
  'ToPositiveInfinity',
]);

const modes: Rounding[] = ['even', 'away', 'zero', 'floor', 'ceiling'];

export function roundingOf(midpointRounding: number): Rounding {
  return modes[midpointRounding] ?? 'even';
}

export function roundHalfEven(value: number): number {
  return Math.abs(value % 1) === 0.5 ? 2 * Math.round(value / 2) : Math.round(value);
}

const rounders: Record<Rounding, (value: number) => number> = {
  even: roundHalfEven,
  away: (value) => Math.sign(value) * Math.round(Math.abs(value)),
  zero: Math.trunc,
  floor: Math.floor,
  ceiling: Math.ceil,
};

export function roundReal(value: number, digits: number, mode: number, isFloat: boolean): number {
  const most = isFloat ? 6 : 15;
  if (digits < 0 || digits > most)
    throw outOfRange('digits', `Rounding digits must be between 0 and ${most}, inclusive.`);
  if (Math.abs(value) >= (isFloat ? 1e8 : 1e16)) return value;
  const scaled = value * 10 ** digits;
  return rounders[roundingOf(mode)](isFloat ? Math.fround(scaled) : scaled) / 10 ** digits;
}

export function roundDecimal(value: Decimal, places: number, mode = 0): Decimal {
  if (places < 0 || places > 28)
    throw outOfRange('decimals', 'Decimal can only round to between 0 and 28 digits of precision.');
  return value.round(places, roundingOf(mode));
}
