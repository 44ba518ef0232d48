// Takes a value through its schemas. A validator gives one verdict, but a finding needs more: the schema's line, the
// alternative that was meant, and all that the schemas of one object say of a member together.
import { isContainer, isJsonObject, memberOf } from '../../json/values.js';
import { cached } from '../../model/maps.js';
import type { Json } from '../../model/value.js';
import { applyAlternatives } from './alternatives.js';
import { type Flaw, type FlawDetails, type FlawKind, Flaws, isAgainstSchema } from './flaws.js';
import { visitItems } from './items.js';
import { visitMembers } from './members.js';
import type { Rule } from './rule.js';
import type { Direction, Walk } from './walker.js';

export function flawsIn(value: Json, rule: Rule, direction: Direction): Flaw[] {
  const walk = new SchemaWalk(direction);
  walk.visit([rule], value);
  return walk.flaws.all.filter(({ kind }) => kind !== 'excused');
}

class SchemaWalk implements Walk {
  flaws = new Flaws();
  private path: (string | number)[] = [];
  /** Without these, alternatives inside alternatives would take time by a power of their depth. */
  private readonly trials = new Map<Rule, Map<Json, Flaw[] | undefined>>();

  constructor(readonly direction: Direction) {}

  visit(rules: readonly Rule[], value: Json, key?: string | number): void {
    if (key !== undefined) this.path.push(key);
    const applied: Rule[] = [];
    for (const rule of rules) this.apply(rule, value, applied);
    if (value !== null) this.review(applied, value);
    if (Array.isArray(value)) visitItems(this, applied, value);
    else if (isJsonObject(value)) visitMembers(this, applied, value);
    if (key !== undefined) this.path.pop();
  }

  apply(rule: Rule, value: Json, applied: Rule[]): void {
    if (applied.includes(rule)) return;
    applied.push(rule);
    if (rule.refusesAll) this.note('invalid', rule, '', { says: 'is not allowed', value });
    if (value === null && this.settlesNull(rule)) return;
    for (const { keyword, says, hint } of rule.assertions?.(value) ?? []) {
      const isLax = keyword === 'format' || (keyword === 'enum' && joinsFlags(value, rule.node.at('enum')?.value));
      this.note(isLax ? 'lax' : 'invalid', rule, keyword, { says, value, hint });
    }
    if (rule.ref) this.apply(rule.ref, value, applied);
    if (rule.allOf) for (const part of rule.allOf) this.apply(part, value, applied);
    if (rule.anyOf || rule.oneOf || rule.discriminator) applyAlternatives(this, rule, value, applied);
    if (rule.not && this.holds(rule.not, value)) {
      this.note('invalid', rule, 'not', { says: "must not match the schema under 'not'", value });
    }
    if (rule.condition) {
      const { test, ifSo, otherwise } = rule.condition;
      for (const each of this.holds(test, value) ? [test, ifSo] : [otherwise])
        if (each) this.apply(each, value, applied);
    }
    if (!rule.dependents) return;
    for (const [name, needs] of rule.dependents) {
      if (!Array.isArray(needs) && isJsonObject(value) && memberOf(value, name) !== undefined) {
        this.apply(needs, value, applied);
      }
    }
  }

  trial(rule: Rule, value: Json): Flaw[] | undefined {
    const known = cached(this.trials, rule, () => new Map<Json, Flaw[] | undefined>());
    if (known.has(value)) return known.get(value);
    const { flaws, path } = this;
    known.set(value, undefined);
    [this.flaws, this.path] = [new Flaws(), []];
    this.visit([rule], value);
    const found = this.flaws.all;
    [this.flaws, this.path] = [flaws, path];
    if (isContainer(value)) known.set(value, found);
    else known.delete(value);
    return found;
  }

  holds(rule: Rule, value: Json): boolean {
    return this.trial(rule, value)?.some(isAgainstSchema) === false;
  }

  note(kind: FlawKind, rule: Rule, keyword: string, details: FlawDetails, key?: string | number): void {
    this.flaws.add(kind, rule, keyword, key === undefined ? this.path : [...this.path, key], details);
  }

  /** What only all the rules of a value together can tell. */
  private review(applied: Rule[], value: Json): void {
    const hiding = this.direction === 'response' && this.path.length > 0 && applied.find(({ writeOnly }) => writeOnly);
    if (hiding) this.note('leak', hiding, 'writeOnly', { says: 'is writeOnly, and must not be sent back', value });
    const shaping = applied.find(
      ({ properties, items }) => (properties && !isJsonObject(value)) || (items && !Array.isArray(value)),
    );
    if (!shaping || applied.some(({ node }) => node.at('type') ?? node.at('enum') ?? node.at('const'))) return;
    const type = shaping.properties ? 'object' : 'array';
    const details = { says: `is described as an ${type}`, value, hint: `Add 'type: ${type}' to make this a failure.` };
    if (!(shaping.properties && shaping.items)) this.note('unlisted', shaping, 'shape', details);
  }

  private settlesNull(rule: Rule): boolean {
    if (rule.nullable) return true;
    if (!rule.ref || !rule.isBareRef) return false;
    if (this.holds(rule.ref, null)) return true;
    const hint = "Generators often lose 'nullable' beside a $ref. Say in the document that it may be null.";
    this.note('lax', rule, '$ref', { says: 'is null, which its $ref does not allow', hint });
    return true;
  }
}

/** Generators list the bits of a set of flags, such as 1, 2 and 4, as if no two could be set at once. */
function joinsFlags(value: Json, allowed: Json | undefined): boolean {
  const isBits = (each: Json): each is number => typeof each === 'number' && each === (each & 0x7fffffff);
  if (!isBits(value) || !Array.isArray(allowed) || !allowed.every(isBits)) return false;
  const bits = allowed.filter((each) => each > 0 && (each & (each - 1)) === 0);
  const all = bits.reduce((joined, bit) => joined | bit, 0);
  const isPlainRun = allowed.includes(3) && allowed.length - Number(allowed.includes(0)) === Math.max(...allowed);
  return bits.length >= 3 && !isPlainRun && [value, ...allowed].every((each) => (each & ~all) === 0);
}
