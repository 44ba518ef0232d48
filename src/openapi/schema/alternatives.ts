// `oneOf`, `anyOf` and `discriminator`: which schema a value is meant to be, so that only its flaws are shown.
import { isJsonObject, memberOf } from '../../json/values.js';
import type { Json } from '../../model/value.js';
import { type Flaw, isAgainstSchema } from './flaws.js';
import { familyOf, type Rule, targetOf } from './rule.js';
import type { Walk } from './walker.js';

interface Trial {
  branch: Rule;
  flaws: Flaw[];
}

export function applyAlternatives(walk: Walk, rule: Rule, value: Json, applied: Rule[]): void {
  const { discriminator, oneOf, anyOf } = rule;
  const tag = tagIn(value, rule);
  const chosen = chosenBy(rule, value);
  if (chosen) walk.apply(chosen, value, applied);
  else if (tag !== undefined && discriminator?.hasMapping && isUnknownTag(walk, rule, discriminator.property, tag)) {
    const details = { says: "is not in its discriminator's mapping", value: tag };
    walk.note('invalid', rule, 'discriminator', details, discriminator.property);
    return;
  }
  if (oneOf && !chosen) choose(walk, rule, 'oneOf', value, applied);
  if (anyOf && (!chosen || oneOf)) choose(walk, rule, 'anyOf', value, applied);
}

function tagIn(value: Json, { discriminator }: Rule): Json | undefined {
  const tag = discriminator && isJsonObject(value) ? memberOf(value, discriminator.property) : undefined;
  return typeof tag === 'object' ? undefined : tag;
}

function chosenBy(rule: Rule, value: Json): Rule | undefined {
  const tag = tagIn(value, rule);
  return tag === undefined ? undefined : rule.discriminator?.choose(String(tag));
}

/** A parent's own name needs no mapping, and an alternative may name its tag in an enum instead. */
function isUnknownTag(walk: Walk, { oneOf, anyOf, node }: Rule, property: string, tag: Json): boolean {
  const branches = oneOf ?? anyOf;
  if (!branches || tag === node.key) return false;
  const tags = familyOf(familyOf(branches).flatMap(({ properties }) => properties?.get(property) ?? []));
  return !tags.some((rule) => (rule.node.at('enum') ?? rule.node.at('const')) && walk.holds(rule, tag));
}

function choose(walk: Walk, rule: Rule, keyword: 'oneOf' | 'anyOf', value: Json, applied: Rule[]): void {
  const branches = rule[keyword] ?? [];
  // A child that names its parent in `allOf` has made the choice already.
  const isChosenChild = (child: Rule): boolean =>
    child !== rule && applied.includes(child) && familyOf([child]).includes(rule);
  if (branches.some((branch) => isChosenChild(targetOf(branch)))) return;

  // The discriminator may be that of a parent which the alternatives share.
  const named = branches.filter((branch) =>
    familyOf([branch]).some((rule) => chosenBy(rule, value) === targetOf(branch)),
  );
  const trials = (named.length > 0 ? named : branches).flatMap((branch): Trial[] => {
    const flaws = walk.trial(branch, value);
    return flaws ? [{ branch, flaws }] : [];
  });
  const fitting = trials.filter(({ flaws }) => !flaws.some(isAgainstSchema));
  const [best, rival] = ranked(fitting.length > 0 ? fitting : trials);
  if (!best || (trials.length > 1 && trials.every(hasWrongType))) {
    const types = new Set(trials.flatMap(({ flaws }) => flaws.find(isWrongType)?.says.replace('must be ', '') ?? []));
    const says = best ? `must be ${[...types].join(' or ')}` : `matches no schema of '${keyword}'`;
    walk.note('invalid', rule, keyword, { says, value });
    return;
  }
  const joinsAll = keyword === 'anyOf' && fitting.length > 0;
  for (const { branch } of joinsAll ? fitting : [best]) walk.apply(branch, value, applied);
  if (keyword === 'oneOf' && fitting.length > 1) {
    // Open schemas overlap all the time, and their members still tell them apart.
    const kind = rival?.flaws.length === best.flaws.length ? 'lax' : 'excused';
    const hint = rule.discriminator
      ? 'Its discriminator names none of them.'
      : "Write 'anyOf', or add a discriminator.";
    walk.note(kind, rule, keyword, { says: "matches more than one schema of 'oneOf'", hint });
  }
}

const isWrongType = ({ keyword, path }: Flaw): boolean => keyword === 'type' && path.length === 0;
const hasWrongType = ({ flaws }: Trial): boolean => flaws.some(isWrongType);

/** The signs that a value is not meant as a schema, the surest first. */
const signs: ((flaw: Flaw) => boolean)[] = [
  isWrongType,
  ({ keyword, path, node }) => path.length === 1 && (keyword === 'const' || (keyword === 'enum' && !node.at(1))),
  ({ keyword, path }) => path.length === 1 && keyword === 'properties',
  ({ kind }) => kind === 'invalid',
  ({ kind }) => kind === 'lax',
  ({ kind }) => kind === 'unlisted',
];

function ranked(trials: Trial[]): Trial[] {
  if (trials.length < 2) return trials;
  const scored = trials.map((trial) => ({ trial, score: signs.map((sign) => trial.flaws.filter(sign).length) }));
  const difference = (a: number[], b: number[]): number =>
    a.map((count, index) => count - (b[index] ?? 0)).find(Boolean) ?? 0;
  return scored.sort((a, b) => difference(a.score, b.score)).map(({ trial }) => trial);
}
