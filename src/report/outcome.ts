import {
  exitCodeOf,
  isBroken,
  type RunError,
  type RunResult,
  type Status,
  type SuiteResult,
  type TestResult,
  type Totals,
  totalsOf,
} from '../model/result.js';
import type { Span } from '../model/span.js';
import { counted } from '../text/counted.js';

export type Conclusion = 'success' | 'failure' | 'cancelled';

/** What every report says of a run, worked out in one place so that they agree. */
export interface Outcome {
  conclusion: Conclusion;
  /** The result's suites and, so that no report looks green when the exit code is not, one for the run's own errors. */
  suites: SuiteResult[];
  totals: Totals;
  broken: TestResult[];
  /** The run's own errors, with which `broken` starts. */
  runErrors: TestResult[];
}

const nowhere: Span = { file: '', line: 0, column: 0, length: 0 };

export function outcomeOf(result: RunResult): Outcome {
  const tests = runErrorsOf(result);
  const own: SuiteResult = {
    file: 'tprun',
    dialect: 'plain',
    order: -1,
    job: 0,
    startMs: 0,
    durationMs: 0,
    tests,
    warnings: [],
  };
  const suites = tests.length > 0 ? [own, ...result.suites] : result.suites;
  return {
    conclusion: conclusionOf(result),
    suites,
    totals: totalsOf(suites),
    broken: suites.flatMap((suite) => suite.tests.filter(isBroken)),
    runErrors: tests,
  };
}

function conclusionOf(result: RunResult): Conclusion {
  if (result.interrupted) return 'cancelled';
  return exitCodeOf(result) === 0 ? 'success' : 'failure';
}

function runErrorsOf(result: RunResult): TestResult[] {
  const tests = result.errors.map((error) => erroredTest('Run error', error));
  if (result.interrupted)
    tests.push(erroredTest('Interrupted', { message: 'The run was interrupted before it ended.' }));
  if (result.exit?.code && !result.suites.some((suite) => suite.tests.some(isBroken))) {
    tests.push(erroredTest('Ended by a script', { message: exitNote(result.exit) }));
  }
  return tests;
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

export const verdicts: Record<Conclusion, string> = { success: 'Passed', failure: 'Failed', cancelled: 'Interrupted' };

type Count = Exclude<keyof Totals, 'total'>;

/** `3 passed, 1 failed, 1 errored, 2 skipped (7 tests)`, without the counts that are zero. */
export function countsText(totals: Totals, paint: (count: Count, text: string) => string = (_, text) => text): string {
  const words = { passed: 'passed', failed: 'failed', errors: 'errored', skipped: 'skipped' } as const;
  const counts = (Object.keys(words) as (keyof typeof words)[])
    .filter((count) => totals[count] > 0)
    .map((count) => paint(count, `${totals[count]} ${words[count]}`));
  const flaky = totals.flaky > 0 ? `, ${paint('flaky', `${totals.flaky} flaky`)}` : '';
  return `${counts.join(', ') || '0 passed'} (${counted(totals.total, 'test')}${flaky})`;
}

const worstFirst: Status[] = ['failed', 'errored', 'passed'];

/** The status that stands for a whole file. */
export function suiteStatusOf({ tests }: SuiteResult): Status {
  return worstFirst.find((status) => tests.some((test) => test.status === status)) ?? 'skipped';
}

/** Those with a test that failed or errored, and then the others. */
export function brokenFirst<Item>(items: Item[], suiteOf: (item: Item) => SuiteResult): Item[] {
  const hasBroken = (item: Item): boolean => suiteOf(item).tests.some(isBroken);
  return [...items.filter(hasBroken), ...items.filter((item) => !hasBroken(item))];
}

export function titleOf(test: TestResult): string {
  return test.group && test.group !== test.name ? `${test.group} > ${test.name}` : test.name;
}

/** Where to send a reader: the line that failed, else the test's own. */
export function spanOf(test: TestResult): Span {
  return test.failures[0]?.span ?? test.span;
}

/** An error of the run itself may have no place in a file. */
export function isPlaced(span: Span): boolean {
  return span.file !== '';
}

export function placeText(span: Span): string {
  return `${span.file}:${span.line}:${span.column}`;
}
