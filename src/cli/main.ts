#!/usr/bin/env node
import type { Cause } from '../commands/crash/ending.js';
import { appointKeeper, appointParent } from '../commands/crash/keeper.js';
import { fileFault } from '../files/file-fault.js';
import { messageOf } from '../model/fault.js';
import { runCommand } from './dispatch.js';
import { stderr, stdout } from './output.js';

/** Neither an event loop that runs dry nor an imported package that calls `process.exit(0)` may end a run green. */
function refuseEarlyExit(code: number): void {
  if (code !== 0) return;
  process.stderr.write('error: The process was ended before the run had finished.\n');
  process.exitCode = 2;
}

async function start(): Promise<number> {
  const crash = process.env.TPRUN_AFTERMATH as Cause | undefined;
  if (crash) return (await import('./crash/report.js')).reportCrash(crash);
  const flush = (): void => void Promise.all([stdout.drain(), stderr.drain()]);
  if (!appointParent(flush)) {
    appointKeeper({ isWaiting: false, open: async () => (await import('./crash/standby.js')).startStandby(), flush });
  }
  return runCommand(process.argv.slice(2));
}

async function main(): Promise<void> {
  const code = await start();
  await stdout.drain();
  if (stdout.failure) stderr.write(`error: ${fileFault('write', 'standard output', stdout.failure).message}\n`);
  await stderr.drain();
  process.off('exit', refuseEarlyExit);
  // A script's leftover timer or socket must not keep a finished run alive.
  try {
    process.exit(stdout.failure ? code || 2 : code);
  } catch (error) {
    process.stderr.write(`error: A script's 'exit' listener failed after the run: ${messageOf(error)}\n`);
    process.exit(code || 1);
  }
}

process.on('exit', refuseEarlyExit);
main().catch((error) => {
  process.stderr.write(`error: tprun failed unexpectedly: ${messageOf(error)}\n`);
  process.exit(2);
});
