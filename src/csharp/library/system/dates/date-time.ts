import { dayNames, localOffsetAt, ticksPer, unixEpochTicks, unixMsOf } from '../../../../text/dotnet-date.js';
import type { Type } from '../../../runtime/declarations.js';
import { defineEnum, extendType } from '../../../runtime/define.js';
import { raise } from '../../../runtime/exceptions.js';
import type { Rows } from '../../../runtime/rows.js';
import { badArgument, outOfRange } from '../../../runtime/standard-exceptions.js';
import {
  checkedTicks,
  dateTicks,
  daysInMonth,
  instantRows,
  isLeapYear,
  isoWeekType,
  namedFormatRows,
  shifted,
  standardOffset,
  timeTicks,
  unitTicks,
} from './calendar.js';
import { formatTicked, toStringRows } from './formats.js';
import { dateTimeStylesType, parseRows, toDateTime, toDateTimeOffset } from './parse.js';
import {
  CsDateOnly,
  CsDateTime,
  CsDateTimeOffset,
  type CsTimeOnly,
  CsTimeSpan,
  clampedDate,
  dateTimeOffsetType,
  dateTimeType,
  kinds,
  localDateTime,
  maxDateTicks,
  minutes,
  nowTicks,
} from './values.js';

/** 30 December 1899. */
const spreadsheetEpochTicks = 599_264_352_000_000_000n;

type Fields = [year: number, month: number, day: number, ...clock: number[]];

const dateAndTime = 'int year, int month, int day, int hour, int minute, int second';
const fieldLists = [dateAndTime, `${dateAndTime}, int millisecond`, `${dateAndTime}, int millisecond, int microsecond`];

function fieldTicks([year, month, day, hour = 0, minute = 0, ...rest]: Fields): bigint {
  return dateTicks(year, month, day) + timeTicks(hour, minute, ...rest);
}

/** The constructors that take a date and a time by fields, and then `last`. */
function fieldConstructors<Last>(last: string, create: (ticks: bigint, last: Last) => unknown): Rows {
  const body = (_: Type, ...args: unknown[]): unknown =>
    create(fieldTicks(args.slice(0, -1) as Fields), args.at(-1) as Last);
  return Object.fromEntries(fieldLists.map((fields) => [`new(${fields}, ${last})`, body]));
}

function dateOf({ ticks }: CsDateTime | CsDateTimeOffset, kind?: number): CsDateTime {
  return new CsDateTime(new CsDateOnly(ticks).ticks, kind);
}

const anyKind = 'DateTimeKind kind = DateTimeKind.Unspecified';

