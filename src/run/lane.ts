import type { CaseRun } from './case-run.js';
import type { SharedState } from './shared-state.js';

/** A sequence of suites. In a parallel run it works on its own copy of what a collection's suites share. */
export class Lane {
  /** What scripts on this lane act on. */
  current: CaseRun | undefined;
  private readonly copies = new Map<SharedState, SharedState>();

  constructor(private readonly isIsolated: boolean) {}

  stateFrom(base: SharedState): SharedState {
    if (!this.isIsolated) return base;
    const copy = this.copies.get(base) ?? base.fork();
    this.copies.set(base, copy);
    return copy;
  }

  /** Keeps what this lane stored for the reporters and the variable cache. */
  finish(): void {
    for (const [base, copy] of this.copies) base.finishedForks.push(copy);
  }
}
