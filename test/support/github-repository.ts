// A real git repository as GitHub would host it: its part of the REST API, and checkouts as actions/checkout leaves them.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import type { Answer } from './api.js';
import { folderWith } from './cli.js';

/** The whole tree of a commit, and the names of its parents. */
export interface Snapshot {
  parents?: string[];
  files: Record<string, string | { link: string }>;
}

const identity = ['-c', 'user.name=tprun', '-c', 'user.email=tprun@example.test'];
const env = { PATH: process.env.PATH, SystemRoot: process.env.SystemRoot, GIT_CONFIG_NOSYSTEM: '1' };
const notFound = { status: 404, body: { message: 'Not Found' } };
const statuses = { A: 'added', D: 'removed', M: 'modified', R: 'renamed', T: 'changed' };

export function git(folder: string, args: string[], input?: string) {
  return execFileSync('git', [...identity, ...args], { cwd: folder, env, input, stdio: 'pipe' }).toString();
}

function importOf(history: Record<string, Snapshot>) {
  const data = (text: string) => `data ${Buffer.byteLength(text)}\n${text}\n`;
  return Object.entries(history).flatMap(([name, { parents = [], files }]) => [
    `commit refs/heads/${name}\ncommitter tprun <tprun@example.test> 1700000000 +0000\n${data(name)}`,
    ...parents.map((parent, index) => `${index === 0 ? 'from' : 'merge'} refs/heads/${parent}\n`),
    'deleteall\n',
    ...Object.entries(files).map(([path, file]) =>
      typeof file === 'string'
        ? `M 100644 inline ${path}\n${data(file)}`
        : `M 120000 inline ${path}\n${data(file.link)}`,
    ),
  ]);
}

export function hostRepository(name: string, history: Record<string, Snapshot>) {
  const folder = folderWith();
  git(folder, ['init', '-q', '--bare', '--template=']);
  git(folder, ['fast-import', '--quiet'], importOf(history).join(''));
  const names = Object.keys(history);
  const ids = git(folder, ['rev-parse', ...names]).split('\n');
  const commits = Object.fromEntries(names.map((each, index) => [each, ids[index]]));
  const snapshotOf = (commit: string): Snapshot | undefined => history[names[ids.indexOf(commit)]];
  const tested = new Set<string>();

  function checkOut(commit: string, into: string, { depth = 1, crlf = false } = {}) {
    mkdirSync(into, { recursive: true });
    git(into, ['init', '-q', '--template=']);
    git(into, ['remote', 'add', 'origin', `https://github.com/${name}`]);
    const refspec = `+refs/heads/${commit}:refs/remotes/origin/${commit}`;
    git(into, [
      'fetch',
      '-q',
      '--no-tags',
      ...(depth ? [`--depth=${depth}`] : []),
      pathToFileURL(folder).href,
      refspec,
    ]);
    git(into, ['-c', `core.autocrlf=${crlf}`, 'checkout', '-q', '--detach', commits[commit]]);
    for (const each of [commit, ...(history[commit].parents?.slice(1) ?? [])]) tested.add(commits[each]);
    return into;
  }

  function compare(basehead: string): Answer {
    const { status, stdout } = spawnSync('git', ['diff', '-z', '-M', '--name-status', basehead], { cwd: folder, env });
    if (status !== 0) return notFound;
    const files = [...stdout.toString().matchAll(/(?:R\d+\0([^\0]*)|([A-Z]))\0([^\0]*)\0/g)].map(
      ([, before, letter = 'R', filename]) => ({ filename, status: statuses[letter], previous_filename: before }),
    );
    return { body: { files: files.slice(0, 300) } };
  }

  function content(path: string, commit: string): Answer {
    if (path === '' && snapshotOf(commit)) return { body: [] };
    const file = snapshotOf(commit)?.files[path];
    if (typeof file !== 'string') return notFound;
    const [sha, isLarge] = [Buffer.from(`${commit}:${path}`).toString('hex'), file.length > 2 ** 20];
    return { body: { type: 'file', sha, ...(isLarge ? { encoding: 'none', content: '' } : encoded(file)) } };
  }

  const encoded = (text: string) => ({
    encoding: 'base64',
    content: Buffer.from(text).toString('base64').replace(/.{60}/g, '$&\n'),
  });

  return {
    commits,
    checkOut,
    /** Undefined for a path that is not about the repository's files. */
    answer(path: string, query: URLSearchParams): Answer | undefined {
      const [, kind, rest] = /^\/(compare|contents|git\/blobs)\/?(.*)/.exec(decodeURIComponent(path)) ?? [];
      if (kind === 'compare') return compare(rest);
      if (kind === 'contents') return content(rest, query.get('ref')!);
      if (!kind) return undefined;
      const [commit, file] = Buffer.from(rest, 'hex').toString().split(':');
      return { body: encoded(snapshotOf(commit)!.files[file] as string) };
    },
    /** GitHub would take a check on any commit, but it would vouch for one that nobody ran. */
    commitProblem(commit: string) {
      if (!snapshotOf(commit)) return `No commit found for SHA: ${commit}`;
      return tested.has(commit) ? undefined : `${commit} was not tested`;
    },
    /** The text that an annotation would stand beside. GitHub takes one without any, and then shows it nowhere. */
    lineAt(commit: string, path: string, line: number): string | undefined {
      const file = snapshotOf(commit)?.files[path];
      return typeof file === 'string' ? file.replace(/\r?\n$/, '').split(/\r?\n/)[line - 1] : undefined;
    },
  };
}

export type HostedRepository = ReturnType<typeof hostRepository>;
