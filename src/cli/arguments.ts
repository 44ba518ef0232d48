import { existsSync, statSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { type GivenOption, type OptionRow, readOptions } from '../engine/option-table.js';
import { isTestFileName } from '../engine/report-files.js';
import { Fault } from '../model/fault.js';
import type { Options } from '../model/options.js';
import { didYouMean } from '../text/nearest.js';

export type Flag = Pick<OptionRow, 'name' | 'value' | 'short' | 'aliases' | 'help'>;

export interface Arguments {
  positionals: string[];
  /** By the flag's own name, whichever spelling was used. */
  flags: Map<string, GivenOption>;
}

export function parseArguments(args: string[], known: readonly Flag[]): Arguments {
  const byName = new Map(
    known.flatMap((flag) => [flag.name, ...(flag.aliases ?? [])].map((name) => [name, flag] as const)),
  );
  const options = Object.fromEntries(
    [...byName].map(([name, { name: own, value, short }]) => [
      name,
      {
        type: value?.startsWith('<') ? ('string' as const) : ('boolean' as const),
        ...(short && name === own && { short }),
      },
    ]),
  );
  const { tokens } = parseArgs({ args, options, strict: false, allowPositionals: true, tokens: true });

  const parsed: Arguments = { positionals: [], flags: new Map() };
  let takenIndex = -1;
  for (const [at, token] of tokens.entries()) {
    if (token.kind === 'positional' && token.index !== takenIndex) parsed.positionals.push(token.value);
    if (token.kind !== 'option') continue;
    const flag = byName.get(token.name);
    if (!flag) {
      const hint =
        didYouMean(
          token.rawName,
          [...byName.keys()].map((name) => `--${name}`),
        ) ?? "Run 'tprun --help' for the list.";
      throw new Fault('usage', `Unknown option '${token.rawName}'.`, { hint });
    }
    let text = token.value;
    if (flag.value?.startsWith('[') && text === undefined) {
      const next = tokens[at + 1];
      const isItsValue = next?.kind === 'positional' && !isTestPath(next.value);
      takenIndex = isItsValue ? next.index : -1;
      text = isItsValue ? next.value : flag.name;
    } else if (flag.value && (text === undefined || (!token.inlineValue && text.startsWith('--')))) {
      throw new Fault('usage', `${token.rawName} needs a value: ${token.rawName} ${flag.value}.`);
    }
    const given = parsed.flags.get(flag.name) ?? { label: token.rawName, texts: [] };
    parsed.flags.set(flag.name, given);
    given.texts.push(text ?? 'true');
  }
  return parsed;
}

/** In `tprun --log tests`, the folder is not the log's name. */
function isTestPath(path: string): boolean {
  return isTestFileName(path) || /[*?]/.test(path) || (existsSync(path) && statSync(path).isDirectory());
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
