// The stored results that the paths of a merge lead to.
import { readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import picomatch from 'picomatch';
import { isFile, isFolder } from '../../files/stat.js';
import { refuseUsage } from '../../model/fault.js';
import { cached } from '../../model/maps.js';
import type { Options } from '../../model/options.js';
import { realPathOf } from '../../plan/discovery/discover.js';
import { kindOfEntry } from '../../plan/discovery/folders.js';
import { readResults } from '../../report/read-results.js';
import { holdsCoverageJson } from './coverage-file.js';
import { outputPathsOf } from './stale-reports.js';

/** A shard's artifact may hold its `--coverage-output` too, which says nothing that its results do not. */
export function resultFiles(options: Options): string[] {
  const found = options.paths.flatMap((written) => {
    const files = filesAt(written, options);
    return files.length > 0 ? files : refuseUsage(`No result file matches '${written}'.`);
  });
  const results = found.filter((file) => !holdsCoverageJson(file));
  return results.length > 0 ? results : found;
}

/** Those that can be found, whatever is wrong with the other paths. */
export function protectedResultFiles(options: Options): string[] {
  return options.paths.flatMap((written) => {
    try {
      return filesAt(written, options).filter((file) => !holdsCoverageJson(file));
    } catch {
      return [];
    }
  });
}

function filesAt(written: string, options: Options): string[] {
  const path = resolve(options.workingDirectory, written);
  if (isFile(path)) return [path];

  const { base, glob } = isFolder(path) ? { base: written, glob: '**/*.json' } : picomatch.scan(written);
  const folder = resolve(options.workingDirectory, base);
  const names = glob !== '' && isFolder(folder) ? namesUnder(folder) : [];
  // The result of an earlier merge may lie among its shards.
  const outputs = outputPathsOf(options);
  const files = names
    .filter((name) => picomatch.isMatch(name.replaceAll('\\', '/'), glob))
    .map((name) => join(folder, name))
    .filter((file) => isFile(file) && (!outputs.includes(file) || isShard(file)))
    .sort();
  const firstNames = new Map<string, string>();
  return files.filter((file) => cached(firstNames, realPathOf(file), () => file) === file);
}

/** Follows links, but not one back to a folder `above`, on which Node's own recursion never ends. */
function namesUnder(folder: string, above: string[] = []): string[] {
  const real = realPathOf(folder);
  if (above.includes(real)) return [];
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    if (kindOfEntry(folder, entry) !== 'folder') return entry.name;
    return namesUnder(join(folder, entry.name), [...above, real]).map((inner) => join(entry.name, inner));
  });
}

function isShard(file: string): boolean {
  try {
    return readResults(file).shard !== undefined;
  } catch {
    return false;
  }
}
