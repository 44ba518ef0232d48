import type { Realm } from './realm.js';
import type { Callback } from './values.js';

interface Timer {
  trace: Error;
  /** Absent for an interval, and for a timeout that nothing waits for any longer. */
  dueAt: number | undefined;
}

/** A script's timers. They call it under its time limit, and never keep the process alive. */
export class Timers {
  private readonly waiting = new Map<NodeJS.Timeout, Timer>();

  constructor(private readonly realm: Realm) {}

  /** As a script sees them. */
  readonly functions = {
    setTimeout: (callback: Callback, ms?: number, ...args: unknown[]) => this.start(() => callback(...args), ms),
    setInterval: (callback: Callback, ms?: number, ...args: unknown[]) => this.start(() => callback(...args), ms, true),
    setImmediate: (callback: Callback, ...args: unknown[]) => this.start(() => callback(...args), 0),
    clearTimeout: (handle: NodeJS.Timeout) => this.clear(handle),
    clearInterval: (handle: NodeJS.Timeout) => this.clear(handle),
    clearImmediate: (handle: NodeJS.Timeout) => this.clear(handle),
  };

  readonly sleep = <Result>(ms?: number, value?: Result): Promise<Result | undefined> =>
    new this.realm.own.Promise((resolve) => this.start(() => resolve(value), ms));

  isDueBy(time: number): boolean {
    return [...this.waiting.values()].some(({ dueAt }) => dueAt !== undefined && dueAt <= time);
  }

  /** What such a timer would check may never be checked, so the user has to know. */
  warnOfWaiting(): void {
    for (const timer of this.waiting.values()) {
      if (timer.dueAt === undefined) continue;
      timer.dueAt = undefined;
      this.realm.host.warn({
        severity: 'warning',
        message: 'This timer was still waiting when the script ended. The run does not wait for it.',
        span: this.realm.caller(timer.trace),
        hint: "Await 'tp.sleep(ms)' instead, or call 'clearTimeout' once it is not needed.",
      });
    }
  }

  clearAll(): void {
    for (const handle of this.waiting.keys()) this.clear(handle);
  }

  private start(work: () => unknown, ms = 0, repeats = false): NodeJS.Timeout {
    const trace = new Error();
    const delay = Math.min(Number(ms) || 0, 2 ** 31 - 1);
    const fire = (): void => {
      if (!repeats) this.waiting.delete(handle);
      this.realm.step(work, (thrown) => {
        this.clear(handle);
        this.realm.reportStray(thrown, this.realm.caller(trace));
      });
    };
    const handle: NodeJS.Timeout = (repeats ? setInterval : setTimeout)(fire, delay).unref();
    this.waiting.set(handle, { trace, dueAt: repeats ? undefined : performance.now() + delay });
    return handle;
  }

  private clear(handle: NodeJS.Timeout): void {
    this.waiting.delete(handle);
    clearTimeout(handle);
  }
}
