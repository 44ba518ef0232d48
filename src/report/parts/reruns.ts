import { isBroken, type RunResult, type SuiteResult, type TestResult } from '../../model/result.js';
import { rerunCommandOf } from '../rerun.js';

/** The command that runs a failed test again, where there is one. */
export type RerunOf = (test: TestResult) => string | undefined;

/** A command that was cut would run something else, so a longer one is left out. */
export const longestCommand = 2000;

/** For reports that list failures apart from their files. */
export function rerunsOf(result: RunResult): RerunOf {
  const suites = new Map<TestResult, SuiteResult>();
  for (const suite of result.suites) for (const test of suite.tests) if (isBroken(test)) suites.set(test, suite);
  return (test) => {
    const suite = suites.get(test);
    // The other files play no part, and each call would search them.
    const command = suite && rerunCommandOf(test, suite, { ...result, suites: [suite] });
    return command && command.length <= longestCommand ? command : undefined;
  };
}
