import { Fault } from '../../model/fault.js';
import { limits } from '../../model/limits.js';
import type { Span } from '../../model/span.js';
import { endWarmUp } from '../../v8/flags.js';
import { checkRoomForList } from '../../v8/heap.js';
import { LoopWatch } from '../../v8/loop-watch.js';
import type { Steps, Value } from './declarations.js';
import type { CsException } from './exceptions.js';
import type { Delegate } from './objects.js';
import type { RunOptions } from './outside.js';

/** Runs the filters of a `try` block, once for each exception, and says whether it will catch that one. */
export type Guard = (thrown: CsException) => Steps<unknown>;

/** What a run needs to know of a task that has failed. */
interface WatchedTask {
  readonly status: string;
  readonly observed: boolean;
  readonly exceptions: readonly CsException[];
}

/** Answers the callbacks of library code that may have to start again. See `replay.ts`. */
export interface CallbackJournal {
  isComplete: boolean;
  answer(delegate: Delegate, args: Value[]): Value;
}

const heavyMs = 30;
const busyMs = 250;
let active: Run | undefined;

/** One stretch of script execution under one time limit: a script's top level, or a later call into it. */
export class Run {
  /** The statement that is running, for errors that have no place of their own. */
  span: Span | undefined;
  depth = 0;
  /** The `try` blocks that the running fiber is inside, outermost first. */
  guards: Guard[] = [];
  /** What flows from a fiber into the calls that it starts and never back, as an `AsyncLocal` does. */
  ambient: object | undefined;
  /** Async calls that have not ended. */
  fibers = 0;
  /** Callers on the stack that cannot pause. */
  blockers = 0;
  /** Set while library code runs whose callbacks may wait. */
  journal: CallbackJournal | undefined;
  /** Set when the script has kept the event loop waiting for a while. */
  needsBreath = false;
  failure: { thrown: unknown } | undefined;
  /** Called when the run fails, and whenever it has nothing more to do at once. */
  onPause: () => void = () => {};
  readonly timeLimitMs: number;
  private readonly deadline: number;
  private readonly loops = new LoopWatch();
  private enteredAt = 0;
  private controller: AbortController | undefined;
  private readonly watched: WatchedTask[] = [];
  private readonly dropped = new WeakSet<WatchedTask>();

  constructor(readonly options: RunOptions) {
    this.timeLimitMs = options.timeLimitMs ?? limits.scriptMs;
    this.deadline = performance.now() + this.timeLimitMs;
  }

  /** Aborted when the run is over for any reason. Timers and requests must stop on it. */
  get signal(): AbortSignal {
    this.controller ??= new AbortController();
    return this.controller.signal;
  }

  /** Runs a callback from a timer or a promise as part of this run. What it throws ends the run. */
  enter(work: () => void): void {
    if (this.failure) return;
    this.enteredAt = performance.now();
    try {
      this.within(work);
    } catch (thrown) {
      this.failure ??= { thrown };
    }
    this.onPause();
  }

  within<Result>(work: () => Result): Result {
    const outer = active;
    active = this;
    try {
      return work();
    } finally {
      active = outer;
    }
  }

  fail(thrown: unknown): void {
    this.failure ??= { thrown };
    this.onPause();
  }

  /** Call it in any loop that a script can make endless. */
  tick(): void {
    if (!this.loops.isDue()) return;
    const now = performance.now();
    if (now > this.deadline) throw this.timeFault();
    const fault = this.loops.memoryFault();
    if (fault) throw fault;
    if (now - this.enteredAt > heavyMs) endWarmUp();
    this.needsBreath = now - this.enteredAt > busyMs;
  }

  get remainingMs(): number {
    return Math.max(this.deadline - performance.now(), 0);
  }

  timeFault(): Fault {
    return new Fault('limit', `The script ran for longer than the limit of ${this.timeLimitMs / 1000} s.`, {
      span: this.span,
      hint: this.options.advice?.onTimeLimit,
    });
  }

  /** Remembers a task that has failed, in case the script never looks at it. */
  watch(task: WatchedTask): void {
    this.watched.push(task);
  }

  /** Marks the task of a call that stands alone, as a call does whose `await` was forgotten. */
  drop(task: WatchedTask): void {
    this.dropped.add(task);
  }

  /** A failure that nothing awaited: an assertion in any task, or any exception in a dropped one. */
  get lostFailure(): CsException | undefined {
    for (const task of this.watched) {
      if (task.observed || task.status !== 'faulted') continue;
      const lost = task.exceptions.find((thrown) => thrown.holdsAssertion || this.dropped.has(task));
      if (lost) return lost;
    }
    return undefined;
  }

  close(): void {
    this.controller?.abort();
  }
}

export function activeRun(): Run | undefined {
  return active;
}

/** The run that called this library row. Read it before any `await`. */
export function currentRun(): Run {
  if (!active) throw new Error('No C# script is running');
  return active;
}

export function sizeFault(): Fault {
  return new Fault('limit', `The script built a value of more than ${limits.scriptValueSize} characters or items.`);
}

/** Refuses a string or a collection that is about to grow past the limit. */
export function checkSize(size: number): void {
  if (!(size <= limits.scriptValueSize)) throw sizeFault();
}

/** The same for a list that is about to be made in one step, which the heap must have room for too. */
export function checkListSize(length: number): void {
  checkSize(length);
  checkRoomForList(length);
}
