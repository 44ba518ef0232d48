import { optionTable } from '../commands/options/option-table.js';
import { refuseUsage } from '../model/fault.js';
import { choiceHint } from '../text/nearest.js';
import { type Flag, optionsFrom } from './arguments.js';
import type { Command } from './command.js';
import { adviceForCommand } from './other-tools.js';
import { stdout } from './output.js';
import { runTests } from './run.js';
import { version } from './version.js';

export const helpFlag: Flag = { name: 'help', short: 'h', help: 'show this help' };
export const versionFlag: Flag = { name: 'version', short: 'V', help: 'show the version' };

export const test: Command = {
  name: 'test',
  aliases: ['run', 't', 'exec'],
  usage: '[paths...]',
  help: 'run the tests in these files, folders or globs; the default command',
  groups: ['Values', 'Selection', 'Verdict', 'Contract', 'Running', 'Load', 'Network', 'Output'],
  flags: [{ name: 'watch', short: 'w', help: 'keep running, and after each change run the tests that it affects' }],
  run: async (args, secrets) =>
    args.flags.has('watch')
      ? (await import('./watch/index.js')).watch(args, secrets)
      : runTests(optionsFrom(args), secrets),
};

export const commands: Command[] = [
  test,
  {
    name: 'check',
    aliases: ['validate', 'compile', 'comp', 'c'],
    usage: '[paths...]',
    help: 'parse every file and script and report problems; sends nothing, runs nothing',
    groups: ['Values', 'Selection', 'Verdict', 'Contract'],
    flags: [],
    run: async (args, secrets) => (await import('./check.js')).check(optionsFrom(args), secrets),
  },
  {
    name: 'list',
    aliases: ['explore', 'exp', 'e'],
    usage: '[paths...]',
    help: 'show what would run, in order, with each dialect and lane',
    groups: ['Values', 'Selection'],
    flags: [],
    run: async (args, secrets) => (await import('./list.js')).list(optionsFrom(args), secrets),
  },
  {
    name: 'init',
    aliases: ['i'],
    usage: '[folder]',
    help: 'write a sample test, an environment file and a workflow',
    groups: [],
    flags: [],
    run: async (args) => (await import('./scaffold.js')).init(args),
  },
  {
    name: 'generate',
    aliases: ['gen', 'g'],
    usage: '<name> [folder]',
    help: 'write one test case, as <name>.tp',
    groups: [],
    flags: [
      { name: 'init', short: 'i', aliases: ['pre-req'], help: 'write <name>-req.http and <name>-init.csx instead' },
      { name: 'test', short: 't', aliases: ['post-res'], help: 'write <name>-req.http and <name>-test.csx instead' },
      { name: 'single-file', short: 's', help: 'put those scripts into the .tp file' },
    ],
    run: async (args) => (await import('./scaffold.js')).generate(args),
  },
  {
    name: 'import',
    aliases: [],
    usage: '<source> <file>',
    help: 'write tests from an OpenAPI document (openapi), a Postman collection (postman) or curl commands (curl)',
    groups: [],
    flags: [
      { name: 'output', short: 'o', value: '<folder>', help: 'the folder for the tests; no file in it is replaced' },
      { name: 'base-url', value: '<url>', help: "the API's address, instead of the one that the source names" },
      { name: 'tags', short: 't', value: '<a,b>', help: 'only operations with these tags, or these Postman folders' },
      { name: 'untested', value: '<results>', help: 'only operations that these JSON results did not reach' },
      { name: 'env-file', value: '<file>', help: 'a Postman environment to take values from' },
    ],
    run: async (args) => (await import('./import.js')).runImport(args),
  },
  {
    name: 'merge',
    aliases: [],
    usage: '<results...>',
    help: 'join the JSON results of shards into one set of reports',
    groups: ['Verdict', 'Output'],
    flags: [],
    run: async (args, secrets) => (await import('./merge.js')).merge(optionsFrom(args), secrets),
  },
  {
    name: 'diff',
    aliases: [],
    usage: '<before> <after>',
    help: 'compare two JSON results: new failures, fixes, and large changes in time',
    groups: [],
    flags: optionTable
      .filter(({ name }) => name === 'output')
      .map((row) => ({ ...row, choices: ['console', 'json'], help: 'print as console or json' })),
    run: async (args) => (await import('./diff.js')).diff(optionsFrom(args)),
  },
  {
    name: 'cache',
    aliases: [],
    usage: 'clear',
    help: 'forget the variables that earlier runs left in the nearest .teapie folder',
    groups: [],
    flags: [{ name: 'global', short: 'g', aliases: ['glob'], help: 'accepted, though tprun keeps no global cache' }],
    run: async (args) => (await import('./cache.js')).cache(args),
  },
  {
    name: 'completion',
    aliases: [],
    usage: '<bash|zsh|fish>',
    help: 'print the script that makes Tab complete commands, flags and values in that shell',
    groups: [],
    flags: [],
    run: async (args) => (await import('./completion/scripts.js')).printScript(args),
  },
  {
    name: 'help',
    aliases: [],
    usage: '[command]',
    help: 'show the options of a command',
    groups: [],
    flags: [],
    run: ({ positionals: [word] }) => showHelp(word === undefined ? undefined : knownCommand(word)),
  },
  {
    name: 'version',
    aliases: [],
    usage: '',
    help: 'show the version',
    groups: [],
    flags: [],
    run: async ({ positionals }) =>
      positionals.length > 0 ? refuseUsage("'tprun version' takes no argument.") : showVersion(),
  },
];

export function commandNamed(word: string): Command | undefined {
  return commands.find(({ name, aliases }) => name === word || aliases.includes(word));
}

/** Of one command, or of the whole program. */
export async function showHelp(command: Command | undefined): Promise<number> {
  const { helpText } = await import('./help.js');
  stdout.write(command ? helpText(command, [], [helpFlag]) : helpText(test, commands, [helpFlag, versionFlag]));
  return 0;
}

export function showVersion(): number {
  stdout.write(`${version}\n`);
  return 0;
}

function knownCommand(word: string): Command {
  const names = commands.map(({ name }) => name);
  const hint = adviceForCommand(word) ?? choiceHint(word, names, 'commands');
  return commandNamed(word) ?? refuseUsage(`tprun has no command '${word}'.`, hint);
}
