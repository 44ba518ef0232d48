#!/usr/bin/env node
import { messageOf } from '../model/fault.js';
import { runCommand } from './commands.js';
import { stderr, stdout } from './output.js';

async function main(): Promise<void> {
  const code = await runCommand(process.argv.slice(2));
  await Promise.all([stdout.drain(), stderr.drain()]);
  // A script's leftover timer or socket must not keep a finished run alive.
  process.exit(code);
}

// If the event loop ever runs dry before the end, the run must not look green.
process.exitCode = 2;
main().catch((error) => {
  process.stderr.write(`error: tprun failed unexpectedly: ${messageOf(error)}\n`);
  process.exit(2);
});
