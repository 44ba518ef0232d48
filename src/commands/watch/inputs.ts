// From who read what, to all that one test file depends on.
import { basename, dirname } from 'node:path';
import { peekText } from '../../files/read-text.js';
import { statOf } from '../../files/stat.js';
import { kindOf } from '../../formats/file-names.js';
import { cached } from '../../model/maps.js';
import { isListing, listingKey } from './stamps.js';

const largestSearchedBytes = 2 ** 20;

export class Inputs {
  /** For each key, all that each of its readers read. */
  private readonly companies = new Map<string, ReadonlySet<string>[]>();
  private readonly named = new Map<string, string[]>();
  /** Writing a file lists its folder, on which nothing then depends. */
  private readonly writtenFolders: Set<string>;

  constructor(
    private readonly keysByReader: ReadonlyMap<string, ReadonlySet<string>>,
    written: Iterable<string>,
  ) {
    this.writtenFolders = new Set(Array.from(written, (path) => listingKey(dirname(path))));
    for (const keys of keysByReader.values()) for (const key of keys) cached(this.companies, key, () => []).push(keys);
  }

  /** These files, what was read for them, and so on. */
  of(files: Iterable<string>): string[] {
    const keys = new Set(files);
    for (const key of keys) {
      for (const next of this.keysByReader.get(key) ?? []) keys.add(next);
      for (const next of cached(this.named, key, () => this.namedIn(key))) keys.add(next);
    }
    return [...keys].filter((key) => !this.writtenFolders.has(key));
  }

  /**
   * A schema or a module is loaded once, so only its first reader is seen to read what it refers to. The others
   * get whatever the first read that the shared file names.
   */
  private namedIn(path: string): string[] {
    const stats = isListing(path) || kindOf(path) ? undefined : statOf(path);
    if (!stats?.isFile() || stats.size > largestSearchedBytes) return [];
    const candidates = new Set(this.companies.get(path)?.flatMap((keys) => [...keys]));
    try {
      const text = peekText(path).toLowerCase();
      const isNamed = (name: string): boolean => text.includes(name) || text.includes(name.replaceAll(' ', '%20'));
      return [...candidates].filter((key) => !kindOf(key) && isNamed(basename(key).toLowerCase()));
    } catch {
      return [];
    }
  }
}
