// JsonSchema.Net's verdicts: one outcome for each subschema that meets a value.

import { isJsonNumber, isWhole } from '../../../json/numbers.js';
import { stringifyJson } from '../../../json/stringify.js';
import { isJsonObject, jsonEquals, jsonTypeOf, memberOf } from '../../../json/values.js';
import type { Json, JsonObject } from '../../../model/value.js';
import { defineException } from '../../runtime/define.js';
import { exception } from '../../runtime/exceptions.js';
import { defaultEscaping } from '../json/system-text/encoders.js';
import { compileRegex } from '../system/regex/engine.js';
import { regexOptions } from '../system/regex/pattern.js';
import { checkDepth, holds, listAt, membersAt, type SchemaDocument } from './document.js';
import { type Format, formats, hasFormat } from './formats.js';
import { type Draft, draftAt, reads } from './json-schema-net-dialect.js';

export const refExceptionType = defineException('Json.Schema.RefResolutionException : Exception');

export interface Outcome {
  isValid: boolean;
  /** Pointers to the value and to the subschema. */
  location: string;
  path: string;
  errors: [keyword: string, message: string][];
  details: Outcome[];
  /** The members or items of the value that some subschema has judged. */
  evaluated: Set<Key>;
}

export interface Reading {
  document: SchemaDocument;
  draft: Draft;
  checksFormats: boolean;
  /** Version 7 ignores what stands beside a `$ref` in the older drafts, and checks formats only when told to. */
  isVersion7: boolean;
}

type Key = string | number;

const comparisons: Record<string, string> = {
  minimum: '@ should be at least #',
  maximum: '@ should be at most #',
  exclusiveMinimum: '@ should be greater than #',
  exclusiveMaximum: '@ should be less than #',
  multipleOf: '@ should be a multiple of #',
  minItems: 'Value should have at least # items',
  maxItems: 'Value should have at most # items',
  minProperties: 'Value should have at least # properties',
  maxProperties: 'Value should have at most # properties',
  enum: 'Value should match one of the values specified by the enum',
};
const otherFormats = /^(idn-(email|hostname)|iri(-reference)?|(relative-)?json-pointer|regex|uri-template)$/;
const lateKeywords = [
  'then',
  'else',
  'additionalProperties',
  'additionalItems',
  'unevaluatedProperties',
  'unevaluatedItems',
];
const letters = new Intl.Segmenter();

function step(key: Key): string {
  return `/${String(key).replaceAll('~', '~0').replaceAll('/', '~1')}`;
}

function isMatch(pattern: Json, text: string): boolean {
  return compileRegex(String(pattern), regexOptions.ECMAScript).isMatch(text);
}

function textComplaint(keyword: string, wanted: Json, text: string, reading: Reading): string | false {
  const checksFormats = reading.checksFormats || (reading.draft === 'unnamed' && !reading.isVersion7);
  const length = (): number => [...letters.segment(text)].length;
  if (keyword === 'minLength') return length() < Number(wanted) && `Value should be at least ${wanted} characters`;
  if (keyword === 'maxLength') return length() > Number(wanted) && `Value should be at most ${wanted} characters`;
  if (keyword === 'pattern')
    return !isMatch(wanted, text) && 'The string value is not a match for the indicated regular expression';
  const name = String(wanted);
  if (keyword !== 'format' || !checksFormats || !(Object.hasOwn(formats, name) || otherFormats.test(name)))
    return false;
  const known: Record<string, Format> = formats;
  return !hasFormat(name, known[name], text) && `Value does not match format "${name}"`;
}

function duplicatesIn(items: Json[]): string {
  const firsts = items.map((item) => items.findIndex((other) => jsonEquals(item, other)));
  return stringifyJson(firsts.flatMap((first, index) => (first < index ? `(${first},${index})` : [])));
}

