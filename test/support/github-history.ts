// A stand-in for the workflow runs and artifacts that a repository keeps, with a storage server of its own.
import { createHash } from 'node:crypto';
import { type Answer, type Received, startApi } from './api.js';
import { type GitHub, githubToken, repository, startGitHub, type Troubles } from './github-service.js';

export const repositoryId = 70;
export const commit = (number: number) => String(number).padStart(2, '0').repeat(20);

export interface StoredArtifact {
  name: string;
  zip: Uint8Array;
  /** Replace those that GitHub would list. */
  fields?: object;
  /** Answers in place of the storage. */
  storage?: Answer;
}

export async function startHistory() {
  const runs: any[] = [];
  const stored: (StoredArtifact & { id: number; run: number; order: number })[] = [];
  const storage = await startApi(
    new Proxy(
      {},
      {
        get: (_, path: string) => {
          const artifact = stored.find(({ id }) => path === `/blobs/${id}`)!;
          return artifact.storage ?? { headers: { 'Content-Type': 'application/zip' }, body: artifact.zip };
        },
      },
    ),
  );

  /** A finished push to main unless `fields` say otherwise. Its id and commit follow from its number. */
  function addRun(number: number, fields: object = {}, artifacts: StoredArtifact[] = []) {
    const own = { id: repositoryId };
    const usual = { event: 'push', status: 'completed', conclusion: 'failure', head_branch: 'main', workflow_id: 5 };
    const identity = { id: 1000 + number, run_number: number, head_sha: commit(number) };
    runs.unshift({ ...identity, ...usual, repository: own, head_repository: own, ...fields });
    addArtifacts(number, artifacts);
  }

  function addArtifacts(number: number, artifacts: StoredArtifact[]) {
    // On GitHub, a later artifact may have a lower id.
    for (const each of artifacts) {
      stored.push({ ...each, id: 9000 - stored.length, run: 1000 + number, order: stored.length });
    }
  }

  function listed({ id, name, zip, order, fields }: (typeof stored)[number]) {
    const digest = `sha256:${createHash('sha256').update(zip).digest('hex')}`;
    const created_at = new Date(Date.UTC(2026, 0, 1, 0, order)).toISOString();
    return { id, name, size_in_bytes: zip.length, expired: false, created_at, digest, ...fields };
  }

  function answer({ url: written, headers }: Received): Answer | undefined {
    const { pathname, searchParams } = new URL(written, storage.url);
    const [kind, id, part] = pathname.split(`/repos/${repository}/actions/`)[1]?.split('/') ?? [];
    if (!kind) return undefined;
    if (headers.authorization !== `token ${githubToken}`) return { status: 401, body: { message: 'Bad credentials' } };
    const size = Math.min(Number(searchParams.get('per_page') ?? 30), 100);
    const page = (key: string, all: unknown[]) => {
      const start = (Number(searchParams.get('page') ?? 1) - 1) * size;
      return { body: { total_count: all.length, [key]: all.slice(start, start + size) } };
    };
    if (kind === 'artifacts' && part === 'zip') {
      return { status: 302, headers: { Location: `${storage.url}/blobs/${id}?sig=signed-address` }, body: '' };
    }
    if (kind === 'workflows') {
      // The filter goes by the name alone, so it lets a fork's branch and a tag through.
      const branch = searchParams.get('branch');
      return page(
        'workflow_runs',
        runs.filter((run) => run.workflow_id === Number(id) && (!branch || run.head_branch === branch)),
      );
    }
    const run = runs.find((each) => each.id === Number(id));
    if (!run) return { status: 404, body: { message: 'Not Found' } };
    return part ? page('artifacts', stored.filter((each) => each.run === run.id).map(listed)) : { body: run };
  }

  /** GitHub as one attempt of a run sees it. */
  const startAttempt = (troubles: Troubles = {}) =>
    startGitHub({ ...troubles, rest: (request, count) => troubles.rest?.(request, count) ?? answer(request) });

  return { addRun, addArtifacts, startAttempt, storage };
}

/** The zips as the client sent them, each of which fits in one block. */
export function uploadsTo({ received }: GitHub): StoredArtifact[] {
  return received
    .filter(({ url }) => /[?&]comp=block(&|$)/.test(url))
    .map(({ url, bytes }) => ({ name: decodeURIComponent(url.split(/[/?]/)[3]), zip: bytes }));
}
