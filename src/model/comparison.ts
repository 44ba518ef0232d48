import type { LoadFigures } from './load.js';
import type { Span } from './span.js';

// Part of the results, so a field here is a promise to users.

/** How a test stands against the baseline. One that passed or was skipped in both has none. */
export type Change = 'newFailure' | 'alreadyFailing' | 'fixed' | 'added' | 'newlySkipped';

/** What a run has to say against its baseline, besides the `change` of each test. */
export interface Comparison {
  baseline: BaselineName & { startedAt: string };
  /** The baseline's tests that are gone. */
  removed: RemovedTest[];
  /** How many more of them this run did not ask for. */
  notRun: number;
  /** Present when both runs have coverage. `lost` are operations such as `DELETE /pets/{id}`. */
  coverage?: { before: number; after: number; lost: string[] } | undefined;
  /** The baseline's totals, where both runs are load tests. */
  load?: LoadFigures | undefined;
}

export interface BaselineName {
  /** A path, or words such as `main at 1a2b3c4`. */
  name: string;
  /** The page of its run. */
  url?: string | undefined;
}

export interface RemovedTest {
  /** Its test file. `span` is its place in the baseline, which may be in a script. */
  file: string;
  name: string;
  group?: string | undefined;
  wasFailing: boolean;
  span: Span;
}
