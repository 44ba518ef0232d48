import type { Checkout } from './checkout.js';
import type { Change, Comparison } from './comparison.js';
import { type ContractMark, type Coverage, isBelowMinimum } from './coverage.js';
import type { DialectName } from './dialect.js';
import type { Header, HttpVersion } from './exchange.js';
import type { FaultKind, Problem } from './fault.js';
import type { LoadResult } from './load.js';
import type { Shard } from './options.js';
import type { Origin } from './origin.js';
import type { Span } from './span.js';

// Results are plain JSON, and the JSON report stores them as they are: a field here is a promise to users.

export type Status = 'passed' | 'failed' | 'errored' | 'skipped';

export interface RunResult {
  /** ISO 8601, UTC. Every `startMs` counts from here. */
  startedAt: string;
  durationMs: number;
  suites: SuiteResult[];
  /** A mistake in usage or configuration that kept the run from starting or ending well. */
  errors: RunError[];
  /** Those that belong to no file that ran. */
  warnings?: RunWarning[];
  interrupted: boolean;
  /** The options that the verdict depends on, so that stored results are judged as their run was. */
  strict?: boolean;
  allowEmpty?: boolean;
  dryRun?: boolean;
  failOn?: 'new';
  /** Some tests of its files were not asked for, by a name, a tag, a line or `--last-failed`. */
  filtered?: boolean;
  /** Set when a script called `tp.Exit`. */
  exit?: { code: number; reason?: string };
  environment?: string;
  /** Present when the tests ran in a GitHub workflow. */
  origin?: Origin;
  /** Present when the run was in a workflow. */
  checkouts?: Checkout[];
  /** Present when the run was checked against an OpenAPI document. */
  coverage?: Coverage;
  /** Present when the run was a load test. */
  load?: LoadResult;
  /** Present when the run had a usable baseline. */
  comparison?: Comparison;
  /** `plan` is the same in shards of the same files, so that `merge` can refuse a stranger. */
  shard?: Shard & {
    plan: string;
    /** A digest of each option that shards should share, by its flag. */
    settings?: Record<string, string>;
  };
}

export interface RunError {
  message: string;
  span?: Span | undefined;
  hint?: string | undefined;
}

export type RunWarning = RunError & Partial<ContractMark>;

export interface SuiteResult {
  file: string;
  dialect: DialectName;
  /** Its place in a sequential run of all shards. */
  order: number;
  /** Which of the parallel jobs ran it, from 0. */
  job: number;
  /** Another file imports it, and only the requests that were needed ran. */
  imported?: boolean;
  startMs: number;
  durationMs: number;
  tests: TestResult[];
  warnings: Problem[];
  /** Present when a test failed, and running it again takes more than its place. */
  rerun?: Rerun | undefined;
}

export interface Rerun {
  /** The working directory, where that is not the root. Paths among the options start there. */
  directory?: string | undefined;
  options: RerunOption[];
}

export interface RerunOption {
  /** Without its dashes. */
  flag: string;
  value?: string | undefined;
  /** The rest of the value may be secret. A shell variable of this name stands in for it. */
  variable?: string | undefined;
}

export interface TestResult {
  name: string;
  /** The TeaPie case, httptest group or request that it belongs to, where that says more than the file. */
  group?: string | undefined;
  status: Status;
  /** It passed only after a retry on failure. */
  flaky?: boolean;
  change?: Change | undefined;
  skipReason?: string;
  span: Span;
  startMs: number;
  /** Includes the time of a request that no earlier test has counted. */
  durationMs: number;
  failures: readonly Failure[];
  /** The request it judged. */
  exchange?: ExchangeRecord | undefined;
  /** What its scripts printed or logged. */
  output?: string[];
}

/** The names of the failures that stand for a whole file. */
export const wholeFileTests = {
  notLoaded: 'The file does not load',
  notFinished: 'The file does not run to its end',
  initScript: 'Init script',
  reporter: 'Custom reporter',
} as const;

export interface Failure {
  kind: FaultKind;
  message: string;
  span: Span;
  /** The source around `span`. */
  excerpt?: Excerpt | undefined;
  expected?: string | undefined;
  actual?: string | undefined;
  diff?: string | undefined;
  hint?: string | undefined;
  /** The calls that led there, innermost first. */
  callers?: Span[] | undefined;
  /** Which turn of a repeated request it was, such as `row books.csv:3`. */
  turn?: string | undefined;
  /** Where the OpenAPI document says otherwise. For a document that was fetched, `file` is its URL. */
  documented?: Span | undefined;
}

