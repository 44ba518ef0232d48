import { relativePath } from '../../files/relative-path.js';
import type { LogLevel, RunEvent } from '../../model/events.js';
import type { Fault, Problem } from '../../model/fault.js';
import { limits } from '../../model/limits.js';
import { cached } from '../../model/maps.js';
import type { PlannedSuite } from '../../model/plan.js';
import type { Excerpt, ExchangeRecord, Failure, Status, SuiteResult, TestResult } from '../../model/result.js';
import { type Span, startOf } from '../../model/span.js';
import { isCleaningUp } from '../interruption.js';
import type { Run } from '../state.js';
import { keptLength, keptText, recordExchange, roundMs, type Trace } from './exchange-record.js';
import { witness } from './witness.js';

/** How a test ended. */
export interface Verdict {
  name: string;
  group?: string | undefined;
  span: Span;
  faults: readonly Fault[];
  skipReason?: string;
  trace?: Trace | undefined;
  /** Which turn of a repeated request it was. */
  turn?: string;
}

const excerptMargin = 2;
const keptOutputLines = 200;
/** What even the shortest line counts toward the limit on printing. */
const leastLineLength = 128;
const shortLength = 4096;
const mostPlacesOfWarning = 20;
const mostWarnings = 500;
const noFailures: readonly Failure[] = [];

export function statusOf({ faults, skipReason }: Pick<Verdict, 'faults' | 'skipReason'>): Status {
  if (faults.length === 0) return skipReason === undefined ? 'passed' : 'skipped';
  return faults.every(({ kind }) => kind === 'assertion') ? 'failed' : 'errored';
}

/** Turns what happens in one file into its result and its events. */
export class FileRecorder {
  readonly result: SuiteResult;
  brokenCount = 0;
  private readonly position: number;
  /** Each test is given the time since the one before it. */
  private lastMs: number;
  private output: string[] = [];
  private printed = 0;
  /** The places of each message. */
  private readonly warned = new Map<string, Set<string>>();
  private readonly sourceLines = new Map<string, string[]>();

  constructor(
    private readonly run: Run,
    readonly planned: PlannedSuite,
    place: { order: number; position: number; job: number },
  ) {
    const { order, job } = place;
    const { dialect } = planned.suite;
    const file = relativePath(planned.suite.file, run.options.root);
    this.position = place.position;
    this.lastMs = run.now();
    this.result = { file, dialect, order, job, startMs: roundMs(this.lastMs), durationMs: 0, tests: [], warnings: [] };
    if (planned.isImported) this.result.imported = true;
    this.emit({ type: 'suiteStart', file });
  }

  record(given: Verdict): void {
    const verdict = this.excuseInterruption(given);
    const { name, group, faults, skipReason, trace } = verdict;
    const status = statusOf(verdict);
    const nowMs = this.run.now();
    const test: TestResult = {
      name,
      group: group === name ? undefined : group,
      status,
      span: this.relative(verdict.span),
      startMs: roundMs(this.lastMs),
      durationMs: roundMs(nowMs - this.lastMs),
      failures: faults.length === 0 ? noFailures : faults.map((fault) => this.failureOf(fault, verdict)),
      exchange: trace && this.exchangeOf(trace, faults.length > 0),
    };
    this.lastMs = nowMs;
    this.printed = 0;
    if (status === 'passed' && trace?.flaky) test.flaky = true;
    if (status === 'skipped' && skipReason !== undefined) test.skipReason = skipReason;
    if (this.output.length > 0) test.output = this.output.splice(0);
    if (faults.length > 0) {
      this.brokenCount++;
      this.run.hasBailed ||=
        this.planned.options.bail === true && !this.run.session.mayExcuse?.(this.result.file, test);
    }
    this.result.tests.push(test);
    this.emit({ type: 'test', test });
  }

  showExchange(trace: Trace): void {
    this.emit({ type: 'exchange', exchange: recordExchange(trace, this.run.session.secrets, keptLength) });
  }

