import dayjs, { type Dayjs, type ManipulateType } from 'dayjs';
import utc from 'dayjs/plugin/utc.js';
import { formatDotnetDate, formatDotnetNow, ticksOfUnixMs } from '../../text/dotnet-date.js';
import { type FunctionRow, type FunctionTable, refuse, wholeNumber } from './arguments.js';

const units = ['y', 'Q', 'M', 'w', 'd', 'h', 'm', 's', 'ms'];

/** Now, moved by REST Client's `amount unit`. */
function shiftedNow([amount, unit = '']: string[], zone: 'utc' | 'local'): Dayjs {
  dayjs.extend(utc);
  const now = zone === 'utc' ? dayjs.utc() : dayjs();
  if (amount === undefined) return now;
  if (!units.includes(unit)) refuse(`'${unit}' is not a unit of time.`, `Use one of ${units.join(', ')}.`);
  const steps = wholeNumber(amount);
  const shifted = unit === 'Q' ? now.add(steps * 3, 'M') : now.add(steps, unit as ManipulateType);
  return shifted.isValid() ? shifted : refuse(`'${amount} ${unit}' from now is not a date.`);
}

function dateTime(zone: 'utc' | 'local'): FunctionRow {
  const call = ([format = 'iso8601', ...shift]: string[]): string => {
    const moment = shiftedNow(shift, zone);
    if (format === 'iso8601') return zone === 'utc' ? moment.toISOString() : moment.format();
    // Visual Studio has the same functions, with .NET's letters. To Day.js a small `y` means nothing.
    if (format.includes('yy')) return formatDotnet(moment, zone, format);
    if (format !== 'rfc1123') return moment.format(format);
    return zone === 'utc' ? moment.toDate().toUTCString() : moment.format('ddd, DD MMM YYYY HH:mm:ss ZZ');
  };
  return [[0, 1, 3], call];
}

function formatDotnet(moment: Dayjs, zone: 'utc' | 'local', format: string): string {
  const offset = moment.utcOffset();
  const ticks = ticksOfUnixMs(moment.valueOf() + offset * 60_000);
  return formatDotnetDate({ ticks, zone, offset }, format) ?? refuse(`'${format}' is not a date format.`);
}

export function formatUtcNow(dotnetFormat: string, now = Date.now()): string {
  return formatDotnetDate({ ticks: ticksOfUnixMs(now), zone: 'utc', offset: 0 }, dotnetFormat) ?? '';
}

/** The parts of a Go layout as .NET formats, longest first. */
const goParts = new Map([
  ['January', 'MMMM'],
  ['Jan', 'MMM'],
  ['Monday', 'dddd'],
  ['Mon', 'ddd'],
  ['MST', "'UTC'"],
  ['2006', 'yyyy'],
  ['Z07:00', '%K'],
  ['Z0700', '%K'],
  ['Z07', '%K'],
  ['-07:00', 'zzz'],
  ['-0700', "'+0000'"],
  ['-07', 'zz'],
  ['01', 'MM'],
  ['02', 'dd'],
  ['03', 'hh'],
  ['04', 'mm'],
  ['05', 'ss'],
  ['06', 'yy'],
  ['15', 'HH'],
  ['1', '%M'],
  ['2', '%d'],
  ['3', '%h'],
  ['4', '%m'],
  ['5', '%s'],
  ['PM', 'tt'],
]);

function formatGoLayout(layout: string): string {
  const now = Date.now();
  const parts = new RegExp(`[.,](?:0+|9+)(?!\\d)|_2(?!006)|pm|${[...goParts.keys()].join('|')}`, 'g');
  return layout.replace(parts, (part) => {
    if (part === 'pm') return formatUtcNow('tt', now).toLowerCase();
    if (part === '_2') return formatUtcNow('%d', now).padStart(2);
    const format = goParts.get(part);
    if (format) return formatUtcNow(format, now);
    const fraction = (part.charAt(0) + formatUtcNow('fff', now)).padEnd(part.length, '0').slice(0, part.length);
    return part.endsWith('9') ? fraction.replace(/[.,]?0*$/, '') : fraction;
  });
}

export const timeFunctions: FunctionTable = {
  now: [[0, 1], ([format]) => formatDotnetNow(format)],
  date: [[0, 1], ([layout = '2006-01-02']) => formatGoLayout(layout)],
  timestamp: [[0, 2], (shift) => shiftedNow(shift, 'utc').unix()],
  timestampMs: [[0], () => Date.now()],
  isoTimestamp: [[0], () => new Date().toISOString()],
  datetime: dateTime('utc'),
  localDatetime: dateTime('local'),
};

/** hitspec's `$now()`, which is not TeaPie's `$now`. */
export const nowInParentheses: FunctionRow = [
  [0, 1],
  ([format]) => (format === undefined ? formatUtcNow("yyyy-MM-dd'T'HH:mm:ssK") : formatDotnetNow(format)),
];
