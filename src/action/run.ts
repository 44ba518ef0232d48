import { refuseRun } from '../commands/output/refused-run.js';
import { runFiles } from '../commands/run.js';
import type { Session } from '../commands/session.js';
import type { Options } from '../model/options.js';
import type { RunResult } from '../model/result.js';
import { ConsoleReporter, isVerbose } from '../report/console.js';
import { jobOf } from '../report/placement/job.js';
import { Workspace } from '../report/placement/workspace.js';
import { printedFormat, renderReport } from '../report/render.js';
import { restoreAddresses, takeEnvironment } from './environment.js';
import type { GitHubClients } from './github-clients.js';
import { withInputHints } from './input-hints.js';
import { readInputs } from './inputs.js';
import { maskedSecrets, print } from './log.js';
import { publish, type Step, stepPasses } from './publish.js';
import type { Crash } from './supervisor.js';

/** Resolves to whether the step passes. With a `crash`, it reports for the process that had the step before. */
export async function runAction(clients: GitHubClients, signal: AbortSignal, crash?: Crash): Promise<boolean> {
  const secrets = maskedSecrets(clients);
  const environment = takeEnvironment(secrets);
  const inputs = readInputs(environment, secrets);
  const aftermath =
    crash && new (await import('../commands/crash/aftermath.js')).Aftermath(crash.journal, crash.ending, secrets);
  if (aftermath?.options) inputs.options = aftermath.options;
  const step: Step = { clients, inputs, environment, secrets, signal };
  const { root, workingDirectory } = inputs.options;
  const workspace = new Workspace(jobOf(environment), root, workingDirectory);
  const result = await runAndPrint(step, workspace, aftermath?.report);
  restoreAddresses(environment);
  await publish(result, step, workspace);
  return stepPasses(result, inputs);
}

async function runAndPrint(step: Step, workspace: Workspace, standIn?: typeof runFiles): Promise<RunResult> {
  const { inputs, secrets, signal } = step;
  const { options } = inputs;
  const reporter = consoleFor(options);
  const engine = standIn ?? (inputs.merges ? (await import('../commands/merge.js')).mergeFiles : runFiles);
  const session: Session = {
    secrets,
    signal,
    onEvent: (event) => reporter.onEvent(event),
    findBaseline: async (merged) => (await import('./baseline/find.js')).findBaseline(step, merged),
    beforeReports: async (result) => {
      result.checkouts = workspace.checkoutsOf(result);
    },
  };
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
