// A negation that holds for a value that is there: could a value of that sort have made it fail?
import { asNumber, isJsonNumber } from '../../json/numbers.js';
import { tryParseJson } from '../../json/parse.js';
import { jsonText, stringifyJson } from '../../json/stringify.js';
import { childrenOf, isContainer, isJsonObject, jsonEquals, jsonTypeOf, memberOf } from '../../json/values.js';
import { headerValues } from '../../model/exchange.js';
import type { Json } from '../../model/value.js';
import type { Claim } from '../explain.js';
import { operators, searching } from '../operators.js';
import type { Place } from '../place.js';
import type { Bound } from '../predicates.js';
import { type Actual, structuredBody } from '../subjects.js';
import type { Doubt } from './doubt.js';
import { doubtUnlike } from './likenesses.js';
import { containersIn, scalarsIn } from './nearby.js';

type Simple = Bound & { kind: 'operator' };

const equating = [operators.equals, operators.equalsText, operators.in];

/** The values that a negated `==`, `in` or `includes` rules out. Null can stand anywhere, so it is left out. */
function ruledOut({ operator, wanted }: Claim): Json[] {
  if (!equating.includes(operator) && operator !== operators.includes) return [];
  const values = operator === operators.in && Array.isArray(wanted.value) ? wanted.value : [wanted.value];
  return values.filter((value) => value !== null);
}

/** Errors first, since they are what is most often ruled out. */
const statuses = [5, 4, 3, 2, 1, 6, 7, 8, 9].map((hundreds) => hundreds * 100);

export function doubtStatus({ claim, holds }: Simple): Doubt | undefined {
  const advice = "For a range, write 'status < 400' and the like.";
  const wrong = ruledOut(claim).find((value) => !/^[1-9]\d\d$/.test(jsonText(value)) && value !== 0);
  if (wrong !== undefined) return { because: `no status is ever ${jsonText(wrong)}`, advice };
  if (!searching.includes(claim.operator)) return undefined;
  for (let units = 0; units < 100; units++) if (statuses.some((base) => !holds(base + units))) return undefined;
  return { because: 'no status could fail it', advice };
}

/** `values` are what the operator was applied to. */
export function doubtComparison(bound: Simple, values: Json[], label: string): Doubt | undefined {
  const { claim } = bound;
  if (claim.operator === operators.like) {
    // Only a header's value can have passed as a string.
    const structures = values.map((value) => (typeof value === 'string' ? (tryParseJson(value) ?? value) : value));
    return doubtUnlike(claim.wanted.value, structures, label);
  }
  const present = values.filter((value) => value !== null);
  if (claim.operator === operators.includes) {
    const elements = present.flatMap(childrenOf).filter((value) => value !== null);
    return (
      neverEqual(claim, elements, `an element of ${label}`) ??
      partOfValue(claim, elements) ??
      otherSpelling(claim, elements)
    );
  }
  const isPart = claim.operator === operators.equals && isJsonObject(claim.wanted.value);
  return (
    neverEqual(claim, present, label) ??
    (isPart ? partOfValue(claim, present) : undefined) ??
    textOfStructure(bound, present, label) ??
    patternAsText(bound, present) ??
    otherSpelling(claim, present)
  );
}

/** The value that is ruled out is there, in another letter case or with white space around it. */
function otherSpelling(claim: Claim, values: Json[]): Doubt | undefined {
  const plain = (text: string): string => text.trim().normalize().toLowerCase();
  const unwanted = new Set(ruledOut(claim).flatMap((value) => (typeof value === 'string' && plain(value)) || []));
  const found = unwanted.size > 0 && values.find((value) => typeof value === 'string' && unwanted.has(plain(value)));
  if (!found) return undefined;
  return {
    because: 'the value that it rules out is there, in another letter case or with other spaces',
    advice: `Did you mean ${stringifyJson(found)}?`,
  };
}

/** A time or a length is never negative. */
export function doubtLowerBound({ claim: { operator, wanted }, holds }: Simple, what: string): Doubt | undefined {
  if ((operator !== operators.atLeast && operator !== operators.greaterThan) || !holds(0)) return undefined;
  return { because: `no ${what} is less than ${wanted.text}`, advice: "Did you mean '> 0', or an upper limit?" };
}

function neverEqual(claim: Claim, values: Json[], label: string): Doubt | undefined {
  const [first] = values;
  const all = ruledOut(claim);
  const unlike = all.filter((wanted) => !values.some((value) => couldEqual(value, wanted)));
  // A list such as [0, "", false] covers several types on purpose.
  if (first === undefined || all.length === 0 || unlike.length < all.length) return undefined;
  const type = jsonTypeOf(first);
  const because = `${label} is ${/^[ao]/.test(type) ? 'an' : 'a'} ${type}, which never equals ${stringifyJson(all[0] ?? null)}`;
  if (type === 'array') return { because, advice: "For its elements use '!includes', and for their number 'length'." };
  if (type === 'object') return { because, advice: 'Name one of its members in the path.' };
  if (Array.isArray(all[0])) return { because, advice: "For several values, use '!in' or 'each !in'." };
  return { because, advice: `Compare it with ${type === 'boolean' ? 'true or false' : `a ${type}`}.` };
}

function couldEqual(value: Json, wanted: Json): boolean {
  if (isContainer(value) || isContainer(wanted)) return jsonTypeOf(value) === jsonTypeOf(wanted);
  if (isJsonNumber(value)) return asNumber(wanted) !== undefined;
  return typeof value === 'string' || /^(?:true|false)$/.test(jsonText(wanted));
}

