// Turns the text of a parameter, a header or a form's field into the value that its schema describes.
import { asNumber } from '../../json/numbers.js';
import { tryParseJson } from '../../json/parse.js';
import { isJsonObject, memberOf, setMember } from '../../json/values.js';
import { isJsonMediaType } from '../../message/body-json.js';
import type { Json, JsonObject } from '../../model/value.js';
import { percentDecoded } from '../../text/percent.js';
import type { Layout } from '../document/parts.js';
import { isAgainstSchema } from '../schema/flaws.js';
import { familyOf, type Rule, typesOf } from '../schema/rule.js';
import { flawsIn } from '../schema/walk.js';

/** A decoded name, and a value as it was sent. */
export type Pair = [name: string, raw: string];

const decodedInForm = (raw: string): string => percentDecoded(raw.replaceAll('+', ' '));
const decoders: Record<string, (raw: string) => string> = { query: decodedInForm, header: (raw) => raw.trim() };
const fits = (value: Json, rule: Rule): boolean => !flawsIn(value, rule, 'request').some(isAgainstSchema);

/** Of a query, a form or a Cookie header. */
export function pairsIn(text: string, separator = '&'): Pair[] {
  const fields = text.split(separator).map((field) => field.trim());
  return fields.filter(Boolean).map((field) => {
    const [name = '', ...value] = field.split('=');
    return [decodedInForm(name), value.join('=')];
  });
}

/** Undefined if it was not sent. Where its text can be read in several ways, one that fits is taken. */
export function valueOfParameter(layout: Layout, pairs: Pair[], rule: Rule | undefined): Json | undefined {
  const readings = readingsOf(layout, pairs, rule);
  if (!rule || layout.mediaType) return readings[0];
  const values = readings.map((reading) => typed(reading, [rule]));
  return (values.length > 1 ? values.find((value) => fits(value, rule)) : undefined) ?? values[0];
}

function readingsOf(layout: Layout, pairs: Pair[], rule: Rule | undefined): Json[] {
  const { name, style, explode, mediaType } = layout;
  const decode = decoders[layout.location] ?? percentDecoded;
  const first = pairs.find((pair) => pair[0] === name)?.[1];
  if (mediaType && first !== undefined) {
    return [(isJsonMediaType(mediaType) ? tryParseJson(decode(first)) : undefined) ?? decode(first)];
  }
  const types = typesOf(rule ? [rule] : []);
  const nested = first === undefined ? nestedUnder(name, pairs, decode) : undefined;
  if (nested !== undefined) return [nested];
  if (rule && types.has('object') && style === 'form' && explode && first === undefined) {
    return spreadOver(rule, pairs, decode);
  }
  if (first === undefined) return [];
  const whole = decode(unwrapped(first, layout, false));
  if (!types.has('array') && !types.has('object')) return [whole];

  const text = unwrapped(first, layout, explode);
  const separator = !explode ? layout.separator : ({ label: '.', matrix: ';' }[style] ?? layout.separator);
  // An encoded separator is a part of an item, but some clients encode them all.
  const lists = [decode(text).split(separator), text.split(separator).map(decode)];
  const readings: Json[] = [];
  if (types.has('array')) {
    const isRepeated = explode && layout.location !== 'path' && layout.location !== 'header';
    const unnamed = (item: string): string => (style === 'matrix' && explode ? item.replace(`${name}=`, '') : item);
    if (isRepeated) readings.push(pairs.flatMap(([key, raw]) => (key === name ? decode(raw) : [])));
    else readings.push(...(text === '' ? [[]] : lists.map((items) => items.map(unnamed))));
  }
  if (types.has('object')) readings.push(...lists.map((items) => objectOf(items, explode)));
  return [...types].some((type) => !/^(?:array|object|null)$/.test(type)) ? [...readings, whole] : readings;
}

