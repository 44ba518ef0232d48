// What an operator is applied to when a path gives a list of matches.
import type { Json } from '../model/value.js';
import type { Claim } from './explain.js';
import { operators, searching } from './operators.js';
import { type Actual, structureOf } from './subjects.js';

/** A claim must hold for all of `values`, unless `anyWillDo`. There are none if the value is missing. */
export interface Judged {
  values: Json[];
  anyWillDo?: boolean;
}

/**
 * Unless a list is wanted, the only match of a wildcard or a filter stands for itself, and a negation must hold for
 * every match: a list is never equal to "failed", so that would always pass.
 */
export function valuesToJudge(actual: Actual, claim: Claim, holds: (value: Json) => boolean): Judged {
  const { value, bodyOf, found } = actual;
  const { operator, negated } = claim;
  if (value === undefined) return { values: [] };
  if (bodyOf) return { values: [operator.structural ? structureOf(bodyOf) : value] };
  if (!found || found.definite) return { values: [value] };
  const matches = matchesOf(actual);
  if (!wantsList(claim)) {
    if (matches.length <= 1) return { values: matches };
    if (!searching.includes(operator)) return { values: negated ? [...matches, ...wholeList(claim, value)] : [value] };
    // The brackets, commas and quotes of the list's own JSON are no part of the response.
    return { values: negated ? matches : [value, matches.find(holds) ?? matches[0] ?? null] };
  }
  if (operator === operators.schema) {
    const picked = pickedArray(actual);
    // A schema that describes the list of arrays looks at its elements, and so refuses a null among them.
    return { values: [picked && !(holds(value) && !holds([null])) ? picked : value] };
  }
  if (operator === operators.snapshot || operator === operators.type) return { values: [value] };
  const arrays = matches.filter(Array.isArray);
  if (operator === operators.includes)
    return { values: [[...new Set([...found.matches, ...matches]), ...arrays.flat()]] };
  return { values: negated || matches.length === 1 ? [value, ...arrays] : [value], anyWillDo: !negated };
}

/** `in` and `==` can be given the list in a way that does not show, as an item or as text. */
function wholeList({ operator }: Claim, list: Json): Json[] {
  return operator === operators.in || operator === operators.equals ? [list] : [];
}

export function wantsList({ operator, wanted }: Claim): boolean {
  if (operator === operators.type) return wanted.text.toLowerCase() === 'array';
  if (operator === operators.like) return Array.isArray(wanted.value);
  return operator.structural === true || (operator !== operators.in && Array.isArray(wanted.value));
}

/** The values at the end of the path, however often it fans out. */
export function matchesOf({ found }: Actual): Json[] {
  return found?.leaves ?? found?.matches ?? [];
}

/** The array that a path names, as in "the roles of the user who...", if it finds just one. */
export function pickedArray(actual: Actual): Json[] | undefined {
  const matches = matchesOf(actual);
  const [only] = matches;
  return matches.length === 1 && Array.isArray(only) && picksMember(actual) ? only : undefined;
}

/** A JSONPath that reaches a member by a filter or by `..`, which is how it says "the one that...". */
export function picksMember({ route }: Actual): boolean {
  if (route?.place.kind !== 'jsonpath') return false;
  const steps = route.steps();
  return steps.at(-1)?.kind === 'member' && steps.some(({ kind, deep }) => kind === 'filter' || deep);
}
