// The notes that outlive a process: one line of JSON for each, in a file that has no name.
import { fstatSync, ftruncateSync, openSync, readSync, unlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { temporaryPathIn } from '../../files/temporary-files.js';
import type { Lesson } from '../../secrets/secrets.js';
import type { Progress } from './run-so-far.js';

export type Note = Progress | { type: 'secret'; lesson: Lesson } | { type: 'child'; pid: number; isRunning: boolean };

/** It holds secrets, so it loses its name while it is still empty, and is gone with the last process that has it open. */
export function createJournal(): number | undefined {
  try {
    const path = temporaryPathIn(tmpdir());
    const descriptor = openSync(path, 'wx+', 0o600);
    unlinkSync(path);
    return descriptor;
  } catch {
    // A run must not fail for want of a folder that it may never need.
    return undefined;
  }
}

const urgent = new Set<Note['type']>(['begin', 'script', 'child']);
const longestWaitMs = 20;

export class JournalWriter {
  private waiting = '';
  private timer: NodeJS.Timeout | undefined;

  constructor(private descriptor: number | undefined) {}

  /** A note of progress waits for the next script, or for a moment, since a write costs more than a small test. */
  write(note: Note): void {
    if (this.descriptor === undefined) return;
    this.waiting += `${JSON.stringify(note)}\n`;
    if (urgent.has(note.type)) this.flush();
    else this.timer ??= setTimeout(this.ring, longestWaitMs).unref();
  }

  private readonly ring = (): void => {
    this.timer = undefined;
    this.flush();
  };

  private flush(): void {
    const { descriptor, waiting } = this;
    this.waiting = '';
    if (descriptor === undefined || waiting === '') return;
    try {
      writeFileSync(descriptor, waiting);
    } catch {
      this.abandon(descriptor);
    }
  }

  /** A part of the journal might hold a value and lack the note that it is a secret. */
  private abandon(descriptor: number): void {
    this.descriptor = undefined;
    try {
      ftruncateSync(descriptor);
    } catch {
      // It was closed under us, and its reader gets whole lines only.
    }
  }
}

/** A last line that the writer's end cut short is left out. */
export function* readJournal(descriptor: number): Generator<Note> {
  const bytes = Buffer.allocUnsafe(fstatSync(descriptor).size);
  for (let done = 0, count = 1; count > 0 && done < bytes.length; done += count) {
    count = readSync(descriptor, bytes, done, Math.min(bytes.length - done, 2 ** 30), done);
  }
  for (let start = 0, end = bytes.indexOf('\n'); end !== -1; start = end + 1, end = bytes.indexOf('\n', start)) {
    yield JSON.parse(bytes.toString('utf8', start, end));
  }
}
