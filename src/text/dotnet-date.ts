// .NET's calendar and its date format strings.
import { Fault } from '../model/fault.js';

/** A clock reading in ticks (100 ns) since the year 1, and what is known of its zone. */
export interface Moment {
  ticks: bigint;
  zone: 'unspecified' | 'utc' | 'local' | 'offset';
  /** Minutes east of UTC. */
  offset: number;
}

export interface DateParts {
  year: number;
  month: number;
  day: number;
  hour: number;
  minute: number;
  second: number;
  /** Ticks into the second. */
  fraction: number;
}

export const ticksPer = {
  Microsecond: 10n,
  Millisecond: 10_000n,
  Second: 10_000_000n,
  Minute: 600_000_000n,
  Hour: 36_000_000_000n,
  Day: 864_000_000_000n,
} as const;

export const unixEpochTicks = 621_355_968_000_000_000n;
export const monthNames = 'January February March April May June July August September October November December'.split(
  ' ',
);
export const dayNames = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');

/** What a culture writes dates with. */
export interface DateSymbols {
  /** Empty for the invariant culture. */
  culture: string;
  shortDate: string;
  longDate: string;
  shortTime: string;
  longTime: string;
  monthDay: string;
  yearMonth: string;
  dateSeparator: string;
  timeSeparator: string;
  am: string;
  pm: string;
  era: string;
  months: string[];
  shortMonths: string[];
  /** The forms that stand beside the number of a day. */
  monthsInDate: string[];
  shortMonthsInDate: string[];
  days: string[];
  shortDays: string[];
}

const shortened = (names: string[]): string[] => names.map((name) => name.slice(0, 3));

export const invariantDates: DateSymbols = {
  culture: '',
  shortDate: 'MM/dd/yyyy',
  longDate: 'dddd, dd MMMM yyyy',
  shortTime: 'HH:mm',
  longTime: 'HH:mm:ss',
  monthDay: 'MMMM dd',
  yearMonth: 'yyyy MMMM',
  dateSeparator: '/',
  timeSeparator: ':',
  am: 'AM',
  pm: 'PM',
  era: 'A.D.',
  months: monthNames,
  shortMonths: shortened(monthNames),
  monthsInDate: monthNames,
  shortMonthsInDate: shortened(monthNames),
  days: dayNames,
  shortDays: shortened(dayNames),
};

const fixedPatterns: Record<string, string> = {
  o: "yyyy-MM-dd'T'HH:mm:ss.fffffffK",
  O: "yyyy-MM-dd'T'HH:mm:ss.fffffffK",
  r: "ddd, dd MMM yyyy HH:mm:ss 'GMT'",
  R: "ddd, dd MMM yyyy HH:mm:ss 'GMT'",
  s: "yyyy-MM-dd'T'HH:mm:ss",
  u: "yyyy-MM-dd HH:mm:ss'Z'",
};

const culturalPatterns: Record<string, (keyof DateSymbols)[]> = {
  d: ['shortDate'],
  D: ['longDate'],
  f: ['longDate', 'shortTime'],
  F: ['longDate', 'longTime'],
  g: ['shortDate', 'shortTime'],
  G: ['shortDate', 'longTime'],
  m: ['monthDay'],
  M: ['monthDay'],
  t: ['shortTime'],
  T: ['longTime'],
  U: ['longDate', 'longTime'],
  y: ['yearMonth'],
  Y: ['yearMonth'],
};

/** The pattern that a one-letter format stands for, and the culture in which it is meant. */
export function standardDate(letter: string, symbols: DateSymbols): [string | undefined, DateSymbols] {
  const parts = culturalPatterns[letter];
  return parts ? [parts.map((part) => symbols[part]).join(' '), symbols] : [fixedPatterns[letter], invariantDates];
}

export function ticksOfUnixMs(ms: number): bigint {
  return BigInt(ms) * ticksPer.Millisecond + unixEpochTicks;
}

export function unixMsOf(ticks: bigint): number {
  return Number(ticks / ticksPer.Millisecond - unixEpochTicks / ticksPer.Millisecond);
}

export function partsOf(ticks: bigint): DateParts {
  const date = new Date(unixMsOf(ticks));
  return {
    year: date.getUTCFullYear(),
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
    hour: date.getUTCHours(),
    minute: date.getUTCMinutes(),
    second: date.getUTCSeconds(),
    fraction: Number(ticks % ticksPer.Second),
  };
}

export function ticksOf({ year, month, day, hour, minute, second, fraction }: DateParts): bigint {
  const midnight = new Date(0).setUTCFullYear(year, month - 1, day);
  return ticksOfUnixMs(midnight + ((hour * 60 + minute) * 60 + second) * 1000) + BigInt(fraction);
}

/** Sunday is 0. */
export function dayOfWeek(ticks: bigint): number {
  return Number((ticks / ticksPer.Day + 1n) % 7n);
}

/** This machine's minutes east of UTC at an instant. */
export function localOffsetAt(utcTicks: bigint): number {
  return 0 - Math.round(new Date(unixMsOf(utcTicks)).getTimezoneOffset());
}

/** One piece of a custom format: a run of one letter, or literal text. */
export type FormatToken = { letter: string; count: number } | { literal: string };

export const dateLetters = 'dfFghHKmMstyz/:';

