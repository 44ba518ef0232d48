import { readFileSync } from 'node:fs';

/** What the runner says of the repository and the commits that a job is about. */
export interface Job {
  serverUrl: string;
  /** As `owner/name`. */
  repository: string;
  workspace: string | undefined;
  /** What actions/checkout takes unless it is told otherwise. */
  sha: string;
  /** That commit is a pull request's temporary merge. */
  shaIsMerge: boolean;
  /** The head of the pull request or of the run that set this one off, and the repository that it comes from. */
  head: string | undefined;
  headRepository: string | undefined;
  /** The commit of the job's own check, on which GitHub puts the annotations of workflow commands. */
  shownOn: string;
}

interface Named {
  id?: number;
  full_name?: string;
  url?: string;
}

export interface EventPayload {
  repository?: Named;
  pull_request?: { number?: number; head?: { sha?: string; repo?: Named | null } };
  workflow_run?: {
    head_sha?: string;
    head_repository?: Named | null;
    pull_requests?: ({ number?: number; head?: { sha?: string }; base?: { repo?: Named } } | null)[];
  };
  issue?: { number?: number; pull_request?: object };
}

export function jobOf(environment: NodeJS.ProcessEnv, payload = payloadOf(environment)): Job {
  const { pull_request: pull, workflow_run: trigger } = payload;
  const sha = environment.GITHUB_SHA ?? '';
  return {
    serverUrl: environment.GITHUB_SERVER_URL || 'https://github.com',
    repository: environment.GITHUB_REPOSITORY ?? '',
    workspace: environment.GITHUB_WORKSPACE || undefined,
    sha,
    shaIsMerge: !!pull && environment.GITHUB_EVENT_NAME !== 'pull_request_target',
    head: pull?.head?.sha ?? trigger?.head_sha,
    headRepository: (pull?.head?.repo ?? trigger?.head_repository)?.full_name,
    shownOn: pull?.head?.sha ?? sha,
  };
}

export function payloadOf({ GITHUB_EVENT_PATH = '' }: NodeJS.ProcessEnv): EventPayload {
  try {
    return JSON.parse(readFileSync(GITHUB_EVENT_PATH, 'utf8')) ?? {};
  } catch {
    // Without an event, the variables still name a commit.
    return {};
  }
}

export function shortCommit(commit: string): string {
  return commit.slice(0, 7);
}