function dateTimeRows(): Rows {
  return {
    ...instantRows('DateTime', (self: CsDateTime, ticks) => new CsDateTime(ticks, self.kind)),
    ...parseRows('DateTime', toDateTime),
    ...toStringRows,
    ...namedFormatRows({ ShortDate: 'd', LongDate: 'D', ShortTime: 't', LongTime: 'T' }),
    ...fieldConstructors(anyKind, (ticks, kind: number) => new CsDateTime(ticks, kind)),
    'new(int year, int month, int day)': (_: Type, ...fields: Fields) => new CsDateTime(fieldTicks(fields)),
    [`new(long ticks, ${anyKind})`]: (_: Type, ticks: bigint, kind: number) =>
      new CsDateTime(checkedTicks(ticks), kind),
    [`new(DateOnly date, TimeOnly time, ${anyKind})`]: (_: Type, date: CsDateOnly, time: CsTimeOnly, kind: number) =>
      new CsDateTime(date.ticks + time.ticks, kind),
    'static DateTime Now': () => localDateTime(nowTicks()),
    'static DateTime UtcNow': () => new CsDateTime(nowTicks(), kinds.Utc),
    'static DateTime Today': () => dateOf(localDateTime(nowTicks()), kinds.Local),
    'static DateTime MinValue': () => new CsDateTime(0n),
    'static DateTime MaxValue': () => new CsDateTime(maxDateTicks),
    'static DateTime UnixEpoch': () => new CsDateTime(unixEpochTicks, kinds.Utc),
    'double ToOADate()': (self: CsDateTime) =>
      Number((self.ticks - spreadsheetEpochTicks) / ticksPer.Millisecond) / 86_400_000,
    'static DateTime FromOADate(double d)': (days: number) =>
      new CsDateTime(shifted(spreadsheetEpochTicks, unitTicks(Math.round(days * 86_400_000), ticksPer.Millisecond))),
    'static DateTime SpecifyKind(DateTime value, DateTimeKind kind)': ({ ticks }: CsDateTime, kind: number) =>
      new CsDateTime(ticks, kind),
    'static bool IsLeapYear(int year)': isLeapYear,
    'static int DaysInMonth(int year, int month)': (year: number, month: number) =>
      month >= 1 && month <= 12
        ? daysInMonth(year, month)
        : raise(outOfRange('month', 'Month must be between one and twelve.')),
    'DateTime Date': (self: CsDateTime) => dateOf(self, self.kind),
    'bool IsDaylightSavingTime()': (self: CsDateTime) =>
      self.kind !== kinds.Utc && self.offset > standardOffset(self.ticks, localOffsetAt),
    'long ToFileTimeUtc()': (self: CsDateTime) =>
      (self.kind === kinds.Local ? self.utcTicks : self.ticks) - dateTicks(1601, 1, 1),
    'DateTimeKind Kind': (self: CsDateTime) => self.kind,
    'DateTime ToUniversalTime()': (self: CsDateTime) => clampedDate(self.utcTicks, kinds.Utc),
    'DateTime ToLocalTime()': (self: CsDateTime) => (self.kind === kinds.Local ? self : localDateTime(self.ticks)),
  };
}

function withOffset(ticks: bigint, span: CsTimeSpan): CsDateTimeOffset {
  if (span.ticks % ticksPer.Minute !== 0n) throw badArgument('Offset must be specified in whole minutes.', 'offset');
  const date = new CsDateTimeOffset(ticks, Number(span.ticks / ticksPer.Minute));
  if (Math.abs(date.offset) > 14 * 60) throw outOfRange('offset', 'Offset must be within plus or minus 14 hours.');
  if (date.utcTicks >= 0n && date.utcTicks <= maxDateTicks) return date;
  throw outOfRange('offset', 'The UTC time represented when the offset is applied must be between year 0 and 10,000.');
}

function dateWithOffset(date: CsDateTime, span: CsTimeSpan): CsDateTimeOffset {
  if (date.kind === kinds.Unspecified || span.ticks === minutes(date.offset)) return withOffset(date.ticks, span);
  const message =
    date.kind === kinds.Utc
      ? 'The UTC Offset for Utc DateTime instances must be 0.'
      : 'The UTC Offset of the local dateTime parameter does not match the offset argument.';
  throw badArgument(message, 'offset');
}

export function atOffset(utcTicks: bigint, offset = localOffsetAt(utcTicks)): CsDateTimeOffset {
  return new CsDateTimeOffset(utcTicks + minutes(offset), offset);
}

function fromUnixTime(amount: bigint, unit: bigint, parameter: string): CsDateTimeOffset {
  const ticks = unixEpochTicks + amount * unit;
  if (ticks >= 0n && ticks <= maxDateTicks) return new CsDateTimeOffset(ticks, 0);
  const [min, max] = [-unixEpochTicks / unit, (maxDateTicks - unixEpochTicks) / unit];
  throw outOfRange(parameter, `Valid values are between ${min} and ${max}, inclusive.`, amount);
}

