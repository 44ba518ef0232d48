// Asks git about a checkout. Nothing here writes to it or fetches, and whatever git cannot tell is undefined.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

export interface Commit {
  commit: string;
  parents: string[];
}

/** For each file that the later of two commits has changed, its path in the earlier one; undefined if it is new. */
export type ChangedFiles = Map<string, string | undefined>;

/** No job makes more. A longer row was fetched in a way that left no trace. */
const mostLocalCommits = 20;
const limits = { timeout: 20_000, maxBuffer: 2 ** 28 };

export function isCommitName(text: string | undefined): text is string {
  return /^(?:[\da-f]{40}|[\da-f]{64})$/.test(text ?? '');
}

export class GitRepository {
  constructor(readonly root: string) {}

  remoteUrls(): string[] {
    const lines = this.linesOf(['config', '--local', '--get-regexp', '^remote\\..*\\.url$']) ?? [];
    return lines.map((line) => line.slice(line.indexOf(' ') + 1));
  }

  /** `HEAD`, less the commits that were made here, which no server knows. `published` are known to be on one. */
  publishedHead(published: string[]): Commit | undefined {
    const known = ['--remotes', 'FETCH_HEAD', ...published.filter(isCommitName)];
    const walk = ['rev-list', '--ignore-missing', '--first-parent', `-n${mostLocalCommits + 1}`];
    const local = this.linesOf([...walk, 'HEAD', '--not', ...known])?.length ?? 0;
    const below = local > 0 && local <= mostLocalCommits ? this.commitAt(`HEAD~${local}`) : undefined;
    return below ?? this.commitAt('HEAD');
  }

  /** Those of the paths that are files of the commit. */
  filesAmong(commit: string, paths: string[]): Set<string> | undefined {
    const asked = askable(commit, paths);
    const types = this.linesOf(['cat-file', '--batch-check=%(objecttype)'], objectNames(commit, asked));
    return types && new Set(asked.filter((_, index) => types[index] === 'blob'));
  }

  /** The contents of those that are on disk. A shallow checkout has only those of its own commit. */
  contentsAt(commit: string, paths: string[]): Map<string, Buffer> {
    const asked = askable(commit, paths);
    const output = asked.length > 0 ? this.run(['cat-file', '--batch'], objectNames(commit, asked)) : undefined;
    const contents = new Map<string, Buffer>();
    if (!output) return contents;
    let at = 0;
    for (const path of asked) {
      const start = output.indexOf('\n', at) + 1;
      const [, type, size] = /^[\da-f]+ (\w+) (\d+)\n$/.exec(output.toString('latin1', at, start)) ?? [];
      at = size === undefined ? start : start + Number(size) + 1;
      if (type === 'blob') contents.set(path, output.subarray(start, at - 1));
    }
    return contents;
  }

  changedFiles(earlier: string, later: string): ChangedFiles | undefined {
    if (!isCommitName(earlier) || !isCommitName(later)) return undefined;
    const output = this.run(['diff-tree', '-r', '-z', '--find-renames', '--name-status', earlier, later]);
    if (!output) return undefined;
    const changed: ChangedFiles = new Map();
    const fields = output.toString().split('\0');
    for (let at = 0; at + 1 < fields.length; ) {
      const [status = '', before = ''] = [fields[at++], fields[at++]];
      changed.set(status.startsWith('R') ? (fields[at++] ?? '') : before, status === 'A' ? undefined : before);
    }
    return changed;
  }

  /** The commit's own text names its parents even in a shallow checkout, where `HEAD^2` does not resolve. */
  private commitAt(name: string): Commit | undefined {
    const text = this.run(['cat-file', '--batch'], `${name}\n`)?.toString() ?? '';
    const [, commit, parents = ''] = /^([\da-f]+) commit \d+\ntree .*\n((?:parent .*\n)*)/.exec(text) ?? [];
    return commit ? { commit, parents: parents.match(/[\da-f]{40,}/g) ?? [] } : undefined;
  }

  private linesOf(args: string[], input?: string): string[] | undefined {
    return this.run(args, input)?.toString().split('\n').slice(0, -1);
  }

  /** Naming the folder makes it work in a container too, where the checkout belongs to another user. */
  private run(args: string[], input = ''): Buffer | undefined {
    // A partial clone would fetch what it lacks.
    const env = { ...process.env, GIT_ALLOW_PROTOCOL: '', GIT_NO_LAZY_FETCH: '1' };
    const all = [`--git-dir=${join(this.root, '.git')}`, ...args];
    const { status, stdout } = spawnSync('git', all, { ...limits, env, input, windowsHide: true });
    return status === 0 ? stdout : undefined;
  }
}

/** Git reads one name a line. */
function askable(commit: string, paths: string[]): string[] {
  return isCommitName(commit) ? paths.filter((path) => !/[\r\n]/.test(path)) : [];
}

function objectNames(commit: string, paths: string[]): string {
  return paths.map((path) => `${commit}:${path}\n`).join('');
}
