// Sees all that this process reads, looks for and writes. It wraps Node's own functions, since scripts and the
// packages that they import use those too. Only the process of a watched run has one.
import type { ChildProcess } from 'node:child_process';
import { subscribe } from 'node:diagnostics_channel';
import { syncBuiltinESMExports } from 'node:module';
import { dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { kindOf } from '../../formats/file-names.js';
import { cached } from '../../model/maps.js';
import { isListing, listingKey, type Stamps, stampOf, stampsOf } from './stamps.js';

type Use = 'read' | 'list' | 'write' | 'open';

/** What each function does with its first arguments. The same holds for its `Sync` and its promise form. */
const usesByFunction: Record<string, Use[]> = {
  access: ['read'],
  exists: ['read'],
  stat: ['read'],
  lstat: ['read'],
  readFile: ['read'],
  createReadStream: ['read'],
  readdir: ['list'],
  opendir: ['list'],
  open: ['open'],
  writeFile: ['write'],
  appendFile: ['write'],
  createWriteStream: ['write'],
  truncate: ['write'],
  mkdir: ['write'],
  rm: ['write'],
  rmdir: ['write'],
  unlink: ['write'],
  rename: ['write', 'write'],
  copyFile: ['read', 'write'],
  cp: ['read', 'write'],
};

/** The system's files, git's, and what every run keeps for the next, such as one in another terminal. */
const neverFollowed = /^\/(?:proc|sys|dev(?!\/shm))\/|[\\/](?:\.git|\.teapie[\\/]cache)[\\/]/;

/** A file that people write, and no run does. */
export function isSource(path: string): boolean {
  return kindOf(path) !== undefined || /\.(?:csx|[cm]?[jt]s)$/i.test(path);
}

export class DiskRecorder {
  /** Who is taken to read when no test file or init script does. With nobody, such a read is not kept. */
  otherReader: string | undefined;
  private readonly keysByReader = new Map<string, Set<string>>();
  private readonly firstStamps: Stamps = new Map();
  private readonly written = new Set<string>();
  private lastRead = '';
  private isPaused = false;

  constructor(private readonly currentReader: () => string | undefined) {
    const fs = process.getBuiltinModule('node:fs');
    for (const [name, uses] of Object.entries(usesByFunction)) {
      this.wrap(fs, name, uses);
      this.wrap(fs, `${name}Sync`, uses);
      this.wrap(fs.promises, name, uses);
    }
    syncBuiltinESMExports();
    subscribe('child_process', (message) => this.followCommand((message as { process: ChildProcess }).process));
  }

  get readers(): ReadonlyMap<string, ReadonlySet<string>> {
    return this.keysByReader;
  }

  /** As it was before the first look, so that any later edit shows. */
  readonly stampOf = (key: string): string => cached(this.firstStamps, key, () => this.unseen(() => stampOf(key)));

  hasSeen(path: string): boolean {
    return this.firstStamps.has(path) || this.firstStamps.has(listingKey(path));
  }

  /** As they are now. */
  writes(): Stamps {
    return this.unseen(() => stampsOf(this.written));
  }

  unseen<T>(work: () => T): T {
    const wasPaused = this.isPaused;
    this.isPaused = true;
    try {
      return work();
    } finally {
      this.isPaused = wasPaused;
    }
  }

  private wrap(owner: object, name: string, uses: Use[]): void {
    const original: unknown = Reflect.get(owner, name);
    if (typeof original !== 'function') return;
    const apply = (_: unknown, self: unknown, args: unknown[]): unknown => {
      for (const [index, use] of this.isPaused ? [] : uses.entries()) {
        const path = pathOf(args[index]);
        if (path !== undefined) this.note(use === 'open' ? useOfFlags(args[1]) : use, path);
      }
      return Reflect.apply(original, self, args);
    };
    Reflect.set(owner, name, new Proxy(original, { apply }));
  }

  private note(use: Use, path: string): void {
    if (use === 'write') {
      this.noteWrite(path);
      return;
    }
    const ofTest = this.currentReader();
    const reader = ofTest ?? this.otherReader;
    // A folder that is listed right after a look into it is being searched for another spelling of that one name.
    const seeksSpelling = use === 'list' && ofTest !== undefined && dirname(this.lastRead) === path;
    this.lastRead = use === 'read' ? path : '';
    const key = use === 'list' ? listingKey(path) : path;
    if (reader === undefined || seeksSpelling || neverFollowed.test(key)) return;
    this.stampOf(key);
    cached(this.keysByReader, reader, () => new Set()).add(key);
  }

  /** The folders on its way may be new too. */
  private noteWrite(path: string): void {
    for (let each = path; !this.written.has(each); each = dirname(each)) this.written.add(each);
  }

  /** What a command does is out of sight, so data that changes while it runs counts as written by it. */
  private followCommand(command: ChildProcess): void {
    const data = [...this.firstStamps.keys()].filter((key) => !isListing(key) && !isSource(key));
    const before = this.unseen(() => stampsOf(data));
    command.once('exit', () => {
      for (const [path, stamp] of before) if (this.unseen(() => stampOf(path)) !== stamp) this.noteWrite(path);
    });
  }
}

/** Undefined for a descriptor, and for what Node is about to refuse. */
function pathOf(given: unknown): string | undefined {
  try {
    if (given instanceof URL) return resolve(fileURLToPath(given));
    return typeof given === 'string' || Buffer.isBuffer(given) ? resolve(String(given)) : undefined;
  } catch {
    return undefined;
  }
}

function useOfFlags(flags: unknown): Use {
  const writes = typeof flags === 'number' ? (flags & 3) !== 0 : typeof flags === 'string' && /[wa+]/.test(flags);
  return writes ? 'write' : 'read';
}
