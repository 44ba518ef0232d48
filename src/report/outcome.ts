import type { Problem } from '../model/fault.js';
import {
  anyTestRan,
  exitCodeOf,
  isBroken,
  isExcused,
  lacksTests,
  type RunError,
  type RunResult,
  type RunWarning,
  type Status,
  type SuiteResult,
  type TestResult,
  type Totals,
  totalsOf,
  warningCountOf,
} from '../model/result.js';
import type { Span } from '../model/span.js';
import { counted } from '../text/counted.js';
import { shortfallOf } from './coverage/summary.js';
import { formatProblem } from './parts/problems.js';

export type Conclusion = 'success' | 'failure' | 'cancelled';

/** A run in which no test ran may succeed, and so may one whose failures are all old. Neither is said to have passed. */
export type Heading = Conclusion | 'skipped' | 'excused';

export type Warning = Problem & Pick<RunWarning, 'documented'>;

export interface RunTotals extends Totals {
  warnings: number;
}

/** What every report says of a run, worked out in one place so that they agree. */
export interface Outcome {
  conclusion: Conclusion;
  heading: Heading;
  /** The result's suites and, so that no report looks green when the exit code is not, one for the run's own errors and warnings. */
  suites: SuiteResult[];
  totals: RunTotals;
  /** Those that were failing in the baseline come last. */
  broken: TestResult[];
  /** The run's own errors, with which `broken` starts. */
  runErrors: TestResult[];
}

const nowhere: Span = { file: '', line: 0, column: 0, length: 0 };
const listedWarnings = 20;

export function outcomeOf(result: RunResult): Outcome {
  const tests = [...runErrorsOf(result), ...coverageErrorsOf(result)];
  const own: SuiteResult = {
    file: 'tprun',
    dialect: 'plain',
    order: -1,
    job: 0,
    startMs: 0,
    durationMs: 0,
    tests,
    warnings: (result.warnings ?? []).map(problemOfWarning),
  };
  const suites = tests.length + own.warnings.length > 0 ? [own, ...result.suites] : result.suites;
  const conclusion = conclusionOf(result);
  const broken = suites.flatMap((suite) => suite.tests.filter(isBroken));
  const ofSuccess = broken.length > 0 ? 'excused' : anyTestRan(result) ? 'success' : 'skipped';
  return {
    conclusion,
    heading: conclusion === 'success' ? ofSuccess : conclusion,
    suites,
    totals: { ...totalsOf(suites), warnings: warningCountOf(result) },
    broken: [...broken.filter((test) => !isOld(test)), ...broken.filter(isOld)],
    runErrors: tests,
  };
}

export function isOld({ change }: TestResult): boolean {
  return change === 'alreadyFailing';
}

export function problemOfWarning({ message, hint, span = nowhere, documented }: RunWarning): Warning {
  return { severity: 'warning', message, hint, span, ...(documented && { documented }) };
}

/** The run's own, and then those of each file. */
export function warningsOf({ warnings = [], suites }: RunResult): Warning[] {
  return [...warnings.map(problemOfWarning), ...suites.flatMap((suite) => suite.warnings)];
}

function conclusionOf(result: RunResult): Conclusion {
  if (result.interrupted) return 'cancelled';
  return exitCodeOf(result) === 0 ? 'success' : 'failure';
}

function runErrorsOf(result: RunResult): TestResult[] {
  const tests = result.errors.map((error) => erroredTest('Run error', error));
  if (result.interrupted)
    tests.push(erroredTest('Interrupted', { message: 'The run was interrupted before it ended.' }));
  if (result.suites.some((suite) => suite.tests.some((test) => isBroken(test) && !isExcused(test, result))))
    return tests;
  if (result.exit?.code) tests.push(erroredTest('Ended by a script', { message: exitNote(result.exit) }));
  const { coverage: _, ...unmeasured } = result;
  if (tests.length === 0 && exitCodeOf(unmeasured) !== 0) tests.push(erroredTest('Strict run', strictErrorOf(result)));
  return tests;
}

/** It stands beside other failures, since mending those would not mend it. An interrupted run has not had its chance. */
function coverageErrorsOf(result: RunResult): TestResult[] {
  const shortfall = result.interrupted ? undefined : shortfallOf(result);
  return shortfall ? [erroredTest('Minimum coverage', shortfall)] : [];
}

/** It lists the warnings, since a quiet console and many JUnit readers show nothing else. */
function strictErrorOf(result: RunResult): RunError {
  const warnings = warningsOf(result);
  const isIdle = lacksTests(result);
  const faults = [isIdle && 'no test ran', warnings.length > 0 && `it has ${counted(warnings.length, 'warning')}`];
  const lines = warnings.slice(0, listedWarnings).map(formatProblem);
  if (warnings.length > lines.length) lines.push(`… and ${warnings.length - lines.length} more`);
  const message = [`The run is strict, and ${faults.filter(Boolean).join(' and ')}.`, ...lines].join('\n');
  if (!isIdle) return { message };
  if (result.dryRun) return { message, hint: "A dry run runs no test. 'tprun check' judges files without sending." };
  const reason = result.suites.flatMap((suite) => suite.tests)[0]?.skipReason;
  return { message, hint: reason && `The first was skipped with: ${reason}` };
}

function erroredTest(name: string, { message, hint, span = nowhere }: RunError): TestResult {
  return {
    name,
    status: 'errored',
    span,
    startMs: 0,
    durationMs: 0,
    failures: [{ kind: 'usage', message, hint, span }],
  };
}

export function exitNote({ code, reason }: NonNullable<RunResult['exit']>): string {
  return `A script ended the run with exit code ${code}${reason ? `: '${reason}'` : ''}.`;
}

export const verdicts: Record<Heading, string> = {
  success: 'Passed',
  skipped: 'No test ran',
  excused: 'No new failures',
  failure: 'Failed',
  cancelled: 'Interrupted',
};

type Count = Exclude<keyof RunTotals, 'total'>;

/** `3 passed, 1 failed, 1 errored, 2 skipped (7 tests), 2 warnings`, without the counts that are zero. */
export function countsText(
  totals: RunTotals,
  paint: (count: Count, text: string) => string = (_, text) => text,
): string {
  const words = { passed: 'passed', failed: 'failed', errors: 'errored', skipped: 'skipped' } as const;
  const counts = (Object.keys(words) as (keyof typeof words)[])
    .filter((count) => totals[count] > 0)
    .map((count) => paint(count, `${totals[count]} ${words[count]}`));
  const flaky = totals.flaky > 0 ? `, ${paint('flaky', `${totals.flaky} flaky`)}` : '';
  const warnings = totals.warnings > 0 ? `, ${paint('warnings', counted(totals.warnings, 'warning'))}` : '';
  return `${counts.join(', ') || '0 passed'} (${counted(totals.total, 'test')}${flaky})${warnings}`;
}

const worstFirst: Status[] = ['failed', 'errored', 'passed'];

/** The status that stands for a whole file. */
export function suiteStatusOf({ tests }: SuiteResult): Status {
  return worstFirst.find((status) => tests.some((test) => test.status === status)) ?? 'skipped';
}

export function titleOf(test: Pick<TestResult, 'name' | 'group'>): string {
  return test.group && test.group !== test.name ? `${test.group} > ${test.name}` : test.name;
}

/** Where to send a reader: the line that failed, else the test's own. */
export function spanOf(test: TestResult): Span {
  return test.failures[0]?.span ?? test.span;
}
