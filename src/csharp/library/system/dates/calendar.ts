// Calendar arithmetic, and the rows that the date types share.
import { type DateParts, dayOfWeek, partsOf, ticksOf, ticksPer } from '../../../../text/dotnet-date.js';
import type { Ref, Value } from '../../../runtime/declarations.js';
import { defineType } from '../../../runtime/define.js';
import { raise } from '../../../runtime/exceptions.js';
import { toText } from '../../../runtime/protocols.js';
import type { Rows } from '../../../runtime/rows.js';
import { badFormat, outOfRange } from '../../../runtime/standard-exceptions.js';
import { CsTimeSpan, maxDateTicks, type Ticked } from './values.js';

const midnight = { hour: 0, minute: 0, second: 0, fraction: 0 };

export function isLeapYear(year: number): boolean {
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
}

export function daysInMonth(year: number, month: number): number {
  return month === 2 ? 28 + Number(isLeapYear(year)) : [4, 6, 9, 11].includes(month) ? 30 : 31;
}

export function isDate(year: number, month: number, day: number): boolean {
  return year >= 1 && year <= 9999 && month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month);
}

export function isTime(hour: number, minute: number, second: number): boolean {
  return Math.min(hour, minute, second) >= 0 && hour < 24 && minute < 60 && second < 60;
}

export function dateTicks(year: number, month: number, day: number): bigint {
  if (isDate(year, month, day)) return ticksOf({ year, month, day, ...midnight });
  throw outOfRange(null, 'Year, Month, and Day parameters describe an un-representable DateTime.');
}

export function timeTicks(hour: number, minute: number, second = 0, millisecond = 0, microsecond = 0): bigint {
  for (const [name, value] of Object.entries({ millisecond, microsecond })) {
    if (value < 0 || value > 999) throw outOfRange(name, 'Valid values are between 0 and 999, inclusive.');
  }
  if (!isTime(hour, minute, second)) {
    throw outOfRange(null, 'Hour, Minute, and Second parameters describe an un-representable DateTime.');
  }
  return BigInt((((hour * 60 + minute) * 60 + second) * 1000 + millisecond) * 10_000 + microsecond * 10);
}

export function checkedTicks(ticks: bigint): bigint {
  if (ticks >= 0n && ticks <= maxDateTicks) return ticks;
  throw outOfRange('ticks', 'Ticks must be between DateTime.MinValue.Ticks and DateTime.MaxValue.Ticks.');
}

const unrepresentable = 'The added or subtracted value results in an un-representable DateTime.';

export function shifted(ticks: bigint, by: bigint, parameter = 'value'): bigint {
  const sum = ticks + by;
  return sum >= 0n && sum <= maxDateTicks ? sum : raise(outOfRange(parameter, unrepresentable));
}

export function unitTicks(amount: number, unit: bigint): bigint {
  if (!(Math.abs(amount) * Number(unit) <= Number(maxDateTicks)))
    throw outOfRange('value', 'Value to add was out of range.');
  return BigInt(Math.trunc(amount)) * unit + BigInt(Math.trunc((amount % 1) * Number(unit)));
}

function addMonths(ticks: bigint, months: number, parameter: string): bigint {
  const parts = partsOf(ticks);
  const total = parts.year * 12 + parts.month - 1 + months;
  const [year, month] = [Math.floor(total / 12), (total % 12) + 1];
  if (year < 1 || year > 9999) throw outOfRange(parameter, unrepresentable);
  return ticksOf({ ...parts, year, month, day: Math.min(parts.day, daysInMonth(year, month)) });
}

/** A zone's offset without daylight saving, in the year of `ticks`. */
export function standardOffset(ticks: bigint, offsetAt: (utcTicks: bigint) => number): number {
  return Math.min(...[1, 7].map((month) => offsetAt(dateTicks(partsOf(ticks).year, month, 1))));
}

/** An ISO week belongs to the year of its Thursday. */
function thursdayOf({ ticks }: Ticked): bigint {
  return ticks + BigInt(3 - ((dayOfWeek(ticks) + 6) % 7)) * ticksPer.Day;
}

function dayOfYear(ticks: bigint): number {
  return Number((ticks - dateTicks(partsOf(ticks).year, 1, 1)) / ticksPer.Day) + 1;
}

