// What makes a valid schema pass more than its author thinks.
import type { Ajv } from 'ajv';
import type { Json } from '../../model/value.js';
import { childrenOf, isJsonObject, jsonTypeOf } from '../values.js';
import {
  type Finding,
  has,
  idleKeywords,
  isMeant,
  knows,
  meantHint,
  typeOfKeyword,
  unknownWords,
  unreliableKeywords,
} from './keyword-findings.js';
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

const forAnyType = ['type', 'enum', 'const', 'not', 'oneOf', '$dynamicRef', '$recursiveRef'];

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
    return [
      ...unknownWords(schema, this.ajv),
      ...idleKeywords(schema),
      ...unreliableKeywords(schema, located, this.documents),
    ];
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
        knows(this.ajv, keyword) &&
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
      if (!knows(this.ajv, key) && (has(held, 'type') || has(held, 'properties')))
        return `Did you mean '${label}/${key}'?`;
    }
    if (finding) return `${finding[0].replace(/^t/, 'T')}. ${finding[1]}`;
    return "A schema describes a value with keywords such as 'type' and 'required'; it is no sample. One that allows anything is written as true.";
  }
}

/** A member, at any depth, whose name every JavaScript object seems to have. */
function inheritedNameIn(value: Json): string | undefined {
  let name = isJsonObject(value) ? Object.keys(value).find((key) => key in Object.prototype) : undefined;
  for (const child of childrenOf(value)) name ??= inheritedNameIn(child);
  return name;
}
