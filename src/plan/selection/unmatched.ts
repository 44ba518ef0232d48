// A slip in one entry of a selection changes what runs, and the other entries hide it.
import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { Fault } from '../../model/fault.js';
import type { Options } from '../../model/options.js';
import type { RunWarning } from '../../model/result.js';
import { requestsOf, type Suite } from '../../model/suite.js';
import { didYouMean } from '../../text/nearest.js';
import { discover, type Root } from '../discovery/discover.js';
import { type Folders, isInside } from '../discovery/folders.js';

/** `suites` are as they were loaded, before any is selected. */
export async function unmatchedEntries(
  suites: readonly Suite[],
  roots: readonly Root[],
  options: Options,
  folders: Folders,
): Promise<RunWarning[]> {
  if (suites.length === 0) return [];
  return [
    ...(await emptyPaths(options, folders)),
    ...(await idleExclusions(roots, options, folders)),
    ...unknownTags(suites, options),
  ];
}

function unknownTags(suites: readonly Suite[], { tags = [], excludeTags = [] }: Options): RunWarning[] {
  if (tags.length + excludeTags.length === 0) return [];
  const known = new Set(suites.flatMap(requestsOf).flatMap((request) => request.tags ?? []));
  const unknownIn = (flag: string, wanted: string[]): RunWarning[] =>
    [...new Set(wanted)]
      .filter((tag) => !known.has(tag))
      .map((tag) => ({ message: `${flag}: no request has the tag '${tag}'.`, hint: didYouMean(tag, known) }));
  // With no tag that matches there is no test, which is an error or is allowed.
  const selectsAny = tags.some((tag) => known.has(tag));
  return [...unknownIn('--tags', selectsAny ? tags : []), ...unknownIn('--exclude-tags', excludeTags)];
}

/** Without `--allow-empty`, the search has refused such a path already. */
async function emptyPaths(options: Options, folders: Folders): Promise<RunWarning[]> {
  if (!options.allowEmpty || options.paths.length < 2) return [];
  const warnings: RunWarning[] = [];
  for (const path of options.paths) {
    try {
      await discover({ ...options, paths: [path], allowEmpty: false }, folders);
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      warnings.push({ message: `The path '${path}' leads to no test, though others do.` });
    }
  }
  return warnings;
}

async function idleExclusions(roots: readonly Root[], options: Options, folders: Folders): Promise<RunWarning[]> {
  const { exclude = [], workingDirectory } = options;
  if (exclude.length === 0) return [];
  const { excluder, readGlob } = await import('../discovery/globs.js');
  const searched = roots.flatMap((root) => root.searched);
  const named = options.paths.map((path) => resolve(workingDirectory, path));

  const matchesAny = (pattern: string, within: readonly Root[]): boolean => {
    const isExcluded = excluder([pattern], workingDirectory);
    const holdsMatch = (folder: string, top: string): boolean =>
      folders.list(folder).entries.some(({ name }) => isExcluded(join(folder, name), top));
    return (
      named.some((path) => isExcluded(path, dirname(path))) ||
      within.some((root) => [root.folder, ...root.searched].some((folder) => holdsMatch(folder, root.folder)))
    );
  };
  // One list of exclusions may serve runs of different folders.
  const aimsElsewhere = (pattern: string): boolean => {
    if (/(?:^|[\\/])(?:node_modules|\.git)(?:[\\/]|$)/.test(pattern)) return true;
    const { base } = readGlob(pattern, workingDirectory);
    return base !== workingDirectory && existsSync(base) && !searched.some((folder) => isInside(folder, base));
  };
  const suspects = [...new Set(exclude)].filter((pattern) => !matchesAny(pattern, roots) && !aimsElsewhere(pattern));
  if (suspects.length === 0) return [];
  // What one pattern matches may lie in a folder that another kept from being searched.
  const everything = await discover({ ...options, exclude: [], allowEmpty: true }, folders);
  return suspects
    .filter((pattern) => !matchesAny(pattern, everything))
    .map((pattern) => ({
      message: `--exclude: '${pattern}' matches no file or folder.`,
      hint: pattern.includes('/') ? 'A pattern with a slash starts at the working directory.' : undefined,
    }));
}
