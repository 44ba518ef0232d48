import { dirname } from 'node:path';
import { Fault, messageOf, toFault } from '../../../model/fault.js';
import { limits } from '../../../model/limits.js';
import type { ShellCommand } from '../../../model/suite.js';
import { type ShellValue, shellScriptOf } from '../../../template/shell-command.js';
import { signalOf } from '../../interruption.js';
import type { RequestRun } from '../state.js';
import { type Ending, runInShell } from './process.js';

const shownLines = 20;
const shownLength = 4000;
/** Linux refuses a longer environment variable. */
const longestValueBytes = 128_000;

/** Resolves to what went wrong with the command, if anything did. */
export async function runCommand(requestRun: RequestRun, written: ShellCommand): Promise<Fault | undefined> {
  const { fileRun } = requestRun;
  const { span } = written.command;
  const limitMs = fileRun.options.scriptTimeoutMs ?? limits.scriptMs;
  try {
    if (!fileRun.options.allowShell) throw new Fault('usage', 'This command runs only with --allow-shell.');
    const script = shellScriptOf(written.command);
    const values = Object.fromEntries(script.values.map((value) => [value.name, textFor(requestRun, value)]));
    const launch = { folder: dirname(span.file), values, limitMs, signal: signalOf(fileRun) };
    const { how, output } = await runInShell(script.text, launch).catch((error) => {
      throw new Fault('script', `The command could not start: ${messageOf(error)}`);
    });
    const shown = fileRun.run.session.secrets.redact(output).trimEnd().split('\n').slice(-shownLines).join('\n');
    const hint = shown ? `Its last output:\n${shown.slice(-shownLength)}` : undefined;
    const fault = faultOf(written, how, limitMs);
    return fault && new Fault(fault.kind, fault.message, { span, hint });
  } catch (error) {
    return toFault(error, span);
  }
}

function faultOf({ when, mayFail }: ShellCommand, how: Ending['how'], limitMs: number): Fault | undefined {
  if (how === 'interrupted') return new Fault('script', 'The command was interrupted.');
  if (how === 'late')
    return new Fault('limit', `The command did not end within ${limitMs / 1000} s (--script-timeout).`);
  if (how === 0 || mayFail) return undefined;
  const ending = typeof how === 'number' ? `exited with code ${how}` : `was ended by ${how}`;
  return new Fault(when === 'check' ? 'assertion' : 'script', `The command ${ending}.`);
}

function textFor({ expander }: RequestRun, { placeholder, namesProgram }: ShellValue): string {
  const refuse = (why: string): never => {
    throw new Fault('variable', `${placeholder.text} ${why}.`, { span: placeholder.span });
  };
  const text = expander.expand(placeholder, {
    inserted: (value, _, isForeign) =>
      isForeign && namesProgram ? refuse('comes from a response or a script, so it may not choose the program') : value,
  });
  if (text.includes('\0')) refuse('holds a NUL character, which no command can be given');
  if (Buffer.byteLength(text) > longestValueBytes)
    refuse(`is over the limit of ${longestValueBytes / 1000} kB for a command`);
  return text;
}
