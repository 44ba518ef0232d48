import { isJsonNumber, rounded } from '../../json/numbers.js';
import { isNullable } from '../../json/schema/normalise.js';
import { isJsonObject } from '../../json/values.js';
import { messageOf } from '../../model/fault.js';
import { cached } from '../../model/maps.js';
import type { Json } from '../../model/value.js';
import { compileEcmaRegex } from '../../text/go-regex.js';
import type { Api } from '../document/api.js';
import type { Node } from '../document/node.js';
import { AssertionCompiler } from './assertions.js';
import { type Discriminator, familyOf, type Rule, targetOf } from './rule.js';

const notes = /^(?:\$ref|\$comment|description|summary|title|examples?|default|deprecated|(?:read|write)Only|x-.*)$/;

/** Reads the schemas of one document into rules, each when it is first needed. */
export class RuleCompiler {
  private readonly assertions = new AssertionCompiler();
  private readonly rules = new Map<Json | Node, Rule>();
  private readonly faults = new Map<Json, unknown>();
  private unread: Rule[] = [];
  private count = 0;

  constructor(private readonly api: Api) {}

  /** Throws for a mistake in any schema that this one may apply, whether or not a value gets there. */
  ruleFor(schema: Node): Rule {
    if (this.faults.has(schema.value)) throw this.faults.get(schema.value);
    const rule = this.inner(schema);
    try {
      for (const each of this.unread) this.read(each);
      return rule;
    } catch (fault) {
      // A rule that is half read would let values pass.
      for (const { node } of this.unread) this.rules.delete(identityOf(node));
      if (isJsonObject(schema.value)) this.faults.set(schema.value, fault);
      throw fault;
    } finally {
      this.unread = [];
    }
  }

  private inner(node: Node): Rule {
    return cached(this.rules, identityOf(node), () => {
      const rule: Rule = { id: this.count++, node };
      this.unread.push(rule);
      return rule;
    });
  }

  private read(rule: Rule): void {
    const { node } = rule;
    if (typeof node.value === 'boolean') {
      rule.refusesAll = !node.value;
      return;
    }
    const schema = isJsonObject(node.value) ? node.value : node.refuse(`'${node.key}' is not a schema`);
    // Authors put these beside a `$ref` in every version, and mean them.
    rule.nullable = isNullable(schema) || node.isSet('x-nullable');
    rule.readOnly = node.isSet('readOnly');
    rule.writeOnly = node.isSet('writeOnly');
    const [reference, dynamic] = [node.at('$ref'), node.at('$dynamicRef')];
    if (reference) {
      this.api.references.resolved(node);
      rule.ref = this.inner(this.api.references.target(reference));
      rule.isBareRef = !this.api.readsSiblings || Object.keys(schema).every((key) => notes.test(key));
      if (rule.isBareRef) return;
    }
    rule.assertions = this.assertions.of(node);
    this.readCombinations(rule);
    this.readMembers(rule);
    this.readItems(rule);
    if (dynamic) rule.allOf = [...(rule.allOf ?? []), this.inner(this.api.references.dynamicTarget(dynamic))];
  }

  private readCombinations(rule: Rule): void {
    const { node } = rule;
    for (const keyword of ['allOf', 'anyOf', 'oneOf'] as const) {
      const branches = this.list(node, keyword);
      if (branches?.length) rule[keyword] = branches;
    }
    rule.not = this.one(node, 'not');
    const test = this.one(node, 'if');
    if (test) rule.condition = { test, ifSo: this.one(node, 'then'), otherwise: this.one(node, 'else') };
    // Swagger 2.0 gives only the name.
    const property = node.text('discriminator') ?? node.at('discriminator')?.text('propertyName');
    if (property !== undefined) rule.discriminator = this.discriminatorOf(rule, property);
  }

