// Security keys, key sets and signing credentials.

import { createPrivateKey, createPublicKey, createSecretKey, type KeyObject, X509Certificate } from 'node:crypto';
import { tryParseJson } from '../../../json/parse.js';
import { isJsonObject } from '../../../json/values.js';
import type { Json, JsonObject } from '../../../model/value.js';
import { CsObject, type Type } from '../../runtime/declarations.js';
import { defineType, extendType } from '../../runtime/define.js';
import { type CsArray, Native } from '../../runtime/objects.js';
import { badArgument } from '../../runtime/standard-exceptions.js';
import { notNull } from '../arguments.js';
import type { CsList } from '../collections/items.js';
import { listOf } from '../collections/list.js';
import { field } from '../property-rows.js';
import { bytesIn } from '../system/bytes.js';
import { keyOf } from '../system/ciphers.js';
import type { KeyHolder, RsaNumbers } from './asymmetric.js';
import { defineNames } from './claims.js';
import { tokens } from './errors.js';
import { algorithms, sizeOf } from './signatures.js';

export class SecurityKey extends CsObject {
  /** The members of a `JsonWebKey`. */
  written: JsonObject = {};
  certificate: X509Certificate | undefined;

  /** `open` is asked at each use, since an `RSA` may be given its key later. */
  constructor(
    type: Type,
    readonly open: () => KeyObject | undefined,
    public id: string | null = null,
  ) {
    super(type);
  }
}

export type Credentials = Native<{ key: SecurityKey; algorithm: string }>;

export function present(text: string | null, parameter: string): string {
  return notNull(text || null, parameter);
}

function unlessMalformed<Made>(make: () => Made): Made | undefined {
  try {
    return make();
  } catch (thrown) {
    if (thrown instanceof Error && 'code' in thrown) return undefined;
    throw thrown;
  }
}

function certificateIn({ kty, x5c }: JsonObject): X509Certificate | undefined {
  if (kty !== 'RSA' || !Array.isArray(x5c)) return undefined;
  return unlessMalformed(() => new X509Certificate(Buffer.from(String(x5c[0]), 'base64')));
}

function keyIn(written: JsonObject): KeyObject | undefined {
  const { kty, k, d } = written;
  if (kty === 'oct') return typeof k === 'string' && k ? createSecretKey(k, 'base64url') : undefined;
  if (kty !== 'RSA' && kty !== 'EC') return undefined;
  return unlessMalformed(() => (d ? createPrivateKey : createPublicKey)({ key: written, format: 'jwk' }));
}

function objectIn(json: Json | undefined): JsonObject {
  if (json !== undefined && isJsonObject(json)) return json;
  throw badArgument('IDX10805: The text is not the JSON of a key or a key set.');
}

function webKeyOf(json: Json | undefined): SecurityKey {
  const written = objectIn(json);
  const open = () => (written.d ? undefined : certificateIn(written)?.publicKey) ?? keyIn(written);
  return Object.assign(new SecurityKey(webKeyType, open, typeof written.kid === 'string' ? written.kid : null), {
    written,
  });
}

function keySetOf(text: string | null): Native<CsList> {
  const { keys = [] } = objectIn(tryParseJson(present(text, 'json')));
  return new Native(keySetType, listOf(webKeyType, (Array.isArray(keys) ? keys : [null]).map(webKeyOf)));
}

/** An RSA key that comes with a certificate counts twice, as in .NET. */
function signingKeysOf({ written, id }: SecurityKey): SecurityKey[] {
  if ((written.use || 'sig') !== 'sig' || written.kty === 'oct') return [];
  const [certificate, key] = [certificateIn(written), keyIn(written)];
  const certified = certificate && new SecurityKey(certifiedType, () => certificate.publicKey, id);
  return [
    ...(certified ? [Object.assign(certified, { certificate })] : []),
    ...(key ? [new SecurityKey(written.kty === 'EC' ? ecdsaKeyType : rsaKeyType, () => key, id)] : []),
  ];
}

function defineHeld(name: string, holder: string): Type {
  return defineType(`class ${tokens}.${name}SecurityKey : SecurityKey`, {
    members: {
      [`new(${holder} ${holder.toLowerCase()})`](type: Type, held: KeyHolder | null) {
        const given = notNull(held, holder.toLowerCase());
        return new SecurityKey(type, () => keyOf(given));
      },
    },
  });
}

const rsaKeyType = extendType(defineHeld('Rsa', 'RSA'), {
  members: {
    'new(RSAParameters rsaParameters)': (type: Type, { key }: RsaNumbers) => new SecurityKey(type, () => key),
  },
});
const ecdsaKeyType = defineHeld('ECDsa', 'ECDsa');
const certifiedType = defineType(`class ${tokens}.X509SecurityKey : SecurityKey`);

const webKeyType: Type = defineType(`class ${tokens}.JsonWebKey : SecurityKey`, {
  members: () => ({
    'new(string json)': (_: Type, text: string | null) => webKeyOf(tryParseJson(present(text, 'json'))),
    'string Kid': field<SecurityKey>('id'),
    ...Object.fromEntries(
      'Kty Use Alg N E D K Crv X Y X5t'
        .split(' ')
        .map((name) => [`string ${name}`, ({ written }: SecurityKey) => written[name.toLowerCase()]?.toString()]),
    ),
  }),
});

const keySetType: Type = defineType(`class ${tokens}.JsonWebKeySet`, {
  members: () => ({
    'new(string json)': (_: Type, text: string | null) => keySetOf(text),
    'static JsonWebKeySet Create(string json)': keySetOf,
    'IList<JsonWebKey> Keys': (self: Native<CsList>) => self.state,
    'IList<SecurityKey> GetSigningKeys()': ({ state }: Native<CsList>) =>
      listOf(keyType, (state.items as SecurityKey[]).flatMap(signingKeysOf)),
  }),
});

const keyType: Type = defineType(`abstract class ${tokens}.SecurityKey`, {
  members: {
    'string KeyId': field<SecurityKey>('id'),
    'int KeySize'(self: SecurityKey) {
      const key = self.open();
      return key ? sizeOf(key) : 0;
    },
  },
});

export const keyTypes: Type[] = [
  keyType,
  rsaKeyType,
  ecdsaKeyType,
  certifiedType,
  webKeyType,
  keySetType,
  defineType(`class ${tokens}.SymmetricSecurityKey : SecurityKey`, {
    members: {
      'new(byte[] key)'(type: Type, bytes: CsArray | null) {
        const secret = bytesIn(notNull(bytes, 'key'));
        if (secret.length === 0) throw badArgument('IDX10703: A key cannot be empty.');
        return new SecurityKey(type, () => createSecretKey(secret));
      },
      'byte[] Key': (self: SecurityKey) => self.open()?.export(),
    },
  }),
  defineType(`class ${tokens}.SigningCredentials`, {
    members: {
      'new(SecurityKey key, string algorithm)': (type: Type, key: SecurityKey | null, algorithm: string | null) =>
        new Native(type, { key: notNull(key, 'key'), algorithm: present(algorithm, 'algorithm') }),
      'SecurityKey Key': (self: Credentials) => self.state.key,
      'string Algorithm': (self: Credentials) => self.state.algorithm,
    },
  }),
  defineNames(`${tokens}.SecurityAlgorithms`, [
    ['None', 'none'],
    ...algorithms.flatMap(({ constant, name, address }): [string, string][] => [
      [constant, name],
      [`${constant}Signature`, address],
    ]),
  ]),
];
