import type { BaselineName, Change, Comparison, RemovedTest } from '../../model/comparison.js';
import { labelOf, operationShareOf } from '../../model/coverage.js';
import { didNotLoad, isBroken, type RunResult, type TestResult } from '../../model/result.js';
import { whyUnlikeLoad, worseningOf } from '../load/comparison.js';
import type { ComparedRun } from './summary.js';
import { byIdentity, failsAsBefore, identityOf } from './twins.js';

export interface Baseline extends BaselineName {
  result: RunResult;
}

/** Of a file that only the baseline has: whether it is still there, and this run just did not ask for it. */
export type IsLeftOut = (file: string) => boolean;

/** A copy of the result in which each test has its `change`. */
export function compared(result: RunResult, baseline: Baseline, isLeftOut: IsLeftOut): ComparedRun {
  const [now, before] = [byIdentity(result.suites), byIdentity(baseline.result.suites)];
  const changes = new Map<TestResult, Change | undefined>();
  const isWorse = worseningOf(result, baseline.result);
  for (const [key, tests] of now) {
    const twins = before.get(key) ?? [];
    tests.forEach((test, index) => {
      const twin = twins[index];
      const change = changeOf(test, twin, tests.length === twins.length ? [] : twins);
      changes.set(test, change === 'alreadyFailing' && twin && isWorse(test, twin) ? 'newFailure' : change);
    });
  }
  const { name, url } = baseline;
  const comparison: Comparison = {
    baseline: { name, url, startedAt: baseline.result.startedAt },
    ...absentFrom(result, baseline.result, now, isLeftOut),
    coverage: coverageChange(result, baseline.result),
    ...(result.load && baseline.result.load && { load: baseline.result.load.totals }),
  };
  const suites = result.suites.map((suite) => ({
    ...suite,
    tests: suite.tests.map((test) => withChange(test, changes.get(test))),
  }));
  return { ...result, suites, comparison };
}

export function withChange(test: TestResult, change: Change | undefined): TestResult {
  return test.change === change ? test : { ...test, change };
}

/** `rivals` share its name where their number has changed, so that it might be any of them. */
function changeOf(test: TestResult, twin: TestResult | undefined, rivals: TestResult[]): Change | undefined {
  if (isBroken(test)) {
    const isKnown = twin && [twin, ...rivals].every((each) => failsAsBefore(test, each));
    return isKnown ? 'alreadyFailing' : 'newFailure';
  }
  if (!twin) return 'added';
  if (test.status === 'skipped') return twin.status === 'skipped' ? undefined : 'newlySkipped';
  return [twin, ...rivals].every(isBroken) ? 'fixed' : undefined;
}

function absentFrom(
  result: RunResult,
  before: RunResult,
  now: Map<string, TestResult[]>,
  isLeftOut: IsLeftOut,
): Pick<Comparison, 'removed' | 'notRun'> {
  const ran = new Map(result.suites.map((suite) => [suite.file, suite]));
  const isCutShort = result.filtered || result.interrupted;
  const seen = new Map<string, number>();
  const removed: RemovedTest[] = [];
  let notRun = 0;
  for (const { file, tests } of before.suites) {
    const suite = ran.get(file);
    const isUntold = suite ? isCutShort || suite.imported || suite.tests.some(didNotLoad) : isLeftOut(file);
    for (const test of tests) {
      const key = identityOf(file, test);
      seen.set(key, (seen.get(key) ?? 0) + 1);
      if ((seen.get(key) ?? 0) <= (now.get(key)?.length ?? 0)) continue;
      if (isUntold) notRun++;
      else if (!didNotLoad(test))
        removed.push({ file, name: test.name, group: test.group, wasFailing: isBroken(test), span: test.span });
    }
  }
  return { removed, notRun };
}

/** A part of a run reaches less than the whole, which is no fall. */
function coverageChange(now: RunResult, before: RunResult): Comparison['coverage'] {
  const isPart = ({ filtered, shard, interrupted }: RunResult): boolean =>
    filtered || interrupted || (shard?.count ?? 1) > 1;
  if (!now.coverage || !before.coverage || isPart(now) || isPart(before)) return undefined;
  const reached = new Set(before.coverage.operations.filter(({ calls }) => calls > 0).map(labelOf));
  return {
    before: operationShareOf(before.coverage).percent,
    after: operationShareOf(now.coverage).percent,
    lost: now.coverage.operations
      .filter(({ calls }) => calls === 0)
      .map(labelOf)
      .filter((label) => reached.has(label)),
  };
}

/** Why the baseline says nothing of this run, as a clause. */
export function whyForeign(result: RunResult, before: RunResult, isLeftOut: IsLeftOut): string | undefined {
  const labelOfShard = ({ shard }: RunResult): string =>
    shard && shard.count > 1 ? `${shard.index}/${shard.count}` : '';
  const where = (name: string | undefined): string => (name ? `the environment '${name}'` : 'no environment');
  if (before.dryRun) return 'it is of a dry run';
  if (before.interrupted) return 'its run was interrupted';
  if (before.suites.length === 0) return 'it holds no test';
  const unlike = whyUnlikeLoad(result, before);
  if (unlike) return unlike;
  if (before.environment !== result.environment)
    return `it ran with ${where(before.environment)}, and this run with ${where(result.environment)}`;
  if (labelOfShard(before) && labelOfShard(before) !== labelOfShard(result))
    return `it is of shard ${labelOfShard(before)} only`;
  const files = new Set(result.suites.map(({ file }) => file));
  const isKnown = before.suites.some(({ file }) => files.has(file) || isLeftOut(file));
  return isKnown ? undefined : `it is of other files, such as '${before.suites[0]?.file}'`;
}
