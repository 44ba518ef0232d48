import { cached } from '../../model/maps.js';
import type { CaseRun } from '../case/state.js';
import type { SharedState } from '../collection/shared-state.js';

/** A sequence of suites. In a parallel run it works on its own copy of what a collection's suites share. */
export class Lane {
  /** What scripts on this lane act on. */
  current: CaseRun | undefined;
  private readonly copies = new Map<SharedState, SharedState>();

  constructor(private readonly isIsolated: boolean) {}

  stateFrom(base: SharedState): SharedState {
    if (!this.isIsolated) return base;
    return cached(this.copies, base, () => base.fork());
  }

  /** After each suite. Gives the lane's copy, if it has one, and keeps that for the reporters and the variable cache. */
  leave(base: SharedState, order: number): SharedState | undefined {
    const copy = this.copies.get(base);
    if (copy) base.forks.set(copy, order);
    return copy;
  }
}

/**
 * The `tp` of an init script serves every lane through the callbacks that it registered. Lanes take turns at those
 * callbacks, so that this `tp` always means the lane that called. AsyncLocalStorage would do without the turns, but
 * Node aborts when a script's time limit strikes while that is in use.
 */
export class Turns {
  private queue: Promise<unknown> = Promise.resolve();

  constructor(public active: Lane) {}

  take<T>(lane: Lane, callback: () => Promise<T>): Promise<T> {
    const result = this.queue.then(() => {
      this.active = lane;
      return callback();
    });
    this.queue = result.catch(() => {});
    return result;
  }

  /** A synchronous callback needs no turn: it is over before any other can go on. */
  cutIn<T>(lane: Lane, callback: () => T): T {
    const interrupted = this.active;
    this.active = lane;
    try {
      return callback();
    } finally {
      this.active = interrupted;
    }
  }
}
