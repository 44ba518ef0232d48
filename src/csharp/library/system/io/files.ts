// `File`, `Directory` and their `Info` classes.

import {
  constants,
  copyFileSync,
  mkdirSync,
  readdirSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
  unlinkSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, resolve } from 'node:path';
import type { Type, Value } from '../../../runtime/declarations.js';
import { defineEnum, defineType } from '../../../runtime/define.js';
import { exception } from '../../../runtime/exceptions.js';
import { type CsArray, Native } from '../../../runtime/objects.js';
import { iterate } from '../../../runtime/protocols.js';
import type { Body, Rows } from '../../../runtime/rows.js';
import { currentRun } from '../../../runtime/run.js';
import { bytesIn } from '../bytes.js';
import { dateTimeOfMs, kinds } from '../dates/values.js';
import { newGuid } from '../guid.js';
import { type CsEncoding, decodeDetecting, utf8 } from '../text/encoding.js';
import { joined } from '../text/pieces.js';
import { withAsyncTwins } from './async-rows.js';
import { fileAccesses, fileModes, onDisk, openFile, openParameters, readBytes, statOf, writeBytes } from './disk.js';
import { extension, fileName, joinPaths } from './path.js';
import { readerOn, writerOn } from './readers.js';

type Info = Native<string>;
type Encoding = CsEncoding | null;

const isFile = (path: string | null): boolean => statOf(path)?.isDirectory() === false;
const isFolder = (path: string | null): boolean => statOf(path)?.isDirectory() === true;
const readText = (path: string, encoding: Encoding): string => decodeDetecting(readBytes(path), encoding);
const openRead = (path: string): ReturnType<typeof openFile> => openFile(path, fileModes.Open, fileAccesses.Read);

function readLines(path: string, encoding: Encoding): string[] {
  const lines = readText(path, encoding).split(/\r\n?|\n/);
  return lines.at(-1) === '' ? lines.slice(0, -1) : lines;
}

function writeRows(verb: string, flag: string): Record<string, Body> {
  const write = (path: string, text: string | null, given: Encoding): void => {
    const encoding = given ?? utf8();
    const isContinued = flag === 'a' && statOf(path)?.size;
    writeBytes(path, Buffer.concat([...(isContinued ? [] : [encoding.preamble]), encoding.encode(text ?? '')]), flag);
  };
  return {
    [`static void ${verb}AllText(string path, string contents, Encoding encoding = null)`]: write,
    [`static void ${verb}AllLines(string path, IEnumerable<string> contents, Encoding encoding = null)`]: (
      path: string,
      lines: Value,
      encoding: Encoding,
    ) => write(path, joined('\n', [...iterate(lines), '']), encoding),
    [`static void ${verb}AllBytes(string path, byte[] bytes)`]: (path: string, bytes: CsArray) =>
      writeBytes(path, bytesIn(bytes), flag),
  };
}

function deleteFile(path: string): void {
  if (statOf(path) || !isFolder(dirname(path))) onDisk(path, unlinkSync);
}

function move(from: string, to: string, overwrites = false): void {
  if (!overwrites && statOf(to)) throw exception('IOException', `The file '${resolve(to)}' already exists.`);
  onDisk(from, statSync);
  onDisk(to, (full) => renameSync(from, full));
}

function copy(from: string, to: string, overwrites: boolean): void {
  onDisk(from, statSync);
  onDisk(to, (full) => copyFileSync(from, full, overwrites ? 0 : constants.COPYFILE_EXCL));
}

function writeTime(path: string, kind: number): Value {
  return dateTimeOfMs(statOf(path)?.mtimeMs ?? Date.UTC(1601, 0), kind);
}

function fileRows(): Rows {
  return {
    ...withAsyncTwins({
      'static string ReadAllText(string path, Encoding encoding = null)': readText,
      'static string[] ReadAllLines(string path, Encoding encoding = null)': readLines,
      'static byte[] ReadAllBytes(string path)': readBytes,
      ...writeRows('Write', 'w'),
      ...writeRows('Append', 'a'),
    }),
    'static IEnumerable<string> ReadLines(string path, Encoding encoding = null)': readLines,
    'static IAsyncEnumerable<string> ReadLinesAsync(string path, Encoding encoding = null)': readLines,
    'static bool Exists(string path)': isFile,
    'static void Delete(string path)': deleteFile,
    'static void Copy(string sourceFileName, string destFileName, bool overwrite = false)': copy,
    'static void Move(string sourceFileName, string destFileName, bool overwrite = false)': move,
    'static DateTime GetLastWriteTime(string path)': (path: string) => writeTime(path, kinds.Local),
    'static DateTime GetLastWriteTimeUtc(string path)': (path: string) => writeTime(path, kinds.Utc),
    [`static FileStream Open(${openParameters})`]: openFile,
    'static FileStream OpenRead(string path)': openRead,
    'static FileStream OpenWrite(string path)': (path: string) => openFile(path, fileModes.OpenOrCreate),
    'static FileStream Create(string path)': (path: string) => openFile(path, fileModes.Create),
    'static StreamReader OpenText(string path)': (path: string) => readerOn(openRead(path)),
    'static StreamWriter CreateText(string path)': (path: string) => writerOn(openFile(path, fileModes.Create)),
    'static StreamWriter AppendText(string path)': (path: string) => writerOn(openFile(path, fileModes.Append)),
  };
}

