import { setImmediate as nextTurn } from 'node:timers/promises';
import { types } from 'node:util';
import { type Context, createContext, Script } from 'node:vm';
import { Fault, toFault } from '../../../model/fault.js';
import { limits } from '../../../model/limits.js';
import type { Span } from '../../../model/span.js';
import { LoopWatch } from '../../../v8/loop-watch.js';
import type { ScriptHost } from '../../host.js';
import { isMeant } from '../../review/findings.js';
import type { Probes } from '../compile/probes.js';
import type { Unit } from '../compile/unit.js';
import { faultOf, framesIn, type Place, spansIn, stackDepth } from './faults.js';
import { PendingChecks } from './pending-checks.js';
import { guardSizes } from './size-guards.js';
import type { Intrinsics, RealmSurface } from './surface.js';
import { Timers } from './timers.js';
import { noteLatest, watchUncaughtErrors } from './uncaught-errors.js';
import { show } from './values.js';

/** A call into the script that has not ended. */
interface Entry {
  place: Place;
  deadline: number;
  stop(thrown: unknown): void;
}

const slowestPollMs = 8;
/** How long the end of a call waits for the timeouts that it left. */
const graceMs = 1000;
/** Time that some script spent in a loop until it was stopped. No other script could run then. */
let stalledMs = 0;
const clock = (): number => performance.now() - stalledMs;
const idle = (): void => {};
let scripts: { intrinsics: Script; step: Script } | undefined;

/**
 * The world of one run of a script, and of the callbacks that it registers. It has a queue of promise jobs of its
 * own, which runs only inside `step`, under the time limit. So no loop escapes that limit, before an `await` or after.
 */
export class Realm implements RealmSurface {
  readonly own: Intrinsics;
  readonly timers = new Timers(this);
  readonly units: Unit[] = [];
  /** Set once the script can hold promises of Node's, which settle without telling this realm. */
  reachesOutside = false;
  /** Set when all the code here is known to end by itself, so that no thread has to stand by to stop it. */
  endsByItself = false;
  private readonly pending = new PendingChecks(this, this.timers);
  private readonly context: Context;
  private readonly stepScript: Script;
  private readonly entries = new Set<Entry>();
  private readonly tracked = new Set<Promise<unknown>>();
  private readonly rejections = new Map<unknown, unknown>();
  private work: (() => void) | undefined;
  private isStepping = false;
  private wasAborted = false;
  private poller: NodeJS.Timeout | undefined;
  private loops = new LoopWatch(limits.scriptGrowthBytes);
  private memoryFault: Fault | undefined;
  /** The latest value that was thrown and has no stack of its own. */
  private lastThrow: { value: unknown; trace: Error } | undefined;

  constructor(
    public host: ScriptHost,
    readonly globals: object,
    private home: Span,
  ) {
    scripts ??= {
      intrinsics: new Script(
        '({ Object, Array, Promise, Error, JSON, Date, globalThis, adopt: (work) => (value) => work(value) })',
      ),
      step: new Script('$tprunStep()'),
    };
    Object.defineProperty(globals, '$tprunStep', { value: () => this.work?.() });
    this.context = createContext(globals, { microtaskMode: 'afterEvaluate' });
    this.own = scripts.intrinsics.runInContext(this.context);
    guardSizes(this.own);
    this.stepScript = scripts.step;
    watchUncaughtErrors(this);
  }

  /** Whether the script has left nothing that could still run, given that its tests are over. */
  get isSpent(): boolean {
    const isWaiting = this.entries.size > 0 || this.hasRequestsOpen || !this.pending.isEmpty || this.timers.mayFire;
    return !isWaiting && !this.reachesOutside && !this.wasAborted;
  }

  /** Hands a spent realm to another script. */
  passTo(host: ScriptHost, home: Span): this {
    this.host = host;
    this.home = home;
    this.units.length = 0;
    this.pending.clear();
    noteLatest(this);
    return this;
  }

  /** For a script that only gives a function. */
  evaluate(script: Script): (...args: unknown[]) => () => unknown {
    return script.runInContext(this.context);
  }

  get hasRequestsOpen(): boolean {
    return this.tracked.size > 0;
  }

  probesFor(unit: Unit): Probes {
    const throwing = <Value>(value: Value): Value => {
      if (!types.isNativeError(value)) this.lastThrow = { value, trace: new Error() };
      return value;
    };
    const judging = <Value>(value: Value): Value => {
      if (value || value === false) return value;
      this.warn(`This test gives ${show(value)} and passes, since only false fails a test.`, 'Use an assertion.');
      return value;
    };
    return { turn: this.countTurn, throwing, judging, ...this.pending.probesFor(unit) };
  }

