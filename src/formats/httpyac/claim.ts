// httpyac's `?? subject [argument] operator [expected]`.
import { Script as JavaScript } from 'node:vm';
import type { Check, Predicate, Subject } from '../../model/check.js';
import { messageOf } from '../../model/fault.js';
import { type Claim, type ClaimOperator, claimSpellings, expressionOf } from '../../model/script-role.js';
import type { Snippet } from '../../model/span.js';
import { choiceHint } from '../../text/nearest.js';
import { cut } from '../lines.js';
import { quoted, refuse } from '../problems.js';

const subjects: Claim['subject'][] = ['status', 'header', 'duration', 'body', 'js', 'xpath'];
const operators = new Map<string, ClaimOperator>(
  Object.entries(claimSpellings).flatMap(([name, all]) => all.map((each) => [each, name as ClaimOperator] as const)),
);
const operatorWord = /(?<=\s)(?:[=!<>]+|(?:not )?[a-z]\w*(?=\s|$))/gi;
const takesNoValue = /^(?:exists|is[A-Z])/;
const vouching = /\s+(?:#|\/\/)\s*as written\b[^"]*$/i;

export function readClaim(line: Snippet): Claim {
  const vouchedAt = line.text.search(vouching);
  const whole = cut(line, 2, vouchedAt === -1 ? undefined : vouchedAt);
  const word = /^\S*/.exec(whole.text)?.[0] ?? '';
  const subject = subjects.find((each) => each === word);
  if (!subject) {
    const hint = /^body[.[]/.test(word) ? "Put a space between 'body' and the path." : undefined;
    refuse(line.span, `${quoted(word)} is not a subject of '??'.`, hint ?? choiceHint(word, subjects, 'subjects'));
  }
  const words = [...whole.text.matchAll(operatorWord)];
  let objection: string | undefined;
  // As in httpyac the last operator counts, but here only if what stands before it makes sense.
  for (const { 0: written, index } of words.toReversed()) {
    const operator = operators.get(written);
    if (!operator) continue;
    const argument = whole.text.slice(word.length, index).trim();
    objection = objectionTo(subject, argument);
    if (objection) continue;
    const expected = cut(whole, index + written.length);
    const claim: Claim = {
      kind: 'claim',
      subject,
      argument,
      operator,
      expected,
      wording: whole.text,
      asWritten: vouchedAt !== -1,
    };
    checkExpected(claim, written, line);
    const twin = twinOf(claim, line);
    return twin ? { ...claim, twin } : claim;
  }
  if (objection) refuse(line.span, objection);
  const spellings = [...operators.keys()];
  const miscased = words.flatMap(([each]) => spellings.find((name) => name.toLowerCase() === each.toLowerCase()) ?? []);
  const hint = miscased[0]
    ? `Did you mean '${miscased[0]}'? Letter case counts.`
    : `The operators are ${spellings.join(', ')}, with a space before them.`;
  refuse(line.span, 'This assertion has no operator, so it would check nothing.', hint);
}

function objectionTo(subject: Claim['subject'], argument: string): string | undefined {
  if (argument.includes('{{')) return "Only the expected value of '??' may hold {{variables}}.";
  switch (subject) {
    case 'status':
      return argument === '' ? undefined : `${quoted(argument)} stands between 'status' and its operator.`;
    case 'duration':
      return /^(?:total)?$/.test(argument)
        ? undefined
        : `tprun measures the total duration, and not ${quoted(argument)}.`;
    case 'header':
      return /^[\w!#$%&*+.^|~-]+$/.test(argument) ? undefined : "'header' needs one name between it and the operator.";
    case 'xpath':
      return argument === '' ? "'xpath' needs a path after it." : undefined;
    default:
      return subject === 'js' && argument === ''
        ? "'js' needs an expression after it."
        : mistakeIn(expressionOf({ subject, argument }) ?? '0', argument);
  }
}

/** Why an expression does not compile, if it does not. Nothing runs. */
export function mistakeIn(expression: string, written = expression): string | undefined {
  try {
    return void new JavaScript(`(${expression}\n)`);
  } catch (thrown) {
    return `${quoted(written)} cannot be read as JavaScript: ${messageOf(thrown)}.`;
  }
}

function checkExpected({ subject, operator, expected: { text, span } }: Claim, written: string, line: Snippet): void {
  if (takesNoValue.test(operator)) {
    if (text !== '' && !/^(?:#|\/\/)/.test(text))
      refuse(span, `'${written}' takes no value.`, "The opposite of 'exists' is 'isFalse'.");
    return;
  }
  const compares = operator === 'equals' || operator === 'differs';
  if (text === '' && (!compares || subject === 'status')) refuse(line.span, `'${written}' needs a value after it.`);
  if (compares && subject === 'status' && !/^\d{3}(?:\s|$)|\{\{/.test(text)) {
    refuse(span, `${quoted(text)} is not a status code.`, "For a range, write 'status < 400' and the like.");
  }
  if (operator !== 'matches' || text.includes('{{')) return;
  try {
    new RegExp(text, 'u');
  } catch (thrown) {
    refuse(span, `${messageOf(thrown)}.`);
  }
}

function twinOf(
  { subject, argument, operator, expected, wording, asWritten }: Claim,
  line: Snippet,
): Check | undefined {
  if (asWritten || (operator !== 'differs' && operator !== 'isFalse')) return undefined;
  const predicate: Predicate =
    operator === 'isFalse'
      ? { operator: 'exists', negated: true }
      : { operator: 'equals', negated: true, expected: { kind: 'literal', source: expected } };
  const about = (ours: Subject): Check => ({ span: line.span, subject: ours, predicate, wording });
  if (subject === 'header') return about({ kind: 'header', name: argument });
  if (subject === 'status' || subject === 'duration') return about({ kind: subject });
  if (subject !== 'body') return undefined;
  if (argument === '') return about({ kind: 'body' });
  const isPlainPath = /^(?:\w|\.|\[\d+\])+$/.test(argument) && !/\blength$/.test(argument);
  return isPlainPath ? about({ kind: 'path', path: { text: argument, span: line.span } }) : undefined;
}
