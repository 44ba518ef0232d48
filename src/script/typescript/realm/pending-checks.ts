// Checks that a script has put off: in a timer, in a callback, or after an `await` in a call that nothing awaits.
import { setTimeout as pause } from 'node:timers/promises';
import { types } from 'node:util';
import { cached } from '../../../model/maps.js';
import { type Handover, isProbed, type Probes } from '../compile/probes.js';
import type { Unit } from '../compile/unit.js';
import type { RealmSurface } from './surface.js';
import type { Timer, Timers } from './timers.js';

interface Tally {
  unit: Unit;
  handed: number;
  entered: number;
  /** Whether it has to be called. */
  isOwed: boolean;
}

/** Node does not list all that it is working on, so it gets this long after the last sign of work. */
const quietMs = 1000;
const lookEveryMs = 4;
const alwaysThere = /^(Timeout|Immediate|PipeWrap|TTYWrap|TCPServerWrap)$/;

function nodeIsBusy(): boolean {
  return process.getActiveResourcesInfo().some((resource) => !alwaysThere.test(resource));
}

function clearsTimer({ callback }: Timer): boolean {
  return /\bclear(Interval|Timeout)\b/.test(String(callback));
}

export class PendingChecks {
  private readonly callbacks = new Map<Handover, Tally>();
  private readonly awaits = new Set<{ unit: Unit; offset: number; isOwed: boolean }>();
  private readonly timerCallbacks = new WeakSet<object>();

  constructor(
    private readonly realm: RealmSurface,
    private readonly timers: Timers,
  ) {}

  get isEmpty(): boolean {
    return this.open().length + this.timers.waiting.length === 0;
  }

  probesFor(unit: Unit): Pick<Probes, 'handing' | 'entering' | 'awaiting' | 'looping'> {
    const { handovers } = unit.probed;
    return {
      handing: (callback, number) => {
        const handover = handovers[number];
        if (!handover || typeof callback !== 'function') return callback;
        const isOwed = (): boolean => handover.kind !== 'optional' && isProbed(callback);
        if (handover.kind === 'timer') this.timerCallbacks.add(callback);
        else cached(this.callbacks, handover, () => ({ unit, handed: 0, entered: 0, isOwed: isOwed() })).handed++;
        return callback;
      },
      entering: (...numbers) => {
        for (const number of numbers) {
          const tally = this.callbacks.get(handovers[number] as Handover);
          if (tally) tally.entered++;
        }
      },
      looping: (offset) => {
        const place = { unit, offset, isOwed: true };
        this.awaits.add(place);
        return () => this.awaits.delete(place);
      },
      awaiting: (value, offset, isOwed) => {
        if (!types.isPromise(value)) return value;
        const place = { unit, offset, isOwed };
        const { adopt } = this.realm.own;
        this.awaits.add(place);
        // V8 finds the callers of an async function only along a chain of promises that does not fork.
        return value.then(
          adopt((result) => {
            this.awaits.delete(place);
            return result;
          }),
          adopt((thrown) => {
            this.awaits.delete(place);
            throw thrown;
          }),
        );
      },
    };
  }

  /** Waits for them within the time limit, and warns of the rest. What `outlivesScript` may serve later cases. */
  readonly finish = async (outlivesScript: boolean): Promise<void> => {
    const { realm } = this;
    if (outlivesScript) this.dropListeners();
    const startedAt = performance.now();
    const deadline = startedAt + realm.host.timeLimitMs;
    const timers = (): Timer[] => this.timers.waiting.filter(({ repeats }) => !(repeats && outlivesScript));
    let busyAt = startedAt;
    for (let now = startedAt; now < deadline && !realm.host.signal.aborted; now = performance.now()) {
      const open = this.open();
      const isOwed = open.some((each) => each.isOwed);
      const mayCome = isOwed || (open.length > 0 && now - startedAt < quietMs);
      const isBusy =
        realm.hasRequestsOpen ||
        this.leadsToCheck(timers(), deadline, isOwed) ||
        (mayCome && realm.reachesOutside && nodeIsBusy());
      if (isBusy) busyAt = now;
      else if (!isOwed || !realm.reachesOutside || now - busyAt > quietMs) break;
      await pause(lookEveryMs);
      realm.step();
      // Node tells of an unhandled rejection between turns.
      await pause(0);
    }
    if (!realm.host.signal.aborted) this.warnOfRest(timers());
    this.clear();
    this.timers.forgetAll();
  };

  clear(): void {
    this.callbacks.clear();
    this.awaits.clear();
  }

  private open(): { isOwed: boolean }[] {
    return [...this.awaits, ...[...this.callbacks.values()].filter(({ handed, entered }) => entered < handed)];
  }

  private dropListeners(): void {
    for (const handover of this.callbacks.keys()) if (handover.kind === 'listener') this.callbacks.delete(handover);
  }

  /** An interval that nothing will stop gets one turn. */
  private leadsToCheck(timers: Timer[], deadline: number, isOwed: boolean): boolean {
    const due = timers.filter(({ dueAt }) => dueAt <= deadline);
    const willEnd = (timer: Timer): boolean => !timer.hasFired || due.some(clearsTimer);
    return due.some((timer) => (isOwed || this.timerCallbacks.has(timer.callback)) && willEnd(timer));
  }

  private warnOfRest(timers: Timer[]): void {
    const { realm } = this;
    for (const { repeats, callback, trace } of timers) {
      if (repeats && !this.timerCallbacks.has(callback)) continue;
      const message = repeats
        ? 'This interval was still running when the script ended. The run does not wait for its further checks.'
        : 'This timer was still waiting when the script ended. The run does not wait for it.';
      const hint = `Await 'tp.sleep(ms)' instead, or call 'clear${repeats ? 'Interval' : 'Timeout'}' once it is not needed.`;
      realm.warn(message, hint, realm.caller(trace));
    }
    for (const [{ offset }, { unit, entered, isOwed }] of this.callbacks) {
      if (!isOwed || entered > 0) continue;
      const hint = 'Await a promise that the callback resolves, so that the test fails if it never comes.';
      realm.warn('This callback was never called, so its checks did not run.', hint, unit.spanAt(offset));
    }
    for (const { unit, offset, isOwed } of this.awaits) {
      if (!isOwed) continue;
      const hint = "Put 'await' in front of the call of this function.";
      realm.warn(
        "This 'await' had not ended with the script, so the checks after it did not run.",
        hint,
        unit.spanAt(offset),
      );
    }
  }
}
