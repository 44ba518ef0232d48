// When requests are due at a rate, which rises evenly over the ramp-up. Times count from the start of the load.
import type { LoadSettings } from '../model/load.js';

/** How many requests the time has been enough for, with the fraction of the next. */
export function dueBy({ rate = 0, rampUpMs, durationMs }: LoadSettings, timeMs: number): number {
  const ms = Math.min(timeMs, durationMs);
  return (rate * (ms < rampUpMs ? (ms * ms) / (2 * rampUpMs) : ms - rampUpMs / 2)) / 1000;
}

/** `index` counts from 0, and the first request is due at once. */
export function dueTimeOf({ rate = 0, rampUpMs }: LoadSettings, index: number): number {
  const withoutRampMs = (index * 1000) / rate;
  return withoutRampMs < rampUpMs / 2 ? Math.sqrt(2 * rampUpMs * withoutRampMs) : withoutRampMs + rampUpMs / 2;
}
