// The one rule for every subject and operator. A pass counts if the check looked in the right place, at a value that
// could have failed it, with an expected value that is what it seems. Otherwise there is a doubt, which is a warning.
import { dottedPathTrail } from '../../json/path/dotted-path.js';
import type { HttpResponse } from '../../model/exchange.js';
import type { Json } from '../../model/value.js';
import { matchesOf, valuesToJudge } from '../matches.js';
import { operators } from '../operators.js';
import { joinPath, labelOf, type Place, startOf } from '../place.js';
import type { Bound } from '../predicates.js';
import { type Actual, atDottedPath } from '../subjects.js';
import { comparesValue, doubtAbsence } from './absences.js';
import { doubtBodyText, doubtComparison, doubtHeaderValue, doubtLowerBound, doubtStatus } from './comparisons.js';
import type { Doubt } from './doubt.js';
import { doubtList } from './lists.js';
import { doubtPath } from './paths.js';
import { doubtWrittenValue } from './written-values.js';

export function doubtPass(bound: Bound, place: Place, actual: Actual, response: HttpResponse): Doubt | undefined {
  return (
    (isMissing(actual) ? doubtAbsence(bound, place, actual, response) : undefined) ??
    (place.root ? doubtEmptyStream(bound, place, response) : undefined) ??
    doubtExpectedValue(bound) ??
    doubtJudging(bound, place, actual)
  );
}

/** The list is there even if nothing came. */
function doubtEmptyStream({ kind, claim }: Bound, { root, name }: Place, { stream }: HttpResponse): Doubt | undefined {
  if (kind !== 'operator' || root !== stream?.kind || stream?.received.length !== 0) return undefined;
  if (claim.negated ? claim.operator.takesNoValue : name !== '' || claim.operator !== operators.exists)
    return undefined;
  return { because: `no ${root} came`, advice: `To ask for some, write '${root} length > 0'.` };
}

function isMissing(actual: Actual): boolean {
  return actual.value === undefined || (actual.found !== undefined && matchesOf(actual).length === 0);
}

export function doubtExpectedValue(bound: Bound): Doubt | undefined {
  if (bound.kind !== 'operator') return doubtExpectedValue(bound.inner);
  const { claim, expected, holds } = bound;
  const doubt = doubtWrittenValue(claim, expected);
  if (doubt || claim.operator !== operators.matches || claim.negated) return doubt;
  // `.*` is a common way to ask whether a value is there.
  if (/[$^]|\\[AzZbB]|\(\?<?!|^\.\*$/.test(claim.wanted.text) || !holds('')) return undefined;
  return { because: 'the pattern matches empty text, which is found in every text', advice: 'Anchor it with ^ and $.' };
}

function doubtJudging(bound: Bound, place: Place, actual: Actual): Doubt | undefined {
  const isList = actual.found?.definite === false && !isMissing(actual);
  return (isList ? doubtList(bound, actual, startOf(place)) : undefined) ?? doubtValue(bound, place, actual);
}

function doubtValue(bound: Bound, place: Place, actual: Actual): Doubt | undefined {
  if (bound.kind === 'each') return doubtEach(bound, labelOf(place), actual);
  if (bound.kind === 'operator' && place.kind === 'duration' && !bound.claim.negated)
    return doubtLowerBound(bound, 'duration');
  if (bound.kind === 'length' && bound.inner.kind === 'operator' && !bound.claim.negated) {
    return doubtLowerBound(bound.inner, 'length');
  }
  if (!bound.claim.negated || isMissing(actual)) return undefined;
  if (bound.kind === 'length') return doubtValues(bound, [], labelOf(place));
  if (place.kind === 'status') return doubtStatus(bound);
  if (place.kind === 'body' && !bound.claim.operator.structural) return doubtBodyText(bound, actual);
  return doubtValues(bound, [actual], labelOf(place)) ?? doubtHeaderValue(bound, place, actual);
}

function doubtValues(bound: Bound, actuals: Actual[], label: string): Doubt | undefined {
  if (bound.kind === 'length') return doubtValues(bound.inner, [{ value: 0 }], `the length of ${label}`);
  if (bound.kind !== 'operator' || !bound.claim.negated) return undefined;
  const values = actuals.flatMap((actual) => valuesToJudge(actual, bound.claim, bound.holds).values);
  return doubtComparison(bound, values, label);
}

function doubtEach(bound: Bound & { kind: 'each' }, label: string, actual: Actual): Doubt | undefined {
  const { path, inner, claim } = bound;
  const found = bound.elementsOf(actual);
  const elements: Json[] = Array.isArray(found) ? found : [];
  if (elements.length === 0) {
    // That none is wrong is true of an empty list, but that all are right has not been seen.
    if (claim.negated && !(claim.operator === operators.equals && claim.wanted.value === null)) return undefined;
    return { because: `${label} is empty, so no element is judged`, advice: 'Ask for a list that has elements.' };
  }
  const start = `${label}[*]`;
  // These have had to find their value in every element.
  if (!claim.negated && inner.kind === 'operator' && !/[*#]/.test(path)) return undefined;
  const actuals = elements.map((value) =>
    path === '' ? { value } : atDottedPath(value, { kind: 'path', name: path }),
  );
  if (actuals.every(isMissing)) return doubtPath(dottedPathTrail(elements, path), start, comparesValue(bound));
  for (const each of actuals) {
    const doubt = each.found?.definite === false && !isMissing(each) && doubtList(inner, each, start);
    if (doubt) return doubt;
  }
  return doubtValues(inner, actuals, joinPath(start, path));
}
