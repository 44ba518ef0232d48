// Finds the fields of a date in text: freely, as `Parse` does, or by a format, as `ParseExact` does.
import { dayNames, formatTokens, monthNames, standardDatePatterns } from '../../../../text/dotnet-date.js';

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

const longestDateText = 200;
const zonePattern = /(z|gmt)(?![a-z])|([+-])(\d{1,2}):?(\d\d)?(?!\d)/.source;
const timePattern =
  /(?:t|(?<!\d))(\d{1,2})(?: ?: ?(\d{1,2})(?::(\d{1,2})(?:[.,](\d+)|\.)?)?(?!\d)|(?= *[ap]m)) *(?:([ap])m)?/.source;

function nameIndex(names: string[], word: string): number {
  return names.findIndex((name) => [name, name.slice(0, 3)].some((form) => form.toLowerCase() === word.toLowerCase()));
}

function fullYear(digits: string): number {
  const year = Number(digits);
  return digits.length > 2 ? year : year + (year < 50 ? 2000 : 1900);
}

function zoneOf([name, sign, hours, minutes = '0']: (string | undefined)[]): Reading {
  if (name) return { offset: 0, isUtc: true };
  if (!sign) return {};
  const size = Number(minutes) < 60 ? Number(hours) * 60 + Number(minutes) : Number.NaN;
  return { offset: sign === '-' ? 0 - size : size };
}

function fractionOf(digits: string): number {
  return Math.round(Number(`0.${digits}`) * 1e7);
}

/** The invariant culture's order is month, day, year, unless a long number shows where the year is. */
function placeNumbers(numbers: string[], month: number | undefined): Reading | undefined {
  const yearAt = numbers.findIndex((digits) => digits.length > 2);
  const isComplete = numbers.length === (month ? 2 : 3);
  const [year] = yearAt >= 0 || isComplete ? numbers.splice(yearAt, 1) : [];
  const rest = [...(month ? [month] : []), ...numbers.map(Number)];
  if (rest.length > 2 || rest[0] === undefined || (year === undefined && rest.length < 2)) return undefined;
  return { ...(year && { year: fullYear(year) }), month: rest[0], day: rest[1] ?? 1 };
}

function readDate(text: string): Reading | undefined {
  const reading: Reading = {};
  const numbers: string[] = [];
  if (/[^a-z\d\s,./-]|[/-]{2}|^\s*-/i.test(text)) return undefined;
  for (const [word] of text.matchAll(/\d+|[a-z]+/gi)) {
    if (/^\d/.test(word)) numbers.push(word);
    else if (!reading.month && nameIndex(monthNames, word) >= 0) reading.month = nameIndex(monthNames, word) + 1;
    else if (nameIndex(dayNames, word) >= 0) reading.weekday = nameIndex(dayNames, word);
    else return undefined;
  }
  if (numbers.length === 0 && !reading.month) return reading;
  const placed = placeNumbers(numbers, reading.month);
  return placed && { ...reading, ...placed };
}

/** Where the first word that can be no part of a date starts, or -1. */
export function unknownWordAt(text: string): number {
  const isKnown = (word: string): boolean =>
    /^(?:[tz]|[ap]m|gmt)$/i.test(word) || nameIndex(monthNames, word) >= 0 || nameIndex(dayNames, word) >= 0;
  return [...text.slice(0, longestDateText).matchAll(/\p{L}+/gu)].find(([word]) => !isKnown(word))?.index ?? -1;
}

