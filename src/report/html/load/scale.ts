// Axes with round ticks.
import { clockText } from '../../load/figures.js';

export interface Scale {
  /** From the lowest to the highest, which are also the ends of the axis. */
  ticks: number[];
  /** From 0 at the lowest tick to 1 at the highest. What lies beyond is held at the end. */
  shareOf(value: number): number;
}

const held = (share: number): number => Math.min(Math.max(share, 0), 1);
/** Drops what binary fractions add, as in 0.30000000000000004. */
const exact = (value: number): number => Number(value.toPrecision(12));

/** From zero, in at most `steps` steps of 1, 2 or 5 times a power of ten. */
export function linearScale(highest: number, steps: number, leastStep = 0.001): Scale {
  const wanted = Math.max(highest / steps, leastStep);
  const power = 10 ** Math.floor(Math.log10(wanted));
  const step = power * ([1, 2, 5].find((factor) => exact(factor * power) >= exact(wanted)) ?? 10);
  const count = Math.max(Math.ceil(exact(highest / step)), 1);
  return {
    ticks: Array.from({ length: count + 1 }, (_, index) => exact(index * step)),
    shareOf: (value) => held(value / (count * step)),
  };
}

/** Up to this ratio between its ends, a logarithmic scale has room for ticks between the powers of ten. */
const widestFine = 250;

/** `lowest` is above zero, and below `highest`. */
export function logScale(lowest: number, highest: number): Scale {
  const factors = highest / lowest > widestFine ? [1] : [1, 2, 5];
  const first = Math.floor(Math.log10(lowest));
  const powers = Array.from(
    { length: Math.ceil(Math.log10(highest)) - first + 1 },
    (_, index) => 10 ** (first + index),
  );
  const round = powers.flatMap((power) => factors.map((factor) => exact(factor * power)));
  const from = round.findLast((tick) => tick <= lowest) ?? lowest;
  const to = round.find((tick) => tick >= highest) ?? highest;
  return {
    ticks: round.filter((tick) => tick >= from && tick <= to),
    shareOf: (value) => held(Math.log(value / from) / Math.log(to / from)),
  };
}

const [second, minute, hour] = [1000, 60_000, 3_600_000];
const timeSteps = [
  ...[1, 2, 5, 10, 20, 50, 100, 200, 500],
  ...[1, 2, 5, 10, 15, 30].map((count) => count * second),
  ...[1, 2, 5, 10, 15, 30].map((count) => count * minute),
  ...[1, 2, 3, 6, 12, 24].map((count) => count * hour),
];
const mostTimeSteps = 8;

/** The ticks of a time axis, all in one unit. */
export function timeTicks(lengthMs: number): { atMs: number; label: string }[] {
  const least = lengthMs / mostTimeSteps;
  const step = timeSteps.find((each) => each >= least) ?? Math.ceil(least / (24 * hour)) * 24 * hour;
  const [unitMs, unit] = step >= hour ? [hour, 'h'] : step >= minute ? [minute, 'min'] : [second, 's'];
  return Array.from({ length: Math.floor(lengthMs / step) + 1 }, (_, index) => ({
    atMs: index * step,
    label: step < 100 ? clockText(index * step) : `${exact((index * step) / unitMs)} ${unit}`,
  }));
}
