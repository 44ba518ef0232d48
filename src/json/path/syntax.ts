// The syntax of RFC 9535, and the looser forms that other tools read, such as `items.0.unit-price`.
import { Fault } from '../../model/fault.js';

export type Selector =
  /** A number is an index and a string a name. One written `bare`, as in `.0` or `.length`, also reads an array. */
  | { kind: 'member'; key: string | number; bare?: boolean }
  | { kind: 'wildcard' }
  | { kind: 'slice'; start: number | undefined; end: number | undefined; step: number }
  | { kind: 'filter'; expression: string };

export interface Segment {
  /** Written with `..`: it applies at every depth. */
  deep: boolean;
  selectors: Selector[];
}

/** Told of a form that the standard refuses, and that is more often a slip than meant. */
export type Doubt = (cause: string) => void;

export const quotedSyntax = String.raw`'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"`;
export const regexSyntax = String.raw`/(?:\\.|\[(?:\\.|[^\]\\])*\]|[^/\\[])+/[a-zA-Z]*`;

const quoted = new RegExp(`^(?:${quotedSyntax})$`, 's');
const bracketTokens = new RegExp(String.raw`${quotedSyntax}|[~(]\s*${regexSyntax}|.`, 'gs');
const dottedName = /[^.[\]()'"=<>!?*, \t-\r]+(?: +[^.[\]()'"=<>!?*, \t-\r]+)*/y;
const oddInName = /[^\w$@: \x80-\uffff-]/;
const standardString = /^(?:\\[bfnrt/\\]|\\u[\da-fA-F]{4}|[ -[\]-\uffff])*$/;
const blanks = ' \t\n\r';
const escapes: Record<string, string> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' };

export function malformedPath(path: string, cause: string, hint?: string): Fault {
  return new Fault('usage', `'${path}' is not a valid path: ${cause}.`, { hint });
}

export function parseJsonPath(written: string, doubt?: Doubt): Segment[] {
  const trimmed = written.trimStart();
  if (trimmed === '') throw malformedPath(written, 'it is empty');
  const path = /^\$\s*($|[.[])/.test(trimmed) ? trimmed.slice(1) : trimmed.replace(/^(?![.[])/, '.');
  const segments: Segment[] = [];
  let at = 0;
  while (at < path.length) {
    if (blanks.includes(path.charAt(at))) {
      at++;
      continue;
    }
    const deep = path.startsWith('..', at);
    if (path[at] === '.') at += deep ? 2 : 1;
    else if (path[at] !== '[') throw malformedPath(written, `'${path[at]}' is not expected there`);
    if (path[at] === '[') {
      const { parts, end } = splitBracket(path, at, written);
      segments.push({ deep, selectors: parts.map((part) => selectorOf(part.trim(), written, doubt)) });
      at = end;
    } else {
      dottedName.lastIndex = at;
      const key = path[at] === '*' ? '*' : dottedName.exec(path)?.[0];
      if (key === undefined) throw malformedPath(written, 'a name must follow each dot');
      if (key !== '*' && oddInName.test(key)) doubt?.(`'${key}' was read as a name; if it is one, write ['${key}']`);
      segments.push({ deep, selectors: [key === '*' ? { kind: 'wildcard' } : { kind: 'member', key, bare: true }] });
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
export function unquote(text: string, doubt?: Doubt): string | undefined {
  if (!quoted.test(text)) return undefined;
  const content = text.slice(1, -1).replace(/\\(u[\da-fA-F]{4}|.)/gs, (whole, code: string) => {
    if (code.length > 1) return String.fromCharCode(Number.parseInt(code.slice(1), 16));
    return escapes[code] ?? (/['"\\/]/.test(code) ? code : whole);
  });
  if (doubt && (!standardString.test(text.replaceAll(`\\${text[0]}`, '\\n')) || /\p{Surrogate}/u.test(content))) {
    doubt(`${text} holds an escape or a control character that JSONPath does not have`);
  }
  return content;
}

function integerOf(text: string, doubt: Doubt | undefined): number {
  const value = Number(text);
  if (!Number.isSafeInteger(value)) doubt?.(`the index ${text} is too large`);
  else if (String(value) !== text) doubt?.(`write the index ${text} as ${value}, or put a name in quotes`);
  return value;
}

function selectorOf(text: string, path: string, doubt: Doubt | undefined): Selector {
  if (text === '*') return { kind: 'wildcard' };
  if (/^-?\d+$/.test(text)) {
    const index = integerOf(text, doubt);
    return String(index) === text ? { kind: 'member', key: index } : { kind: 'member', key: text, bare: true };
  }
  if (text.startsWith('?')) return { kind: 'filter', expression: text.slice(1) };
  const fromEnd = /^\(\s*@\.length\s*-\s*([1-9]\d*)\s*\)$/.exec(text);
  if (fromEnd) return { kind: 'member', key: -Number(fromEnd[1]) };
  const slice = /^(-?\d+)?\s*:\s*(?:(-?\d+)\s*)?(?::\s*(-?\d+)?)?$/.exec(text);
  if (slice) {
    const [start, end, step = 1] = slice.slice(1).map((bound) => (bound ? integerOf(bound, doubt) : undefined));
    if (step === 0) doubt?.('a slice whose step is 0 never selects anything');
    return { kind: 'slice', start, end, step };
  }
  const key = unquote(text, doubt);
  if (key !== undefined) return { kind: 'member', key };
  if (/^[\p{L}_][\p{L}\d_-]*$/u.test(text)) return { kind: 'member', key: text, bare: true };
  throw malformedPath(path, `'[${text}]' is not an index, a quoted name, a slice or a filter`);
}
