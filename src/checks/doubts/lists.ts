// A check on a path with several matches: was it the list or the match that was meant, and is anything left out?
import { type TakenStep, textOf } from '../../json/path/trail.js';
import { jsonTypeOf } from '../../json/values.js';
import { matchesOf, pickedArray, picksMember, wantsList } from '../matches.js';
import { operators } from '../operators.js';
import { type Bound, lengthOf } from '../predicates.js';
import type { Actual } from '../subjects.js';
import type { Doubt } from './doubt.js';

/** `start` is the label of what the path begins at. */
export function doubtList(bound: Bound, actual: Actual, start: string): Doubt | undefined {
  const { route } = actual;
  if (!route) return undefined;
  const doubt =
    bound.kind === 'length'
      ? countedMatches(bound, actual)
      : bound.kind === 'operator'
        ? listForMatch(bound, actual)
        : undefined;
  return doubt ?? (speaksOfAll(bound, actual) ? leftOut(bound, route.trail(), start) : undefined);
}

function countedMatches(bound: Bound, actual: Actual): Doubt | undefined {
  const matches = matchesOf(actual);
  const { operator, negated, wanted } = bound.claim;
  if (pickedArray(actual) || actual.route?.steps().at(-1)?.kind !== 'member') return undefined;
  const asksForOne = operator === operators.equals && !negated && wanted.value === 1;
  const isOnePicked = matches.length === 1 && !asksForOne && picksMember(actual);
  const measurable = matches.filter((match) => (isOnePicked ? lengthOf(match) !== undefined : Array.isArray(match)));
  if (!measurable.some((value) => bound.refuse({ value }))) return undefined;
  return {
    because: "'length' counts the matches of this path, and does not measure what was matched",
    advice: "To measure each match, write 'each length'. To count elements, end the path before their member.",
  };
}

function listForMatch({ claim, holds }: Bound & { kind: 'operator' }, actual: Actual): Doubt | undefined {
  const { operator, negated } = claim;
  const matches = matchesOf(actual);
  if (negated) return undefined;
  if (operator === operators.matches && !matches.every(holds)) {
    return { because: 'only some of the matches fit the pattern', advice: "For all of them, write 'each matches'." };
  }
  if (!wantsList(claim)) return undefined;
  if (operator === operators.includes) {
    if (holds(matches) || matches.every((match) => !Array.isArray(match) || holds(match))) return undefined;
    const because = 'only some of the arrays that it matches include the value';
    return { because, advice: "For all of them, write 'each includes'. For any, end the path with [*]." };
  }
  if (operator === operators.type) {
    const other = matches.find((match) => !Array.isArray(match));
    if (other === undefined || !picksMember(actual)) return undefined;
    const because = `the list of matches is always an array, while a match is of type ${jsonTypeOf(other)}`;
    return { because, advice: "Did you mean 'each type array'?" };
  }
  if (operator !== operators.schema || pickedArray(actual) || matches.every(holds)) return undefined;
  // A schema for lists of arrays refuses a null in the list.
  if (!matches.every(Array.isArray) || !holds([null])) return undefined;
  return {
    because: 'the schema is applied to the list of matches, and a match fails it',
    advice: "Write 'each schema'.",
  };
}

/** One match is enough for `includes` or `contains`, and a negation is true of an element that lacks the member. */
function speaksOfAll({ kind, claim }: Bound, actual: Actual): boolean {
  const { operator, negated, wanted } = claim;
  if (negated) return kind !== 'length' && operator === operators.equals && wanted.value === null;
  if (operator === operators.snapshot) return false;
  if (kind === 'each' || operator === operators.schema) return true;
  const isOfList = kind === 'length' || wantsList(claim) || operator === operators.contains;
  // An operator for lists may mean the arrays that were matched, unless the value shows that it does not.
  return !isOfList || (matchesOf(actual).every(Array.isArray) && ![wanted.value].flat().some(Array.isArray));
}

function leftOut({ kind, claim }: Bound, trail: TakenStep[], start: string): Doubt | undefined {
  const lastDeep = trail.findLastIndex(({ deep }) => deep);
  for (const [at, step] of trail.entries()) {
    if (at <= lastDeep || step.kind !== 'member') continue;
    const countsNulls = kind === 'operator' && claim.operator === operators.exists && at === trail.length - 1;
    const lacking = step.from.length - step.to.filter((value) => !countsNulls || value !== null).length;
    if (lacking <= 0) continue;
    const list = start + textOf(trail.slice(0, at)).replace(/(?:\[\*\]|\.[*#])$/, '');
    const verb = lacking === 1 ? 'has no' : 'have no';
    return {
      because: `${lacking} of the ${step.from.length} elements ${verb} '${step.key}', and only the others are judged`,
      advice: `To judge them all, write '${list} each ${textOf(trail.slice(at))}' before the operator.`,
    };
  }
  return undefined;
}
