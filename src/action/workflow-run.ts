import { readFileSync } from 'node:fs';

/** Where the step runs. */
export interface WorkflowRun {
  serverUrl: string;
  owner: string;
  repo: string;
  /** The commit that people look at: on a pull request its head, not the temporary merge. */
  sha: string;
  pullRequest: number | undefined;
  fromFork: boolean;
  /** The page of this run. */
  url: string | undefined;
  /** The same on later runs of this step, and different for other steps. */
  stepKey: string;
}

interface EventPayload {
  pull_request?: { number?: number; head?: { sha?: string; repo?: { full_name?: string } | null } };
  workflow_run?: { head_sha?: string; pull_requests?: { number?: number }[] };
  issue?: { number?: number; pull_request?: object };
}

export function workflowRunOf(environment: NodeJS.ProcessEnv): WorkflowRun {
  const {
    GITHUB_REPOSITORY = '',
    GITHUB_RUN_ID,
    GITHUB_SHA = '',
    GITHUB_WORKFLOW,
    GITHUB_JOB,
    GITHUB_ACTION,
  } = environment;
  const serverUrl = environment.GITHUB_SERVER_URL || 'https://github.com';
  const [owner = '', repo = ''] = GITHUB_REPOSITORY.split('/');
  const { pull_request: pull, workflow_run: trigger, issue } = payloadAt(environment.GITHUB_EVENT_PATH);
  const headRepository = pull?.head?.repo?.full_name;
  return {
    serverUrl,
    owner,
    repo,
    sha: pull?.head?.sha ?? trigger?.head_sha ?? GITHUB_SHA,
    pullRequest: pull?.number ?? trigger?.pull_requests?.[0]?.number ?? (issue?.pull_request && issue.number),
    fromFork: headRepository !== undefined && headRepository !== GITHUB_REPOSITORY,
    url: repo && GITHUB_RUN_ID ? `${serverUrl}/${GITHUB_REPOSITORY}/actions/runs/${GITHUB_RUN_ID}` : undefined,
    stepKey: [GITHUB_WORKFLOW, GITHUB_JOB, GITHUB_ACTION].join('/'),
  };
}

/** `file` is relative to the repository. */
export function fileUrl({ serverUrl, owner, repo, sha }: WorkflowRun, file: string | undefined): string | undefined {
  if (!repo || !sha || !file) return undefined;
  return `${serverUrl}/${owner}/${repo}/blob/${sha}/${file.toWellFormed().split('/').map(encodeURIComponent).join('/')}`;
}

function payloadAt(path = ''): EventPayload {
  try {
    return JSON.parse(readFileSync(path, 'utf8')) ?? {};
  } catch {
    // Without an event, the variables still name a commit.
    return {};
  }
}