/** Without the sign and the name that a path's style puts first. */
function unwrapped(raw: string, { style, name }: Layout, explode: boolean): string {
  if (style === 'label') return raw.replace(/^\./, '');
  if (style !== 'matrix') return raw;
  const prefix = explode ? ';' : `;${name}=`;
  return raw.startsWith(prefix) ? raw.slice(prefix.length) : raw;
}

function objectOf(items: string[], explode: boolean): JsonObject {
  if (explode) return Object.fromEntries(items.map((item) => /^([^=]*)=?(.*)$/s.exec(item)?.slice(1) ?? []));
  return Object.fromEntries(items.flatMap((item, index) => (index % 2 === 0 ? [[item, items[index + 1] ?? '']] : [])));
}

/** An exploded object has no name of its own: its members are the fields. */
function spreadOver(rule: Rule, pairs: Pair[], decode: (raw: string) => string): Json[] {
  const names = new Set(familyOf([rule], true).flatMap(({ properties }) => [...(properties?.keys() ?? [])]));
  const object: JsonObject = {};
  for (const [name, raw] of pairs) if (names.size === 0 || names.has(name)) addTo(object, name, decode(raw));
  return Object.keys(object).length > 0 ? [object] : [];
}

/** `filter[colour]=red` and `id[]=1`. */
function nestedUnder(name: string, pairs: Pair[], decode: (raw: string) => string): Json | undefined {
  const root: JsonObject = {};
  for (const [key, raw] of pairs) {
    if (!key.startsWith(`${name}[`) || !key.endsWith(']')) continue;
    const steps = [
      name,
      ...key
        .slice(name.length + 1, -1)
        .split('][')
        .filter(Boolean),
    ];
    let holder = root;
    for (const step of steps.slice(0, -1)) {
      if (!isJsonObject(memberOf(holder, step))) setMember(holder, step, {});
      holder = memberOf(holder, step) as JsonObject;
    }
    addTo(holder, steps.at(-1) ?? name, decode(raw));
  }
  return memberOf(root, name);
}

function addTo(object: JsonObject, name: string, text: string): void {
  const earlier = memberOf(object, name);
  setMember(object, name, earlier === undefined ? text : [earlier, text].flat());
}

/** Makes numbers and booleans of the texts in a value, where its rules ask for them. */
export function typed(value: Json, rules: Rule[]): Json {
  if (rules.length === 0) return value;
  const types = typesOf(rules);
  const isOnlyList = types.has('array') && types.size === (types.has('null') ? 2 : 1);
  if (Array.isArray(value) || isOnlyList) {
    const family = familyOf(rules, true);
    const items = isJsonObject(value) ? Object.values(value) : [value].flat();
    const rulesAt = (index: number): Rule[] => family.flatMap((rule) => rule.prefixItems?.[index] ?? rule.items ?? []);
    // A list that holds only itself would be wrapped without end.
    return items.map((item, index) =>
      typed(
        item,
        rulesAt(index).filter((each) => !rules.includes(each)),
      ),
    );
  }
  if (!isJsonObject(value)) return typeof value === 'string' ? typedText(value, rules, types) : value;
  const family = familyOf(rules, true);
  const rulesOf = (name: string): Rule[] =>
    family.flatMap((rule) => rule.properties?.get(name) ?? rule.additional ?? []);
  return Object.fromEntries(Object.entries(value).map(([name, member]) => [name, typed(member, rulesOf(name))]));
}

function typedText(text: string, rules: Rule[], types: ReadonlySet<string>): Json {
  const mayBeText = types.has('string') || types.size === 0;
  const other = scalarIn(mayBeText ? text : text.trim());
  if (other === undefined) return text;
  return (!mayBeText && other !== null) || rules.some((rule) => fits(other, rule)) ? other : text;
}

function scalarIn(text: string): Json | undefined {
  if (text === '') return null;
  return /^(?:true|false)$/i.test(text) ? text.toLowerCase() === 'true' : asNumber(text);
}
