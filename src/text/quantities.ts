// Readers of the small values that directives and options take. Each throws a fault with no place; callers add it.
import { refuseUsage } from '../model/fault.js';

export type TimeUnit = 'ms' | 's' | 'm' | 'h';
export type Backoff = 'constant' | 'linear' | 'exponential';

const msIn: Record<TimeUnit, number> = { ms: 1, s: 1000, m: 60_000, h: 3_600_000 };
const bytesIn: Record<string, number> = { '': 1, k: 1024, m: 1024 ** 2, g: 1024 ** 3 };
/** Node fires a longer timer at once. */
export const longestTimerMs = 2 ** 31 - 1;

function refuse(text: string, wanted: string): never {
  refuseUsage(`'${text}' is not ${wanted}.`);
}

export function readCount(text: string): number {
  return /^\d{1,9}$/.test(text.trim()) ? Number(text) : refuse(text, 'a whole number');
}

/** Reads `500`, `1.5 s` or `1m30s` as milliseconds. */
export function readDuration(text: string, bareUnit: TimeUnit): number {
  const written = text.trim().toLowerCase();
  const full = /^\d+(\.\d+)?$/.test(written) ? written + bareUnit : written;
  if (!/^(\d+(\.\d+)? *(ms|s|m|h) *)+$/.test(full)) refuse(text, 'a time such as 500ms, 30s or 2m');
  let total = 0;
  for (const [, amount, unit] of full.matchAll(/([\d.]+) *(ms|s|m|h)/g))
    total += Number(amount) * msIn[unit as TimeUnit];
  return Math.min(Math.round(total), longestTimerMs);
}

/** A duration in which a bare number is milliseconds. */
export function readMilliseconds(text: string): number {
  return readDuration(text, 'ms');
}

/** A duration above zero, in which a bare number is seconds. */
export function readTimeLimit(text: string): number {
  return readDuration(text, 's') || refuseUsage('The time must be above zero.');
}

/** A duration above zero, in which a bare number is milliseconds. */
export function readInterval(text: string): number {
  return readMilliseconds(text) || refuseUsage('The time must be above zero.');
}

/** Reads `hh:mm:ss` or `hh:mm:ss.fff` as milliseconds. */
export function readClockTime(text: string): number {
  const parts = /^(\d{1,2}):([0-5]\d):([0-5]\d(?:\.\d{1,7})?)$/.exec(text.trim());
  if (!parts) refuse(text, 'a time in the form hh:mm:ss, such as 00:00:02.500');
  return Math.round(Number(parts[1]) * msIn.h + Number(parts[2]) * msIn.m + Number(parts[3]) * msIn.s);
}

export function readSize(text: string): number {
  const parts = /^(\d+(?:\.\d+)?) *([kmg]?)(?:i?b)?$/.exec(text.trim().toLowerCase());
  if (!parts) refuse(text, 'a size such as 512kB or 10MB');
  return Math.round(Number(parts[1]) * (bytesIn[parts[2] ?? ''] ?? 1));
}

/** Reads `[200, 201]`; the brackets are optional. */
export function readStatuses(text: string): number[] {
  const items = text
    .trim()
    .replace(/^\[(.*)\]$/, '$1')
    .trim()
    .split(/[\s,]+/);
  if (!items.every((item) => /^[1-9]\d\d$/.test(item))) refuse(text, 'a list of status codes such as [200, 201]');
  return items.map(Number);
}

export function readBackoff(text: string): Backoff {
  const word = text.trim().toLowerCase();
  if (word === 'constant' || word === 'linear' || word === 'exponential') return word;
  return refuse(text, 'a backoff type: Constant, Linear or Exponential');
}
