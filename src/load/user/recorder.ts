import type { LogLevel } from '../../model/events.js';
import type { Problem } from '../../model/fault.js';
import type { Failure, Status, TestResult } from '../../model/result.js';
import type { Trace } from '../../run/recording/exchange-record.js';
import { FileRecorder, statusOf, type Verdict } from '../../run/recording/file-recorder.js';
import type { Run } from '../../run/state.js';
import { redactProblem } from '../../secrets/redact-result.js';

export interface Listener {
  readonly run: Run;
  /** Whether what its scripts print, and in a verbose run its exchanges, are shown. */
  readonly isShown: boolean;
  onVerdict(verdict: Verdict, recorder: UserRecorder): void;
}

/** The runner looks back at no more than how a test ended, and whether it has failures. */
function outlineOf(status: Status, skipReason?: string): TestResult {
  const span = { file: '', line: 1, column: 1, length: 0 };
  const failures: Failure[] =
    status === 'failed' || status === 'errored' ? [{ kind: 'assertion', message: '', span }] : [];
  return { name: '', status, span, startMs: 0, durationMs: 0, failures, ...(skipReason && { skipReason }) };
}

const passed = outlineOf('passed');

/** Stands in for a file's recorder while a virtual user runs it, and keeps nothing from one pass to the next. */
export class UserRecorder extends FileRecorder {
  constructor(
    private readonly user: Listener,
    readonly home: FileRecorder,
    quietRun: Run,
  ) {
    super(quietRun, home.planned, { order: home.result.order, position: 0, job: 0 });
  }

  reset(): void {
    this.result.tests.length = 0;
    this.brokenCount = 0;
  }

  override record(verdict: Verdict): void {
    const status = statusOf(verdict);
    this.result.tests.push(status === 'passed' ? passed : outlineOf(status, verdict.skipReason));
    if (verdict.faults.length > 0) this.brokenCount++;
    if (status !== 'passed') this.user.onVerdict(verdict, this);
  }

  /** As an ordinary run would have recorded it. */
  describe(verdict: Verdict): TestResult {
    const { brokenCount } = this;
    super.record(verdict);
    this.brokenCount = brokenCount;
    return this.result.tests.pop() as TestResult;
  }

  override showExchange(trace: Trace): void {
    if (this.user.isShown) this.home.showExchange(trace);
  }

  override log(level: LogLevel, text: string): void {
    if (this.user.isShown) this.home.log(level, text);
  }

  override warn(problem: Problem): void {
    this.home.warn(redactProblem(problem, this.user.run.session.secrets));
  }
}
