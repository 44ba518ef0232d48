// `DateOnly` and `TimeOnly`.
import { ticksPer } from '../../../../text/dotnet-date.js';
import type { Type } from '../../../runtime/declarations.js';
import { extendType } from '../../../runtime/define.js';
import { raise } from '../../../runtime/exceptions.js';
import type { Rows } from '../../../runtime/rows.js';
import { outOfRange } from '../../../runtime/standard-exceptions.js';
import { clockRows, dateRows, dateTicks, namedFormatRows, shifted, timeTicks, unitTicks } from './calendar.js';
import { expandDate, expandTime, formatTicked, toStringRows } from './formats.js';
import { clockTicks, parseRows } from './parse.js';
import type { Reading } from './reading.js';
import { CsDateOnly, CsDateTime, CsTimeOnly, CsTimeSpan, dateOnlyType, maxDateTicks, timeOnlyType } from './values.js';

/** Text may hold the other half too only when it is a whole ISO date and time. */
function toDateOnly(reading: Reading): CsDateOnly | undefined {
  const hasDate = (reading.year ?? reading.month ?? reading.day) !== undefined;
  const ticks =
    hasDate && reading.offset === undefined && (reading.hour === undefined || reading.isIso)
      ? clockTicks(reading)
      : undefined;
  return ticks === undefined ? undefined : new CsDateOnly(ticks);
}

function toTimeOnly(reading: Reading): CsTimeOnly | undefined {
  const ticks =
    reading.offset === undefined && (reading.month === undefined || reading.isIso) ? clockTicks(reading) : undefined;
  return ticks === undefined ? undefined : new CsTimeOnly(ticks);
}

function dateOnlyRows(): Rows {
  const addDays = (ticks: bigint, days: number): CsDateOnly =>
    new CsDateOnly(shifted(ticks, BigInt(days) * ticksPer.Day));
  return {
    ...dateRows('DateOnly', (_: CsDateOnly, ticks) => new CsDateOnly(ticks)),
    ...parseRows('DateOnly', toDateOnly, expandDate),
    ...toStringRows,
    ...namedFormatRows({ ShortDate: 'd', LongDate: 'D' }),
    'new(int year, int month, int day)': (_: Type, ...fields: Parameters<typeof dateTicks>) =>
      new CsDateOnly(dateTicks(...fields)),
    'static DateOnly MinValue': () => new CsDateOnly(0n),
    'static DateOnly MaxValue': () => new CsDateOnly(maxDateTicks),
    'static DateOnly FromDateTime(DateTime dateTime)': (date: CsDateTime) => new CsDateOnly(date.ticks),
    'static DateOnly FromDayNumber(int dayNumber)': (days: number) => addDays(0n, days),
    'int DayNumber': (self: CsDateOnly) => self.ticks / ticksPer.Day,
    'DateOnly AddDays(int value)': (self: CsDateOnly, days: number) => addDays(self.ticks, days),
    'DateTime ToDateTime(TimeOnly time, DateTimeKind kind = DateTimeKind.Unspecified)': (
      self: CsDateOnly,
      time: CsTimeOnly,
      kind: number,
    ) => new CsDateTime(self.ticks + time.ticks, kind),
  };
}

function timeOfTicks(ticks: bigint): CsTimeOnly {
  const message = 'Ticks must be between 0 and and TimeOnly.MaxValue.Ticks.';
  return ticks >= 0n && ticks < ticksPer.Day ? new CsTimeOnly(ticks) : raise(outOfRange('ticks', message));
}

function timeOnlyRows(): Rows {
  const elapsed = (end: CsTimeOnly, start: CsTimeOnly): bigint => new CsTimeOnly(end.ticks - start.ticks).ticks;
  return {
    ...clockRows,
    ...parseRows('TimeOnly', toTimeOnly, expandTime),
    ...toStringRows,
    ...namedFormatRows({ ShortTime: 't', LongTime: 'T' }),
    'new(int hour, int minute, int second = 0, int millisecond = 0, int microsecond = 0)': (
      _: Type,
      ...fields: Parameters<typeof timeTicks>
    ) => new CsTimeOnly(timeTicks(...fields)),
    'new(long ticks)': (_: Type, ticks: bigint) => timeOfTicks(ticks),
    'static TimeOnly MinValue': () => new CsTimeOnly(0n),
    'static TimeOnly MaxValue': () => new CsTimeOnly(-1n),
    'static TimeOnly FromDateTime(DateTime dateTime)': (date: CsDateTime) => new CsTimeOnly(date.ticks),
    'static TimeOnly FromTimeSpan(TimeSpan timeSpan)': (span: CsTimeSpan) => timeOfTicks(span.ticks),
    'TimeSpan ToTimeSpan()': (self: CsTimeOnly) => new CsTimeSpan(self.ticks),
    'TimeOnly Add(TimeSpan value)': (self: CsTimeOnly, span: CsTimeSpan) => new CsTimeOnly(self.ticks + span.ticks),
    'TimeOnly AddHours(double value)': (self: CsTimeOnly, hours: number) =>
      new CsTimeOnly(self.ticks + unitTicks(hours, ticksPer.Hour)),
    'TimeOnly AddMinutes(double value)': (self: CsTimeOnly, count: number) =>
      new CsTimeOnly(self.ticks + unitTicks(count, ticksPer.Minute)),
    'bool IsBetween(TimeOnly start, TimeOnly end)': (self: CsTimeOnly, start: CsTimeOnly, end: CsTimeOnly) =>
      elapsed(self, start) < elapsed(end, start),
    'TimeSpan operator -(TimeOnly t1, TimeOnly t2)': (end: CsTimeOnly, start: CsTimeOnly) =>
      new CsTimeSpan(elapsed(end, start)),
  };
}

export const dateOnlyTypes: Type[] = [
  extendType<CsDateOnly>(dateOnlyType, {
    format: formatTicked,
    members: dateOnlyRows,
  }),
  extendType<CsTimeOnly>(timeOnlyType, {
    format: formatTicked,
    members: timeOnlyRows,
  }),
];
