// The part of the rule that `tprun check` can apply.

import { queryLoadedJsonPath } from '../../json/json-path.js';
import type { Check, Predicate } from '../../model/check.js';
import { type Problem, problemOf } from '../../model/fault.js';
import type { Snippet } from '../../model/span.js';
import type { Request } from '../../model/suite.js';
import type { CheckContext } from '../context.js';
import { operators } from '../operators.js';
import { type Place, placeOf } from '../place.js';
import { bindPredicate } from '../predicates.js';
import { Snapshots } from '../snapshots.js';
import { atDottedPath, loadPlace } from '../subjects.js';
import { doubtBareSubject } from './bare-subjects.js';
import { doubtStatus } from './comparisons.js';
import { type Doubt, warningOf } from './doubt.js';
import { doubtHeaderName } from './headers.js';
import { doubtExpectedValue } from './passes.js';
import { doubtUnquoted, writtenText } from './written-values.js';

const asWritten = ({ text }: Snippet): string => text;

/** Errors for checks that no response could be judged by, and warnings for those that would pass by mistake. */
export async function problemsOfChecks({ checks, captures = [] }: Request): Promise<Problem[]> {
  const problems: Problem[] = [];
  for (const entry of [...checks, ...captures]) {
    try {
      const place = placeOf(entry.subject, asWritten);
      const isKnown = !place.name.includes('{{');
      if (isKnown) await refuseMalformedPath(place);
      if (!('predicate' in entry)) continue;
      const doubt = doubtValueOf(entry, place) ?? (isKnown ? doubtPlaceOf(entry, place) : undefined);
      if (doubt && !entry.asWritten) problems.push(warningOf(doubt, entry));
    } catch (thrown) {
      problems.push(problemOf(thrown, entry.span));
    }
  }
  return problems;
}

async function refuseMalformedPath(place: Place): Promise<void> {
  await loadPlace(place);
  if (place.kind === 'jsonpath') queryLoadedJsonPath(null, place.name);
  else if (place.kind === 'path') atDottedPath(null, place);
}

function doubtPlaceOf({ predicate }: Check, { kind, name, bare }: Place): Doubt | undefined {
  if (!innermost(predicate).negated) return undefined;
  if (kind === 'header') return doubtHeaderName(name);
  return bare ? doubtBareSubject(name) : undefined;
}

function doubtValueOf({ predicate, span }: Check, place: Place): Doubt | undefined {
  const inner = innermost(predicate);
  const { operator, negated, expected } = inner;
  if (!expected || operator === 'schema' || operator === 'snapshot') return undefined;
  if (writtenText(expected).includes('{{')) return negated ? doubtUnquoted(operators[operator], expected) : undefined;
  const bound = bindPredicate(inner, place, outsideRun(span.file), span);
  const isOfStatus = place.kind === 'status' && negated && inner === predicate;
  return doubtExpectedValue(bound) ?? (isOfStatus ? doubtStatus(bound.claim) : undefined);
}

function outsideRun(file: string): CheckContext {
  const snapshots = new Snapshots({ update: false, redact: (text) => text });
  return { expand: asWritten, file, requestName: '', snapshots, warn: () => undefined };
}

function innermost(predicate: Predicate): Predicate & { negated: boolean } {
  return 'inner' in predicate ? innermost(predicate.inner) : predicate;
}