export interface Excerpt {
  firstLine: number;
  lines: string[];
}

export interface ExchangeRecord {
  method: string;
  url: string;
  /** Absent when no response came. */
  status?: number | undefined;
  durationMs: number;
  /** How often it was sent. */
  attempts: number;
  /** The redirects that were followed, in order. */
  redirects?: RedirectRecord[];
  /** Kept when the test did not pass, or when a report shows every exchange. */
  detail?: ExchangeDetail;
}

export interface RedirectRecord {
  status: number;
  /** Where it led. */
  url: string;
  /** The names of the headers that were not sent on. */
  dropped?: string[];
}

export interface ExchangeDetail {
  request: MessageRecord & { version?: HttpVersion | undefined };
  response?: (MessageRecord & { version: HttpVersion; statusText: string }) | undefined;
  /** The start of what an event stream or a WebSocket carried. */
  stream?: StreamRecord | undefined;
}

export interface StreamRecord {
  kind: 'events' | 'messages';
  /** In order, those that were sent among them. */
  messages: { data: string; sent?: boolean; event?: string | undefined; id?: string | undefined }[];
  /** How many came, and how many of both directions are left out of `messages`. */
  received: number;
  omitted: number;
  end: 'closed' | 'taken' | 'time' | 'unread';
  close?: { code: number; reason: string } | undefined;
}

export interface MessageRecord {
  headers: Header[];
  /** Absent when the body is empty or not text. */
  body?: string | undefined;
  /** The size of the whole body. */
  bytes: number;
  /** `body` holds only the start. */
  cut?: boolean;
}

export interface Totals {
  total: number;
  passed: number;
  failed: number;
  errors: number;
  skipped: number;
  flaky: number;
}

const counterOf = { passed: 'passed', failed: 'failed', errored: 'errors', skipped: 'skipped' } as const;

export function totalsOf(suites: readonly { tests: Pick<TestResult, 'status' | 'flaky'>[] }[]): Totals {
  const totals: Totals = { total: 0, passed: 0, failed: 0, errors: 0, skipped: 0, flaky: 0 };
  for (const suite of suites) {
    for (const test of suite.tests) {
      totals.total++;
      totals[counterOf[test.status]]++;
      if (test.flaky) totals.flaky++;
    }
  }
  return totals;
}

export function isBroken(test: TestResult): boolean {
  return test.status === 'failed' || test.status === 'errored';
}

/** Its file or its script cannot be read, which is a mistake in the tests and hides any number of failures. */
export function didNotLoad({ failures }: TestResult): boolean {
  return failures.some(({ kind }) => kind === 'load' || kind === 'syntax');
}

/** Whether `--fail-on new` lets this failure pass. */
export function isExcused(test: TestResult, { failOn, comparison }: RunResult): boolean {
  return failOn === 'new' && comparison !== undefined && test.change === 'alreadyFailing' && !didNotLoad(test);
}

export function warningCountOf({ suites, warnings = [] }: RunResult): number {
  return suites.reduce((count, suite) => count + suite.warnings.length, warnings.length);
}

export function anyTestRan({ suites }: RunResult): boolean {
  return suites.some((suite) => suite.tests.some((test) => test.status !== 'skipped'));
}

/** Having no test at all is no fault where that was allowed, or where other shards got them. */
export function lacksTests(result: RunResult): boolean {
  const mayBeEmpty = (result.allowEmpty || result.shard) && result.suites.every(({ tests }) => tests.length === 0);
  return !mayBeEmpty && !anyTestRan(result);
}

/** One shard of several is not judged on its part: `merge` judges the sum. */
export function lacksCoverage({ coverage, shard }: RunResult): boolean {
  return coverage !== undefined && (shard?.count ?? 1) === 1 && isBelowMinimum(coverage);
}

/** The one verdict, which the console, every report and the Action share. */
export function exitCodeOf(result: RunResult): number {
  if (result.interrupted) return 130;
  const broken = result.suites.flatMap((suite) =>
    suite.tests.filter((test) => isBroken(test) && !isExcused(test, result)),
  );
  if (result.errors.length > 0 || broken.some(didNotLoad)) return 2;
  // `tp.Exit(0)` hides no failure, and `tp.Exit(256)` must not reach the shell as 0.
  const asked = result.exit?.code ?? 0;
  if (asked !== 0) return asked & 0xff || 1;
  const failsStrictly = result.strict && (warningCountOf(result) > 0 || lacksTests(result));
  return broken.length > 0 || failsStrictly || lacksCoverage(result) ? 1 : 0;
}
