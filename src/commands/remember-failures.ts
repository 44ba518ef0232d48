// Keeps the record for `--last-failed` up to date. It is only a convenience, so nothing here may fail a run.
import { mkdirSync, readdirSync, rmSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { errorCodeOf } from '../files/file-fault.js';
import { isFile, statOf } from '../files/stat.js';
import { writeAtomically } from '../files/write-atomically.js';
import type { Plan } from '../model/plan.js';
import { isBroken, type RunResult } from '../model/result.js';
import { readRecord, recordPathOf, textOfRecord } from '../plan/selection/last-failures/record.js';
import { type Findings, keyOf, updated } from '../plan/selection/last-failures/update.js';

const lockTries = 25;
const lockPauseMs = 10;
const keptForMs = 60 * 24 * 3600 * 1000;

/** `result` is redacted. */
export async function rememberFailures(plan: Plan, result: RunResult): Promise<void> {
  const { workingDirectory } = plan.options;
  try {
    const path = recordPathOf(workingDirectory);
    const changedText = (): string | undefined => {
      const record = readRecord(path);
      const isUsable = Array.isArray(record);
      const before = isUsable ? record.filter(({ file }) => isFile(resolve(workingDirectory, file))) : [];
      const text = textOfRecord(updated(before, findingsOf(plan, result)));
      return isUsable && text === textOfRecord(record) ? undefined : text;
    };
    if (changedText() === undefined) return;
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    if (!isFile(path)) removeOldRecords(dirname(path));
    await withLock(`${path}.lock`, () => {
      // Another run may have written since.
      const text = changedText();
      if (text !== undefined) writeAtomically(path, text);
    });
  } catch {
    // A home folder may be missing or read-only. `--last-failed` then says that there is no record.
  }
}

function findingsOf({ options, selection, suites, links }: Plan, result: RunResult): Findings[] {
  const within = selection?.paths ?? (options.paths.length > 0 ? options.paths : ['.']);
  const hasBailed = options.bail === true && result.suites.some(({ tests }) => tests.some(isBroken));
  const isCutShort = result.interrupted || result.exit !== undefined || hasBailed;
  const tried = new Set(selection?.wishes.map(({ remembered }) => `${remembered?.file}\0${remembered?.key}`));
  return result.suites.map((suite) => {
    const planned = suites[suite.order];
    const isPart = planned?.isImported || (options.shard && planned && links?.neededParts.has(planned));
    const wasAsked: Findings['wasAsked'] = (test) =>
      !isCutShort &&
      ((!result.filtered && !isPart) || (test !== undefined && tried.has(`${suite.file}\0${keyOf(test)}`)));
    return { suite, within, wasAsked };
  });
}

/** A lock that is still there after the last try was left by a run that died. */
async function withLock(lock: string, work: () => void): Promise<void> {
  for (let tries = 0; tries < lockTries; tries++) {
    try {
      mkdirSync(lock);
      break;
    } catch (error) {
      if (errorCodeOf(error) !== 'EEXIST') throw error;
      await sleep(lockPauseMs);
    }
  }
  try {
    work();
  } finally {
    rmSync(lock, { recursive: true, force: true });
  }
}

/** Looking at a few each time keeps the folder from growing, at no cost worth counting. */
function removeOldRecords(folder: string): void {
  const names = readdirSync(folder).filter((name) => name.endsWith('.json'));
  const start = Math.floor(Math.random() * names.length);
  for (const name of [...names.slice(start), ...names.slice(0, start)].slice(0, 20)) {
    const path = join(folder, name);
    if (Date.now() - (statOf(path)?.mtimeMs ?? Date.now()) > keptForMs) rmSync(path, { force: true });
  }
}
