// Finds the fields of a date in text by a format, as `ParseExact` does.
import {
  type DateSymbols,
  dateLetters,
  formatTokens,
  invariantDates,
  standardDate,
} from '../../../../text/dotnet-date.js';
import { lowerCase } from '../text/comparison.js';

export interface Reading {
  year?: number;
  month?: number;
  day?: number;
  weekday?: number;
  hour?: number;
  minute?: number;
  second?: number;
  fraction?: number;
  /** 0 for AM and 12 for PM. */
  half?: number;
  /** Minutes east of UTC. */
  offset?: number;
  /** The zone was `Z` or `GMT`. */
  isUtc?: boolean;
  /** A `T` stood between the date and the time. */
  isIso?: boolean;
}

export function fullYear(short: number): number {
  return short + (short < 50 ? 2000 : 1900);
}

export function offsetOf(sign: string | undefined, hours: string | undefined, minutes = '0'): number {
  const size = Number(minutes) < 60 ? Number(hours) * 60 + Number(minutes) : Number.NaN;
  return sign === '-' ? 0 - size : size;
}

export function fractionOf(digits: string): number {
  return Math.round(Number(`0.${digits}`) * 1e7);
}

/** How much of the start of the text a field takes, and what it says. */
type Found = [length: number, reading: Reading] | undefined;
type Field = (text: string, count: number, symbols: DateSymbols) => Found;

function matched(text: string, pattern: string, read: (...groups: string[]) => Reading | undefined): Found {
  const match = new RegExp(`^(?:${pattern})`).exec(text);
  const reading = match && read(...match);
  return reading ? [match[0].length, reading] : undefined;
}

function numeric(name: keyof Reading): Field {
  return (text, count) => matched(text, count === 1 ? '\\d\\d?' : '\\d\\d', (digits) => ({ [name]: Number(digits) }));
}

/** The longest name wins, and a plain space stands for one that does not break. */
function named(text: string, lists: string[][], { culture }: DateSymbols, read: (index: number) => Reading): Found {
  const plain = (words: string): string => lowerCase(words, culture).replace(/\s/g, ' ');
  const start = plain(text.slice(0, 40));
  const fitting = lists.flatMap((names) => [...names.entries()]).filter(([, name]) => start.startsWith(plain(name)));
  const [best] = fitting.sort(([, left], [, right]) => right.length - left.length);
  return best && [best[1].length, read(best[0])];
}

const utc = (): Reading => ({ offset: 0, isUtc: true });
const offsetField = (text: string, pattern = '([+-])(\\d\\d|\\d(?!\\d)):?(\\d\\d)'): Found =>
  matched(text, pattern, (_, sign, hours, minutes) => ({ offset: offsetOf(sign, hours, minutes) }));
const literal = (text: string, mark: string): Found => (text.startsWith(mark) ? [mark.length, {}] : undefined);

const fields: Record<string, Field> = {
  y: (text, count) =>
    matched(text, count === 1 ? '\\d\\d?' : `\\d{${count}}`, (digits) => ({
      year: count <= 2 ? fullYear(Number(digits)) : Number(digits),
    })),
  M(text, count, symbols) {
    if (count <= 2) return numeric('month')(text, count, symbols);
    const lists =
      count === 3 ? [symbols.shortMonths, symbols.shortMonthsInDate] : [symbols.months, symbols.monthsInDate];
    return named(text, lists, symbols, (index) => ({ month: index + 1 }));
  },
  d: (text, count, symbols) =>
    count <= 2
      ? numeric('day')(text, count, symbols)
      : named(text, [count === 3 ? symbols.shortDays : symbols.days], symbols, (weekday) => ({ weekday })),
  H: numeric('hour'),
  h: numeric('hour'),
  m: numeric('minute'),
  s: numeric('second'),
  f: (text, count) => matched(text, `\\d{${count}}`, (digits) => ({ fraction: fractionOf(digits) })),
  F: (text, count) => matched(text, `\\d{0,${count}}`, (digits) => ({ fraction: fractionOf(digits) })),
  t(text, count, symbols) {
    const names = [symbols.am, symbols.pm].map((name) => (count === 1 ? name.charAt(0) : name));
    return named(text, [names], symbols, (index) => ({ half: index * 12 }));
  },
  g: (text, _, symbols) => named(text, [[symbols.era, 'AD']], symbols, () => ({})),
  z: (text, count) => offsetField(text, [undefined, '([+-])(\\d\\d?)', '([+-])(\\d\\d)'][count]),
  K: (text) => (/^[+-]/.test(text) ? offsetField(text) : (matched(text, 'Z', utc) ?? [0, {}])),
  G: (text) => matched(text, 'GMT', utc),
  Z: (text) => matched(text, '[Zz]|[Gg][Mm][Tt]', utc),
  '/': (text, _, { dateSeparator }) => literal(text, dateSeparator) ?? literal(text, '/'),
  ':': (text, _, { timeSeparator }) => literal(text, timeSeparator) ?? literal(text, ':'),
};

/** Where white space may stand that the format does not ask for. */
export interface Slack {
  leading?: boolean;
  trailing?: boolean;
  inner?: boolean;
}

function trimmed(text: string, { leading, trailing }: Slack): string {
  const start = leading ? text.trimStart() : text;
  return trailing ? start.trimEnd() : start;
}

export function readExactly(
  text: string,
  format: string,
  culture = invariantDates,
  slack: Slack = {},
): Reading | undefined {
  const [pattern, symbols] = format.length === 1 ? standardDate(format, culture) : [format, culture];
  const tokens =
    pattern &&
    formatTokens(
      trimmed(pattern, slack).replace(/('[^']*'|"[^"]*"|\\.)|GMT/g, (_, quoted) => quoted ?? 'G'),
      `${dateLetters}GZ`,
    );
  if (!tokens || (/^o$/i.test(format) && !slack.inner && /[+-]\d{3,4}$/.test(text))) return undefined;
  const reading: Reading = format === 'U' ? { offset: 0 } : {};
  let rest = trimmed(text, slack);
  for (const [index, token] of tokens.entries()) {
    if (slack.inner) rest = rest.trimStart();
    let found: Found;
    if ('literal' in token) {
      const next = tokens[index + 1];
      const mark = slack.inner ? token.literal.trim() : token.literal;
      if (mark === '.' && !rest.startsWith('.') && next && 'letter' in next && next.letter === 'F') {
        tokens[index + 1] = { literal: '' };
        continue;
      }
      found = literal(rest, mark) ?? (mark === ' ' ? matched(rest, '[ \u00a0\u202f]', () => ({})) : undefined);
    } else found = fields[token.letter]?.(rest, token.count, symbols);
    if (!found) return undefined;
    const repeatsOtherwise = ([name, value]: [string, unknown]) => (reading[name as keyof Reading] ?? value) !== value;
    if (Object.entries(found[1]).some(repeatsOtherwise)) return undefined;
    Object.assign(reading, found[1]);
    rest = rest.slice(found[0]);
  }
  const { hour = 0, half } = reading;
  if (tokens.some((token) => 'letter' in token && token.letter === 'h')) {
    if (hour > 12) return undefined;
    reading.half ??= 0;
  } else if (half !== undefined && hour >= 12 !== (half === 12) && reading.hour !== undefined) return undefined;
  return rest === '' && text !== '' ? reading : undefined;
}
