import type { Lane } from './lane.js';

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
