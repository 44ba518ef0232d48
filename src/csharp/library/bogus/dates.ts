import { ticksPer } from '../../../text/dotnet-date.js';
import type { Value } from '../../runtime/declarations.js';
import {
  CsDateOnly,
  CsDateTime,
  CsDateTimeOffset,
  CsTimeOnly,
  CsTimeSpan,
  dateTimeOfMs,
  kinds,
} from '../system/dates/values.js';
import { type Data, type DataRows, defineDataSet } from './data-set.js';

type Moment = CsDateTime | CsDateTimeOffset | CsDateOnly | CsTimeOnly;

/** One of the types that Bogus has the same methods for. */
interface Flavour {
  type: string;
  suffix: string;
  now(local: CsDateTime): Moment;
}

const flavours: Flavour[] = [
  { type: 'DateTime', suffix: '', now: (local) => local },
  {
    type: 'DateTimeOffset',
    suffix: 'Offset',
    now: (local) => new CsDateTimeOffset(local.ticks, local.offset),
  },
  { type: 'DateOnly', suffix: 'DateOnly', now: (local) => new CsDateOnly(local.ticks) },
];

function localNow(data: Data): CsDateTime {
  return dateTimeOfMs(data.defaultRefDate().getTime(), kinds.Local);
}

function fractionOf(data: Data, ticks: bigint): bigint {
  return (ticks * BigInt(data.number.int({ min: 0, max: 2 ** 31 - 1 }))) / 2n ** 31n;
}

/** A moment like `start`, up to `span` ticks after it, or before it when that is negative. */
function within(data: Data, start: Moment, span: bigint): Value {
  const ticks = start.ticks + fractionOf(data, span);
  if (start instanceof CsDateTime) return new CsDateTime(ticks, start.kind);
  if (start instanceof CsDateTimeOffset) return new CsDateTimeOffset(ticks, start.offset);
  if (start instanceof CsDateOnly) return new CsDateOnly(ticks);
  return new CsTimeOnly(ticks);
}

function betweenMoments(data: Data, start: Moment, end: Moment): Value {
  return within(data, start, end.order - start.order);
}

function flavourRows({ type, suffix, now }: Flavour): DataRows {
  const around = (days: number) => (data: Data, count: number, reference: Moment | null) =>
    within(data, reference ?? now(localNow(data)), BigInt(count * days) * ticksPer.Day);
  const reference = `${type}? refDate = null`;
  return {
    [`${type} Past${suffix}(int yearsToGoBack = 1, ${reference})`]: around(-365),
    [`${type} Future${suffix}(int yearsToGoForward = 1, ${reference})`]: around(365),
    [`${type} Recent${suffix}(int days = 1, ${reference})`]: around(-1),
    [`${type} Soon${suffix}(int days = 1, ${reference})`]: around(1),
    [`${type} Between${suffix}(${type} start, ${type} end)`]: betweenMoments,
  };
}

function aroundTime(sign: bigint): DataRows[string] {
  return (data, minutes: number, reference: CsTimeOnly | null) =>
    within(data, reference ?? new CsTimeOnly(localNow(data).ticks), sign * BigInt(minutes) * ticksPer.Minute);
}

export const dateType = defineDataSet('Date', {
  ...Object.assign({}, ...flavours.map(flavourRows)),
  'TimeOnly BetweenTimeOnly(TimeOnly start, TimeOnly end)': betweenMoments,
  'TimeOnly SoonTimeOnly(int mins = 60, TimeOnly? refTime = null)': aroundTime(1n),
  'TimeOnly RecentTimeOnly(int mins = 60, TimeOnly? refTime = null)': aroundTime(-1n),
  'TimeSpan Timespan(TimeSpan? maxSpan = null)': (data: Data, max: CsTimeSpan | null) =>
    new CsTimeSpan(fractionOf(data, max?.ticks ?? 7n * ticksPer.Day)),
  'string Month(bool abbreviation = false, bool useContext = false)': (data: Data, abbreviated: boolean) =>
    data.date.month({ abbreviated }),
  'string Weekday(bool abbreviation = false, bool useContext = false)': (data: Data, abbreviated: boolean) =>
    data.date.weekday({ abbreviated }),
  'string TimeZoneString()': (data: Data) => data.date.timeZone(),
});
