// Who keeps the journal of this process, and reports for it if it dies.
import type { Plan, PlannedSuite } from '../../model/plan.js';
import { scriptsOf } from '../../model/references.js';

/** Set for a process whose parent waits for it. It holds the descriptor of the journal. */
export const journalVariable = 'TPRUN_JOURNAL_DESCRIPTOR';

export interface Keeper {
  /** It is there already, so even a run with no script keeps a journal. */
  isWaiting: boolean;
  /** Gives the journal's descriptor, unless this system cannot have one. */
  open(): Promise<number | undefined>;
  /** Prints what the console has gathered, which would die with the process. */
  flush?: (() => void) | undefined;
}

export let keeper: Keeper | undefined;

export function appointKeeper(appointed: Keeper): void {
  keeper = appointed;
}

export function needsGuard({ suites, options }: Plan): boolean {
  return keeper !== undefined && (keeper.isWaiting || (!options.dryRun && suites.some(hasScripts)));
}

/** In httpyac's files any `{{ }}` may be JavaScript. */
function hasScripts({ suite, collection }: PlannedSuite): boolean {
  return collection.initScripts.length > 0 || suite.dialect === 'httpyac' || scriptsOf(suite).length > 0;
}

/** Says whether the parent keeps a journal. What this process starts is not told of it. */
export function appointParent(flush?: () => void): boolean {
  const descriptor = Number(process.env[journalVariable]);
  delete process.env[journalVariable];
  if (descriptor) appointKeeper({ isWaiting: true, open: async () => descriptor, flush });
  return Boolean(descriptor);
}
