// Which files a run reads when it is asked for single tests: theirs, and those around them that they may need.
import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { type PathWithLine, pathWithLineIn } from '../../files/path-with-line.js';
import { relativePath } from '../../files/relative-path.js';
import { isFile, isFolder } from '../../files/stat.js';
import { refuseUsage } from '../../model/fault.js';
import type { Options } from '../../model/options.js';
import { byCodeUnits } from '../../text/compare.js';
import { discover, type Root, realPathOf } from '../discovery/discover.js';
import { type Folders, isInside } from '../discovery/folders.js';
import { homeOf } from '../discovery/home.js';
import { type FailedFile, lastFailuresOf } from './last-failures/record.js';

/** `file` is the real path. */
export type Place = PathWithLine & { file: string };

export interface Scope {
  /** All that is read. */
  roots: Root[];
  /** The paths that lead to those roots. */
  paths: string[];
  /** The options and roots of a run of just the files that were named. */
  named: { options: Options; roots: Root[] };
  places: Place[];
  /** Whether it was asked for without a line. */
  isWhole(file: string): boolean;
  /** Whether it was asked for at all. */
  isNamed(file: string): boolean;
  remembered: FailedFile[] | undefined;
  /** Whether a search that starts one folder further out would read more. */
  canWiden: boolean;
}

/** `steps` says how many folders above the home of a line's file the search starts. */
export async function scopeOf(options: Options, folders: Folders, steps: number): Promise<Scope> {
  const { workingDirectory } = options;
  const remembered = options.lastFailed ? lastFailuresOf(options) : undefined;
  const rootsOf = (paths: string[], allowEmpty = options.allowEmpty ?? false): Promise<Root[]> | Root[] =>
    paths.length > 0 ? discover({ ...options, paths, allowEmpty }, folders) : [];
  const failedFiles = remembered?.map(({ file }) => file).filter((file) => isFile(resolve(workingDirectory, file)));
  const written = options.paths.length > 0 ? options.paths : (failedFiles ?? ['.']);

  const [plain, named, searched, places]: [string[], string[], string[], Place[]] = [[], [], [], []];
  let canWiden = false;
  for (const path of written) {
    const place = pathWithLineIn(path, workingDirectory);
    named.push(place?.path ?? path);
    if (!place) {
      plain.push(path);
      searched.push(path);
      continue;
    }
    const isTestFile = (await rootsOf([place.path], true))[0]?.files.length === 1;
    const file = fileAt(place, options);
    places.push({ ...place, file: realPathOf(file) });
    let home = homeOf(dirname(file), folders);
    const isBelow = (): boolean => home !== workingDirectory && isInside(home, workingDirectory);
    // A handler or a table may lie apart from the requests that use it.
    if (!isTestFile && !/-(?:test|init)\.\w+$/i.test(file) && isBelow()) home = workingDirectory;
    for (let step = 0; step < steps && isBelow(); step++) home = dirname(home);
    if (options.within || remembered) searched.push(isTestFile ? place.path : dirname(file));
    else searched.push(relativePath(home, workingDirectory) || '.', place.path);
    canWiden ||= isBelow() && !options.within && !remembered;
  }

  const filesOf = (roots: Root[]): Set<string> =>
    new Set(roots.flatMap(({ files }) => files.map(({ path }) => realPathOf(path))));
  const whole = filesOf(await rootsOf(plain, options.allowEmpty || options.paths.length === 0));
  const namedRoots = await rootsOf(named, true);
  const namedFiles = filesOf(namedRoots);
  const paths = [...new Set([...(options.within ?? pathsOfRuns(remembered ?? [], workingDirectory)), ...searched])];
  return {
    roots: await rootsOf(paths, true),
    paths,
    named: { options: { ...options, paths: plain }, roots: namedRoots },
    places,
    isWhole: (file) => whole.has(realPathOf(file)),
    isNamed: (file) => namedFiles.has(realPathOf(file)),
    remembered,
    canWiden,
  };
}

function fileAt({ path, written }: PathWithLine, { workingDirectory }: Options): string {
  const file = [path, path.replaceAll('\\', '/')].map((each) => resolve(workingDirectory, each)).find(existsSync);
  return file && !isFolder(file) ? file : refuseUsage(`'${written}' has a line, so it must name one file.`);
}

/** The widest first, so that each file keeps its place in the order. */
function pathsOfRuns(remembered: FailedFile[], workingDirectory: string): string[] {
  const lists = remembered
    .map(({ within }) => within)
    .sort((a, b) => b.length - a.length || a.join().length - b.join().length || byCodeUnits(a.join(), b.join()));
  return [...new Set(lists.flat())].filter(
    (path) => /[*?[{]/.test(path) || existsSync(resolve(workingDirectory, path)),
  );
}
