// Readers and writers of text.

import { CsObject, type Type, type Value } from '../../../runtime/declarations.js';
import { defineType } from '../../../runtime/define.js';
import type { CsArray } from '../../../runtime/objects.js';
import { toText } from '../../../runtime/protocols.js';
import type { Body, Rows } from '../../../runtime/rows.js';
import { notNull } from '../../arguments.js';
import { field } from '../../property-rows.js';
import { formatComposite } from '../text/composite.js';
import { type CsEncoding, decodeDetecting, utf8 } from '../text/encoding.js';
import { textOfChars } from '../text/pieces.js';
import { CsStringBuilder } from '../text/string-builder.js';
import { withAsyncTwins } from './async-rows.js';
import { fileModes, openFile } from './disk.js';
import type { CsStream } from './streams.js';

/** What a reader or writer sits on, and whether disposing of it closes that too. */
abstract class OnStream extends CsObject {
  stream: CsStream | undefined;
  leavesOpen = false;

  close(): void {
    if (!this.leavesOpen) this.stream?.close();
  }
}

export class CsReader extends OnStream {
  private text: string | undefined;
  private position = 0;

  /** `load` is called at the first read. */
  constructor(
    type: Type,
    private readonly load: () => string,
  ) {
    super(type);
  }

  /** Moves past what a sticky pattern matches. */
  take(pattern: RegExp): RegExpExecArray | null {
    this.text ??= this.load();
    pattern.lastIndex = this.position;
    const match = pattern.exec(this.text);
    if (match) this.position = pattern.lastIndex;
    return match;
  }

  readLine(): string | undefined {
    return this.take(/(?!$)([^\r\n]*)(?:\r\n?|\n)?/y)?.[1];
  }

  readToEnd(): string {
    return this.take(/.*/sy)?.[0] ?? '';
  }
}

export class CsWriter extends OnStream {
  newLine = '\n';
  builder: CsStringBuilder | undefined;

  constructor(
    type: Type,
    readonly write: (text: string) => void,
  ) {
    super(type);
  }
}

export function readerOn(
  stream: CsStream,
  encoding: CsEncoding | null = null,
  detects = true,
  leavesOpen = false,
): CsReader {
  const reader = new CsReader(streamReaderType, () => decodeDetecting(stream.readRest(), encoding, detects));
  return Object.assign(reader, { stream, leavesOpen });
}

export function writerOn(stream: CsStream, given: CsEncoding | null = null, leavesOpen = false): CsWriter {
  const encoding = given ?? utf8();
  if (stream.position === 0) stream.write(encoding.preamble);
  return Object.assign(new CsWriter(streamWriterType, (text) => stream.write(encoding.encode(text))), {
    stream,
    leavesOpen,
  });
}

function writerInto(type: Type, builder = new CsStringBuilder()): CsWriter {
  return Object.assign(new CsWriter(type, (text) => builder.append(text)), { builder });
}

/** `Write` and `WriteLine` in every form, each taking its writer first. */
export function writeRows(): Record<string, (writer: CsWriter, ...args: never[]) => void> {
  const rows: ReturnType<typeof writeRows> = { 'void WriteLine()': (writer) => writer.write(writer.newLine) };
  for (const name of ['Write', 'WriteLine']) {
    const emit = (writer: CsWriter, value: Value): void =>
      writer.write(toText(value) + (name === 'Write' ? '' : writer.newLine));
    rows[`void ${name}(string value)`] = emit;
    rows[`void ${name}(object value)`] = emit;
    rows[`void ${name}(char[] buffer)`] = (writer, chars: CsArray) => emit(writer, textOfChars(chars));
    rows[`void ${name}(string format, params object[] arg)`] = (writer, format: string, args: Value[]) =>
      emit(writer, formatComposite(format, args));
  }
  return rows;
}

const close = (self: OnStream): void => self.close();
const closeRows: Rows = { 'void Close()': close, 'void Dispose()': close };
const baseStreamRow: Rows = { 'Stream BaseStream': (self: OnStream) => self.stream };

