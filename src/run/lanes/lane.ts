import { cached } from '../../model/maps.js';
import type { SharedState } from '../collection/shared-state.js';

/** A sequence of files. In a parallel run it works on its own copy of what a collection's files share. */
export class Lane {
  private readonly copies = new Map<SharedState, SharedState>();

  constructor(private readonly isIsolated: boolean) {}

  stateFrom(base: SharedState): SharedState {
    if (!this.isIsolated) return base;
    return cached(this.copies, base, () => base.fork());
  }

  /** After each file. Gives the lane's copy, if it has one, and keeps that for the reporters and the variable cache. */
  leave(base: SharedState, order: number): SharedState | undefined {
    const copy = this.copies.get(base);
    if (copy) base.forks.set(copy, order);
    return copy;
  }
}
