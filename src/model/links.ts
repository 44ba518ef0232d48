// How requests need one another. `@depends`, `@ref`, `@forceRef` and `run` all come down to a `Need`.
import type { Span } from './span.js';
import type { Case, Request, Suite } from './suite.js';

/** A request, or with none a whole case, in its own file. */
export interface Target {
  suite: Suite;
  testCase: Case;
  request?: Request;
}

export interface Need {
  /** As written, with the place that asks. */
  name: string;
  span: Span;
  /** `once`: it runs in its own file, and hands on what it got. `anew`: it runs again, in the file that asks. */
  runs: 'once' | 'anew';
  /** In the order in which they run. The last ones are those that were named, and the others what they need. */
  targets: Target[];
}

/** `File` is a suite with what it runs with. */
export interface Links<File> {
  needs: ReadonlyMap<Request, readonly Need[]>;
  /** Every file that has a target, by its path. Its suite is whole, whatever was selected. */
  files: ReadonlyMap<string, File>;
  /** For a file of the plan, the earlier ones whose requests it needs once. */
  providers: ReadonlyMap<File, readonly File[]>;
  /** For each provider, just the part that others need. */
  neededParts: ReadonlyMap<File, File>;
  /** The files that run only inside others. */
  called: File[];
}
