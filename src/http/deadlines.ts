export interface Timed {
  /** On the clock of `performance.now()`. */
  readonly deadline: number;
  expire(): void;
}

/** What is under way, with one timer for all of it. A timer for each request costs more than reading its response. */
export class Deadlines<Item extends Timed> {
  /** Unlike a set, an array that is filled and emptied again leaves no garbage. */
  private readonly items: Item[] = [];
  private timer: NodeJS.Timeout | undefined;
  private ringsAt = Number.POSITIVE_INFINITY;

  get all(): Item[] {
    return [...this.items];
  }

  add(item: Item): void {
    this.items.push(item);
    this.ringBy(item.deadline);
  }

  remove(item: Item): void {
    const index = this.items.indexOf(item);
    const last = index === -1 ? undefined : this.items.pop();
    if (last && last !== item) this.items[index] = last;
  }

  close(): void {
    clearTimeout(this.timer);
    this.ringsAt = Number.POSITIVE_INFINITY;
  }

  /** Whatever an item waits for keeps the process alive, so the timer need not. */
  private ringBy(deadline: number): void {
    if (deadline >= this.ringsAt) return;
    clearTimeout(this.timer);
    this.ringsAt = deadline;
    this.timer = setTimeout(() => this.ring(), Math.ceil(Math.max(deadline - performance.now(), 0))).unref();
  }

  private ring(): void {
    this.close();
    const now = performance.now();
    for (const item of this.all) {
      if (item.deadline <= now) item.expire();
      else this.ringBy(item.deadline);
    }
  }
}
