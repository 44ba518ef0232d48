import { resolve } from 'node:path';
import { refuseUsage } from '../model/fault.js';
import type { Options } from '../model/options.js';
import { compared, whyForeign } from '../report/comparison/compare.js';
import type { ComparedRun } from '../report/comparison/summary.js';
import { type TimeChange, timeChangesOf } from '../report/comparison/times.js';
import { readResults } from '../report/read-results.js';

export interface Difference {
  result: ComparedRun;
  times: TimeChange[];
  /** Why the first would be no baseline for the second. Here the user has asked for just these two. */
  doubt: string | undefined;
}

/** Compares the two JSON results that `paths` names, the earlier one first. */
export function diffResults({ paths, workingDirectory }: Options): Difference {
  const [first, second, third] = paths;
  if (first === undefined || second === undefined || third !== undefined) {
    return refuseUsage('Name two results: tprun diff <before.json> <after.json>.', 'Write them with --report-json.');
  }
  const [before, now] = [readResults(resolve(workingDirectory, first)), readResults(resolve(workingDirectory, second))];
  const isLeftOut = (): boolean => Boolean(now.filtered || now.interrupted || (now.shard?.count ?? 1) > 1);
  return {
    result: compared(now, { name: first, result: before }, isLeftOut),
    times: timeChangesOf(now, before),
    doubt: whyForeign(now, before, isLeftOut),
  };
}
