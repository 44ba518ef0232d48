import type { RunResult } from '../model/result.js';
import { Sources } from '../report/placement/sources.js';
import type { Workspace } from '../report/placement/workspace.js';
import { checkNameOf } from './headline.js';
import type { Inputs } from './inputs.js';

/** What a run is filed under on GitHub. */
export interface Subject {
  name: string;
  sources: Sources;
}

/** A run that did not start gets the name and the commit of a good one, which can then replace its check and comment. */
export async function subjectOf(result: RunResult, inputs: Inputs, workspace: Workspace): Promise<Subject> {
  const isUnstarted = result.suites.length === 0 && result.errors.length > 0;
  const intended =
    isUnstarted && !result.environment
      ? (await import('../commands/intended-run.js')).intendedRunOf(inputs.options, inputs.merges)
      : undefined;
  const checkouts = result.checkouts ?? intended?.checkouts ?? workspace.checkoutsOf(result);
  return {
    name: checkNameOf(inputs, result.environment ?? intended?.environment),
    sources: new Sources(workspace.job, checkouts),
  };
}
