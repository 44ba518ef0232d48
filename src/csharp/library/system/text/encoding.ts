import { CsObject, type Type } from '../../../runtime/declarations.js';
import { defineException, defineType } from '../../../runtime/define.js';
import { exception, raise, unsupported } from '../../../runtime/exceptions.js';
import type { CsArray } from '../../../runtime/objects.js';
import { badArgument } from '../../../runtime/standard-exceptions.js';
import { notNull } from '../../arguments.js';
import { bytesIn, copyInto } from '../bytes.js';
import { substring, textOfChars } from './pieces.js';

interface Codec {
  webName: string;
  codePage: number;
  aliases: string[];
  /** The name of its property on `Encoding`. */
  property: string;
  encode(text: string): Buffer;
  decode(bytes: Buffer): string;
}

function utf16(bytes: Buffer, isBigEndian: boolean): string {
  const even = Buffer.from(bytes.subarray(0, bytes.length & ~1));
  return (isBigEndian ? even.swap16() : even).toString('utf16le').toWellFormed() + (bytes.length % 2 ? '\ufffd' : '');
}

function decodeUtf32(bytes: Buffer): string {
  const codes = Array.from({ length: bytes.length >> 2 }, (_, index) => bytes.readUInt32LE(index * 4));
  return codes.map((code) => String.fromCodePoint(code <= 0x10ffff ? code : 0xfffd)).join('');
}

const utf8Codec: Codec = {
  webName: 'utf-8',
  codePage: 65001,
  aliases: ['unicode-1-1-utf-8', 'unicode-2-0-utf-8', 'x-unicode-1-1-utf-8', 'x-unicode-2-0-utf-8'],
  property: 'UTF8',
  encode: (text) => Buffer.from(text),
  decode: (bytes) => bytes.toString(),
};

const codecs: Codec[] = [
  utf8Codec,
  {
    webName: 'utf-32',
    codePage: 12000,
    aliases: ['utf-32le'],
    property: 'UTF32',
    encode: (text) => Buffer.from(Uint32Array.from(text.toWellFormed(), (each) => each.codePointAt(0) ?? 0).buffer),
    decode: decodeUtf32,
  },
  {
    webName: 'utf-16',
    codePage: 1200,
    aliases: ['utf-16le', 'unicode', 'ucs-2', 'iso-10646-ucs-2'],
    property: 'Unicode',
    encode: (text) => Buffer.from(text.toWellFormed(), 'utf16le'),
    decode: (bytes) => utf16(bytes, false),
  },
  {
    webName: 'utf-16BE',
    codePage: 1201,
    aliases: ['unicodefffe'],
    property: 'BigEndianUnicode',
    encode: (text) => Buffer.from(text.toWellFormed(), 'utf16le').swap16(),
    decode: (bytes) => utf16(bytes, true),
  },
  {
    webName: 'us-ascii',
    codePage: 20127,
    aliases: 'ascii us csascii cp367 ibm367 iso646-us iso-ir-6 iso_646.irv:1991 ansi_x3.4-1968 ansi_x3.4-1986'.split(
      ' ',
    ),
    property: 'ASCII',
    encode: (text) => Buffer.from(text.replace(/[\x80-\uffff]/g, '?'), 'latin1'),
    decode: (bytes) => bytes.toString('latin1').replace(/[\x80-\xff]/g, '?'),
  },
  {
    webName: 'iso-8859-1',
    codePage: 28591,
    aliases: 'latin1 l1 csisolatin1 cp819 ibm819 iso8859-1 iso-ir-100 iso_8859-1 iso_8859-1:1987'.split(' '),
    property: 'Latin1',
    encode: (text) =>
      Buffer.from(
        text.replace(/[\u0100-\uffff]/g, (each) => /^\w/.exec(each.normalize('NFD'))?.[0] ?? '?'),
        'latin1',
      ),
    decode: (bytes) => bytes.toString('latin1'),
  },
];

export class CsEncoding extends CsObject {
  constructor(
    readonly codec: Codec,
    readonly writesMark = codec.webName.startsWith('utf'),
    private readonly isStrict = false,
    type = encodingType,
  ) {
    super(type);
  }

  get webName(): string {
    return this.codec.webName;
  }

  /** The byte order mark that a file in this encoding starts with. */
  get preamble(): Buffer {
    return this.encode(this.writesMark ? '\ufeff' : '');
  }

  encode(text: string): Buffer {
    return this.codec.encode(text);
  }

