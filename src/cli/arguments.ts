import { type ParseArgsConfig, parseArgs } from 'node:util';
import { type GivenOption, type OptionRow, readOption, readOptions } from '../commands/options/option-table.js';
import { isTestFileName } from '../commands/output/report-files.js';
import { pathWithLineIn } from '../files/path-with-line.js';
import { isFolder } from '../files/stat.js';
import { Fault } from '../model/fault.js';
import { cached } from '../model/maps.js';
import type { Options } from '../model/options.js';

export type Flag = Pick<OptionRow, 'name' | 'value' | 'choices' | 'short' | 'aliases' | 'help'>;

export interface Arguments {
  positionals: string[];
  /** By the flag's own name, whichever spelling was used. */
  flags: Map<string, GivenOption>;
  firstPositionalAt?: number;
  /** The first flag that is not known. Reading goes on after a mistake, to learn where to report it. */
  unknown?: string;
  mistake?: Fault;
}

export function parseArguments(args: string[], known: readonly Flag[]): Arguments {
  const bySpelling = new Map<string, Flag>();
  for (const flag of known) for (const name of [flag.name, ...(flag.aliases ?? [])]) bySpelling.set(name, flag);
  const options = parserOptionsFor(bySpelling);
  const { tokens } = parseArgs({ args, options, strict: false, allowPositionals: true, tokens: true });

  const parsed: Arguments = { positionals: [], flags: new Map() };
  let takenIndex = -1;
  for (const [at, token] of tokens.entries()) {
    if (token.kind === 'positional' && token.index !== takenIndex) {
      parsed.positionals.push(token.value);
      parsed.firstPositionalAt ??= token.index;
    }
    if (token.kind !== 'option') continue;
    const flag = bySpelling.get(token.name);
    // Read letter by letter, `-verbose` would choose the environment `rbose`.
    const [whole = ''] = args[token.index]?.split('=', 1) ?? [];
    const lacksDash = whole.length > 2 && bySpelling.has(whole.slice(1));
    if (!flag || lacksDash) {
      parsed.unknown ??= lacksDash ? whole : token.rawName;
      continue;
    }
    let text = token.value;
    if (flag.value?.startsWith('[') && text === undefined) {
      const next = tokens[at + 1];
      const isItsValue = next?.kind === 'positional' && !isTestPath(next.value);
      takenIndex = isItsValue ? next.index : -1;
      text = isItsValue ? next.value : flag.name;
    } else if (flag.value && (text === undefined || (!token.inlineValue && text.startsWith('--')))) {
      const mistake = new Fault('usage', `${token.rawName} needs a value: ${token.rawName} ${flag.value}.`);
      // What it took for its value is the next flag.
      return {
        ...parseArguments(args.with(token.index, `--${flag.name}=`), known),
        mistake,
      };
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

/** In `tprun --log tests`, the folder is not the log's name. */
function isTestPath(path: string): boolean {
  return isTestFileName(path) || /[*?]/.test(path) || isFolder(path) || pathWithLineIn(path, '.') !== undefined;
}

export function optionsFrom({ positionals, flags }: Arguments): Options {
  const folder = process.cwd();
  const place = { root: folder, workingDirectory: folder, paths: positionals };
  const options = readOptions(place, (row) => flags.get(row.name) ?? fromEnvironment(row));
  options.remembersFailures = true;
  // HTTPSpec falls back to one thread on a bad value, and hitspec reads its number only in a parallel run.
  const threads = process.env.HTTP_THREAD_COUNT ?? (options.parallel ? process.env.HITSPEC_CONCURRENCY : undefined);
  if (options.jobs === undefined && /^[1-9]\d{0,5}$/.test(threads ?? '')) options.jobs = Number(threads);
  return options;
}

/** Leaves out each option whose value is missing or wrong. */
export function readableOptionsFrom({ positionals, flags }: Arguments): Options {
  const folder = process.cwd();
  return readOptions({ root: folder, workingDirectory: folder, paths: positionals }, (row) => {
    const given = flags.get(row.name) ?? fromEnvironment(row);
    if (!given?.texts.at(-1)) return undefined;
    try {
      readOption(row, given, folder);
      return given;
    } catch {
      return undefined;
    }
  });
}

function fromEnvironment({ name, variables = [] }: OptionRow): GivenOption | undefined {
  const label = [`TPRUN_${name.toUpperCase().replaceAll('-', '_')}`, ...variables].find((each) => process.env[each]);
  return label === undefined ? undefined : { label, texts: [process.env[label] ?? ''] };
}
