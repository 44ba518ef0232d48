import type { LoadSettings } from '../../model/load.js';
import type { Ledger } from '../measure/ledger.js';
import type { Stage } from '../stage.js';

/** What the load test is to each of its users. */
export interface Ground {
  readonly stage: Stage;
  readonly settings: LoadSettings;
  readonly ledger: Ledger;
  /** Cuts off what is still under way. */
  readonly signal: AbortSignal;
  /** Whether no more requests may start. */
  readonly isOver: boolean;
  readonly commonWeight: number;
  /** Milliseconds since the load began. */
  now(): number;
  /** Resolves to when the caller's next request was due, or to undefined if it is not to be sent. */
  turnOf(isFirst: boolean): Promise<number | undefined> | number | undefined;
  /** Ends early when the load is over. */
  think(ms: number): Promise<void>;
  /** A request has gone out, or has come back. */
  noteWork(change: 1 | -1): void;
  onFailure(): void;
}
