// What every report says of a run against its baseline, worded in one place so that they agree.
import type { Change, Comparison } from '../../model/comparison.js';
import type { RunResult, TestResult } from '../../model/result.js';
import { counted } from '../../text/counted.js';

export type ComparedRun = RunResult & { comparison: Comparison };

export type ChangeCounts = Record<Change | 'removed', number>;

export function isCompared(result: RunResult): result is ComparedRun {
  return result.comparison !== undefined;
}

export function testsWith({ suites }: RunResult, change: Change): TestResult[] {
  return suites.flatMap(({ tests }) => tests.filter((test) => test.change === change));
}

export function changeCountsOf({ suites, comparison }: ComparedRun): ChangeCounts {
  const counts = {
    newFailure: 0,
    fixed: 0,
    alreadyFailing: 0,
    added: 0,
    newlySkipped: 0,
    removed: comparison.removed.length,
  };
  for (const { tests } of suites) for (const { change } of tests) if (change) counts[change]++;
  return counts;
}

const words = {
  fixed: 'fixed',
  alreadyFailing: 'already failing',
  added: 'added',
  newlySkipped: 'newly skipped',
  removed: 'removed',
};

/** `2 new failures, 1 fixed, 3 already failing`. Only the first count is given when it is zero. */
export function changesText(
  counts: ChangeCounts,
  paint: (change: keyof ChangeCounts, text: string) => string = (_, text) => text,
): string {
  const others = (Object.keys(words) as (keyof typeof words)[])
    .filter((change) => counts[change] > 0)
    .map((change) => paint(change, `${counts[change]} ${words[change]}`));
  const lead =
    counts.newFailure > 0 ? paint('newFailure', counted(counts.newFailure, 'new failure')) : 'No new failures';
  return [lead, ...others].join(', ');
}

/** A sentence, if coverage fell or an operation is no longer reached. */
export function coverageFallText({ coverage }: Comparison): string | undefined {
  if (!coverage) return undefined;
  const { before, after, lost } = coverage;
  const unreached =
    lost.length > 0 && `${counted(lost.length, 'operation')} ${lost.length === 1 ? 'is' : 'are'} no longer reached`;
  if (after < before) return `Coverage fell from ${before}% to ${after}%${unreached ? `, and ${unreached}` : ''}.`;
  return unreached ? `${unreached}.` : undefined;
}
