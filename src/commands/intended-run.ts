import type { Options } from '../model/options.js';
import type { RunResult } from '../model/result.js';
import { readResults } from '../report/read-results.js';
import { protectedResultFiles } from './output/result-files.js';

export type IntendedRun = Pick<RunResult, 'environment' | 'checkouts'>;

/** What a run or a merge that did not start would have been about, so that it is reported in the same place. */
export function intendedRunOf(options: Options, merges: boolean): IntendedRun {
  const part = merges ? firstReadablePart(options) : undefined;
  const { environment } = part ?? options;
  return { ...(environment && { environment }), ...(part?.checkouts && { checkouts: part.checkouts }) };
}

function firstReadablePart(options: Options): RunResult | undefined {
  for (const path of protectedResultFiles(options)) {
    try {
      const part = readResults(path);
      // One that did not start knows no more than this merge.
      if (part.errors.length === 0 || part.suites.length > 0) return part;
    } catch {
      // The merge has reported it.
    }
  }
  return undefined;
}
