// Puts an import into its folder: all of it or nothing, and never over a file.
import { lstatSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { fileFault } from '../../files/file-fault.js';
import { readJsonFile } from '../../files/read-json.js';
import { readText } from '../../files/read-text.js';
import { memberOf } from '../../json/values.js';
import { refuseUsage } from '../../model/fault.js';
import { listed } from '../../text/listed.js';
import type { Imported } from '../model.js';
import { type Environments, environmentsOf, environmentText, privateFileName, sharedFileName } from './environment.js';
import { type Mark, marksIn, type NewFile, testFilesOf } from './test-files.js';

export interface Written {
  files: NewFile[];
  marks: Mark[];
  notices: string[];
}

export function writeImport({ files: imported, variables, notices: given = [] }: Imported, folder: string): Written {
  const files = testFilesOf(imported, folder);
  const notices = [...given];
  if (files.length === 0) return { files, marks: [], notices };

  const secrets = variables.filter(({ isSecret, value }) => isSecret && value !== undefined);
  const open = variables.filter(({ isSecret }) => !isSecret);
  for (const [path, environments] of [
    [sharedFileName, environmentsOf(open)],
    [privateFileName, environmentsOf(secrets)],
  ] as const) {
    if (environments.size === 0 || holdsAlready(join(folder, path), environments)) continue;
    files.push({ path, content: environmentText(environments), isPrivate: path === privateFileName });
  }
  if (secrets.length > 0) {
    const names = listed([...new Set(secrets.map(({ name }) => name))]);
    notices.push(`Credentials are in ${join(folder, privateFileName)}, which is not to be committed: ${names}.`);
    const ignoreFile = join(folder, '.gitignore');
    if (!entryAt(ignoreFile)) files.push({ path: '.gitignore', content: `${privateFileName}\n` });
    else if (!readText(ignoreFile).split('\n').includes(privateFileName)) {
      notices.push(`Add the line '${privateFileName}' to ${ignoreFile}.`);
    }
  }
  const unset = variables.filter(({ value }) => value === undefined).map(({ name }) => name);
  if (unset.length > 0) {
    notices.push(
      `These have no value yet: ${listed(unset)}. Give each with --var or --secret, or in an environment file.`,
    );
  }

  refuseClashes(files, folder);
  create(files, folder);
  return { files, marks: files.flatMap(marksIn), notices };
}

/** A second import into a folder can do with the environment file of the first. */
function holdsAlready(path: string, environments: Environments): boolean {
  if (!entryAt(path)) return false;
  const existing = readJsonFile(path);
  return [...environments].every(([environment, values]) =>
    [...values].every(([name, value]) => memberOf(memberOf(existing, environment) ?? null, name) === value),
  );
}

function entryAt(path: string): ReturnType<typeof lstatSync> {
  try {
    return lstatSync(path, { throwIfNoEntry: false });
  } catch (thrown) {
    throw fileFault('write', path, thrown);
  }
}

function refuseClashes(files: NewFile[], folder: string): void {
  const subfolders = new Set<string>();
  for (const { path } of files) {
    for (let above = posix.dirname(path); above !== '.'; above = posix.dirname(above)) subfolders.add(above);
  }
  // A link could lead out of the folder.
  const clashes = [
    ...[...subfolders].filter((path) => entryAt(join(folder, path))?.isDirectory() === false),
    ...files.map(({ path }) => path).filter((path) => entryAt(join(folder, path))),
  ].map((path) => join(folder, path));
  if (clashes.length === 0) return;
  refuseUsage(
    `Nothing was written, since ${listed(clashes)} ${clashes.length === 1 ? 'exists' : 'exist'} already.`,
    'tprun never replaces a file. Name another folder with --output.',
  );
}

function create(files: NewFile[], folder: string): void {
  const created: string[] = [];
  for (const { path, content, isPrivate } of files) {
    const target = join(folder, path);
    try {
      mkdirSync(dirname(target), { recursive: true });
      writeFileSync(target, content, { flag: 'wx', mode: isPrivate ? 0o600 : 0o666 });
      created.push(target);
    } catch (thrown) {
      for (const each of created) rmSync(each, { force: true });
      throw fileFault('write', target, thrown);
    }
  }
}
