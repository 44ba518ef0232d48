import { type Dirent, readdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, sep } from 'node:path';
import { fileFault } from '../../files/file-fault.js';
import { peekText } from '../../files/read-text.js';
import { statOf } from '../../files/stat.js';
import type { Fault } from '../../model/fault.js';
import { cached } from '../../model/maps.js';

export interface Listing {
  entries: Dirent[];
  /** By name in lower case. */
  byName: Map<string, Dirent>;
  /** Set when the folder could not be read. */
  fault?: Fault;
}

export type EntryKind = 'file' | 'folder';

/** What is in each folder, read once for a whole plan. Names are matched in any letter case. */
export class Folders {
  private readonly listings = new Map<string, Listing>();
  private readonly nearestPaths = new Map<string, string | undefined>();
  private readonly verdicts = new Map<string, boolean>();
  private readonly temporary = tmpdir();

  /** Whether a file can be read and has such text. */
  matches(path: string, pattern: RegExp): boolean {
    return cached(this.verdicts, `${pattern}\0${path}`, () => {
      try {
        return pattern.test(peekText(path));
      } catch {
        return false;
      }
    });
  }

  list(folder: string): Listing {
    return cached(this.listings, folder, () => {
      try {
        const entries = readdirSync(folder, { withFileTypes: true });
        return { entries, byName: new Map(entries.map((entry) => [entry.name.toLowerCase(), entry])) };
      } catch (thrown) {
        return { entries: [], byName: new Map(), fault: fileFault('read', folder, thrown) };
      }
    });
  }

  /** The first of these names that the folder has. */
  find(folder: string, names: readonly string[], kind: EntryKind = 'file'): string | undefined {
    const { byName } = this.list(folder);
    for (const name of names) {
      const entry = byName.get(name.toLowerCase());
      if (entry && kindOfEntry(folder, entry) === kind) return join(folder, entry.name);
    }
    return undefined;
  }

  /** The same in the folder or above it. */
  nearest(folder: string, names: readonly string[], kind: EntryKind = 'file'): string | undefined {
    return cached(this.nearestPaths, `${names.join()}\0${folder}`, () => {
      const found = this.find(folder, names, kind);
      if (found !== undefined) return found;
      const parent = this.parentOf(folder);
      return parent === undefined ? undefined : this.nearest(parent, names, kind);
    });
  }

  /**
   * Where an upward search goes next. It ends at the root of the repository, and stays out of the system's
   * temporary folder, where TeaPie leaves a `.teapie` of its own.
   */
  parentOf(folder: string): string | undefined {
    const parent = dirname(folder);
    // In a submodule `.git` is a file.
    return parent === folder || parent === this.temporary || this.find(folder, ['.git'], 'folder') ? undefined : parent;
  }
}

/** Follows a symbolic link. Undefined for a broken one, and for pipes and devices. */
export function kindOfEntry(folder: string, entry: Dirent): EntryKind | undefined {
  const target = entry.isSymbolicLink() ? statOf(join(folder, entry.name)) : entry;
  if (target?.isDirectory()) return 'folder';
  return target?.isFile() ? 'file' : undefined;
}

export function isInside(path: string, folder: string): boolean {
  return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}
