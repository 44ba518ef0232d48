import type { Folders } from './folders.js';
import { hitspecConfigNames, hitspecEnvironmentNames } from './well-known-files.js';

const signs = ['env.json', 'init.csx', 'http-client.env.json', ...hitspecConfigNames, ...hitspecEnvironmentNames];

/** The nearest folder, from this one upwards, with the settings of a collection. */
export function markedHomeOf(folder: string, folders: Folders): string | undefined {
  for (let each: string | undefined = folder; each !== undefined; each = folders.parentOf(each)) {
    if (folders.find(each, signs) ?? folders.find(each, ['.teapie'], 'folder')) return each;
  }
  return undefined;
}

/** The folder whose files are taken to run together with those of this one. */
export function homeOf(folder: string, folders: Folders): string {
  return markedHomeOf(folder, folders) ?? folder;
}
