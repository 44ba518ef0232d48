// A check that passed because its value is missing: is it truly absent?
import { type TakenStep, textOf } from '../../json/path/trail.js';
import { memberOf } from '../../json/values.js';
import type { HttpResponse } from '../../model/exchange.js';
import { operators } from '../operators.js';
import { labelOf, type Place, startOf } from '../place.js';
import type { Bound } from '../predicates.js';
import type { Actual } from '../subjects.js';
import { doubtBareSubject } from './bare-subjects.js';
import type { Doubt } from './doubt.js';
import { doubtHeaderName } from './headers.js';
import { containersIn, stepTo } from './nearby.js';
import { doubtPath, doubtSpelling } from './paths.js';

/** `!exists` and `length 0` ask for an absence. `!=` and the like ask about a value, and need more reason for none. */
export function comparesValue({ claim }: Bound): boolean {
  return claim.negated && !claim.operator.takesNoValue;
}

export function doubtAbsence(
  bound: Bound,
  place: Place,
  { route, found }: Actual,
  response: HttpResponse,
): Doubt | undefined {
  if (place.kind === 'header') return doubtHeaderName(place.name, response);
  if (!route) return undefined;
  const trail = route.trail();
  const compares = comparesValue(bound);
  const isUnknown = place.bare && trail[0]?.to.length === 0;
  const doubt =
    (isUnknown ? doubtBareSubject(place.name, response) : undefined) ??
    doubtPath(trail, startOf(place), compares) ??
    doubtSpelling(found);
  if (doubt || !compares) return doubt;
  if (!isUnknown)
    return statusInBody(bound, trail) ?? nothingPicked(trail, place) ?? failsElsewhere(bound, trail, place);
  return {
    because: `'${trail[0]?.key ?? place.name}' is neither a subject nor a member of the body`,
    advice: `The subjects are status, duration, header, body and jsonpath. A member is written '${labelOf(place)}'.`,
  };
}

function statusInBody({ claim }: Bound, [step, ...later]: TakenStep[]): Doubt | undefined {
  if (later.length > 0 || !/^status(?:_?code)?$/i.test(step?.key ?? '')) return undefined;
  const isCode = /^\[?"?[1-5]\d\d\b/.test(claim.wanted.text);
  return isCode ? { because: `the body has no '${step?.key}'`, advice: "Did you mean 'status'?" } : undefined;
}

/** An index or a filter was to pick the element whose value is compared, from an array that has some. */
function nothingPicked(trail: TakenStep[], place: Place): Doubt | undefined {
  const at = trail.findIndex(({ to }) => to.length === 0);
  const step = trail[at];
  if (!step || step.deep || step.kind === 'list' || (step.kind === 'filter' && at === trail.length - 1)) return;
  if (!step.from.some((parent) => Array.isArray(parent) && parent.length > 0)) return undefined;
  return {
    because: `${step.text} picks no element of ${startOf(place)}${textOf(trail.slice(0, at))}, so nothing is compared`,
    advice: "To say that there is none, write '!exists'.",
  };
}

/** A member of the same name, by another way, has the very value that is ruled out. */
function failsElsewhere(bound: Bound, trail: TakenStep[], place: Place): Doubt | undefined {
  const key = trail.at(-1)?.key;
  const at = trail.findIndex(({ to }) => to.length === 0);
  const step = trail[at];
  if (bound.kind !== 'operator' || key === undefined || step?.kind !== 'member' || at === trail.length - 1) return;
  const owner = containersIn(step.from).find(({ value }) => {
    const member = memberOf(value, key);
    const isOfItsSort = bound.claim.operator !== operators.includes || Array.isArray(member);
    return member !== undefined && isOfItsSort && !bound.holds(member);
  });
  if (!owner) return undefined;
  const before = startOf(place) + textOf(trail.slice(0, at));
  return { because: `${before} has no '${step.key}'`, advice: `Did you mean '${before}${owner.path}${stepTo(key)}'?` };
}
