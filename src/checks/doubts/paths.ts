// A path that leads nowhere shows a true absence if it ends at null, beyond the end of an array, or at an object
// that lacks the member and has nothing like it.
import type { PathResult } from '../../json/path/result.js';
import { type TakenStep, textOf } from '../../json/path/trail.js';
import { isContainer, isJsonObject, jsonTypeOf, memberOf } from '../../json/values.js';
import type { Json } from '../../model/value.js';
import type { Doubt } from './doubt.js';
import { doubtFilter } from './filters.js';
import { namesLike, namesRoughlyLike, plainName } from './names.js';
import { containersIn, leadsToValue, memberNamesOf, stepTo } from './nearby.js';

/** Where a path ended. */
interface End {
  step: TakenStep;
  /** What the step was taken from, without nulls. */
  parents: Json[];
  later: TakenStep[];
  /** The path before the step, and after it. */
  before: string;
  after: string;
}

const envelope = /^(?:data|results?|payload|body|response|res|json|value|content|items?|attributes|root|d|)$/;
const measure = /^(?:length|len|size|count)$/;
const isIndex = (key: string): boolean => /^-?\d+$/.test(key);

/** `start` is the label of what the path begins at. One who `compares` a value expects it to be there at times. */
export function doubtPath(trail: TakenStep[], start: string, compares: boolean): Doubt | undefined {
  const at = trail.findIndex(({ to }) => to.length === 0);
  const step = trail[at];
  const parents = step?.from.filter((value) => value !== null) ?? [];
  if (!step || parents.length === 0) return undefined;
  const later = trail.slice(at + 1);
  const end = { step, parents, later, before: start + textOf(trail.slice(0, at)), after: textOf(later) };
  if (step.kind === 'filter')
    return wrongSort(end) ?? doubtFilter(step, end.before, (inner) => doubtPath(inner, '@', false));
  return wrongSort(end) ?? wrongQuotes(end) ?? nearName(end, compares) ?? otherDepth(end) ?? strayPunctuation(step);
}

export function doubtSpelling(found: PathResult | undefined): Doubt | undefined {
  return found?.doubt ? { because: 'its path is not standard JSONPath', advice: found.doubt } : undefined;
}

function wrongSort({ step, parents, before, after }: End): Doubt | undefined {
  const { key, kind, deep, text } = step;
  const [parent] = parents;
  if (parent === undefined || parents.some((each) => (deep ? isContainer(each) : canTake(each, step))))
    return undefined;
  const type = jsonTypeOf(parent);
  const because = `${before} is ${/^[ao]/.test(type) ? 'an' : 'a'} ${type}, which has no '${key ?? text}'`;
  if (kind === 'count' || measure.test(plainName(key ?? ''))) {
    return { because, advice: `To measure it, write '${before} length' before the comparison.` };
  }
  if (type === 'array') return { because, advice: `Did you mean '${before}[*]${key === '*' ? '' : text}${after}'?` };
  if (type === 'object') return { because, advice: `Did you mean '${before}${after}'?` };
  return { because, advice: `Check '${before}' itself.` };
}

function canTake(parent: Json, { key, text }: TakenStep): boolean {
  if (Array.isArray(parent)) return key === undefined || isIndex(key);
  if (!isJsonObject(parent)) return false;
  const names = Object.keys(parent);
  if (key === undefined) return !/^\.#|^\[[-\d\s]*:/.test(text);
  return !isIndex(key) || names.length === 0 || names.some(isIndex);
}

/** In JSONPath `['0']` is a name and `[0]` an index. */
function wrongQuotes({ step: { key }, parents, before, after }: End): Doubt | undefined {
  const owner = key === undefined ? undefined : parents.find((parent) => memberOf(parent, key) !== undefined);
  if (owner === undefined) return undefined;
  const meant = Array.isArray(owner) ? `[${key}]` : `['${key}']`;
  return {
    because: 'an index stands in no quotes, and a name does',
    advice: `Did you mean '${before}${meant}${after}'?`,
  };
}

function nearName({ step, parents, later, before, after }: End, compares: boolean): Doubt | undefined {
  const { key, deep } = step;
  if (key === undefined || isIndex(key)) return undefined;
  const owners = deep ? containersIn(parents).map(({ value }) => value) : parents;
  const names = memberNamesOf(owners);
  const because = `${before} has no '${key}'`;
  const candidates = [...namesLike(key, names), ...(compares ? namesRoughlyLike(key, names) : [])];
  const meant = candidates.find((name) => owners.some((owner) => couldGoOn(memberOf(owner, name), later[0])));
  if (meant !== undefined) {
    return { because, advice: `Did you mean '${before}${deep ? '.' : ''}${stepTo(meant)}${after}'?` };
  }
  const dotted = [key, ...later.map((each) => each.key)].join('.');
  if (later.length > 0 && names.has(dotted)) return { because, advice: `Did you mean '${before}${stepTo(dotted)}'?` };
  if (!compares || later.length > 0 || !measure.test(plainName(key)) || /^(?:size|count)$/.test(key)) return undefined;
  return { because, advice: `To count its members, write '${before} length' before the comparison.` };
}

/** A text named `error` is not what `errors[0]` was looking for. */
function couldGoOn(value: Json | undefined, next: TakenStep | undefined): boolean {
  if (value === undefined) return false;
  if (!next || value === null || canTake(value, next)) return true;
  return Array.isArray(value) && leadsToValue(value, [undefined, next.key]);
}

function otherDepth({ step, parents, later, before, after }: End): Doubt | undefined {
  const { key, deep, text } = step;
  if (key === undefined || deep || isIndex(key)) return undefined;
  const because = `${before} has no '${key}'`;
  const rest = later.map((each) => each.key);
  const below = containersIn(parents).find(({ value }) => leadsToValue(value, [key, ...rest]));
  if (below) return { because, advice: `Did you mean '${before}${below.path}${text}${after}'?` };
  const isExtra = rest.length > 0 && envelope.test(plainName(key)) && parents.some((each) => leadsToValue(each, rest));
  return isExtra ? { because, advice: `Did you mean '${before}${after}'?` } : undefined;
}

/** A name outside quotes that holds a piece of some other syntax. */
function strayPunctuation({ key, text }: TakenStep): Doubt | undefined {
  const stray = /^\.+[^[]/.test(text) && /[/(),;'"`“”‘’=\s]|:$|\?$/.exec(key ?? '')?.[0];
  if (!stray) return undefined;
  return {
    because: `'${key}' is read as one name, with its '${stray}'`,
    advice: `Steps are parted by dots. A name such as this is written [${JSON.stringify(key)}].`,
  };
}
