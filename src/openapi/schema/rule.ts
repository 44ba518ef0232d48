import { cached } from '../../model/maps.js';
import type { Node } from '../document/node.js';
import type { Assertions } from './assertions.js';

/** A schema, read once and with its references followed. Rules form circles where schemas do. */
export interface Rule {
  id: number;
  node: Node;
  /** The schema `false`. */
  refusesAll?: boolean;
  assertions?: Assertions | undefined;
  nullable?: boolean;
  readOnly?: boolean;
  writeOnly?: boolean;

  ref?: Rule;
  /** Nothing but notes stands beside its `$ref`. */
  isBareRef?: boolean;
  allOf?: Rule[] | undefined;
  anyOf?: Rule[] | undefined;
  oneOf?: Rule[] | undefined;
  not?: Rule | undefined;
  condition?: { test: Rule; ifSo: Rule | undefined; otherwise: Rule | undefined };
  discriminator?: Discriminator;

  required?: string[];
  properties?: Map<string, Rule> | undefined;
  patterns?: [RegExp, Rule][];
  additional?: Rule | undefined;
  unevaluated?: Rule | undefined;
  names?: Rule | undefined;
  /** What a member's presence calls for: other members, or a schema. */
  dependents?: [name: string, needs: Node[] | Rule][];

  prefixItems?: Rule[] | undefined;
  items?: Rule | undefined;
  unevaluatedItems?: Rule | undefined;
  contains?: { rule: Rule; least: number; most: number };
}

export interface Discriminator {
  property: string;
  hasMapping: boolean;
  choose(tag: string): Rule | undefined;
}

/** The rule with those that always judge the same value. With `mayApply`, also those that might. */
export function familyOf(rules: readonly Rule[], mayApply = false): Rule[] {
  const family = new Set(rules);
  for (const { ref, allOf = [], anyOf = [], oneOf = [] } of family) {
    if (ref) family.add(ref);
    for (const part of mayApply ? [...allOf, ...anyOf, ...oneOf] : allOf) family.add(part);
  }
  return [...family];
}

/** Where its chain of `$ref`s ends. */
export function targetOf(rule: Rule): Rule {
  return rule.ref ? targetOf(rule.ref) : rule;
}

const namedTypes = new WeakMap<Rule, ReadonlySet<string>>();

/** Every type that the rules name for one value. */
export function typesOf(rules: readonly Rule[]): ReadonlySet<string> {
  const [only] = rules;
  return only && rules.length === 1 ? cached(namedTypes, only, () => findTypes(rules)) : findTypes(rules);
}

function findTypes(rules: readonly Rule[]): Set<string> {
  const named = familyOf(rules, true).flatMap(({ node, items, properties }) => {
    const type = node.at('type')?.value ?? (items ? 'array' : properties ? 'object' : []);
    return [type].flat().map(String);
  });
  return new Set(named);
}
