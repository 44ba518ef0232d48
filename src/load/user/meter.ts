import type { SendPolicy } from '../../http/client.js';
import type { HttpResponse } from '../../model/exchange.js';
import { Fault } from '../../model/fault.js';
import { Cancellation } from '../../model/script-role.js';
import type { Request } from '../../model/suite.js';
import { latencyText } from '../../report/load/figures.js';
import { transmit } from '../../run/file/network.js';
import { isCleaningUp } from '../../run/interruption.js';
import type { Trace } from '../../run/recording/exchange-record.js';
import type { Verdict } from '../../run/recording/file-recorder.js';
import type { RequestRun } from '../../run/request/state.js';
import type { Meter } from '../../run/state.js';
import { roleOf } from '../directives.js';
import type { Entry } from '../measure/ledger.js';
import type { Ground } from './ground.js';
import type { UserRecorder } from './recorder.js';

export const overReason = 'The load had ended.';

/** Sends one user's requests in their time, and enters them and their failures in the ledger. */
export class UserMeter implements Meter {
  /** One of its requests came too late to be sent, so the rest of its pass is skipped. */
  isTurnedAway = false;
  turns = 0;
  failures = 0;
  /** A test may judge an earlier request than the last, if that has a name. */
  private readonly entries = new WeakMap<Trace, Entry>();
  private last: { trace: Trace; entry: Entry; requestRun: RequestRun } | undefined;
  private thinkMs = 0;

  constructor(private readonly ground: Ground) {}

  async transmit(requestRun: RequestRun, trace: Trace, policy: SendPolicy): Promise<HttpResponse> {
    const { ground } = this;
    const { ledger } = ground;
    const { request, fileRun, caseRun } = requestRun;
    const recorder = fileRun.recorder as UserRecorder;
    if (trace.attempts > 1) this.blameEarlierAttempt(request);
    if (this.thinkMs > 0) await this.think();
    const turn = this.takeTurn();
    const dueMs = typeof turn === 'object' ? await turn : turn;
    if (dueMs === undefined && !isCleaningUp(fileRun)) {
      this.isTurnedAway = true;
      throw new Cancellation('network', overReason);
    }
    const lagMs = dueMs === undefined || ground.settings.rate === undefined ? 0 : Math.max(0, ground.now() - dueMs);
    ground.noteWork(1);
    try {
      return await transmit(fileRun, trace, policy);
    } finally {
      ground.noteWork(-1);
      const isCutOff = !trace.response && policy.signal.aborted;
      // What Ctrl-C cuts off says nothing about the server.
      if (!isCutOff || !ground.stage.run.session.signal.aborted) {
        const row = ledger.rowFor(request.span, request.title, caseRun.group, recorder.home);
        const entry = ledger.enter(row, ground.now(), lagMs + trace.durationMs, trace.response !== undefined);
        if (trace.response) ledger.slowestAnswerMs = Math.max(ledger.slowestAnswerMs, trace.durationMs);
        if (request.name !== undefined) this.entries.set(trace, entry);
        this.last = { trace, entry, requestRun };
        if (isCutOff) this.blameLast(unanswered(request, trace));
        else if (trace.response && isUncheckedTrouble(requestRun, trace.response))
          this.blameLast(overloaded(request, trace.response));
      }
      // A request that fails before it touches a socket would otherwise never let a timer or a signal through.
      const leastMs = trace.response ? 0 : 1;
      this.thinkMs = Math.max(roleOf(request).thinkMs ?? ground.settings.thinkTimeMs, leastMs);
    }
  }

  takeTurn(): ReturnType<Ground['turnOf']> {
    return this.ground.turnOf(this.turns++ === 0);
  }

  /** The pause that its last request asks for, if it has not been taken yet. */
  async think(): Promise<void> {
    const { thinkMs } = this;
    this.thinkMs = 0;
    if (thinkMs > 0) await this.ground.think(thinkMs);
  }

