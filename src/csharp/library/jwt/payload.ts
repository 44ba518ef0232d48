// A token's header and payload: dictionaries of .NET values, which come from JSON and are seen as claims.

import type { Type, Value } from '../../runtime/declarations.js';
import { unsupported } from '../../runtime/exceptions.js';
import { toText } from '../../runtime/protocols.js';
import { badArgument } from '../../runtime/standard-exceptions.js';
import { types } from '../../runtime/types.js';
import { double, typeOf } from '../../runtime/values.js';
import { type CsMap, dictionaryOf } from '../collections/dictionary.js';
import { listOf } from '../collections/list.js';
import { Element } from '../json/system-text/element.js';
import { parseStrictly } from '../json/system-text/parse.js';
import { treeOfValue } from '../json/system-text/serialize.js';
import { isScalar, JsonHolder, type Tree } from '../json/text/tree.js';
import { plainLayout, writeTree } from '../json/text/write.js';
import { CsDateTime, kinds } from '../system/dates/values.js';
import { Claim, xmlTypes } from './claims.js';

export type Entries = [name: string, value: Value][];

const timeNames = ['exp', 'nbf', 'iat'];

export function partOf(entries: Entries, type?: Type): CsMap {
  const part = dictionaryOf(types.string, types.object, entries);
  part.type = type ?? part.type;
  return part;
}

export function entriesOf(part: CsMap): Entries {
  return [...part.table.entries()].map(({ key, value }) => [toText(key), value]);
}

export function valueAt(part: CsMap, name: string): Value {
  return part.find(name)?.value ?? null;
}

export function textAt(part: CsMap, name: string): string | null {
  const value = valueAt(part, name);
  return value === null ? null : toText(value);
}

export function treeOf(value: Value): Tree {
  if (value instanceof CsDateTime)
    return { kind: 'string', text: toText(new CsDateTime(value.utcTicks, kinds.Utc), 'o') };
  const type = typeOf(value);
  if (type.has('anonymous') || type.has('script'))
    throw badArgument(`IDX11025: A ${type} cannot be written into a token. Use a dictionary.`);
  return value instanceof JsonHolder ? value.toTree() : treeOfValue(value);
}

export function jsonOfPart(part: CsMap): string {
  const members = entriesOf(part).map(([name, value]): [string, Tree] => [name, treeOf(value)]);
  return writeTree({ kind: 'object', members }, plainLayout);
}

export function valueOfJson(tree: Tree): Value {
  if (!isScalar(tree)) return new Element(tree);
  const { kind, text } = tree;
  if (kind !== 'number') return kind === 'string' ? text : kind === 'null' ? null : text === 'true';
  const whole = /^-?\d+$/.test(text) ? BigInt(text) : undefined;
  if (whole === undefined || BigInt.asIntN(64, whole) !== whole) return double(Number(text));
  return BigInt.asIntN(32, whole) === whole ? Number(whole) : whole;
}

function wrongKind(name: string): never {
  throw badArgument(`IDX11020: The token's '${name}' holds the wrong kind of JSON value.`);
}

function secondsIn(name: string, tree: Tree): bigint {
  if (!isScalar(tree) || !/^-?\d+(\.\d+)?(e[+-]?\d+)?$/i.test(tree.text)) wrongKind(name);
  const seconds = Number(tree.text);
  if (Math.abs(seconds) >= 2 ** 63) wrongKind(name);
  return BigInt(Math.abs(seconds % 1) === 0.5 ? Math.round(seconds / 2) * 2 : Math.round(seconds));
}

/** `textNames` may hold only a string or null. */
export function readPart(json: string, textNames: string[], isPayload: boolean): Entries {
  const tree = parseStrictly(json);
  if (tree.kind !== 'object') throw badArgument('IDX11023: A part of the token is no JSON object.');
  return tree.members.map(([name, held]) => {
    if (textNames.includes(name) && held.kind !== 'string' && held.kind !== 'null') wrongKind(name);
    return [name, isPayload ? registeredValue(name, held) : valueOfJson(held)];
  });
}

function registeredValue(name: string, held: Tree): Value {
  if (timeNames.includes(name)) return secondsIn(name, held);
  if (name === 'sub' && held.kind !== 'null')
    return isScalar(held) && /string|number/.test(held.kind) ? held.text : wrongKind(name);
  if (name !== 'aud') return valueOfJson(held);
  const audiences = (held.kind === 'array' ? held.items : [held]).flatMap((item) =>
    item.kind === 'string' ? item.text : item.kind === 'null' ? [] : wrongKind(name),
  );
  return held.kind === 'string' ? held.text : listOf(types.string, audiences);
}

export function secondsAt(payload: CsMap, name: string): bigint | undefined {
  const value = valueAt(payload, name);
  return value === null ? undefined : secondsIn(name, treeOf(value));
}

function spelt(tree: Tree): [value: string, valueType: string] {
  if (!isScalar(tree)) return [tree.raw ?? writeTree(tree, plainLayout), tree.kind === 'array' ? 'JSON_ARRAY' : 'JSON'];
  const { kind, text } = tree;
  if (kind === 'null') return ['', 'JSON_NULL'];
  if (/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{7}Z$/.test(text)) return [text, `${xmlTypes}dateTime`];
  if (kind !== 'number') return [text, xmlTypes + kind];
  const number = valueOfJson(tree);
  if (typeof number === 'object') return [writeTree(treeOf(number), plainLayout), `${xmlTypes}double`];
  return [String(number), xmlTypes + (typeof number === 'bigint' ? 'integer64' : 'integer32')];
}

/** A list gives one claim for each of its items. */
export function claimsOf(payload: CsMap, rename = (name: string): string => name): Claim[] {
  const issuer = textAt(payload, 'iss');
  return entriesOf(payload).flatMap(([name, value]) => {
    if (typeof value === 'bigint') return new Claim(rename(name), String(value), `${xmlTypes}integer64`, issuer);
    const tree = treeOf(value);
    if (typeOf(value) === types.double && tree.kind === 'number')
      return new Claim(rename(name), tree.text, `${xmlTypes}double`, issuer);
    return (tree.kind === 'array' ? tree.items : [tree]).map((item) => new Claim(rename(name), ...spelt(item), issuer));
  });
}

function valueOfClaim({ value, valueType }: Claim): Value {
  const kind = valueType.replace(xmlTypes, '');
  if (kind.startsWith('JSON')) return kind === 'JSON_NULL' ? null : new Element(parseStrictly(value));
  if (kind === 'dateTime' && !/\.\d{7}Z$/.test(value)) throw unsupported(`writing the date claim '${value}'`);
  if (kind === 'boolean' && /^(true|false)$/i.test(value)) return value.toLowerCase() === 'true';
  if (kind === 'double' && /^-?\d+(\.\d+)?$/.test(value)) return double(Number(value));
  if (!/^integer(32|64)?$/.test(kind) || !/^-?\d+$/.test(value)) return value;
  const number = valueOfJson({ kind: 'number', text: value });
  if (kind === 'integer64') return typeof number === 'object' ? value : BigInt(value);
  return typeof number === 'number' ? number : value;
}

/** Claims of one name become a list. */
export function entriesOfClaims(claims: Claim[], rename = (name: string): string => name): Entries {
  const byName = new Map<string, Value[]>();
  for (const claim of claims) {
    const name = rename(claim.name);
    byName.set(name, [...(byName.get(name) ?? []), valueOfClaim(claim)]);
  }
  return [...byName].map(([name, values]) => [
    name,
    values.length > 1 ? listOf(types.object, values) : (values[0] ?? null),
  ]);
}
