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

/** A comment, a string, a regular expression, or a sign that may start or end a part of a template. */
const notPlainCode =
  /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|'(?:\\[\s\S]|[^'\\\n])*'|"(?:\\[\s\S]|[^"\\\n])*"|\/(?<=(?:[(,=:[&|?;{]|(?<![\w$)\]])!|=>|\breturn)\s{0,40}\/)(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/\\\n[])+\/|[`{}]/g;
const templateText = /(?:\\[\s\S]|\$(?!\{)|[^`\\$])*/y;
const importing = /(?<![\w$.])(?:(?:import|from)\s*(?=['"])|(import|require)\s*\(\s*)/g;
const extensions = ['', '.ts', '.mts', '.js', '.mjs', '.cjs', '.json', '/index.ts', '/index.js'];

/** The text with comments, and the insides of strings, templates and regular expressions, turned into spaces. */
export function codeOnly(text: string): string {
  let code = '';
  const blank = (start: number, end: number): void => {
    code += text.slice(code.length, start) + text.slice(start, end).replace(/[^\n]/g, ' ');
  };
  /** For each open brace, whether it is that of a `${`. */
  const braces: boolean[] = [];
  notPlainCode.lastIndex = 0;
  for (let found = notPlainCode.exec(text); found; found = notPlainCode.exec(text)) {
    const { 0: part, index } = found;
    if (part === '{') braces.push(false);
    else if (part === '`' || (part === '}' && braces.pop())) {
      templateText.lastIndex = index + 1;
      const end = index + 1 + (templateText.exec(text)?.[0].length ?? 0);
      blank(index + 1, end);
      const goesOn = text[end] === '$';
      if (goesOn) braces.push(true);
      notPlainCode.lastIndex = end + (goesOn ? 2 : 1);
    } else if (/^\/[/*]/.test(part)) blank(index, index + part.length);
    else if (part !== '}') blank(index + 1, index + part.length - 1);
  }
  return code + text.slice(code.length);
}

export function importsIn(text: string, code = codeOnly(text)): Import[] {
  if (!/import|from|require/.test(code)) return [];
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
