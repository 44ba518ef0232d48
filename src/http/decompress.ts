import zlib from 'node:zlib';
import { Fault, messageOf } from '../model/fault.js';
import { tooLarge } from './wire.js';

type Decoder = (bytes: Uint8Array, options: { maxOutputLength: number }) => Buffer;

const mostLayers = 5;

const decoders = new Map<string, Decoder | undefined>([
  ['gzip', zlib.gunzipSync],
  ['x-gzip', zlib.gunzipSync],
  // Some servers leave out the zlib header that the standard asks for.
  ['deflate', (bytes, options) => (hasZlibHeader(bytes) ? zlib.inflateSync : zlib.inflateRawSync)(bytes, options)],
  ['br', zlib.brotliDecompressSync],
  ['zstd', (zlib as { zstdDecompressSync?: Decoder }).zstdDecompressSync],
]);

export function isCompression(name: string): boolean {
  return decoders.has(name);
}

/** Those of these codings that have to be undone. */
export function compressionsIn(codings: string[]): string[] {
  const names = codings.filter(isCompression);
  if (names.length <= mostLayers) return names;
  throw new Fault('limit', `The response is compressed more often than the limit of ${mostLayers} times.`);
}

/** Undoes these codings, last first, and gives up as soon as the result passes `maxBytes`. Other names change nothing. */
export function decompress(body: Uint8Array, codings: string[], maxBytes: number): Uint8Array {
  const names = body.length > 0 ? compressionsIn(codings) : [];
  return names.reduceRight((bytes, name) => decode(bytes, name, maxBytes), body);
}

function decode(bytes: Uint8Array, name: string, maxBytes: number): Uint8Array {
  const decoder = decoders.get(name);
  if (!decoder) throw lacksDecoder(name);
  try {
    return decoder(bytes, { maxOutputLength: maxBytes });
  } catch (thrown) {
    if ((thrown as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE')
      throw tooLarge(maxBytes, ' once decompressed');
    throw cannotDecompress(name, thrown);
  }
}

export function lacksDecoder(name: string): Fault {
  return new Fault('unsupported', `The response is compressed with ${name}, which this version of Node cannot read.`, {
    hint: `Take ${name} out of the request's Accept-Encoding header, or use Node 24.`,
  });
}

export function cannotDecompress(name: string, thrown: unknown): Fault {
  return new Fault(
    'network',
    `The response says that it is ${name}, but cannot be decompressed (${messageOf(thrown)}).`,
  );
}

export function hasZlibHeader([first = 0, second = 0]: Uint8Array): boolean {
  return (first & 0x0f) === 8 && (first * 256 + second) % 31 === 0;
}
