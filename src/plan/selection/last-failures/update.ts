// What a run changes in the list of failures: only what it has found out.
import { groupBy } from '../../../model/maps.js';
import { didNotLoad, isBroken, type SuiteResult, type TestResult } from '../../../model/result.js';
import type { FailedFile, FailedTest } from './record.js';

export interface Findings {
  suite: SuiteResult;
  within: string[];
  /** Whether a test of the file would have run if it were still there. Without a test: whether all would. */
  wasAsked(test?: FailedTest): boolean;
}

export const keyOf = ({ name, group }: Pick<FailedTest, 'name' | 'group'>): string => JSON.stringify([group, name]);

export function updated(before: FailedFile[], findings: Findings[]): FailedFile[] {
  const files = new Map(before.map((each) => [each.file, each]));
  for (const found of findings) {
    const { file } = found.suite;
    const old = files.get(file);
    if (!old && !found.suite.tests.some(isBroken)) continue;
    const tests = failuresAfter(old?.tests ?? [], found);
    if (tests.length === 0) files.delete(file);
    else files.set(file, { file, within: old && !found.wasAsked() ? old.within : found.within, tests });
  }
  return [...files.values()];
}

function failuresAfter(before: FailedTest[], { suite, wasAsked }: Findings): FailedTest[] {
  const ran = groupBy(suite.tests, keyOf);
  const failures = new Map(before.map((test) => [keyOf(test), test]));
  for (const [key, test] of failures) {
    const twins = ran.get(key);
    const hasPassed =
      twins?.every(({ status }) => status === 'passed') && (twins.length >= (test.twins ?? 1) || wasAsked(test));
    if (twins ? hasPassed : wasAsked(test) && !wasKeptFromRunning(test, suite.tests)) failures.delete(key);
  }
  for (const [key, twins] of ran) {
    const broken = twins.find(isBroken);
    if (!broken) continue;
    const count = Math.max(twins.length, wasAsked() ? 1 : (failures.get(key)?.twins ?? 1));
    const isTurn = broken.failures.some(({ turn }) => turn !== undefined) || undefined;
    failures.set(key, { name: broken.name, group: broken.group, twins: count > 1 ? count : undefined, isTurn });
  }
  return [...failures.values()];
}

/** A test that a script or a table names leaves no trace if its request or case does not get that far. */
export function wasKeptFromRunning({ group, isTurn }: FailedTest, tests: TestResult[]): boolean {
  if (tests.some(didNotLoad)) return true;
  const stops = (test: TestResult): boolean => test.status === 'errored' || test.status === 'skipped';
  if (isTurn) return tests.some(stops);
  if (group === undefined) {
    return tests.some(({ status, name }) => status === 'errored' || (status === 'skipped' && name.startsWith('TEST-')));
  }
  const near = tests.filter((test) => test.group === group || test.name === group);
  if (near.length === 0) return tests.some(({ status }) => status === 'errored');
  return (
    near.every(stops) ||
    near.some((test) => test.status === 'errored' || (test.name === group && test.status !== 'passed'))
  );
}
