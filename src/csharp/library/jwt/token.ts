// JwtSecurityToken and JsonWebToken: two faces of one token, and how each is read from its text.

import { type Call, CsObject, type Ref, type Type, type Value } from '../../runtime/declarations.js';
import { defineType } from '../../runtime/define.js';
import { CsException, exception, unsupported } from '../../runtime/exceptions.js';
import type { CsArray } from '../../runtime/objects.js';
import { toText } from '../../runtime/protocols.js';
import type { Row, Rows } from '../../runtime/rows.js';
import { badArgument, badFormat } from '../../runtime/standard-exceptions.js';
import { types } from '../../runtime/types.js';
import { isInstance } from '../../runtime/values.js';
import { notNull, stored } from '../arguments.js';
import type { CsMap } from '../collections/dictionary.js';
import { valueOfTree } from '../json/system-text/serialize.js';
import { bytesIn } from '../system/bytes.js';
import { CsDateTime, dateTimeOfMs, kinds, maxDateTicks } from '../system/dates/values.js';
import { oldNamespace, webNamespace } from './claim-names.js';
import type { Claim } from './claims.js';
import { tokenError, tokens } from './errors.js';
import { type Credentials, present } from './keys.js';
import { claimsOf, jsonOfPart, partOf, readPart, secondsAt, textAt, treeOf } from './payload.js';

export class Jwt extends CsObject {
  /** Its three pieces of text, unless it was only made and not yet written. */
  pieces: string[] | undefined;
  credentials: Credentials | null = null;

  constructor(
    type: Type,
    readonly header: CsMap,
    readonly payload: CsMap,
  ) {
    super(type);
  }
}

export const longestToken = 256_000;
const lastSecond = 253_402_300_799n;

export function encoded(bytes: string | Buffer): string {
  return Buffer.from(bytes).toString('base64url');
}

/** Undefined for anything but the one right spelling, which Node alone would not insist on. */
export function decoded(text: string): Buffer | undefined {
  const bare = text.length % 4 === 0 ? text.replace(/==?$/, '') : text;
  const bytes = Buffer.from(bare, 'base64url');
  return encoded(bytes) === bare ? bytes : undefined;
}

export function looksLikeToken(text: string | null): boolean {
  const shape = /^[\w-]+\.([\w-]+\.[\w-]*|[\w-]*(\.[\w-]+){3})\n?$/;
  return text !== null && text.length <= longestToken && shape.test(text);
}

export function readToken(type: Type, given: string | null): Jwt {
  const text = present(given, 'token');
  const isOld = type === oldTokenType;
  if (text.length > longestToken) throw badArgument(`IDX10209: The token is longer than ${longestToken} characters.`);
  const pieces = text.split('.');
  if (pieces.length === 5 && looksLikeToken(text)) throw unsupported('an encrypted token (JWE)');
  if (isOld ? !looksLikeToken(text) : pieces.length !== 3)
    throw tokenError('Malformed', `${isOld ? 'IDX12709' : 'IDX14100'}: The text is not a JWT of three parts.`);
  const read = (index: number, textNames: string[]) => {
    try {
      const json = decoded(pieces[index] ?? '')?.toString() ?? '';
      return index === 1 && pieces[1] === '' ? [] : readPart(json, textNames, index === 1);
    } catch (thrown) {
      if (!(thrown instanceof CsException)) throw thrown;
      const cause = `The token's ${index === 0 ? 'header' : 'payload'} cannot be read. ${thrown.message}`;
      throw exception('ArgumentException', cause, thrown);
    }
  };
  const header = partOf(read(0, isOld ? [] : ['alg', 'cty', 'kid', 'typ', 'x5t', 'zip']), headerType);
  const payload = partOf(read(1, isOld ? ['iss', 'jti'] : ['iss', 'jti', 'azp']), payloadType);
  return Object.assign(new Jwt(type, header, payload), { pieces });
}

