// An object's members, judged by all the schemas that apply to the object.
import type { Json, JsonObject } from '../../model/value.js';
import { testRegex } from '../../text/regex.js';
import { familyOf, type Rule } from './rule.js';
import type { Walk } from './walker.js';

export function visitMembers(walk: Walk, applied: Rule[], object: JsonObject): void {
  for (const rule of applied) if (rule.required || rule.dependents) requireMembers(walk, rule, applied, object);
  for (const name of Object.keys(object)) visitMember(walk, applied, name, object);
}

function requireMembers(walk: Walk, rule: Rule, applied: Rule[], object: JsonObject): void {
  const excuse = walk.direction === 'request' ? 'readOnly' : 'writeOnly';
  const isMissing = (name: string): boolean =>
    !Object.hasOwn(object, name) &&
    !familyOf(
      applied.flatMap(({ properties }) => properties?.get(name) ?? []),
      true,
    ).some((each) => each[excuse]);
  rule.required?.forEach((member, index) => {
    if (!isMissing(member)) return;
    const node = rule.node.at('required')?.at(index);
    const twin = Object.keys(object).find((name) => name.toLowerCase() === member.toLowerCase());
    const hint = twin && `There is a member '${twin}', in another letter case.`;
    walk.note('invalid', rule, 'required', { says: 'is required, but is missing', member, node, hint }, member);
  });
  for (const [name, needs] of rule.dependents ?? []) {
    for (const node of Array.isArray(needs) && Object.hasOwn(object, name) ? needs : []) {
      const [member, says] = [String(node.value), `is required with '${name}', but is missing`];
      if (isMissing(member)) walk.note('invalid', rule, 'dependentRequired', { says, member, node }, member);
    }
  }
}

function visitMember(walk: Walk, applied: Rule[], name: string, object: JsonObject): void {
  const rules: Rule[] = [];
  let closing: Rule | undefined;
  for (const rule of applied) {
    const before = rules.length;
    const property = rule.properties?.get(name);
    if (property) rules.push(property);
    if (rule.patterns) for (const [pattern, each] of rule.patterns) if (testRegex(pattern, name)) rules.push(each);
    if (rule.additional && rules.length === before) {
      if (rule.additional.refusesAll) closing ??= rule;
      else rules.push(rule.additional);
    }
    if (rule.names && !walk.holds(rule.names, name)) {
      walk.note('invalid', rule, 'propertyNames', { says: 'has a name that is not allowed' }, name);
    }
  }
  if (rules.length === 0) {
    for (const rule of applied) {
      if (rule.unevaluated?.refusesAll) closing ??= rule;
      else if (rule.unevaluated) rules.push(rule.unevaluated);
    }
  }
  if (rules.length === 0) noteUndocumented(walk, applied, closing, name, object);
  else if (closing) noteClosedPart(walk, closing, name);
  if (rules.length > 0) walk.visit(rules, object[name] as Json, name);
}

function noteUndocumented(
  walk: Walk,
  applied: Rule[],
  closing: Rule | undefined,
  member: string,
  object: JsonObject,
): void {
  // A schema that names no member at all describes any object.
  const rule = closing ?? applied.findLast(({ properties }) => properties);
  // A required member in another letter case has its own finding.
  const isMiscased = (name: string): boolean =>
    name.toLowerCase() === member.toLowerCase() && !Object.hasOwn(object, name);
  const isMentioned = ({ required, discriminator }: Rule): boolean =>
    discriminator?.property === member ||
    required?.some((name) => (name === member ? !closing : isMiscased(name))) === true;
  if (!rule || applied.some(isMentioned)) return;
  const hint = "Document it, or set 'additionalProperties: true'.";
  walk.note(
    closing ? 'lax' : 'unlisted',
    rule,
    'properties',
    { says: 'is not documented', value: object[member], member, hint },
    member,
  );
}

function noteClosedPart(walk: Walk, closing: Rule, name: string): void {
  const says = "is documented, but another schema of the same object refuses it with 'additionalProperties: false'";
  const hint = "No value with it can pass such an 'allOf'. Take that line out, or use 'unevaluatedProperties: false'.";
  walk.note('lax', closing, 'additionalProperties', { says, hint }, name);
}
