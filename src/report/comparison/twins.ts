// Which test of the baseline a test is, and whether it still fails in the same way.
import { groupBy } from '../../model/maps.js';
import { type Failure, isBroken, type SuiteResult, type TestResult } from '../../model/result.js';

/** The tests of each file and name, in order. Lines play no part, since they move. */
export function byIdentity(suites: readonly SuiteResult[]): Map<string, TestResult[]> {
  const all = suites.flatMap(({ file, tests }) => tests.map((test) => ({ key: identityOf(file, test), test })));
  return new Map([...groupBy(all, ({ key }) => key)].map(([key, same]) => [key, same.map(({ test }) => test)]));
}

export function identityOf(file: string, { group = '', name }: TestResult): string {
  return JSON.stringify([file, group, name]);
}

/** Whether each of its failures was there before. A test that was red may still have broken in a new way. */
export function failsAsBefore(test: TestResult, before: TestResult): boolean {
  if (!isBroken(before)) return false;
  const known = [...before.failures];
  return test.failures.every((failure) => {
    const index = known.findIndex(
      (other) => other.kind === failure.kind && isSameCheck([failure, test], [other, before]),
    );
    return index !== -1 && known.splice(index, 1).length > 0;
  });
}

type Placed = [Failure, TestResult];

function isSameCheck(one: Placed, other: Placed): boolean {
  const [ours, theirs] = [checkOf(one), checkOf(other)];
  return ours === theirs || ours === undefined || theirs === undefined;
}

/** What failed, without the value that it met. Undefined where the results do not tell. */
function checkOf([{ span, excerpt, documented, message }, test]: Placed): string | undefined {
  if (documented) return message.replace(/\[\d+\]/g, '[]').replace(/(?:, but |; the same | \(it is ).*|\.$/s, '');
  // A request's own line holds its URL, which is no check.
  if (span.file === test.span.file && span.line === test.span.line && span.column === test.span.column) return '';
  const line = excerpt?.lines[span.line - excerpt.firstLine];
  // A line may hold several checks, so the text starts at this one.
  return line?.slice(span.column - 1).replace(/\s+/g, '');
}
