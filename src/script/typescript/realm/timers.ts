import type { RealmSurface } from './surface.js';
import type { Callback } from './values.js';

export interface Timer {
  trace: Error;
  callback: Callback;
  dueAt: number;
  repeats: boolean;
  hasFired: boolean;
}

/** A script's timers. They call it under its time limit, and never keep the process alive. */
export class Timers {
  private readonly handles = new Set<NodeJS.Timeout>();
  private readonly wanted = new Map<NodeJS.Timeout, Timer>();

  constructor(private readonly realm: RealmSurface) {}

  /** As a script sees them. */
  readonly functions = {
    setTimeout: (callback: Callback, ms?: number, ...args: unknown[]) => this.start(callback, args, ms),
    setInterval: (callback: Callback, ms?: number, ...args: unknown[]) => this.start(callback, args, ms, true),
    setImmediate: (callback: Callback, ...args: unknown[]) => this.start(callback, args, 0),
    clearTimeout: (handle: NodeJS.Timeout) => this.clear(handle),
    clearInterval: (handle: NodeJS.Timeout) => this.clear(handle),
    clearImmediate: (handle: NodeJS.Timeout) => this.clear(handle),
  };

  readonly sleep = <Result>(ms?: number, value?: Result): Promise<Result | undefined> =>
    new this.realm.own.Promise((resolve) => this.start(() => resolve(value), [], ms));

  /** Those that have yet to fire, unless the script has called `unref` on them. */
  get waiting(): Timer[] {
    return [...this.wanted.values()];
  }

  get mayFire(): boolean {
    return this.handles.size > 0;
  }

  /** They may still fire, but nothing waits for them any longer. */
  forgetAll(): void {
    this.wanted.clear();
  }

  clearAll(): void {
    for (const handle of this.handles) this.clear(handle);
  }

  private start(callback: Callback, args: unknown[], ms = 0, repeats = false): NodeJS.Timeout {
    const delay = Math.min(Number(ms) || 0, 2 ** 31 - 1);
    const timer: Timer = { trace: new Error(), callback, dueAt: performance.now() + delay, repeats, hasFired: false };
    const fire = (): void => {
      timer.hasFired = true;
      if (!repeats) this.forget(handle);
      this.realm.step(
        () => callback(...args),
        (thrown) => {
          this.clear(handle);
          this.realm.reportStray(thrown, this.realm.caller(timer.trace));
        },
      );
      this.realm.watchMemory(timer.trace);
    };
    const handle: NodeJS.Timeout = (repeats ? setInterval : setTimeout)(fire, delay).unref();
    const unref = (): NodeJS.Timeout => {
      this.wanted.delete(handle);
      return handle;
    };
    this.handles.add(handle);
    this.wanted.set(handle, timer);
    return Object.assign(handle, { unref });
  }

  private forget(handle: NodeJS.Timeout): void {
    this.handles.delete(handle);
    this.wanted.delete(handle);
  }

  private clear(handle: NodeJS.Timeout): void {
    this.forget(handle);
    clearTimeout(handle);
  }
}
