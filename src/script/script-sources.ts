import { isBuiltin } from 'node:module';
import { findFile } from '../files/find-file.js';
import { readText } from '../files/read-text.js';
import { Fault } from '../model/fault.js';
import type { Collection } from '../model/plan.js';
import { type Snippet, wholeFile } from '../model/span.js';
import type { Script } from '../model/suite.js';
import { pathFrom } from './script-paths.js';
import { snippetOf } from './script-text.js';
import { findImport, importsIn, isPath } from './typescript/compile/imports.js';

/** The files that a text brings in, with `undefined` for each that cannot be found. */
type Finder = (text: string, file: string, teapieFolder: string | undefined) => (string | undefined)[];

const loadedFiles: Finder = (text, file, teapieFolder) =>
  [...text.matchAll(/^[ \t]*#[ \t]*load[ \t]*(?:"([^"\n]*)"|(\S.*))/gm)].map(([, quoted, bare = '']) => {
    const path = pathFrom(quoted ?? bare.trim(), file, teapieFolder);
    return path && findFile(path);
  });

/** A package is left out: it cannot see the script's globals. */
const importedFiles: Finder = (text, file, teapieFolder) =>
  importsIn(text).flatMap(({ specifier }) => {
    if (specifier === undefined) return [undefined];
    const path = isBuiltin(specifier) ? undefined : findImport(specifier, file, teapieFolder);
    return path !== undefined || isPath(specifier) ? [path] : [];
  });

/** The text of a script and of all that it loads or imports, or `undefined` when that cannot be worked out. */
export function scriptSources(script: Script, collection: Collection): string[] | undefined {
  return scriptSnippets(script, collection)?.map(({ text }) => text);
}

/** The same, each with its place. */
export function scriptSnippets(script: Script, collection: Collection): Snippet[] | undefined {
  const filesOf = script.language === 'csharp' ? loadedFiles : importedFiles;
  try {
    const own = snippetOf(script);
    const texts = new Map([[own.span.file, own]]);
    for (const [file, source] of texts) {
      for (const path of filesOf(source.text, file, collection.teapieFolder)) {
        if (!path) return undefined;
        if (!texts.has(path)) texts.set(path, wholeFile(path, readText(path)));
      }
    }
    return [...texts.values()];
  } catch (thrown) {
    if (thrown instanceof Fault) return undefined;
    throw thrown;
  }
}
