// When a request's shell commands run, and what their failures mean.
import type { Fault } from '../../../model/fault.js';
import type { ShellCommand } from '../../../model/suite.js';
import { reasonToSkipHook } from '../../case/missing-values.js';
import { asCleanUp } from '../../interruption.js';
import type { Verdict } from '../../recording/file-recorder.js';
import { forgetCaptures } from '../judge/captures.js';
import type { RequestRun } from '../state.js';
import { runCommand } from './command.js';

/** Runs `exchange` between the request's `@before` and `@after` commands. */
export async function withHooks(requestRun: RequestRun, exchange: () => Promise<Verdict[]>): Promise<Verdict[]> {
  try {
    const fault = await firstFailure(requestRun, 'before');
    if (fault) throw fault;
    return await exchange();
  } catch (error) {
    // An `@after` must not get the value that this request was to replace.
    forgetCaptures(requestRun);
    throw error;
  } finally {
    await asCleanUp(requestRun.fileRun, () => runAfterHooks(requestRun));
  }
}

/** Runs the `>>>shell` lines, and adds a failure to the verdicts on the response. */
export async function addShellVerdict(requestRun: RequestRun, verdicts: Verdict[]): Promise<void> {
  const { request, caseRun } = requestRun;
  if (commandsOf(requestRun, 'check').length === 0) return;
  const fault = await firstFailure(requestRun, 'check');
  let own = verdicts.find(({ span }) => span === request.span);
  if (!own) {
    own = { name: request.title, group: caseRun.group, span: request.span, faults: [], trace: caseRun.trace };
    verdicts.unshift(own);
  }
  if (fault) own.faults = [...own.faults, fault];
}

async function firstFailure(requestRun: RequestRun, when: ShellCommand['when']): Promise<Fault | undefined> {
  requestRun.expander.refresh();
  for (const command of commandsOf(requestRun, when)) {
    const fault = await runCommand(requestRun, command);
    if (fault) return fault;
  }
  return undefined;
}

async function runAfterHooks(requestRun: RequestRun): Promise<void> {
  requestRun.expander.refresh();
  for (const written of commandsOf(requestRun, 'after')) {
    const { span } = written.command;
    const reason = reasonToSkipHook(requestRun, written.command);
    const fault = reason === undefined ? await runCommand(requestRun, written) : undefined;
    if (reason) requestRun.warn({ severity: 'warning', message: `'@after' did not run. ${reason}`, span });
    if (!fault) continue;
    const wayOut = fault.kind === 'script' ? "If it may fail, put a '-' before it." : undefined;
    const hint = [wayOut, fault.details.hint].filter(Boolean).join('\n') || undefined;
    requestRun.warn({ severity: 'warning', message: `'@after' failed. ${fault.message}`, span, hint });
  }
}

function commandsOf({ request }: RequestRun, when: ShellCommand['when']): ShellCommand[] {
  return request.shell?.filter((command) => command.when === when) ?? [];
}