  /** Once memory is short, every turn of every loop throws, so that no `catch` keeps the script going. */
  private readonly countTurn = (): void => {
    if (!this.memoryFault && this.loops.isDue()) {
      const fault = this.loops.memoryFault();
      this.memoryFault = fault && toFault(fault, this.caller());
      if (this.memoryFault) this.abort(this.memoryFault);
    }
    if (this.memoryFault) throw this.memoryFault;
  };

  /** After a timer's turn, since a timer that repeats is a loop too. */
  watchMemory(trace: Error): void {
    const fault = this.memoryFault || !this.loops.isDue() ? undefined : this.loops.memoryFault();
    if (fault) this.abort(toFault(fault, this.caller(trace)));
  }

  /** The line of the script that is calling now, or that was when `trace` was made. */
  caller(trace: Error = new Error()): Span {
    return spansIn(trace, this.units)[0] ?? this.home;
  }

  /** The same for a function of the API that is running. It is nearly always the script that called it. */
  callerOf(api: (...args: never[]) => unknown): Span {
    const { stackTraceLimit } = Error;
    const trace = { name: 'Error', message: '' };
    Error.stackTraceLimit = 1;
    Error.captureStackTrace(trace, api);
    Error.stackTraceLimit = stackTraceLimit;
    return spansIn(trace, this.units)[0] ?? this.caller();
  }

  /** Whether the call that the script is making now has such text. */
  callerWrites(pattern: RegExp): boolean {
    const [frame] = framesIn(new Error(), this.units);
    return frame !== undefined && pattern.test(frame.unit.tree.callTextAt(frame.offset));
  }

  /** Of a check that may not be one, unless a comment there says that it is meant. */
  warn(message: string, hint: string, span = this.caller()): void {
    if (!isMeant(span)) this.host.warn({ severity: 'warning', message, hint, span });
  }

  /** Calls into the script under a fresh time limit, and waits for all that it starts. Rejects with a fault. */
  async enter<Result>(work: () => Result, place: Place): Promise<Awaited<Result>> {
    this.host.entering?.(place.span);
    const result = await this.call(work, place);
    if (this.entries.size === 0 && !this.pending.isEmpty) await this.host.beforeCaseEnds(this.pending.finish);
    return result;
  }

  private async call<Result>(work: () => Result, place: Place): Promise<Awaited<Result>> {
    const entry: Entry = { place, deadline: clock() + this.host.timeLimitMs, stop: () => {} };
    const stopped = new Promise<never>((_, reject) => {
      entry.stop = reject;
    });
    this.entries.add(entry);
    try {
      const finished = new Promise<Awaited<Result>>((resolve, reject) => {
        this.step(() => this.own.Promise.resolve(work()).then(resolve, reject), reject);
      });
      this.poll(1);
      const result = await Promise.race([stopped, finished]);
      await Promise.race([stopped, this.leftovers(entry)]);
      return result;
    } catch (thrown) {
      throw this.faultOf(thrown, place);
    } finally {
      this.entries.delete(entry);
      if (this.entries.size === 0) this.rest();
    }
  }

  /** `enter` for a callback whose caller cannot wait. */
  enterSync<Result>(work: () => Result, place: Place): Result {
    this.host.entering?.(place.span);
    let outcome: { result: Result } | { thrown: unknown } | undefined;
    const stop = (thrown: unknown): void => {
      outcome = { thrown };
    };
    const entry: Entry = { place, deadline: clock() + this.host.timeLimitMs, stop };
    this.entries.add(entry);
    this.step(() => {
      const result = work();
      outcome ??= { result };
    }, stop);
    this.entries.delete(entry);
    if (outcome && 'result' in outcome) return outcome.result;
    throw this.faultOf(outcome?.thrown, place);
  }

