// Values are never cut short where a reader could see it: a secret could not be recognised in its first half.

import { jsonStart, stringifyJson } from '../json/stringify.js';
import { isContainer, isJsonObject } from '../json/values.js';
import { Fault } from '../model/fault.js';
import type { Span } from '../model/span.js';
import type { Json } from '../model/value.js';
import { listed } from '../text/listed.js';
import { didYouMean } from '../text/nearest.js';
import { describeDeadEnd } from './dead-end.js';
import { firstDifference } from './difference.js';
import type { Wanted } from './expected.js';
import type { Operator } from './operators.js';
import type { Actual } from './subjects.js';
import type { Objection } from './test.js';

export interface Claim {
  operator: Operator;
  negated: boolean;
  wanted: Wanted;
}

/** Why a check says no. */
export interface Refusal {
  claim: Claim;
  actual: Actual;
  objection?: Objection | undefined;
  /** Leads from the subject's name to that of the value that failed. */
  relabel?: (label: string) => string;
  note?: string;
}

const longestInMessage = 60;
/** Far more than results keep of a value, or search for secrets. */
const longestWritten = 1024 * 1024;

export async function explain(refusal: Refusal, subject: string, span: Span): Promise<Fault> {
  const { claim, actual, objection, relabel, note } = refusal;
  const { operator, negated, wanted } = claim;
  const shown = operator.takesNoValue ? '' : (operator.show?.(wanted) ?? stringifyJson(wanted.value));
  const named = shown.length > longestInMessage ? 'the expected value' : shown;
  const label = relabel?.(subject) ?? subject;
  const message = `Expected ${words(label, negated && 'not', 'to', operator.verb, named)}.`;
  const versus = objection?.versus;
  const isStructured = isContainer(versus?.[0]) && isContainer(versus?.[1]);
  const where =
    versus && isStructured ? firstDifference(label, ...versus, objection?.whole) : objection?.about?.(label);
  const hasDiff = versus && ((isStructured && objection?.showsDiff) || needsDiff(...versus));
  const expectation = negated ? operator.expectation.replace(/^any /, '') : operator.expectation;
  const negation = negated && (expectation === operator.expectation ? 'not' : 'no');
  return new Fault('assertion', message, {
    span,
    expected: versus ? jsonStart(versus[0], longestWritten) : words(negation, expectation, shown),
    actual: objection?.actual ?? (versus ? jsonStart(versus[1], longestWritten) : actualText(actual)),
    diff: hasDiff ? (await import('./diff.js')).diffValues(...versus) : undefined,
    hint: words(where, objection?.hint ?? whyMissing(actual), note) || undefined,
  });
}

/** A member whose name is close to the one that a path did not find. */
function misspellingIn({ found }: Actual): string | undefined {
  const { parent, key } = found?.deadEnd ?? {};
  return isJsonObject(parent) && typeof key === 'string' ? didYouMean(key, Object.keys(parent)) : undefined;
}

function words(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(' ');
}

function actualText({ value, bodyOf }: Actual): string {
  if (value === undefined) return 'missing';
  return bodyOf && typeof value === 'string' ? value || 'an empty body' : jsonStart(value, longestWritten);
}

function needsDiff(expected: Json, actual: Json): boolean {
  if (typeof expected === 'string' && typeof actual === 'string') return /\n./.test(expected) && /\n./.test(actual);
  if (!isContainer(expected) || !isContainer(actual)) return false;
  return [expected, actual].some((value) => jsonStart(value, longestInMessage).length > longestInMessage);
}

function whyMissing(actual: Actual): string | undefined {
  const { value, found, headerOf } = actual;
  if (found?.deadEnd) return words(describeDeadEnd(found.deadEnd), misspellingIn(actual), found.doubt);
  if (found) return found.doubt;
  if (value !== undefined || !headerOf) return undefined;
  const names = new Set(headerOf.headers.map(([name]) => name));
  return `The response has these headers: ${listed([...names]) || '(none)'}.`;
}
