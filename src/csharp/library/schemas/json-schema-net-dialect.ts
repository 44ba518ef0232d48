// Which keywords JsonSchema.Net reads under each `$schema`, and the schemas that it will not read.

import { isJsonNumber } from '../../../json/numbers.js';
import { isSchema, subschemasOf } from '../../../json/schema/positions.js';
import { isJsonObject, memberOf } from '../../../json/values.js';
import type { Json, JsonObject } from '../../../model/value.js';
import { defineException } from '../../runtime/define.js';
import { exception, unsupported } from '../../runtime/exceptions.js';
import { membersAt, type SchemaDocument } from './document.js';

export const schemaExceptionType = defineException('Json.Schema.JsonSchemaException : Exception');

/** A schema that names no draft is read by the package's own rules, which are the strictest. */
export type Draft = 6 | 7 | 2019 | 2020 | 'unnamed';

const drafts: Record<string, Draft> = {
  'http://json-schema.org/draft-06/schema': 6,
  'http://json-schema.org/draft-07/schema': 7,
  'https://json-schema.org/draft/2019-09/schema': 2019,
  'https://json-schema.org/draft/2020-12/schema': 2020,
};

const isText = (held: Json): boolean => typeof held === 'string';
const isTexts = (held: Json): boolean => Array.isArray(held) && held.every(isText);
const isCount = (held: Json): boolean => Number.isInteger(held) && Number(held) >= 0;
const isType = (held: Json): boolean => /^(array|boolean|integer|null|number|object|string)$/.test(String(held));
const isAny = (): boolean => true;

/** Keywords, what they may hold, and the first and the last draft that has them. */
const table: [keywords: string, isRight: (held: Json) => boolean, first?: number, last?: number][] = [
  ['$schema $id $ref $comment $anchor title description pattern format contentMediaType contentEncoding', isText],
  ['const default examples deprecated readOnly writeOnly contentSchema items', isAny],
  ['type', (held) => [held].flat().every(isType)],
  ['required', isTexts],
  ['enum allOf anyOf oneOf', Array.isArray],
  ['minimum maximum exclusiveMinimum exclusiveMaximum', isJsonNumber],
  ['multipleOf', (held) => isJsonNumber(held) && Number(String(held)) > 0],
  ['minLength maxLength minItems maxItems minProperties maxProperties', isCount],
  ['uniqueItems', (held) => typeof held === 'boolean'],
  ['properties patternProperties $defs definitions', isJsonObject],
  ['additionalProperties propertyNames contains not', isSchema],
  ['if then else', isSchema, 7],
  ['dependencies', isJsonObject, 6, 7],
  ['additionalItems', isSchema, 6, 2019],
  ['dependentRequired', (held) => isJsonObject(held) && Object.values(held).every(isTexts), 2019],
  ['dependentSchemas', isJsonObject, 2019],
  ['minContains maxContains', isCount, 2019],
  ['unevaluatedProperties unevaluatedItems', isSchema, 2019],
  ['prefixItems', Array.isArray, 2020],
];

const keywords = new Map(table.flatMap(([names, ...rule]) => names.split(' ').map((name) => [name, rule] as const)));

export function reads(draft: Draft, keyword: string): boolean {
  const [isRight, first = 0, last = Number.POSITIVE_INFINITY] = keywords.get(keyword) ?? [];
  const year = draft === 'unnamed' ? 2020 : draft;
  return !!isRight && year >= first && year <= last;
}

function refuse(cause: string): never {
  throw exception(schemaExceptionType, cause);
}

export function draftOf(root: Json): Draft {
  const named = memberOf(root, '$schema');
  if (named === undefined) return 'unnamed';
  // The package reads what comes before it as if no draft were named.
  const firstJudged = Object.keys(root ?? {}).find(
    (key) => !/^(\$id|\$comment|title|description|type|required)$/.test(key),
  );
  if (firstJudged !== '$schema')
    throw unsupported(`'$schema' after '${firstJudged}' in JsonSchema.Net`, 'Put it first.');
  const draft = memberOf(drafts, String(named).replace(/#$/, ''));
  if (draft) return draft as Draft;
  if (/draft-0[34]/.test(String(named))) refuse('JsonSchema.Net reads draft 6 and later.');
  throw unsupported(`the $schema '${named}'`);
}

function checkKeywords(schema: JsonObject, draft: Draft, isRoot: boolean): void {
  for (const [keyword, held] of Object.entries(schema)) {
    if (/^\$(dynamic|recursive)Ref$/.test(keyword) || (!isRoot && /^\$(id|schema)$/.test(keyword)))
      throw unsupported(`'${keyword}' inside a schema of JsonSchema.Net`);
    if (!reads(draft, keyword)) {
      if (draft === 'unnamed') refuse(`The keyword '${keyword}' is unknown. To allow it, name a draft in '$schema'.`);
    } else if (!keywords.get(keyword)?.[0](held)) refuse(`'${keyword}' holds the wrong kind of value.`);
  }
  if (Array.isArray(schema.items) && reads(draft, 'prefixItems'))
    refuse("In this draft, a list belongs in 'prefixItems'.");
}

/** The package reads the whole schema at once, so a mistake counts even where no value reaches it. */
export function checkDocument(document: SchemaDocument): void {
  const seen = new Set<Json>();
  const check = (schema: Json, draft: Draft): void => {
    if (!isSchema(schema)) refuse('A schema must be an object or a boolean.');
    if (typeof schema === 'boolean' || seen.has(schema)) return;
    seen.add(schema);
    checkKeywords(schema, draft, schema === document.root);
    for (const inner of subschemasOf(schema)) if (reads(draft, inner.keyword)) check(inner.schema, draft);
    for (const [, held] of membersAt(schema, storeOf(draft))) check(held, draft);
    if (schema.$ref !== undefined) check(document.resolve(schema.$ref) ?? true, draftAt(schema.$ref, document));
  };
  check(document.root, draftOf(document.root));
}

function storeOf(draft: Draft): string {
  return Number(draft) <= 7 ? 'definitions' : '$defs';
}

/** A target that lies outside the draft's own keywords is read as if no draft were named. */
export function draftAt(reference: Json, { root }: SchemaDocument): Draft {
  const draft = draftOf(root);
  const [, holder = 'properties'] = String(reference).split('/');
  return holder === 'properties' || holder === storeOf(draft) ? draft : 'unnamed';
}
