// What a watcher and the process of one run tell each other. Options travel this way because every user of the
// machine can read a command line.
import type { ServerNews } from '../../commands/watch/kept-server.js';
import type { Memory } from '../../commands/watch/memory.js';
import type { Change, Stamps } from '../../commands/watch/stamps.js';
import type { Wish } from '../../commands/watch/watched-run.js';
import type { Options } from '../../model/options.js';

/** Set in the environment of a run's process. */
export const runMarker = 'TPRUN_WATCHED_RUN';

export interface Order {
  wish: Wish;
  changes?: Change[];
  isFirst?: boolean;
  updatesSnapshots?: boolean;
  restartsServer?: boolean;
}

export interface Job {
  order: Order;
  options: Options;
  memory: Memory;
}

export type ToRun = { type: 'job'; job: Job } | { type: 'interrupt' } | { type: 'server'; news: ServerNews };

export type FromRun =
  | { type: 'ready' }
  /** `isShown` is false when the screen was left as it was. */
  | { type: 'memory'; memory: Memory; written: Stamps; isShown: boolean; hasRun: boolean }
  | { type: 'startServer'; options: Options }
  | { type: 'checkServer' };
