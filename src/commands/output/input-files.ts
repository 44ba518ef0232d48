// The files that a command reads, which no output may replace.
import type { Stats } from 'node:fs';
import { resolve } from 'node:path';
import { withoutLine } from '../../files/path-with-line.js';
import { relativePath } from '../../files/relative-path.js';
import { statOf } from '../../files/stat.js';
import { refuseUsage } from '../../model/fault.js';
import type { Options } from '../../model/options.js';

function settingsFilesOf(options: Options): string[] {
  const { envFile, config, initScript, cacert, cert, key, openapi, baseline, reportJson } = options;
  // A run's JSON results may take the place of the ones before, once those have been read.
  const kept = baseline === reportJson || baseline === 'auto' ? undefined : baseline;
  return [envFile, config, initScript, cacert, cert, key, openapi, kept].filter((path) => path !== undefined);
}

export function namedInputsOf(options: Options): string[] {
  const paths = options.paths.map((path) => withoutLine(path, options.workingDirectory));
  return [...paths, ...settingsFilesOf(options)].map((path) => resolve(options.workingDirectory, path));
}

export function isSettingsFile(path: string, options: Options): boolean {
  return isAmong(path, settingsFilesOf(options));
}

export function refuseSettingsFile(path: string, options: Options): void {
  if (isSettingsFile(path, options))
    refuseUsage(`Output is not written to '${relativePath(path, options.root)}', which the run reads.`);
}

export function isAmong(path: string, others: string[]): boolean {
  const stats = statOf(path);
  return stats?.isFile() === true && others.some((other) => isSameFile(stats, statOf(other)));
}

export function isSameFile(one: Stats, other: Stats | undefined): boolean {
  return one.ino === other?.ino && one.dev === other.dev;
}
