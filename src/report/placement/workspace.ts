// Finds the repository that each file of a run belongs to, and its path there.
import { existsSync, readdirSync, realpathSync } from 'node:fs';
import path, { basename, dirname, join, resolve } from 'node:path';
import { GitRepository } from '../../files/git.js';
import { isWebAddress } from '../../files/relative-path.js';
import { isFolder } from '../../files/stat.js';
import type { Checkout } from '../../model/checkout.js';
import type { RunResult } from '../../model/result.js';
import type { Span } from '../../model/span.js';
import { warningsOf } from '../outcome.js';
import type { Job } from './job.js';

type Identity = Omit<Checkout, 'files'>;

/** Undefined for a file outside the folder. */
export function pathWithin(folder: string, file: string, paths = path): string | undefined {
  const relative = paths.relative(folder, file).replaceAll(paths.sep, '/');
  return /^\.\.(\/|$)/.test(relative) || paths.isAbsolute(relative) ? undefined : relative;
}

export class Workspace {
  private readonly folder: string;
  private readonly roots = new Map<string, string | undefined>();
  private readonly identities = new Map<string, Identity | undefined>();

  /** Paths in results are relative to `root`. */
  constructor(
    readonly job: Job,
    readonly root: string,
    private readonly workingDirectory: string,
  ) {
    this.folder = realPathOf(job.workspace ?? root);
  }

  /** A checkout of the job's own repository is among them even if it holds none of the files. */
  checkoutsOf(result: RunResult): Checkout[] {
    const byRoot = new Map<string, [file: string, path: string][]>();
    // With no sign of a checkout anywhere, the workspace is all that paths can start from.
    const fallback = this.nearbyRoots().length === 0 ? this.folder : undefined;
    for (const file of filesOf(result)) {
      const real = realPathOf(resolve(this.root, file));
      const root = this.rootOf(dirname(real)) ?? fallback;
      const inside = root && pathWithin(root, real);
      if (!root || !inside) continue;
      if (!byRoot.has(root)) byRoot.set(root, []);
      byRoot.get(root)?.push([file, inside]);
    }
    const own = [...byRoot.keys()].some((root) => this.isOwn(root)) ? undefined : this.ownRoot();
    if (own) byRoot.set(own, []);
    return [...byRoot].map(([root, files]) => this.checkoutAt(root, files));
  }

  /** Where git can be asked about a file of the job's repository, which a merge job may not have on disk. */
  gitFor(file: string): GitRepository | undefined {
    const near = this.rootOf(dirname(realPathOf(resolve(this.root, file))));
    const root = near && this.isOwn(near) ? near : this.ownRoot();
    return root && hasGit(root) ? new GitRepository(root) : undefined;
  }

  private checkoutAt(root: string, files: [file: string, path: string][]): Checkout {
    const identity = this.identityOf(root);
    const paths = files.map(([, inside]) => inside);
    // A file that an earlier step generated has no lines on GitHub.
    const committed = identity.parents && new GitRepository(root).filesAmong(identity.commit ?? '', paths);
    return { ...identity, files: Object.fromEntries(files.filter(([, inside]) => committed?.has(inside) ?? true)) };
  }

  private isOwn(root: string): boolean {
    return this.identityOf(root).repository === this.job.repository;
  }

  private ownRoot(): string | undefined {
    return this.nearbyRoots().find((root) => this.isOwn(root));
  }

  private nearbyRoots(): string[] {
    const folders = [realPathOf(this.workingDirectory), this.folder, ...foldersIn(this.folder)];
    return [...new Set(folders.flatMap((folder) => this.rootOf(folder) ?? []))];
  }

  private rootOf(folder: string): string | undefined {
    if (!this.roots.has(folder)) {
      // A self-hosted runner may keep its workspaces inside some other repository.
      const isTop = dirname(folder) === folder || (folder === this.folder && this.job.workspace !== undefined);
      const above = hasGit(folder) || isTop ? undefined : this.rootOf(dirname(folder));
      this.roots.set(folder, above ?? (hasGit(folder) || this.isDownloaded(folder) ? folder : undefined));
    }
    return this.roots.get(folder);
  }

