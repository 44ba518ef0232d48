// What makes a valid schema pass more than its author thinks.
import type { Ajv } from 'ajv';
import type { Json, JsonObject } from '../../model/value.js';
import { didYouMean } from '../../text/nearest.js';
import { childrenOf, isJsonObject, jsonTypeOf, memberOf } from '../values.js';
import { isNullable } from './normalise.js';
import { isSchema, storeKeywords, subschemasOf } from './positions.js';
import type { Located, SchemaDocuments } from './references.js';

export interface SchemaDoubt {
  /** The place in the schema. */
  label: string;
  /** Completes "In 'pets.json', ...". */
  cause: string;
  hint?: string | undefined;
}

type Finding = [cause: string, hint?: string | undefined];

/** On a schema, it says that what the schema itself holds is meant. */
const meantKeyword = 'x-tprun-ignore';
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
const typeOfKeyword = new Map(
  keywordsByType.flatMap(([type, words]) => words.split(/\s+/).map((word) => [word, type])),
);
const forAnyType = ['type', 'enum', 'const', 'not', 'oneOf', '$dynamicRef', '$recursiveRef'];

/** Each keyword, and those of which it needs one beside it. */
const companions: Record<string, string[]> = {
  if: ['then', 'else'],
  // biome-ignore lint/suspicious/noThenProperty: it is the keyword's name
  then: ['if'],
  else: ['if'],
  minContains: ['contains'],
  maxContains: ['contains'],
};

export class SchemaDoubts {
  /** Those that hold whatever the value. */
  readonly standing: SchemaDoubt[];
  private readonly reached: Located[];
  /** The only types of value that the schema says anything about. Undefined if there is no such bound. */
  private readonly judgedTypes: Set<string> | undefined;

  constructor(
    private readonly entry: Located,
    private readonly documents: SchemaDocuments,
    private readonly ajv: Ajv,
  ) {
    this.reached = documents.reachedFrom(entry, 'parts');
    const checksNothing =
      entry.schema !== true && !isMeant(entry.schema) && !this.reached.some((each) => this.asserts(each));
    this.standing = checksNothing
      ? [{ label: entry.label, cause: 'nothing checks the value, so any value passes', hint: this.whyEmpty() }]
      : this.reached.flatMap((each) =>
          this.findingsIn(each).map(([cause, hint]) => ({ label: each.label, cause, hint })),
        );
    this.judgedTypes = checksNothing ? undefined : this.typesJudged();
  }

  /** For a value that has passed. */
  about(value: Json): SchemaDoubt | undefined {
    const { label } = this.entry;
    const type = jsonTypeOf(value);
    if (this.judgedTypes && !this.judgedTypes.has(type)) {
      const hint = `Give the schema a 'type'${type === 'array' ? ", and write 'each schema' to judge the elements" : ''}.`;
      return { label, cause: `nothing applies to a value of type ${type}, so it passed unchecked`, hint };
    }
    const closing = this.reached.find(({ schema }) => has(schema, 'unevaluatedProperties') && !isMeant(schema));
    const name = closing && inheritedNameIn(value);
    if (!closing || name === undefined) return undefined;
    return {
      label: closing.label,
      cause: `'unevaluatedProperties' may wrongly pass a member named '${name}'`,
      hint: meantHint,
    };
  }

  private findingsIn(located: Located): Finding[] {
    const { schema } = located;
    if (!isSchema(schema)) return [[`a value of type ${jsonTypeOf(schema)} stands for a schema and checks nothing`]];
    if (typeof schema === 'boolean' || isMeant(schema)) return [];
    return [...this.unknownWords(schema), ...idleKeywords(schema), ...this.unreliableKeywords(schema, located)];
  }

  private *unknownWords(schema: JsonObject): Generator<Finding> {
    const { formats, RULES } = this.ajv;
    const { format } = schema;
    if (typeof format === 'string' && !Object.hasOwn(formats, format) && !format.startsWith('x-')) {
      yield [
        `the format '${format}' is unknown and checks nothing`,
        didYouMean(format, Object.keys(formats)) ?? meantHint,
      ];
    }
    for (const word of Object.keys(schema).filter((each) => !this.knows(each) && !notes.test(each))) {
      const hint = typeOfKeyword.has(word)
        ? "It is not in the draft that the first file's $schema names."
        : (didYouMean(word, Object.keys(RULES.keywords)) ?? "If it is only a note, start its name with 'x-'.");
      yield [`the keyword '${word}' is unknown and checks nothing`, hint];
    }
  }

