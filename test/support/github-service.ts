// A stand-in for GitHub's REST API and artifact service, which refuses what their documentation says they refuse.
import { createHash } from 'node:crypto';
import { strFromU8, unzipSync } from 'fflate';
import { type Answer, type Received, type Route, startApi } from './api.js';
import type { HostedRepository } from './github-repository.js';

export const repository = 'shop/api';
export const githubToken = 'ghs_standInWorkflowToken0123456789';
const claims = Buffer.from('{"scp":"Actions.Results:run-7:job-9"}').toString('base64url');
export const runtimeToken = `eyJhbGciOiJub25lIn0.${claims}.c3RhbmQtaW4`;

export interface Troubles {
  /** Answers in place of the REST API where it returns something. `count` is the number of the call. */
  rest?: (request: Received, count: number) => Answer | 'hang' | undefined;
  artifacts?: (request: Received) => Answer | 'hang' | undefined;
}

const bytesOf = (text = '') => Buffer.byteLength(text);

function outputProblem({ title, summary, annotations = [] }: any) {
  if (!title || !summary) return 'output needs a title and a summary';
  if (bytesOf(summary) > 65_535) return 'summary is too long';
  if (annotations.length > 50) return 'more than 50 annotations';
  for (const each of annotations) {
    if (!each.path || !(each.start_line >= 1) || !each.message) return 'annotation lacks a field';
    if (!['notice', 'warning', 'failure'].includes(each.annotation_level)) return 'unknown annotation_level';
    if (each.title.length > 255 || bytesOf(each.message) > 65_536) return 'annotation is too long';
    if (each.start_column && each.start_line !== each.end_line) return 'columns on several lines';
  }
  return undefined;
}

/** With `hosted`, it serves that repository's files, and refuses checks and annotations that do not fit them. */
export async function startGitHub(troubles: Troubles = {}, hosted?: HostedRepository) {
  const checks: any[] = [];
  const batches: number[] = [];
  const comments: { id: number; body: string; user: { login: string; type: string } }[] = [];
  const artifacts = new Map<string, Record<string, string>>();
  const uploads = new Map<string, { blocks: Map<string, Buffer>; zip?: Buffer }>();
  const refused: string[] = [];
  let restCalls = 0;

  function refuse(message: string, status = 422): Answer {
    refused.push(message);
    return { status, body: { message, msg: message } };
  }

  function placeProblem(commit: string, path: string, line: number) {
    return hosted && hosted.lineAt(commit, path, line) === undefined ? `${commit} has no ${path}:${line}` : undefined;
  }

  function check(method: string, id: string | undefined, body: any): Answer {
    const commit = body.head_sha ?? checks[Number(id) - 1]?.head_sha;
    const problem =
      outputProblem(body.output) ??
      hosted?.commitProblem(commit) ??
      body.output.annotations.map((each) => placeProblem(commit, each.path, each.start_line)).find(Boolean);
    if (problem) return refuse(problem);
    if (method === 'POST') {
      if (!body.name || !body.head_sha) return refuse('a check needs a name and a head_sha');
      checks.push({ ...body, annotations: [] });
    }
    const index = method === 'POST' ? checks.length - 1 : Number(id) - 1;
    checks[index].annotations.push(...body.output.annotations);
    batches.push(body.output.annotations.length);
    return {
      status: method === 'POST' ? 201 : 200,
      body: { id: index + 1, html_url: `https://github.com/${repository}/runs/${index + 1}` },
    };
  }

  function rest({ method, headers, body: text }: Received, url: URL): Answer {
    if (headers.authorization !== `token ${githubToken}`) return refuse('Bad credentials', 401);
    if (url.pathname === '/api/v3/user')
      return { status: 403, body: { message: 'Resource not accessible by integration' } };
    const path = url.pathname.replace(`/api/v3/repos/${repository}`, '');
    const body = text ? JSON.parse(text) : {};
    const id = /\/(\d+)$/.exec(path)?.[1];
    if (path.startsWith('/check-runs')) return check(method, id, body);
    const files = method === 'GET' && hosted?.answer(path, url.searchParams);
    if (files) return files;
    if (method === 'GET' && path === '/issues/12/comments') {
      const size = Math.min(Number(url.searchParams.get('per_page') ?? 30), 100);
      const page = Number(url.searchParams.get('page') ?? 1);
      return { body: comments.slice((page - 1) * size, page * size) };
    }
    if (body.body?.length > 65_536) return refuse('Body is too long');
    if (method === 'POST' && path === '/issues/12/comments') {
      comments.push({ id: comments.length + 1, body: body.body, user: { login: 'github-actions[bot]', type: 'Bot' } });
      return { status: 201, body: comments.at(-1) };
    }
    if (method !== 'PATCH' || !path.startsWith('/issues/comments/')) return refuse(`no ${method} ${path}`, 404);
    return { body: Object.assign(comments[Number(id) - 1], { body: body.body }) };
  }

  function twirp({ headers, body: text }: Received, url: URL): Answer {
    if (headers.authorization !== `Bearer ${runtimeToken}`) return refuse('bad runtime token', 401);
    const { name, size, hash, workflow_run_backend_id: run } = JSON.parse(text);
    if (run !== 'run-7' || /["<>:|*?\\/\r\n]/.test(name)) return refuse('bad artifact request', 400);
    if (url.pathname.endsWith('/CreateArtifact')) {
      if (uploads.has(name))
        return { status: 409, body: { msg: 'an artifact with this name already exists on the workflow run' } };
      uploads.set(name, { blocks: new Map() });
      return { body: { ok: true, signed_upload_url: `${api.url}/blobs/run/${encodeURIComponent(name)}?sig=x` } };
    }
    const zip = uploads.get(name)!.zip!;
    const digest = `sha256:${createHash('sha256').update(zip).digest('hex')}`;
    if (size !== String(zip.length) || hash !== digest) return refuse('wrong size or hash', 400);
    artifacts.set(
      name,
      Object.fromEntries(Object.entries(unzipSync(zip)).map(([file, data]) => [file, strFromU8(data)])),
    );
    return { body: { ok: true, artifact_id: String(artifacts.size) } };
  }

  function blob({ bytes, body }: Received, url: URL): Answer {
    const upload = uploads.get(decodeURIComponent(url.pathname.split('/')[3]))!;
    if (url.searchParams.get('comp') === 'block') upload.blocks.set(url.searchParams.get('blockid')!, bytes);
    else upload.zip = Buffer.concat([...body.matchAll(/<Latest>(.*?)</g)].map(([, id]) => upload.blocks.get(id)!));
    return { status: 201, body: '' };
  }

  const route: Route = (request) => {
    const url = new URL(request.url, api.url);
    const isRest = url.pathname.startsWith('/api/v3/');
    const trouble = isRest ? troubles.rest?.(request, ++restCalls) : troubles.artifacts?.(request);
    if (trouble) return trouble === 'hang' ? undefined : trouble;
    return (isRest ? rest : url.pathname.startsWith('/twirp/') ? twirp : blob)(request, url);
  };
  const api = await startApi(new Proxy({}, { get: () => route }));
  return { ...api, checks, batches, comments, artifacts, refused, placeProblem };
}

export type GitHub = Awaited<ReturnType<typeof startGitHub>>;
