import { parseDecimal } from '../../../runtime/decimal-arithmetic.js';
import { Boxed, type Type, type Value } from '../../../runtime/declarations.js';
import { defineEnum } from '../../../runtime/define.js';
import { orUndefined } from '../../../runtime/exceptions.js';
import { fromInteger, type IntegerRange, integerRanges } from '../../../runtime/numbers.js';
import { badFormat, tooLargeFor } from '../../../runtime/standard-exceptions.js';
import { types } from '../../../runtime/types.js';
import { notNull } from '../../arguments.js';
import { isAmerican, type Separators, separatorsOf } from '../culture.js';

const style = {
  None: 0,
  AllowLeadingWhite: 1,
  AllowTrailingWhite: 2,
  AllowLeadingSign: 4,
  Integer: 7,
  AllowTrailingSign: 8,
  AllowParentheses: 16,
  AllowDecimalPoint: 32,
  AllowThousands: 64,
  Number: 111,
  AllowExponent: 128,
  Float: 167,
  AllowCurrencySymbol: 256,
  Currency: 383,
  Any: 511,
  AllowHexSpecifier: 512,
  HexNumber: 515,
  AllowBinarySpecifier: 1024,
  BinaryNumber: 1027,
};

export const numberStylesType = defineEnum('System.Globalization.NumberStyles', style, 'flags');

const numberPattern =
  /^(?<open>\()?(?<lead>[+-])?(?<whole>\d[\d,]*)?(?<point>\.(?<fraction>\d*))?(?:[eE](?<exponent>[+-]?\d+))? *(?<trail>[+-])?(?<close>\))?$/;

/** The number as `-1.50e3`, if the styles allow what the text holds. */
function plainForm(text: string, styles: number, currency: string): string | undefined {
  const bare = styles & style.AllowCurrencySymbol ? text.replace(new RegExp(` ?[${currency}] ?`), '') : text;
  const {
    open,
    lead,
    whole = '',
    point,
    fraction = '',
    exponent,
    trail,
    close,
  } = numberPattern.exec(bare)?.groups ?? {};
  const needs: [unknown, number][] = [
    [open, style.AllowParentheses],
    [lead, style.AllowLeadingSign],
    [trail, style.AllowTrailingSign],
    [point, style.AllowDecimalPoint],
    [exponent, style.AllowExponent],
    [whole.includes(','), style.AllowThousands],
    [bare.includes(' '), style.AllowTrailingWhite],
  ];
  const isMalformed = whole + fraction === '' || !open !== !close || [open, lead, trail].filter(Boolean).length > 1;
  if (isMalformed || needs.some(([isUsed, flag]) => isUsed && !(styles & flag))) return undefined;
  const sign = open || (lead ?? trail) === '-' ? '-' : '';
  return `${sign}${whole.replaceAll(',', '') || '0'}.${fraction}e${exponent ?? 0}`;
}

type Parsed = Value | 'overflow' | undefined;

function integerOf(plain: string, type: Type, { min, max }: IntegerRange): Parsed {
  if (Math.abs(Number(plain)) > 1e20) return 'overflow';
  const exact = parseDecimal(plain).trimmed();
  return exact.scale > 0 || exact.units < min || exact.units > max ? 'overflow' : fromInteger(exact.units, type);
}

function bitsOf(text: string, isHex: boolean, type: Type, { bits }: IntegerRange): Parsed {
  if (!(isHex ? /^[\da-f]+$/i : /^[01]+$/).test(text)) return undefined;
  const value = BigInt((isHex ? '0x' : '0b') + text);
  return value >> BigInt(bits) ? 'overflow' : fromInteger(value, type);
}

function namedReal(text: string): number | undefined {
  if (/^[+-]?nan$/i.test(text)) return Number.NaN;
  if (!/^[+-]?infinity$/i.test(text)) return undefined;
  return text.startsWith('-') ? Number.NEGATIVE_INFINITY : Number.POSITIVE_INFINITY;
}

function realOf(plain: string | undefined, text: string, type: Type): Parsed {
  const value = plain === undefined ? namedReal(text) : Number(plain);
  return value === undefined ? undefined : new Boxed(type, type === types.float ? Math.fround(value) : value);
}

function usualStyles(type: Type): number {
  return integerRanges.has(type)
    ? style.Integer
    : type === types.decimal
      ? style.Number
      : style.Float | style.AllowThousands;
}

function withInvariantSeparators(text: string, { point, group }: Separators): string {
  return text.replace(/[^\w+()-]/g, (mark) => {
    if (mark === point) return '.';
    return mark === group || (mark === ' ' && /\s/.test(group)) ? ',' : '?';
  });
}

function read(written: string, type: Type, styles = usualStyles(type), provider: Value = null): Parsed {
  const separators =
    styles & style.AllowCurrencySymbol && /[^\d\s.,+-]/.test(written) ? undefined : separatorsOf(provider);
  if (separators) return read(withInvariantSeparators(written.trim(), separators), type, styles);
  const start = styles & style.AllowLeadingWhite ? written.replace(/^[\t-\r ]+/, '') : written;
  const text = styles & style.AllowTrailingWhite ? start.replace(/(?<![\t-\r ])[\t-\r ]+$/, '') : start;
  const range = integerRanges.get(type);
  if (range && styles >= style.AllowHexSpecifier) return bitsOf(text, styles < style.AllowBinarySpecifier, type, range);
  const plain = plainForm(text, styles, isAmerican(provider) ? '$' : '¤');
  if (!range && type !== types.decimal) return realOf(plain, text, type);
  return plain && (range ? integerOf(plain, type, range) : (orUndefined(() => parseDecimal(plain)) ?? 'overflow'));
}

export function parseNumber(text: string | null, type: Type, styles?: number, provider?: Value): Value {
  const parsed = read(notNull(text, 's'), type, styles, provider);
  if (parsed === 'overflow') throw tooLargeFor(type);
  if (parsed === undefined) throw badFormat(`The input string '${text}' was not in a correct format.`);
  return parsed;
}

export function tryParseNumber(text: string | null, type: Type, styles?: number, provider?: Value): Value | undefined {
  const parsed = read(text ?? '', type, styles, provider);
  return parsed === 'overflow' ? undefined : parsed;
}