  private *unreliableKeywords(schema: JsonObject, located: Located): Generator<Finding> {
    const wrongly = (words: string): Finding => [`${words} is not fully supported and may pass wrongly`, meantHint];
    for (const keyword of ['$dynamicRef', '$recursiveRef']) if (has(schema, keyword)) yield wrongly(`'${keyword}'`);
    for (const keyword of ['dependencies', 'dependentRequired', 'dependentSchemas']) {
      if (has(schema[keyword] ?? null, '__proto__')) yield wrongly(`'__proto__' in '${keyword}'`);
    }
    if (!closes(schema, 'unevaluatedItems') && !closes(schema, 'unevaluatedProperties')) return;
    // ajv counts as evaluated every element beside a `contains`, and whatever an `if` looks at, even one that fails.
    const together = this.documents.reachedFrom(located, 'sameValue');
    const conditions = together
      .flatMap((each) => (has(each.schema, 'if') ? [{ ...each, schema: memberOf(each.schema, 'if') ?? true }] : []))
      .flatMap((condition) => this.documents.reachedFrom(condition, 'sameValue'));
    if (closes(schema, 'unevaluatedItems')) {
      if (usesAny(together, ['contains'])) yield wrongly("'unevaluatedItems' together with 'contains'");
      if (usesAny(conditions, ['prefixItems', 'items', 'unevaluatedItems']))
        yield wrongly("'unevaluatedItems' together with 'if'");
    }
    const opensMore =
      usesAny(conditions, ['patternProperties', 'additionalProperties', 'unevaluatedProperties']) ||
      conditions.flatMap((each) => propertyNamesOf(each.schema)).some((name) => !has(schema.properties ?? null, name));
    if (closes(schema, 'unevaluatedProperties') && opensMore)
      yield wrongly("'unevaluatedProperties' together with 'if'");
  }

  private knows(keyword: string): boolean {
    return Object.hasOwn(this.ajv.RULES.keywords, keyword);
  }

  /** Whether it can refuse a value by itself, without the schemas that it holds. */
  private asserts(located: Located): boolean {
    const { schema } = located;
    if (!isJsonObject(schema) || this.judgesAnyType(located)) return this.judgesAnyType(located);
    const holders = new Set(subschemasOf(schema).map(({ keyword }) => keyword));
    for (const keyword of ['contains', 'dependencies']) holders.delete(keyword);
    return Object.entries(schema).some(([keyword, held]) => {
      if (keyword === 'format') return typeof held === 'string' && Object.hasOwn(this.ajv.formats, held);
      const isEmpty = held === false || (typeof held === 'object' && Object.keys(held ?? {}).length === 0);
      return (
        typeOfKeyword.has(keyword) &&
        this.knows(keyword) &&
        !holders.has(keyword) &&
        (keyword === 'contains' || !isEmpty)
      );
    });
  }

  private judgesAnyType({ schema, base }: Located): boolean {
    if (!isJsonObject(schema)) return schema === false;
    const leadsOutside = typeof schema.$ref === 'string' && !this.documents.resolve(schema.$ref, base);
    return leadsOutside || forAnyType.some((keyword) => has(schema, keyword));
  }

  private typesJudged(): Set<string> | undefined {
    const together = this.documents.reachedFrom(this.entry, 'sameValue');
    if (together.some((each) => each.schema === true || isMeant(each.schema) || this.judgesAnyType(each)))
      return undefined;
    const schemas = together.map(({ schema }) => schema).filter(isJsonObject);
    const types = schemas.flatMap(Object.keys).flatMap((keyword) => {
      return keyword === 'format' ? ['string', 'number'] : (typeOfKeyword.get(keyword) ?? []);
    });
    return new Set(schemas.some(isNullable) ? [...types, 'null'] : types);
  }

  private whyEmpty(): string {
    const { schema, label } = this.entry;
    const [finding] = this.reached
      .flatMap((each) => this.findingsIn(each))
      .filter(([, hint]) => hint?.startsWith('Did'));
    for (const [key, held] of isJsonObject(schema) ? Object.entries(schema) : []) {
      const [first] = storeKeywords.has(key) && isJsonObject(held) ? Object.keys(held) : [];
      if (first !== undefined) return `Name the part that you mean, as in '${label}/${key}/${first}'.`;
      if (!this.knows(key) && (has(held, 'type') || has(held, 'properties'))) return `Did you mean '${label}/${key}'?`;
    }
    if (finding) return `${finding[0].replace(/^t/, 'T')}. ${finding[1]}`;
    return "A schema describes a value with keywords such as 'type' and 'required'; it is no sample. One that allows anything is written as true.";
  }
}

const meantHint = `If that is acceptable, put "${meantKeyword}": true beside it.`;

function closes(schema: JsonObject, keyword: string): boolean {
  return has(schema, keyword) && schema[keyword] !== true;
}

function usesAny(schemas: Located[], keywords: string[]): boolean {
  return schemas.some(({ schema }) => keywords.some((keyword) => has(schema, keyword)));
}

function propertyNamesOf(schema: Json): string[] {
  return Object.keys(memberOf(schema, 'properties') ?? {});
}

function* idleKeywords(schema: JsonObject): Generator<Finding> {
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

function has(schema: Json, keyword: string): boolean {
  return isJsonObject(schema) && Object.hasOwn(schema, keyword);
}

function isMeant(schema: Json): boolean {
  return memberOf(schema, meantKeyword) === true;
}

/** A member, at any depth, whose name every JavaScript object seems to have. */
function inheritedNameIn(value: Json): string | undefined {
  let name = isJsonObject(value) ? Object.keys(value).find((key) => key in Object.prototype) : undefined;
  for (const child of childrenOf(value)) name ??= inheritedNameIn(child);
  return name;
}
