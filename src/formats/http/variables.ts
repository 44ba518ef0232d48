import type { Snippet } from '../../model/span.js';
import type { Definition } from '../../model/suite.js';
import { cut, reworded } from '../lines.js';
import type { Syntax } from '../syntax.js';

const escapes: Record<string, string> = { n: '\n', r: '\r', t: '\t', '\\': '\\' };

/** Reads `@name = value`. */
export function definitionIn(line: Snippet, syntax: Syntax): Definition | undefined {
  const match = /^@([^\s=@"'(){}]+)\s*=/.exec(line.text);
  if (!match) return undefined;
  const [prefix, name = ''] = match;
  const value = cut(line, prefix.length);
  if (!syntax.escapesInVariables || !value.text.includes('\\')) return { name, value };
  const text = value.text.replace(/\\([nrt\\])/g, (pair, key) => escapes[key] ?? pair);
  return { name, value: reworded(value, text) };
}
