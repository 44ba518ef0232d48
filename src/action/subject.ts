import type { RunResult } from '../model/result.js';
import { shortCommit } from '../report/placement/job.js';
import { Sources } from '../report/placement/sources.js';
import type { Workspace } from '../report/placement/workspace.js';
import { checkNameOf } from './headline.js';
import type { Inputs } from './inputs.js';
import type { WorkflowRun } from './workflow-run.js';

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

/** A green comment must not seem to be about changes that never ran. */
export function untestedNoteOf(
  { head, sha, shaIsMerge, pullRequest }: WorkflowRun,
  tested: string,
): string | undefined {
  if (pullRequest === undefined || tested === head) return undefined;
  const ran = `The tests ran on commit ${shortCommit(tested)}`;
  if (head) return `${ran}, which is not this pull request's head, ${shortCommit(head)}.`;
  // The event of a comment does not name the head.
  return tested === sha && !shaIsMerge ? `${ran} of the default branch, not on this pull request.` : undefined;
}
