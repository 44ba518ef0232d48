// An array's items, judged by all the schemas that apply to the array.
import type { Json } from '../../model/value.js';
import { counted } from '../../text/counted.js';
import type { Rule } from './rule.js';
import type { Walk } from './walker.js';

export function visitItems(walk: Walk, applied: Rule[], items: Json[]): void {
  let tupleLength = 0;
  const ofRest: Rule[] = [];
  const ofUnevaluated: Rule[] = [];
  for (const rule of applied) {
    tupleLength = Math.max(tupleLength, rule.prefixItems?.length ?? 0);
    if (rule.items) ofRest.push(rule.items);
    if (rule.unevaluatedItems) ofUnevaluated.push(rule.unevaluatedItems);
  }
  const rulesAt = (index: number): Rule[] => applied.flatMap((rule) => rule.prefixItems?.[index] ?? rule.items ?? []);
  const isContained = (item: Json): boolean =>
    applied.some(({ contains }) => contains && walk.holds(contains.rule, item));
  items.forEach((item, index) => {
    const rules = index < tupleLength ? rulesAt(index) : ofRest;
    if (rules.length > 0) walk.visit(rules, item, index);
    else if (ofUnevaluated.length > 0 && !isContained(item)) walk.visit(ofUnevaluated, item, index);
  });
  for (const rule of applied) {
    if (!rule.contains) continue;
    const { least, most, rule: wanted } = rule.contains;
    const count = items.filter((item) => walk.holds(wanted, item)).length;
    if (count >= least && count <= most) continue;
    const bound = count < least ? `at least ${counted(least, 'item')}` : `at most ${counted(most, 'item')}`;
    walk.note('invalid', rule, 'contains', {
      says: `must have ${bound} of the schema under 'contains', but has ${count}`,
    });
  }
}
