import { pipeline, type Transform } from 'node:stream';
import zlib from 'node:zlib';
import { cannotDecompress, compressionsIn, hasZlibHeader, lacksDecoder } from '../decompress.js';

type Chunks = AsyncIterable<Buffer>;

/** Undoes these codings, last first, as the bytes come. */
export function inflated(source: Chunks, codings: string[]): Chunks {
  return compressionsIn(codings).reduceRight(inflate, source);
}

async function* inflate(source: Chunks, name: string): Chunks {
  const chunks = source[Symbol.asyncIterator]();
  // Two bytes tell which kind of deflate it is.
  let start: Buffer = Buffer.alloc(0);
  while (start.length < 2) {
    const next = await chunks.next();
    if (next.done) break;
    start = Buffer.concat([start, next.value]);
  }
  if (start.length === 0) return;
  const decoder = decoderOf(name, start);
  decoder.write(start);
  try {
    yield* pipeline({ [Symbol.asyncIterator]: () => chunks }, decoder, () => {});
  } catch (thrown) {
    throw cannotDecompress(name, thrown);
  }
}

function decoderOf(name: string, start: Buffer): Transform {
  if (name === 'br') return zlib.createBrotliDecompress();
  if (name === 'deflate') return hasZlibHeader(start) ? zlib.createInflate() : zlib.createInflateRaw();
  if (name !== 'zstd') return zlib.createGunzip();
  const { createZstdDecompress } = zlib as { createZstdDecompress?: () => Transform };
  if (!createZstdDecompress) throw lacksDecoder(name);
  return createZstdDecompress();
}