export function readFreely(written: string): Reading | undefined {
  const text = written.trim().replace(/\s+/g, ' ');
  if (text.length > longestDateText) return undefined;
  const time = new RegExp(`${timePattern} *(?:${zonePattern})?`, 'i').exec(text);
  if (!time) {
    const zone = /(?<=[\d ]) ?(?:(z|gmt)|(\+|(?<= )-|-(?=\d\d:))(\d\d?):?(\d\d)?)$/i.exec(text);
    const date = readDate(text.slice(0, zone?.index));
    return date?.month === undefined ? undefined : { ...date, ...zoneOf(zone?.slice(1) ?? []) };
  }
  const [whole, hour, minute = 0, second = 0, fraction = '0', half, ...zone] = time;
  const date = readDate(`${text.slice(0, time.index)} ${text.slice(time.index + whole.length)}`);
  const isIso = /^t/i.test(whole);
  if (!date || (isIso && !/^\d{4}\D\d+\D\d+$/.test(text.slice(0, time.index)))) return undefined;
  const clock = { hour: Number(hour), minute: Number(minute), second: Number(second), fraction: fractionOf(fraction) };
  return { ...date, ...clock, isIso, ...(half && { half: /p/i.test(half) ? 12 : 0 }), ...zoneOf(zone) };
}

type Field = [pattern: string, read: (text: string) => Reading];

function numeric(name: keyof Reading, count: number): Field {
  return [count === 1 ? '\\d{1,2}' : '\\d\\d', (text) => ({ [name]: Number(text) })];
}

function named(name: keyof Reading, names: string[], count: number, first: number): Field {
  const forms = names.map((each) => (count === 3 ? each.slice(0, 3) : each));
  return [forms.join('|'), (text) => ({ [name]: nameIndex(names, text) + first })];
}

function zoneField(pattern: string): Field {
  return [pattern, (text) => zoneOf(new RegExp(zonePattern, 'i').exec(text)?.slice(1) ?? [])];
}

const exactFields: Record<string, (count: number) => Field> = {
  y: (count) => [count === 1 ? '\\d{1,2}' : `\\d{${count}}`, (text) => ({ year: fullYear(text) })],
  M: (count) => (count <= 2 ? numeric('month', count) : named('month', monthNames, count, 1)),
  d: (count) => (count <= 2 ? numeric('day', count) : named('weekday', dayNames, count, 0)),
  H: (count) => numeric('hour', count),
  h: (count) => [count === 1 ? '1[0-2]|0?\\d' : '1[0-2]|0\\d', (text) => ({ hour: Number(text) % 12 })],
  m: (count) => numeric('minute', count),
  s: (count) => numeric('second', count),
  f: (count) => [`\\d{${count}}`, (text) => ({ fraction: fractionOf(text) })],
  F: (count) => [`\\d{0,${count}}`, (text) => ({ fraction: fractionOf(text) })],
  t: (count) => [count === 1 ? '[ap]' : '[ap]m', (text) => ({ half: /p/i.test(text) ? 12 : 0 })],
  g: () => ['A\\.?D\\.?', () => ({})],
  z: (count) => zoneField(count < 3 ? '[+-]\\d{1,2}' : '[+-]\\d{1,2}:?\\d\\d'),
  K: () => zoneField('Z|[+-]\\d{1,2}:?\\d\\d|'),
  Z: () => zoneField('Z|GMT'),
};

export function readExactly(text: string, format: string): Reading | undefined {
  const pattern = format.length === 1 ? standardDatePatterns[format] : format;
  const tokens = pattern ? formatTokens(pattern, Object.keys(exactFields).join('')) : undefined;
  if (!tokens) return undefined;
  const reading: Reading = {};
  let rest = text;
  for (const [index, token] of tokens.entries()) {
    if ('literal' in token) {
      const next = tokens[index + 1];
      const isOptional = token.literal === '.' && next && 'letter' in next && next.letter === 'F';
      if (rest.startsWith(token.literal)) rest = rest.slice(token.literal.length);
      else if (!isOptional) return undefined;
      continue;
    }
    const field = exactFields[token.letter]?.(token.count);
    const match = field && new RegExp(`^(?:${field[0]})`, 'i').exec(rest);
    if (!match) return undefined;
    Object.assign(reading, field[1](match[0]));
    rest = rest.slice(match[0].length);
  }
  return rest === '' ? reading : undefined;
}
