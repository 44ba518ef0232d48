// Short texts that differ whenever a file, or the list of a folder's names, has changed.
import { readdirSync } from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';
import { statOf } from '../../files/stat.js';

/** By key: the absolute path of a file, or that of a folder with a final separator for the names in it. */
export type Stamps = Map<string, string>;

export interface Change {
  path: string;
  kind: 'changed' | 'added' | 'removed';
  /** Only its name was seen, in a folder's list. It may be nothing that a test reads. */
  isListed?: boolean;
}

const missing = '\0missing';
/** What editors and file managers leave beside a file. */
const scratchName = /^(?:\.#.*|#.*#|\d{4}|\.DS_Store|\.goutputstream.*)$|(?:\.sw[a-px]|\.tmp|\.crswap|~|___jb_\w+___)$/;
/** Some disks keep times no finer than this, so a folder that changed so lately may change again unseen. */
const coarsestTimeMs = 2000;

const listings = new Map<string, { changedMs: number; stamp: string }>();

export function listingKey(folder: string): string {
  return folder.endsWith(sep) ? folder : folder + sep;
}

export function isListing(key: string): boolean {
  return key.endsWith(sep);
}

export function stampOf(key: string): string {
  const stats = statOf(key);
  if (!stats) return missing;
  if (isListing(key)) return namesIn(key, stats.ctimeMs);
  return stats.isFile() ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : 'no file';
}

export function stampsOf(keys: Iterable<string>, stamp: (key: string) => string = stampOf): Stamps {
  return new Map(Array.from(keys, (key) => [key, stamp(key)]));
}

/** Each path once. Only the keys of `before` count. */
export function changesBetween(before: Stamps, after: Stamps): Change[] {
  const changes = new Map<string, Change>();
  for (const [key, old] of before) {
    const now = after.get(key) ?? old;
    if (now === old) continue;
    if (isListing(key)) {
      for (const change of listedChanges(key, old, now)) changes.set(change.path, changes.get(change.path) ?? change);
    } else changes.set(key, { path: key, kind: old === missing ? 'added' : now === missing ? 'removed' : 'changed' });
  }
  return [...changes.values()];
}

/** Brings the stamps up to date with what a run wrote, so that this is no change. */
export function acceptWrites(stamps: Stamps, written: Stamps): void {
  for (const [path, stamp] of written) {
    if (stamps.has(path)) stamps.set(path, stamp);
    const folder = listingKey(dirname(path));
    const listed = stamps.get(folder);
    if (listed === undefined) continue;
    const others = namesOf(listed).filter((name) => name !== basename(path));
    stamps.set(folder, listingOf(stamp === missing ? others : [...others, basename(path)]));
  }
}

function namesIn(folder: string, changedMs: number): string {
  const known = listings.get(folder);
  if (known?.changedMs === changedMs) return known.stamp;
  try {
    const stamp = listingOf(readdirSync(folder));
    if (Date.now() - changedMs > coarsestTimeMs) listings.set(folder, { changedMs, stamp });
    return stamp;
  } catch {
    return missing;
  }
}

function listingOf(names: string[]): string {
  return names
    .filter((name) => !scratchName.test(name))
    .sort()
    .join('/');
}

function namesOf(listing: string): string[] {
  return listing === missing || listing === '' ? [] : listing.split('/');
}

function listedChanges(folder: string, old: string, now: string): Change[] {
  const lacking = (names: string, others: string, kind: Change['kind']): Change[] => {
    const known = new Set(namesOf(others));
    return namesOf(names).flatMap((name) =>
      known.has(name) ? [] : { path: join(folder, name), kind, isListed: true },
    );
  };
  return [...lacking(old, now, 'removed'), ...lacking(now, old, 'added')];
}