  get mustThink(): boolean {
    return this.thinkMs > 0;
  }

  notePoll(request: Request, hasEnded: boolean): void {
    if (this.last?.requestRun.request === request) this.last.entry.row.hasPollEnded ||= hasEnded;
  }

  /** For a test that did not pass. It counts against the request that it judged. */
  onVerdict(verdict: Verdict, recorder: UserRecorder, request: Request | undefined): void {
    const { ground, last } = this;
    const { ledger } = ground;
    const { span, name, group, trace, faults, skipReason } = verdict;
    const isOwn = span === request?.span;
    if (skipReason !== undefined && isOwn) ledger.rowFor(span, name, group, recorder.home).skipReason ??= skipReason;
    // What comes of turning a user away, or of cutting it off, is no failure of its own.
    const real = faults.filter(({ kind, message }) =>
      ground.signal.aborted ? kind === 'assertion' : message !== overReason,
    );
    if (real.length === 0) return;
    const judged = trace && (this.entries.get(trace) ?? (trace === last?.trace || !isOwn ? last?.entry : undefined));
    const entry =
      judged ?? ledger.enter(ledger.rowFor(span, isOwn ? request.title : name, group, recorder.home), ground.now());
    for (const fault of real) this.blame(entry, { ...verdict, faults: [fault] }, recorder);
  }

  /** A retry must not hide what the server did under load. Waiting for something to come about is no failure. */
  private blameEarlierAttempt(request: Request): void {
    const response = this.last?.trace.response;
    if (this.last?.entry.hasFailed || (response && isPolled(request))) return;
    const message = `An attempt ${response ? 'failed' : 'got no answer'}, and was repeated.`;
    const details = { span: request.span, actual: response && String(response.status) };
    this.blameLast(new Fault(response ? 'assertion' : 'network', message, details));
  }

  private blameLast(fault: Fault): void {
    if (!this.last) return;
    const { entry, trace, requestRun } = this.last;
    const { name, span } = entry.row;
    this.blame(entry, { name, span, faults: [fault], trace }, requestRun.fileRun.recorder as UserRecorder);
  }

  private blame(entry: Entry, verdict: Verdict, recorder: UserRecorder): void {
    const { ground } = this;
    const { secrets } = ground.stage.run.session;
    const { faults, trace } = verdict;
    this.failures++;
    ground.ledger.fail(entry, faults[0] as Fault, () => {
      // Its secrets may be among the old ones that have been forgotten.
      if (trace) secrets.addRequest(trace.request);
      if (trace?.response) secrets.addResponse(trace.response);
      return recorder.describe(verdict);
    });
    ground.onFailure();
  }
}

export function isPolled({ retry }: Request): boolean {
  return Boolean(retry?.poll ?? retry?.untilStatus ?? retry?.untilTestPass);
}

function unanswered({ span }: Request, { durationMs }: Trace): Fault {
  const message = `No answer had come after ${latencyText(durationMs)}, when the load test ended.`;
  return new Fault('network', message, { span });
}

/** Some dialects pass any status where nothing is checked, which under load would pass a server that is down. */
function isUncheckedTrouble({ request, caseRun, fileRun }: RequestRun, { status }: HttpResponse): boolean {
  if ((status < 500 && status !== 429) || fileRun.dialect.uncheckedPasses !== 'any') return false;
  const isJudged = request.checks.length > 0 || request.testDirectives || request.after || request.retry;
  const { testCase, tests } = caseRun;
  const hasTests = tests.length > 0 || (testCase?.testScripts.length ?? 0) > 0;
  return !isJudged && !hasTests;
}

function overloaded({ span }: Request, { status }: HttpResponse): Fault {
  const message = 'Under load, a request with no check fails with a status of 429, or of 500 and above.';
  const hint = `If ${status} is right here, assert that status.`;
  return new Fault('assertion', message, { span, actual: String(status), hint });
}
