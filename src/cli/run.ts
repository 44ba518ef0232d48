import { runFiles } from '../commands/run.js';
import type { Session } from '../commands/session.js';
import type { Options } from '../model/options.js';
import { exitCodeOf, type RunResult } from '../model/result.js';
import { ConsoleReporter, isVerbose } from '../report/console.js';
import { printedFormat, renderReport } from '../report/render.js';
import type { Secrets } from '../secrets/secrets.js';
import { isTerminal, type Output, stderr, stdout, usesColor } from './output.js';

export const stopSignals = ['SIGINT', 'SIGTERM', 'SIGHUP'];

export function runTests(options: Options, secrets: Secrets): Promise<number> {
  return showRun(options, secrets, runFiles);
}

/** Shows on the terminal what the engine does, and resolves to the exit code. */
export async function showRun(
  given: Options,
  secrets: Secrets,
  engine: (options: Options, session: Session) => Promise<RunResult>,
): Promise<number> {
  let options = given;
  let reporter: ConsoleReporter | undefined;
  const terminal = (): ConsoleReporter => (reporter ??= consoleFor(options));
  const workflow = process.env.GITHUB_ACTIONS
    ? new (await import('../report/placement/commands.js')).WorkflowCommands(given, process.env)
    : undefined;
  const result = await engine(given, {
    secrets,
    signal: interruption(),
    onOptions: (settled) => {
      options = settled;
    },
    onEvent: (event) => terminal().onEvent(event),
    beforeReports: workflow?.addCheckouts,
  });
  terminal().finish(result);

  const format = printedFormat(options);
  if (format) for (const chunk of await renderReport(format, result)) stdout.print(chunk);
  for (const command of (await workflow?.annotating(result)) ?? []) consoleOutput(options).write(`${command}\n`);
  return exitCodeOf(result);
}

/** A report on standard output takes it over from the console. */
function consoleOutput(options: Options): Output {
  return printedFormat(options) ? stderr : stdout;
}

function consoleFor(options: Options): ConsoleReporter {
  const output = consoleOutput(options);
  return new ConsoleReporter((text) => output.print(text), {
    color: usesColor(output, options),
    live: isTerminal(output),
    verbose: isVerbose(options),
    quiet: options.quiet ?? (output === stderr && !options.verbose),
    coverage: options.coverage,
    columns: output.stream.columns,
  });
}

/** The first signal ends the run in good order; a second one ends it at once. */
function interruption(): AbortSignal {
  const controller = new AbortController();
  let firstMs = 0;
  const interrupt = (): void => {
    // `npm run` passes on a Ctrl-C that the terminal has already sent.
    if (controller.signal.aborted && performance.now() - firstMs > 500) process.exit(130);
    firstMs ||= performance.now();
    controller.abort();
  };
  for (const signal of stopSignals) process.on(signal, interrupt);
  return controller.signal;
}
