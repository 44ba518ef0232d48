import { setMaxListeners } from 'node:events';
import { performance } from 'node:perf_hooks';
import type { LoadSettings, Pace } from '../model/load.js';
import type { RunResult } from '../model/result.js';
import { requestsOf } from '../model/suite.js';
import { longestTimerMs } from '../text/quantities.js';
import { Ledger } from './measure/ledger.js';
import { type Crowd, Pacer } from './pacer.js';
import { commonWeightOf } from './phases.js';
import type { Stage } from './stage.js';
import type { Ground } from './user/ground.js';
import { User } from './user/user.js';

const tickMs = 50;
/** How long after the duration a request that was due within it may still be sent. */
const lastCallMs = 100;
/** How long the last answers are waited for: twice the slowest so far, within these bounds. */
const graceMs = { least: 2000, most: 30_000 };

export interface Outcome {
  startMs: number;
  elapsedMs: number;
  pace: Pace | undefined;
  peakUsers: number;
  busy: number;
  /** Whether any user got through all the files. */
  hasWholePass: boolean;
  /** Whether the users ran out of requests to send before the time was up. */
  ranDry: boolean;
  exit: RunResult['exit'];
}

/** Starts the users, keeps the time, and ends the load. */
export class Driver implements Ground, Crowd {
  readonly ledger: Ledger;
  readonly users: User[] = [];
  readonly commonWeight: number;
  readonly pacer: Pacer | undefined;
  isOver = false;
  starting = 0;
  /** The users that have not left, and those of them that wait for an answer. */
  size = 0;
  sending = 0;
  private readonly cutOff = new AbortController();
  readonly signal = this.cutOff.signal;
  private readonly timers: NodeJS.Timeout[] = [];
  private readonly thinkers = new Set<() => void>();
  /** Unset until the first request is ready, so that its preparation is not counted. */
  private startedAt: number | undefined;
  private overAtMs = 0;
  private peakUsers = 0;
  private ranDry = false;
  private onAllLeft: (error?: unknown) => void = () => {};

  constructor(
    readonly stage: Stage,
    readonly settings: LoadSettings,
  ) {
    setMaxListeners(0, this.signal);
    this.ledger = new Ledger(settings, stage.run.session.secrets);
    this.commonWeight = commonWeightOf(stage.plan.suites.flatMap(({ suite }) => requestsOf(suite)));
    if (settings.rate !== undefined) this.pacer = new Pacer(settings, this);
  }

  get thinking(): number {
    return this.thinkers.size;
  }

  async drive(onTick: () => void): Promise<Outcome> {
    const { run } = this.stage;
    const { signal, started } = run.session;
    const interrupt = (): void => {
      this.close();
      this.cutOff.abort();
    };
    signal.addEventListener('abort', interrupt);
    const atStart = performance.eventLoopUtilization();
    let atTick = atStart;
    const ticker = setInterval(() => {
      const { idle, active, utilization } = performance.eventLoopUtilization(atTick);
      atTick = performance.eventLoopUtilization();
      if (!this.isOver) this.pacer?.observe(idle + active, utilization);
      if (run.exit) this.close();
      onTick();
    }, tickMs);
    // A first request that waits for something which never comes must not keep the clock from running.
    this.after(Math.min(this.settings.durationMs, graceMs.least), () => this.begin());
    try {
      await new Promise<void>((resolve, reject) => {
        this.onAllLeft = (error) => (error ? reject(error) : resolve());
        this.addUser();
      });
    } finally {
      interrupt();
      clearInterval(ticker);
      for (const timer of this.timers) clearTimeout(timer);
      signal.removeEventListener('abort', interrupt);
    }
    const elapsedMs = Math.max(Math.min(this.overAtMs, this.settings.durationMs), this.ledger.lastEndMs);
    const { totals } = this.ledger;
    return {
      startMs: (this.startedAt ?? performance.now()) - started,
      elapsedMs,
      pace: totals.count > 0 ? this.pacer?.end(this.overAtMs, Math.max(elapsedMs, this.overAtMs), totals) : undefined,
      peakUsers: this.peakUsers,
      busy: performance.eventLoopUtilization(atStart).utilization,
      hasWholePass: this.users.some(({ passes }) => passes > 0),
      ranDry: this.ranDry,
      exit: run.exit ?? this.users.find((user) => user.run.exit)?.run.exit,
    };
  }

  now(): number {
    return this.startedAt === undefined ? 0 : performance.now() - this.startedAt;
  }

  addUser(): boolean {
    const { vus, maxVus } = this.settings;
    if (this.isOver || this.size >= (vus ?? maxVus ?? 1) || this.ranDry) return false;
    const user = new User(this, this.users.length === 0);
    this.users.push(user);
    this.size++;
    this.starting++;
    if (!this.pacer) this.noteUsers(this.size);
    user.work().then(() => this.onLeft(user), this.onAllLeft);
    return true;
  }

  turnOf(isFirst: boolean): Promise<number | undefined> | number | undefined {
    if (isFirst) this.starting--;
    this.begin();
    if (this.pacer) return this.pacer.take();
    const nowMs = this.now();
    if (nowMs >= this.settings.durationMs) this.close();
    return this.isOver ? undefined : nowMs;
  }

  think(ms: number): Promise<void> {
    return new Promise((resolve) => {
      const finish = (): void => {
        clearTimeout(timer);
        this.thinkers.delete(finish);
        resolve();
      };
      const timer = setTimeout(finish, this.isOver ? 0 : ms);
      this.thinkers.add(finish);
    });
  }

  noteWork(change: 1 | -1): void {
    this.sending += change;
    if (this.pacer) this.noteUsers(this.sending + this.thinking);
  }

  onFailure(): void {
    if (this.stage.plan.options.bail) this.close();
  }

  private noteUsers(count: number): void {
    if (count > this.peakUsers) this.peakUsers = count;
    this.ledger.series.setUsers(this.now(), count);
  }

  private begin(): void {
    if (this.startedAt !== undefined) return;
    this.startedAt = performance.now();
    const { durationMs, rampUpMs, vus = 0 } = this.settings;
    this.after(durationMs, () => (this.pacer?.hasMore ? this.after(lastCallMs, () => this.close()) : this.close()));
    for (let index = 1; index < vus; index++) this.after((rampUpMs * index) / vus, () => this.addUser());
  }

  private onLeft(user: User): void {
    this.size--;
    if (!user.hasHadTurn) this.starting--;
    if (user.run.exit) this.close();
    if (!this.isOver) this.ranDry = true;
    if (this.size === 0) this.onAllLeft();
  }

  private close(): void {
    if (this.isOver) return;
    this.isOver = true;
    this.overAtMs = this.now();
    this.pacer?.close();
    for (const finish of this.thinkers) finish();
    const waitMs = Math.min(Math.max(2 * this.ledger.slowestAnswerMs, graceMs.least), graceMs.most);
    this.after(waitMs, () => this.cutOff.abort());
  }

  private after(ms: number, action: () => void): void {
    // A timer may fire up to a millisecond early.
    this.timers.push(setTimeout(action, Math.min(Math.ceil(ms) + 1, longestTimerMs)));
  }
}
