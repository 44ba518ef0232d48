import { tmpdir } from 'node:os';
import { delimiter, isAbsolute, parse, relative, resolve, sep } from 'node:path';
import type { Type } from '../../../runtime/declarations.js';
import { defineType } from '../../../runtime/define.js';
import { notEmpty, notNull } from '../../arguments.js';
import { newGuid } from '../guid.js';
import { statOf, writeBytes } from './disk.js';

function endsInSeparator(path: string): boolean {
  return path.endsWith('/') || path.endsWith(sep);
}

export function fileName(path: string): string {
  return path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf(sep)) + 1);
}

export function extension(path: string): string {
  return /\.[^.]+$/.exec(fileName(path))?.[0] ?? '';
}

function withoutExtension(path: string): string {
  return path.slice(0, path.length - (/\.[^.]*$/.exec(fileName(path))?.[0].length ?? 0));
}

/** Unlike Node's `join`, this leaves `..` and doubled separators alone. */
export function joinPaths(paths: (string | null)[]): string {
  return paths.reduce<string>(
    (left, right) =>
      !left || !right || endsInSeparator(left) || isAbsolute(right) ? left + (right ?? '') : left + sep + right,
    '',
  );
}

/** A rooted path drops all that came before it. */
function combine(paths: (string | null)[]): string {
  const lastRooted = paths.findLastIndex((path) => isAbsolute(notNull(path, 'paths')));
  return joinPaths(paths.slice(Math.max(lastRooted, 0)));
}

function trimSeparator(path: string): string {
  return endsInSeparator(path) && resolve(path) !== resolve(path, '..') ? path.slice(0, -1) : path;
}

function directoryName(path: string | null): string | null {
  if (!path || (isAbsolute(path) && resolve(path) === resolve(path, '..'))) return null;
  return trimSeparator(path.slice(0, path.length - fileName(path).length));
}

function fullPath(path: string, base = '.'): string {
  const full = resolve(base, notEmpty(path, 'path'));
  return endsInSeparator(path) && !endsInSeparator(full) ? full + sep : full;
}

function tempFile(): string {
  const path = resolve(tmpdir(), `tmp${newGuid().hex.slice(0, 8)}.tmp`);
  writeBytes(path, Buffer.alloc(0), 'wx');
  return path;
}

export const pathType: Type = defineType('static class System.IO.Path', {
  members: () => ({
    'static char DirectorySeparatorChar': () => sep,
    'static char AltDirectorySeparatorChar': () => '/',
    'static char PathSeparator': () => delimiter,
    'static string Combine(params string[] paths)': combine,
    'static string Join(params string[] paths)': joinPaths,
    'static string GetFileName(string path)': (path: string | null) => path && fileName(path),
    'static string GetFileNameWithoutExtension(string path)': (path: string | null) =>
      path && withoutExtension(fileName(path)),
    'static string GetExtension(string path)': (path: string | null) => path && extension(path),
    'static bool HasExtension(string path)': (path: string | null) => extension(path ?? '') !== '',
    'static string ChangeExtension(string path, string extension)': (path: string | null, ending: string | null) =>
      path && withoutExtension(path) + (ending?.replace(/^\.?/, '.') ?? ''),
    'static string GetDirectoryName(string path)': directoryName,
    'static string GetFullPath(string path)': fullPath,
    'static string GetFullPath(string path, string basePath)': fullPath,
    'static string GetRelativePath(string relativeTo, string path)': (from: string, to: string) =>
      relative(from, to) || '.',
    'static bool IsPathRooted(string path)': (path: string | null) => isAbsolute(path ?? ''),
    'static bool IsPathFullyQualified(string path)': isAbsolute,
    'static bool EndsInDirectorySeparator(string path)': endsInSeparator,
    'static string TrimEndingDirectorySeparator(string path)': trimSeparator,
    'static bool Exists(string path)': (path: string | null) => statOf(path) !== undefined,
    'static char[] GetInvalidFileNameChars()': () => [...(sep === '/' ? '\0/' : '\0"<>|:*?\\/')],
    'static char[] GetInvalidPathChars()': () => [...(sep === '/' ? '\0' : '\0|')],
    'static string GetPathRoot(string path)': (path: string | null) => (path ? parse(path).root : null),
    'static string GetTempPath()': () => tmpdir() + sep,
    'static string GetTempFileName()': tempFile,
    'static string GetRandomFileName()': () => newGuid().hex.replace(/^(.{8})(.{3}).*/, '$1.$2'),
  }),
});
