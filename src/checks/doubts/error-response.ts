import { type Check, innermost } from '../../model/check.js';
import type { HttpResponse } from '../../model/exchange.js';
import type { Problem } from '../../model/fault.js';
import { warningOf } from './doubt.js';

/** For a request that has nothing but these checks, all of which passed. An error lacks whatever they rule out. */
export function doubtErrorResponse(checks: readonly Check[], { status }: HttpResponse): Problem | undefined {
  const [first] = checks;
  if (status < 400 || !first || !checks.every(onlyRulesOut)) return undefined;
  const because = `the status is ${status}, and this request only checks what is not in the response`;
  return warningOf({ because, advice: 'Check the status too.' }, first);
}

function onlyRulesOut({ subject, predicate, asWritten }: Check): boolean {
  const { negated, expected } = innermost(predicate);
  const asksForValue = expected?.kind === 'literal' && expected.source.text === 'null';
  return negated && !asksForValue && !asWritten && subject.kind !== 'status';
}
