// Notices changes by asking the disk, which also works on mounts that send no events, and for a file that is
// missing or is replaced by another.
import { setTimeout as sleep } from 'node:timers/promises';
import { isSource } from './disk-recorder.js';
import { type Memory, stampsIn } from './memory.js';
import { acceptWrites, type Change, changesBetween, type Stamps, stampsOf } from './stamps.js';

const shortestPauseMs = 100;
/** The pause grows with the project, so that looking takes a twentieth of the time at most. */
const pausePerLookMs = 20;
const settleMs = 40;
/** An editor may move a file away before it writes the new one. */
const returnMs = 150;
const mostSettlings = 10;
/** So many runs in a row may be started by a file that changed during the one before. */
const mostEchoes = 2;

export class Changes {
  pauseMs = shortestPauseMs;
  private seen: Stamps = new Map();
  private hasLooked = false;
  /** For each path, after how many runs in a row it has changed. */
  private echoes = new Map<string, number>();
  private readonly editedAtRest = new Set<string>();

  /** Nothing, or what has changed since the last time once the disk is still. */
  async take(): Promise<Change[]> {
    const followsRun = !this.hasLooked;
    this.hasLooked = true;
    let now = this.look();
    let latest = changesBetween(this.seen, now);
    for (let count = 0; latest.length > 0 && count < mostSettlings; count++) {
      await sleep(latest.some(({ kind }) => kind === 'removed') ? returnMs : settleMs);
      const before = now;
      now = this.look();
      latest = changesBetween(before, now);
    }
    const changes = changesBetween(this.seen, now);
    this.seen = now;
    if (!followsRun) for (const { path } of changes) this.editedAtRest.add(path);
    if (changes.length > 0) this.echoes = new Map(changes.map(({ path }) => [path, (this.echoes.get(path) ?? 0) + 1]));
    return changes;
  }

  /** Whether every run seems to change it through another program, as the server does its log. */
  isEcho({ path, isListed }: Change): boolean {
    return !isListed && !isSource(path) && !this.editedAtRest.has(path) && (this.echoes.get(path) ?? 0) > mostEchoes;
  }

  /** Follows what the run depended on. What was followed before keeps its stamp, so an edit made meanwhile shows. */
  follow(memory: Memory, written: Stamps): void {
    const earlier = this.seen;
    acceptWrites(earlier, written);
    this.seen = new Map();
    for (const stamps of stampsIn(memory))
      for (const [key, stamp] of stamps) this.seen.set(key, earlier.get(key) ?? stamp);
    this.hasLooked = false;
  }

  private look(): Stamps {
    const started = performance.now();
    const stamps = stampsOf(this.seen.keys());
    this.pauseMs = Math.max(shortestPauseMs, (performance.now() - started) * pausePerLookMs);
    return stamps;
  }
}
