// `ToString` of every date and time type, in any culture.
import { formatDotnetDate, formatTokens, type Moment } from '../../../../text/dotnet-date.js';
import type { Value } from '../../../runtime/declarations.js';
import type { Rows } from '../../../runtime/rows.js';
import { datesOf, numbersOf } from '../cultures/symbols.js';
import { invalidFormat } from './calendar.js';
import { formatTimeSpan } from './time-span-text.js';
import { CsDateOnly, CsDateTime, CsDateTimeOffset, CsTimeSpan, type Ticked } from './values.js';

const zones: Moment['zone'][] = ['unspecified', 'utc', 'local'];

export function expandDate(format: string): string {
  return /^o$/i.test(format) ? 'yyyy-MM-dd' : /^r$/i.test(format) ? 'ddd, dd MMM yyyy' : format || 'd';
}

export function expandTime(format: string): string {
  return /^o$/i.test(format) ? 'HH:mm:ss.fffffff' : /^r$/i.test(format) ? 'T' : format || 't';
}

/** `standard` holds the type's standard formats, and `foreign` the letters of the fields that it lacks. */
function checkedPart(format: string, standard: string, foreign: string): string {
  const isForeign =
    format.length === 1
      ? !standard.includes(format)
      : formatTokens(format, foreign)?.some((token) => 'letter' in token);
  return isForeign ? invalidFormat() : format;
}

/** These formats mean the same in every culture. */
export function cultureFor(format: string, provider: Value): Value {
  return /^[oOrRsu]$/.test(format) ? null : provider;
}

export function formatTicked(value: Ticked, format: string, provider: Value = null): string {
  if (value instanceof CsTimeSpan)
    return formatTimeSpan(value, format, /^g$/i.test(format) ? numbersOf(provider).point : '.');
  const moment: Moment = { ticks: value.ticks, zone: 'unspecified', offset: 0 };
  let pattern = format;
  if (value instanceof CsDateTimeOffset) Object.assign(moment, { zone: 'offset', offset: value.offset });
  else if (value instanceof CsDateTime) Object.assign(moment, { zone: zones[value.kind], offset: value.offset });
  else if (value instanceof CsDateOnly) pattern = checkedPart(expandDate(format), 'dDmMyY', ':tfFhHmszK');
  else pattern = checkedPart(expandTime(format), 'tT', '/dMyzk');
  return formatDotnetDate(moment, pattern, datesOf(cultureFor(format, provider))) ?? invalidFormat();
}

export const toStringRows: Rows = {
  'string ToString(string format, IFormatProvider provider = null)': (
    self: Ticked,
    format: string | null,
    provider: Value,
  ) => formatTicked(self, format ?? '', provider),
  'string ToString(IFormatProvider provider)': (self: Ticked, provider: Value) => formatTicked(self, '', provider),
};
