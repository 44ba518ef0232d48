// An `expect` line whose JSON goes on below it.
import type { Line } from '../lines.js';
import { isVouchedFor } from './wording.js';

/** Variables and strings, in which nothing else counts; brackets; and a comment. */
const tokens = /\{\{[^{}]*\}\}|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|[[\]{}]|\s(?:#|\/\/\s).*/g;
const startsJson = /^(?:\[|\{(?!\{))/;
const endsInOperator = /(?:[=!]=|\s!?(?:like|includes|in|contains))$/i;
const isExpect = (text: string): boolean => /^expect\b/i.test(text);
const isRemark = (text: string): boolean => text === '' || text.startsWith('#') || text.startsWith('//');
const isEntry = (text: string): boolean => isExpect(text) || /^EXPECTED_/i.test(text);

/**
 * Joins each such line with the rest of its value. Only lines that mean nothing by themselves are taken, so
 * `startsWith {` stays whole. Comments are handed on, and leave empty lines so that every offset keeps its place.
 */
export function withContinuations(lines: Line[]): Line[] {
  if (lines.every(({ text }) => isEntry(text) || isRemark(text))) return lines;
  const entries: Line[] = [];
  for (let at = 0; at < lines.length; at++) {
    const first = lines[at] as Line;
    const below = isExpect(first.text) ? continuationOf(lines, at) : [];
    entries.push(below.length > 0 ? joined(first, below) : first, ...below.filter(({ text }) => isRemark(text)));
    at += below.length;
  }
  return entries;
}

function continuationOf(lines: Line[], start: number): Line[] {
  const first = scan(lines[start]?.text ?? '');
  let { depth } = first;
  let end = start;
  for (let at = start + 1; at < lines.length; at++) {
    const { text } = lines[at] as Line;
    if (isRemark(text)) continue;
    const opensValue = end === start && endsInOperator.test(first.code) && startsJson.test(text);
    if (isEntry(text) || (depth <= 0 && !opensValue)) break;
    depth += scan(text).depth;
    end = at;
  }
  return lines.slice(start + 1, end + 1);
}

function joined(first: Line, below: Line[]): Line {
  const rest = below.map(({ text, raw }) => (isRemark(text) ? '' : scan(raw).code));
  const vouching = [first, ...below].some(({ text }) => isVouchedFor(text)) ? ' # as written' : '';
  return { ...first, text: [scan(first.text).code, ...rest].join('\n') + vouching };
}

/** The line without its comment, and how many more brackets it opens than it closes. */
function scan(text: string): { code: string; depth: number } {
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(tokens)) {
    if (token === '[' || token === '{') depth++;
    else if (token === ']' || token === '}') depth--;
    else if (/^\s/.test(token)) return { code: text.slice(0, index).trimEnd(), depth };
  }
  return { code: text, depth };
}
