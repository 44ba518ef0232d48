// TeaPie's multi-file form: `a-init.csx` and `a-test.csx` beside `a-req.http`.
import { dirname } from 'node:path';
import { stemOf } from '../../formats/file-names.js';
import { startOf } from '../../model/span.js';
import type { Script } from '../../model/suite.js';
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
  return /\.csx$/i.test(path) || folders.matches(path, /\btp\s*(?:[.,)[]|[?!]\.)|=\s*tp\s*(?:;|$)/m);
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