  private readMembers(rule: Rule): void {
    const { node } = rule;
    const required = given(node, 'required');
    if (required && !Array.isArray(required.value)) {
      required.refuse("'required' is not a list of names", "List the member under the 'required' of its object.");
    }
    if (required) rule.required = required.children().map(({ value }) => String(value));
    const properties = mapUnder(node, 'properties');
    if (properties.length > 0) rule.properties = new Map(properties.map((each) => [each.key, this.inner(each)]));
    const patterns = mapUnder(node, 'patternProperties');
    if (patterns.length > 0) rule.patterns = patterns.map((each) => [patternOf(each), this.inner(each)]);
    rule.additional = this.one(node, 'additionalProperties');
    rule.unevaluated = this.one(node, 'unevaluatedProperties');
    rule.names = this.one(node, 'propertyNames');
    const dependents = ['dependentRequired', 'dependentSchemas', 'dependencies'].flatMap((key) => mapUnder(node, key));
    if (dependents.length === 0) return;
    rule.dependents = dependents.map((each) => [
      each.key,
      Array.isArray(each.value) ? each.children() : this.inner(each),
    ]);
  }

  private readItems(rule: Rule): void {
    const { node } = rule;
    const isOldTuple = Array.isArray(node.at('items')?.value);
    rule.prefixItems = this.list(node, isOldTuple ? 'items' : 'prefixItems');
    rule.items = this.one(node, isOldTuple ? 'additionalItems' : 'items');
    rule.unevaluatedItems = this.one(node, 'unevaluatedItems');
    const contained = this.one(node, 'contains');
    if (!contained) return;
    const [least = 1, most = Number.POSITIVE_INFINITY] = [countAt(node, 'minContains'), countAt(node, 'maxContains')];
    rule.contains = { rule: contained, least, most };
  }

  private one(node: Node, keyword: string): Rule | undefined {
    const held = given(node, keyword);
    return held && this.inner(held);
  }

  private list(node: Node, keyword: string): Rule[] | undefined {
    const held = given(node, keyword);
    if (held && !Array.isArray(held.value)) held.refuse(`'${keyword}' is not a list of schemas`);
    return held?.children().map((each) => this.inner(each));
  }

  private discriminatorOf(parent: Rule, property: string): Discriminator {
    const { references, schemas } = this.api;
    const written = parent.node.at('discriminator')?.at('mapping')?.children() ?? [];
    const mapping = new Map(
      written.map((each) => [each.key, this.inner(schemas?.at(String(each.value)) ?? references.target(each))]),
    );
    // A tag that is not mapped names a schema, which must be one of the alternatives or a kind of the parent.
    const named = (tag: string): Rule | undefined => {
      const branches = parent.oneOf ?? parent.anyOf;
      if (branches) return branches.find(({ ref }) => ref && (ref.node.key === tag || targetOf(ref).node.key === tag));
      const node = schemas?.at(tag);
      const rule = node && this.ruleFor(node);
      return rule && familyOf([rule]).includes(parent) ? rule : undefined;
    };
    return { property, hasMapping: mapping.size > 0, choose: (tag) => mapping.get(tag) ?? named(tag) };
  }
}

function identityOf(node: Node): Json | Node {
  return isJsonObject(node.value) ? node.value : node;
}

/** Some generators write null for what is not set. */
function given(node: Node, keyword: string): Node | undefined {
  const held = node.at(keyword);
  return held?.value === null ? undefined : held;
}

function mapUnder(node: Node, keyword: string): Node[] {
  const held = given(node, keyword);
  // PHP writes an empty object as an empty list.
  if (held && !isJsonObject(held.value) && String(held.value) !== '') held.refuse(`'${keyword}' is not an object`);
  return held?.children() ?? [];
}

function countAt(node: Node, keyword: string): number | undefined {
  const held = given(node, keyword);
  return held && (isJsonNumber(held.value) ? rounded(held.value) : held.refuse(`'${keyword}' is not a number`));
}

function patternOf(node: Node): RegExp {
  try {
    return compileEcmaRegex(node.key);
  } catch (thrown) {
    return node.refuse(`this pattern does not compile: ${messageOf(thrown).replace(/\.$/, '')}`);
  }
}