/** Cuts a custom format into runs of `letters` and literal text. `undefined` when it is malformed. */
export function formatTokens(format: string, letters = dateLetters): FormatToken[] | undefined {
  const tokens: FormatToken[] = [];
  const piece = /'((?:\\.|[^'\\])*)'|"((?:\\.|[^"\\])*)"|\\(.)|%([^%])|([K/:])|([^'"\\%])\6*/sy;
  while (piece.lastIndex < format.length) {
    const match = piece.exec(format);
    if (!match) return undefined;
    const [run, single, double, escaped, alone, kind, repeated] = match;
    const letter = alone ?? kind ?? repeated;
    if (letter === undefined) tokens.push({ literal: escaped ?? (single ?? double ?? '').replace(/\\(.)/gs, '$1') });
    else if (letters.includes(letter)) tokens.push({ letter, count: alone ? 1 : run.length });
    else tokens.push({ literal: alone ?? run });
  }
  return tokens.some((token) => 'letter' in token && /f/i.test(token.letter) && token.count > 7) ? undefined : tokens;
}

export function padded(value: number | bigint, width: number): string {
  return String(value).padStart(width, '0');
}

/** `f` gives `count` digits of a second's ticks; `F` leaves off the zeros at their end. */
export function fractionText(fraction: number, letter: string, count: number): string {
  const digits = padded(fraction, 7).slice(0, count);
  return letter === 'f' ? digits : digits.replace(/0+$/, '');
}

function offsetText(offset: number, count: number): string {
  const hours = (offset < 0 ? '-' : '+') + padded(Math.trunc(Math.abs(offset) / 60), Math.min(count, 2));
  return count < 3 ? hours : `${hours}:${padded(Math.abs(offset) % 60, 2)}`;
}

function zoneText({ zone, offset }: Moment): string {
  if (zone === 'utc') return 'Z';
  return zone === 'unspecified' ? '' : offsetText(offset, 3);
}

type Field = (parts: DateParts, count: number, moment: Moment, symbols: DateSymbols) => string | undefined;

function monthName(month: number, count: number, symbols: DateSymbols, isInDate: boolean): string | undefined {
  if (count === 3) return (isInDate ? symbols.shortMonthsInDate : symbols.shortMonths)[month - 1];
  return (isInDate ? symbols.monthsInDate : symbols.months)[month - 1];
}

/** Whether the nearest `d` on either side of a token is the number of the day. */
function isBesideDay(tokens: FormatToken[], index: number): boolean {
  const counts = (side: FormatToken[]): number[] =>
    side.flatMap((token) => ('letter' in token && token.letter === 'd' ? token.count : []));
  return [counts(tokens.slice(0, index)).at(-1), counts(tokens.slice(index))[0]].some((count = 3) => count <= 2);
}

const fields: Record<string, Field> = {
  y: ({ year }, count) => padded(count <= 2 ? year % 100 : year, count),
  M: ({ month }, count) => padded(month, count),
  d: ({ day }, count, { ticks }, symbols) =>
    count <= 2 ? padded(day, count) : (count === 3 ? symbols.shortDays : symbols.days)[dayOfWeek(ticks)],
  h: ({ hour }, count) => padded(hour % 12 || 12, Math.min(count, 2)),
  H: ({ hour }, count) => padded(hour, Math.min(count, 2)),
  m: ({ minute }, count) => padded(minute, Math.min(count, 2)),
  s: ({ second }, count) => padded(second, Math.min(count, 2)),
  f: ({ fraction }, count) => fractionText(fraction, 'f', count),
  F: ({ fraction }, count) => fractionText(fraction, 'F', count),
  t: ({ hour }, count, _, { am, pm }) => (hour < 12 ? am : pm).slice(0, count === 1 ? 1 : undefined),
  g: (_, __, ___, { era }) => era,
  '/': (_, __, ___, { dateSeparator }) => dateSeparator,
  ':': (_, __, ___, { timeSeparator }) => timeSeparator,
  z: (_, count, { offset }) => offsetText(offset, count),
  K: (_, __, moment) => zoneText(moment),
};

/** `DateTime.ToString(format)`. `undefined` when .NET would refuse the format. */
export function formatDotnetDate(moment: Moment, format: string, culture = invariantDates): string | undefined {
  const hasOffset = moment.zone === 'offset';
  const written = format || (hasOffset ? `${culture.shortDate} ${culture.longTime} zzz` : 'G');
  const [pattern, symbols] = written.length === 1 ? standardDate(written, culture) : [written, culture];
  const tokens = pattern === undefined || (hasOffset && written === 'U') ? undefined : formatTokens(pattern);
  if (!tokens) return undefined;
  const inUtc = written === 'U' || (hasOffset && /^[rRu]$/.test(written));
  const shown = inUtc ? { ...moment, ticks: moment.ticks - BigInt(moment.offset) * ticksPer.Minute } : moment;
  const parts = partsOf(shown.ticks);
  let text = '';
  for (const [index, token] of tokens.entries()) {
    let piece: string;
    if ('literal' in token) piece = token.literal;
    else if (token.letter === 'M' && token.count > 2)
      piece = monthName(parts.month, token.count, symbols, isBesideDay(tokens, index)) ?? '';
    else piece = fields[token.letter]?.(parts, token.count, shown, symbols) ?? '';
    const dropsPoint = piece === '' && 'letter' in token && token.letter === 'F' && text.endsWith('.');
    text = dropsPoint ? text.slice(0, -1) : text + piece;
  }
  return text;
}

/** `DateTime.Now.ToString(format)`. */
export function formatDotnetNow(format: string | undefined): string {
  const utc = ticksOfUnixMs(Date.now());
  const offset = localOffsetAt(utc);
  const text = formatDotnetDate({ ticks: utc + BigInt(offset) * ticksPer.Minute, zone: 'local', offset }, format ?? '');
  if (text !== undefined) return text;
  throw new Fault('variable', `'${format}' is not a .NET date format.`, { hint: 'An example is "yyyy-MM-dd HH:mm".' });
}
