import { ignoredMark } from '../../json/path/ignored-paths.js';
import { childrenOf } from '../../json/values.js';
import { type Check, innermost } from '../../model/check.js';
import type { HttpResponse } from '../../model/exchange.js';
import type { Problem } from '../../model/fault.js';
import type { Json } from '../../model/value.js';
import { mask } from '../../secrets/credential-headers.js';
import type { SnapshotUse } from '../snapshots.js';
import { warningOf } from './doubt.js';

const changingValue = /\{\{\s*(?:\$|(?=\w+\())(?:uuid|guid|rand|faker|now|timestamp|isoTimestamp|(?:local)?date)/i;

/** A snapshot that no later response could fail. */
export function doubtSnapshot(check: Check, { value, isRecorded, deadEnd }: SnapshotUse): Problem | undefined {
  if (check.asWritten) return undefined;
  if (value === mask) {
    const because = 'the whole value is a secret, so only its mask is compared';
    return warningOf({ because, advice: "Check it with 'exists' or 'matches'." }, check);
  }
  if (isAllIgnored(value)) {
    return warningOf({ because: 'every value in it is ignored', advice: 'Ignore only what changes.' }, check);
  }
  if (deadEnd?.key !== undefined) {
    const because = `no element has '${deadEnd.key}', so the snapshot is an empty list`;
    return warningOf({ because, advice: 'Look for a slip in the path.' }, check);
  }
  const { expected } = innermost(check.predicate);
  if (!isRecorded || !expected || expected.kind === 'regex' || !changingValue.test(expected.source.text))
    return undefined;
  const because = "the snapshot's name changes from run to run, so it is recorded anew and never compared";
  return warningOf({ because, advice: 'Give it a fixed name.' }, check);
}

function isAllIgnored(value: Json): boolean {
  const children = childrenOf(value);
  return children.length > 0 ? children.every(isAllIgnored) : value === ignoredMark;
}

/** For a request that has nothing but these checks, of which `recording` has just recorded its snapshot. */
export function doubtErrorBaseline(
  checks: readonly Check[],
  recording: Check | undefined,
  { status }: HttpResponse,
): Problem | undefined {
  if (!recording || recording.asWritten || status < 400) return undefined;
  if (checks.some(({ subject }) => subject.kind === 'status')) return undefined;
  const because = `its snapshot was recorded from a response with the status ${status}`;
  return warningOf({ because, advice: 'Check the status too.' }, recording);
}
