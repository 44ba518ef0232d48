import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { importTests, type Mark } from '../commands/import.js';
import { refuseUsage } from '../model/fault.js';
import { oneLine } from '../report/parts/printable.js';
import { counted } from '../text/counted.js';
import type { Arguments } from './arguments.js';
import { adviceForCurlFlags } from './other-tools.js';
import { stdout } from './output.js';

/** curl has flags of these spellings too, such as `-d`. */
const likeCurlFlags = ['verbose', 'log-level', 'discover'];

const mostListed = 100;

export async function runImport({ positionals: [source = '', ...inputs], flags }: Arguments): Promise<number> {
  const textOf = (name: string): string | undefined => flags.get(name)?.texts.at(-1);
  const repeated = flags.get('output')?.texts[1] === undefined ? undefined : flags.get('output');
  const stray = repeated ?? likeCurlFlags.map((name) => flags.get(name)).find(Boolean);
  if (source === 'curl' && stray) refuseUsage(`'${stray.label}' may be meant for curl.`, adviceForCurlFlags);

  const folder = textOf('output');
  const tags = flags.get('tags')?.texts.flatMap((text) => text.split(',').map((tag) => tag.trim()));
  const options = {
    inputs,
    baseUrl: textOf('base-url'),
    tags: tags?.filter(Boolean),
    untested: textOf('untested'),
    environmentFile: textOf('env-file'),
    standardInput: process.stdin.isTTY ? undefined : () => buffer(process.stdin),
  };
  const { files, marks, notices } = await importTests(source, options, folder);

  const shown = (path: string): string => join(folder ?? '', path);
  const created = files.map(
    ({ path, requests }) => `created  ${shown(path)}${requests ? ` (${counted(requests, 'request')})` : ''}`,
  );
  const marked = worthListing(marks).map(({ path, line, text }) => `  ${shown(path)}:${line}: ${text}`);
  const rest = marks.length - marked.length;
  if (rest > 0) marked.push(`  … and ${rest} more, which 'tprun check ${folder}' shows.`);
  const sections = [
    flags.has('quiet') ? [] : created,
    marks.length > 0 ? ['Not carried over:', ...marked] : [],
    marks.length > 0
      ? ["Each is marked '# @todo-import', and its request cannot pass until you take that line out."]
      : [],
    notices,
    [files.length > 0 ? `Read the requests before you send them. Then run: tprun ${folder}` : 'Nothing was written.'],
  ];
  const printed = sections.filter((lines) => lines.length > 0).map((lines) => lines.map((line) => oneLine(line, 2000)));
  stdout.print(`${printed.map((lines) => lines.join('\n')).join('\n\n')}\n`);
  return 0;
}

/** A long list names each text once, so that the script of a collection does not crowd out the rest. */
function worthListing(marks: Mark[]): Mark[] {
  if (marks.length <= mostListed) return marks;
  const firsts = new Map(marks.toReversed().map((mark) => [mark.text, mark]));
  return marks.filter((mark) => firsts.get(mark.text) === mark).slice(0, mostListed);
}
