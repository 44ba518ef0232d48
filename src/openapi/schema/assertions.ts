// What one schema says of a value itself, without its parts or other schemas. ajv judges that.
import type { AnySchema, ErrorObject, ValidateFunction } from 'ajv';
import { errorsOf, standInFor } from '../../json/schema/exact-keywords.js';
import { int64Keyword, normaliseSchema } from '../../json/schema/normalise.js';
import { createPlainValidator } from '../../json/schema/validator.js';
import { stringifyJson } from '../../json/stringify.js';
import { messageOf } from '../../model/fault.js';
import { cached } from '../../model/maps.js';
import { ExactNumber, type Json, type JsonObject } from '../../model/value.js';
import type { Node } from '../document/node.js';

export interface Complaint {
  keyword: string;
  /** Such as `must be integer`. */
  says: string;
}

export type Assertions = (value: Json) => readonly Complaint[];

const keywords = new Set([
  ...'type enum const format pattern minLength maxLength multipleOf'.split(' '),
  ...'minimum maximum exclusiveMinimum exclusiveMaximum'.split(' '),
  ...'minItems maxItems uniqueItems minProperties maxProperties'.split(' '),
]);
const nothing: readonly Complaint[] = [];
const longestList = 200;

export class AssertionCompiler {
  private readonly ajv = createPlainValidator();
  /** A large document says `type: string` thousands of times. */
  private readonly compiled = new Map<string, Assertions>();

  of(schema: Node): Assertions | undefined {
    const written = schema
      .children()
      .filter(({ key, value }) => keywords.has(key) && (value !== null || key === 'const'));
    if (written.length === 0) return undefined;
    const own = Object.fromEntries(written.map(({ key, value }) => [key, key === 'type' ? typeOf(value) : value]));
    try {
      return cached(this.compiled, stringifyJson(own), () => assertionsOf(this.compile(own)));
    } catch (thrown) {
      const blamed = written.find(({ key }) => !this.compiles({ [key]: own[key] ?? null })) ?? schema;
      const cause = blamed.key === 'type' ? 'it names no JSON type' : messageOf(thrown).replace(/\.$/, '');
      return blamed.refuse(`'${blamed.key}' does not compile: ${cause}`);
    }
  }

  private compile(schema: JsonObject): ValidateFunction {
    return this.ajv.compile(standInFor(normaliseSchema(schema)) as AnySchema);
  }

  private compiles(schema: JsonObject): boolean {
    try {
      return Boolean(this.compile(schema));
    } catch {
      return false;
    }
  }
}

/** YAML reads a bare `null` in a list of types as a value, and Swagger 2.0 has a type for files. */
function typeOf(written: Json): Json {
  if (Array.isArray(written)) return written.map((type) => type ?? 'null');
  return written === 'file' ? 'string' : written;
}

function assertionsOf(validate: ValidateFunction): Assertions {
  return (value) => {
    // None of these keywords looks at a member's type, so only a number needs its stand-in.
    const errors = value instanceof ExactNumber ? errorsOf(validate, value) : validate(value) ? [] : validate.errors;
    if (!errors?.length) return nothing;
    const wrongType = errors.filter(({ keyword }) => keyword === 'type');
    return (wrongType.length > 0 ? wrongType : errors).map(complaintOf);
  };
}

function complaintOf({ keyword, message = '' }: ErrorObject): Complaint {
  const says = message
    .replace(/^must be equal to one of the allowed values \(\[(.*)\]\)$/s, (_, list: string) =>
      list.length > longestList ? `must be one of ${list.slice(0, longestList)}…` : `must be one of ${list}`,
    )
    .replace(/^must be equal to constant \((.*)\)$/s, 'must be $1')
    .replace('must NOT', 'must not');
  if (keyword === 'type') return { keyword, says: says.replaceAll(',', ' or ') };
  return { keyword: keyword === int64Keyword ? 'format' : keyword, says };
}
