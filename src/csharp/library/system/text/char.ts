import type { Ref, Type, Value } from '../../../runtime/declarations.js';
import { defineEnum, defineType, extendType } from '../../../runtime/define.js';
import { raise } from '../../../runtime/exceptions.js';
import type { Rows } from '../../../runtime/rows.js';
import { badFormat, outOfRange, outsideArray } from '../../../runtime/standard-exceptions.js';
import { types } from '../../../runtime/types.js';
import { stored } from '../../arguments.js';
import { type Culture, textCultureOf } from '../culture.js';
import { lowerCase, upperCase } from './comparison.js';

/** `char.IsWhiteSpace`, which unlike JavaScript's `\s` has U+0085 and lacks the byte order mark. */
export const whiteSpace =
  '\t\n\v\f\r \x85\xa0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u2028\u2029\u202f\u205f\u3000';

const classes = {
  Letter: '\\p{L}',
  Digit: '\\p{Nd}',
  LetterOrDigit: '\\p{L}\\p{Nd}',
  Number: '\\p{N}',
  Upper: '\\p{Lu}',
  Lower: '\\p{Ll}',
  Punctuation: '\\p{P}',
  Symbol: '\\p{S}',
  Separator: '\\p{Z}',
  Control: '\\p{Cc}',
  WhiteSpace: whiteSpace,
  Surrogate: '\\p{Cs}',
  HighSurrogate: '\\ud800-\\udbff',
  LowSurrogate: '\\udc00-\\udfff',
  Ascii: '\\0-\\x7f',
  AsciiLetter: 'a-zA-Z',
  AsciiLetterLower: 'a-z',
  AsciiLetterUpper: 'A-Z',
  AsciiLetterOrDigit: 'a-zA-Z0-9',
  AsciiDigit: '0-9',
  AsciiHexDigit: '0-9a-fA-F',
  AsciiHexDigitLower: '0-9a-f',
  AsciiHexDigitUpper: '0-9A-F',
};

/** `UnicodeCategory` in order, each with its short name. */
const categories = (
  'UppercaseLetter:Lu LowercaseLetter:Ll TitlecaseLetter:Lt ModifierLetter:Lm OtherLetter:Lo NonSpacingMark:Mn ' +
  'SpacingCombiningMark:Mc EnclosingMark:Me DecimalDigitNumber:Nd LetterNumber:Nl OtherNumber:No SpaceSeparator:Zs ' +
  'LineSeparator:Zl ParagraphSeparator:Zp Control:Cc Format:Cf Surrogate:Cs PrivateUse:Co ConnectorPunctuation:Pc ' +
  'DashPunctuation:Pd OpenPunctuation:Ps ClosePunctuation:Pe InitialQuotePunctuation:Pi FinalQuotePunctuation:Pf ' +
  'OtherPunctuation:Po MathSymbol:Sm CurrencySymbol:Sc ModifierSymbol:Sk OtherSymbol:So OtherNotAssigned:Cn'
).split(' ');

let categoryPattern: RegExp | undefined;

function categoryOf(character: string): number {
  categoryPattern ??= new RegExp(categories.map((entry) => `(\\p{${entry.slice(-2)}})`).join('|'), 'u');
  return categoryPattern.exec(character)?.slice(1).indexOf(character) ?? -1;
}

export function charAt(text: string, index: number): string {
  return text[index] ?? raise(outsideArray());
}

export function parseChar(text: string): string {
  return text.length === 1 ? text : raise(badFormat('String must be exactly one character long.'));
}

function numericValue(character: string): number {
  const isDigit = (code: number): boolean => /\p{Nd}/u.test(String.fromCharCode(code));
  const code = character.charCodeAt(0);
  // Each script's digits stand in a run of ten that starts with its zero.
  let zero = code;
  while (isDigit(zero - 1)) zero--;
  if (isDigit(code)) return (code - zero) % 10;
  const [whole = '', part = '1'] = character.normalize('NFKC').split('\u2044');
  return /^\d+$/.test(whole) ? Number(whole) / Number(part) : -1;
}

function classRows(): Rows {
  const rows: Rows = {};
  for (const [name, members] of Object.entries(classes)) {
    let pattern: RegExp | undefined;
    const test = (character: string): boolean => {
      pattern ??= new RegExp(`[${members}]`, 'u');
      return pattern.test(character);
    };
    rows[`static bool Is${name}(char c)`] = test;
    rows[`static bool Is${name}(string s, int index)`] = (text: string, index: number) =>
      test(text[index] ?? raise(outOfRange('index')));
  }
  return rows;
}

const categoryRow: Rows = { 'static UnicodeCategory GetUnicodeCategory(char c)': categoryOf };

export const charTypes: Type[] = [
  extendType(types.char, {
    members: () => ({
      ...classRows(),
      ...categoryRow,
      'const char MinValue': () => '\0',
      'const char MaxValue': () => '\uffff',
      'static char ToUpper(char c)': upperCase,
      'static char ToUpper(char c, CultureInfo culture)': (letter: string, culture: Culture) =>
        upperCase(letter, textCultureOf(culture)),
      'static char ToUpperInvariant(char c)': upperCase,
      'static char ToLower(char c)': lowerCase,
      'static char ToLower(char c, CultureInfo culture)': (letter: string, culture: Culture) =>
        lowerCase(letter, textCultureOf(culture)),
      'static char ToLowerInvariant(char c)': lowerCase,
      'static bool IsBetween(char c, char minInclusive, char maxInclusive)': (c: string, min: string, max: string) =>
        c >= min && c <= max,
      'static double GetNumericValue(char c)': numericValue,
      'static char Parse(string s)': parseChar,
      'static bool TryParse(string s, out char result)': (text: string | null, result: Ref) =>
        stored<Value>(result, text?.length === 1 ? text : undefined),
      'static string ToString(char c)': (character: string) => character,
      'static string ConvertFromUtf32(int utf32)': (code: number) =>
        code >= 0 && code <= 0x10ffff && code >> 11 !== 0x1b ? String.fromCodePoint(code) : raise(outOfRange('utf32')),
      'static int ConvertToUtf32(string s, int index)': (text: string, index: number) =>
        text.codePointAt(index) ?? raise(outOfRange('index')),
      'static int ConvertToUtf32(char highSurrogate, char lowSurrogate)': (high: string, low: string) =>
        (high + low).codePointAt(0),
      'string ToString(IFormatProvider provider)': (self: string) => self,
      'int CompareTo(char value)': (self: string, other: string) => self.charCodeAt(0) - other.charCodeAt(0),
      'bool Equals(char obj)': (self: string, other: string) => self === other,
    }),
  }),
  defineEnum(
    'System.Globalization.UnicodeCategory',
    categories.map((entry) => entry.slice(0, -3)),
  ),
  defineType('static class System.Globalization.CharUnicodeInfo', { members: categoryRow }),
];
