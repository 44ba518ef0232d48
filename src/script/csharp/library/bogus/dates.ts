import type { Value } from '../../runtime/objects.js';
import { callMethod, construct } from '../../runtime/reflection.js';
import {
  CsDateOnly,
  CsDateTime,
  CsDateTimeOffset,
  CsTimeOnly,
  CsTimeSpan,
  dateTimeOffsetType,
  dateTimeOfMs,
} from '../system/dates/values.js';
import { type Data, type DataRows, defineDataSet } from './data-set.js';

type Moment = CsDateTime | CsDateTimeOffset | CsDateOnly | CsTimeOnly;

/** One of the types that Bogus has the same methods for. */
interface Flavour {
  type: string;
  suffix: string;
  now(local: CsDateTime): Moment;
}

const ticksPerMinute = 600_000_000n;
const ticksPerDay = 1440n * ticksPerMinute;

const flavours: Flavour[] = [
  { type: 'DateTime', suffix: '', now: (local) => local },
  {
    type: 'DateTimeOffset',
    suffix: 'Offset',
    now: (local) => construct(dateTimeOffsetType, local) as CsDateTimeOffset,
  },
  { type: 'DateOnly', suffix: 'DateOnly', now: (local) => new CsDateOnly(local.ticks - (local.ticks % ticksPerDay)) },
];

function localNow(data: Data): CsDateTime {
  return callMethod(dateTimeOfMs(data.defaultRefDate().getTime()), 'ToLocalTime') as CsDateTime;
}

function fractionOf(data: Data, ticks: bigint): bigint {
  return (ticks * BigInt(data.number.int({ min: 0, max: 2 ** 31 - 1 }))) / 2n ** 31n;
}

/** A moment like `start`, up to `span` ticks after it, or before it when that is negative. */
function within(data: Data, start: Moment, span: bigint): Value {
  const ticks = start.ticks + fractionOf(data, span);
  if (start instanceof CsDateTime) return new CsDateTime(ticks, start.kind);
  if (start instanceof CsDateTimeOffset) return new CsDateTimeOffset(ticks, start.offset);
  if (start instanceof CsDateOnly) return new CsDateOnly(ticks - (ticks % ticksPerDay));
  return new CsTimeOnly((ticks + ticksPerDay) % ticksPerDay);
}

function betweenMoments(data: Data, start: Moment, end: Moment): Value {
  const instant = (moment: Moment): bigint => (moment instanceof CsDateTimeOffset ? moment.utcTicks : moment.ticks);
  return within(data, start, instant(end) - instant(start));
}

function flavourRows({ type, suffix, now }: Flavour): DataRows {
  const around = (days: number) => (data: Data, count: number, reference: Moment | null) =>
    within(data, reference ?? now(localNow(data)), BigInt(count * days) * ticksPerDay);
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
    within(
      data,
      reference ?? new CsTimeOnly(localNow(data).ticks % ticksPerDay),
      sign * BigInt(minutes) * ticksPerMinute,
    );
}

export const dateType = defineDataSet('Date', {
  ...Object.assign({}, ...flavours.map(flavourRows)),
  'TimeOnly BetweenTimeOnly(TimeOnly start, TimeOnly end)': betweenMoments,
  'TimeOnly SoonTimeOnly(int mins = 60, TimeOnly? refTime = null)': aroundTime(1n),
  'TimeOnly RecentTimeOnly(int mins = 60, TimeOnly? refTime = null)': aroundTime(-1n),
  'TimeSpan Timespan(TimeSpan? maxSpan = null)': (data: Data, max: CsTimeSpan | null) =>
    new CsTimeSpan(fractionOf(data, max?.ticks ?? 7n * ticksPerDay)),
  'string Month(bool abbreviation = false, bool useContext = false)': (data: Data, abbreviated: boolean) =>
    data.date.month({ abbreviated }),
  'string Weekday(bool abbreviation = false, bool useContext = false)': (data: Data, abbreviated: boolean) =>
    data.date.weekday({ abbreviated }),
  'string TimeZoneString()': (data: Data) => data.date.timeZone(),
});
