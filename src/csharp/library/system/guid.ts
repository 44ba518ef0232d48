import { CsObject, type Ref, type Type, type Value } from '../../runtime/declarations.js';
import { defineType } from '../../runtime/define.js';
import { raise } from '../../runtime/exceptions.js';
import type { CsArray } from '../../runtime/objects.js';
import { badArgument, badFormat } from '../../runtime/standard-exceptions.js';
import { bytesOf } from '../../runtime/values.js';
import { notNull, stored } from '../arguments.js';

export class CsGuid extends CsObject {
  /** 32 lower-case digits. */
  constructor(readonly hex: string) {
    super(guidType);
  }
}

const zeros = '0'.repeat(32);

function formatGuid({ hex }: CsGuid, format: string | null): string {
  const dashed = hex.replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
  switch (format?.toUpperCase() || 'D') {
    case 'D':
      return dashed;
    case 'N':
      return hex;
    case 'B':
      return `{${dashed}}`;
    case 'P':
      return `(${dashed})`;
    case 'X':
      return `{0x${dashed.slice(0, 18).replaceAll('-', ',0x')},{0x${hex.slice(16).match(/../g)?.join(',0x')}}}`;
    default:
      throw badFormat('Format string can be only "D", "d", "N", "n", "P", "p", "B", "b", "X" or "x".');
  }
}

/** .NET also reads short or spaced numbers in the form X, and groups that start with `0x` or `+` in the others. */
function padded(text: string): string {
  if (!/^\{\s*0x[^-]*$/.test(text)) {
    return text.includes('-') ? text.replace(/(?<=^|[-({])(?:\+?0x|\+)/g, (mark) => '0'.repeat(mark.length)) : text;
  }
  const widths = [8, 4, 4];
  return text
    .replace(/\s/g, '')
    .replace(/0x([\da-f]+)/g, (_, digits) => `0x${digits.padStart(widths.shift() ?? 2, '0')}`);
}

export function parseGuid(written: string | null, formats = 'DNBPX'): CsGuid | undefined {
  const text = padded(written?.trim().toLowerCase() ?? '');
  const guid = new CsGuid(text.replace(/0x|[^\da-f]/g, ''));
  return guid.hex.length === 32 && [...formats].some((format) => formatGuid(guid, format) === text) ? guid : undefined;
}

function requireGuid(text: string | null, formats?: string): CsGuid {
  const guid = parseGuid(notNull(text, 'input'), formats);
  if (guid) return guid;
  const trimmed = text?.trim() ?? '';
  if (trimmed.length < 32) throw badFormat('Unrecognized Guid format.');
  const hasShape = /^(?:\w{32}|\w{8}(?:-\w{4}){3}-\w{12})$/.test(trimmed) && !formats;
  throw badFormat(
    hasShape
      ? 'Guid string should only contain hexadecimal characters.'
      : 'Guid should contain 32 digits with 4 dashes (xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx).',
  );
}

export function newGuid(): CsGuid {
  return new CsGuid(crypto.randomUUID().replaceAll('-', ''));
}

/** The first three fields are stored with their low byte first. */
function swapFields(bytes: Buffer): Buffer {
  bytes.subarray(0, 4).swap32();
  bytes.subarray(4, 8).swap16();
  return bytes;
}

export const guidType: Type = defineType<CsGuid>(
  'struct System.Guid : IComparable, IComparable<Guid>, IEquatable<Guid>, IFormattable',
  {
    zero: () => new CsGuid(zeros),
    format: formatGuid,
    equals: (self, other) => other instanceof CsGuid && other.hex === self.hex,
    hash: (self) => self.hex,
    compare: (self, other) => (self.hex < other.hex ? -1 : Number(self.hex > other.hex)),
    operators: 'ordering',
    members: () => ({
      'new(string g)': (_: Type, text: string) => requireGuid(notNull(text, 'g')),
      'new(byte[] b)': (_: Type, bytes: CsArray) =>
        bytes.items.length === 16
          ? new CsGuid(swapFields(bytesOf(bytes)).toString('hex'))
          : raise(badArgument('Byte array for Guid must be exactly 16 bytes long.', 'b')),
      'static Guid Empty': () => new CsGuid(zeros),
      'static Guid AllBitsSet': () => new CsGuid('f'.repeat(32)),
      'static Guid NewGuid()': newGuid,
      'static Guid CreateVersion7()': () =>
        new CsGuid(`${Date.now().toString(16).padStart(12, '0')}7${newGuid().hex.slice(13)}`),
      'static Guid Parse(string input, IFormatProvider provider = null)': (text: string) => requireGuid(text),
      'static Guid ParseExact(string input, string format)': requireGuid,
      'static bool TryParse(string input, out Guid result)': (text: string, result: Ref) =>
        stored(result, parseGuid(text)),
      'static bool TryParse(string s, IFormatProvider provider, out Guid result)': (
        text: string,
        _: Value,
        result: Ref,
      ) => stored(result, parseGuid(text)),
      'static bool TryParseExact(string input, string format, out Guid result)': (
        text: string,
        format: string,
        result: Ref,
      ) => stored(result, parseGuid(text, format)),
      'int Version': (self: CsGuid) => Number.parseInt(self.hex.charAt(12), 16),
      'bool Equals(Guid g)': (self: CsGuid, other: CsGuid) => self.hex === other.hex,
      'string ToString(string format, IFormatProvider provider = null)': formatGuid,
      'byte[] ToByteArray()': (self: CsGuid) => swapFields(Buffer.from(self.hex, 'hex')),
    }),
  },
);
