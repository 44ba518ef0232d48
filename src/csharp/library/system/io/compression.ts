import * as zlib from 'node:zlib';
import { limits } from '../../../../model/limits.js';
import type { Type } from '../../../runtime/declarations.js';
import { defineEnum, defineType } from '../../../runtime/define.js';
import { exception } from '../../../runtime/exceptions.js';
import { sizeFault } from '../../../runtime/run.js';
import { CsStream } from './streams.js';

type Codec = (bytes: Buffer, options: { maxOutputLength: number }) => Buffer;

const codecs: Record<string, [pack: Codec, unpack: Codec]> = {
  GZip: [zlib.gzipSync, zlib.gunzipSync],
  Deflate: [zlib.deflateRawSync, zlib.inflateRawSync],
  ZLib: [zlib.deflateSync, zlib.inflateSync],
  Brotli: [zlib.brotliCompressSync, zlib.brotliDecompressSync],
};

/** A stream that holds what is written to it, and passes it on, transformed, when it is closed. */
export class TransformingStream extends CsStream {
  private isFlushed = false;

  constructor(
    type: Type,
    private readonly target: CsStream,
    private readonly transform: (bytes: Buffer) => Buffer,
    private readonly leavesOpen: boolean,
  ) {
    super(type, Buffer.alloc(0));
  }

  flush(): void {
    if (!this.isFlushed) this.target.write(this.transform(this.content));
    this.isFlushed = true;
  }

  override close(): void {
    this.flush();
    if (!this.leavesOpen) this.target.close();
    super.close();
  }
}

function transformed(codec: Codec, bytes: Buffer): Buffer {
  try {
    return bytes.length > 0 ? codec(bytes, { maxOutputLength: limits.scriptValueSize }) : bytes;
  } catch (thrown) {
    if (thrown instanceof RangeError) throw sizeFault();
    throw exception(
      'InvalidDataException',
      'The archive entry was compressed using an unsupported compression method.',
    );
  }
}

function defineCodec([name, [pack, unpack]]: [string, [Codec, Codec]]): Type {
  const packing = (type: Type, target: CsStream, _: number, leavesOpen: boolean): CsStream =>
    new TransformingStream(type, target, (bytes) => transformed(pack, bytes), leavesOpen);
  return defineType(`class System.IO.Compression.${name}Stream : Stream`, {
    members: {
      'new(Stream stream, CompressionLevel compressionLevel, bool leaveOpen = false)': packing,
      'new(Stream stream, CompressionMode mode, bool leaveOpen = false)': (
        type: Type,
        stream: CsStream,
        mode: number,
        leavesOpen: boolean,
      ) =>
        mode === 1
          ? packing(type, stream, mode, leavesOpen)
          : new CsStream(type, transformed(unpack, stream.readRest())),
    },
  });
}

export const compressionTypes: Type[] = [
  ...Object.entries(codecs).map(defineCodec),
  defineEnum('System.IO.Compression.CompressionMode', ['Decompress', 'Compress']),
  defineEnum('System.IO.Compression.CompressionLevel', ['Optimal', 'Fastest', 'NoCompression', 'SmallestSize']),
];
