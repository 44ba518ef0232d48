import { dayOfWeek, partsOf, ticksOf } from '../../../../text/dotnet-date.js';
import type { Ref, Value } from '../../../runtime/declarations.js';
import { defineEnum } from '../../../runtime/define.js';
import type { CsArray } from '../../../runtime/objects.js';
import type { Rows } from '../../../runtime/rows.js';
import { badArgument, badFormat } from '../../../runtime/standard-exceptions.js';
import { notNull, stored } from '../../arguments.js';
import { datesOf } from '../cultures/symbols.js';
import { isDate, isTime } from './calendar.js';
import { cultureFor } from './formats.js';
import { readFreely, unknownWordAt } from './free-reading.js';
import { type Reading, readExactly, type Slack } from './reading.js';
import {
  CsDateTime,
  CsDateTimeOffset,
  clampedDate,
  kinds,
  localDateTime,
  localOffsetOfClock,
  maxDateTicks,
  minutes,
  nowTicks,
} from './values.js';

const style = {
  None: 0,
  AllowLeadingWhite: 1,
  AllowTrailingWhite: 2,
  AllowInnerWhite: 4,
  AllowWhiteSpaces: 7,
  NoCurrentDateDefault: 8,
  AdjustToUniversal: 16,
  AssumeLocal: 32,
  AssumeUniversal: 64,
  RoundtripKind: 128,
};

export const roundtripKind = style.RoundtripKind;
export const dateTimeStylesType = defineEnum('System.Globalization.DateTimeStyles', style, 'flags');

/** The clock reading that the fields stand for, if there is such a time. */
export function clockTicks(reading: Reading, styles = 0, zone?: number): bigint | undefined {
  const hasDate = (reading.year ?? reading.month ?? reading.day) !== undefined;
  const now = zone ? nowTicks() + minutes(zone) : zone === 0 ? nowTicks() : localDateTime(nowTicks()).ticks;
  const today = partsOf(styles & style.NoCurrentDateDefault && !hasDate ? 0n : now);
  const { year = today.year, month = hasDate ? 1 : today.month, day = hasDate ? 1 : today.day } = reading;
  const { half, minute = 0, second = 0, fraction = 0, weekday, offset = 0 } = reading;
  let { hour = 0 } = reading;
  if (half === 0 && hour > 12) return undefined;
  if (half !== undefined) hour = (hour % 12) + (hour > 23 ? 24 : half);
  if (!isDate(year, month, day) || !isTime(hour, minute, second) || !(Math.abs(offset) <= 14 * 60)) return undefined;
  const ticks = ticksOf({ year, month, day, hour, minute, second, fraction });
  return ticks <= maxDateTicks && (weekday === undefined || weekday === dayOfWeek(ticks)) ? ticks : undefined;
}

export function toDateTime(reading: Reading, styles: number): CsDateTime | undefined {
  const ticks = clockTicks(reading, styles);
  if (ticks === undefined) return undefined;
  const toUtc = styles & style.AdjustToUniversal || (styles & style.RoundtripKind && reading.isUtc);
  let offset = reading.offset ?? (styles & style.AssumeUniversal ? 0 : undefined);
  if (offset === undefined && !(styles & style.AssumeLocal)) return new CsDateTime(ticks);
  offset ??= localOffsetOfClock(ticks);
  return toUtc ? clampedDate(ticks - minutes(offset), kinds.Utc) : localDateTime(ticks - minutes(offset));
}

export function toDateTimeOffset(reading: Reading, styles: number): CsDateTimeOffset | undefined {
  const lacksYear = reading.year === undefined && (reading.month ?? reading.day) !== undefined;
  if (lacksYear && reading.offset !== undefined) return undefined;
  const ticks = clockTicks(reading, styles, reading.offset);
  if (ticks === undefined) return undefined;
  const date = new CsDateTimeOffset(
    ticks,
    reading.offset ?? (styles & style.AssumeUniversal ? 0 : localOffsetOfClock(ticks)),
  );
  if (date.utcTicks < 0n || date.utcTicks > maxDateTicks) return undefined;
  return styles & style.AdjustToUniversal ? new CsDateTimeOffset(date.utcTicks, 0) : date;
}

export function parseDateTime(text: string, styles = 0, provider: Value = null): CsDateTime | undefined {
  const reading = readFreely(text, datesOf(provider));
  return reading && toDateTime(reading, styles);
}

