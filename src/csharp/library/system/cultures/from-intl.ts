// Reads a culture's symbols and patterns out of `Intl`, which has the data that .NET takes from ICU.
import type { DateSymbols } from '../../../../text/dotnet-date.js';

export interface NumberSymbols {
  point: string;
  group: string;
  /** Digits in each group but the last, which always has three. */
  groupSize: number;
  minus: string;
  nan: string;
  infinity: string;
  /** What `N`, `F` and `P` show when the format does not say. */
  decimals: number;
  currency: string;
  currencyDecimals: number;
  currencyPoint: string;
  currencyGroup: string;
  /** In these four, `n` stands for the digits, `-` for the sign and `$` for the currency. */
  money: string;
  negativeMoney: string;
  percent: string;
  negativePercent: string;
}

const marks: Record<string, string> = { integer: 'n', minusSign: '-', currency: '$', percentSign: '%', literal: ' ' };

export function numberSymbolsOf(name: string, currencyCode: string | undefined): NumberSymbols {
  const plain = new Intl.NumberFormat(name);
  const money = new Intl.NumberFormat(name, { style: 'currency', currency: currencyCode ?? 'XXX' });
  const percent = new Intl.NumberFormat(name, { style: 'percent' });
  const part = (format: Intl.NumberFormat, type: string): string =>
    format.formatToParts(-123456789.5).find((each) => each.type === type)?.value ?? '';
  const pattern = (format: Intl.NumberFormat, value: number): string =>
    format
      .formatToParts(value)
      .map(({ type }) => marks[type] ?? '')
      .join('');
  return {
    point: part(plain, 'decimal'),
    group: part(plain, 'group'),
    groupSize: part(plain, 'integer').length,
    minus: part(plain, 'minusSign'),
    nan: plain.format(Number.NaN),
    infinity: '∞',
    decimals: 3,
    currency: currencyCode ? part(money, 'currency') : '¤',
    currencyDecimals: money.resolvedOptions().maximumFractionDigits ?? 2,
    currencyPoint: part(money, 'decimal') || part(plain, 'decimal'),
    currencyGroup: part(money, 'group'),
    money: pattern(money, 1),
    negativeMoney: pattern(money, -1),
    percent: pattern(percent, 1),
    negativePercent: pattern(percent, -1),
  };
}

/** A Sunday morning whose fields all have one digit, so that padding shows. */
const sample = Date.UTC(2031, 2, 9, 4, 5, 7);
const dayMs = 86_400_000;

export function dateSymbolsOf(name: string, shortDate: string): Omit<DateSymbols, 'era'> & { era: string | undefined } {
  type Options = Intl.DateTimeFormatOptions;
  const formatter = (options: Options) => new Intl.DateTimeFormat(name, { ...options, timeZone: 'UTC' });
  const field = (format: Intl.DateTimeFormat, type: string, time: number): string =>
    format.formatToParts(time).find((part) => part.type === type)?.value ?? '';
  const pattern = (options: Options): string => {
    const format = formatter(options);
    const hour = format.resolvedOptions().hour12 ? 'h' : 'H';
    const pieces = format.formatToParts(sample).map(({ type, value }) => {
      if (type === 'literal') return value.replace(/[a-zа-я]+/gi, "'$&'");
      if (type === 'month') return /^\d+$/.test(value) ? 'M'.repeat(value.length) : 'MMMM';
      const letter = { day: 'd', hour, minute: 'm', second: 's' }[type as string];
      return letter?.repeat(value.length) ?? { year: 'yyyy', weekday: 'dddd' }[type as string] ?? 'tt';
    });
    // Some versions of V8 widen the narrow space that ICU puts before AM and PM.
    return pieces.join('').replace(/ tt$/, '\u202ftt');
  };
  const months = (options: Options): string[] => {
    const format = formatter(options);
    return Array.from({ length: 12 }, (_, month) => {
      const inDate = field(format, 'month', Date.UTC(2031, month));
      return /^\d+$/.test(inDate) ? formatter({ month: options.month }).format(Date.UTC(2031, month)) : inDate;
    });
  };
  const days = (weekday: 'long' | 'short'): string[] => {
    const format = formatter({ weekday });
    return Array.from({ length: 7 }, (_, day) => format.format(sample + day * dayMs));
  };
  const clock = formatter({ hour: 'numeric', hourCycle: 'h12' });
  const longTime = pattern({ timeStyle: 'medium' });
  return {
    culture: name,
    shortDate,
    dateSeparator: /[^yMd]+/.exec(shortDate)?.[0] ?? '/',
    timeSeparator: /h(\W)m/i.exec(longTime)?.[1] ?? ':',
    era: name.startsWith('en') ? 'AD' : undefined,
    longDate: pattern({ dateStyle: 'full' }),
    longTime,
    shortTime: pattern({ timeStyle: 'short' }),
    monthDay: pattern({ month: 'long', day: 'numeric' }),
    yearMonth: pattern({ year: 'numeric', month: 'long' }),
    am: field(clock, 'dayPeriod', sample),
    pm: field(clock, 'dayPeriod', sample + dayMs / 2),
    months: months({ month: 'long' }),
    shortMonths: months({ month: 'short' }),
    monthsInDate: months({ month: 'long', day: 'numeric' }),
    shortMonthsInDate: months({ month: 'short', day: 'numeric' }),
    days: days('long'),
    shortDays: days('short'),
  };
}
