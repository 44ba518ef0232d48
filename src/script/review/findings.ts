// What is said of a check that never runs or cannot fail, in any language, and how a user says that it is meant.
import { readText } from '../../files/read-text.js';
import type { Problem } from '../../model/fault.js';
import type { Span } from '../../model/span.js';

export interface Finding {
  message: string;
  hint: string;
}

export const marker = 'tprun-ignore';

export const emptyTest: Finding = {
  message: 'This test checks nothing.',
  hint: 'Add an assertion, or mark the test as skipped.',
};

export const generatorBody: Finding = {
  message: "A test's body cannot be a generator: its code would never run.",
  hint: "Take the '*' away.",
};

export const droppedAnswer: Finding = {
  message: 'Nothing reads the answer of this condition, so it cannot fail.',
  hint: 'Give it to an assertion.',
};

export const swallowedFailure: Finding = {
  message: "The 'catch' around this assertion drops its failure, so it cannot fail.",
  hint: "Move it out of the 'try', or throw again in the 'catch'.",
};

export const unreachableCheck: Finding = {
  message: "This check never runs, because a 'return' stands before it.",
  hint: "Remove the 'return', or mark the test as skipped.",
};

export const unreadIterator: Finding = {
  message: 'Nothing reads the items that this call gives, so the checks in it never run.',
  hint: 'Loop over its result.',
};

export function warningAt(span: Span, finding: Finding): Problem {
  return { severity: 'warning', span, ...finding };
}

/** Whether the marker stands on this line, or in a comment on the line above. */
export function isMeant({ file, line }: Span): boolean {
  const lines = readText(file).split('\n');
  const above = lines[line - 2] ?? '';
  return (lines[line - 1] ?? '').includes(marker) || (/^\s*\/[/*]/.test(above) && above.includes(marker));
}
