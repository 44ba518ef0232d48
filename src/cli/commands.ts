import { type OptionGroup, optionTable } from '../engine/option-table.js';
import { runErrorOf } from '../engine/session.js';
import { refuseUsage } from '../model/fault.js';
import { formatProblem } from '../report/parts/problems.js';
import { Secrets } from '../secrets/secrets.js';
import { type Arguments, type Flag, optionsFrom, parseArguments } from './arguments.js';
import { stderr, stdout } from './output.js';
import { runTests } from './run.js';
import { version } from './version.js';

export interface Command {
  name: string;
  aliases: string[];
  usage: string;
  help: string;
  /** The groups of options that its help shows. It accepts all of them, so that one command line serves each. */
  groups: OptionGroup[];
  flags: Flag[];
  run(args: Arguments, secrets: Secrets): Promise<number>;
}

const helpFlag: Flag = { name: 'help', short: 'h', help: 'show this help' };
const versionFlag: Flag = { name: 'version', short: 'V', help: 'show the version' };
/** The other tools' flags for what tprun always does, or never does. */
const acceptedFlags: Flag[] = [
  {
    name: 'discover',
    aliases: [
      'no-logo',
      'no-banner',
      'no-telemetry',
      'pretty-json',
      'tree-logging',
      'http1.1',
      'allow-shell',
      'allow-db',
    ],
    help: '',
  },
  { name: 'log-level', short: 'l', aliases: ['log-file-log-level'], value: '<level>', help: '' },
];

const test: Command = {
  name: 'test',
  aliases: ['run', 't'],
  usage: '[paths...]',
  help: 'run the tests in these files, folders or globs; the default command',
  groups: ['Values', 'Selection', 'Running', 'Network', 'Output'],
  flags: [{ name: 'watch', short: 'w', help: 'run again whenever a file changes' }],
  run: async (args, secrets) =>
    args.flags.has('watch') ? (await import('./watch.js')).watchTests(args) : runTests(optionsFrom(args), secrets),
};

const commands: Command[] = [
  test,
  {
    name: 'check',
    aliases: ['validate', 'compile', 'comp'],
    usage: '[paths...]',
    help: 'parse every file and script and report problems; sends nothing, runs nothing',
    groups: ['Values', 'Selection'],
    flags: [],
    run: async (args, secrets) => (await import('./check.js')).check(optionsFrom(args), secrets),
  },
  {
    name: 'list',
    aliases: ['explore', 'exp'],
    usage: '[paths...]',
    help: 'show what would run, in order, with each dialect and lane',
    groups: ['Values', 'Selection'],
    flags: [],
    run: async (args, secrets) => (await import('./list.js')).list(optionsFrom(args), secrets),
  },
  {
    name: 'init',
    aliases: [],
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
    name: 'merge',
    aliases: [],
    usage: '<results...>',
    help: 'join the JSON results of shards into one set of reports',
    groups: ['Output'],
    flags: [],
    run: async (args, secrets) => (await import('./merge.js')).merge(optionsFrom(args), secrets),
  },
];

/** Resolves to the exit code. */
export async function runCommand(args: string[]): Promise<number> {
  const secrets = new Secrets();
  const [first = ''] = args;
  const named = commands.find(({ name, aliases }) => name === first || aliases.includes(first));
  const command = named ?? test;
  try {
    const shared = command.groups.length > 0 ? [...optionTable, ...acceptedFlags] : [];
    const parsed = parseArguments(named ? args.slice(1) : args, [...command.flags, ...shared, helpFlag, versionFlag]);
    if (parsed.flags.has('version')) return showVersion(args);
    if (!parsed.flags.has('help')) return await command.run(parsed, secrets);
    const { helpText } = await import('./help.js');
    stdout.write(named ? helpText(command, [], [helpFlag]) : helpText(command, commands, [helpFlag, versionFlag]));
    return 0;
  } catch (thrown) {
    const { message, span, hint } = runErrorOf(thrown, process.cwd());
    const text = span
      ? formatProblem({ severity: 'error', message, span, hint })
      : `error: ${message}${hint ? `\n${hint}` : ''}`;
    stderr.print(`${secrets.redact(text)}\n`);
    return 2;
  }
}

/** To ijhttp, `-V` sets a variable. Such a command line must not succeed with nothing run. */
function showVersion(args: string[]): number {
  if (args.length > 1 || !/^(?:-V|--version)$/.test(args[0] ?? '')) {
    refuseUsage('--version (-V) takes no other argument.', 'To set a variable, write --var name=value.');
  }
  stdout.write(`${version}\n`);
  return 0;
}
