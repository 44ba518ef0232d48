// Responses in which a negated check had nothing to find.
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

/** `body !exists` asks whether there is a body. Any other negation expects one to search. */
export function doubtBodyOfHead(checks: readonly Check[]): Problem | undefined {
  const search = checks.find(({ subject, predicate, asWritten }) => {
    const { negated, operator } = innermost(predicate);
    return subject.kind === 'body' && negated && operator !== 'exists' && !asWritten;
  });
  return search && warningOf({ because: 'the answer to HEAD never has a body', advice: 'Send a GET.' }, search);
}

function onlyRulesOut({ subject, predicate, asWritten }: Check): boolean {
  const { negated, expected } = innermost(predicate);
  const asksForValue = expected?.kind === 'literal' && expected.source.text === 'null';
  return negated && !asksForValue && !asWritten && subject.kind !== 'status';
}
