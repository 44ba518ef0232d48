// NJsonSchema's verdicts. It knows draft 4 alone, whatever `$schema` says, and passes over newer keywords.

import { stringifyJson } from '../../../json/stringify.js';
import { isJsonObject, memberOf } from '../../../json/values.js';
import type { Json, JsonObject } from '../../../model/value.js';
import { unsupported } from '../../runtime/exceptions.js';
import { invalidOperation } from '../../runtime/standard-exceptions.js';
import { jsonOfTree } from '../json/text/model.js';
import { isScalar, type ObjectTree, type Scalar, type Tree } from '../json/text/tree.js';
import { plainLayout, writeTree } from '../json/text/write.js';
import { compileRegex } from '../system/regex/engine.js';
import { checkDepth, holds, listAt, membersAt, type SchemaDocument } from './document.js';
import { type Format, formats, hasFormat, lacks, matches } from './formats.js';

interface Place {
  path: string;
  property: string | null;
  depth: number;
}

export interface Violation extends Place {
  kind: string;
  /** What each subschema, or each of several types, found. */
  causes?: [source: Json, found: Violation[]][];
}

const typeNames = ['array', 'boolean', 'integer', 'null', 'number', 'object', 'string'];
const guid: Format = [matches(/^([\da-f]{32}|[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12})$/i), lacks(/[\s\S]{32}/)];
const clock = String.raw`([01]\d|2[0-3]):[0-5]\d:[0-5]\d(\.\d{1,7})?(Z|[+-](0\d|1[0-3]):[0-5]\d)?`;
/** With a time, the shape alone counts. */
const dateTime = /^\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d(\.\d{1,9})?(Z|[+-]\d\d:?\d\d)?$/i;
const base64: Format = [matches(/^([A-Za-z\d+/]{4})*([A-Za-z\d+/]{2}[A-Za-z\d+/=]=)?$/), matches(/[^A-Za-z\d+/=\s]/)];

const checkedFormats = new Map<Json | undefined, [kind: string, format?: Format]>([
  ['date-time', ['DateTime', [(text) => dateTime.test(text) || formats.date[0](text), lacks(/^\s*\d{4}(-|\s*$)/)]]],
  ['date', ['Date', formats.date]],
  ['time', ['Time', [matches(new RegExp(`^${clock}$`)), lacks(/\d:\d/)]]],
  ['time-span', ['TimeSpan', [matches(/^(\d{1,6}\.)?([01]\d|2[0-3])(:[0-5]\d){2}(\.\d{1,7})?$/), lacks(/\d/)]]],
  ['email', ['Email', formats.email]],
  ['hostname', ['Hostname', formats.hostname]],
  ['ipv4', ['IpV4', formats.ipv4]],
  ['ipv6', ['IpV6', formats.ipv6]],
  ['uri', ['Uri', [formats.uri[0], lacks(/:|^\s*[/\\]/)]]],
  ['uuid', ['Uuid', guid]],
  ['guid', ['Guid', guid]],
  ['byte', ['Base64', base64]],
  ['base64', ['Base64', base64]],
]);

