// Runs the command that a command line means, or says what is wrong with it.
import { existsSync, readdirSync } from 'node:fs';
import { runErrorOf } from '../commands/session.js';
import { Fault, refuseUsage } from '../model/fault.js';
import { formatProblem } from '../report/parts/problems.js';
import { Secrets } from '../secrets/secrets.js';
import { didYouMean, nearestName } from '../text/nearest.js';
import { type Arguments, type Flag, parseArguments, readableOptionsFrom } from './arguments.js';
import type { Command } from './command.js';
import { flagsOf, splitCommand } from './command-line.js';
import { commandNamed, commands, showHelp, showVersion, test } from './commands.js';
import { adviceForCommand, adviceForCurlFlags, adviceForFlag, refuseShortLoadFlags } from './other-tools.js';
import { stderr } from './output.js';

/** Resolves to the exit code. */
export async function runCommand(args: string[]): Promise<number> {
  // Unlike a command's name, a flag cannot be taken for a folder of tests, which Tab would then run.
  if (args[0] === '--complete-in') return (await import('./completion/answer.js')).answerShell(args[1]);
  const secrets = new Secrets();
  const { named, rest } = splitCommand(args);
  const command = named ?? test;
  const parsed = parseArguments(rest, flagsOf(command));
  try {
    refuseShortLoadFlags(parsed);
    if (parsed.mistake) throw parsed.mistake;
    if (!named) refuseUnknownCommand(parsed.positionals[0]);
    if (parsed.unknown !== undefined) refuseUnknownFlag(parsed.unknown, command, parsed.positionals[0]);
    if (parsed.flags.has('version')) return showBareVersion(args);
    return await (parsed.flags.has('help') ? showHelp(named) : command.run(parsed, secrets));
  } catch (thrown) {
    await replaceReports(thrown, command, parsed, secrets);
    const { message, span, hint } = runErrorOf(thrown, process.cwd());
    const text = span
      ? formatProblem({ severity: 'error', message, span, hint })
      : `error: ${message}${hint ? `\n${hint}` : ''}`;
    stderr.print(`${secrets.redact(text)}\n`);
    return 2;
  }
}

/** A word that is no path is left to the search for tests, unless it is more like a command. */
function refuseUnknownCommand(word = ''): void {
  if (!/^[a-z][a-z-]*$/i.test(word) || existsSync(word) || commandNamed(word)) return;
  const advice = adviceForCommand(word);
  if (advice) refuseUsage(`tprun has no command '${word}'.`, advice);
  const paths = readdirSync('.');
  const names = commands.flatMap(({ name, aliases }) => [name, ...aliases]).filter((name) => name.length > 1);
  const meant = nearestName(word, [...paths, ...names]);
  if (meant === undefined || paths.includes(meant)) return;
  refuseUsage(`'${word}' is neither a command nor a path that exists.`, `Did you mean 'tprun ${meant}'?`);
}

function refuseUnknownFlag(written: string, command: Command, firstWord?: string): never {
  const spellingsOf = (flags: Flag[]): string[] => flags.flatMap(({ name, aliases = [] }) => [name, ...aliases]);
  const name = written.replace(/^--?/, '');
  const owner = written.startsWith('--') && commands.find((other) => spellingsOf(flagsOf(other)).includes(name));
  // The dashes would make any two short flags look alike.
  const near = name.length > 1 && didYouMean(name, spellingsOf(flagsOf(command)))?.replace("'", "'--");
  const hint =
    (command.name === 'import' && firstWord === 'curl' && adviceForCurlFlags) ||
    adviceForFlag(written) ||
    (owner && `It is an option of 'tprun ${owner.name}'.`) ||
    near ||
    `Run 'tprun ${command === test ? '' : `${command.name} `}--help' for the list.`;
  throw new Fault('usage', `Unknown option '${written}'.`, { hint });
}

/** To ijhttp, `-V` sets a variable. Such a command line must not succeed with nothing run. */
function showBareVersion(args: string[]): number {
  if (args.length > 1 || !/^(?:-V|--version)$/.test(args[0] ?? '')) {
    refuseUsage('--version (-V) takes no other argument.', 'To set a variable, write --var name=value.');
  }
  return showVersion();
}

/** The step that reads the reports must find this mistake there, and not the run before. */
async function replaceReports(mistake: unknown, command: Command, args: Arguments, secrets: Secrets): Promise<void> {
  if (!command.groups.includes('Output') || args.flags.has('help')) return;
  const { refuseRun } = await import('../commands/output/refused-run.js');
  const options = readableOptionsFrom(args);
  // Among another tool's flags `-r` may be no file at all.
  if (args.unknown && options.reportFile && !existsSync(options.reportFile)) delete options.reportFile;
  await refuseRun([mistake], options, secrets, command !== test);
}
