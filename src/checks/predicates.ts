// Turns a predicate into a function of the actual value. Nothing is put into words until a check fails.

import { queryDottedPath } from '../json/path/dotted-path.js';
import { isContainer } from '../json/values.js';
import type { Expected, Predicate } from '../model/check.js';
import { Fault } from '../model/fault.js';
import type { Span } from '../model/span.js';
import type { Json } from '../model/value.js';
import { readDuration } from '../text/quantities.js';
import type { CheckContext } from './context.js';
import { readExpected, type Wanted } from './expected.js';
import type { Claim, Refusal } from './explain.js';
import { pickedArray, valuesToJudge, wantsList } from './matches.js';
import { operators, wrongSort } from './operators.js';
import { joinPath, type Place } from './place.js';
import { type Actual, atDottedPath, structureOf } from './subjects.js';
import type { Objection, Test } from './test.js';

/** `claim` is the innermost one. */
export type Bound = { claim: Claim; refuse(actual: Actual): Refusal | undefined } & (
  | { kind: 'operator'; expected: Expected | undefined; holds(value: Json): boolean }
  | { kind: 'length'; inner: Bound }
  | { kind: 'each'; path: string; inner: Bound; elementsOf(actual: Actual): Json | undefined }
);

const nothingWanted: Wanted = { value: '', text: '' };

export function bindPredicate(predicate: Predicate, place: Place, context: CheckContext, span: Span): Bound {
  if (predicate.operator === 'length') return bindLength(bindPredicate(predicate.inner, place, context, span));
  if (predicate.operator === 'each') {
    const path = predicate.path ? context.expand(predicate.path) : '';
    if (predicate.path?.text && path === '') {
      throw new Fault('usage', `'${predicate.path.text}' is empty, so it does not say what to look at.`);
    }
    return bindEach(path, bindPredicate(predicate.inner, place, context, span));
  }
  const { negated, expected } = predicate;
  const operator = operators[predicate.operator];
  if (!expected && !operator.takesNoValue && operator !== operators.snapshot) {
    throw new Fault('usage', 'This check has no value to compare with.');
  }
  let wanted = expected ? readExpected(expected, context) : nothingWanted;
  if (place.kind === 'duration' && /^[\d.]+ ?(ms|s|m)$/.test(wanted.text)) {
    wanted = { ...wanted, value: readDuration(wanted.text, 'ms') };
  }
  if (predicate.ignoring) wanted = { ...wanted, ignoring: predicate.ignoring.map((path) => context.expand(path)) };
  const claim = { operator, negated, wanted };
  const test = operator.bind(wanted, context, span);
  const holds = (value: Json): boolean => !refusePresent(claim, test, { value }, value);
  return {
    kind: 'operator',
    claim,
    expected,
    holds,
    refuse(actual) {
      const { values, anyWillDo } = valuesToJudge(actual, claim, holds);
      let refusal: Refusal | undefined;
      for (const value of values) {
        refusal = refusePresent(claim, test, actual, value);
        if (anyWillDo ? !refusal : refusal) break;
      }
      if (values.length > 0 || absencePasses(claim, actual)) return refusal;
      return { claim, actual: { ...actual, value: undefined } };
    },
  };
}

function refusePresent(claim: Claim, test: Test, actual: Actual, value: Json): Refusal | undefined {
  const outcome = test(value, actual);
  if (typeof outcome === 'boolean')
    return outcome === claim.negated ? { claim, actual: { ...actual, value } } : undefined;
  return claim.negated && outcome.negatable ? undefined : { claim, actual: { ...actual, value }, objection: outcome };
}

function absencePasses({ operator, negated, wanted }: Claim, { headerOf }: Actual): boolean {
  const isEquality = operator === operators.equals || operator === operators.equalsText;
  // `!= null` and, of a header, `!= ""` are ways to say that it must be there.
  if (isEquality && wanted.value === null) return false;
  if (isEquality && headerOf && wanted.value === '') return !negated && operator === operators.equals;
  return negated && (headerOf !== undefined || operator.absencePasses === true);
}

function bindLength(inner: Bound): Bound {
  const relabel = (label: string): string => `the length of ${label}`;
  return {
    kind: 'length',
    claim: inner.claim,
    inner,
    refuse(actual) {
      const value = measuredValue(actual);
      const length = value === undefined ? undefined : lengthOf(value);
      if (length === undefined) {
        const objection = value === undefined ? undefined : wrongSort(value, 'a string, an array or an object');
        return { claim: inner.claim, actual, objection, relabel };
      }
      const refusal = inner.refuse({ value: length });
      return refusal && { ...refusal, relabel };
    },
  };
}

/** A header that is missing has no characters. */
function measuredValue(actual: Actual): Json | undefined {
  const { value, bodyOf, headerOf, found } = actual;
  if (found && !found.definite) return pickedArray(actual) ?? value;
  if (bodyOf) return structureOf(bodyOf);
  return headerOf ? (value ?? '') : value;
}

export function lengthOf(value: Json): number | undefined {
  if (Array.isArray(value)) return value.length;
  if (typeof value !== 'string') return isContainer(value) ? Object.keys(value).length : undefined;
  let characters = 0;
  for (const _ of value) characters++;
  return characters;
}

function bindEach(path: string, inner: Bound): Bound {
  const { claim } = inner;
  // Refuses a malformed path even if there is no element to follow it from.
  queryDottedPath(null, path);
  const refuseWhole = (actual: Actual, objection?: Objection): Refusal => {
    return { claim, actual, objection, relabel: (label) => joinPath(`each ${label}[*]`, path) };
  };
  const elementsOf = (actual: Actual): Json | undefined => {
    if (actual.bodyOf) return structureOf(actual.bodyOf);
    const picked = actual.found?.definite === false ? pickedArray(actual) : undefined;
    return picked && !(wantsArrays(path, inner) && !picked.some(Array.isArray)) ? picked : actual.value;
  };
  const place: Place = { kind: 'path', name: path };
  return {
    kind: 'each',
    claim,
    path,
    inner,
    elementsOf,
    refuse(actual) {
      const items = elementsOf(actual);
      // A list that is empty only because no element has the member would pass anything.
      if (items === undefined || actual.found?.deadEnd) return refuseWhole({ ...actual, value: undefined });
      if (!Array.isArray(items)) return refuseWhole(actual, wrongSort(items, 'an array'));
      let first: Refusal | undefined;
      let failing = 0;
      for (const [index, item] of items.entries()) {
        const refusal = inner.refuse(path === '' ? { value: item } : atDottedPath(item, place));
        if (!refusal || failing++ > 0) continue;
        const { relabel = (label: string): string => label } = refusal;
        first = { ...refusal, relabel: (label) => relabel(joinPath(`${label}[${index}]`, path)) };
      }
      return first && failing > 1 ? { ...first, note: `${failing} of the ${items.length} elements fail.` } : first;
    },
  };
}

/** Whether `each` is plainly about matches that are arrays, and not about their elements. */
function wantsArrays(path: string, inner: Bound): boolean {
  if (path !== '') return /^(?:\[[-\d*]|[\d#])/.test(path);
  const { operator } = inner.claim;
  if (inner.kind === 'length') return true;
  return wantsList(inner.claim) && operator !== operators.schema;
}