function listFolder(folder: string, wildcard: string, isDeep: number, accepts: (path: string) => boolean): string[] {
  const source =
    wildcard === '*.*'
      ? '.*'
      : wildcard
          .replace(/[^\w*?]/g, '\\$&')
          .replace(/\*+/g, '.*')
          .replaceAll('?', '.');
  const pattern = new RegExp(`^${source}$`, process.platform === 'linux' ? '' : 'i');
  const found: string[] = [];
  const folders = [folder];
  for (const parent of folders) {
    for (const entry of onDisk(parent, (full) => readdirSync(full, { withFileTypes: true }), 'folder')) {
      currentRun().tick();
      const path = joinPaths([parent, entry.name]);
      if (pattern.test(entry.name) && accepts(path)) found.push(path);
      if (isDeep && entry.isDirectory()) folders.push(path);
    }
  }
  return found;
}

function createFolder(path: string): Info {
  onDisk(path, (full) => mkdirSync(full, { recursive: true }), 'folder');
  return new Native(directoryInfoType, path);
}

function deleteFolder(path: string, isDeep: boolean): void {
  onDisk(path, (full) => (isDeep && isFolder(full) ? rmSync(full, { recursive: true }) : rmdirSync(full)), 'folder');
}

function parentOf(path: string): Info | null {
  const parent = resolve(path, '..');
  return parent === resolve(path) ? null : new Native(directoryInfoType, parent);
}

const search = 'string searchPattern = "*", SearchOption searchOption = SearchOption.TopDirectoryOnly';

function directoryRows(): Rows {
  const rows: Rows = {
    'static bool Exists(string path)': isFolder,
    'static DirectoryInfo CreateDirectory(string path)': createFolder,
    'static void Delete(string path, bool recursive = false)': deleteFolder,
    'static void Move(string sourceDirName, string destDirName)': move,
    'static DirectoryInfo GetParent(string path)': parentOf,
    'static DirectoryInfo CreateTempSubdirectory(string prefix = null)': (prefix: string | null) =>
      createFolder(resolve(tmpdir(), fileName(prefix ?? '') + newGuid().hex.slice(0, 8))),
    'static string GetCurrentDirectory()': () => process.cwd(),
  };
  for (const [name, accepts] of Object.entries({
    Files: isFile,
    Directories: isFolder,
    FileSystemEntries: () => true,
  })) {
    const list = (path: string, wildcard: string, isDeep: number): string[] =>
      listFolder(path, wildcard, isDeep, accepts);
    rows[`static string[] Get${name}(string path, ${search})`] = list;
    rows[`static IEnumerable<string> Enumerate${name}(string path, ${search})`] = list;
  }
  return rows;
}

function infoListing(type: Type, accepts: (path: string) => boolean): Body {
  return (self: Info, wildcard: string, isDeep: number) =>
    listFolder(resolve(self.state), wildcard, isDeep, accepts).map((path) => new Native(type, path));
}

const newInfo = (type: Type, path: string): Info => new Native(type, path);

const fileInfoType: Type = defineType('sealed class System.IO.FileInfo : FileSystemInfo', {
  members: {
    'new(string fileName)': newInfo,
    'bool Exists': (self: Info) => isFile(self.state),
    'long Length': (self: Info) => onDisk(self.state, (full) => statSync(full).size),
    'string DirectoryName': (self: Info) => resolve(self.state, '..'),
    'DirectoryInfo Directory': (self: Info) => parentOf(self.state),
    'FileStream OpenRead()': (self: Info) => openRead(self.state),
    'StreamReader OpenText()': (self: Info) => readerOn(openRead(self.state)),
    'FileInfo CopyTo(string destFileName, bool overwrite = false)': (self: Info, to: string, overwrites: boolean) => {
      copy(self.state, to, overwrites);
      return newInfo(self.type, to);
    },
    'void Delete()': (self: Info) => deleteFile(self.state),
  },
});

const directoryInfoType: Type = defineType('sealed class System.IO.DirectoryInfo : FileSystemInfo', {
  members: () => ({
    'new(string path)': newInfo,
    'bool Exists': (self: Info) => isFolder(self.state),
    'DirectoryInfo Parent': (self: Info) => parentOf(self.state),
    'void Create()': (self: Info) => createFolder(self.state),
    'void Delete(bool recursive = false)': (self: Info, isDeep: boolean) => deleteFolder(self.state, isDeep),
    [`FileInfo[] GetFiles(${search})`]: infoListing(fileInfoType, isFile),
    [`IEnumerable<FileInfo> EnumerateFiles(${search})`]: infoListing(fileInfoType, isFile),
    [`DirectoryInfo[] GetDirectories(${search})`]: infoListing(directoryInfoType, isFolder),
  }),
});

export const fileTypes: Type[] = [
  defineType('static class System.IO.File', { members: fileRows }),
  defineType('static class System.IO.Directory', { members: directoryRows }),
  defineType<Info>('abstract class System.IO.FileSystemInfo', {
    format: (self) => self.state,
    members: {
      'string FullName': (self: Info) => resolve(self.state),
      'string Name': (self: Info) => fileName(resolve(self.state)),
      'string Extension': (self: Info) => extension(self.state),
      'DateTime LastWriteTime': (self: Info) => writeTime(self.state, kinds.Local),
      'DateTime LastWriteTimeUtc': (self: Info) => writeTime(self.state, kinds.Utc),
    },
  }),
  fileInfoType,
  directoryInfoType,
  defineEnum('System.IO.SearchOption', ['TopDirectoryOnly', 'AllDirectories']),
];
