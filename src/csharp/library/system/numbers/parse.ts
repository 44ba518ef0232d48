import { parseDecimal } from '../../../runtime/decimal-arithmetic.js';
import { Boxed, type Type, type Value } from '../../../runtime/declarations.js';
import { defineEnum } from '../../../runtime/define.js';
import { orUndefined } from '../../../runtime/exceptions.js';
import { fromInteger, type IntegerRange, integerRanges } from '../../../runtime/numbers.js';
import { badArgument, badFormat, tooLargeFor } from '../../../runtime/standard-exceptions.js';
import { types } from '../../../runtime/types.js';
import { notNull } from '../../arguments.js';
import type { NumberSymbols } from '../cultures/from-intl.js';
import { numbersOf } from '../cultures/symbols.js';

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

/** The number as `-1.50e3`, if the styles allow what the text holds. */
function plainForm(text: string, styles: number, symbols: NumberSymbols): string | undefined {
  let at = 0;
  let sign: string | undefined;
  let hasCurrency = false;
  const take = (flag: number, mark: string): boolean => {
    // A plain space stands for one that does not break.
    const isThere = text.startsWith(mark, at) || (text[at] === ' ' && /^\s$/.test(mark));
    if (isThere && styles & flag) at += mark.length;
    return isThere && (styles & flag) !== 0;
  };
  const takeWhite = (flag: number): boolean => /[\t-\r ]/.test(text.charAt(at)) && take(flag, text.charAt(at));
  const takeSign = (flag: number): string | undefined =>
    take(flag, '+') ? '+' : take(flag, symbols.minus) || take(flag, '-') ? '-' : undefined;
  const takeCurrency = (): boolean => {
    if (hasCurrency || !(styles & style.AllowCurrencySymbol) || !/[^\d\s.,+-]/.test(text.charAt(at))) return false;
    hasCurrency = take(style.AllowCurrencySymbol, symbols.currency);
    return hasCurrency;
  };
  const takeDigits = (): string => {
    const start = at;
    while (text.charAt(at) >= '0' && text.charAt(at) <= '9') at++;
    return text.slice(start, at);
  };
  const takeSeparator = (flag: number, usual: string, inMoney: string): boolean =>
    styles & style.AllowCurrencySymbol ? take(flag, inMoney) || (!hasCurrency && take(flag, usual)) : take(flag, usual);

  for (let before = -1; before < at; ) {
    before = at;
    if (!sign || hasCurrency) takeWhite(style.AllowLeadingWhite);
    sign ??= takeSign(style.AllowLeadingSign) ?? (take(style.AllowParentheses, '(') ? '(' : undefined);
    takeCurrency();
  }
  let whole = takeDigits();
  while (whole && takeSeparator(style.AllowThousands, symbols.group, symbols.currencyGroup)) whole += takeDigits();
  const fraction = takeSeparator(style.AllowDecimalPoint, symbols.point, symbols.currencyPoint) ? takeDigits() : '';
  if (whole + fraction === '') return undefined;
  let exponent = '0';
  const beforeExponent = at;
  if (take(style.AllowExponent, 'e') || take(style.AllowExponent, 'E')) {
    const [lead = '', digits] = [takeSign(style.AllowExponent), takeDigits()];
    if (digits) exponent = lead + Math.min(Number(digits), 9999 + text.length);
    else at = beforeExponent;
  }
  for (let before = -1; before < at; ) {
    before = at;
    takeWhite(style.AllowTrailingWhite);
    sign ??= takeSign(style.AllowTrailingSign);
    if (sign === '(' && take(style.AllowParentheses, ')')) sign = '-';
    takeCurrency();
  }
  if (sign === '(' || /[^\0]/.test(text.slice(at))) return undefined;
  return `${sign === '-' ? '-' : ''}${whole || '0'}.${fraction}e${exponent}`;
}

type Parsed = Value | 'overflow' | undefined;

function integerOf(plain: string, type: Type, { min, max }: IntegerRange): Parsed {
  if (Math.abs(Number(plain)) > 1e20) return 'overflow';
  if (Math.abs(Number(plain)) < 1 && /^[^e]*[1-9]/.test(plain)) return 'overflow';
  const exact = parseDecimal(plain).trimmed();
  return exact.scale > 0 || exact.units < min || exact.units > max ? 'overflow' : fromInteger(exact.units, type);
}

function bitsOf(text: string, isHex: boolean, type: Type, { bits }: IntegerRange): Parsed {
  if (!(isHex ? /^[\da-f]+$/i : /^[01]+$/).test(text)) return undefined;
  const value = BigInt((isHex ? '0x' : '0b') + text);
  return value >> BigInt(bits) ? 'overflow' : fromInteger(value, type);
}

function namedReal(written: string, symbols: NumberSymbols): number | undefined {
  const text = written.trim().toLowerCase();
  const sign = ['+', '-', symbols.minus].find((mark) => text.startsWith(mark)) ?? '';
  const name = text.slice(sign.length);
  if (/^[\d\s.,]*$/.test(name)) return undefined;
  if (name === symbols.nan.toLowerCase()) return Number.NaN;
  if (name !== symbols.infinity.toLowerCase()) return undefined;
  return sign === '' || sign === '+' ? Number.POSITIVE_INFINITY : Number.NEGATIVE_INFINITY;
}

function realOf(value: number | undefined, type: Type): Parsed {
  return value === undefined ? undefined : new Boxed(type, type === types.float ? Math.fround(value) : value);
}

function usualStyles(type: Type): number {
  return integerRanges.has(type)
    ? style.Integer
    : type === types.decimal
      ? style.Number
      : style.Float | style.AllowThousands;
}

function readBits(written: string, type: Type, styles: number): Parsed {
  const range = integerRanges.get(type);
  const base = styles & ~(style.AllowLeadingWhite | style.AllowTrailingWhite);
  if (!range || (base !== style.AllowHexSpecifier && base !== style.AllowBinarySpecifier))
    throw badArgument(
      'The number styles AllowHexSpecifier and AllowBinarySpecifier cannot be used like this.',
      'style',
    );
  const start = styles & style.AllowLeadingWhite ? written.replace(/^[\t-\r ]+/, '') : written;
  const bare = start.replace(/(?<!\0)\0+$/, '');
  const text = styles & style.AllowTrailingWhite ? bare.replace(/(?<![\t-\r ])[\t-\r ]+$/, '') : bare;
  return bitsOf(text, base === style.AllowHexSpecifier, type, range);
}

function read(text: string, type: Type, styles = usualStyles(type), provider: Value = null): Parsed {
  if (styles >= style.AllowHexSpecifier) return readBits(text, type, styles);
  const range = integerRanges.get(type);
  const symbols = numbersOf(provider);
  const plain = plainForm(text, styles, symbols);
  if (!range && type !== types.decimal)
    return realOf(plain === undefined ? namedReal(text, symbols) : Number(plain), type);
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
