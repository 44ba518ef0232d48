import { CsObject, type Type } from '../../../runtime/declarations.js';
import { defineEnum, defineException, defineType } from '../../../runtime/define.js';
import { exception } from '../../../runtime/exceptions.js';
import type { CsArray } from '../../../runtime/objects.js';
import { checkSize } from '../../../runtime/run.js';
import { notNegative } from '../../arguments.js';
import { bytesIn, copyInto } from '../bytes.js';
import { withAsyncTwins } from './async-rows.js';

/** A stream held in memory. One that belongs to a file passes each write on to `onWrite`. */
export class CsStream extends CsObject {
  position = 0;
  length: number;
  isOpen = true;
  canWrite = true;
  onWrite: ((bytes: Uint8Array, position: number) => void) | undefined;

  constructor(
    type: Type,
    private buffer: Buffer,
  ) {
    super(type);
    this.length = buffer.length;
  }

  get content(): Buffer {
    return this.buffer.subarray(0, this.length);
  }

  read(count: number): Buffer {
    const bytes = this.opened().content.subarray(this.position, this.position + count);
    this.position += bytes.length;
    return bytes;
  }

  readRest(): Buffer {
    return Buffer.from(this.read(this.length));
  }

  write(bytes: Uint8Array): void {
    if (!this.opened().canWrite) throw exception('NotSupportedException', 'Stream does not support writing.');
    const end = this.position + bytes.length;
    checkSize(end);
    if (end > this.buffer.length) this.buffer = Buffer.concat([this.content], end * 2);
    this.buffer.set(bytes, this.position);
    this.onWrite?.(bytes, this.position);
    this.position = end;
    this.length = Math.max(this.length, end);
  }

  seek(offset: bigint, origin = 0): number {
    this.opened().position = notNegative(Number(offset) + ([0, this.position, this.length][origin] ?? 0), 'value');
    return this.position;
  }

  opened(): this {
    if (!this.isOpen) throw exception('ObjectDisposedException', 'Cannot access a closed Stream.');
    return this;
  }

  close(): void {
    this.isOpen = false;
  }
}

export function streamOf(bytes: Uint8Array): CsStream {
  return new CsStream(memoryStreamType, Buffer.from(bytes));
}

const close = (self: CsStream): void => self.close();
const read = (self: CsStream, buffer: CsArray, offset = 0, count = buffer.items.length): number =>
  copyInto(buffer, self.read(count), offset);
const write = (self: CsStream, buffer: CsArray, offset?: number, count?: number): void =>
  self.write(bytesIn(buffer, offset, count));
const copyTo = (self: CsStream, destination: CsStream): void => destination.write(self.readRest());

function readExactly(self: CsStream, buffer: CsArray, offset = 0, count = buffer.items.length): void {
  if (read(self, buffer, offset, count) < count)
    throw exception('EndOfStreamException', 'Unable to read beyond the end of the stream.');
}

const streamType: Type = defineType('abstract class System.IO.Stream : IDisposable, IAsyncDisposable', {
  members: () => ({
    ...withAsyncTwins({
      'int Read(byte[] buffer)': read,
      'int Read(byte[] buffer, int offset, int count)': read,
      'void Write(byte[] buffer)': write,
      'void Write(byte[] buffer, int offset, int count)': write,
      'void ReadExactly(byte[] buffer)': readExactly,
      'void ReadExactly(byte[] buffer, int offset, int count)': readExactly,
      'void CopyTo(Stream destination)': copyTo,
      'void Flush()': () => null,
    }),
    'bool CanRead': (self: CsStream) => self.isOpen,
    'bool CanSeek': (self: CsStream) => self.isOpen,
    'bool CanWrite': (self: CsStream) => self.isOpen && self.canWrite,
    'long Length': (self: CsStream) => self.opened().length,
    'long Position': {
      get: (self: CsStream) => self.opened().position,
      set: (self: CsStream, position: bigint) => self.seek(position),
    },
    'long Seek(long offset, SeekOrigin origin)': (self: CsStream, offset: bigint, origin: number) =>
      self.seek(offset, origin),
    'int ReadByte()': (self: CsStream) => self.read(1)[0] ?? -1,
    'void WriteByte(byte value)': (self: CsStream, byte: number) => self.write(Uint8Array.of(byte)),
    'void Close()': close,
    'void Dispose()': close,
    'ValueTask DisposeAsync()': close,
  }),
});

const memoryStreamType: Type = defineType('class System.IO.MemoryStream : Stream', {
  members: {
    'new(int capacity = 0)': () => streamOf(Buffer.alloc(0)),
    'new(byte[] buffer, bool writable = true)': (_: Type, bytes: CsArray, canWrite: boolean) =>
      Object.assign(streamOf(bytesIn(bytes)), { canWrite }),
    'new(byte[] buffer, int index, int count)': (_: Type, bytes: CsArray, index: number, count: number) =>
      streamOf(bytesIn(bytes, index, count)),
    'byte[] ToArray()': (self: CsStream) => self.content,
    'void WriteTo(Stream stream)': (self: CsStream, destination: CsStream) => destination.write(self.content),
  },
});

export const streamTypes: Type[] = [
  streamType,
  memoryStreamType,
  defineEnum('System.IO.SeekOrigin', ['Begin', 'Current', 'End']),
  defineException('System.IO.EndOfStreamException : IOException'),
];
