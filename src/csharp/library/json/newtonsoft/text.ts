import { Decimal } from '../../../runtime/decimal.js';
import type { Value } from '../../../runtime/declarations.js';
import { exception } from '../../../runtime/exceptions.js';
import { callMethod } from '../../../runtime/reflection.js';
import { types } from '../../../runtime/types.js';
import { double, typeOf } from '../../../runtime/values.js';
import { CsDateTime, dateTimeOffsetType, dateTimeOfMs, dateTimeType } from '../../system/dates/values.js';
import { fromNumeral, fromString, isNonFinite, scalarOf } from '../mapping/scalars.js';
import { readTree } from '../text/read.js';
import type { Scalar, Tree } from '../text/tree.js';
import { escapingOf, writeTree } from '../text/write.js';
import { readerExceptionType } from './errors.js';
import type { SettingValues } from './settings.js';

/** A `DateTime` that Newtonsoft made of a JSON string. It can still be read as that string. */
export class JsonDate extends CsDateTime {
  constructor(
    { ticks, kind }: CsDateTime,
    readonly text: string,
  ) {
    super(ticks, kind);
  }
}

/** By `StringEscapeHandling`. */
const escapings = [
  escapingOf(/[^ -\uffff]|["\\\u0085\u2028\u2029]/g, 'lower', 'short'),
  escapingOf(/[^ -\u007f]|["\\]/g, 'lower', 'short'),
  escapingOf(/[^ -\uffff]|["\\\u0085\u2028\u2029<>&']/g, 'lower', 'hex'),
] as const;

const dateTimePattern = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d/;
const microsoftDate = /^\/Date\((-?\d{1,14})([+-]\d{4})?\)\/$/;

export function parseLoosely(text: string, stopsEarly = false): Tree {
  return readTree(text, {
    stopsEarly,
    comments: true,
    trailingCommas: true,
    loose: true,
    refuse(cause, line, column) {
      const failure = exception(readerExceptionType, `${cause} Line ${line + 1}, position ${column}.`);
      failure.properties.set('LineNumber', line + 1).set('LinePosition', column);
      return failure;
    },
  });
}

export function jsonText(tree: Tree, { formatting, escaping = 0 }: SettingValues): string {
  return writeTree(tree, { escaping: escapings[escaping] ?? escapings[0], indent: formatting ? '  ' : undefined });
}

/** Applies `DateTimeZoneHandling`. */
export function inZone(date: CsDateTime, { zones = 3 }: SettingValues): Value {
  const kind = ([2, 1, 0] as const)[zones];
  if (kind === undefined || kind === date.kind) return date;
  if (kind === 0 || date.kind === 0) return new CsDateTime(date.ticks, kind);
  return callMethod(date, kind === 1 ? 'ToUniversalTime' : 'ToLocalTime');
}

/** A string that spells a date and a time becomes one. */
export function dateIn(text: string, settings: SettingValues): Value | undefined {
  const { dates = 1 } = settings;
  if (dates === 0) return undefined;
  const [, unixMs] = (text.startsWith('/') && microsoftDate.exec(text)) || [];
  if (!unixMs && !dateTimePattern.test(text)) return undefined;
  const date = unixMs
    ? dateTimeOfMs(Number(unixMs))
    : fromString(text, dates === 2 ? dateTimeOffsetType : dateTimeType);
  return date instanceof CsDateTime ? inZone(new JsonDate(date, text), settings) : date;
}

/** What a scalar is where no type is asked for. An integer beyond `long` keeps its digits as a `decimal`. */
export function plainValue({ kind, text, value }: Scalar, settings: SettingValues): Value {
  if (value !== undefined) return value;
  if (kind === 'string') return dateIn(text, settings) ?? text;
  if (kind !== 'number') return kind === 'null' ? null : text === 'true';
  if (/^-?\d{1,18}$/.test(text)) return BigInt(text);
  if (/^-?\d+$/.test(text)) return fromNumeral(text, types.long) ?? new Decimal(BigInt(text), 0);
  return (settings.floats ? fromNumeral(text, types.decimal) : undefined) ?? double(Number(text));
}

export function isReal(value: Value): boolean {
  const type = typeOf(value);
  if (value instanceof Decimal) return value.scale > 0 || fromNumeral(value.toString(), types.long) !== undefined;
  return type === types.double || type === types.float;
}

/** Newtonsoft gives every real number a point. */
export function spell(value: Value): Scalar {
  const scalar = scalarOf(value);
  if (!isReal(value)) return scalar;
  if (isNonFinite(scalar.text)) return { ...scalar, kind: 'string' };
  return /[.E]/.test(scalar.text) ? scalar : { ...scalar, text: `${scalar.text}.0` };
}
