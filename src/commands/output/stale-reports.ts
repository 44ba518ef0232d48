import { fstatSync, realpathSync, rmSync, type Stats, truncateSync } from 'node:fs';
import { statOf } from '../../files/stat.js';
import type { Options } from '../../model/options.js';
import { mayHoldCoverage } from './coverage-file.js';
import { isAmong, isSameFile, namedInputsOf } from './input-files.js';
import { isTestFileName } from './report-files.js';

const outputKeys = ['reportFile', 'reportJson', 'reportHtml', 'coverageOutput', 'outputFile', 'log'] as const;
const readableByAll = 0o044;

export function outputPathsOf(options: Options): string[] {
  return outputKeys.flatMap((key) => options[key] ?? []);
}

/**
 * Takes away what an earlier run wrote, so that it is not read as this run's if this one never gets to write.
 * Whatever needs earlier results reads them first, or names them among the `inputs`.
 */
export function removeStaleReports(options: Options, inputs: string[] = []): void {
  for (const path of outputPathsOf(options)) {
    const stats = statOf(path);
    if (!stats?.isFile() || isOwnStream(stats) || isAmong(path, [...inputs, ...namedInputsOf(options)])) continue;
    if (path === options.coverageOutput && !mayHoldCoverage(path)) continue;
    try {
      // A link stays, since the report is written through it.
      const target = realpathSync(path);
      if (isTestFileName(path) || isTestFileName(target) || /^\/(?:dev\/fd|proc)\//.test(path)) continue;
      // Emptied first, in case it cannot be removed. A private file stays, for the new report to take its mode.
      if (stats.nlink === 1) attempt(() => truncateSync(target));
      if (stats.nlink > 1 || (stats.mode & readableByAll) === readableByAll) rmSync(target);
    } catch {
      // Writing the report will say what is wrong with this place.
    }
  }
}

/** For a run that ends in an error, whose reports are not worth the loss of a file that it was given. */
export function sparingInputs(options: Options, inputs: string[] = []): Options {
  const spared = { ...options };
  for (const key of outputKeys) {
    const path = options[key];
    if (path === undefined || !isAmong(path, [...inputs, ...namedInputsOf(options)])) continue;
    delete spared[key];
    if (key === 'outputFile') delete spared.output;
  }
  return spared;
}

/** For reports that will be written again, which a pipe, a device or one of our own streams would get twice. */
export function withPlainFilesOnly(options: Options): Options {
  const plain = { ...options };
  for (const key of outputKeys) {
    const stats = statOf(options[key] ?? '');
    const isDescriptor = /^\/(?:dev\/fd|proc)\//.test(options[key] ?? '');
    if (isDescriptor || (stats && (!stats.isFile() || isOwnStream(stats)))) delete plain[key];
  }
  return plain;
}

/** `/dev/stdout` leads to a plain file when the shell redirects it. */
function isOwnStream(stats: Stats): boolean {
  return [1, 2].some((descriptor) => isSameFile(stats, fstatSync(descriptor)));
}

function attempt(step: () => void): void {
  try {
    step();
  } catch {
    // The next step may still work.
  }
}
