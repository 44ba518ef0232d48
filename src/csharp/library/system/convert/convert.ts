import type { Ref, Type, Value } from '../../../runtime/declarations.js';
import { defineEnum, defineType } from '../../../runtime/define.js';
import { raise } from '../../../runtime/exceptions.js';
import { fromInteger, type IntegerRange, integerRanges } from '../../../runtime/numbers.js';
import type { CsArray, TypeObject } from '../../../runtime/objects.js';
import type { Rows } from '../../../runtime/rows.js';
import { badArgument, badFormat, tooLargeFor } from '../../../runtime/standard-exceptions.js';
import { types } from '../../../runtime/types.js';
import { stored } from '../../arguments.js';
import { bytesIn, copyInto, fromBase64 } from '../bytes.js';
import { dateTimeType } from '../dates/values.js';
import { numericTypes } from '../numbers/math.js';
import { toTextIn } from '../text/composite.js';
import { changeToCode, changeType, convertTo } from './change-type.js';

function checkedBase(base: number): number {
  return [2, 8, 10, 16].includes(base) ? base : raise(badArgument('Invalid Base.'));
}

function parseInBase(text: string | null, base: number, type: Type, { bits, min, max }: IntegerRange): Value {
  const digit = checkedBase(base) === 16 ? '[\\da-f]' : `[0-${base - 1}]`;
  const [, sign, digits, rest] =
    new RegExp(`^([+-]?)${base === 16 ? '(?:0x)?' : ''}(${digit}*)(.*)`, 'is').exec(text ?? '0') ?? [];
  if (sign === '-' && base !== 10) throw badArgument('String cannot contain a minus sign if the base is not 10.');
  if (!digits) throw badFormat('Could not find any recognizable digits.');
  if (rest) throw badFormat('Additional non-parsable characters are at the end of the string.');
  const value = BigInt(({ 2: '0b', 8: '0o', 16: '0x' }[base] ?? sign) + digits);
  if (base === 10 ? value < min || value > max : value >> BigInt(bits)) throw tooLargeFor(type);
  return fromInteger(value, type);
}

function conversionRows(): Rows {
  const rows: Rows = {};
  for (const type of [...numericTypes, types.bool, types.char, dateTimeType]) {
    const head = `static ${type.keyword ?? type.name} To${type.name}`;
    rows[`${head}(object value, IFormatProvider provider = null)`] = (value: Value, provider: Value) =>
      convertTo(value, type, provider);
    const range = integerRanges.get(type);
    if (!range || type === types.char) continue;
    rows[`${head}(string value, int fromBase)`] = (text: string, base: number) => parseInBase(text, base, type, range);
    if (range.min === 0n && type !== types.byte) continue;
    rows[`static string ToString(${type.keyword} value, int toBase)`] = (value: number | bigint, base: number) =>
      (base === 10 ? value : BigInt.asUintN(range.bits, BigInt(value))).toString(checkedBase(base));
  }
  return rows;
}

function fromSpacedBase64(text: string): Buffer | undefined {
  return fromBase64(text.replace(/[ \t\r\n]/g, ''));
}

function notBase64(): never {
  throw badFormat(
    'The input is not a valid Base-64 string as it contains a non-base 64 character, more than two padding characters, or an illegal character among the padding characters.',
  );
}

function fromHex(text: string): Buffer {
  if (text.length % 2 === 1)
    throw badFormat('The input is not a valid hex string as its length is not a multiple of 2.');
  if (/[^\da-f]/i.test(text))
    throw badFormat('The input is not a valid hex string as it contains a non-hex character.');
  return Buffer.from(text, 'hex');
}

