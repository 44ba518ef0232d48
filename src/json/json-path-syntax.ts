// jsonpath-plus reads a malformed path as some other path, so paths are taken apart here.
import { Fault } from '../model/fault.js';

export type Selector =
  | { kind: 'member'; key: string | number }
  | { kind: 'wildcard' }
  | { kind: 'slice'; start: number | undefined; end: number | undefined; step: number }
  | { kind: 'filter'; expression: string };

export interface Segment {
  /** Written with `..`: it applies at every depth. */
  deep: boolean;
  selectors: Selector[];
}

export const quotedSyntax = String.raw`'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"`;
export const regexSyntax = String.raw`/(?:\\.|\[(?:\\.|[^\]\\])*\]|[^/\\[])+/[a-zA-Z]*`;

const quoted = new RegExp(`^(?:${quotedSyntax})$`, 's');
const bracketTokens = new RegExp(String.raw`${quotedSyntax}|[~(]\s*${regexSyntax}|.`, 'gs');
const dottedName = /[^.[\]()'"=<>!?*,\s]+(?: +[^.[\]()'"=<>!?*,\s]+)*/y;
const escapes: Record<string, string> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' };

export function malformedPath(path: string, cause: string): Fault {
  return new Fault('usage', `'${path}' is not a valid path: ${cause}.`);
}

export function parseJsonPath(written: string): Segment[] {
  const trimmed = written.trim();
  if (trimmed === '') throw malformedPath(written, 'it is empty');
  const path = /^\$($|[.[])/.test(trimmed) ? trimmed.slice(1) : trimmed.replace(/^(?![.[])/, '.');
  const segments: Segment[] = [];
  let at = 0;
  while (at < path.length) {
    const deep = path.startsWith('..', at);
    if (path[at] === '.') at += deep ? 2 : 1;
    else if (path[at] !== '[') throw malformedPath(written, `'${path[at]}' is not expected there`);
    if (path[at] === '[') {
      const { parts, end } = splitBracket(path, at, written);
      segments.push({ deep, selectors: parts.map((part) => selectorOf(part.trim(), written)) });
      at = end;
    } else {
      dottedName.lastIndex = at;
      const key = path[at] === '*' ? '*' : dottedName.exec(path)?.[0];
      if (key === undefined) throw malformedPath(written, 'a name must follow each dot');
      segments.push({ deep, selectors: [key === '*' ? { kind: 'wildcard' } : { kind: 'member', key }] });
      at += key.length;
    }
  }
  return segments;
}

/** What stands between the commas of the bracket that opens at `start`, and the offset after it. */
export function splitBracket(text: string, start: number, path: string): { parts: string[]; end: number } {
  const parts = [''];
  const closers = [text[start] === '(' ? ')' : ']'];
  bracketTokens.lastIndex = start + 1;
  for (let token = bracketTokens.exec(text)?.[0]; token !== undefined; token = bracketTokens.exec(text)?.[0]) {
    if (token === '[' || token.startsWith('(')) closers.push(token === '[' ? ']' : ')');
    if ((token === ']' || token === ')') && closers.pop() !== token) break;
    if (closers.length === 0) return { parts, end: bracketTokens.lastIndex };
    if (token === ',' && closers.length === 1) parts.push('');
    else parts[parts.length - 1] += token;
  }
  throw malformedPath(path, `a '${text[start]}' is not closed`);
}

/** The content of a string in either kind of quotes; undefined for anything else. */
export function unquote(text: string): string | undefined {
  if (!quoted.test(text)) return undefined;
  return text.slice(1, -1).replace(/\\(u[\da-fA-F]{4}|.)/gs, (whole, code: string) => {
    if (code.length > 1) return String.fromCharCode(Number.parseInt(code.slice(1), 16));
    return escapes[code] ?? (/['"\\/]/.test(code) ? code : whole);
  });
}

function selectorOf(text: string, path: string): Selector {
  if (text === '*') return { kind: 'wildcard' };
  if (/^-?\d+$/.test(text)) return { kind: 'member', key: String(Number(text)) === text ? Number(text) : text };
  if (text.startsWith('?')) return { kind: 'filter', expression: text.slice(1) };
  const fromEnd = /^\(\s*@\.length\s*-\s*([1-9]\d*)\s*\)$/.exec(text);
  if (fromEnd) return { kind: 'member', key: -Number(fromEnd[1]) };
  const slice = /^(-?\d+)?:(-?\d+)?(?::(-?\d+)?)?$/.exec(text.replace(/\s/g, ''));
  if (slice) {
    const [start, end, step = 1] = slice.slice(1).map((bound) => (bound === undefined ? undefined : Number(bound)));
    if (step === 0) throw malformedPath(path, 'the step of a slice cannot be 0');
    return { kind: 'slice', start, end, step };
  }
  const key = unquote(text) ?? /^[\p{L}_][\p{L}\d_-]*$/u.exec(text)?.[0];
  if (key === undefined) throw malformedPath(path, `'[${text}]' is not an index, a quoted name, a slice or a filter`);
  return { kind: 'member', key };
}