  log(level: LogLevel, text: string): void {
    if (this.printed > limits.printedLength) return;
    this.printed += Math.max(text.length, leastLineLength);
    if (this.printed > limits.printedLength) {
      const message = `Further output of this test is dropped: it is over the limit of ${limits.printedLength / 2 ** 20} MiB.`;
      this.warn({ severity: 'warning', message, span: startOf(this.planned.suite.file) });
      return;
    }
    this.emit({ type: 'log', level, text });
    if (level === 'debug' || this.output.length > keptOutputLines) return;
    const isFull = this.output.length === keptOutputLines;
    this.output.push(
      isFull ? '(further output is in the log only)' : keptText(text, keptLength, this.run.session.secrets),
    );
  }

  /** Each warning is given once for each place, however often a retry or a loop gets there. */
  warn(found: Problem): void {
    if (this.result.warnings.length >= mostWarnings) return;
    const places = cached(this.warned, found.message, () => new Set<string>());
    const place = `${found.span.line}:${found.span.column}:${found.span.file}`;
    if (places.has(place) || places.size >= mostPlacesOfWarning) return;
    places.add(place);
    const problem = { ...found, span: this.relative(found.span) };
    this.result.warnings.push(problem);
    this.emit({ type: 'warning', problem });
  }

  end(): void {
    this.result.durationMs = roundMs(this.run.now() - this.result.startMs);
    this.sourceLines.clear();
    this.emit({ type: 'suiteEnd', suite: this.result });
  }

  private emit(event: RunEvent): void {
    witness?.hear(this.result, event);
    this.run.events.emit(this.position, event);
  }

  /** What an interruption cut off has not failed. */
  private excuseInterruption(verdict: Verdict): Verdict {
    const { run } = this;
    const wasCutOff =
      run.session.signal.aborted && !isCleaningUp({ run, recorder: this }) && statusOf(verdict) === 'errored';
    return wasCutOff ? { ...verdict, faults: [], skipReason: this.run.stopReason ?? '' } : verdict;
  }

  private exchangeOf(trace: Trace, isBroken: boolean): ExchangeRecord {
    const { options, session } = this.run;
    if (!isBroken && !options.reportHtml && options.output !== 'html') return recordExchange(trace, session.secrets);
    const passingLength = this.run.passingBodyBudget > 0 ? shortLength : 0;
    const record = recordExchange(trace, session.secrets, isBroken ? this.failureTextLength : passingLength);
    const { request, response } = record.detail ?? {};
    const length = (request?.body?.length ?? 0) + (response?.body?.length ?? 0);
    this.run[isBroken ? 'failureTextBudget' : 'passingBodyBudget'] -= length;
    return record;
  }

  private get failureTextLength(): number {
    return this.run.failureTextBudget > 0 ? keptLength : shortLength;
  }

  private kept(text: string): string {
    const kept = keptText(text, this.failureTextLength, this.run.session.secrets);
    this.run.failureTextBudget -= kept.length;
    return kept;
  }

  private failureOf({ kind, message, details }: Fault, { span: fallback, turn }: Verdict): Failure {
    const { span = fallback, expected, actual, diff, hint } = details;
    return {
      kind,
      message: this.kept(message),
      span: this.relative(span),
      excerpt: this.excerptAt(span),
      expected: expected && this.kept(expected),
      actual: actual && this.kept(actual),
      diff: diff && this.kept(diff),
      hint: hint && this.kept(hint),
      callers: details.callers?.map((caller) => this.relative(caller)),
      ...(turn !== undefined && { turn }),
      ...(details.documented && { documented: this.relative(details.documented) }),
    };
  }

  private excerptAt({ file, line, column }: Span): Excerpt | undefined {
    // In a minified file, the start of the line would show some other request.
    if (column > this.failureTextLength) return undefined;
    const firstLine = Math.max(1, line - excerptMargin);
    const all = cached(this.sourceLines, file, () => this.run.linesOf(file));
    const lines = all.slice(firstLine - 1, line + excerptMargin);
    if (lines.length <= line - firstLine) return undefined;
    return { firstLine, lines: lines.map((text) => this.kept(text)) };
  }

  private relative({ file, line, column, length }: Span): Span {
    const isOwn = file === this.planned.suite.file;
    return { file: isOwn ? this.result.file : relativePath(file, this.run.options.root), line, column, length };
  }
}
