import type { Comparison } from '../../model/comparison.js';
import type { RunResult, SuiteResult } from '../../model/result.js';
import { withChange } from './compare.js';
import { identityOf } from './twins.js';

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
  const present = new Set(
    results.flatMap(({ suites }) => suites.flatMap(({ file, tests }) => tests.map((test) => identityOf(file, test)))),
  );
  const removed = new Map(
    all.flatMap(({ removed }) => removed.map((test) => [identityOf(test.file, test), test] as const)),
  );
  return {
    baseline: first.baseline,
    removed: [...removed].flatMap(([key, test]) => (present.has(key) ? [] : test)),
    notRun: 0,
  };
}

export function withoutChanges(suites: SuiteResult[]): SuiteResult[] {
  return suites.map((suite) => ({ ...suite, tests: suite.tests.map((test) => withChange(test, undefined)) }));
}
