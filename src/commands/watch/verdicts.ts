// Divides the verdict of a run among its files, so that a later run can replace a part of it.
import {
  didNotLoad,
  exitCodeOf,
  isBroken,
  isExcused,
  lacksCoverage,
  type RunResult,
  type SuiteResult,
} from '../../model/result.js';
import type { FileVerdict } from './memory.js';

export function verdictOf({ tests, warnings }: SuiteResult, result: RunResult): FileVerdict {
  const broken = tests.filter(isBroken);
  const fails = broken.some((test) => !isExcused(test, result)) || (result.strict && warnings.length > 0);
  return {
    broken: broken.length,
    code: broken.some(didNotLoad) ? 2 : fails ? 1 : 0,
    anyTestRan: tests.some(({ status }) => status !== 'skipped'),
  };
}

/** Whether the run may have stopped before or within this file. */
export function wasCutShort({ tests }: SuiteResult, result: RunResult, bails: boolean | undefined): boolean {
  if (result.interrupted || result.exit) return tests.length === 0 || tests.some(({ status }) => status !== 'passed');
  const hasBailed = bails === true && result.suites.some((suite) => suite.tests.some(isBroken));
  return hasBailed && tests.some(({ status }) => status === 'skipped');
}

/** 0 unless the run failed for a reason that belongs to no one file. */
export function runCodeOf(result: RunResult): number {
  const { errors, exit, strict, warnings = [] } = result;
  const fails = errors.length > 0 || exit?.code || (strict && warnings.length > 0) || lacksCoverage(result);
  return fails && !result.interrupted ? exitCodeOf(result) : 0;
}
