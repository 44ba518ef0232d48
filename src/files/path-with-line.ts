// A path as the console prints it: `a.http:14` or `a.http:14:5`.
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';

export interface PathWithLine {
  written: string;
  /** As written, without the numbers. */
  path: string;
  line: number;
  column: number | undefined;
}

/** The lazy path leaves both numbers to the end of the pattern. A lone letter before the colon is a Windows drive. */
const ending = /^(?![a-z]:\d+$)(.+?):(\d+)(?::(\d+))?:?$/is;

/** Undefined for a path with no line, and for one that exists as it is written. */
export function pathWithLineIn(written: string, workingDirectory: string): PathWithLine | undefined {
  const [, path, line, column] = ending.exec(written) ?? [];
  const exists = (each: string): boolean => existsSync(resolve(workingDirectory, each));
  if (path === undefined || exists(written)) return undefined;
  if (column !== undefined && exists(`${path}:${line}`)) {
    return { written, path: `${path}:${line}`, line: Number(column), column: undefined };
  }
  return { written, path, line: Number(line), column: column === undefined ? undefined : Number(column) };
}

export function withoutLine(written: string, workingDirectory: string): string {
  return pathWithLineIn(written, workingDirectory)?.path ?? written;
}
