// The part of the rule that `tprun check` can apply.

import { queryDottedPath } from '../../json/path/dotted-path.js';
import { queryLoadedJsonPath } from '../../json/path/json-path.js';
import type { PathResult } from '../../json/path/result.js';
import { type Check, innermost } from '../../model/check.js';
import { type Problem, problemOf } from '../../model/fault.js';
import type { Snippet } from '../../model/span.js';
import type { Request } from '../../model/suite.js';
import type { CheckContext } from '../context.js';
import { operators } from '../operators.js';
import { type Place, placeOf } from '../place.js';
import { bindPredicate } from '../predicates.js';
import { Snapshots } from '../snapshots.js';
import { loadPlace } from '../subjects.js';
import { doubtBareSubject } from './bare-subjects.js';
import { doubtStatus } from './comparisons.js';
import { type Doubt, warningOf } from './doubt.js';
import { doubtHeaderName } from './headers.js';
import { doubtExpectedValue } from './passes.js';
import { doubtSpelling } from './paths.js';
import { doubtUnquoted, writtenText } from './written-values.js';

const asWritten = ({ text }: Snippet): string => text;

/** Errors for checks that no response could be judged by, and warnings for those that would pass by mistake. */
export async function problemsOfChecks({ checks, captures = [] }: Request): Promise<Problem[]> {
  const problems: Problem[] = [];
  for (const entry of [...checks, ...captures]) {
    try {
      const place = placeOf(entry.subject, asWritten);
      const isKnown = !place.name.includes('{{');
      const found = isKnown ? await tryPath(place) : undefined;
      if (!('predicate' in entry)) continue;
      const doubt = doubtValueOf(entry, place) ?? (isKnown ? doubtPlaceOf(entry, place, found) : undefined);
      if (doubt && !entry.asWritten) problems.push(warningOf(doubt, entry));
    } catch (thrown) {
      problems.push(problemOf(thrown, entry.span));
    }
  }
  return problems;
}

/** Refuses a malformed path. */
async function tryPath(place: Place): Promise<PathResult | undefined> {
  await loadPlace(place);
  if (place.kind === 'jsonpath') return queryLoadedJsonPath(null, place.name);
  return place.kind === 'path' ? queryDottedPath(null, place.name) : undefined;
}

function doubtPlaceOf({ predicate }: Check, { kind, name, bare }: Place, found?: PathResult): Doubt | undefined {
  if (!innermost(predicate).negated) return undefined;
  if (kind === 'header') return doubtHeaderName(name);
  return bare ? doubtBareSubject(name) : doubtSpelling(found);
}

function doubtValueOf({ predicate, span }: Check, place: Place): Doubt | undefined {
  const inner = innermost(predicate);
  const { operator, negated, expected } = inner;
  if (!expected || operator === 'schema' || operator === 'snapshot') return undefined;
  if (writtenText(expected).includes('{{')) return negated ? doubtUnquoted(operators[operator], expected) : undefined;
  const bound = bindPredicate(inner, place, outsideRun(span.file), span);
  const isOfStatus = place.kind === 'status' && negated && inner === predicate;
  return doubtExpectedValue(bound) ?? (isOfStatus && bound.kind === 'operator' ? doubtStatus(bound) : undefined);
}

function outsideRun(file: string): CheckContext {
  const snapshots = new Snapshots({ update: false, redact: (text) => text });
  return { expand: asWritten, file, requestName: '', snapshots, warn: () => undefined };
}
