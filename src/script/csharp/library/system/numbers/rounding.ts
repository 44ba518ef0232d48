import type { Rounding } from '../../../runtime/decimal.js';
import { defineEnum } from '../../../runtime/define.js';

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

export const rounders: Record<Rounding, (value: number) => number> = {
  even: roundHalfEven,
  away: (value) => Math.sign(value) * Math.round(Math.abs(value)),
  zero: Math.trunc,
  floor: Math.floor,
  ceiling: Math.ceil,
};
