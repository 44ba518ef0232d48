import type { Options } from '../../model/options.js';
import type { RunResult } from '../../model/result.js';
import { annotationsOf, commandsFor } from '../annotations.js';
import { jobOf } from './job.js';
import { movedTo } from './move.js';
import { Sources } from './sources.js';
import { Workspace } from './workspace.js';

/** What the CLI does in a workflow, where it asks git and never GitHub. */
export class WorkflowCommands {
  private readonly workspace: Workspace;
  private ranHere = false;

  constructor({ root, workingDirectory }: Options, environment: NodeJS.ProcessEnv) {
    this.workspace = new Workspace(jobOf(environment), root, workingDirectory);
  }

  readonly addCheckouts = async (result: RunResult): Promise<void> => {
    result.checkouts = this.workspace.checkoutsOf(result);
    this.ranHere = true;
  };

  async annotating(result: RunResult): Promise<string[]> {
    const { workspace, ranHere } = this;
    const sources = new Sources(workspace.job, result.checkouts ?? workspace.checkoutsOf(result));
    const annotations = annotationsOf(result, sources);
    return commandsFor(await movedTo(workspace.job.shownOn, annotations, sources, { workspace, ranHere }));
  }
}
