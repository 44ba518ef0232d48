import { localOffsetAt, unixMsOf } from '../../../../text/dotnet-date.js';
import { CsObject, type Ref, type Type, type Value } from '../../../runtime/declarations.js';
import { defineException, defineType } from '../../../runtime/define.js';
import { exception, orUndefined, unsupported } from '../../../runtime/exceptions.js';
import { Native } from '../../../runtime/objects.js';
import { badArgument } from '../../../runtime/standard-exceptions.js';
import { stored } from '../../arguments.js';
import { standardOffset } from './calendar.js';
import { atOffset } from './date-time.js';
import {
  type CsDateTime,
  CsDateTimeOffset,
  CsTimeSpan,
  clampedDate,
  kinds,
  minutes,
  nowTicks,
  offsetOfClock,
} from './values.js';

type Zone = Native<{ id: string; kind: number; offsetAt(utcTicks: bigint): number }>;
type Instant = CsDateTime | CsDateTimeOffset;

/** The commonest Windows names, less ` Standard Time`. */
const windowsZones = new Map([
  ['GMT', 'Europe/London'],
  ['W. Europe', 'Europe/Berlin'],
  ['Central Europe', 'Europe/Budapest'],
  ['Central European', 'Europe/Warsaw'],
  ['Romance', 'Europe/Paris'],
  ['FLE', 'Europe/Kiev'],
  ['Eastern', 'America/New_York'],
  ['Central', 'America/Chicago'],
  ['Mountain', 'America/Denver'],
  ['Pacific', 'America/Los_Angeles'],
  ['India', 'Asia/Kolkata'],
  ['China', 'Asia/Shanghai'],
  ['Singapore', 'Asia/Singapore'],
  ['Tokyo', 'Asia/Tokyo'],
  ['AUS Eastern', 'Australia/Sydney'],
]);

function utcZone(): Zone {
  return new Native(zoneType, { id: 'UTC', kind: kinds.Utc, offsetAt: () => 0 });
}

function localZone(): Zone {
  return new Native(zoneType, {
    id: new Intl.DateTimeFormat().resolvedOptions().timeZone,
    kind: kinds.Local,
    offsetAt: localOffsetAt,
  });
}

function notFound(id: string): never {
  throw exception('TimeZoneNotFoundException', `The time zone ID '${id}' was not found on the local computer.`);
}

/** `Intl` takes more than the IANA names: any letter case, offsets, and old abbreviations such as PST. */
function checkIanaName(id: string, canonical: string): void {
  if (id === canonical && /^[A-Z]/.test(id) && !id.startsWith('SystemV')) return;
  if (/^(?:etc\/)?(?:utc|uct|gmt|zulu|universal)$/i.test(id)) return;
  if (/^(?:[CEMW]ET|[EHM]ST|PRC|RO[CK]|GB|NZ|[ECMP]ST\d[ECMP]DT|(?:Etc\/)?GMT[+-]?0|GB-Eire|NZ-CHAT|W-SU)$/.test(id))
    return;
  const isAlias = /^(?:US|[A-Z][a-z]+)(?:[/_-](?:[A-Z][a-z]+|ACT|NSW|LHI|IN))*$/.test(id);
  if (!isAlias || id.toLowerCase() === canonical.toLowerCase() || /Pacific-New|East-Sask/.test(id)) notFound(id);
}