export function capitalised(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

function typesOf(schema: JsonObject): string[] {
  return typeNames.filter((name) => [schema.type].flat().includes(name));
}

function isOfType(tree: Tree, type: string): boolean {
  return type === 'integer' ? tree.kind === 'number' && /^-?\d+$/.test(tree.text) : tree.kind === type;
}

/** `enum` and `uniqueItems` compare values as .NET prints them, so `1` is `"1"`. */
function printed(tree: Tree): string {
  if (!isScalar(tree)) return writeTree(tree, plainLayout);
  if (tree.kind === 'number' && !isOfType(tree, 'integer')) return String(Number(tree.text));
  return tree.kind === 'null' ? '' : tree.kind === 'boolean' ? capitalised(tree.text) : tree.text;
}

function isListed(allowed: Json[], tree: Tree): boolean {
  if (!isScalar(tree) && allowed.some((each) => typeof each === 'object' && each !== null))
    throw unsupported("an object or an array in an 'enum' of NJsonSchema");
  if (allowed.some((each) => /^\d{4}-\d\d-\d\dT/.test(String(each))))
    throw unsupported("a date in an 'enum' of NJsonSchema");
  const spelt = (each: Json) => (typeof each === 'boolean' ? capitalised(String(each)) : String(each));
  return allowed.some((each) => each !== null && spelt(each) === printed(tree));
}

/** A nearly bare `allOf`, `anyOf` or `oneOf` of one reference counts as that reference. */
function referenceOf(schema: Json): Json | undefined {
  if (!isJsonObject(schema)) return undefined;
  if (schema.$ref !== undefined) {
    if (stringifyJson({ ...schema, $ref: 0, definitions: 0, $defs: 0 }).includes('"$ref":"'))
      throw unsupported("a schema with a '$ref' of its own beside a '$ref' in NJsonSchema");
    return schema.$ref;
  }
  const [only, ...others] = ['allOf', 'oneOf', 'anyOf'].flatMap((keyword) => listAt(schema, keyword));
  const saysMore =
    ['type', 'properties', 'patternProperties', 'multipleOf', 'enum'].some((keyword) => keyword in schema) ||
    isJsonObject(schema.additionalProperties ?? null);
  return only && others.length === 0 && !saysMore ? referenceOf(only) : undefined;
}

function member({ path, depth }: Place, name: string): Place {
  return { path: path ? `${path}.${name}` : name, property: name, depth };
}

/** The violations whose condition is true. */
function found(place: Place, conditions: Record<string, unknown>): Violation[] {
  return Object.keys(conditions).flatMap((kind) => (conditions[kind] ? { ...place, kind } : []));
}

function textViolations(schema: JsonObject, { text, verbatim }: Scalar, place: Place): Violation[] {
  const { pattern, minLength, maxLength, format } = schema;
  if (verbatim && (pattern || maxLength || Number(minLength) > 1))
    throw unsupported("a pattern or a length for a JToken's date in NJsonSchema", 'Validate the JSON text instead.');
  const [kind, rule] = checkedFormats.get(format) ?? [];
  return found(place, {
    PatternMismatch: typeof pattern === 'string' && !compileRegex(pattern).isMatch(text),
    StringTooShort: text.length < Number(minLength ?? 0),
    StringTooLong: text.length > Number(maxLength ?? text.length),
    [`${kind}Expected`]: kind && !hasFormat(String(format), rule, text),
  });
}

function numberViolations(schema: JsonObject, tree: Scalar, place: Place): Violation[] {
  const value = jsonOfTree(tree);
  if (isOfType(tree, 'integer') && BigInt.asIntN(64, BigInt(tree.text)) !== BigInt(tree.text))
    throw unsupported('an integer of more than 64 bits in NJsonSchema');
  const breaks = (keyword: string, bound = schema[keyword] ?? null) =>
    bound !== null && typeof bound !== 'boolean' && !holds(keyword, bound, value);
  const passes = (inclusive: string, exclusive: string) =>
    breaks(exclusive) || breaks(schema[exclusive] === true ? exclusive : inclusive, schema[inclusive] ?? null);
  return found(place, {
    NumberTooSmall: passes('minimum', 'exclusiveMinimum'),
    NumberTooBig: passes('maximum', 'exclusiveMaximum'),
    NumberNotMultipleOf: breaks('multipleOf'),
  });
}

export class NJsonRules {
  constructor(private readonly document: SchemaDocument) {}

  violations(written: Json, tree: Tree, outer: Place = { path: '', property: null, depth: 0 }): Violation[] {
    const place = { ...outer, depth: outer.depth + 1 };
    const schema = this.actual(written, place.depth);
    const isExcused = tree.kind === 'null' && this.isNullable(schema, place.depth);
    const allowed = listAt(schema, 'enum');
    return [
      ...this.combined(schema, tree, place),
      ...(isExcused ? [] : this.typed(schema, tree, place)),
      ...found(place, { NotInEnumeration: !isExcused && allowed.length > 0 && !isListed(allowed, tree) }),
      ...this.ofProperties(schema, tree, place),
    ];
  }

  /** A reference stands for its target, whatever is beside it. */
  actual(schema: Json, depth = 0): JsonObject {
    checkDepth(depth);
    if (!isJsonObject(schema)) throw unsupported(`${JSON.stringify(schema)} in the place of a schema in NJsonSchema`);
    const reference = referenceOf(schema);
    if (reference === undefined) return schema;
    const target = this.document.resolve(reference);
    if (target === undefined) throw invalidOperation(`Could not resolve the path '${reference}'.`);
    return this.actual(target, depth + 1);
  }

  private isNullable(schema: Json, depth: number): boolean {
    if (!isJsonObject(schema)) return false;
    const actual = this.actual(schema, depth);
    if (actual !== schema && this.isNullable(actual, depth + 1)) return true;
    const types = typesOf(schema);
    if (schema.nullable === true || schema['x-nullable'] === true) return true;
    if (types.includes('null') || listAt(schema, 'enum').includes(null)) return true;
    const choices = types.length === 0 ? listAt(schema, 'oneOf') : [];
    return choices.some((choice) => this.isNullable(choice, depth + 1));
  }

  private combined(schema: JsonObject, tree: Tree, place: Place): Violation[] {
    const among = (keyword: string, isMet: (passed: number, all: number) => boolean): Violation[] => {
      const causes = listAt(schema, keyword).map((each): [Json, Violation[]] => [
        each,
        this.violations(each, tree, { ...place, property: null }),
      ]);
      const passed = causes.filter(([, violations]) => violations.length === 0).length;
      const kind = `Not${capitalised(keyword)}`;
      return causes.length === 0 || isMet(passed, causes.length) ? [] : [{ ...place, kind, causes }];
    };
    const isExcluded = schema.not !== undefined && this.violations(schema.not, tree, place).length === 0;
    return [
      ...among('anyOf', (passed) => passed > 0),
      ...among('allOf', (passed, all) => passed === all),
      ...among('oneOf', (passed) => passed === 1),
      ...found(place, { ExcludedSchemaValidates: isExcluded }),
    ];
  }

  private typed(schema: JsonObject, tree: Tree, place: Place): Violation[] {
    const own = this.ofKind(schema, tree, place);
    const causes = typesOf(schema).map((type): [Json, Violation[]] => {
      const wrong = found(place, { [`${capitalised(type)}Expected`]: !isOfType(tree, type) });
      const isCheckedFirst = type === 'array' || (type === 'string' && tree.kind === 'number');
      return [type, isCheckedFirst ? [...wrong, ...own] : [...own, ...wrong]];
    });
    if (causes.length < 2) return causes[0]?.[1] ?? own;
    return causes.some(([, violations]) => violations.length === 0)
      ? []
      : [{ ...place, kind: 'NoTypeValidates', causes }];
  }

  private ofKind(schema: JsonObject, tree: Tree, place: Place): Violation[] {
    if (tree.kind === 'string') return textViolations(schema, tree, place);
    if (tree.kind === 'number') return numberViolations(schema, tree, place);
    if (tree.kind !== 'array') return [];
    const { items, additionalItems = true, minItems, maxItems, uniqueItems } = schema;
    const count = tree.items.length;
    const ofItems = tree.items.flatMap((item, index) => {
      const at = { ...place, path: `${place.path}[${index}]`, property: `[${index}]` };
      if (!Array.isArray(items)) return this.inside('ArrayItemNotValid', items, item, at);
      if (index < items.length) return this.inside('ArrayItemNotValid', items[index], item, at);
      if (additionalItems === false) return found(at, { TooManyItemsInTuple: true });
      return this.inside('AdditionalItemNotValid', additionalItems, item, at);
    });
    const ofWhole = found(place, {
      TooFewItems: count < Number(minItems ?? 0),
      TooManyItems: count > Number(maxItems || count),
      ItemsNotUnique: uniqueItems === true && new Set(tree.items.map(printed)).size < count,
    });
    return [...ofWhole, ...ofItems];
  }

  private inside(kind: string, schema: Json | undefined, tree: Tree, place: Place): Violation[] {
    if (schema === undefined || schema === true) return [];
    const violations = this.violations(schema, tree, { ...place, property: null });
    return violations.length > 0 ? [{ ...place, kind, causes: [[schema, violations]] }] : [];
  }

  /** Unlike the standard, `required` also fails a value that is no object. */
  private ofProperties(schema: JsonObject, tree: Tree, place: Place): Violation[] {
    if (tree.kind !== 'object' && typesOf(schema).includes('null')) return [];
    const values = new Map(tree.kind === 'object' ? tree.members : []);
    const declared = new Map(membersAt(schema, 'properties'));
    const required = listAt(schema, 'required').map(String);
    const named = [...new Set([...declared.keys(), ...required])].flatMap((name) => {
      const [value, at] = [values.get(name), member(place, name)];
      if (!value) return found(at, { PropertyRequired: required.includes(name) });
      const inner = declared.get(name) ?? {};
      return value.kind === 'null' && this.isNullable(inner, at.depth) ? [] : this.violations(inner, value, at);
    });
    return tree.kind === 'object' ? [...named, ...this.ofOtherProperties(schema, tree, place)] : named;
  }

  private ofOtherProperties(schema: JsonObject, tree: ObjectTree, place: Place): Violation[] {
    const { properties = null, additionalProperties, minProperties, maxProperties } = schema;
    const values = [...new Map(tree.members)];
    const patternsFor = (name: string) =>
      membersAt(schema, 'patternProperties').filter(([pattern]) => compileRegex(pattern).isMatch(name));
    const judge = (held: Json | undefined, name: string, value: Tree) =>
      held === false
        ? found(member(place, name), { NoAdditionalPropertiesAllowed: true })
        : this.inside('AdditionalPropertiesNotValid', held, value, member(place, name));
    return [
      ...found(place, {
        TooManyProperties: values.length > Number(maxProperties || values.length),
        TooFewProperties: values.length < Number(minProperties ?? 0),
      }),
      ...values.flatMap(([name, value]) => patternsFor(name).flatMap(([, held]) => judge(held, name, value))),
      ...values
        .filter(([name]) => memberOf(properties, name) === undefined && patternsFor(name).length === 0)
        .flatMap(([name, value]) => judge(additionalProperties, name, value)),
    ];
  }
}
