// Where `--coverage-output` may write.
import { closeSync, openSync, readSync } from 'node:fs';
import { relativePath } from '../../files/relative-path.js';
import { isFile } from '../../files/stat.js';
import { refuseUsage } from '../../model/fault.js';
import type { Options } from '../../model/options.js';
import { coverageFormatOf, coverageMark } from '../../report/coverage/file-format.js';
import { refuseSettingsFile } from './input-files.js';

const startLength = 4096;

/** Before the run, so that no time is spent on a result that cannot be kept. */
export function refuseCoverageOutput(options: Options): void {
  const { coverageOutput: path, root } = options;
  if (path === undefined) return;
  refuseSettingsFile(path, options);
  const name = relativePath(path, root);
  if (!coverageFormatOf(path))
    refuseUsage(`--coverage-output cannot tell a format from '${name}'.`, 'End the name in .json, .html or .md.');
  if (holdsDocument(path))
    refuseUsage(`Coverage is not written to '${name}', which holds an OpenAPI document.`, 'Name that with --openapi.');
}

/** A file that `refuseCoverageOutput` would refuse is no report of an earlier run. */
export function mayHoldCoverage(path: string): boolean {
  return coverageFormatOf(path) !== undefined && !holdsDocument(path);
}

export function holdsCoverageJson(path: string): boolean {
  return startOf(path).startsWith(`{"format":"${coverageMark}"`);
}

/** The two flags are easily mixed up. */
function holdsDocument(path: string): boolean {
  return coverageFormatOf(path) === 'json' && /"(?:openapi|swagger)"\s*:\s*"\d/.test(startOf(path));
}

function startOf(path: string): string {
  if (!isFile(path)) return '';
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, 'r');
    const start = Buffer.alloc(startLength);
    return start.toString('utf8', 0, readSync(descriptor, start));
  } catch {
    // Whatever reads or writes the file next will say what is wrong with it.
    return '';
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
