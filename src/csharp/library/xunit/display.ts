import { Boxed, CsObject, type Member, type Type, type Value } from '../../runtime/declarations.js';
import { CsException } from '../../runtime/exceptions.js';
import { CsTuple, TypeObject } from '../../runtime/objects.js';
import { isEnumerable, toText } from '../../runtime/protocols.js';
import { dataMembersOf, getMember } from '../../runtime/reflection.js';
import { types } from '../../runtime/types.js';
import { plain, typeOf } from '../../runtime/values.js';
import { itemsOf } from '../collections/items.js';
import { jsonDisplay } from '../json/equality.js';

const maxDepth = 8;

/** A value as a failure shows it: whole, with strings in quotes. */
export function show(value: Value, parents: readonly Value[] = []): string {
  const held = plain(value);
  if (held === null) return 'null';
  if (typeof held === 'string') return JSON.stringify(held);
  if (held instanceof Boxed && held.type === types.char) return `'${JSON.stringify(toText(held)).slice(1, -1)}'`;
  if (!(held instanceof CsObject)) return toText(held);
  if (parents.includes(held) || parents.length > maxDepth) return '···';
  return jsonDisplay(held) ?? showObject(held, (part) => show(part, [...parents, held]));
}

function showObject(value: CsObject, showPart: (part: Value) => string): string {
  const { type } = value;
  if (value instanceof TypeObject) return showType(value.target);
  if (value instanceof CsException) return `${type.fullName}: ${value.message}`;
  if (value instanceof CsTuple) {
    const parts = value.items.map(showPart);
    return type.definition === types.KeyValuePair ? `[${parts[0]}] = ${parts[1]}` : `Tuple (${parts.join(', ')})`;
  }
  if (type.name === 'DateTime' || type.name === 'DateTimeOffset') return toText(value, 'o');
  const members = dynamicMembers(value) ?? (type.has('script') && !type.hooks.iterate ? publicData(value) : undefined);
  const hasOwnText = type.has('script') && !type.has('anonymous') && toText(value) !== type.runtimeText;
  if (members && !hasOwnText) {
    const listed = [...members].map(([name, member]) => `${name} = ${showPart(member)}`).join(', ');
    return `${type.has('script') && !type.has('anonymous') ? `${type.name} ` : ''}{ ${listed}${listed && ' '}}`;
  }
  return isEnumerable(value) ? `[${itemsOf(value).map(showPart).join(', ')}]` : toText(value);
}

/** The members of an expando; `undefined` for any other object. */
export function dynamicMembers(value: CsObject): Map<string, Value> | undefined {
  const { names, get } = value.type.hooks.dynamic ?? {};
  return names && get && new Map(names(value).map((name) => [name, get(value, name) ?? null]));
}

export function publicMembers(type: Type): Member[] {
  return dataMembersOf(type).filter(({ modifiers, invoke }) => modifiers.has('public') && invoke);
}

function publicData(value: CsObject): Map<string, Value> {
  const read = (member: Member): Value => {
    try {
      return getMember(member, value);
    } catch (thrown) {
      if (thrown instanceof CsException) return `(throws ${thrown.type.name})`;
      throw thrown;
    }
  };
  return new Map(publicMembers(value.type).map((member) => [member.name, read(member)]));
}

export function showItems(items: Value[]): string {
  return `[${items.map((item) => show(item)).join(', ')}]`;
}

export function showType(type: Type): string {
  const { container } = type.facts;
  const isQualified = container && !type.keyword && !type.isArray && !type.isNullable && !type.has('script');
  return `typeof(${isQualified ? `${container}.` : ''}${type.canonical})`;
}

export function withType(value: Value): string {
  return value === null ? 'null' : `${show(value)} (${typeOf(value)})`;
}

/** Two unequal values, with their types where the values alone would not explain it. */
export function showBoth(expected: Value, actual: Value): [expected: string, actual: string] {
  const shown: [string, string] = [show(expected), show(actual)];
  const [left, right] = shown.map((text) => text.replace(/^"(.*)"$/, '$1'));
  return left === right && typeOf(expected) !== typeOf(actual) ? [withType(expected), withType(actual)] : shown;
}
