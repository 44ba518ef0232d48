// httprunner's `EXPECTED_RESPONSE_STATUS`, `_BODY` and `_HEADERS`.
import type { Check } from '../../model/check.js';
import type { Snippet } from '../../model/span.js';
import { cut } from '../lines.js';
import { quoted, refuse } from '../problems.js';
import { indexOutsideBraces, withoutComment, withoutQuotes } from '../words.js';
import { bodySubject, headerSubject, statusSubject } from './subject.js';
import { wordingOf } from './wording.js';

const keyword = /^(?:>\s*)?EXPECTED_RESPONSE_(STATUS|BODY|HEADERS)(?::?\s|:?$)/i;

export function isExpectedResponse(text: string): boolean {
  const match = keyword.exec(text);
  // In lower case and with a colon it is a line of YAML.
  return match !== null && !/[a-z]:/.test(match[0]);
}

export function readExpectedResponse(line: Snippet): Check {
  const { span } = line;
  const [prefix = '', part = ''] = keyword.exec(line.text) ?? [];
  const written = cut(line, prefix.length);
  const kind = part.toUpperCase();
  if (written.text === '') refuse(span, `EXPECTED_RESPONSE_${kind} needs a value after it.`);
  if (kind === 'STATUS') {
    const source = withoutQuotes(withoutComment(written));
    if (!/^\d{3}$|^\{\{/.test(source.text)) refuse(source.span, `${quoted(source.text)} is not a status code.`);
    const expected = { kind: 'literal', source } as const;
    return { span, subject: statusSubject, predicate: { operator: 'equals', negated: false, expected } };
  }
  const value = withoutQuotes(
    /^"[^"]*"\s+#[^"]*$/.test(written.text) ? cut(written, 0, written.text.lastIndexOf('"') + 1) : written,
  );
  if (kind === 'BODY') return { span, subject: bodySubject, predicate: containing(value), ...wordingOf(line) };
  const colon = indexOutsideBraces(value.text, ':');
  if (colon < 1) refuse(value.span, `${quoted(value.text)} is not a header with a value.`, 'Write "Name: value".');
  const wanted = cut(value, colon + 1);
  return {
    span,
    subject: headerSubject(cut(value, 0, colon)),
    predicate: wanted.text === '' ? { operator: 'exists', negated: false } : containing(wanted),
    ...wordingOf(line),
  };
}

function containing(source: Snippet): Check['predicate'] {
  return { operator: 'contains', negated: false, expected: { kind: 'text', source } };
}
