import { ticksPer } from '../../../../text/dotnet-date.js';
import type { Ref, Type, Value } from '../../../runtime/declarations.js';
import { extendType } from '../../../runtime/define.js';
import type { Rows } from '../../../runtime/rows.js';
import { badArgument, badFormat, overflow } from '../../../runtime/standard-exceptions.js';
import { notNull, stored } from '../../arguments.js';
import { numbersOf } from '../cultures/symbols.js';
import { roundHalfEven } from '../numbers/rounding.js';
import { toStringRows } from './formats.js';
import { formatTimeSpan, readTimeSpan, readTimeSpanExactly, type SpanReading } from './time-span-text.js';
import { CsTimeSpan, timeSpanType } from './values.js';

type Span = CsTimeSpan;

const tooLong = 'TimeSpan overflowed because the duration is too long.';
const largestFirst = Object.entries(ticksPer).reverse();

function spanOf(ticks: bigint): Span {
  if (ticks !== BigInt.asIntN(64, ticks)) throw overflow(tooLong);
  return new CsTimeSpan(ticks);
}

function spanOfReal(ticks: number): Span {
  if (Number.isNaN(ticks)) throw badArgument('TimeSpan does not accept floating point Not-a-Number values.');
  if (!Number.isFinite(ticks)) throw overflow(tooLong);
  return spanOf(ticks === 2 ** 63 ? 2n ** 63n - 1n : BigInt(Math.trunc(ticks)));
}

/** `amounts` count the units from `largestFirst[first]` down. */
function spanOfUnits(first: number, amounts: (number | bigint)[]): Span {
  return spanOf(
    amounts.reduce<bigint>((sum, amount, index) => sum + BigInt(amount) * (largestFirst[first + index]?.[1] ?? 0n), 0n),
  );
}

function unitRows(): Rows {
  const rows: Rows = {};
  for (const [index, [unit, ticks]] of largestFirst.entries()) {
    const larger = largestFirst[index - 1]?.[1];
    const smaller = largestFirst.slice(index + 1).map(([name]) => `, long ${name.toLowerCase()}s = 0`);
    rows[`const long TicksPer${unit}`] = () => ticks;
    for (const [name, size] of largestFirst.slice(0, index)) rows[`const long ${unit}sPer${name}`] = () => size / ticks;
    rows[`int ${unit}s`] = (self: Span) => (larger ? self.ticks % larger : self.ticks) / ticks;
    rows[`double Total${unit}s`] = (self: Span) => Number(self.ticks) / Number(ticks);
    rows[`static TimeSpan From${unit}s(double value)`] = (amount: number) => spanOfReal(amount * Number(ticks));
    rows[`static TimeSpan From${unit}s(long ${unit.toLowerCase()}s${smaller.join('')})`] = (...amounts: bigint[]) =>
      spanOfUnits(index, amounts);
  }
  return rows;
}

function parsed(text: string, reading: SpanReading): Span {
  if (reading === undefined) throw badFormat(`String '${text}' was not recognized as a valid TimeSpan.`);
  if (reading !== 'overflow') return reading;
  throw overflow(
    `The TimeSpan string '${text}' could not be parsed because at least one of the numeric components is out of range or contains too many digits.`,
  );
}

function read(text: string | null, provider: Value, format?: string | null): SpanReading {
  const { point } = numbersOf(provider);
  return format === undefined ? readTimeSpan(text ?? '', point) : readTimeSpanExactly(text ?? '', format ?? '', point);
}

function tryParse(result: Ref, ...args: Parameters<typeof read>): boolean {
  const reading = read(...args);
  return stored(result, reading === 'overflow' ? undefined : reading);
}

const add = (left: Span, right: Span): Span => spanOf(left.ticks + right.ticks);
const subtract = (left: Span, right: Span): Span => spanOf(left.ticks - right.ticks);
const negate = (self: Span): Span => spanOf(-self.ticks);
const multiply = (self: Span, factor: number): Span => spanOfReal(roundHalfEven(Number(self.ticks) * factor));
const divide = (self: Span, divisor: number): Span => spanOfReal(roundHalfEven(Number(self.ticks) / divisor));
const ratio = (left: Span, right: Span): number => Number(left.ticks) / Number(right.ticks);

export const timeSpanTypes: Type[] = [
  extendType<Span>(timeSpanType, {
    format: formatTimeSpan,
    members: () => ({
      ...unitRows(),
      ...toStringRows,
      'new(long ticks)': (_: Type, ticks: bigint) => spanOf(ticks),
      'new(int hours, int minutes, int seconds)': (_: Type, ...amounts: number[]) => spanOfUnits(1, amounts),
      'new(int days, int hours, int minutes, int seconds, int milliseconds = 0, int microseconds = 0)': (
        _: Type,
        ...amounts: number[]
      ) => spanOfUnits(0, amounts),
      'static TimeSpan Zero': () => spanOf(0n),
      'static TimeSpan MinValue': () => spanOf(-(2n ** 63n)),
      'static TimeSpan MaxValue': () => spanOf(2n ** 63n - 1n),
      'static TimeSpan FromTicks(long value)': spanOf,
      'static TimeSpan Parse(string input, IFormatProvider formatProvider = null)': (text: string, provider: Value) =>
        parsed(text, read(notNull(text, 'input'), provider)),
      'static TimeSpan ParseExact(string input, string format, IFormatProvider formatProvider)': (
        text: string,
        format: string,
        provider: Value,
      ) => parsed(text, read(notNull(text, 'input'), provider, notNull(format, 'format'))),
      'static bool TryParse(string s, out TimeSpan result)': (text: string, result: Ref) =>
        tryParse(result, text, null),
      'static bool TryParse(string input, IFormatProvider formatProvider, out TimeSpan result)': (
        text: string,
        provider: Value,
        result: Ref,
      ) => tryParse(result, text, provider),
      'static bool TryParseExact(string input, string format, IFormatProvider formatProvider, out TimeSpan result)': (
        text: string,
        format: string,
        provider: Value,
        result: Ref,
      ) => tryParse(result, text, provider, format),
      'long Ticks': (self: Span) => self.ticks,
      'int Nanoseconds': (self: Span) => (self.ticks % 10n) * 100n,
      'double TotalNanoseconds': (self: Span) => Number(self.ticks) * 100,
      'TimeSpan Duration()': (self: Span) => (self.ticks < 0n ? negate(self) : self),
      'TimeSpan Negate()': negate,
      'TimeSpan Add(TimeSpan ts)': add,
      'TimeSpan Subtract(TimeSpan ts)': subtract,
      'TimeSpan Multiply(double factor)': multiply,
      'TimeSpan Divide(double divisor)': divide,
      'double Divide(TimeSpan ts)': ratio,
      'TimeSpan operator +(TimeSpan t)': (self: Span) => self,
      'TimeSpan operator -(TimeSpan t)': negate,
      'TimeSpan operator +(TimeSpan t1, TimeSpan t2)': add,
      'TimeSpan operator -(TimeSpan t1, TimeSpan t2)': subtract,
      'TimeSpan operator *(TimeSpan timeSpan, double factor)': multiply,
      'TimeSpan operator *(double factor, TimeSpan timeSpan)': (factor: number, self: Span) => multiply(self, factor),
      'TimeSpan operator /(TimeSpan timeSpan, double divisor)': divide,
      'double operator /(TimeSpan t1, TimeSpan t2)': ratio,
    }),
  }),
];
