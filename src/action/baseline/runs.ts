// The runs of this workflow that tested the base branch, and their artifacts.
import { type GitHubApi, notGitHub } from '../github-api.js';
import type { Base } from './base.js';

export const permission = 'actions: read';

export interface Run {
  id: number | bigint;
  run_number: number;
  workflow_id: number;
  event: string;
  status: string | null;
  conclusion: string | null;
  head_branch: string | null;
  head_sha: string;
  repository: { id: number | bigint };
  /** Null once a fork is deleted. */
  head_repository: { id: number | bigint } | null;
}

export interface Artifact {
  id: number;
  name: string;
  size_in_bytes: number;
  expired: boolean;
  created_at: string | null;
  digest?: string | null;
}

/** Other events carry a branch's name while they test other code, such as a pull request's. */
const eventsOfBranch = ['push', 'schedule', 'workflow_dispatch'];
const pageSize = 100;
/** GitHub lists no more than 1,000 runs for one query. */
const mostPages = 10;

/** Newest first. */
export async function* runsOfBase(api: GitHubApi, ownId: string, base: Base): AsyncGenerator<Run> {
  const own: Run = await api.call(permission, (rest, common) =>
    rest.actions.getWorkflowRun({ ...common, run_id: Number(ownId), exclude_pull_requests: true }),
  );
  if (typeof own?.workflow_id !== 'number' || !own.repository) throw new Error(notGitHub);
  const query = { workflow_id: own.workflow_id, branch: base.branch, exclude_pull_requests: true };
  const pages = pagesOf<Run>(async (paging) => {
    const page = await api.call(permission, (rest, common) =>
      rest.actions.listWorkflowRuns({ ...common, ...query, ...paging }),
    );
    return page?.workflow_runs;
  });
  for await (const runs of pages) {
    yield* runs.filter((run) => testedBase(run, own, base)).sort((a, b) => b.run_number - a.run_number);
  }
}

function testedBase(run: Run, own: Run, { branch, commit, tested }: Base): boolean {
  const isOfBranch =
    run.workflow_id === own.workflow_id &&
    run.head_repository?.id === own.repository.id &&
    run.head_branch === branch &&
    eventsOfBranch.includes(run.event);
  // A later commit may hold this very change. A re-run keeps its number, and so its baseline.
  const isEarlier = run.run_number < own.run_number || run.head_sha === commit;
  const isOwn = run.id === own.id || tested.includes(run.head_sha);
  return isOfBranch && isEarlier && !isOwn && run.conclusion !== 'cancelled' && run.conclusion !== 'skipped';
}

/** Of all its attempts. */
export async function artifactsOf(api: GitHubApi, run: Run): Promise<Artifact[]> {
  const pages = pagesOf<Artifact>(async (paging) => {
    const page = await api.call(permission, (rest, common) =>
      rest.actions.listWorkflowRunArtifacts({ ...common, run_id: Number(run.id), ...paging }),
    );
    return page?.artifacts;
  });
  const all: Artifact[] = [];
  for await (const artifacts of pages) all.push(...artifacts);
  return all;
}

async function* pagesOf<T>(ask: (paging: { page: number; per_page: number }) => Promise<T[]>): AsyncGenerator<T[]> {
  for (let page = 1; page <= mostPages; page++) {
    const items = await ask({ page, per_page: pageSize });
    if (!Array.isArray(items)) throw new Error(notGitHub);
    yield items;
    if (items.length < pageSize) return;
  }
}