export function timeAt(payload: CsMap, name: string): CsDateTime | undefined {
  const seconds = secondsAt(payload, name);
  if (seconds === undefined) return undefined;
  return seconds > lastSecond
    ? new CsDateTime(maxDateTicks, kinds.Utc)
    : dateTimeOfMs(Math.max(Number(seconds), 0) * 1000);
}

export function valuesNamed(payload: CsMap, name: string): string[] {
  return claimsOf(payload).flatMap((claim) => (claim.name === name ? claim.value : []));
}

/** `Name:key` reads that key, and `Name` alone its own name in lower case. */
function textRows<Self>(names: string, part: (self: Self) => CsMap, absent: string | null = null): Rows {
  return Object.fromEntries(
    names.split(' ').map((pair) => {
      const [name = '', key = name.toLowerCase()] = pair.split(':');
      return [`string ${name}`, (self: Self) => textAt(part(self), key) ?? absent];
    }),
  );
}

function pieceRows(whole: string, prefix: string): Rows {
  return Object.fromEntries([
    [`string ${whole}`, (self: Jwt) => self.pieces?.join('.')],
    ...['Header', 'Payload', 'Signature'].map((name, at) => [
      `string ${prefix}${name}`,
      (self: Jwt) => self.pieces?.[at],
    ]),
  ]);
}

function payloadRows<Self>(part: (self: Self) => CsMap): Rows {
  return {
    'IEnumerable<Claim> Claims': (self: Self) => claimsOf(part(self)),
    'DateTime ValidFrom': (self: Self) => timeAt(part(self), 'nbf'),
    'DateTime ValidTo': (self: Self) => timeAt(part(self), 'exp'),
    'DateTime IssuedAt': (self: Self) => timeAt(part(self), 'iat'),
  };
}

/** Undefined when the part has no such value. Conversions whose outcome in .NET is not known here are refused. */
function typedValue(part: CsMap, key: string, wanted: Type): Value | undefined {
  const value = part.find(notNull(key, 'key'))?.value;
  if (value === undefined || (value === null ? !wanted.isValueType : isInstance(value, wanted))) return value;
  const tree = treeOf(value);
  if (wanted === types.long && typeof value === 'number') return BigInt(value);
  if (wanted === types.string && typeof value !== 'object') return toText(value);
  if (wanted === types.int && typeof value === 'bigint' && BigInt.asIntN(32, value) === value) return Number(value);
  const items = tree.kind === 'array' ? tree.items : [tree];
  if (wanted.as(types.IEnumerable)?.arg() === types.string && items.every(({ kind }) => kind === 'string'))
    return valueOfTree({ kind: 'array', items }, wanted);
  throw unsupported(`reading the token's '${key}', a JSON ${tree.kind}, as ${wanted}`);
}

function missing(key: string): never {
  throw badArgument(`IDX14304: The token has no '${key}'.`);
}

function tryGetting(part: (self: Jwt) => CsMap): Row {
  return function (this: Call, self: Jwt, key: string, result: Ref) {
    return stored(result, typedValue(part(self), key, this.typeArguments[0] ?? types.object));
  };
}

function valueRows(name: string, part: (self: Jwt) => CsMap): Rows {
  return {
    [`T Get${name}Value<T>(string key)`](this: Call, self: Jwt, key: string) {
      const value = typedValue(part(self), key, this.resultType);
      return value === undefined ? missing(key) : value;
    },
    [`bool TryGet${name}Value<T>(string key, out T value)`]: tryGetting(part),
  };
}

function claimNamed({ payload }: Jwt, key: string): Claim | undefined {
  return claimsOf(payload).find(({ name }) => name === key);
}

const itself = (part: CsMap): CsMap => part;
const headerOf = (self: Jwt): CsMap => self.header;
const payloadOf = (self: Jwt): CsMap => self.payload;
const audiences = (self: Jwt): string[] => valuesNamed(self.payload, 'aud');
const namedTexts = 'Id:jti Issuer:iss Subject:sub Actor:actort';

