// An array's items, judged by all the schemas that apply to the array.
import type { Json } from '../../model/value.js';
import { counted } from '../../text/counted.js';
import type { Rule } from './rule.js';
import type { Walk } from './walker.js';

export function visitItems(walk: Walk, applied: Rule[], items: Json[]): void {
  const tupleLength = Math.max(0, ...applied.map(({ prefixItems }) => prefixItems?.length ?? 0));
  const rulesAt = (index: number): Rule[] => applied.flatMap((rule) => rule.prefixItems?.[index] ?? rule.items ?? []);
  const ofRest = rulesAt(tupleLength);
  const ofUnevaluated = applied.flatMap(({ unevaluatedItems }) => unevaluatedItems ?? []);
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
