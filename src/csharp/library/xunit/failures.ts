import type { Type } from '../../runtime/declarations.js';
import { defineException, defineType } from '../../runtime/define.js';
import { type AssertionDetails, assertionFailure, type CsException } from '../../runtime/exceptions.js';

const assertions = [
  'All',
  'Collection',
  'Contains',
  'Distinct',
  'DoesNotContain',
  'DoesNotMatch',
  'Empty',
  'EndsWith',
  'Equal',
  'Equivalent',
  'Fail',
  'False',
  'InRange',
  'IsAssignableFrom',
  'IsNotAssignableFrom',
  'IsNotType',
  'IsType',
  'Matches',
  'Multiple',
  'NotEmpty',
  'NotEqual',
  'NotInRange',
  'NotNull',
  'NotSame',
  'NotStrictEqual',
  'Null',
  'ProperSubset',
  'ProperSuperset',
  'Same',
  'Single',
  'StartsWith',
  'StrictEqual',
  'Subset',
  'Superset',
  'Throws',
  'ThrowsAny',
  'True',
] as const;

export type Assertion = (typeof assertions)[number];

export interface Failure {
  expected: string;
  actual: string;
  /** The labelled lines of xunit's `Message`, when they are not `Expected` and `Actual`. */
  lines?: Record<string, string> | undefined;
  /** Added to the heading in tprun's report. */
  remark?: string | undefined;
}

export function labelled(lines: Record<string, string>): string[] {
  const width = Math.max(0, ...Object.keys(lines).map((label) => label.length + 2));
  return Object.entries(lines).map(
    ([label, text]) => `${label}:`.padEnd(width) + text.replaceAll('\n', `\n${' '.repeat(width)}`),
  );
}

/** The exception of a failed assertion: a script reads xunit's message, and the report shows expected and actual. */
export function failure(name: Assertion, reason: string, { expected, actual, lines, remark }: Failure): CsException {
  const heading = `Assert.${name}() Failure${reason && `: ${reason}`}`;
  const message = [heading, ...labelled(lines ?? { Expected: expected, Actual: actual })].join('\n');
  return failureSaying(name, message, { message: remark ? `${heading} ${remark}` : heading, expected, actual });
}

export function failureSaying(name: Assertion, message: string, details?: AssertionDetails): CsException {
  return assertionFailure(`Xunit.Sdk.${name}Exception`, message, details);
}

/** A failure that comes down to another exception, and so points at that one's line and shows its values. */
export function causedBy(thrown: CsException, cause: CsException, where: string): CsException {
  const [heading] = thrown.message.split('\n');
  const because = cause.assertion ? (cause.assertion.message ?? cause.message) : `${cause.type.name}: ${cause.message}`;
  thrown.assertion = { ...cause.assertion, message: `${heading}\n${where}: ${because}` };
  thrown.span = cause.span;
  thrown.callers = [...cause.callers];
  thrown.hint = cause.hint;
  return thrown;
}

function create(type: Type, message: string | null, inner: CsException | null = null): CsException {
  return Object.assign(assertionFailure(type, message ?? ''), { inner });
}

export const failureTypes: Type[] = [
  defineException('Xunit.Sdk.XunitException : Exception', {
    'new(string message)': create,
    'new(string message, Exception innerException)': create,
  }),
  ...assertions.map((name) =>
    defineType(`class Xunit.Sdk.${name}Exception : XunitException`, {
      members:
        name === 'Multiple'
          ? { 'IReadOnlyCollection<Exception> InnerExceptions': (self: CsException) => self.inners }
          : {},
    }),
  ),
];