  /** Without git, actions/checkout unpacks an archive, which holds at least the workflow that is running. */
  private isDownloaded(folder: string): boolean {
    return pathWithin(this.folder, folder) !== undefined && isFolder(join(folder, '.github/workflows'));
  }

  private identityOf(root: string): Identity {
    const { repository, sha } = this.job;
    const known = this.identityInGit(root);
    if (known) return known;
    // With nothing to tell by, it is the job's own unless it lies inside another, or another is known to be.
    const isOutermost = root === this.folder || this.rootOf(dirname(root)) === undefined;
    if (!isOutermost || this.nearbyRoots().some((other) => this.identityInGit(other)?.repository === repository))
      return {};
    return { repository, commit: (this.isDownloaded(root) && sha) || undefined };
  }

  private identityInGit(root: string): Identity | undefined {
    if (!this.identities.has(root)) this.identities.set(root, hasGit(root) ? askGit(root, this.job) : undefined);
    return this.identities.get(root);
  }
}

/** Undefined without git, and for a repository that has neither a remote nor a commit of the job. */
function askGit(root: string, { repository, headRepository, sha, head = '', serverUrl }: Job): Identity | undefined {
  const git = new GitRepository(root);
  const at = git.publishedHead([sha, head]);
  if (!at) return undefined;
  if ([at.commit, ...at.parents].some((commit) => commit === sha || commit === head)) return { repository, ...at };
  const remotes = git.remoteUrls().map(remoteOf);
  if (remotes.length === 0 || repository === '') return undefined;
  // A fork's commits can be reached through the repository that its pull request goes to.
  const ownNames = [repository, headRepository].map((name) => name?.toLowerCase());
  if (remotes.some(({ name }) => ownNames.includes(name.toLowerCase()))) return { repository, ...at };
  return { repository: remotes.find(({ host }) => host === remoteOf(serverUrl).host)?.name, ...at };
}

/** Reads `https://host/owner/name.git` and `git@host:owner/name`, and leaves any credentials behind. */
function remoteOf(url: string): { host: string; name: string } {
  const [host = '', ...steps] = url
    .replace(/^[\w+]+:\/\//, '')
    .replace(/^[^/]*@/, '')
    .replace(/(\.git)?\/*$/, '')
    .split(/[:/\\]/);
  return { host: host.toLowerCase(), name: steps.slice(-2).join('/') };
}

/** In a submodule or a worktree, `.git` is a file. */
function hasGit(folder: string): boolean {
  return existsSync(join(folder, '.git'));
}

function foldersIn(folder: string): string[] {
  try {
    return readdirSync(folder)
      .map((name) => join(folder, name))
      .filter(isFolder)
      .map(realPathOf);
  } catch {
    return [];
  }
}

/** Follows the links of as much of the path as exists. */
function realPathOf(file: string): string {
  try {
    return realpathSync.native(file);
  } catch {
    return dirname(file) === file ? file : join(realPathOf(dirname(file)), basename(file));
  }
}

/** Every file that a report may point at. */
function filesOf(result: RunResult): string[] {
  const files = new Set(result.suites.map(({ file }) => file));
  const add = (span: Span | undefined): unknown => span && files.add(span.file);
  for (const { span, failures } of result.suites.flatMap(({ tests }) => tests)) {
    add(span);
    for (const failure of failures) [failure.span, failure.documented, ...(failure.callers ?? [])].forEach(add);
  }
  for (const { span, documented } of warningsOf(result)) [span, documented].forEach(add);
  for (const { span } of result.errors) add(span);
  if (result.coverage) files.add(result.coverage.document);
  return [...files].filter((file) => file !== '' && !isWebAddress(file));
}