/** The text operators see an array or an object as compact JSON. */
function textOfStructure({ claim, holds }: Simple, values: Json[], label: string): Doubt | undefined {
  const { operator, wanted } = claim;
  const structures = values.filter(isContainer);
  if (structures.length === 0 || operator.structural || operator.takesNoValue || equating.includes(operator)) return;
  const containers = containersIn(structures).map(({ value }) => value);
  const isFound =
    scalarsIn(containers).some((scalar) => !holds(scalar)) ||
    (operator === operators.contains && structures.some((each) => holdsButForLayout(each, wanted.text)));
  if (!isFound) return operator === operators.contains ? partOfValue(claim, containers) : undefined;
  return {
    because: `${label} is searched as compact JSON, in which a value that would fail is spelt otherwise`,
    advice: "Give the path of that value, or use 'each'.",
  };
}

function holdsButForLayout(structure: Json, text: string): boolean {
  return (
    /"\s*:|,\s*"/.test(text) && stringifyJson(structure).includes(text.replace(/\s*([:,])\s*(?=["\d[{tfn-])/g, '$1'))
  );
}

/** An object or an array is compared whole, so one that names only some of what is there is never found. */
function partOfValue({ wanted }: Claim, values: Json[]): Doubt | undefined {
  const part = wanted.value;
  if (childrenOf(part).length === 0) return undefined;
  const holdsPart = (value: Json): boolean =>
    isJsonObject(part)
      ? Object.entries(part).every(([key, member]) => jsonEquals(memberOf(value, key), member))
      : Array.isArray(value) && childrenOf(part).every((item) => value.some((each) => jsonEquals(each, item)));
  if (!values.some(holdsPart)) return undefined;
  return {
    because: `${wanted.text} is looked for as a whole, and is there as part of a larger value`,
    advice: isJsonObject(part) ? "Use '!like' or 'each !like'." : 'Check one element at a time.',
  };
}

/** The expected text is taken letter for letter, while a value that is there fits it as a pattern or a list. */
function patternAsText({ claim: { operator, wanted }, expected }: Simple, values: Json[]): Doubt | undefined {
  const { text, value } = wanted;
  const isWhole = equating.includes(operator);
  if (typeof value !== 'string' || !(isWhole || searching.includes(operator))) return undefined;
  const isUnquoted = expected?.unquoted !== undefined;
  const texts = values.filter((each) => !isContainer(each)).map(jsonText);
  const mayBePattern = isUnquoted || (operator === operators.matches && !texts.some((each) => each.includes('/')));
  const inner = (mayBePattern && /^\/(.+)\/$/s.exec(text)?.[1]) || (isWhole && /^["'“‘`](.+)["'”’`]$/s.exec(text)?.[1]);
  const isThere = (part: string): boolean => texts.some((each) => (isWhole ? each === part : each.includes(part)));
  if (inner && isThere(inner)) {
    return { because: `the marks around ${text} are taken as part of the text`, advice: `Did you mean "${inner}"?` };
  }
  if (operator === operators.matches) return undefined;
  const choices = text.split(isWhole && isUnquoted ? /\s*[|,]\s*|\s+(?:or|and)\s+/ : '|');
  const pieces = text.split(/\.\*|\*|^\^|\$$/);
  const filled = pieces.filter((piece) => piece.length > 1);
  const isPattern = pieces.length > 1 && filled.length > 0 && !text.includes('**');
  const fits = isPattern && texts.some((each) => filled.every((piece) => each.includes(piece)));
  if (!fits && !(choices.length > 1 && choices.some((choice) => choice !== '' && isThere(choice)))) return undefined;
  return {
    because: `${JSON.stringify(text)} is taken letter for letter, and would fail as a pattern or a list`,
    advice: "Use '!matches /…/' or '!in [a, b]'.",
  };
}

/** The text of a JSON body has escapes and a layout that the value in it has not. */
export function doubtBodyText(bound: Simple, { bodyOf, value = null }: Actual): Doubt | undefined {
  const { operator, wanted } = bound.claim;
  const json = bodyOf && structuredBody(bodyOf);
  if (operator === operators.equals && isJsonObject(json) && isJsonObject(wanted.value))
    return partOfValue(bound.claim, [json]);
  if (json === undefined || operator !== operators.contains) return patternAsText(bound, [value]);
  const mayBeEscaped = /\\[^n]/.test(jsonText(value));
  const isFound =
    (mayBeEscaped && stringifyJson(json).includes(JSON.stringify(wanted.text).slice(1, -1))) ||
    holdsButForLayout(json, wanted.text);
  if (isFound) {
    const because = 'the body holds that text, with other escapes or spaces';
    return { because, advice: "Give the path of the value, as in 'body.name !contains …'." };
  }
  const containers = isContainer(wanted.value) ? containersIn([json]).map((each) => each.value) : [];
  return partOfValue(bound.claim, containers) ?? patternAsText(bound, [value]);
}

/** A header is judged as one text, with its repeats and parameters. */
export function doubtHeaderValue({ claim, holds }: Simple, { name }: Place, { headerOf }: Actual): Doubt | undefined {
  if (!headerOf || claim.wanted.text === '' || claim.operator === operators.like) return undefined;
  const repeats = headerValues(headerOf, name);
  const parts = equating.includes(claim.operator) ? repeats.flatMap((each) => each.split(/\s*[,;]\s*/)) : [];
  if ([...repeats, ...parts].every(holds)) return undefined;
  return { because: `one part of the header ${name} would fail, but it is judged whole`, advice: "Use '!contains'." };
}
