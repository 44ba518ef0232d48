import { refuseRun } from '../commands/output/refused-run.js';
import { runFiles } from '../commands/run.js';
import type { Session } from '../commands/session.js';
import type { Options } from '../model/options.js';
import { exitCodeOf, type RunResult } from '../model/result.js';
import { ConsoleReporter, isVerbose } from '../report/console.js';
import { printedFormat, renderReport } from '../report/render.js';
import type { Secrets } from '../secrets/secrets.js';
import { restoreAddresses, takeEnvironment } from './environment.js';
import type { GitHubClients } from './github-clients.js';
import { withInputHints } from './input-hints.js';
import { type Inputs, readInputs } from './inputs.js';
import { maskedSecrets, print } from './log.js';
import { publish } from './publish.js';

/** Resolves to whether the step passes. */
export async function runAction(clients: GitHubClients, signal: AbortSignal): Promise<boolean> {
  const secrets = maskedSecrets(clients);
  const environment = takeEnvironment(secrets);
  const inputs = readInputs(environment, secrets);
  const result = await runAndPrint(inputs, secrets, signal);
  restoreAddresses(environment);
  await publish(result, { clients, inputs, environment, secrets, signal });
  // `fail-on-error: false` leaves the tests' verdict to a later step, but not a run that never judged them.
  return exitCodeOf(result) === 0 || (!inputs.failOnError && result.errors.length === 0 && !result.interrupted);
}

async function runAndPrint(inputs: Inputs, secrets: Secrets, signal: AbortSignal): Promise<RunResult> {
  const { options } = inputs;
  const reporter = consoleFor(options);
  const engine = inputs.merges ? (await import('../commands/merge.js')).mergeFiles : runFiles;
  const session: Session = { secrets, signal, onEvent: (event) => reporter.onEvent(event) };
  const result = withInputHints(
    await (inputs.mistakes.length > 0
      ? refuseRun(inputs.mistakes, options, secrets, inputs.merges)
      : engine(options, session)),
  );
  reporter.finish(result);
  const format = printedFormat(options);
  if (format) print([...(await renderReport(format, result))].join(''));
  return result;
}

function consoleFor(options: Options): ConsoleReporter {
  const color = !options.noColor && !process.env.NO_COLOR;
  const { quiet = false, coverage } = options;
  return new ConsoleReporter(print, { color, live: false, verbose: isVerbose(options), quiet, coverage });
}