function zoneNamed(id: string): Zone {
  if (id.toUpperCase() === 'UTC') return utcZone();
  const windowsName = /^(.+) Standard Time$/.exec(id)?.[1];
  const timeZone = windowsName === undefined ? id : windowsZones.get(windowsName);
  if (timeZone === undefined || /^UTC[+-]\d\d$|^Russia Time Zone|Standard Time \(|^Factory$/.test(id))
    throw unsupported(`the Windows time zone '${id}'`, "Use its IANA name, such as 'Europe/Lisbon'.");
  let format: Intl.DateTimeFormat;
  try {
    format = new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' });
  } catch {
    notFound(id);
  }
  checkIanaName(timeZone, format.resolvedOptions().timeZone);
  const offsetAt = (utcTicks: bigint): number => {
    const [, sign = '', hours = 0, rest = 0] = /GMT([+-])(\d+):(\d+)/.exec(format.format(unixMsOf(utcTicks))) ?? [];
    return Number(sign + hours) * 60 + Number(sign + rest) + 0;
  };
  return new Native(zoneType, { id, kind: kinds.Unspecified, offsetAt });
}

/** A `DateTime` of no kind is read as the zone's own clock. */
function offsetFor({ state }: Zone, date: Instant): number {
  const isInstant = date instanceof CsDateTimeOffset || date.kind !== kinds.Unspecified;
  return isInstant ? state.offsetAt(date.utcTicks) : offsetOfClock(date.ticks, state.offsetAt);
}

function clockIn({ state }: Zone, utcTicks: bigint): CsDateTime {
  return clampedDate(utcTicks + minutes(state.offsetAt(utcTicks)), state.kind);
}

function convert(date: CsDateTime, from: Zone, to: Zone): CsDateTime {
  if (date.kind !== kinds.Unspecified && date.kind !== from.state.kind) {
    throw badArgument(
      'The conversion could not be completed because the supplied DateTime did not have the Kind property set correctly.',
      'sourceTimeZone',
    );
  }
  const offset = offsetFor(from, date);
  const utcTicks = date.ticks - minutes(offset);
  if (from.state.offsetAt(utcTicks) !== offset)
    throw badArgument('The supplied DateTime represents an invalid time.', 'dateTime');
  return clockIn(to, utcTicks);
}

function moved(date: Instant, zone: Zone): Instant {
  return date instanceof CsDateTimeOffset
    ? atOffset(date.utcTicks, offsetFor(zone, date))
    : clockIn(zone, date.utcTicks);
}

const zoneType: Type = defineType<Zone>('sealed class System.TimeZoneInfo', {
  equals: (self, other) => other instanceof Native && other.type === self.type && other.state.id === self.state.id,
  members: () => ({
    'static TimeZoneInfo Utc': utcZone,
    'static TimeZoneInfo Local': localZone,
    'static bool TryFindSystemTimeZoneById(string id, out TimeZoneInfo timeZoneInfo)': (id: string, out: Ref) =>
      stored<Value>(
        out,
        orUndefined(() => zoneNamed(id)),
      ),
    'static TimeZoneInfo FindSystemTimeZoneById(string id)': zoneNamed,
    'static DateTime ConvertTimeFromUtc(DateTime dateTime, TimeZoneInfo destinationTimeZone)': (
      date: CsDateTime,
      zone: Zone,
    ) => convert(date, utcZone(), zone),
    'static DateTime ConvertTimeToUtc(DateTime dateTime)': (date: CsDateTime) => moved(date, utcZone()),
    'static DateTime ConvertTimeToUtc(DateTime dateTime, TimeZoneInfo sourceTimeZone)': (
      date: CsDateTime,
      zone: Zone,
    ) => convert(date, zone, utcZone()),
    'static DateTime ConvertTime(DateTime dateTime, TimeZoneInfo sourceTimeZone, TimeZoneInfo destinationTimeZone)':
      convert,
    'string Id': (self: Zone) => self.state.id,
    'TimeSpan BaseUtcOffset': (self: Zone) => new CsTimeSpan(minutes(standardOffset(nowTicks(), self.state.offsetAt))),
    ...Object.fromEntries(
      ['DateTime', 'DateTimeOffset'].flatMap((type) => [
        [`static ${type} ConvertTime(${type} dateTime, TimeZoneInfo destinationTimeZone)`, moved],
        [
          `static ${type} ConvertTimeBySystemTimeZoneId(${type} dateTime, string destinationTimeZoneId)`,
          (date: Instant, id: string) => moved(date, zoneNamed(id)),
        ],
        [
          `TimeSpan GetUtcOffset(${type} dateTime)`,
          (self: Zone, date: Instant) => new CsTimeSpan(minutes(offsetFor(self, date))),
        ],
        [
          `bool IsDaylightSavingTime(${type} dateTime)`,
          (self: Zone, date: Instant) => offsetFor(self, date) > standardOffset(date.ticks, self.state.offsetAt),
        ],
      ]),
    ),
  }),
});

const timeProviderType: Type = defineType('abstract class System.TimeProvider', {
  members: {
    'static TimeProvider System': () => new CsObject(timeProviderType),
    'DateTimeOffset GetUtcNow()': () => atOffset(nowTicks(), 0),
    'DateTimeOffset GetLocalNow()': () => atOffset(nowTicks()),
  },
});

export const timeZoneTypes: Type[] = [
  zoneType,
  timeProviderType,
  defineException('System.TimeZoneNotFoundException : Exception'),
];
