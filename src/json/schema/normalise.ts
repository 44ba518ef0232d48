// Rewrites the forms of draft 4 and OpenAPI 3.0, and those that ajv skips, into ones that `createValidator` reads.
// No schema moves, so every `$ref` and every pointer into the document still holds.
import type { Json, JsonObject } from '../../model/value.js';
import { isJsonObject, memberOf } from '../values.js';
import { mapKeywords, valueKeywords } from './positions.js';

/** Null passes this schema, whatever its `$ref`, `allOf` and their kin say. */
export const orNullKeyword = 'x-tprun-or-null';
/** A format sees only the rounded number, which cannot tell the ends of this range. */
export const int64Keyword = 'x-tprun-int64';

/** A copy of a schema, or of a document such as an OpenAPI one that has schemas at any depth. */
export function normaliseSchema(document: Json): Json {
  if (Array.isArray(document)) return document.map(normaliseSchema);
  if (!isJsonObject(document)) return document;
  const schema = mapMembers(document, (held, keyword) => {
    if (valueKeywords.has(keyword)) return held;
    return mapKeywords.has(keyword) && isJsonObject(held) ? mapMembers(held, normaliseSchema) : normaliseSchema(held);
  });
  if (typeof schema.nullable === 'boolean') delete schema.nullable;
  if (isNullable(document)) allowNull(schema);
  joinBound(schema, 'minimum', 'exclusiveMinimum');
  joinBound(schema, 'maximum', 'exclusiveMaximum');
  keepProtoProperty(schema);
  if (schema.format === 'int64') schema[int64Keyword] = true;
  return schema;
}

/** Since a `$ref` could have no siblings in OpenAPI 3.0, it is also written as `allOf: [{$ref}, {nullable: true}]`. */
export function isNullable({ nullable, allOf }: JsonObject): boolean {
  const saysOnlyThat = (part: Json): boolean =>
    isJsonObject(part) &&
    part.nullable === true &&
    Object.keys(part).every((key) => /^(nullable|description)$/.test(key));
  return nullable === true || (Array.isArray(allOf) && allOf.some(saysOnlyThat));
}

function mapMembers(object: JsonObject, change: (member: Json, key: string) => Json): JsonObject {
  return Object.fromEntries(Object.entries(object).map(([key, member]) => [key, change(member, key)]));
}

function allowNull(schema: JsonObject): void {
  schema[orNullKeyword] = true;
  if (Array.isArray(schema.enum) && !schema.enum.includes(null)) schema.enum = [...schema.enum, null];
  if (schema.const !== undefined && schema.const !== null && schema.enum === undefined) {
    schema.enum = [schema.const, null];
    delete schema.const;
  }
  // ajv reads `nullable` beside a type, and then names only that type in its message.
  if (schema.type !== undefined) schema.nullable = true;
}

/** Draft 4 has the bound in `minimum`, and only a switch in `exclusiveMinimum`. */
function joinBound(schema: JsonObject, inclusive: string, exclusive: string): void {
  const [bound, isExclusive] = [schema[inclusive], schema[exclusive]];
  if (typeof isExclusive !== 'boolean') return;
  delete schema[exclusive];
  if (!isExclusive || bound === undefined) return;
  schema[exclusive] = bound;
  delete schema[inclusive];
}

/** ajv skips a property of this name, but not a pattern for it. */
function keepProtoProperty(schema: JsonObject): void {
  const { properties = null, patternProperties = {} } = schema;
  const property = memberOf(properties, '__proto__');
  if (property === undefined || !isJsonObject(patternProperties)) return;
  schema.patternProperties = { ...patternProperties, '^(?:__proto__)$': property };
}