export const isoWeekType = defineType('static class System.Globalization.ISOWeek', {
  members: {
    'static int GetYear(DateTime date)': (date: Ticked) => partsOf(thursdayOf(date)).year,
    'static int GetWeekOfYear(DateTime date)': (date: Ticked) => Math.ceil(dayOfYear(thursdayOf(date)) / 7),
  },
});

function part(name: keyof DateParts): (self: Ticked) => number {
  return (self) => partsOf(self.ticks)[name];
}

/** Gives a value like `self` with other ticks. */
type Remake<Self> = (self: Self, ticks: bigint) => Self;

export function dateRows<Self extends Ticked>(name: string, remake: Remake<Self>): Rows {
  return {
    'int Year': part('year'),
    'int Month': part('month'),
    'int Day': part('day'),
    'DayOfWeek DayOfWeek': (self: Self) => dayOfWeek(self.ticks),
    'int DayOfYear': (self: Self) => dayOfYear(self.ticks),
    'void Deconstruct(out int year, out int month, out int day)': (self: Self, ...outs: Ref[]) => {
      const { year, month, day } = partsOf(self.ticks);
      for (const [index, value] of [year, month, day].entries()) outs[index]?.set(value);
    },
    [`${name} AddMonths(int months)`]: (self: Self, months: number) =>
      remake(self, addMonths(self.ticks, months, 'months')),
    [`${name} AddYears(int value)`]: (self: Self, years: number) =>
      remake(self, addMonths(self.ticks, years * 12, 'value')),
  };
}

export const clockRows: Rows = {
  'int Hour': part('hour'),
  'int Minute': part('minute'),
  'int Second': part('second'),
  'int Millisecond': (self: Ticked) => (self.ticks / ticksPer.Millisecond) % 1000n,
  'int Microsecond': (self: Ticked) => (self.ticks / ticksPer.Microsecond) % 1000n,
  'int Nanosecond': (self: Ticked) => (self.ticks % 10n) * 100n,
  'long Ticks': (self: Ticked) => self.ticks,
};

/** What `DateTime` and `DateTimeOffset` have in common. */
export function instantRows<Self extends Ticked>(name: string, remake: Remake<Self>): Rows {
  const add = (self: Self, ticks: bigint, parameter?: string): Self =>
    remake(self, shifted(self.ticks, ticks, parameter));
  const difference = (left: Self, right: Self): CsTimeSpan => new CsTimeSpan(left.order - right.order);
  const adders = Object.entries(ticksPer).map(([unit, ticks]) => [
    `${name} Add${unit}s(double value)`,
    (self: Self, amount: number) => add(self, unitTicks(amount, ticks)),
  ]);
  return {
    ...dateRows(name, remake),
    ...clockRows,
    ...Object.fromEntries(adders),
    'TimeSpan TimeOfDay': (self: Self) => new CsTimeSpan(self.ticks % ticksPer.Day),
    [`${name} AddTicks(long value)`]: (self: Self, ticks: bigint) => add(self, ticks),
    [`${name} Add(TimeSpan value)`]: (self: Self, span: CsTimeSpan) => add(self, span.ticks),
    [`${name} Subtract(TimeSpan value)`]: (self: Self, span: CsTimeSpan) => add(self, -span.ticks),
    [`TimeSpan Subtract(${name} value)`]: difference,
    [`${name} operator +(${name} d, TimeSpan t)`]: (self: Self, span: CsTimeSpan) => add(self, span.ticks, 't'),
    [`${name} operator -(${name} d, TimeSpan t)`]: (self: Self, span: CsTimeSpan) => add(self, -span.ticks, 't'),
    [`TimeSpan operator -(${name} d1, ${name} d2)`]: difference,
  };
}

export function invalidFormat(): never {
  throw badFormat('Input string was not in a correct format.');
}

/** `ToShortDateString()` and its kin, from the middle of each name to a format. */
export function namedFormatRows(formats: Record<string, string>): Rows {
  const rows = Object.entries(formats).map(([name, format]) => [
    `string To${name}String()`,
    (self: Value) => toText(self, format),
  ]);
  return Object.fromEntries(rows);
}