  /** Runs work, then the script's promise jobs. */
  step(work: () => unknown = idle, onThrow = (thrown: unknown): void => this.reportStray(thrown)): void {
    const guarded = (): void => {
      try {
        work();
      } catch (thrown) {
        onThrow(thrown);
      }
    };
    if (this.isStepping) {
      guarded();
      return;
    }
    const now = clock();
    const deadline = Math.min(now + this.host.timeLimitMs, ...[...this.entries].map((entry) => entry.deadline));
    this.work = guarded;
    this.isStepping = true;
    // A busy loop never lets the front hear of Ctrl-C or a cancelled job. Node takes the front's handler away for a
    // moment to arrange this, so it is done only where it may be needed.
    const breakOnSigint = work !== idle && this.units.some((unit) => unit.probed.hasLoops);
    const timeout = Math.max(1, Math.ceil(deadline - now));
    const { stackTraceLimit } = Error;
    Error.stackTraceLimit = stackDepth;
    try {
      this.stepScript.runInContext(this.context, this.endsByItself ? undefined : { timeout, breakOnSigint });
      if (this.endsByItself && clock() - now > timeout) {
        stalledMs += clock() - now;
        this.abort(this.timeFault());
      }
    } catch (thrown) {
      // Nothing but those two gets past `guarded`.
      stalledMs += clock() - now;
      const wasInterrupted = (thrown as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_INTERRUPTED';
      if (wasInterrupted) process.emit('SIGINT', 'SIGINT');
      this.abort(wasInterrupted ? new Fault('script', 'The run was stopped.') : this.timeFault());
    } finally {
      Error.stackTraceLimit = stackTraceLimit;
      this.isStepping = false;
      this.work = undefined;
    }
  }

  /** Gives the script a promise that wakes it at once, and that the end of a call waits for. */
  track<Result>(promise: Promise<Result>): Promise<Result> {
    const trace = new Error();
    this.tracked.add(promise);
    const wake = (work: () => void): void => {
      if (this.tracked.delete(promise)) this.step(work);
    };
    const located = (thrown: unknown): unknown =>
      thrown instanceof Error && spansIn(thrown, this.units).length === 0
        ? Object.assign(thrown, { stack: `${thrown.stack}\n${trace.stack}` })
        : thrown;
    return new this.own.Promise((resolve, reject) => {
      promise.then(
        (result) => wake(() => resolve(result)),
        (thrown: unknown) => wake(() => reject(located(thrown))),
      );
    });
  }

  /** Ends every call in a way that no `catch` can undo, and drops all that the script was waiting for. */
  abort(fault: Fault): void {
    this.wasAborted = true;
    this.timers.clearAll();
    this.tracked.clear();
    this.pending.clear();
    if (this.entries.size === 0) this.reportStray(fault);
    for (const entry of this.entries) entry.stop(fault);
  }

  reportStray(thrown: unknown, span = this.home): void {
    this.host.reportStray(this.faultOf(thrown, { span }));
  }

  /** The script may still await it, until its last call has ended. */
  noteRejection(promise: unknown, reason: unknown): void {
    if (this.entries.size === 0) this.reportStray(reason);
    else this.rejections.set(promise, reason);
  }

  forgetRejection(promise: unknown): void {
    this.rejections.delete(promise);
  }

  private faultOf(thrown: unknown, place: Place): Fault {
    const { lastThrow } = this;
    const trace = lastThrow && Object.is(lastThrow.value, thrown) ? lastThrow.trace : undefined;
    return faultOf(thrown, this.units, place, trace);
  }

  private timeFault(): Fault {
    return new Fault('limit', `The script ran for longer than the limit of ${this.host.timeLimitMs / 1000} s.`, {
      hint: 'Look for a loop or a wait that never ends, or raise --script-timeout.',
    });
  }

  /** Node tells of unhandled rejections between turns, so even a call that left nothing waits for one. */
  private async leftovers(entry: Entry): Promise<void> {
    const graceEnd = performance.now() + Math.min(graceMs, entry.deadline - clock() - slowestPollMs);
    const isLast = (): boolean => this.entries.size === 1 && this.entries.has(entry);
    const isTimerDue = (): boolean => this.timers.waiting.some(({ repeats, dueAt }) => !repeats && dueAt <= graceEnd);
    await nextTurn();
    while (isLast() && (this.hasRequestsOpen || isTimerDue())) {
      await new Promise((resolve) => setTimeout(resolve, 1));
      await nextTurn();
    }
  }

  private rest(): void {
    for (const reason of this.rejections.values()) this.reportStray(reason);
    this.rejections.clear();
    this.lastThrow = undefined;
    this.loops = new LoopWatch(limits.scriptGrowthBytes);
    this.memoryFault = undefined;
    clearTimeout(this.poller);
    if (this.reachesOutside) this.poll(1);
  }

  /** Keeps the process alive only while a call is open. After that it slows down, and ends. */
  private poll(waitMs: number): void {
    clearTimeout(this.poller);
    this.poller = setTimeout(() => {
      const now = clock();
      if (this.entries.size > 0 && this.host.signal.aborted) this.abort(new Fault('script', 'The run was stopped.'));
      else if ([...this.entries].some(({ deadline }) => now >= deadline)) this.abort(this.timeFault());
      else this.step();
      if (this.entries.size > 0) this.poll(Math.min(waitMs * 2, slowestPollMs));
      else if (waitMs < graceMs) this.poll(waitMs * 2);
    }, waitMs);
    if (this.entries.size === 0) this.poller.unref();
  }
}
