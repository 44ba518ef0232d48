import type { Snippet } from '../../model/span.js';
import type { Definition } from '../../model/suite.js';
import type { FileContext } from '../file-context.js';
import { cut, reworded } from '../lines.js';

const escapes: Record<string, string> = { n: '\n', r: '\r', t: '\t', '\\': '\\' };

/** Reads `@name = value`. */
export function definitionIn(line: Snippet, context: FileContext): Definition | undefined {
  const match = /^@([^\s=@"'(){}]+)\s*=/.exec(line.text);
  if (!match) return undefined;
  const [prefix, name = ''] = match;
  const value = cut(line, prefix.length);
  if (!/\\[nrt\\]/.test(value.text)) return { name, value };
  if (!context.syntax.escapesInVariables) {
    if (context.rival.escapesInVariables) context.doubt(value.span, 'a backslash in a variable is no escape');
    return { name, value };
  }
  const text = value.text.replace(/\\([nrt\\])/g, (pair, key) => escapes[key] ?? pair);
  return { name, value: reworded(value, text) };
}