export const headerType: Type = defineType(`class ${oldNamespace}.JwtHeader : Dictionary<string, object>`, {
  members: () => ({ ...textRows('Alg Typ Kid Cty X5t', itself), 'string SerializeToJson()': jsonOfPart }),
});

export const payloadType: Type = defineType(`class ${oldNamespace}.JwtPayload : Dictionary<string, object>`, {
  members: () => ({
    ...textRows('Sub Iss Jti Azp Acr Nonce', itself),
    ...payloadRows(itself),
    'IList<string> Aud': (self: CsMap) => valuesNamed(self, 'aud'),
    'new()': () => partOf([], payloadType),
    'int? Exp'(self: CsMap) {
      const seconds = secondsAt(self, 'exp');
      return seconds !== undefined && BigInt.asIntN(32, seconds) === seconds ? Number(seconds) : null;
    },
    'long? Expiration': (self: CsMap) => secondsAt(self, 'exp'),
    'long? NotBefore': (self: CsMap) => secondsAt(self, 'nbf'),
    'string SerializeToJson()': jsonOfPart,
  }),
});

export const oldTokenType: Type = defineType<Jwt>(`class ${oldNamespace}.JwtSecurityToken : SecurityToken`, {
  format: ({ header, payload }) => `${jsonOfPart(header)}.${jsonOfPart(payload)}`,
  members: () => ({
    'new(string jwtEncodedString)': (_: Type, text: string | null) => readToken(oldTokenType, text),
    'JwtHeader Header': headerOf,
    'JwtPayload Payload': payloadOf,
    'IEnumerable<string> Audiences': audiences,
    ...textRows(namedTexts, payloadOf),
    ...textRows('SignatureAlgorithm:alg', headerOf),
    ...payloadRows(payloadOf),
    ...pieceRows('RawData', 'Raw'),
  }),
});

export const webTokenType: Type = defineType<Jwt>(`class ${webNamespace}.JsonWebToken : SecurityToken`, {
  format: ({ pieces = [] }) => `${pieces[0]}.${pieces[1]}`,
  members: () => ({
    'new(string jwtEncodedString)': (_: Type, text: string | null) => readToken(webTokenType, text),
    'IEnumerable<string> Audiences': audiences,
    ...textRows(`${namedTexts} Azp`, payloadOf, ''),
    ...textRows('Alg Typ Kid Cty X5t', headerOf, ''),
    ...payloadRows(payloadOf),
    ...pieceRows('EncodedToken', 'Encoded'),
    ...valueRows('Header', headerOf),
    ...valueRows('Payload', payloadOf),
    'bool TryGetValue<T>(string key, out T value)': tryGetting(payloadOf),
    'Claim GetClaim(string key)': (self: Jwt, key: string) => claimNamed(self, key) ?? missing(key),
    'bool TryGetClaim(string key, out Claim value)': (self: Jwt, key: string, result: Ref) =>
      stored(result, claimNamed(self, key)),
  }),
});

function decodedBytes(text: string | null): Buffer {
  const bytes = decoded(notNull(text, 'str').replaceAll('+', '-').replaceAll('/', '_'));
  if (!bytes) throw badFormat('IDX10400: The text is not Base64url.');
  return bytes;
}

export const tokenTypes: Type[] = [
  oldTokenType,
  webTokenType,
  headerType,
  payloadType,
  defineType(`abstract class ${tokens}.SecurityToken`, {
    members: { 'string Id': null, 'string Issuer': null, 'DateTime ValidFrom': null, 'DateTime ValidTo': null },
  }),
  defineType(`static class ${tokens}.Base64UrlEncoder`, {
    members: {
      'static string Encode(string arg)': (text: string | null) => encoded(notNull(text, 'arg')),
      'static string Encode(byte[] inArray)': (bytes: CsArray) => encoded(bytesIn(bytes)),
      'static string Decode(string arg)': (text: string | null) => decodedBytes(text).toString(),
      'static byte[] DecodeBytes(string str)': decodedBytes,
    },
  }),
];
