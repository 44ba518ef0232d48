// Puts real ids in the place of the sampled ones in a body or a parameter.
import { isJsonNumber } from '../../../json/numbers.js';
import { jsonText } from '../../../json/stringify.js';
import { isJsonObject } from '../../../json/values.js';
import type { Json } from '../../../model/value.js';
import { familyOf, type Rule } from '../../../openapi/schema/rule.js';
import { fits, rulesOfItems, rulesOfMember, valuesOf } from '../samples/keywords.js';
import { Captured, type Draft } from './draft.js';

export interface Mention {
  name: string;
  /** The names of the members around it, outermost first. */
  holders: string[];
  isRequired: boolean;
  /** Its object requires nothing, which says little of what the server needs. */
  mayBeNeeded?: boolean;
}

/** `keep` leaves the sampled value, and `drop` takes the member out. */
export type Resolution = { id: Draft } | 'keep' | 'drop';
export type Resolve = (mention: Mention) => Resolution;

const isId = (value: Json | undefined): boolean => typeof value === 'string' || isJsonNumber(value);

export function withIds(value: Json, rules: Rule[], resolve: Resolve, holders: string[] = []): Draft {
  if (Array.isArray(value)) return value.map((item) => withIds(item, rulesOfItems(rules), resolve, holders));
  if (!isJsonObject(value)) return value;
  const required = familyOf(rules, true).flatMap((rule) => rule.required ?? []);
  let kept = value;
  const members = Object.entries(value).flatMap(([name, member]): [string, Draft][] => {
    const own = rulesOfMember(rules, name, true);
    const isListed = ['enum', 'const'].some((keyword) => valuesOf(familyOf(own), keyword).length > 0);
    if (isListed || !isId(Array.isArray(member) ? member[0] : member)) {
      return [[name, withIds(member, own, resolve, [...holders, name])]];
    }
    const { [name]: _, ...without } = kept;
    const isRequired = required.includes(name) || (rules.length === 1 && fits(kept, rules) && !fits(without, rules));
    const resolution = resolve({ name, holders, isRequired, mayBeNeeded: required.length === 0 });
    if (resolution === 'drop') kept = without;
    if (resolution === 'drop') return [];
    return [[name, resolution === 'keep' ? member : inPlaceOf(member, resolution.id, own)]];
  });
  return Object.fromEntries(members);
}

/** The id in the type of the sampled value. A list gets only this id, unless it must be longer. */
export function inPlaceOf(sampled: Json, id: Draft, rules: Rule[]): Draft {
  if (Array.isArray(sampled)) {
    const [first = '', ...rest] = sampled;
    return [inPlaceOf(first, id, []), ...(fits([first], rules) ? [] : rest)];
  }
  if (id instanceof Captured) return new Captured(id.variable, id.holds, typeof sampled === 'string');
  return typeof sampled === 'string' && typeof id === 'number' ? jsonText(id) : id;
}