export function parseDateTimeOffset(text: string): CsDateTimeOffset | undefined {
  const reading = readFreely(text);
  return reading && toDateTimeOffset(reading, 0);
}

export function notADate(text: string, name = 'DateTime', wordAt = unknownWordAt(text)): never {
  const fault = `'${text}' was not recognized as a valid ${name}.`;
  const reason = `There is an unknown word starting at index '${wordAt}'.`;
  throw badFormat(wordAt < 0 ? `String ${fault}` : `The string ${fault} ${reason}`);
}

function slackOf(styles: number): Slack {
  const allows = (flag: number): boolean => (styles & flag) !== 0;
  return {
    leading: allows(style.AllowLeadingWhite),
    trailing: allows(style.AllowTrailingWhite),
    inner: allows(style.AllowInnerWhite),
  };
}

function checkStyles(styles: number): void {
  const { AssumeLocal, AssumeUniversal, AdjustToUniversal, RoundtripKind } = style;
  if (styles & AssumeLocal && styles & AssumeUniversal)
    throw badArgument('The DateTimeStyles values AssumeLocal and AssumeUniversal cannot be used together.', 'styles');
  if (styles & RoundtripKind && styles & (AssumeLocal | AssumeUniversal | AdjustToUniversal)) {
    throw badArgument(
      'The DateTimeStyles value RoundtripKind cannot be used with the values AssumeLocal, AssumeUniversal or AdjustToUniversal.',
      'styles',
    );
  }
}

/** `Parse`, `ParseExact` and their `Try` forms. `expand` gives the type's own meaning of a standard format. */
export function parseRows(
  name: string,
  build: (reading: Reading, styles: number) => Value | undefined,
  expand: (format: string) => string = (format) => format,
): Rows {
  type Text = string | null;
  type Formats = Text | CsArray;
  const free = (text: Text, provider: Value = null, styles = 0): Value | undefined => {
    if (name === 'DateTime') checkStyles(styles);
    const reading = text === null ? undefined : readFreely(text, datesOf(provider));
    return reading && build(reading, styles);
  };
  const exact = (text: Text, formats: Formats, provider: Value = null, styles = 0): Value | undefined => {
    if (name === 'DateTime') checkStyles(styles);
    if (text === null || formats === null) return undefined;
    for (const format of typeof formats === 'string' ? [formats] : formats.items.map(String)) {
      const reading = readExactly(text, expand(format), datesOf(cultureFor(format, provider)), slackOf(styles));
      const value = reading && build(reading, styles);
      if (value !== undefined) return value;
    }
    return undefined;
  };
  const refuse = (text: Text, wordAt?: number): never =>
    notADate(notNull(text, 's'), name.replace('Offset', ''), wordAt);
  const options = 'IFormatProvider provider = null, DateTimeStyles styles = DateTimeStyles.None';
  const result = `out ${name} result`;
  const rows: Rows = {
    [`static ${name} Parse(string s, ${options})`]: (text: Text, provider: Value, styles: number) =>
      free(text, provider, styles) ?? refuse(text, unknownWordAt(text ?? '', datesOf(provider))),
    [`static bool TryParse(string s, ${result})`]: (text: Text, out: Ref) => stored(out, free(text)),
    [`static bool TryParse(string s, IFormatProvider provider, ${result})`]: (text: Text, provider: Value, out: Ref) =>
      stored(out, free(text, provider)),
    [`static bool TryParse(string s, IFormatProvider provider, DateTimeStyles styles, ${result})`]: (
      text: Text,
      provider: Value,
      styles: number,
      out: Ref,
    ) => stored(out, free(text, provider, styles)),
  };
  for (const formats of ['string format', 'string[] formats']) {
    rows[`static ${name} ParseExact(string s, ${formats}, ${options.replace('styles', 'style')})`] = (
      ...args: Parameters<typeof exact>
    ) => exact(...args) ?? refuse(args[0], -1);
    rows[`static bool TryParseExact(string s, ${formats}, ${result})`] = (text: Text, given: Formats, out: Ref) =>
      stored(out, exact(text, given));
    rows[`static bool TryParseExact(string s, ${formats}, IFormatProvider provider, DateTimeStyles style, ${result})`] =
      (text: Text, given: Formats, provider: Value, styles: number, out: Ref) =>
        stored(out, exact(text, given, provider, styles));
  }
  return rows;
}