  decode(bytes: Uint8Array): string {
    const text = this.codec.decode(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
    if (!this.isStrict || this.encode(text).equals(bytes)) return text;
    throw exception('DecoderFallbackException', 'Unable to translate bytes from specified code page to Unicode.');
  }
}

/** With no byte order mark, as files and streams are written by default. */
export function utf8(): CsEncoding {
  return new CsEncoding(utf8Codec, false);
}

function encodingNamed(name: string): CsEncoding {
  if (/^utf-32be$|utf-?7$/i.test(name) && !/^utf7$/i.test(name)) throw unsupported(`the encoding '${name}'`);
  const codec = codecs.find(({ webName, aliases }) => [webName.toLowerCase(), ...aliases].includes(name.toLowerCase()));
  const advice =
    'For information on defining a custom encoding, see the documentation for the Encoding.RegisterProvider method.';
  return new CsEncoding(codec ?? raise(badArgument(`'${name}' is not a supported encoding name. ${advice}`, 'name')));
}

/** Reads as `StreamReader` does: a byte order mark beats the given encoding, unless only its own is looked for. */
export function decodeDetecting(bytes: Buffer, given: CsEncoding | null, detectsOthers = true): string {
  const fallback = given ?? utf8();
  const marked = (
    detectsOthers ? codecs.map((codec) => new CsEncoding(codec)) : [given ?? new CsEncoding(utf8Codec)]
  ).find(({ preamble }) => preamble.length > 0 && preamble.equals(bytes.subarray(0, preamble.length)));
  return (marked ?? fallback).decode(bytes.subarray(marked?.preamble.length));
}

function decodePart(self: CsEncoding, bytes: CsArray, index?: number, count?: number): string {
  return self.decode(bytesIn(bytes, index, count));
}

const encodingType: Type = defineType<CsEncoding>('abstract class System.Text.Encoding', {
  equals: (self, other) =>
    other instanceof CsEncoding && other.codec === self.codec && other.writesMark === self.writesMark,
  members: () => ({
    ...Object.fromEntries(
      codecs.map((codec) => {
        const shared = new CsEncoding(codec);
        return [`static Encoding ${codec.property}`, () => shared];
      }),
    ),
    'static Encoding Default': utf8,
    'static Encoding GetEncoding(string name)': encodingNamed,
    'static Encoding GetEncoding(int codepage)': (page: number) =>
      new CsEncoding(
        codecs.find(({ codePage }) => codePage === page) ??
          raise(exception('NotSupportedException', `No data is available for encoding ${page}.`)),
      ),
    'static byte[] Convert(Encoding srcEncoding, Encoding dstEncoding, byte[] bytes)': (
      from: CsEncoding,
      to: CsEncoding,
      bytes: CsArray,
    ) => to.encode(decodePart(from, bytes)),
    'string WebName': (self: CsEncoding) => self.webName,
    'string BodyName': (self: CsEncoding) => self.webName,
    'string HeaderName': (self: CsEncoding) => self.webName,
    'int CodePage': (self: CsEncoding) => self.codec.codePage,
    'byte[] GetPreamble()': (self: CsEncoding) => self.preamble,
    'byte[] GetBytes(string s)': (self: CsEncoding, text: string | null) => self.encode(notNull(text, 's')),
    'byte[] GetBytes(char[] chars)': (self: CsEncoding, chars: CsArray) => self.encode(textOfChars(chars)),
    'int GetBytes(string s, int charIndex, int charCount, byte[] bytes, int byteIndex)': (
      self: CsEncoding,
      text: string,
      start: number,
      count: number,
      bytes: CsArray,
      offset: number,
    ) => copyInto(bytes, self.encode(substring(text, start, count)), offset),
    'int GetByteCount(string s)': (self: CsEncoding, text: string | null) => self.encode(notNull(text, 's')).length,
    'string GetString(byte[] bytes)': decodePart,
    'string GetString(byte[] bytes, int index, int count)': decodePart,
    'char[] GetChars(byte[] bytes)': (self: CsEncoding, bytes: CsArray) => decodePart(self, bytes).split(''),
    'int GetCharCount(byte[] bytes)': (self: CsEncoding, bytes: CsArray) => decodePart(self, bytes).length,
  }),
});

export const encodingTypes: Type[] = [
  encodingType,
  defineType('class System.Text.UTF8Encoding : Encoding', {
    members: {
      'new(bool encoderShouldEmitUTF8Identifier = false, bool throwOnInvalidBytes = false)': (
        type: Type,
        writesMark: boolean,
        isStrict: boolean,
      ) => new CsEncoding(utf8Codec, writesMark, isStrict, type),
    },
  }),
  ...Object.entries({ ASCII: 'ascii', Unicode: 'unicode' }).map(([prefix, name]) =>
    defineType(`class System.Text.${prefix}Encoding : Encoding`, {
      members: { 'new()': (type: Type) => Object.assign(encodingNamed(name), { type }) },
    }),
  ),
  defineException('System.Text.DecoderFallbackException : ArgumentException'),
];
