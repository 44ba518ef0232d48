import { type Dirent, existsSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { readText } from '../../files/read-text.js';
import { type FileKind, kindOf, testExtensions } from '../../formats/file-names.js';
import { Fault } from '../../model/fault.js';
import type { Options } from '../../model/options.js';
import { byCodeUnits } from '../../text/compare.js';
import { didYouMean } from '../../text/nearest.js';
import { type Folders, kindOfEntry } from './folders.js';

/** What one of the user's paths leads to. */
export interface Root {
  /** The folder that was searched, or the one that holds the file that was named. */
  folder: string;
  files: TestFile[];
  /** Every folder that was searched, each before those inside it. */
  searched: string[];
}

export interface TestFile {
  path: string;
  /** `unreadable` is a folder that might hold tests. */
  kind: FileKind | 'unreadable';
}

/** The last two hold editors' copies of requests that were sent. */
const neverSearched = new Set(['.git', 'node_modules', '.idea', '.history']);
/** What a shell's `tests/*` brings along. */
const companion = /\.(?:csx|[cm]?[jt]s|json|ya?ml|md|xml|csv|graphql)$|^\.env/i;

/** Finds each test file once, sorted by path within each of the user's paths. */
export async function discover(options: Options, folders: Folders): Promise<Root[]> {
  const { workingDirectory, exclude = [] } = options;
  const isExcluded = exclude.length > 0 ? (await import('./globs.js')).excluder(exclude, workingDirectory) : undefined;
  const search = new Search(folders, isExcluded);
  const roots: Root[] = [];
  for (const written of options.paths.length > 0 ? options.paths : ['.']) {
    const path = [written, written.replaceAll('\\', '/')]
      .map((each) => resolve(workingDirectory, each))
      .find(existsSync);
    const before = search.matches;
    if (path !== undefined && !statSync(path).isDirectory()) {
      roots.push(search.file(path));
      continue;
    }
    if (path !== undefined) roots.push(search.folder(path));
    else if (/[*?[{]/.test(written)) {
      const { base, matches } = (await import('./globs.js')).readGlob(written, workingDirectory);
      if (existsSync(base)) roots.push(search.folder(base, matches));
    } else throw missing(written, workingDirectory, folders);
    if (search.matches === before && !options.allowEmpty) throw noTestsFault(`'${written}'`);
  }
  return roots;
}

function missing(written: string, workingDirectory: string, folders: Folders): Fault {
  const path = resolve(workingDirectory, written);
  const names = folders.list(dirname(path)).entries.map((entry) => entry.name);
  return new Fault('usage', `The path '${written}' does not exist.`, { hint: didYouMean(basename(path), names) });
}

/** `where` is quoted already. */
export function noTestsFault(where: string, betterHint?: string): Fault {
  const extensions = `${testExtensions.slice(0, -1).join(', ')} and ${testExtensions.at(-1)}`;
  const hint = betterHint ?? `Tests are ${extensions} files. Use --allow-empty to accept this.`;
  return new Fault('usage', `No tests found in ${where}.`, { hint });
}

class Search {
  /** Counts what was left out or found before too: a path that leads only to such files is no mistake. */
  matches = 0;
  private readonly realFiles = new Set<string>();

  constructor(
    private readonly folders: Folders,
    private readonly isExcluded: (path: string, root: string) => boolean = () => false,
  ) {}

  file(path: string): Root {
    const folder = dirname(path);
    const root: Root = { folder, files: [], searched: [] };
    const kind = kindOf(path) ?? kindByContent(path);
    if (kind && !this.isExcluded(path, folder)) this.add(root, { path, kind }, realPathOf(path));
    return root;
  }

  folder(folder: string, accepts: (path: string) => boolean = () => true): Root {
    const root: Root = { folder, files: [], searched: [] };
    const realFolders = new Set<string>();
    const walk = (current: string, real: string): void => {
      if (realFolders.has(real)) return;
      realFolders.add(real);
      root.searched.push(current);
      const { entries, fault } = this.folders.list(current);
      if (fault && accepts(current)) this.add(root, { path: current, kind: 'unreadable' }, real);
      for (const entry of entries.toSorted((a, b) => byCodeUnits(a.name, b.name))) {
        const kind = wantedKindOf(current, entry, accepts);
        if (kind === undefined) continue;
        const path = join(current, entry.name);
        const realPath = entry.isSymbolicLink() ? realPathOf(path) : join(real, entry.name);
        if (this.isExcluded(path, folder)) this.matches++;
        else if (kind !== 'folder') this.add(root, { path, kind }, realPath);
        // A link to a folder above this one would bring in everything around it.
        else if (!real.startsWith(join(realPath, '/'))) walk(path, realPath);
      }
    };
    walk(folder, realPathOf(folder));
    return root;
  }

  private add(root: Root, file: TestFile, realPath: string): void {
    this.matches++;
    if (!this.realFiles.has(realPath)) root.files.push(file);
    this.realFiles.add(realPath);
  }
}

/** A folder to search, the kind of a test file to take, or neither. */
function wantedKindOf(
  parent: string,
  entry: Dirent,
  accepts: (path: string) => boolean,
): FileKind | 'folder' | undefined {
  const { name } = entry;
  if (kindOfEntry(parent, entry) === 'folder') return isSearched(parent, name) ? 'folder' : undefined;
  // macOS leaves a `._` file beside each file on a foreign disk.
  const kind = name.startsWith('._') ? undefined : kindOf(name);
  // A broken link is taken too, so that it is reported.
  return kind && (entry.isFile() || entry.isSymbolicLink()) && accepts(join(parent, name)) ? kind : undefined;
}

function isSearched(parent: string, name: string): boolean {
  return !neverSearched.has(name) && !(name === 'cache' && basename(parent).toLowerCase() === '.teapie');
}

/** A file that is named outright need not have a usual extension. */
function kindByContent(path: string): FileKind | undefined {
  if (/\.json$/i.test(path) && /"groups"\s*:/i.test(readText(path))) return 'httptest';
  return companion.test(basename(path)) ? undefined : 'http';
}

export function realPathOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return path;
  }
}
