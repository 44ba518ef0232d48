import type { Comparison } from '../../model/comparison.js';
import type { RunResult, SuiteResult } from '../../model/result.js';
import { withChange } from './compare.js';

/** What shards have found against one and the same baseline. */
export function joinedComparison(results: RunResult[]): Comparison | undefined {
  const all = results.flatMap(({ comparison }) => comparison ?? []);
  const [first] = all;
  if (
    !first ||
    all.length < results.length ||
    all.some(({ baseline }) => baseline.startedAt !== first.baseline.startedAt)
  ) {
    return undefined;
  }
  // Every shard sees that a file is gone, and one that runs only a part of an imported file misses the rest.
  const sizeIn = ({ suites }: RunResult, file: string): number =>
    suites.find((suite) => suite.file === file)?.tests.length ?? 0;
  const files = new Set(all.flatMap(({ removed }) => removed.map(({ file }) => file)));
  const removed = [...files].flatMap((file) => {
    const [fullest] = results.toSorted((a, b) => sizeIn(b, file) - sizeIn(a, file));
    return fullest?.comparison?.removed.filter((test) => test.file === file) ?? [];
  });
  return { baseline: first.baseline, removed, notRun: 0 };
}

export function withoutChanges(suites: SuiteResult[]): SuiteResult[] {
  return suites.map((suite) => ({ ...suite, tests: suite.tests.map((test) => withChange(test, undefined)) }));
}
