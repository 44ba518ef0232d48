// Turns a predicate into a function of the actual value. Nothing is put into words until a check fails.
import { queryDottedPath } from '../json/dotted-path.js';
import { isContainer } from '../json/values.js';
import type { Check, Predicate } from '../model/check.js';
import { Fault } from '../model/fault.js';
import type { Json } from '../model/value.js';
import { readDuration } from '../text/quantities.js';
import type { CheckContext } from './context.js';
import { readExpected, type Wanted } from './expected.js';
import { type Claim, misspellingIn, type Refusal } from './explain.js';
import { type Objection, type Operator, operators, type Test, wrongSort } from './operators.js';
import { type Actual, atPath, joinPath, structureOf } from './subjects.js';

export interface Bound {
  claim: Claim;
  refuse(actual: Actual): Refusal | undefined;
}

const nothingWanted: Wanted = { value: '', text: '' };

export function bindPredicate(predicate: Predicate, check: Check, context: CheckContext): Bound {
  if (predicate.operator === 'length') return bindLength(bindPredicate(predicate.inner, check, context));
  if (predicate.operator === 'each') {
    return bindEach(
      predicate.path ? context.expand(predicate.path) : '',
      bindPredicate(predicate.inner, check, context),
    );
  }
  const { negated, expected } = predicate;
  const operator = operators[predicate.operator];
  if (!expected && !operator.takesNoValue && operator !== operators.snapshot) {
    throw new Fault('usage', 'This check has no value to compare with.');
  }
  let wanted = expected ? readExpected(expected, context) : nothingWanted;
  if (check.subject.kind === 'duration' && /^[\d.]+ ?(ms|s|m)$/.test(wanted.text)) {
    wanted = { ...wanted, value: readDuration(wanted.text, 'ms') };
  }
  const claim = { operator, negated, wanted };
  const test = operator.bind(wanted, context, check.span);
  return {
    claim,
    refuse(actual) {
      const values = valuesToJudge(actual, claim);
      for (const value of values) {
        const refusal = refusePresent(claim, test, actual, value);
        if (refusal) return refusal;
      }
      if (values.length > 0) return undefined;
      if (!absencePasses(claim, actual)) return { claim, actual: { ...actual, value: undefined } };
      const hint = operator === operators.exists ? undefined : misspellingIn(actual);
      const message = 'This check passes only because its path leads nowhere.';
      if (hint) context.warn({ severity: 'warning', message, hint, span: check.span });
      return undefined;
    },
  };
}

function refusePresent(claim: Claim, test: Test, actual: Actual, value: Json): Refusal | undefined {
  const outcome = test(value, actual);
  if (typeof outcome === 'boolean')
    return outcome === claim.negated ? { claim, actual: { ...actual, value } } : undefined;
  return claim.negated && outcome.negatable ? undefined : { claim, actual: { ...actual, value }, objection: outcome };
}

/**
 * None if the value is missing. Unless a list is wanted, the only match of a wildcard or a filter stands for itself,
 * and a negation must hold for every match: a list is never equal to "failed", so that would always pass.
 */
function valuesToJudge({ value, bodyOf, found }: Actual, { operator, negated, wanted }: Claim): Json[] {
  if (value === undefined) return [];
  if (bodyOf) return [operator.structural ? structureOf(bodyOf) : value];
  if (!found || found.definite || wantsList(operator, wanted)) return [value];
  return negated || found.matches.length <= 1 ? found.matches : [value];
}

function wantsList(operator: Operator, { value, text }: Wanted): boolean {
  if (operator === operators.type) return text.toLowerCase() === 'array';
  return operator.structural === true || (operator !== operators.in && Array.isArray(value));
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
    claim: inner.claim,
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
function measuredValue({ value, bodyOf, headerOf }: Actual): Json | undefined {
  if (bodyOf) return structureOf(bodyOf);
  return headerOf ? (value ?? '') : value;
}

function lengthOf(value: Json): number | undefined {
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
  return {
    claim,
    refuse(actual) {
      const items = actual.bodyOf ? structureOf(actual.bodyOf) : actual.value;
      // A list that is empty only because no element has the member would pass anything.
      if (items === undefined || actual.found?.deadEnd) return refuseWhole({ ...actual, value: undefined });
      if (!Array.isArray(items)) return refuseWhole(actual, wrongSort(items, 'an array'));
      let first: Refusal | undefined;
      let failing = 0;
      for (const [index, item] of items.entries()) {
        const refusal = inner.refuse(path === '' ? { value: item } : atPath(queryDottedPath(item, path)));
        if (!refusal || failing++ > 0) continue;
        const { relabel = (label: string): string => label } = refusal;
        first = { ...refusal, relabel: (label) => relabel(joinPath(`${label}[${index}]`, path)) };
      }
      return first && failing > 1 ? { ...first, note: `${failing} of the ${items.length} elements fail.` } : first;
    },
  };
}
