import type { LoadSettings, Pace } from '../model/load.js';
import type { Tally } from './measure/tally.js';
import { dueBy, dueTimeOf } from './timetable.js';

/** A request that waits longer than this to be sent is late. */
const lateMs = 50;
/** The rate counts as kept with this share of late requests, which one garbage collection can cause. */
const toleratedShare = 0.01;
const mostBatches = 10_000;
const mostlyBusy = 0.85;

export interface Crowd {
  now(): number;
  /** How many users have been started and have not yet come to their first request. */
  readonly starting: number;
  readonly thinking: number;
  readonly size: number;
  /** Says whether there was room for one more. */
  addUser(): boolean;
}

/** Hands the moments at which requests are due to the users that are ready. None is dropped while all are busy. */
export class Pacer {
  private readonly total: number;
  private readonly waiting: ((dueMs: number | undefined) => void)[] = [];
  private readonly behindMs = { tprun: 0, server: 0, 'think-time': 0 };
  private next = 0;
  private late = 0;
  private maxLagMs = 0;
  private wasLate = false;
  private isClosed = false;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly settings: LoadSettings,
    private readonly crowd: Crowd,
  ) {
    this.total = Math.max(1, Math.ceil(dueBy(settings, settings.durationMs) - 1e-9));
  }

  get hasMore(): boolean {
    return this.next < this.total;
  }

  get isBehind(): boolean {
    return this.hasMore && this.crowd.now() - dueTimeOf(this.settings, this.next) > lateMs;
  }

  /** Resolves to when the caller's request was due, or to undefined if the load has ended. */
  take(): Promise<number | undefined> {
    return new Promise((resolve) => {
      if (this.isClosed) return resolve(undefined);
      this.waiting.push(resolve);
      this.handOut();
    });
  }

  /** Is told how busy tprun was in each short stretch of time, to learn who is to blame for a backlog. */
  observe(lengthMs: number, busy: number): void {
    if (!this.wasLate && !this.isBehind) return;
    this.wasLate = false;
    const { size, thinking } = this.crowd;
    const isOurs = busy > mostlyBusy || size < (this.settings.maxVus ?? 0);
    this.behindMs[isOurs ? 'tprun' : thinking > size / 2 ? 'think-time' : 'server'] += lengthMs;
  }

  close(): void {
    this.isClosed = true;
    clearTimeout(this.timer);
    for (const resolve of this.waiting.splice(0)) resolve(undefined);
  }

  /** Adds to `totals` what was due by `closedMs` and never sent, with the time that it had waited by `endMs`. */
  end(closedMs: number, endMs: number, totals: Tally): Pace {
    const { settings, next, late, behindMs } = this;
    const due = Math.max(next, this.countDueBy(closedMs));
    const unsent = due - next;
    const batch = Math.ceil(unsent / mostBatches);
    for (let index = next; index < due; index += batch) {
      const waitedMs = Math.max(0, endMs - dueTimeOf(settings, index));
      totals.addLatency(waitedMs, Math.min(batch, due - index));
      this.maxLagMs = Math.max(this.maxLagMs, waitedMs);
    }
    const overdue = Math.max(0, this.countDueBy(closedMs - lateMs) - next);
    const kept = late + overdue <= due * toleratedShare;
    const causes = ['tprun', 'server', 'think-time'] as const;
    const limitedBy = kept ? undefined : causes.reduce((a, b) => (behindMs[b] > behindMs[a] ? b : a));
    return { due, unsent, late, maxLagMs: Math.round(this.maxLagMs), kept, limitedBy };
  }

  private countDueBy(ms: number): number {
    return ms < 0 ? 0 : Math.min(this.total, Math.floor(dueBy(this.settings, ms)) + 1);
  }

  private handOut(): void {
    const { crowd, waiting, settings } = this;
    const nowMs = crowd.now();
    const due = this.countDueBy(nowMs);
    while (this.next < due && waiting.length > 0) {
      const dueMs = dueTimeOf(settings, this.next++);
      const lagMs = nowMs - dueMs;
      if (lagMs > this.maxLagMs) this.maxLagMs = lagMs;
      if (lagMs > lateMs) {
        this.late++;
        this.wasLate = true;
      }
      waiting.shift()?.(dueMs);
    }
    while (crowd.starting < due - this.next && crowd.addUser());
    if (this.timer || due === this.total || this.isClosed) return;
    this.timer = setTimeout(
      () => {
        this.timer = undefined;
        this.handOut();
      },
      Math.max(1, dueTimeOf(settings, due) - nowMs),
    );
  }
}
