import { type EventPayload, type Job, jobOf, payloadOf } from '../report/placement/job.js';

/** Where the step runs. */
export interface WorkflowRun extends Job {
  owner: string;
  repo: string;
  pullRequest: number | undefined;
  /** The token is read-only, whatever the workflow asks for. */
  fromFork: boolean;
  /** The page of this run. */
  url: string | undefined;
  /** The same on later runs of this step, and different for other steps. */
  stepKey: string;
}

export function workflowRunOf(environment: NodeJS.ProcessEnv): WorkflowRun {
  const { GITHUB_RUN_ID, GITHUB_WORKFLOW, GITHUB_JOB, GITHUB_ACTION } = environment;
  const payload = payloadOf(environment);
  const job = jobOf(environment, payload);
  const [owner = '', repo = ''] = job.repository.split('/');
  // A fork that has been deleted has no name.
  const isForeign = job.headRepository
    ? job.headRepository !== job.repository
    : payload.pull_request?.head?.repo === null;
  return {
    ...job,
    owner,
    repo,
    pullRequest: pullRequestOf(payload, job.repository),
    fromFork: job.shaIsMerge && isForeign,
    url: repo && GITHUB_RUN_ID ? `${job.serverUrl}/${job.repository}/actions/runs/${GITHUB_RUN_ID}` : undefined,
    stepKey: [GITHUB_WORKFLOW, GITHUB_JOB, GITHUB_ACTION].join('/'),
  };
}

function pullRequestOf(payload: EventPayload, name: string): number | undefined {
  const { pull_request: pull, workflow_run: trigger, issue, repository } = payload;
  if (!trigger) return pull?.number ?? (issue?.pull_request && issue.number);
  // The list has every pull request from the branch, also those that go to other repositories.
  const own = (trigger.pull_requests ?? []).filter((each) => {
    const { id, url = '' } = each?.base?.repo ?? {};
    if (id !== undefined && repository?.id !== undefined) return id === repository.id;
    return url.toLowerCase().endsWith(`/repos/${name.toLowerCase()}`);
  });
  return (own.find((each) => each?.head?.sha === trigger.head_sha) ?? own[0])?.number;
}
