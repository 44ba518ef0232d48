// The environment names and tags of a project, for shell completion. A key press waits for them, so the search is
// cut off in time, and whatever is wrong with a file only means fewer words.
import { dirname } from 'node:path';
import { peekText } from '../../files/read-text.js';
import type { Options } from '../../model/options.js';
import { discover, type Root } from '../../plan/discovery/discover.js';
import { Folders, type Listing } from '../../plan/discovery/folders.js';
import {
  hitspecConfigNames,
  hitspecEnvironmentNames,
  privateEnvironmentNames,
} from '../../plan/discovery/well-known-files.js';
import { readGivenFile } from '../../plan/environment/files.js';
import { restClientSetting } from '../../plan/environment/parse.js';

const searchMs = 300;
const readMs = 300;
const environmentFileNames = new Set([
  'env.json',
  'http-client.env.json',
  ...hitspecConfigNames,
  ...hitspecEnvironmentNames,
  ...privateEnvironmentNames,
]);
const tagLine = /^[ \t]*(?:#+|\/\/+)[ \t]*@tags?[ \t]+([^=\s].*?)(?:[ \t]+(?:#|\/\/).*)?$/gm;

class HurriedFolders extends Folders {
  deadline = performance.now() + searchMs;

  override list(folder: string): Listing {
    return performance.now() < this.deadline ? super.list(folder) : { entries: [], byName: new Map() };
  }
}

export async function tagsOf(options: Options): Promise<string[]> {
  const roots = await rootsOf(options, new HurriedFolders());
  const paths = roots.flatMap(({ files }) => files.map(({ path }) => path));
  return wordsIn(paths, (path) =>
    Array.from(peekText(path).matchAll(tagLine), ([, tags = '']) => tags.split(',').map((tag) => tag.trim())).flat(),
  );
}

export async function environmentsOf(options: Options): Promise<string[]> {
  if (options.envFile) return wordsIn([options.envFile], environmentsIn);
  const folders = new HurriedFolders();
  const roots = await rootsOf(options, folders);
  folders.deadline = performance.now() + searchMs;
  const places = new Set(roots.flatMap(({ folder, files }) => [folder, ...files.map(({ path }) => dirname(path))]));
  for (const place of places) {
    for (const next of [folders.find(place, ['.teapie'], 'folder'), folders.parentOf(place)])
      if (next) places.add(next);
  }
  const paths = [...places].flatMap((place) => {
    const names = [...folders.list(place).byName.keys()].filter(isEnvironmentFile);
    const editor = folders.find(place, ['.vscode'], 'folder');
    const found = [
      ...names.map((name) => folders.find(place, [name])),
      editor && folders.find(editor, ['settings.json']),
    ];
    return found.flatMap((path) => path ?? []);
  });
  return wordsIn(options.config ? [options.config, ...paths] : paths, environmentsIn);
}

function isEnvironmentFile(name: string): boolean {
  return environmentFileNames.has(name) || name.endsWith('httptest.env.json') || name.startsWith('.env.');
}

async function environmentsIn(path: string): Promise<string[]> {
  const [, ofDotenv] = /[\\/]\.env\.([^\\/]+)$/.exec(path) ?? [];
  if (ofDotenv) return /^(?:example|sample|template|dist)$/.test(ofDotenv) ? [] : [ofDotenv];
  if (/\.vscode[\\/]/.test(path) && !peekText(path).includes(restClientSetting)) return [];
  return [...((await readGivenFile(path)).environments?.named.keys() ?? [])];
}

function rootsOf(options: Options, folders: Folders): Promise<Root[]> {
  return discover({ ...options, allowEmpty: true }, folders).catch(() => []);
}

async function wordsIn(paths: string[], read: (path: string) => string[] | Promise<string[]>): Promise<string[]> {
  const deadline = performance.now() + readMs;
  const words = new Set<string>();
  for (const path of paths) {
    try {
      for (const word of await read(path)) words.add(word);
    } catch {
      // `tprun check` is the one to say what is wrong with it.
    }
    if (performance.now() > deadline) break;
  }
  return [...words].filter(Boolean).sort();
}
