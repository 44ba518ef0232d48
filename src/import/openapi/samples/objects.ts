import { jsonText } from '../../../json/stringify.js';
import { setMember } from '../../../json/values.js';
import type { Json, JsonObject } from '../../../model/value.js';
import { familyOf, type Rule, typesOf } from '../../../openapi/schema/rule.js';
import { testRegex } from '../../../text/regex.js';
import { endsInId } from '../words.js';
import { examplesIn, firstValid } from './examples.js';
import { boundsOf, fits, isBinary, isReadOnly, namesOfMembers, rulesOfItems } from './keywords.js';
import { textsMatching } from './patterns.js';
import type { Sample, Wish } from './wish.js';

const mostOptional = 12;
const mostMembers = 1000;

/** With the required members, and those optional ones that make it a useful request. */
export function objectFor(given: Rule[], wish: Wish, sample: Sample): JsonObject | undefined {
  let family = given;
  const values = new Map<string, Json>();
  const add = (name: string, isRequired: boolean): boolean => {
    const rules = rulesOf(family, name);
    if (values.has(name) || isReadOnly(rules)) return true;
    const tag = firstValid(wish.tags?.flatMap(([property, value]) => (property === name ? value : [])) ?? [], rules);
    const value = tag ?? sample(rules, { name, variant: wish.variant, trail: wish.trail });
    if (value === undefined || (!isRequired && (value === null || !fits(value, rules)))) return !isRequired;
    values.set(name, value);
    return true;
  };
  const required = [...family.flatMap((rule) => rule.required ?? []), ...(wish.tags ?? []).map(([name]) => name)];
  if (!required.every((name) => add(name, true))) return undefined;

  const [least, most] = boundsOf(family, 'Properties');
  const declared = namesOfMembers(family);
  for (const name of usefulMembers(family, declared, values.size <= (wish.tags?.length ?? 0), wish))
    if (values.size < most) add(name, false);
  const isEmptyBody = wish.trail.length === 1 && wish.fill !== 'least';
  const isMap = family.some(({ additional, patterns }) => patterns ?? additional?.node.at('type') ?? additional?.ref);
  const enough = Math.min(most, mostMembers, Math.max(least, Number(isEmptyBody && (declared.length > 0 || isMap))));
  for (const name of spareNames(family, declared, enough, sample)) {
    if (values.size >= enough) break;
    add(name, false);
  }
  // The map grows as it is walked, so what a new member calls for is added too.
  for (const present of values.keys()) {
    for (const [name, needs] of family.flatMap(({ dependents }) => dependents ?? [])) {
      if (name !== present) continue;
      if (!Array.isArray(needs)) family = familyOf([...family, needs]);
      const names = Array.isArray(needs)
        ? needs.map(({ value }) => jsonText(value))
        : familyOf([needs]).flatMap((rule) => rule.required ?? []);
      if (!names.every((each) => add(each, true))) return undefined;
    }
  }
  const object: JsonObject = {};
  for (const name of new Set([...declared, ...values.keys()])) {
    const value = values.get(name);
    if (value !== undefined) setMember(object, name, value);
  }
  return object;
}

function rulesOf(family: Rule[], name: string): Rule[] {
  const all = family.flatMap(({ properties, patterns = [], additional }) => {
    const matching = patterns.flatMap(([pattern, rule]) => (testRegex(pattern, name) ? rule : []));
    const own = [properties?.get(name) ?? [], matching].flat();
    return own.length > 0 || !additional || additional.refusesAll ? own : additional;
  });
  return all.length > 0 ? all : family.flatMap(({ unevaluated }) => unevaluated ?? []);
}

/** A schema that requires nothing has rarely meant that, so it gets its plain members. */
function usefulMembers(family: Rule[], declared: string[], requiresNothing: boolean, wish: Wish): string[] {
  const wanted = declared.filter((name) => wish.wanted?.includes(name));
  if (wish.fill === 'least') return wanted;
  const isBody = wish.trail.length === 1;
  const useful = declared.filter((name) => {
    const rules = rulesOf(family, name);
    const own = familyOf(rules);
    if (own.some(({ node }) => node.isSet('deprecated')) || isReadOnly(rules)) return false;
    if (wish.fill === 'most' || (isBody && (isBinary(rules) || isBinary(rulesOfItems(rules))))) return true;
    const types = typesOf(rules);
    if (types.has('object') || types.has('array')) return isBody && examplesIn(own).length > 0;
    return requiresNothing || (isBody && (examplesIn(own).length > 0 || endsInId(name)));
  });
  return [...wanted, ...useful.slice(0, mostOptional)];
}

function* spareNames(family: Rule[], declared: string[], count: number, sample: Sample): Iterable<string> {
  yield* declared;
  const naming = family.flatMap(({ names }) => names ?? []);
  const patterns = family.flatMap((rule) => rule.patterns ?? []).map(([pattern]) => pattern);
  for (let variant = 0; variant < count; variant++) {
    for (const pattern of patterns) {
      const name = [...textsMatching(pattern.source, 6, variant)].find((text) => testRegex(pattern, text));
      if (name !== undefined) yield name;
    }
    if (family.some(({ additional }) => additional?.refusesAll)) continue;
    yield jsonText(sample(naming, { name: 'key', variant, isWord: true, trail: [] }) ?? '');
  }
}
