// The step's work is done in a second process, so that this one can still report if that runs out of memory.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { causeOf, type Ending, endingOf } from '../commands/crash/ending.js';
import { createJournal } from '../commands/crash/journal.js';
import { journalVariable } from '../commands/crash/keeper.js';

export interface Crash {
  journal: number;
  ending: Ending;
}

/** Resolves to whether the step passes, or to how its process died. Undefined where no journal can be kept. */
export async function supervise(cancellation: AbortSignal): Promise<boolean | Crash | undefined> {
  const journal = createJournal();
  if (journal === undefined) return undefined;
  const child = spawn(process.execPath, [...process.execArgv, ...process.argv.slice(1)], {
    stdio: ['inherit', 'inherit', 'inherit', journal, 'ipc'],
    env: { ...process.env, [journalVariable]: '3' },
  });
  // On Windows the runner's signal reaches both, and one from here would end the child at once.
  if (process.platform !== 'win32') cancellation.addEventListener('abort', () => child.kill(cancellation.reason));
  const [code, signal] = await once(child, 'exit');
  const cause = causeOf(code, signal);
  return cause ? { journal, ending: endingOf(cause) } : code === 0;
}

/** The runner kills only the process that it started. */
export function endWithSupervisor(): void {
  if (process.connected === false) process.exit(1);
  process.on('disconnect', () => process.exit(1));
  process.channel?.unref();
  // A package that finds it takes the process for a worker of its own.
  delete process.send;
}
