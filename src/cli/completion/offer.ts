// What may come next on a command line. It goes by the tables of commands and options, and by the real parser.
import { importSources, scriptExtensions, testExtensions } from '../../commands/completion/known-words.js';
import { optionTable } from '../../commands/options/option-table.js';
import { type Arguments, type Flag, parseArguments, readableOptionsFrom } from '../arguments.js';
import type { Command } from '../command.js';
import { flagsOf, splitCommand } from '../command-line.js';
import { commands, helpFlag, test, versionFlag } from '../commands.js';

export interface Word {
  text: string;
  help?: string;
}

export interface Offer {
  words?: Word[];
  /** Folders, and the files whose names match one of these. A `*` stands for any text. */
  files?: string[];
  /** Several words may be joined by commas. */
  isList?: boolean;
}

/** Stands for the word at the cursor, and is in no line. */
const cursor = '\0';

const ending = (...extensions: string[]): Offer => ({ files: extensions.map((extension) => `*${extension}`) });
const oneOf = (texts: readonly string[]): Offer => ({ words: texts.map((text) => ({ text })) });
const anyFile = ending('');
const json = ending('.json');
const documents = ending('.json', '.yaml', '.yml');
const tests = ending(...testExtensions);
const commandWords = commands.map(({ name, help }) => ({ text: name, help }));

/** By what stands for a value in the help, without its brackets. */
const byPlaceholder: Record<string, Offer> = {
  paths: tests,
  path: tests,
  glob: tests,
  folder: { files: [] },
  file: anyFile,
  'file or url': documents,
  results: json,
  before: json,
  after: json,
  source: oneOf(importSources),
};

/** The flags whose placeholder says too little. */
const byFlag: Record<string, Offer> = {
  'env-file': { files: ['*.json', '*.jsonc', '*.yaml', '*.yml', '*.env', '.env*', '*.user'] },
  config: ending('.yaml', '.yml'),
  'init-script': ending(...scriptExtensions),
  cacert: ending('.pem', '.crt', '.cer'),
  cert: ending('.pem', '.crt', '.cer', '.pfx', '.p12'),
  key: ending('.pem', '.key'),
  'report-file': ending('.xml'),
  'report-json': json,
  'report-html': ending('.html'),
  'coverage-output': ending('.json', '.html', '.md'),
};

const byImportSource: Record<string, Offer> = { openapi: documents, postman: json };

/** `before` are the arguments before the one at the cursor. */
export async function offerFor(before: string[], current: string): Promise<Offer> {
  const { named, rest } = splitCommand(before);
  const command = named ?? test;
  const isOption = current.startsWith('-') && !before.includes('--');
  const [inline = ''] = isOption ? (/^--[^=]+=/.exec(current) ?? []) : [];
  if (isOption && !inline) return { words: flagWords(command, named === undefined, current) };

  const known = flagsOf(command);
  const { flags, positionals } = parseArguments([...rest, inline + cursor], known);
  const flag = known.find(({ name }) => flags.get(name)?.texts.at(-1) === cursor);
  if (flag) {
    flags.delete(flag.name);
    return valuesOf(flag, command, { flags, positionals });
  }
  if (inline) return {};
  const operand = operandOf(command, positionals);
  return named || positionals.length > 1 || before.includes('--') ? operand : { ...operand, words: commandWords };
}

/** Those of the command's help. */
function flagWords({ flags, groups }: Command, isUnnamed: boolean, current: string): Word[] {
  const shared = optionTable.filter(({ group }) => groups.includes(group));
  return [...flags, ...shared, helpFlag, ...(isUnnamed ? [versionFlag] : [])].map(({ name, short, help }) => ({
    text: current === `-${short}` ? current : `--${name}`,
    help,
  }));
}

async function valuesOf(flag: Flag, command: Command, args: Arguments): Promise<Offer> {
  const { name, value = '', choices } = flag;
  const readsTests = command.groups.includes('Selection');
  if (readsTests && ['env', 'tags', 'exclude-tags'].includes(name)) {
    const { environmentsOf, tagsOf } = await import('../../commands/completion/project-words.js');
    const options = readableOptionsFrom(args);
    return name === 'env' ? oneOf(await environmentsOf(options)) : { ...oneOf(await tagsOf(options)), isList: true };
  }
  return choices ? oneOf(choices) : (byFlag[name] ?? offerOfPlaceholder(value));
}

/** The last of `positionals` is the one at the cursor. */
function operandOf({ usage }: Command, positionals: string[]): Offer {
  const placeholders = usage.split(' ');
  const repeated = placeholders.find((each) => each.includes('...'));
  const placeholder = placeholders[positionals.length - 1] ?? repeated ?? '';
  if (placeholder === '[command]') return { words: commandWords };
  const [source = ''] = positionals;
  const isImported =
    placeholders[0] === '<source>' && placeholder === '<file>' && Object.hasOwn(byImportSource, source);
  return (isImported && byImportSource[source]) || offerOfPlaceholder(placeholder);
}

/** A bare word stands for itself, and `<a|b>` for one of those. */
function offerOfPlaceholder(placeholder: string): Offer {
  const name = placeholder.replace(/^[<[]|(?:\.\.\.)?[>\]]$/g, '');
  if (name !== '' && (name === placeholder || name.includes('|'))) return oneOf(name.split('|'));
  return byPlaceholder[name] ?? {};
}
