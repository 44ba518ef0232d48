// Which command a command line names, and which flags it may hold.
import { existsSync } from 'node:fs';
import { type OptionRow, optionTable } from '../commands/options/option-table.js';
import { type Flag, parseArguments } from './arguments.js';
import type { Command } from './command.js';
import { commandNamed, helpFlag, test, versionFlag } from './commands.js';
import { acceptedFlags } from './other-tools.js';

/** These mean a command even beside a path of that name. No word joins them, since it may be someone's folder. */
const reservedWords = new Set(
  'test run t check validate compile comp list explore exp init generate gen g merge'.split(' '),
);

/** TeaPie takes these with every command. */
const isLoggingOption = ({ name }: OptionRow): boolean => ['log', 'verbose', 'quiet', 'no-color'].includes(name);

export function flagsOf(command: Command): Flag[] {
  const shared = command.groups.length > 0 ? optionTable : optionTable.filter(isLoggingOption);
  return [...command.flags, ...shared, ...acceptedFlags, helpFlag, versionFlag];
}

/** The command may follow options. There, a path of its name comes first, even for a reserved word. */
export function splitCommand(args: string[]): { named: Command | undefined; rest: string[] } {
  const at = args[0]?.startsWith('-') ? parseArguments(args, flagsOf(test)).firstPositionalAt : 0;
  const [word = '', next = ''] = at === undefined || args.slice(0, at).includes('--') ? [] : args.slice(at);
  const command = commandNamed(word);
  const yields = at !== 0 || !reservedWords.has(word);
  // Many projects have a folder named `cache` or `import`. With a word that is no path, it could not be run.
  const hasSecondWord =
    /^(?:cache clear|import (?:openapi|postman|curl)|completion (?:bash|zsh|fish))$/.test(`${word} ${next}`) &&
    !existsSync(next);
  if (!command || (yields && existsSync(word) && !hasSecondWord)) return { named: undefined, rest: args };
  return { named: command, rest: args.filter((_, index) => index !== at) };
}
