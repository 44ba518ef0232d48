// The file system, with its errors as .NET's exceptions.

import { closeSync, openSync, readFileSync, type Stats, statSync, writeFileSync, writeSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { Type } from '../../../runtime/declarations.js';
import { defineEnum, defineType } from '../../../runtime/define.js';
import { exception } from '../../../runtime/exceptions.js';
import { checkSize } from '../../../runtime/run.js';
import { notEmpty } from '../../arguments.js';
import { fileNotFound } from '../../core/exceptions.js';
import { CsStream } from './streams.js';

export const fileModes = { CreateNew: 1, Create: 2, Open: 3, OpenOrCreate: 4, Truncate: 5, Append: 6 };
export const fileAccesses = { Read: 1, Write: 2, ReadWrite: 3 };

export function statOf(path: string | null): Stats | undefined {
  try {
    return path ? statSync(path) : undefined;
  } catch {
    return undefined;
  }
}

/** Runs `work` on the full path. */
export function onDisk<Result>(
  path: string | null,
  work: (full: string) => Result,
  wanted: 'file' | 'folder' = 'file',
): Result {
  const full = resolve(notEmpty(path, 'path'));
  try {
    return work(full);
  } catch (thrown) {
    const { code, message } = thrown as NodeJS.ErrnoException;
    if (code === undefined) throw thrown;
    if (code === 'ENOENT' && wanted === 'file' && statOf(dirname(full)))
      throw fileNotFound('FileNotFoundException', `Could not find file '${full}'.`, full);
    if (code === 'ENOENT' || code === 'ENOTDIR')
      throw exception('DirectoryNotFoundException', `Could not find a part of the path '${full}'.`);
    if (['EACCES', 'EPERM', 'EISDIR'].includes(code))
      throw exception('UnauthorizedAccessException', `Access to the path '${full}' is denied.`);
    throw exception('IOException', code === 'EEXIST' ? `The file '${full}' already exists.` : message);
  }
}

export function readBytes(path: string | null): Buffer {
  return onDisk(path, (full) => {
    checkSize(statSync(full).size);
    return readFileSync(full);
  });
}

export function writeBytes(path: string | null, bytes: Uint8Array, flag = 'w'): void {
  onDisk(path, (full) => writeFileSync(full, bytes, { flag }));
}

/** No handle stays open between writes, so a stream that a script forgets to close leaks nothing. */
export function openFile(path: string, mode: number, access: number = fileAccesses.ReadWrite): CsStream {
  const flag = { [fileModes.CreateNew]: 'wx', [fileModes.Create]: 'w', [fileModes.Truncate]: 'w' }[mode] ?? 'a';
  if (mode !== fileModes.Open) writeBytes(path, Buffer.alloc(0), flag);
  const stream = new CsStream(fileStreamType, readBytes(path));
  stream.canWrite = access !== fileAccesses.Read;
  if (mode === fileModes.Append) stream.position = stream.length;
  stream.onWrite = (bytes, position) =>
    onDisk(path, (full) => {
      const handle = openSync(full, 'r+');
      try {
        writeSync(handle, bytes, 0, bytes.length, position);
      } finally {
        closeSync(handle);
      }
    });
  return stream;
}

export const openParameters =
  'string path, FileMode mode, FileAccess access = FileAccess.ReadWrite, FileShare share = FileShare.Read';

const fileStreamType: Type = defineType('class System.IO.FileStream : Stream', {
  members: {
    [`new(${openParameters})`]: (_: Type, path: string, mode: number, access: number) => openFile(path, mode, access),
  },
});

export const diskTypes: Type[] = [
  fileStreamType,
  defineEnum('System.IO.FileMode', fileModes),
  defineEnum('System.IO.FileAccess', fileAccesses, 'flags'),
  defineEnum('System.IO.FileShare', { None: 0, ...fileAccesses, Delete: 4 }, 'flags'),
];
