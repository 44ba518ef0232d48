import { isAbsolute } from 'node:path';
import { findFile } from '../../../files/find-file.js';
import { isFile } from '../../../files/stat.js';
import { pathFrom } from '../../script-paths.js';

export interface Import {
  /** Absent when the script computes it. */
  specifier: string | undefined;
  /** Where the specifier's opening quote is. */
  offset: number;
  /** An `import` or `export` statement, not a call. */
  isStatic: boolean;
}

const literal =
  /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|'(?:\\[\s\S]|[^'\\\n])*'|"(?:\\[\s\S]|[^"\\\n])*"|`(?:\\[\s\S]|[^`\\])*`|\/(?<=[(,=:[!&|?] ?\/)(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/\\\n[])+\//g;
const importing = /(?<![\w$.])(?:(?:import|from)\s*(?=['"])|(import|require)\s*\(\s*)/g;
const extensions = ['', '.ts', '.mts', '.js', '.mjs', '.cjs', '.json', '/index.ts', '/index.js'];

/** The text with comments, and the insides of strings and regular expressions, turned into spaces. */
export function codeOnly(text: string): string {
  const blank = (part: string): string => part.replace(/[^\n]/g, ' ');
  return text.replace(literal, (part) =>
    /^\/[/*]/.test(part) ? blank(part) : part[0] + blank(part.slice(1, -1)) + part[0],
  );
}

export function importsIn(text: string, code = codeOnly(text)): Import[] {
  return [...code.matchAll(importing)].map((match) => {
    const offset = match.index + match[0].length;
    const isStatic = match[1] === undefined;
    const quoted = isStatic ? /(['"]) *\1/y : /(['"]) *\1(?=\s*[),])/y;
    quoted.lastIndex = offset;
    const specifier = quoted.test(code) ? text.slice(offset + 1, quoted.lastIndex - 1) : undefined;
    return { specifier, offset, isStatic };
  });
}

/** Whether the specifier is a path, and not the name of a package or of a module of Node's. */
export function isPath(specifier: string): boolean {
  return /^(\.\.?|\$teapie)([\\/]|$)/.test(specifier) || isAbsolute(specifier);
}

/** JetBrains scripts leave out the `./`, so a bare name is also tried beside the importer. */
export function findImport(specifier: string, importer: string, teapieFolder: string | undefined): string | undefined {
  const path = pathFrom(specifier, importer, teapieFolder);
  if (path === undefined) return undefined;
  for (const candidate of [...extensions.map((end) => path + end), path.replace(/\.(m?)js$/, '.$1ts')]) {
    const found = findFile(candidate);
    if (found !== undefined && isFile(found)) return found;
  }
  return undefined;
}
