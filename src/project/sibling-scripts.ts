// TeaPie's multi-file form: `a-init.csx` and `a-test.csx` beside `a-req.http`.
import { basename, dirname, join } from 'node:path';
import { kindOf, stemOf } from '../formats/file-names.js';
import type { Problem } from '../model/fault.js';
import { startOf } from '../model/span.js';
import type { Script } from '../model/suite.js';
import { didYouMean } from '../text/nearest.js';
import type { Folders } from './folders.js';

export interface Siblings {
  stem: string;
  init: string[];
  test: string[];
}

export const scriptExtensions = ['.csx', '.ts', '.js'];

export function scriptAt(path: string): Script {
  return { language: languageOf(path), api: 'tp', source: { path, span: startOf(path) } };
}

function languageOf(path: string): Script['language'] {
  if (/\.[cm]?ts$/i.test(path)) return 'typescript';
  return /\.[cm]?js$/i.test(path) ? 'javascript' : 'csharp';
}

/** `init.ts` and `api-test.js` are common names in any project, so such a file has to show that it is ours. */
export function usesTp(path: string, folders: Folders): boolean {
  return /\.csx$/i.test(path) || folders.matches(path, /\btp\s*[.,)]/);
}

export function siblingsOf(file: string, folders: Folders): Siblings {
  const folder = dirname(file);
  const named = (stem: string): Siblings => {
    const scripts = (role: string): string[] =>
      scriptExtensions.flatMap((extension) => folders.find(folder, [`${stem}-${role}${extension}`]) ?? []);
    return { stem, init: scripts('init'), test: scripts('test') };
  };
  const own = named(stemOf(file));
  // Requests are sometimes saved as `a-init.http`, after the script beside them.
  const shorter = own.stem.replace(/-(?:init|test)$/i, '');
  if (shorter === own.stem || hasScripts(own) || folders.find(folder, [`${shorter}-req.http`, `${shorter}.http`])) {
    return own;
  }
  const borrowed = named(shorter);
  return hasScripts(borrowed) ? borrowed : own;
}

function hasScripts({ init, test }: Siblings): boolean {
  return init.length + test.length > 0;
}

/** Test scripts that no request file claims. Their assertions never run. */
export function orphansIn(folder: string, folders: Folders): Problem[] {
  const names = folders.list(folder).entries.map((entry) => entry.name);
  const scripts = names
    .filter((name) => /[-_.]tests?\.csx$|-test\.[jt]s$/i.test(name))
    .map((name) => join(folder, name));
  if (scripts.length === 0) return [];
  const owners = names.filter((name) => kindOf(name) === 'http').map((name) => siblingsOf(join(folder, name), folders));
  const claimed = new Set(owners.flatMap((owner) => owner.test));
  const wanted = owners.filter((owner) => owner.test.length === 0).map((owner) => `${owner.stem}-test.csx`);
  const hintFor = (name: string, index: number): string =>
    folders.find(folder, [name.replace(/[-_.]tests?\.\w+$/i, '.tp')])
      ? "A .tp file takes no scripts from beside it. Move this one into its '--- TEST' section."
      : (index < 10 && didYouMean(name, wanted)) || "'a-test.csx' goes with 'a-req.http' or 'a.http'.";
  return scripts
    .filter((path) => !claimed.has(path) && folders.matches(path, /\.csx$/i.test(path) ? /\S/ : /\btp\.test\b/))
    .map((path, index) => ({
      severity: 'warning',
      message: `'${basename(path)}' belongs to no request file, so its tests do not run.`,
      span: startOf(path),
      hint: hintFor(basename(path), index),
    }));
}
