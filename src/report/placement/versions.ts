// Gets a file as it ran and as another commit has it: from the disk, from git, and only then from GitHub.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { decodeKeepingLineEnds } from '../../files/decode-text.js';
import type { ChangedFiles, GitRepository } from '../../files/git.js';
import type { Checkout } from '../../model/checkout.js';
import type { Source } from './sources.js';
import type { Workspace } from './workspace.js';

export interface Changes {
  files: ChangedFiles;
  /** A file that is not among them is then the same in both commits. */
  isComplete: boolean;
}

/** The repository on GitHub. Each answer is undefined when it could not be had. */
export interface Remote {
  changes(parent: string, commit: string): Promise<Changes | undefined>;
  contentAt(commit: string, path: string): Promise<Buffer | 'absent' | undefined>;
}

export type Versions = { path: string; ran: string; shown: string } | 'same' | 'absent' | 'unknown';

export interface Lookup {
  workspace: Workspace;
  /** The files on disk are those that ran, which is not so in a merge. */
  ranHere: boolean;
  remote?: Remote | undefined;
}

/** `sources` are files of one checkout, by the names that results have for them. */
export async function versionsOf(
  sources: Map<string, Source>,
  checkout: Checkout,
  shownOn: string,
  { workspace, ranHere, remote }: Lookup,
): Promise<Map<string, Versions>> {
  const { commit } = checkout;
  const versions = new Map<string, Versions>();
  if (!commit || !shownOn) return versions;
  const [firstFile = ''] = sources.keys();
  const git = workspace.gitFor(firstFile);
  const changes = await changesBetween(shownOn, checkout, git, { workspace, remote });
  const paths = [...sources.values()].map(({ path }) => path);
  const shownPathOf = (path: string): string | undefined => (changes?.files.has(path) ? changes.files.get(path) : path);
  const committed = git?.contentsAt(commit, paths);
  const shownPaths = paths.flatMap((path) => shownPathOf(path) ?? []);
  const shownHere = shownOn === commit ? undefined : git?.contentsAt(shownOn, shownPaths);

  const find = async (file: string, path: string): Promise<Versions> => {
    // An earlier step may have rewritten the file.
    const known = ranHere ? contentOnDisk(resolve(workspace.root, file)) : committed?.get(path);
    if (changes?.isComplete && !changes.files.has(path)) return decoded(path, known, committed?.get(path)) ?? 'same';
    const shownPath = shownPathOf(path);
    if (shownPath === undefined) return 'absent';
    const shown = shownHere?.get(shownPath) ?? (await remote?.contentAt(shownOn, shownPath));
    if (shown === undefined || shown === 'absent') return shown ?? 'unknown';
    const ran = known ?? (await remote?.contentAt(commit, path));
    return (ran !== 'absent' && decoded(shownPath, ran, shown)) || 'unknown';
  };
  for (const [file, { path }] of sources) versions.set(file, await find(file, path));
  return versions;
}

async function changesBetween(
  shownOn: string,
  { commit = '', parents }: Checkout,
  git: GitRepository | undefined,
  { workspace, remote }: Omit<Lookup, 'ranHere'>,
): Promise<Changes | undefined> {
  const files = shownOn === commit ? new Map() : git?.changedFiles(shownOn, commit);
  if (files) return { files, isComplete: true };
  // GitHub compares from the common ancestor, which is the other commit itself only if that is a parent.
  const isParent = parents?.includes(shownOn) ?? workspace.job.shaIsMerge;
  return isParent ? remote?.changes(shownOn, commit) : undefined;
}

function decoded(path: string, ranBytes: Buffer | undefined, shownBytes: Buffer | undefined): Versions | undefined {
  const [ran, shown] = [ranBytes, shownBytes].map((bytes) => bytes && decodeKeepingLineEnds(bytes));
  return ran === undefined || shown === undefined ? undefined : { path, ran, shown };
}

function contentOnDisk(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}
