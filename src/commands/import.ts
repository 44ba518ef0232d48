import type { ImportOptions } from '../import/model.js';
import { sources } from '../import/sources.js';
import { type Written, writeImport } from '../import/write/folder.js';
import { refuseUsage } from '../model/fault.js';
import { choiceHint } from '../text/nearest.js';

export type Mark = Written['marks'][number];

const flagNames = { baseUrl: '--base-url', tags: '--tags', untested: '--untested', environmentFile: '--env-file' };

/** Reads a source, and writes its tests into the folder. */
export async function importTests(name: string, options: ImportOptions, folder: string | undefined): Promise<Written> {
  const names = sources.map((source) => source.name);
  const source = sources.find((each) => each.name === name);
  if (name === '') refuseUsage(`Say what to import: tprun import <${names.join('|')}> <file> -o <folder>.`);
  if (!source) refuseUsage(`tprun cannot import '${name}'.`, choiceHint(name, names, 'sources'));
  for (const key of Object.keys(flagNames) as (keyof typeof flagNames)[]) {
    if (options[key] === undefined || source.options.includes(key)) continue;
    refuseUsage(`${flagNames[key]} is not an option of 'tprun import ${name}'.`);
  }
  if (
    options.baseUrl !== undefined &&
    !(/^https?:\/\/[^\s?#]+$/i.test(options.baseUrl) && URL.canParse(options.baseUrl))
  ) {
    refuseUsage('--base-url needs a URL with no query, such as http://localhost:3000/api.');
  }
  if (!folder) refuseUsage('Name the folder for the tests with --output (-o).');
  return writeImport(await source.read({ ...options, baseUrl: options.baseUrl?.replace(/\/+$/, '') }), folder);
}
