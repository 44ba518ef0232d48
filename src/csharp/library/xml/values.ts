// How XML spells .NET's values.

import { ticksPer } from '../../../text/dotnet-date.js';
import type { Type, Value } from '../../runtime/declarations.js';
import { defineType } from '../../runtime/define.js';
import { raise } from '../../runtime/exceptions.js';
import { isNumericType } from '../../runtime/numbers.js';
import { toText } from '../../runtime/protocols.js';
import { typeNamed } from '../../runtime/registry.js';
import { badFormat } from '../../runtime/standard-exceptions.js';
import { parseDateTime, parseDateTimeOffset, roundtripKind } from '../system/dates/parse.js';
import { CsDateTime, CsDateTimeOffset, CsTimeSpan, timeSpanType } from '../system/dates/values.js';
import { parseGuid } from '../system/guid.js';
import { parseNumber } from '../system/numbers/parse.js';

function parseDuration(text: string): Value {
  const parts =
    /^(-)?P(?=.)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)D)?(?:T(?=.)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?)?$/.exec(text);
  if (!parts) throw badFormat(`The string '${text}' is not a valid TimeSpan value.`);
  const seconds = [365 * 86_400, 30 * 86_400, 86_400, 3600, 60, 1].reduce(
    (sum, unit, index) => sum + unit * Number(parts[index + 2] ?? 0),
    0,
  );
  return new CsTimeSpan(BigInt(Math.round(seconds * (parts[1] ? -1e7 : 1e7))));
}

function durationText({ ticks }: CsTimeSpan): string {
  const size = ticks < 0n ? -ticks : ticks;
  const part = (amount: bigint | number, letter: string): string => (amount ? `${amount}${letter}` : '');
  const seconds = Number(size % ticksPer.Minute) / 1e7;
  const time = part((size / ticksPer.Hour) % 24n, 'H') + part((size / ticksPer.Minute) % 60n, 'M') + part(seconds, 'S');
  return size === 0n ? 'PT0S' : `${ticks < 0n ? '-' : ''}P${part(size / ticksPer.Day, 'D')}${time && `T${time}`}`;
}

export function xmlText(value: Value): string {
  if (value instanceof CsTimeSpan) return durationText(value);
  if (value instanceof CsDateTime || value instanceof CsDateTimeOffset)
    return toText(value, 'yyyy-MM-ddTHH:mm:ss.FFFFFFFK');
  return typeof value === 'boolean' ? String(value) : toText(value);
}

export const xmlValueNames =
  'bool int long uint ulong float double decimal DateTime DateTimeOffset TimeSpan Guid'.split(' ');

export function fromXmlText(written: string, type: Type): Value {
  const text = written.trim();
  if (isNumericType(type)) return parseNumber(text, type);
  if (type === timeSpanType) return parseDuration(text);
  const readers: Record<string, () => Value | undefined> = {
    Boolean: () => (/^(true|1|false|0)$/i.test(text) ? /^[t1]/i.test(text) : undefined),
    DateTime: () => parseDateTime(text, roundtripKind),
    DateTimeOffset: () => parseDateTimeOffset(text),
    Guid: () => parseGuid(text),
  };
  return readers[type.name]?.() ?? raise(badFormat(`The string '${text}' is not a valid ${type.name} value.`));
}

export const xmlConvertType: Type = defineType('static class System.Xml.XmlConvert', {
  members: () => ({
    'static string ToString(object value)': xmlText,
    ...Object.fromEntries(
      xmlValueNames
        .map((name) => typeNamed(name))
        .map((type) => [`static ${type} To${type.name}(string s)`, (text: string) => fromXmlText(text, type)]),
    ),
  }),
});
