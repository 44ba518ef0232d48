import type { Subject } from '../../model/check.js';
import type { Snippet } from '../../model/span.js';
import { isJsonPath, readTerm } from '../../model/subject-terms.js';
import { cut } from '../lines.js';
import { quoted, refuse } from '../problems.js';
import { closingQuote, withoutComment } from '../words.js';

export const statusSubject: Subject = { kind: 'status' };
export const bodySubject: Subject = { kind: 'body' };

/** The first term and the rest. A term ends at white space or a comparison sign outside brackets and quotes. */
export function splitTerm(value: Snippet, endsLine = false): [term: Snippet, rest: Snippet] {
  const { text } = value;
  let depth = 0;
  let end = 0;
  for (; end < text.length; end++) {
    const character = text.charAt(end);
    if (character === '\\') end++;
    else if ('([{'.includes(character)) depth++;
    else if (')]}'.includes(character)) depth--;
    else if ((character === '"' || character === "'") && (depth > 0 || end === 0)) {
      end = closingQuote(text, end);
      if (end === -1) refuse(value.span, `A quote in ${quoted(text)} is never closed.`);
    } else if (depth <= 0 && ' \t=!<>'.includes(character) && !goesOn(text, end, endsLine)) break;
  }
  if (depth !== 0) refuse(value.span, `The brackets in ${quoted(text.slice(0, end))} do not match.`);
  return [cut(value, 0, end), cut(value, end)];
}

/** A JSONPath may have blanks between its steps. In a check, a bracket at the end is an expected list. */
function goesOn(text: string, at: number, endsLine: boolean): boolean {
  if (!text.startsWith('$')) return false;
  if (endsLine) return /^\s+[.[]/.test(text.slice(at));
  const rest = text.slice(at).replace(/\s+(?:#|\/\/\s).*/, '');
  return /^\s+(?:\.[^\s\d]|\[.*[^\]]$)/.test(rest);
}

/** Reads what a check or capture looks at from the start of `value`. A word that is not known is a path in the body. */
export function readSubject(value: Snippet, endsLine = false): [subject: Subject, rest: Snippet] {
  let [term, rest] = splitTerm(value, endsLine);
  const word = term.text;
  if (word === '') refuse(value.span, 'This line does not say what to look at.', 'Name status, a header or the body.');
  if (word === 'header' && /^!?exists$/i.test(withoutComment(rest).text)) return [{ kind: 'headers' }, rest];
  if (word === 'header' || word === 'jsonpath') {
    const [operand, after] = splitTerm(rest, endsLine);
    if (operand.text === '') refuse(term.span, `'${word}' needs a ${word === 'header' ? 'name' : 'path'} after it.`);
    [term, rest] = [cut(value, 0, value.text.length - after.text.length), after];
  }
  const { kind, from, to } = readTerm(term.text);
  const name = cut(term, from, to);
  if (kind === 'header') return [headerSubject(name), rest];
  if (kind === 'bare') return [{ kind: 'path', path: name, bare: true }, rest];
  if (kind !== 'path') return [{ kind }, rest];
  if (name.text === '') refuse(term.span, `${quoted(word)} needs a path after ${word === 'body.' ? 'the dot' : 'it'}.`);
  return [pathSubject(name), rest];
}

export function headerSubject(name: Snippet): Subject {
  return { kind: 'header', name: name.text, ...(name.text.includes('{{') && { source: name }) };
}

export function pathSubject(path: Snippet): Subject {
  return { kind: isJsonPath(path.text) ? 'jsonpath' : 'path', path };
}
