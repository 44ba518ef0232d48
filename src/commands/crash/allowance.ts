const fewScripts = 10;
const firstTurns = 8;
const leastPauseMs = 5000;
/** So the work takes about a hundredth of a long run at most. */
const pausePerSpentMs = 200;

/** Rations work that is too dear to do before every script, test body and callback. */
export class Allowance {
  private turnsLeft: number;
  private nextTurnAt = performance.now() + leastPauseMs;

  /** Among many scripts the first are no likelier to end the process than the rest, so only time earns a turn. */
  constructor(scripts: number) {
    this.turnsLeft = scripts <= fewScripts ? firstTurns : 0;
  }

  take(): boolean {
    if (this.turnsLeft-- <= 0 && performance.now() < this.nextTurnAt) return false;
    this.charge(0);
    return true;
  }

  charge(spentMs: number): void {
    this.nextTurnAt = performance.now() + Math.max(leastPauseMs, spentMs * pausePerSpentMs);
  }
}
