// Why a test failed, in the one line that a list of failures has for it.
import type { Failure, TestResult } from '../../model/result.js';
import { counted } from '../../text/counted.js';
import { checkSourceOf } from './check-source.js';
import { fromFirstDifference } from './failure-text.js';
import { oneLine } from './printable.js';

export interface Reason {
  /** What was checked: a subject such as `body.title`, or a script's call. Absent where `text` names it. */
  subject?: string | undefined;
  text: string;
  failure: Failure;
}

const longestValue = 60;
const longestSubject = 100;
const longestMessage = 160;
/** The path and the value of a finding stand at the end of its message. */
const longestFinding = 600;
/** As checks/explain.ts words it. A quoted name in a path may hold any word. */
const claim = /^Expected ((?:"[^"]*"|'[^']*'|[^"'])+?) (?:not )?to /;
const firstDifference = /^The first difference is at (.+?), which (.+)/;

/** The first failure, and the first disagreement with the OpenAPI document if that is another. */
export function reasonsOf(test: TestResult): Reason[] {
  const shown = new Set([test.failures[0], test.failures.find(({ documented }) => documented)]);
  const reasons = [...shown].flatMap((failure) => (failure ? { ...reasonOf(failure, test), failure } : []));
  // In a test that was failing before, it may be a later check that is new.
  const [first] = reasons;
  const rest = test.failures.length - reasons.length;
  if (first && rest > 0 && !first.failure.documented) first.text += ` (and ${counted(rest, 'more failed check')})`;
  return reasons;
}

function reasonOf(failure: Failure, test: TestResult): Omit<Reason, 'failure'> {
  const { message, hint = '', documented, expected } = failure;
  if (documented) return { text: oneLine(message, longestFinding) };
  const source = checkSourceOf(failure, test);
  const values = valuesText(failure);
  const named = expected === undefined || source?.isCall ? undefined : claim.exec(oneLine(message))?.[1];
  if (named) {
    // Two objects look alike in their first characters.
    const [, path, difference] = firstDifference.exec(hint) ?? [];
    const text = difference ? oneLine(`it ${difference}`, longestMessage) : values;
    return { subject: oneLine(path ?? named, longestSubject), text };
  }
  const said = oneLine(message.trim().split('\n', 1)[0] ?? '', longestMessage);
  // Some messages quote their check, or end with what it expected.
  const isQuoted = !source || said.includes(source.text.replace(/^\W+/, ''));
  const clause = said.replace(/\.$/, '');
  const rest = clause.endsWith(` with ${expected}`) ? valuesText({ ...failure, expected: undefined }) : values;
  const subject = isQuoted ? undefined : oneLine(source.text, longestSubject);
  return { subject, text: rest ? `${clause}; ${rest}` : said };
}

function valuesText(failure: Failure): string {
  const { expected, actual } = fromFirstDifference(failure, { characters: longestValue, lines: 1 });
  return Object.entries({ expected, actual })
    .flatMap(([side, value]) => (value === undefined ? [] : `${side} ${oneLine(value, longestValue)}`))
    .join(', ');
}
