// HTTPSpec's `//# <key> <operator> <value>`.
import type { Check, Expected, OperatorName, Subject } from '../../model/check.js';
import type { Snippet } from '../../model/span.js';
import { didYouMean, nearestName } from '../../text/nearest.js';
import { cut, reworded } from '../lines.js';
import { quoted, refuse } from '../problems.js';
import { isBlankOrComment, withoutComment } from '../words.js';
import { operatorAdvice } from './operator-advice.js';
import { readSubject } from './subject.js';
import { quotedContent, readExpected, readText, refuseSecondValue, unquotedIn } from './values.js';
import { wordingOf } from './wording.js';

const keys = ['status', 'body', 'header', 'duration'];

const operators = new Map<string, [operator: OperatorName, negated: boolean]>([
  ['==', ['equals', false]],
  ['=', ['equals', false]],
  ['equal', ['equals', false]],
  ['!=', ['equals', true]],
  ['not_equal', ['equals', true]],
  ['contains', ['contains', false]],
  ['not_contains', ['contains', true]],
  ['starts_with', ['startsWith', false]],
  ['ends_with', ['endsWith', false]],
  ['matches_regex', ['matches', false]],
  ['not_matches_regex', ['matches', true]],
  ['>', ['greaterThan', false]],
  ['>=', ['atLeast', false]],
  ['<', ['lessThan', false]],
  ['<=', ['atMost', false]],
]);

/** Tells an assertion, sound or not, from `//#region` and from a `#` line that was commented out. */
export function isCommentAssertion(text: string, reserved: boolean): boolean {
  if (!text.startsWith('//#') || /^\/\/#(?:#|\s*$|\s*@|(?:end)?region\b)/.test(text)) return false;
  if (reserved) return true;
  const [, key = '', operator = ''] = /^\/\/#\s*([a-z]+)(?:[.[]\S*)?\s*([=!<>]+|\w*)/i.exec(text) ?? [];
  return operators.has(operator.toLowerCase()) || key === 'expect' || nearestName(key, keys) !== undefined;
}

export function readCommentAssertion(line: Snippet): Check {
  const claim = cut(line, '//#'.length);
  const key = /^[^\s.[=!<>]*/.exec(claim.text)?.[0] ?? '';
  if (!keys.includes(key.toLowerCase())) {
    const hint =
      didYouMean(key, keys) ?? 'The keys are status, body and header["name"]. A comment starts with \'// \'.';
    refuse(claim.span, `${quoted(key)} is not something that '//#' can check.`, hint);
  }
  if (/^header\./i.test(claim.text)) refuse(claim.span, 'A header is named in brackets, as in header["etag"].');
  const lowered = key.toLowerCase();
  const [subject, rest] = readSubject(
    key === lowered ? claim : reworded(claim, lowered + claim.text.slice(key.length)),
  );
  const written = /^(?:![a-z_]+|[=!<>]+|\S*)/i.exec(rest.text)?.[0] ?? '';
  const row = operators.get(written.toLowerCase());
  if (written === '') refuse(line.span, 'This assertion has no operator.', 'For example: //# status == 200');
  if (!row) {
    const names = [...operators.keys()];
    const hint = operatorAdvice(rest.text, names) ?? `The operators are ${names.join(', ')}.`;
    refuse(cut(rest, 0, written.length).span, `${quoted(written)} is not an operator.`, hint);
  }
  if (isBlankOrComment(rest.text.slice(written.length))) refuse(rest.span, `'${written}' needs a value after it.`);
  const [operator, negated] = row;
  if (negated) refuseSecondValue(cut(rest, written.length));
  const isText = subject.kind === 'body' || subject.kind === 'header';
  const expected = readValue(cut(rest, written.length), operator, subject);
  return {
    span: line.span,
    subject,
    predicate: { operator: operator === 'equals' && isText ? 'equalsText' : operator, negated, expected },
    ...wordingOf(claim),
  };
}

function readValue(value: Snippet, operator: OperatorName, subject: Subject): Expected {
  if (operator === 'matches') return { kind: 'regex', readings: readingsOf(value), flags: '', ...unquotedIn(value) };
  if (operator === 'equals' && subject.kind === 'status') {
    const source = readText(value);
    if (!/^\d{3}$|\{\{/.test(source.text)) refuse(source.span, `${quoted(source.text)} is not a status code.`);
    return { kind: 'literal', source };
  }
  const isText = subject.kind === 'body' || subject.kind === 'header' || /contains|With/.test(operator);
  return isText ? { kind: 'text', source: readText(value), ...unquotedIn(value) } : readExpected(value);
}

/** A dot is escaped as "\." by some and as "\\." by others, so a doubled backslash is read in both ways. */
function readingsOf(value: Snippet): Snippet[] {
  const content = quotedContent(value) ?? withoutComment(value);
  const asWritten = content.text.replace(/\\./gs, (pair) => (pair === '\\"' ? '"' : pair));
  const halved = content.text.replace(/\\([\\"])/g, '$1');
  const readings = [...new Set([asWritten, halved])];
  const sound = readings.filter(compiles);
  return (sound.length > 0 ? sound : readings).map((text) => reworded(content, text));
}

function compiles(pattern: string): boolean {
  try {
    return Boolean(new RegExp(pattern));
  } catch {
    return false;
  }
}
