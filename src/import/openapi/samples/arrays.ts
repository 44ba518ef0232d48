import { stringifyJson } from '../../../json/stringify.js';
import type { Json } from '../../../model/value.js';
import type { Rule } from '../../../openapi/schema/rule.js';
import { singular } from '../words.js';
import { boundsOf, fits } from './keywords.js';
import type { Sample, Wish } from './wish.js';

const mostItems = 1000;
const triesForAnItem = 30;

/** With one item where it may have one, and else as few as it must. */
export function arrayFor(family: Rule[], wish: Wish, sample: Sample): Json[] | undefined {
  const [fewest, most] = boundsOf(family, 'Items');
  const tupleLength = Math.max(0, ...family.map(({ prefixItems }) => prefixItems?.length ?? 0));
  const contained = family.flatMap(({ contains }) =>
    contains ? Array.from({ length: Math.min(contains.least, mostItems) }, () => contains.rule) : [],
  );
  const least = Math.max(fewest, contained.length > 0 ? tupleLength + contained.length : 0);
  if (least > mostItems) return [];
  const isUnique = family.some(({ node }) => node.isSet('uniqueItems'));
  const items: Json[] = [];
  const seen = new Set<string>();
  for (let index = 0; index < Math.min(most, Math.max(least, tupleLength, 1)); index++) {
    const rules = family.flatMap((rule) => rule.prefixItems?.[index] ?? rule.items ?? []);
    const wantedHere = contained[index - tupleLength];
    if (wantedHere) rules.push(wantedHere);
    const itemWish = { name: singular(wish.name), isWord: wish.isWord, trail: wish.trail };
    let item: Json | undefined;
    for (let shift = 0; shift < triesForAnItem; shift++) {
      item = sample(rules, { ...itemWish, variant: wish.variant + (index < tupleLength ? 0 : index) + shift });
      if (item === undefined || !isUnique || !seen.has(stringifyJson(item))) break;
    }
    if (index >= least && (item === undefined || !fits(item, rules))) break;
    if (item === undefined) return undefined;
    items.push(item);
    if (isUnique) seen.add(stringifyJson(item));
  }
  return items;
}
