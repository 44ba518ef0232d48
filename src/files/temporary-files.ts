// The files that a write goes through. Their names say who made them, so that those of a killed run can be told apart.
import { lstatSync, readdirSync, rmSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { errorCodeOf } from './file-fault.js';

const namePattern = /^\.tprun-(\d+)-[a-z\d]*(?:-([\w-]*))?\.tmp$/;
/** No write pauses this long. It settles what a process id cannot: one from another machine, or one that was reused. */
const abandonedAfterMs = 10 * 60_000;

const sweptFolders = new Set<string>();

export function temporaryPathIn(folder: string): string {
  return join(folder, `.tprun-${process.pid}-${Math.random().toString(36).slice(2)}-${machineName()}.tmp`);
}

/** Leaves those that another run is still writing. It never fails, and looks at each folder once. */
export function removeAbandonedFiles(folder: string): void {
  if (sweptFolders.has(folder)) return;
  sweptFolders.add(folder);
  for (const name of ifPossible(() => readdirSync(folder)) ?? []) {
    const [, pid, machine] = namePattern.exec(name) ?? [];
    if (pid === undefined) continue;
    const path = join(folder, name);
    const hasEnded = (machine === undefined || machine === machineName()) && !isAnotherProcess(Number(pid));
    ifPossible(() => (hasEnded || Date.now() - lstatSync(path).mtimeMs > abandonedAfterMs) && rmSync(path));
  }
}

function machineName(): string {
  return hostname().replace(/\W/g, '-').slice(0, 64);
}

/** In a container, every run may have the same id. */
function isAnotherProcess(pid: number): boolean {
  try {
    // Signal 0 only asks whether the process is there.
    return pid !== process.pid && process.kill(pid, 0);
  } catch (thrown) {
    return errorCodeOf(thrown) === 'EPERM';
  }
}

function ifPossible<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
