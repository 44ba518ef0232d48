import {
  closeSync,
  fchmodSync,
  lstatSync,
  mkdirSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeSync,
} from 'node:fs';
import { dirname, resolve } from 'node:path';
import { errorCodeOf, fileFault } from './file-fault.js';
import { removeAbandonedFiles, temporaryPathIn } from './temporary-files.js';

type Content = string | Uint8Array | Iterable<string>;

const batchLength = 64 * 1024;
const standardStreams = new Map([
  ['/dev/stdout', 1],
  ['/dev/stderr', 2],
]);

/** Leaves the whole new file or the whole old one, never a part. Makes the folders on the way. */
export function writeAtomically(path: string, data: Content): void {
  try {
    const stream = standardStreams.get(path);
    if (stream !== undefined) {
      writeContent(stream, data);
      return;
    }
    const existing = statSync(path, { throwIfNoEntry: false });
    // A rename would replace a pipe or a device instead of writing to it.
    if (existing && !existing.isFile()) writeFile(path, data);
    else replace(linkTarget(resolve(path)), data, existing?.mode);
  } catch (thrown) {
    throw fileFault('write', path, thrown);
  }
}

/** Unlike `realpath`, it follows a link to a file that does not exist yet. */
function linkTarget(path: string): string {
  const isLink = lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? linkTarget(resolve(realpathSync(dirname(path)), readlinkSync(path))) : path;
}

function replace(path: string, data: Content, mode: number | undefined): void {
  mkdirSync(dirname(path), { recursive: true });
  removeAbandonedFiles(dirname(path));
  const temporary = temporaryPathIn(dirname(path));
  try {
    writeFile(temporary, data, mode);
    renameSync(temporary, path);
  } catch (thrown) {
    rmSync(temporary, { force: true });
    throw thrown;
  }
}

function writeFile(path: string, data: Content, mode?: number): void {
  const descriptor = openSync(path, 'w');
  try {
    if (mode !== undefined) fchmodSync(descriptor, mode);
    writeContent(descriptor, data);
  } finally {
    closeSync(descriptor);
  }
}

function writeContent(descriptor: number, data: Content): void {
  if (data instanceof Uint8Array) {
    writeBytes(descriptor, data);
    return;
  }
  let batch = '';
  for (const piece of typeof data === 'string' ? [data] : data) {
    batch += piece;
    if (batch.length < batchLength) continue;
    writeBytes(descriptor, Buffer.from(batch));
    batch = '';
  }
  writeBytes(descriptor, Buffer.from(batch));
}

function writeBytes(descriptor: number, bytes: Uint8Array): void {
  for (let written = 0; written < bytes.length; ) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (thrown) {
      if (errorCodeOf(thrown) !== 'EAGAIN') throw thrown;
      // A full pipe: give its reader a moment.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}
