import { type ParseArgsConfig, parseArgs } from 'node:util';
import { type GivenOption, type OptionRow, readOptions } from '../engine/option-table.js';
import { isTestFileName } from '../engine/report-files.js';
import { isFolder } from '../files/stat.js';
import { refuseUsage } from '../model/fault.js';
import { cached } from '../model/maps.js';
import type { Options } from '../model/options.js';
import { didYouMean } from '../text/nearest.js';

export type Flag = Pick<OptionRow, 'name' | 'value' | 'short' | 'aliases' | 'help'>;

export interface Arguments {
  positionals: string[];
  /** By the flag's own name, whichever spelling was used. */
  flags: Map<string, GivenOption>;
}

export function parseArguments(args: string[], known: readonly Flag[]): Arguments {
  const bySpelling = new Map<string, Flag>();
  for (const flag of known) for (const name of [flag.name, ...(flag.aliases ?? [])]) bySpelling.set(name, flag);
  const options = parserOptionsFor(bySpelling);
  const { tokens } = parseArgs({ args, options, strict: false, allowPositionals: true, tokens: true });

  const parsed: Arguments = { positionals: [], flags: new Map() };
  let takenIndex = -1;
  for (const [at, token] of tokens.entries()) {
    if (token.kind === 'positional' && token.index !== takenIndex) parsed.positionals.push(token.value);
    if (token.kind !== 'option') continue;
    const flag = bySpelling.get(token.name) ?? refuseUnknown(token.rawName, [...bySpelling.keys()]);
    let text = token.value;
    if (flag.value?.startsWith('[') && text === undefined) {
      const next = tokens[at + 1];
      const isItsValue = next?.kind === 'positional' && !isTestPath(next.value);
      takenIndex = isItsValue ? next.index : -1;
      text = isItsValue ? next.value : flag.name;
    } else if (flag.value && (text === undefined || (!token.inlineValue && text.startsWith('--')))) {
      refuseUsage(`${token.rawName} needs a value: ${token.rawName} ${flag.value}.`);
    }
    cached(parsed.flags, flag.name, () => ({ label: token.rawName, texts: [] })).texts.push(text ?? 'true');
  }
  return parsed;
}

/** Node knows no optional value, so a flag that has one is a switch to it. */
function parserOptionsFor(bySpelling: Map<string, Flag>): ParseArgsConfig['options'] {
  const options: ParseArgsConfig['options'] = {};
  for (const [spelling, { name, value, short }] of bySpelling) {
    const type = value?.startsWith('<') ? 'string' : 'boolean';
    options[spelling] = short && spelling === name ? { type, short } : { type };
  }
  return options;
}

function refuseUnknown(written: string, spellings: string[]): never {
  const flags = spellings.map((name) => `--${name}`);
  refuseUsage(`Unknown option '${written}'.`, didYouMean(written, flags) ?? "Run 'tprun --help' for the list.");
}

/** In `tprun --log tests`, the folder is not the log's name. */
function isTestPath(path: string): boolean {
  return isTestFileName(path) || /[*?]/.test(path) || isFolder(path);
}

export function optionsFrom({ positionals, flags }: Arguments): Options {
  const folder = process.cwd();
  const place = { root: folder, workingDirectory: folder, paths: positionals };
  const options = readOptions(place, (row) => flags.get(row.name) ?? fromEnvironment(row));
  // HTTPSpec falls back to one thread on a bad value, and hitspec reads its number only in a parallel run.
  const threads = process.env.HTTP_THREAD_COUNT ?? (options.parallel ? process.env.HITSPEC_CONCURRENCY : undefined);
  if (options.jobs === undefined && /^[1-9]\d{0,5}$/.test(threads ?? '')) options.jobs = Number(threads);
  return options;
}

function fromEnvironment({ name, variables = [] }: OptionRow): GivenOption | undefined {
  const label = [`TPRUN_${name.toUpperCase().replaceAll('-', '_')}`, ...variables].find((each) => process.env[each]);
  return label === undefined ? undefined : { label, texts: [process.env[label] ?? ''] };
}
