import type { Subject } from '../../model/check.js';
import type { Snippet } from '../../model/span.js';
import { cut } from '../lines.js';
import { quoted, refuse } from '../problems.js';
import { closingQuote } from '../words.js';

export const statusSubject: Subject = { kind: 'status' };
export const bodySubject: Subject = { kind: 'body' };
const durationSubject: Subject = { kind: 'duration' };

const wholeWords = new Map<string, Subject>([
  ['status', statusSubject],
  ['body', bodySubject],
  ['duration', durationSubject],
  // A single request is its own percentiles.
  ['p50', durationSubject],
  ['p95', durationSubject],
  ['p99', durationSubject],
]);

export const subjectWords = ['status', 'body', 'header', 'duration', 'jsonpath'];

/** The first term and the rest. A term ends at white space or a comparison sign outside brackets and quotes. */
export function splitTerm(value: Snippet): [term: Snippet, rest: Snippet] {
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
    } else if (depth <= 0 && ' \t=!<>'.includes(character)) break;
  }
  if (depth !== 0) refuse(value.span, `The brackets in ${quoted(text.slice(0, end))} do not match.`);
  return [cut(value, 0, end), cut(value, end)];
}

/** Reads what a check or capture looks at from the start of `value`. A word that is not known is a path in the body. */
export function readSubject(value: Snippet): [subject: Subject, rest: Snippet] {
  const [term, rest] = splitTerm(value);
  const { text } = term;
  const whole = wholeWords.get(text);
  if (whole) return [whole, rest];
  if (text === 'header' || text === 'jsonpath') {
    const [operand, after] = splitTerm(rest);
    if (operand.text === '') refuse(term.span, `'${text}' needs a ${text === 'header' ? 'name' : 'path'} after it.`);
    const inner = bare(operand);
    return [text === 'header' ? { kind: 'header', name: inner.text } : pathSubject(inner), after];
  }
  if (text.startsWith('header[') && text.endsWith(']')) {
    return [{ kind: 'header', name: bare(cut(term, 'header['.length, text.length - 1)).text }, rest];
  }
  if (text === '') refuse(value.span, 'This line does not say what to look at.', 'Name status, a header or the body.');
  if (text.startsWith('body[')) return [pathSubject(cut(term, 'body'.length)), rest];
  const path = text.startsWith('body.') ? cut(term, 'body.'.length) : term;
  if (path.text === '') refuse(term.span, "'body.' needs a path after the dot.");
  return [pathSubject(path), rest];
}

export function pathSubject(path: Snippet): Subject {
  return { kind: /^\$(?:$|[.[])/.test(path.text) ? 'jsonpath' : 'path', path };
}

function bare(term: Snippet): Snippet {
  return /^(["']).*\1$/s.test(term.text) ? cut(term, 1, term.text.length - 1) : term;
}
