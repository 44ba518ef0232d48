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
import { adapters } from './adapters.js';

export interface Complaint {
  keyword: string;
  /** Such as `must be an integer`. */
  says: string;
  hint?: string | undefined;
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
    const own = Object.fromEntries(written.map(({ key, value }) => [key, adapters[key]?.(value, schema) ?? value]));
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

function assertionsOf(validate: ValidateFunction): Assertions {
  return (value) => {
    // None of these keywords looks at a member's type, so only a number needs its stand-in.
    const errors = value instanceof ExactNumber ? errorsOf(validate, value) : validate(value) ? [] : validate.errors;
    if (!errors?.length) return nothing;
    const wrongType = errors.filter(({ keyword }) => keyword === 'type');
    return (wrongType.length > 0 ? wrongType : errors).map(complaintOf);
  };
}

function complaintOf({ keyword, message = '', params }: ErrorObject): Complaint {
  if (keyword === 'type') return { keyword, says: `must be ${[params.type].flat().map(withArticle).join(' or ')}` };
  const says = message
    .replace(/^must be equal to one of the allowed values \(\[(.*)\]\)$/s, (_, list: string) => {
      const spaced = list.replace(/"(?:\\.|[^"\\])*"|,/g, (token) => (token === ',' ? ', ' : token));
      return `must be one of ${spaced.length > longestList ? `${spaced.slice(0, longestList)}…` : spaced}`;
    })
    .replace(/^must be equal to constant \((.*)\)$/s, 'must be $1')
    .replace(/ \(items ## (\d+) and (\d+) are identical\)$/, ', but [$1] and [$2] are the same')
    .replace('must NOT', 'must not');
  const hint = /^(?:date-)?time$/.test(params.format) ? 'RFC 3339 also asks for an offset, such as Z.' : undefined;
  return { keyword: keyword === int64Keyword ? 'format' : keyword, says, hint };
}

export function withArticle(type: string): string {
  return type === 'null' ? type : `${/^[aio]/.test(type) ? 'an' : 'a'} ${type}`;
}