/** What a keyword that holds no schema finds wrong. */
function complaint(keyword: string, wanted: Json, value: Json, reading: Reading): string | false {
  const words = comparisons[keyword];
  if (words)
    return (
      !holds(keyword, wanted, value) && words.replace(/[@#]/g, (mark) => stringifyJson(mark === '@' ? value : wanted))
    );
  if (keyword === 'const')
    return !holds(keyword, wanted, value) && `Expected "${defaultEscaping(stringifyJson(wanted))}"`;
  if (keyword === 'type') {
    const [allowed, type] = [[wanted].flat(), jsonTypeOf(value)];
    const narrowest = isJsonNumber(value) && isWhole(value) ? 'integer' : type;
    const isAllowed = allowed.includes(type) || allowed.includes(narrowest);
    return !isAllowed && `Value is "${narrowest}" but should be "${allowed.join(', ')}"`;
  }
  if (typeof value === 'string') return textComplaint(keyword, wanted, value, reading);
  if (keyword === 'uniqueItems' && Array.isArray(value))
    return !holds(keyword, wanted, value) && `Found duplicates at the following index pairs: ${duplicatesIn(value)}`;
  if (!isJsonObject(value)) return false;
  const absent = (names: Json): Json[] =>
    Array.isArray(names) ? names.filter((name) => !Object.hasOwn(value, String(name))) : [];
  if (keyword === 'required')
    return absent(wanted).length > 0 && `Required properties ${stringifyJson(absent(wanted))} are not present`;
  if (keyword !== 'dependentRequired' && keyword !== 'dependencies') return false;
  const needed = Object.keys(value).flatMap((name) => absent(memberOf(wanted, name) ?? null));
  return needed.length > 0 && `Some required property dependencies are missing: ${stringifyJson(needed)}`;
}

/** One schema applied to one value. */
export class Evaluation implements Outcome {
  isValid = true;
  readonly errors: Outcome['errors'] = [];
  readonly details: Outcome[] = [];
  readonly evaluated = new Set<Key>();
  /** Those of `evaluated` that this schema's own keywords name. */
  private readonly named = new Set<Key>();
  private condition: boolean | undefined;

  constructor(
    private readonly reading: Reading,
    schema: Json,
    private readonly value: Json,
    readonly location = '',
    readonly path = '',
    private readonly depth = 0,
  ) {
    checkDepth(depth);
    if (schema === false) this.fail('', 'All values fail against the false schema');
    if (!isJsonObject(schema)) return;
    const written =
      reading.isVersion7 && Number(reading.draft) <= 7 && '$ref' in schema ? ['$ref'] : Object.keys(schema);
    const keywords = written.filter((keyword) => reads(reading.draft, keyword));
    for (const keyword of keywords.sort((left, right) => lateKeywords.indexOf(left) - lateKeywords.indexOf(right))) {
      const held = schema[keyword] ?? null;
      this.fail(keyword, complaint(keyword, held, value, reading));
      this.applyInPlace(keyword, held, schema);
      if (Array.isArray(value)) this.applyToItems(keyword, held, schema, value);
      else if (isJsonObject(value)) this.applyToMembers(keyword, held, schema, value);
    }
  }

  private fail(keyword: string, message: string | false): void {
    if (message) this.errors.push([keyword, message]);
    this.require(!message);
  }

  private require(isMet: boolean): void {
    this.isValid &&= isMet;
  }

  private detail(schema: Json, path: string, value: Json, location: string, reading = this.reading): Outcome {
    const outcome = new Evaluation(reading, schema, value, this.location + location, this.path + path, this.depth + 1);
    this.details.push(outcome);
    return outcome;
  }

  private passes(schema: Json, path: string, reading = this.reading): boolean {
    const { isValid, evaluated } = this.detail(schema, path, this.value, '', reading);
    if (isValid && path !== '/not') for (const key of evaluated) this.evaluated.add(key);
    return isValid;
  }

  private judgePart(key: Key, schema: Json, path: string): void {
    this.require(this.detail(schema, path, memberOf(this.value, key) ?? null, step(key)).isValid);
    this.evaluated.add(key);
    this.named.add(key);
  }

  private follow(reference: Json): void {
    const { document, isVersion7 } = this.reading;
    const target = document.resolve(reference);
    if (target === undefined) throw exception(refExceptionType, `Could not resolve '${reference}'.`);
    const draft = isVersion7 ? this.reading.draft : draftAt(reference, document);
    this.require(this.passes(target, '/$ref', { ...this.reading, draft }));
  }

  private applyInPlace(keyword: string, held: Json, schema: JsonObject): void {
    const path = step(keyword);
    if (keyword === '$ref') this.follow(held);
    else if (keyword === 'not') this.require(!this.passes(held, path));
    else if (keyword === 'if') this.condition = this.passes(held, path);
    else if (keyword === 'then' || keyword === 'else') {
      if (this.condition === (keyword === 'then')) this.require(this.passes(held, path));
    } else if (keyword.endsWith('Of')) {
      const choices = listAt(schema, keyword);
      const passed = choices.filter((choice, index) => this.passes(choice, path + step(index))).length;
      this.require(keyword === 'anyOf' ? passed > 0 : passed === (keyword === 'oneOf' ? 1 : choices.length));
    }
  }

  private applyToMembers(keyword: string, held: Json, schema: JsonObject, value: JsonObject): void {
    const [path, names] = [step(keyword), Object.keys(value)];
    const present = membersAt(schema, keyword).filter(([name]) => Object.hasOwn(value, name));
    if (keyword === 'properties') for (const [name, inner] of present) this.judgePart(name, inner, path + step(name));
    if (keyword === 'dependentSchemas' || keyword === 'dependencies') {
      for (const [name, inner] of present)
        if (!Array.isArray(inner)) this.require(this.passes(inner, path + step(name)));
    }
    for (const [pattern, inner] of keyword === 'patternProperties' ? membersAt(schema, keyword) : []) {
      for (const name of names) if (isMatch(pattern, name)) this.judgePart(name, inner, path + step(pattern));
    }
    if (keyword === 'propertyNames')
      for (const name of names) this.require(this.detail(held, path, name, step(name)).isValid);
    if (keyword === 'additionalProperties' || keyword === 'unevaluatedProperties') {
      const done = keyword === 'additionalProperties' ? this.named : this.evaluated;
      for (const name of names) if (!done.has(name)) this.judgePart(name, held, path);
    }
  }

  /** The odd paths are the package's own. */
  private applyToItems(keyword: string, held: Json, schema: JsonObject, items: Json[]): void {
    const path = step(keyword);
    const { draft } = this.reading;
    const listed = listAt(schema, reads(draft, 'prefixItems') ? 'prefixItems' : 'items').length;
    const isDoubled = keyword === 'additionalItems' || reads(draft, 'prefixItems');
    if (keyword === 'contains') this.countMatches(held, schema, items);
    for (const index of /^(\w+I|i)tems$/.test(keyword) ? items.keys() : []) {
      if (Array.isArray(held)) {
        const inner = `${keyword === 'items' ? step(index) : ''}${path}${step(index)}`;
        if (index < held.length) this.judgePart(index, held[index] ?? true, inner);
      } else if (keyword === 'items' || (keyword === 'additionalItems' && Array.isArray(schema.items))) {
        if (index >= listed) this.judgePart(index, held, isDoubled ? path + path : path);
      } else if (keyword === 'unevaluatedItems' && !this.evaluated.has(index)) this.judgePart(index, held, path);
    }
  }

  private countMatches(held: Json, schema: JsonObject, items: Json[]): void {
    const { draft } = this.reading;
    const matching = [...items.keys()].filter(
      (at) => this.detail(held, '/contains', items[at] ?? null, step(at)).isValid,
    );
    if (reads(draft, 'prefixItems')) for (const index of matching) this.evaluated.add(index);
    const { minContains = 1, maxContains = items.length } = reads(draft, 'minContains') ? schema : ({} as JsonObject);
    const count = matching.length;
    this.fail('contains', count < Number(minContains) && `Value should contain at least ${minContains} matching items`);
    this.fail('contains', count > Number(maxContains) && `Value should contain at most ${maxContains} matching items`);
  }
}
