// hitspec's `expect <subject> <operator> <value>` and `<name> from <subject>`.

import { jsonTypes } from '../../json/values.js';
import type { Capture, Check, Expected, OperatorName, Predicate } from '../../model/check.js';
import { type Snippet, spanAt } from '../../model/span.js';
import { choiceHint, didYouMean } from '../../text/nearest.js';
import { cut, reworded, splitWord } from '../lines.js';
import { quoted, refuse } from '../problems.js';
import { insideOf, isBlankOrComment, withoutComment } from '../words.js';
import { readExpectedJson } from './expected-json.js';
import { readIgnoring } from './ignoring.js';
import { operatorAdvice } from './operator-advice.js';
import { readSubject, splitTerm } from './subject.js';
import { parsedJson, readExpected, readList, readText, refuseSecondValue, unquotedIn } from './values.js';
import { wordingOf } from './wording.js';

interface Operator {
  operator: OperatorName;
  negated?: boolean;
  /** Absent when it takes no value. */
  read?: (value: Snippet) => Expected;
  valueIsOptional?: boolean;
}

const asText = (value: Snippet): Expected => ({ kind: 'text', source: readText(value) });

const spellings: Record<string, Operator> = {
  '==': { operator: 'equals', read: readExpected },
  '!=': { operator: 'equals', negated: true, read: readExpected },
  '>': { operator: 'greaterThan', read: readExpected },
  '>=': { operator: 'atLeast', read: readExpected },
  '<': { operator: 'lessThan', read: readExpected },
  '<=': { operator: 'atMost', read: readExpected },
  like: { operator: 'like', read: readExpectedJson },
  contains: { operator: 'contains', read: readExpected },
  startsWith: { operator: 'startsWith', read: readExpected },
  endsWith: { operator: 'endsWith', read: readExpected },
  matches: { operator: 'matches', read: readPattern },
  exists: { operator: 'exists' },
  type: { operator: 'type', read: readTypeName },
  includes: { operator: 'includes', read: readExpected },
  in: { operator: 'in', read: readList },
  schema: { operator: 'schema', read: asText },
  snapshot: { operator: 'snapshot', read: asText, valueIsOptional: true },
};
const operators = new Map(Object.entries(spellings).map(([name, row]) => [name.toLowerCase(), row]));
const negatable = ['contains', 'startsWith', 'endsWith', 'matches', 'exists', 'type', 'includes', 'in', 'like'];
for (const name of negatable) {
  const row = spellings[name];
  if (row) operators.set(`!${name.toLowerCase()}`, { ...row, negated: true });
}
const operatorNames = [...Object.keys(spellings), ...negatable.map((name) => `!${name}`), 'length', 'each'];

