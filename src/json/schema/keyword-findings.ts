// The keywords of one schema that check less than they seem to.
import type { Ajv } from 'ajv';
import type { Json, JsonObject } from '../../model/value.js';
import { didYouMean } from '../../text/nearest.js';
import { isJsonObject, memberOf } from '../values.js';
import type { Located, SchemaDocuments } from './references.js';

export type Finding = [cause: string, hint?: string | undefined];

/** On a schema, it says that what the schema itself holds is meant. */
const meantKeyword = 'x-tprun-ignore';
export const meantHint = `If that is acceptable, put "${meantKeyword}": true beside it.`;

const notes = /^(x-|(example|discriminator|externalDocs|xml|id|deprecated|readOnly|writeOnly|\$anchor)$)/;

/** The keywords that say nothing about values of other types. */
const keywordsByType = Object.entries({
  object: `properties patternProperties additionalProperties unevaluatedProperties propertyNames required
    minProperties maxProperties dependencies dependentRequired dependentSchemas`,
  array:
    'items prefixItems additionalItems unevaluatedItems contains minContains maxContains minItems maxItems uniqueItems',
  string: 'minLength maxLength pattern',
  number: 'minimum maximum exclusiveMinimum exclusiveMaximum multipleOf',
});
export const typeOfKeyword = new Map(
  keywordsByType.flatMap(([type, words]) => words.split(/\s+/).map((word) => [word, type])),
);

/** Each keyword, and those of which it needs one beside it. */
const companions: Record<string, string[]> = {
  if: ['then', 'else'],
  // biome-ignore lint/suspicious/noThenProperty: it is the keyword's name
  then: ['if'],
  else: ['if'],
  minContains: ['contains'],
  maxContains: ['contains'],
};

export function* unknownWords(schema: JsonObject, ajv: Ajv): Generator<Finding> {
  const { formats, RULES } = ajv;
  const { format } = schema;
  if (typeof format === 'string' && !Object.hasOwn(formats, format) && !format.startsWith('x-')) {
    yield [
      `the format '${format}' is unknown and checks nothing`,
      didYouMean(format, Object.keys(formats)) ?? meantHint,
    ];
  }
  for (const word of Object.keys(schema).filter((each) => !knows(ajv, each) && !notes.test(each))) {
    const hint = typeOfKeyword.has(word)
      ? "It is not in the draft that the first file's $schema names."
      : (didYouMean(word, Object.keys(RULES.keywords)) ?? "If it is only a note, start its name with 'x-'.");
    yield [`the keyword '${word}' is unknown and checks nothing`, hint];
  }
}

export function* unreliableKeywords(
  schema: JsonObject,
  located: Located,
  documents: SchemaDocuments,
): Generator<Finding> {
  const wrongly = (words: string): Finding => [`${words} is not fully supported and may pass wrongly`, meantHint];
  for (const keyword of ['$dynamicRef', '$recursiveRef']) if (has(schema, keyword)) yield wrongly(`'${keyword}'`);
  for (const keyword of ['dependencies', 'dependentRequired', 'dependentSchemas']) {
    if (has(schema[keyword] ?? null, '__proto__')) yield wrongly(`'__proto__' in '${keyword}'`);
  }
  if (!closes(schema, 'unevaluatedItems') && !closes(schema, 'unevaluatedProperties')) return;
  // ajv counts as evaluated every element beside a `contains`, and whatever an `if` looks at, even one that fails.
  const together = documents.reachedFrom(located, 'sameValue');
  const conditions = together
    .flatMap((each) => (has(each.schema, 'if') ? [{ ...each, schema: memberOf(each.schema, 'if') ?? true }] : []))
    .flatMap((condition) => documents.reachedFrom(condition, 'sameValue'));
  if (closes(schema, 'unevaluatedItems')) {
    if (usesAny(together, ['contains'])) yield wrongly("'unevaluatedItems' together with 'contains'");
    if (usesAny(conditions, ['prefixItems', 'items', 'unevaluatedItems']))
      yield wrongly("'unevaluatedItems' together with 'if'");
  }
  const opensMore =
    usesAny(conditions, ['patternProperties', 'additionalProperties', 'unevaluatedProperties']) ||
    conditions.flatMap((each) => propertyNamesOf(each.schema)).some((name) => !has(schema.properties ?? null, name));
  if (closes(schema, 'unevaluatedProperties') && opensMore) yield wrongly("'unevaluatedProperties' together with 'if'");
}

export function* idleKeywords(schema: JsonObject): Generator<Finding> {
  const types = [schema.type ?? []].flat().map((type) => (type === 'integer' ? 'number' : type));
  for (const keyword of Object.keys(schema)) {
    const type = typeOfKeyword.get(keyword);
    if (type && types.length > 0 && !types.includes(type)) {
      yield [
        `'${keyword}' checks nothing, since it is for the type ${type} only`,
        `The type there is ${[schema.type].join()}.`,
      ];
    }
  }
  for (const [keyword, needed] of Object.entries(companions)) {
    if (has(schema, keyword) && !needed.some((word) => has(schema, word))) {
      yield [`'${keyword}' checks nothing without '${needed[0]}'`];
    }
  }
  for (const [keyword, bound] of Object.entries({ exclusiveMinimum: 'minimum', exclusiveMaximum: 'maximum' })) {
    if (schema[keyword] === true && !has(schema, bound)) yield [`'${keyword}' checks nothing without '${bound}'`];
  }
  if (has(schema, 'contentSchema')) yield ["'contentSchema' is only a note and checks nothing", meantHint];
  if (has(schema, 'additionalItems') && !Array.isArray(schema.items)) {
    yield ["'additionalItems' checks nothing unless 'items' is a list"];
  }
  if (memberOf(schema.properties ?? null, 'additionalProperties') === false) {
    yield [
      "'additionalProperties' stands inside 'properties', where it is only a name",
      "Move it beside 'properties'.",
    ];
  }
}

export function has(schema: Json, keyword: string): boolean {
  return isJsonObject(schema) && Object.hasOwn(schema, keyword);
}

export function isMeant(schema: Json): boolean {
  return memberOf(schema, meantKeyword) === true;
}

export function knows({ RULES }: Ajv, keyword: string): boolean {
  return Object.hasOwn(RULES.keywords, keyword);
}

function closes(schema: JsonObject, keyword: string): boolean {
  return has(schema, keyword) && schema[keyword] !== true;
}

function usesAny(schemas: Located[], keywords: string[]): boolean {
  return schemas.some(({ schema }) => keywords.some((keyword) => has(schema, keyword)));
}

function propertyNamesOf(schema: Json): string[] {
  return Object.keys(memberOf(schema, 'properties') ?? {});
}