function dateTimeOffsetRows(): Rows {
  type Self = CsDateTimeOffset;
  const ofDateTime = (date: CsDateTime): Self => new CsDateTimeOffset(date.ticks, date.offset);
  const utcFormats: Record<string, string> = { r: 'ddd, dd MMM yyyy HH:mm:ss Z', u: 'yyyy-MM-dd HH:mm:ssZ' };
  return {
    ...instantRows('DateTimeOffset', (self: Self, ticks) => new CsDateTimeOffset(ticks, self.offset)),
    ...parseRows(
      'DateTimeOffset',
      toDateTimeOffset,
      (format) => (/^[rRu]$/.test(format) && utcFormats[format.toLowerCase()]) || format,
    ),
    ...toStringRows,
    ...fieldConstructors('TimeSpan offset', withOffset),
    'new(DateTime dateTime)': (_: Type, date: CsDateTime) => ofDateTime(date),
    'new(DateTime dateTime, TimeSpan offset)': (_: Type, date: CsDateTime, span: CsTimeSpan) =>
      dateWithOffset(date, span),
    'new(long ticks, TimeSpan offset)': (_: Type, ticks: bigint, span: CsTimeSpan) =>
      withOffset(checkedTicks(ticks), span),
    'new(DateOnly date, TimeOnly time, TimeSpan offset)': (
      _: Type,
      date: CsDateOnly,
      time: CsTimeOnly,
      span: CsTimeSpan,
    ) => withOffset(date.ticks + time.ticks, span),
    'implicit operator DateTimeOffset(DateTime dateTime)': ofDateTime,
    'static DateTimeOffset Now': () => atOffset(nowTicks()),
    'static DateTimeOffset UtcNow': () => atOffset(nowTicks(), 0),
    'static DateTimeOffset MinValue': () => atOffset(0n, 0),
    'static DateTimeOffset MaxValue': () => atOffset(maxDateTicks, 0),
    'static DateTimeOffset UnixEpoch': () => atOffset(unixEpochTicks, 0),
    'static DateTimeOffset FromUnixTimeSeconds(long seconds)': (amount: bigint) =>
      fromUnixTime(amount, ticksPer.Second, 'seconds'),
    'static DateTimeOffset FromUnixTimeMilliseconds(long milliseconds)': (amount: bigint) =>
      fromUnixTime(amount, ticksPer.Millisecond, 'milliseconds'),
    'long ToUnixTimeSeconds()': (self: Self) => Math.floor(unixMsOf(self.utcTicks) / 1000),
    'long ToUnixTimeMilliseconds()': (self: Self) => unixMsOf(self.utcTicks),
    'DateTime Date': (self: Self) => dateOf(self),
    'DateTime DateTime': (self: Self) => new CsDateTime(self.ticks),
    'DateTime UtcDateTime': (self: Self) => new CsDateTime(self.utcTicks, kinds.Utc),
    'DateTime LocalDateTime': (self: Self) => localDateTime(self.utcTicks),
    'long UtcTicks': (self: Self) => self.utcTicks,
    'TimeSpan Offset': (self: Self) => new CsTimeSpan(minutes(self.offset)),
    'int TotalOffsetMinutes': (self: Self) => self.offset,
    'DateTimeOffset ToOffset(TimeSpan offset)': (self: Self, span: CsTimeSpan) =>
      withOffset(self.utcTicks + span.ticks, span),
    'DateTimeOffset ToUniversalTime()': (self: Self) => atOffset(self.utcTicks, 0),
    'DateTimeOffset ToLocalTime()': (self: Self) => atOffset(self.utcTicks),
    'bool EqualsExact(DateTimeOffset other)': (self: Self, other: Self) =>
      self.ticks === other.ticks && self.offset === other.offset,
  };
}

export const dateTimeTypes: Type[] = [
  extendType<CsDateTime>(dateTimeType, {
    format: formatTicked,
    members: dateTimeRows,
  }),
  extendType<CsDateTimeOffset>(dateTimeOffsetType, {
    format: formatTicked,
    members: dateTimeOffsetRows,
  }),
  defineEnum('System.DayOfWeek', dayNames),
  defineEnum('System.DateTimeKind', kinds),
  dateTimeStylesType,
  isoWeekType,
];
