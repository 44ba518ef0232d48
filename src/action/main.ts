import { appointKeeper, appointParent } from '../commands/crash/keeper.js';
import { messageOf } from '../model/fault.js';
import type { GitHubClients } from './github-clients.js';
import { endWithSupervisor, supervise } from './supervisor.js';

/** The runner sends SIGINT, then SIGTERM after 7.5 s, and kills the process 2.5 s later. */
function cancellation(): AbortSignal {
  const controller = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGBREAK']) process.on(signal, () => controller.abort(signal));
  return controller.signal;
}

/** Neither an event loop that runs dry nor an imported package that calls `process.exit(0)` may end the step green. */
function refuseEarlyExit(): void {
  process.stdout.write('::error::The process was ended before the run had finished.\n');
  process.exitCode = 1;
}

/** A script's leftover timer, or a call that GitHub never answered, must not keep the step alive. */
function exit(passes: boolean): void {
  process.off('exit', refuseEarlyExit);
  process.stdout.write('', () => process.exit(passes ? 0 : 1));
}

async function runStep(clients: GitHubClients, signal: AbortSignal): Promise<boolean> {
  const isSupervised = appointParent();
  if (isSupervised) endWithSupervisor();
  const outcome = isSupervised ? undefined : await supervise(signal);
  if (typeof outcome === 'boolean') return outcome;
  // With no journal there are still the reports that are written ahead.
  if (!isSupervised && !outcome) appointKeeper({ isWaiting: false, open: async () => undefined });
  return (await import('./run.js')).runAction(clients, signal, outcome);
}

export function main(clients: GitHubClients): void {
  process.on('exit', refuseEarlyExit);
  runStep(clients, cancellation()).then(exit, (error) => {
    process.stdout.write(`::error::tprun failed unexpectedly: ${JSON.stringify(messageOf(error))}\n`);
    exit(false);
  });
}
