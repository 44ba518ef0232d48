// Where a schema holds other schemas. A word is a keyword only by its position: a property may be named `nullable`.
import type { Json, JsonObject } from '../../model/value.js';
import { isJsonObject } from '../values.js';

/** Their schemas judge the same value as the schema that holds them. */
export const inPlaceKeywords = new Set('allOf anyOf oneOf not if then else dependentSchemas dependencies'.split(' '));
/** They only keep schemas for a `$ref` to name. */
export const storeKeywords = new Set(['definitions', '$defs']);
/** They hold values, which must stay as they are. */
export const valueKeywords = new Set(['const', 'enum']);

/** They hold an object of schemas, by name. */
export const mapKeywords = new Set([
  ...storeKeywords,
  ...'properties patternProperties dependentSchemas dependencies'.split(' '),
]);

const applyingKeywords = new Set([
  ...inPlaceKeywords,
  ...'properties patternProperties additionalProperties unevaluatedProperties propertyNames'.split(' '),
  ...'items prefixItems additionalItems unevaluatedItems contains'.split(' '),
]);

export interface Subschema {
  keyword: string;
  /** From the schema that holds it, such as `/properties/id`. */
  pointer: string;
  schema: Json;
}

export function isSchema(value: Json | undefined): value is JsonObject | boolean {
  return isJsonObject(value) || typeof value === 'boolean';
}

/** What stands in the places of the schemas that this one applies. */
export function subschemasOf(parent: JsonObject): Subschema[] {
  return Object.entries(parent).flatMap(([keyword, held]) => {
    if (!applyingKeywords.has(keyword)) return [];
    const isMany = Array.isArray(held) || (mapKeywords.has(keyword) && isJsonObject(held));
    if (!isMany) return [{ keyword, pointer: `/${keyword}`, schema: held }];
    return Object.entries(held)
      .filter(([, schema]) => keyword !== 'dependencies' || !Array.isArray(schema))
      .map(([key, schema]) => ({ keyword, pointer: `/${keyword}/${escapedStep(key)}`, schema }));
  });
}

function escapedStep(key: string): string {
  return key.replaceAll('~', '~0').replaceAll('/', '~1');
}