const startsLiteral = /^(?:["'[{]|-?\d|(?:true|false|null)(?:\s|$))/;

export function readExpectation(line: Snippet): Check {
  const [keyword, claim] = splitWord(line);
  if (keyword.toLowerCase() !== 'expect') {
    const hint = /\sfrom\s/.test(line.text) ? "Captures go in a '>>>capture' block." : didYouMean(keyword, ['expect']);
    refuse(line.span, `An assertion starts with 'expect', not ${quoted(keyword)}.`, hint);
  }
  const [subject, rest] = /^(?:!|not\s+(?:(?:status|body|header|duration|jsonpath)\b|\$))/i.test(claim.text)
    ? refuse(claim.span, 'A whole assertion cannot be negated.', "Negate its operator, as in '!=' or '!exists'.")
    : readSubject(claim);
  const predicate = readPredicate(rest.text === '' ? reworded(line, '') : rest, ['each', 'length']);
  if (subject.kind === 'status') refuseImpossibleStatus(predicate);
  return { span: line.span, subject, predicate, ...wordingOf(claim) };
}

/** No status is ever '4xx', so a check that it is not could never fail. */
function refuseImpossibleStatus(predicate: Predicate): void {
  const { operator } = predicate;
  const expected = operator === 'equals' || operator === 'in' ? predicate.expected : undefined;
  if (!expected || expected.kind === 'regex' || expected.source.text.includes('{{')) return;
  const { text, span } = expected.source;
  if (/^[1-9]\d\d$/.test(text)) return;
  const wrong = [parsedJson(text) ?? text].flat().find((code) => !/^\d+$/.test(String(code)));
  if (wrong === undefined) return;
  refuse(span, `${quoted(String(wrong))} is not a status code.`, "For a range, write 'status < 400' and the like.");
}

function readPredicate(value: Snippet, wrappers: readonly string[]): Predicate {
  if (startsLiteral.test(value.text)) return { operator: 'equals', negated: false, expected: readValue(value) };
  const written = /^(?:!?[a-z_]+|[=!<>~]+|[^\s#]*)/i.exec(value.text)?.[0] ?? '';
  if (written === '') refuse(value.span, 'This assertion has no operator.', "Add one, such as '== 1' or 'exists'.");
  const name = written.toLowerCase();
  const rest = cut(value, written.length);
  if (value.text[written.length] === '\n') rest.span = spanAt(value, value.text.length - rest.text.length, 1);
  const operand = isBlankOrComment(value.text.slice(written.length)) ? reworded(value, '') : rest;
  if (name === 'each' && wrappers.includes(name)) return readEach(operand);
  if (name === 'length' && wrappers.includes(name)) return { operator: 'length', inner: readPredicate(operand, []) };
  const { span } = cut(value, 0, written.length);
  const row = operators.get(name);
  if (!row) refuse(span, `${quoted(written)} is not an operator here.`, operatorHint(value.text));
  const { operator, negated = false, read } = row;
  if (operand.text === '') {
    if (read && !row.valueIsOptional) refuse(span, `${quoted(written)} needs a value after it.`);
    return { operator, negated };
  }
  if (!read) refuse(operand.span, `${quoted(written)} takes no value.`, "The opposite of 'exists' is '!exists'.");
  if (negated) refuseSecondValue(operand);
  const ignoring = operator === 'snapshot' ? readIgnoring(operand) : undefined;
  return ignoring ? { operator, negated, ...ignoring } : { operator, negated, expected: readValue(operand, read) };
}

function readValue(value: Snippet, read = readExpected): Expected {
  if (!value.text.includes('\n')) return read(value);
  if (![readExpected, readList, readExpectedJson].includes(read)) {
    refuse(spanAt(value, 0, 1), 'The value of this operator must stand on one line.');
  }
  return readExpectedJson(value);
}

function operatorHint(text: string): string {
  return operatorAdvice(text, operatorNames) ?? 'To compare with text, write == "text".';
}

function readEach(value: Snippet): Predicate {
  const described = /^\{\s*"operator"\s*:\s*"([^"]*)"\s*(?:,\s*"value"\s*:(.*))?\}$/s.exec(value.text);
  if (described) {
    const spelt = cut(reworded(value, `${described[1]} ${described[2] ?? ''}`), 0);
    return { operator: 'each', inner: readPredicate(spelt, ['length']) };
  }
  const prefix = /^(?:body)?(?:\.|(?=\[\d+\][.\s]))/.exec(value.text)?.[0];
  if (!prefix) return { operator: 'each', inner: readPredicate(value, ['length']) };
  const [path, rest] = splitTerm(cut(value, prefix.length));
  return { operator: 'each', path, inner: readPredicate(rest.text === '' ? reworded(value, '') : rest, ['length']) };
}

function readTypeName(value: Snippet): Expected {
  const source = readText(value);
  if (source.text.includes('{{')) return { kind: 'text', source };
  const name = source.text.toLowerCase();
  if (!jsonTypes.some((type) => type === name)) {
    refuse(source.span, `${quoted(source.text)} is not a type.`, choiceHint(name, jsonTypes, 'types'));
  }
  return { kind: 'text', source: reworded(source, name) };
}

function readPattern(value: Snippet): Expected {
  const closing = value.text.startsWith('/') && /(?!^)\/([imsUg]{0,5})(?:$|\s+(?:#|\/\/\s))/.exec(value.text);
  if (!closing) return { ...unquotedIn(value), kind: 'regex', readings: [readText(value)], flags: '' };
  const flags = [...new Set(closing[1]?.replaceAll('g', ''))].join('');
  return { kind: 'regex', readings: [insideOf(value, closing.index)], flags };
}

export function readCapture(line: Snippet): Capture {
  const [name, afterName] = splitWord(line);
  const [keyword, source] = splitWord(afterName);
  if (keyword.toLowerCase() !== 'from' || source.text === '') {
    const hint = name === 'expect' ? "Assertions go in a '>>>' block." : "For example: 'id from body.id'.";
    refuse(line.span, "A capture has the form '<name> from <source>'.", hint);
  }
  const [subject, rest] = readSubject(withoutComment(source), true);
  if (rest.text !== '') refuse(rest.span, `${quoted(rest.text)} follows the end of this capture.`);
  return { span: line.span, name, subject };
}
