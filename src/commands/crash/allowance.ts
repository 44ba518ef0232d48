const firstTurns = 6;
const leastPauseMs = 250;
/** So the work takes at most a two-hundredth of a long run. */
const pausePerSpentMs = 200;

/** Rations work that is too dear to do before every script. The first few get it, and others as time passes. */
export class Allowance {
  private turnsLeft = firstTurns;
  private nextTurnAt = 0;

  take(): boolean {
    if (this.turnsLeft-- <= 0 && performance.now() < this.nextTurnAt) return false;
    this.charge(0);
    return true;
  }

  charge(spentMs: number): void {
    this.nextTurnAt = performance.now() + Math.max(leastPauseMs, spentMs * pausePerSpentMs);
  }
}
