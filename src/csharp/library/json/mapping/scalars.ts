import { ticksOf } from '../../../../text/dotnet-date.js';
import { parseDecimal } from '../../../runtime/decimal-arithmetic.js';
import type { Type, Value } from '../../../runtime/declarations.js';
import { orUndefined } from '../../../runtime/exceptions.js';
import { toValue } from '../../../runtime/marshal.js';
import { fromInteger, integerRanges, isNumericType } from '../../../runtime/numbers.js';
import type { CsArray } from '../../../runtime/objects.js';
import { toText } from '../../../runtime/protocols.js';
import { types } from '../../../runtime/types.js';
import { bytesOf, char, typeOf } from '../../../runtime/values.js';
import { fromBase64 } from '../../system/bytes.js';
import { isDate, isTime } from '../../system/dates/calendar.js';
import { parseDateTime, parseDateTimeOffset, roundtripKind } from '../../system/dates/parse.js';
import { parseTimeSpan } from '../../system/dates/time-span-text.js';
import {
  CsDateOnly,
  CsDateTime,
  CsDateTimeOffset,
  CsTimeOnly,
  CsTimeSpan,
  dateOnlyType,
  dateTimeOffsetType,
  dateTimeType,
  kinds,
  timeOnlyType,
  timeSpanType,
} from '../../system/dates/values.js';
import { guidType, parseGuid } from '../../system/guid.js';
import { parseVersion, versionType } from '../../system/version.js';
import { type CsUri, uriOf, uriType } from '../../system/web/uri.js';
import { nullTree, type Scalar } from '../text/tree.js';

/** How a type that JSON holds as a string is spelt there. */
interface Spelling {
  write(value: never): string;
  read(text: string): Value | undefined;
}

const isoDate = /^\d{4}-\d\d-\d\d(?:T\d\d:\d\d(?::\d\d(?:\.\d{1,16})?)?(?:Z|[+-]\d\d(?::?\d\d)?)?)?$/;
const utcTime = /^[1-9]\d{3}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d{1,7})?Z$/;
const shortInteger = /^-?\d{1,9}$/;
const numeral = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?$/;

export const bytesType = types.array.of(types.byte);

function isoText(value: Value): string {
  return toText(value, 'o').replace(/\.(\d*?)0*(?!\d)/, (_, digits: string) => (digits ? `.${digits}` : ''));
}

function isoReader(parse: (text: string) => Value | undefined, inUtc: (ticks: bigint) => Value): Spelling['read'] {
  return (text) => {
    const ticks = utcTicksIn(text);
    if (ticks !== undefined) return inUtc(ticks);
    return isoDate.test(text) ? parse(text.replace(/(\.\d{7})\d+/, '$1')) : undefined;
  };
}

/** The form in which most APIs write a time, which may stand in every item of a list, needs no general parser. */
function utcTicksIn(text: string): bigint | undefined {
  if (!utcTime.test(text)) return undefined;
  const pair = (at: number): number => Number(text.slice(at, at + 2));
  const [year, month, day] = [100 * pair(0) + pair(2), pair(5), pair(8)];
  const [hour, minute, second] = [pair(11), pair(14), pair(17)];
  if (!isDate(year, month, day) || !isTime(hour, minute, second)) return undefined;
  return ticksOf({ year, month, day, hour, minute, second, fraction: Number(text.slice(20, -1).padEnd(7, '0')) });
}

const readDateTime = isoReader(
  (text) => parseDateTime(text, roundtripKind),
  (ticks) => new CsDateTime(ticks, kinds.Utc),
);
const readDateTimeOffset = isoReader(parseDateTimeOffset, (ticks) => new CsDateTimeOffset(ticks, 0));

function readDateOnly(text: string): Value | undefined {
  const date = /^\d{4}-\d\d-\d\d$/.test(text) ? parseDateTime(text) : undefined;
  return date && new CsDateOnly(date.ticks);
}

function readTimeOnly(text: string): Value | undefined {
  const span = /^([01]?\d|2[0-3]):/.test(text) ? parseTimeSpan(text) : undefined;
  return span && new CsTimeOnly(span.ticks);
}

function readBytes(text: string): Value | undefined {
  const bytes = fromBase64(text);
  return bytes && toValue(bytes, bytesType);
}

const spellings = new Map<Type, Spelling>([
  [types.string, { write: toText, read: (text) => text }],
  [types.char, { write: toText, read: (text) => (text.length === 1 ? char(text) : undefined) }],
  [guidType, { write: toText, read: (text) => (text.length === 36 ? parseGuid(text) : undefined) }],
  [dateTimeType, { write: isoText, read: readDateTime }],
  [dateTimeOffsetType, { write: isoText, read: readDateTimeOffset }],
  [dateOnlyType, { write: isoText, read: readDateOnly }],
  [timeOnlyType, { write: (time: CsTimeOnly) => toText(new CsTimeSpan(time.ticks)), read: readTimeOnly }],
  [timeSpanType, { write: toText, read: (text) => (text.includes(':') ? parseTimeSpan(text) : undefined) }],
  [uriType, { write: (uri: CsUri) => uri.original, read: (text) => orUndefined(() => uriOf(text)) }],
  [versionType, { write: toText, read: (text) => orUndefined(() => parseVersion(text)) }],
  [bytesType, { write: (bytes: CsArray) => bytesOf(bytes).toString('base64'), read: readBytes }],
]);

/** Whether JSON holds this type's values as one string, number or Boolean. */
export function isScalarType(type: Type): boolean {
  return spellings.has(type) || type === types.bool || type.kind === 'enum' || isNumericType(type);
}

/** `value` must be null or of a scalar type. */
export function scalarOf(value: Value): Scalar {
  if (value === null) return nullTree;
  if (typeof value === 'boolean') return { kind: 'boolean', text: String(value), value };
  const type = typeOf(value);
  const spelling = spellings.get(type);
  const verbatim = type !== types.string && type !== types.char && type !== uriType;
  if (spelling) return { kind: 'string', text: spelling.write(value as never), value, verbatim };
  return { kind: 'number', text: toText(value, type.kind === 'enum' ? 'D' : ''), value };
}

/** The value of a type that JSON holds as a string, if `text` spells one in the standard way. */
export function fromString(text: string, type: Type): Value | undefined {
  return spellings.get(type)?.read(text);
}

/** The number that `text` spells, if it is one that the numeric `type` can hold. */
export function fromNumeral(text: string, type: Type): Value | undefined {
  if (type === types.int && shortInteger.test(text)) return Number(text) | 0;
  if (!numeral.test(text) || type === types.char) return undefined;
  if (type === types.double || type === types.float) return toValue(Number(text), type);
  if (type === types.decimal) return orUndefined(() => parseDecimal(text));
  const range = integerRanges.get(type);
  if (!range || !/^[+-]?\d+$/.test(text)) return undefined;
  const whole = BigInt(text);
  return whole >= range.min && whole <= range.max ? fromInteger(whole, type) : undefined;
}

export function isNonFinite(text: string): boolean {
  return text === 'NaN' || text === 'Infinity' || text === '-Infinity';
}

/** A scalar of exactly the JSON kind that `type` is written as, with no coercion. */
export function strictScalar({ kind, text }: Scalar, type: Type): Value | undefined {
  if (kind === 'string') return fromString(text, type);
  if (kind === 'number') return fromNumeral(text, type);
  return kind === 'boolean' && type === types.bool ? text === 'true' : undefined;
}
