// A run of chosen tests must not pass on the strength of what they need.
import { dialects } from '../model/dialect.js';
import type { Plan, Selection } from '../model/plan.js';
import { isBroken, type RunError, type RunResult, type RunWarning } from '../model/result.js';

export function unmetWishes(
  { wishes, hasWholeFiles }: Selection,
  { options }: Plan,
  result: RunResult,
): { errors: RunError[]; warnings: RunWarning[] } {
  const tests = result.suites.flatMap(({ file, tests: own }) => own.map((test) => ({ file, test })));
  const isCutShort = tests.some(({ test }) => test.status === 'errored' || (options.bail && isBroken(test)));
  // No script runs in a dry run, and another shard may have the test.
  if (isCutShort || options.dryRun || options.allowEmpty || (options.shard?.count ?? 1) > 1)
    return { errors: [], warnings: [] };

  const outcomes = wishes.map((wish) => {
    const own = tests.filter(({ file, test }) => wish.concerns(file, test)).map(({ test }) => test);
    const hasRun =
      own.length === 0 ? wish.mayLeaveNoTest && tests.length > 0 : own.some(({ status }) => status !== 'skipped');
    return { wish, own, hasRun };
  });
  const hasFailure = tests.some(({ test }) => isBroken(test));
  // A script that fails outside its tests registers no more of them.
  const mayBeHidden = result.suites.some(
    ({ dialect, tests: own }) =>
      dialects[dialect].testUnit === 'case' && own.some((test) => isBroken(test) && !test.group),
  );
  const missing = mayBeHidden ? [] : outcomes.filter(({ own, hasRun }) => own.length === 0 && !hasRun);
  const warnings: RunWarning[] = [];
  const errors: RunError[] = [];
  for (const { wish } of missing) (wish.remembered ? warnings : errors).push({ message: wish.unmet });
  if (errors.length === 0 && !hasFailure && !hasWholeFiles && !outcomes.some(({ hasRun }) => hasRun)) {
    const reason = outcomes.flatMap(({ own }) => own)[0]?.skipReason;
    errors.push({
      message: 'None of the tests that were asked for ran.',
      hint: reason && `The first was skipped: ${reason}`,
    });
  }
  return { errors, warnings };
}
