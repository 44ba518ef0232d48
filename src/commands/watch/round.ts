import type { RunWarning } from '../../model/result.js';

/** What a run asks of the API behind `--start` and `--wait-on`. */
export interface Server {
  start(warn: (warning: RunWarning) => void): Promise<void>;
  confirmAlive(testsBroke: boolean): void | Promise<void>;
  stop(): Promise<void>;
}

/** How one run of `--watch` differs from a run by itself. */
export interface Round {
  /** The absolute paths of the files to run, with all that they need. Absent when that is the whole plan. */
  files?: ReadonlySet<string> | undefined;
  /** It outlives the run. */
  server: Server;
}
