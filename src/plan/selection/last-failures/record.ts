// The stored list of the tests that failed. Each working directory has one, in the user's cache folder.
import { readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { isAbsolute, join } from 'node:path';
import { errorCodeOf } from '../../../files/file-fault.js';
import { refuseUsage } from '../../../model/fault.js';
import type { Options } from '../../../model/options.js';

const format = 'tprun-last-failed';
const version = 1;

export interface FailedFile {
  /** Relative to the working directory. */
  file: string;
  /** The paths of the run in which it failed, which hold the files that it may need. */
  within: string[];
  tests: FailedTest[];
}

/** Named as in results, and so with its secrets hidden. */
export interface FailedTest {
  name: string;
  group?: string | undefined;
  /** How many tests of the file have this name, where that is more than one. */
  twins?: number | undefined;
  /** It is one turn of a repeated request. */
  isTurn?: boolean | undefined;
}

function cacheFolder(): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (XDG_CACHE_HOME && isAbsolute(XDG_CACHE_HOME)) return XDG_CACHE_HOME;
  if (process.platform === 'win32') return LOCALAPPDATA ?? join(homedir(), 'AppData', 'Local');
  return join(homedir(), process.platform === 'darwin' ? 'Library/Caches' : '.cache');
}

export function recordPathOf(workingDirectory: string): string {
  // FNV-1a, since loading node:crypto would slow every run.
  let hash = 0xcbf29ce484222325n;
  for (const byte of Buffer.from(workingDirectory)) hash = BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n);
  return join(cacheFolder(), 'tprun', 'last-failed', `${hash.toString(16)}.json`);
}

export function textOfRecord(files: FailedFile[]): string {
  return `${JSON.stringify({ format, version, files }, undefined, 2)}\n`;
}

const isText = (value: unknown): boolean => typeof value === 'string';
const isListOf = <T>(value: T[], fits: (item: T) => boolean): boolean => Array.isArray(value) && value.every(fits);

function isFailedFile(stored: FailedFile | null): boolean {
  const isTest = (test: FailedTest | null): boolean => isText(test?.name) && isText(test?.group ?? '');
  return stored !== null && isText(stored.file) && isListOf(stored.within, isText) && isListOf(stored.tests, isTest);
}

export function readRecord(path: string): FailedFile[] | 'missing' | 'unreadable' | 'newer' {
  try {
    const stored = JSON.parse(readFileSync(path, 'utf8'));
    if (stored.format !== format) return 'unreadable';
    if (stored.version > version) return 'newer';
    return stored.version === version && isListOf(stored.files, isFailedFile) ? stored.files : 'unreadable';
  } catch (error) {
    return ['ENOENT', 'ENOTDIR'].includes(errorCodeOf(error) ?? '') ? 'missing' : 'unreadable';
  }
}

/** It refuses to go on without a record, and with an empty one unless a run may be empty. */
export function lastFailuresOf({ workingDirectory, allowEmpty }: Options): FailedFile[] {
  const path = recordPathOf(workingDirectory);
  const record = readRecord(path);
  const hint = 'Run the tests once without --last-failed.';
  if (record === 'missing') {
    refuseUsage(
      '--last-failed: there is no record of a run in this folder.',
      `${hint} The record is kept in '${path}'.`,
    );
  }
  if (record === 'newer') refuseUsage(`--last-failed: a newer tprun wrote the record in '${path}'.`, hint);
  if (record === 'unreadable') refuseUsage(`--last-failed: the record in '${path}' cannot be read.`, hint);
  if (record.length > 0 || allowEmpty) return record;
  return refuseUsage(
    '--last-failed: no test failed last time, so there is nothing to run.',
    'Use --allow-empty to accept this.',
  );
}
