// The ways to settle `oneOf`, `anyOf`, a discriminator or `if`, one keyword at a time.
import type { Node } from '../../../openapi/document/node.js';
import { familyOf, type Rule, targetOf } from '../../../openapi/schema/rule.js';
import { attempt } from '../attempt.js';

export interface Choice {
  /** What the value must fit besides. */
  rules: Rule[];
  tag?: [property: string, value: string];
}

export interface Fork {
  /** These are not asked again for the same value. */
  keys: string[];
  choices: Choice[];
  /** A strict server takes the value only if it fits just one of these. */
  rivals?: Rule[] | undefined;
}

export function nextFork(family: Rule[], settled: readonly string[], schemas: Node | undefined): Fork | undefined {
  for (const rule of family) {
    const keyOf = (keyword: string): string => `${rule.id} ${keyword}`;
    const isOpen = (keyword: keyof Rule): boolean => rule[keyword] !== undefined && !settled.includes(keyOf(keyword));
    const tagged = isOpen('discriminator') ? taggedChoices(rule, family, schemas) : [];
    if (tagged.length > 0)
      return { keys: ['discriminator', 'oneOf', 'anyOf'].map(keyOf), choices: tagged, rivals: rule.oneOf };
    for (const keyword of ['oneOf', 'anyOf'] as const) {
      const branches = isOpen(keyword) ? (rule[keyword] ?? []) : [];
      if (branches.length === 0 || branches.some((branch) => family.includes(targetOf(branch)))) continue;
      const isNull = (branch: Rule): number => Number(targetOf(branch).node.text('type') === 'null');
      const choices = branches.toSorted((a, b) => isNull(a) - isNull(b)).map((branch) => ({ rules: [branch] }));
      return { keys: [keyOf(keyword)], choices, rivals: keyword === 'oneOf' ? branches : undefined };
    }
    if (rule.condition && isOpen('condition')) {
      const { test, ifSo, otherwise } = rule.condition;
      const ways = [[test, ifSo], [otherwise], [ifSo]];
      return { keys: [keyOf('condition')], choices: ways.map((way) => ({ rules: way.flatMap((each) => each ?? []) })) };
    }
  }
  return undefined;
}

function taggedChoices(parent: Rule, family: Rule[], schemas: Node | undefined): Choice[] {
  const { discriminator, node, oneOf, anyOf } = parent;
  if (!discriminator) return [];
  const mapped = node.at('discriminator')?.at('mapping')?.children() ?? [];
  const branches = (oneOf ?? anyOf)?.map((branch) => targetOf(branch).node);
  const tags = [...mapped, ...(branches ?? [...family.map((each) => each.node), ...childrenOf(node, schemas)])];
  const all = [...new Set(tags.map(({ key }) => key))].flatMap((tag) => {
    const chosen = attempt(() => discriminator.choose(tag));
    return chosen ? [{ tag, chosen, target: targetOf(chosen) }] : [];
  });
  const kinds = all.filter(({ target }) => target !== parent);
  // A schema that is one of the kinds has made the choice, and the most special one counts.
  const own = kinds.filter(({ target }) => family.includes(target));
  own.sort((a, b) => familyOf([b.target]).length - familyOf([a.target]).length);
  return (own.length > 0 ? own : [...kinds, ...all.filter(({ target }) => target === parent)]).map(
    ({ tag, chosen }) => ({ rules: [chosen], tag: [discriminator.property, tag] }),
  );
}

function childrenOf(parent: Node, schemas: Node | undefined): Node[] {
  const namesParent = (part: Node): boolean => part.text('$ref')?.endsWith(`/${parent.key}`) === true;
  return (schemas?.children() ?? []).filter((schema) => schema.at('allOf')?.children().some(namesParent));
}
