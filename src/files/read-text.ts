import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { Fault } from '../model/fault.js';
import { limits } from '../model/limits.js';
import { decodeText } from './decode-text.js';
import { fileFault } from './file-fault.js';

const chunkBytes = 64 * 1024;

/** The one reader of text files: any common encoding, any line ends. Lines end in `\n` in what it gives. */
export function readText(path: string): string {
  return textOfFile(readBytes(path), path);
}

/** The same for a file that has been read already. */
export function textOfFile(bytes: Buffer, path: string): string {
  const text = decodeText(bytes, path);
  if (text !== undefined) return text;
  throw new Fault('file', `Cannot read '${path}': it is not a text file.`, {
    hint: 'Save it as UTF-8, UTF-16 or Windows-1252.',
  });
}

/** For a look into a file that may be another program's, whose encoding is then none of our business. */
export function peekText(path: string): string {
  return decodeText(readBytes(path)) ?? '';
}

export function readBytes(path: string): Buffer {
  try {
    const descriptor = openSync(path, 'r');
    try {
      return readAll(descriptor, path);
    } finally {
      closeSync(descriptor);
    }
  } catch (thrown) {
    throw fileFault('read', path, thrown);
  }
}

/** Pipes and devices state no size, so the limit is also checked while reading. */
function readAll(descriptor: number, path: string): Buffer {
  const { size } = fstatSync(descriptor);
  if (size > limits.fileBytes) throw tooLarge(path);
  const chunks: Buffer[] = [];
  let total = 0;
  do {
    const chunk = Buffer.allocUnsafe(size > 0 ? size - total : chunkBytes);
    const count = readSync(descriptor, chunk);
    if (count === 0) break;
    chunks.push(chunk.subarray(0, count));
    total += count;
    if (total > limits.fileBytes) throw tooLarge(path);
  } while (total !== size);
  return chunks.length === 1 && chunks[0] ? chunks[0] : Buffer.concat(chunks, total);
}

function tooLarge(path: string): Fault {
  return new Fault(
    'file',
    `Cannot read '${path}': it is over the file size limit of ${limits.fileBytes / 2 ** 20} MiB.`,
  );
}