const textReaderType: Type = defineType('abstract class System.IO.TextReader : IDisposable', {
  members: () => ({
    ...closeRows,
    ...withAsyncTwins({
      'string ReadLine()': (self: CsReader) => self.readLine(),
      'string ReadToEnd()': (self: CsReader) => self.readToEnd(),
    }),
    'int Read()': (self: CsReader) => self.take(/./sy)?.[0].charCodeAt(0) ?? -1,
    'int Peek()': (self: CsReader) => self.take(/(?=(.))/sy)?.[1]?.charCodeAt(0) ?? -1,
  }),
});

export const textWriterType: Type = defineType('abstract class System.IO.TextWriter : IDisposable, IAsyncDisposable', {
  members: () => {
    const rows: Record<string, Body> = { ...writeRows(), 'void Flush()': () => null };
    return {
      ...rows,
      ...withAsyncTwins(
        Object.fromEntries(Object.entries(rows).filter(([signature]) => !signature.includes('params'))),
      ),
      ...closeRows,
      'ValueTask DisposeAsync()': close,
      'string NewLine': field<CsWriter>('newLine'),
    };
  },
});

const readerOptions = 'Encoding encoding = null, bool detectEncodingFromByteOrderMarks = true, int bufferSize = -1';

const streamReaderType: Type = defineType('class System.IO.StreamReader : TextReader', {
  members: {
    ...baseStreamRow,
    [`new(Stream stream, ${readerOptions}, bool leaveOpen = false)`]: (
      _: Type,
      stream: CsStream,
      encoding: CsEncoding,
      detects: boolean,
      _size: number,
      leavesOpen: boolean,
    ) => readerOn(notNull(stream, 'stream'), encoding, detects, leavesOpen),
    [`new(string path, ${readerOptions})`]: (_: Type, path: string, encoding: CsEncoding, detects: boolean) =>
      readerOn(openFile(path, fileModes.Open), encoding, detects),
    'new(Stream stream, bool detectEncodingFromByteOrderMarks)': (_: Type, stream: CsStream, detects: boolean) =>
      readerOn(notNull(stream, 'stream'), null, detects),
    'new(string path, bool detectEncodingFromByteOrderMarks)': (_: Type, path: string, detects: boolean) =>
      readerOn(openFile(path, fileModes.Open), null, detects),
    'bool EndOfStream': (self: CsReader) => self.take(/$/y) !== null,
  },
});

const streamWriterType: Type = defineType('class System.IO.StreamWriter : TextWriter', {
  members: {
    ...baseStreamRow,
    'new(Stream stream, Encoding encoding = null, int bufferSize = -1, bool leaveOpen = false)': (
      _: Type,
      stream: CsStream,
      encoding: CsEncoding,
      _size: number,
      leavesOpen: boolean,
    ) => writerOn(stream, encoding, leavesOpen),
    'new(string path, bool append = false, Encoding encoding = null)': (
      _: Type,
      path: string,
      appends: boolean,
      encoding: CsEncoding,
    ) => writerOn(openFile(path, appends ? fileModes.Append : fileModes.Create), encoding),
    'bool AutoFlush': { get: () => true, set: () => null },
  },
});

export const readerTypes: Type[] = [
  textReaderType,
  textWriterType,
  streamReaderType,
  streamWriterType,
  defineType('class System.IO.StringReader : TextReader', {
    members: { 'new(string s)': (type: Type, text: string) => new CsReader(type, () => notNull(text, 's')) },
  }),
  defineType<CsWriter>('class System.IO.StringWriter : TextWriter', {
    format: (self) => self.builder?.text ?? '',
    members: {
      'new()': writerInto,
      'new(StringBuilder sb)': writerInto,
      'StringBuilder GetStringBuilder()': (self: CsWriter) => self.builder,
    },
  }),
];
