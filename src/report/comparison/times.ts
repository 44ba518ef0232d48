import type { RunResult, TestResult } from '../../model/result.js';
import { byIdentity } from './twins.js';

export interface TimeChange {
  test: TestResult;
  beforeMs: number;
}

/** Anything less is the noise of a shared machine. */
const least = { factor: 2, ms: 100 };

/** The tests that passed in both runs and took much more or much less time, the greatest change first. */
export function timeChangesOf(now: RunResult, before: RunResult): TimeChange[] {
  // The time of a load test's request is that of the whole load.
  if (now.load || before.load) return [];
  const twins = byIdentity(before.suites);
  const changes = [...byIdentity(now.suites)].flatMap(([key, tests]) =>
    tests.flatMap((test, index) => {
      const twin = twins.get(key)?.[index];
      if (test.status !== 'passed' || twin?.status !== 'passed') return [];
      const [short = 0, long = 0] = [test.durationMs, twin.durationMs].sort((a, b) => a - b);
      return long >= short * least.factor && long - short >= least.ms ? [{ test, beforeMs: twin.durationMs }] : [];
    }),
  );
  const sizeOf = ({ test, beforeMs }: TimeChange): number => Math.abs(test.durationMs - beforeMs);
  return changes.sort((a, b) => sizeOf(b) - sizeOf(a));
}
