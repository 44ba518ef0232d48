// What the settings and Newtonsoft's own converters do to enums and dates.
import type { Member, Type, Value } from '../../../runtime/declarations.js';
import { Native } from '../../../runtime/objects.js';
import { toText } from '../../../runtime/protocols.js';
import { roundtripKind, toDateTime, toDateTimeOffset } from '../../system/dates/parse.js';
import { readExactly } from '../../system/dates/reading.js';
import {
  CsDateTime,
  type CsDateTimeOffset,
  dateTimeOfMs,
  dateTimeType,
  unixMsOfDate,
} from '../../system/dates/values.js';
import { attributedConverter, attributeOf, isConverter } from '../mapping/attributes.js';
import type { EnumNames } from '../mapping/enums.js';
import { asDeclared, camelCase } from '../mapping/naming.js';
import type { Scalar } from '../text/tree.js';
import { convertersOf, type PartValues, type SettingValues } from './settings.js';
import { inZone, spell } from './text.js';

type Owner = Member | Type | undefined;

/** The converter of this kind from an attribute, else from the settings. */
function converterOf(kind: string, owners: Owner[], settings: SettingValues): PartValues | undefined {
  const converter =
    owners.map((owner) => attributedConverter(owner, kind)).find(Boolean) ??
    convertersOf(settings).find(({ type }) => isConverter(type, kind));
  return converter instanceof Native ? converter.state : undefined;
}

export function enumNamesOf(type: Type, member: Member | undefined, settings: SettingValues): EnumNames | undefined {
  const converter = converterOf('StringEnumConverter', [member, type], settings);
  return converter && namesBy(converter);
}

export function namesBy({ strategy, camelCaseText, allowsNumbers = true }: PartValues): EnumNames {
  return {
    naming: camelCaseText ? camelCase : (strategy?.state.naming ?? asDeclared),
    specified: (type, name) => attributeOf(type.members(name)[0], 'EnumMember')?.named.get('Value'),
    allowsNumbers,
  };
}

function dateFormatOf(member: Member | undefined, settings: SettingValues): string | null | undefined {
  return converterOf('IsoDateTimeConverter', [member], settings)?.dateFormat ?? settings.dateFormat;
}

export function writeDate(
  value: CsDateTime | CsDateTimeOffset,
  member: Member | undefined,
  settings: SettingValues,
): Scalar {
  if (converterOf('UnixDateTimeConverter', [member], settings)) {
    return { kind: 'number', text: String(Math.floor(unixMsOfDate(value) / 1000)) };
  }
  const date = value instanceof CsDateTime ? inZone(value, settings) : value;
  const format = dateFormatOf(member, settings);
  return format ? { kind: 'string', text: toText(date, format), value: date } : spell(date);
}

/** A date in Unix seconds or in a custom format, where one of them is asked for and fits. */
export function readDate(
  text: string,
  type: Type,
  member: Member | undefined,
  settings: SettingValues,
): Value | undefined {
  if (converterOf('UnixDateTimeConverter', [member], settings) && /^\d{1,11}$/.test(text)) {
    return dateTimeOfMs(Number(text) * 1000);
  }
  const format = dateFormatOf(member, settings);
  const reading = format ? readExactly(text, format) : undefined;
  return reading && (type === dateTimeType ? toDateTime(reading, roundtripKind) : toDateTimeOffset(reading, 0));
}
