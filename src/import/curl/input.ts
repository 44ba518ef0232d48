// Finds the commands: in the arguments, in a file or on standard input.
import { resolve } from 'node:path';
import { decodeText } from '../../files/decode-text.js';
import { readText } from '../../files/read-text.js';
import { isFile } from '../../files/stat.js';
import { stemOf } from '../../formats/file-names.js';
import { refuseUsage } from '../../model/fault.js';
import { wholeFile } from '../../model/span.js';
import type { ImportOptions } from '../model.js';
import { bashCommands } from './bash.js';
import { cmdCommands, isForCmd } from './cmd.js';
import type { ShellCommand, UseVariable } from './shell-command.js';

export interface CurlInput {
  /** For messages. */
  name: string;
  /** Of the test file, where the input is a file. */
  stem?: string;
  commands: Iterable<ShellCommand>;
}

export const isCurl = (word: string): boolean => /^(?:.*[/\\])?curl(?:\.exe)?$/i.test(word);

export async function inputsOf({ inputs: args, standardInput }: ImportOptions, use: UseVariable): Promise<CurlInput[]> {
  const read = (name: string, text: string): CurlInput => ({
    name,
    commands: (isForCmd(text) ? cmdCommands : bashCommands)(wholeFile(name, text), use),
  });
  const [first = '-', second] = args;
  if (first === '-' && second === undefined) return [read('standard input', await textOf(standardInput))];
  if (args.every((arg) => /(?:^|\s)curl(?:\.exe)?\s/i.test(arg) && !isFile(arg))) {
    return [read('the argument', args.join('\n').replace(/\r\n/g, '\n'))];
  }
  const hasProgram = isCurl(first) && second !== undefined;
  if (hasProgram || args.some((arg) => /^-|^https?:\/\//i.test(arg))) {
    // The user's shell has split these and filled in its variables.
    const words = ['curl', ...args.slice(hasProgram ? 1 : 0)].map((arg) => [arg]);
    return [{ name: 'the arguments', commands: [{ words, line: 1, todos: [] }] }];
  }
  return args.map((path) => ({ ...read(resolve(path), readText(path)), stem: stemOf(path) }));
}

async function textOf(standardInput: ImportOptions['standardInput']): Promise<string> {
  if (!standardInput) {
    refuseUsage(
      'Give the curl commands in a file, in quotes, after -- or on standard input.',
      'tprun import curl calls.sh -o tests',
    );
  }
  return decodeText(await standardInput()) ?? refuseUsage('Standard input is not text.');
}
