// The process that reports for one that has died. It is started by the standby shell, or by a watcher.
import { Aftermath } from '../../commands/crash/aftermath.js';
import { type Cause, endingOf } from '../../commands/crash/ending.js';
import { Secrets } from '../../secrets/secrets.js';
import { stderr } from '../output.js';
import { showRun } from '../run.js';

const journal = 3;

export async function reportCrash(cause: Cause): Promise<number> {
  // Node's last words have no line break.
  stderr.write('\n');
  await stderr.drain();
  const secrets = new Secrets();
  const ending = endingOf(cause);
  const aftermath = new Aftermath(journal, ending, secrets);
  if (aftermath.options) return showRun(aftermath.options, secrets, aftermath.report);
  stderr.write(`error: ${ending.clause} before the run had finished.\n`);
  return 2;
}
