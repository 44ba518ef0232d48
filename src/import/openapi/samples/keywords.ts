// What all the schemas of one value say together.
import { isJsonNumber, rounded } from '../../../json/numbers.js';
import type { Json } from '../../../model/value.js';
import { type Flaw, isAgainstSchema } from '../../../openapi/schema/flaws.js';
import { familyOf, type Rule } from '../../../openapi/schema/rule.js';
import { flawsIn } from '../../../openapi/schema/walk.js';

export function flawOf(value: Json, rules: readonly Rule[]): Flaw | undefined {
  const [first] = rules;
  return first && flawsIn(value, { id: -1, node: first.node, allOf: [...rules] }, 'request').find(isAgainstSchema);
}

export function fits(value: Json, rules: readonly Rule[]): boolean {
  return flawOf(value, rules) === undefined;
}

export function valuesOf(family: readonly Rule[], keyword: string): Json[] {
  return family.map(({ node }) => node.at(keyword)?.value).filter((value) => value !== undefined);
}

export function textsOf(family: readonly Rule[], keyword: string): string[] {
  return valuesOf(family, keyword).filter((value) => typeof value === 'string');
}

/** The tightest bounds on a `Length`, or on the count of `Items` or `Properties`. */
export function boundsOf(family: readonly Rule[], measure: string): [least: number, most: number] {
  const counts = (keyword: string): number[] => valuesOf(family, keyword).filter(isJsonNumber).map(rounded);
  return [Math.max(0, ...counts(`min${measure}`)), Math.min(...counts(`max${measure}`))];
}

const telltales: [type: string, keywords: string[]][] = [
  ['object', ['properties', 'required', 'additionalProperties', 'patternProperties', 'minProperties']],
  ['array', ['items', 'prefixItems', 'contains', 'minItems']],
  ['number', ['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'multipleOf']],
];

/** The types that every schema allows, without null. Where none names any, its keywords tell. */
export function allowedTypes(family: readonly Rule[]): string[] {
  const lists = valuesOf(family, 'type').map((type) =>
    [type].flat().map((name) => (name === 'file' ? 'string' : name)),
  );
  if (lists.length === 0) {
    const told = telltales.find(([, keywords]) => keywords.some((each) => valuesOf(family, each).length > 0));
    return told ? [told[0]] : ['string', 'integer', 'object'];
  }
  const isAllowed = (type: string): boolean =>
    lists.every((list) => list.includes(type) || (type === 'integer' && list.includes('number')));
  return ['object', 'array', 'number', 'integer', 'boolean', 'string'].filter(isAllowed);
}

/** The schemas of one member. With `mayApply`, also those of every alternative. */
export function rulesOfMember(rules: readonly Rule[], name: string, mayApply = false): Rule[] {
  return familyOf(rules, mayApply).flatMap(({ properties }) => properties?.get(name) ?? []);
}

export function rulesOfItems(rules: readonly Rule[]): Rule[] {
  return familyOf(rules, true).flatMap(({ items }) => items ?? []);
}

export function namesOfMembers(family: readonly Rule[]): string[] {
  return [...new Set(family.flatMap(({ properties }) => [...(properties?.keys() ?? [])]))];
}

export function isReadOnly(rules: readonly Rule[]): boolean {
  return familyOf(rules).some(({ readOnly }) => readOnly);
}

export function isBinary(rules: readonly Rule[]): boolean {
  return familyOf(rules).some(
    ({ node }) =>
      node.text('format') === 'binary' ||
      node.text('type') === 'file' ||
      (node.text('contentMediaType') !== undefined && node.text('contentEncoding') === undefined),
  );
}