function convertRows(): Rows {
  const toHex = (bytes: CsArray, offset?: number, length?: number): string =>
    bytesIn(bytes, offset, length).toString('hex').toUpperCase();
  return {
    ...conversionRows(),
    'static string ToString(object value, IFormatProvider provider = null)': (value: Value, provider: Value) =>
      toTextIn(value, '', provider),
    'static string ToString(string value, IFormatProvider provider = null)': (text: string | null) => text,
    'static object ChangeType(object value, Type conversionType, IFormatProvider provider = null)': (
      value: Value,
      type: TypeObject,
      provider: Value,
    ) => changeType(value, type.target, provider),
    'static object ChangeType(object value, TypeCode typeCode, IFormatProvider provider = null)': changeToCode,
    'static string ToBase64String(byte[] inArray, Base64FormattingOptions options = Base64FormattingOptions.None)': (
      bytes: CsArray,
      breaksLines: number,
    ) => {
      const text = bytesIn(bytes).toString('base64');
      return breaksLines ? text.replace(/.{76}(?!$)/g, '$&\r\n') : text;
    },
    'static string ToBase64String(byte[] inArray, int offset, int length)': (
      bytes: CsArray,
      offset: number,
      length: number,
    ) => bytesIn(bytes, offset, length).toString('base64'),
    'static byte[] FromBase64String(string s)': (text: string) => fromSpacedBase64(text) ?? notBase64(),
    'static bool TryFromBase64String(string s, byte[] bytes, out int bytesWritten)': (
      text: string,
      into: CsArray,
      written: Ref,
    ) => {
      const bytes = fromSpacedBase64(text);
      return stored<Value>(written, bytes && bytes.length <= into.items.length ? copyInto(into, bytes) : undefined);
    },
    'static string ToHexString(byte[] inArray)': toHex,
    'static string ToHexString(byte[] inArray, int offset, int length)': toHex,
    'static string ToHexStringLower(byte[] inArray)': (bytes: CsArray) => bytesIn(bytes).toString('hex'),
    'static string ToHexStringLower(byte[] inArray, int offset, int length)': (...args: Parameters<typeof toHex>) =>
      toHex(...args).toLowerCase(),
    'static byte[] FromHexString(string s)': fromHex,
  };
}

const layouts = [
  [types.short, Int16Array],
  [types.ushort, Uint16Array],
  [types.int, Int32Array],
  [types.uint, Uint32Array],
  [types.long, BigInt64Array],
  [types.ulong, BigUint64Array],
  [types.float, Float32Array],
  [types.double, Float64Array],
] as const;

function bitConverterRows(): Rows {
  const dashed = (bytes: CsArray, start?: number, length?: number): string =>
    bytesIn(bytes, start, length)
      .toString('hex')
      .toUpperCase()
      .replace(/..(?!$)/g, '$&-');
  const rows: Rows = {
    'static bool IsLittleEndian': () => true,
    'static string ToString(byte[] value, int startIndex = 0)': dashed,
    'static string ToString(byte[] value, int startIndex, int length)': dashed,
    'static byte[] GetBytes(bool value)': (value: boolean) => [Number(value)],
    'static long DoubleToInt64Bits(double value)': (value: number) =>
      new BigInt64Array(Float64Array.of(value).buffer)[0],
    'static double Int64BitsToDouble(long value)': (value: bigint) =>
      new Float64Array(BigInt64Array.of(value).buffer)[0],
  };
  for (const [type, Layout] of layouts) {
    rows[`static byte[] GetBytes(${type.keyword} value)`] = (value: never) => {
      const cell = new Layout(1);
      cell[0] = value;
      return new Uint8Array(cell.buffer);
    };
    rows[`static ${type.keyword} To${type.name}(byte[] value, int startIndex = 0)`] = (bytes: CsArray, start: number) =>
      new Layout(Uint8Array.from(bytesIn(bytes, start, Layout.BYTES_PER_ELEMENT)).buffer)[0];
  }
  return rows;
}

export const convertTypes: Type[] = [
  defineType('static class System.Convert', { members: convertRows }),
  defineType('static class System.BitConverter', { members: bitConverterRows }),
  defineType('static class System.Buffers.Text.Base64Url', {
    members: {
      'static string EncodeToString(byte[] source)': (bytes: CsArray) => bytesIn(bytes).toString('base64url'),
      'static byte[] DecodeFromChars(string source)': (text: string) =>
        /^[\w-]*={0,2}$/.test(text) && text.length % 4 !== 1 ? Buffer.from(text, 'base64url') : notBase64(),
    },
  }),
  defineEnum('System.Base64FormattingOptions', ['None', 'InsertLineBreaks']),
];
