// The ways in which an RSA or ECDSA key for a token reaches a script.

import { createPrivateKey, createPublicKey, generateKeyPairSync, type KeyObject } from 'node:crypto';
import { Boxed, CsObject, type Ref, type Type, type Value } from '../../runtime/declarations.js';
import { defineType, extendType } from '../../runtime/define.js';
import { exception } from '../../runtime/exceptions.js';
import { type CsArray, Native } from '../../runtime/objects.js';
import type { Rows } from '../../runtime/rows.js';
import { types } from '../../runtime/types.js';
import { arrayOf } from '../../runtime/values.js';
import { bytesIn } from '../system/bytes.js';
import { guarded, keyOf, rsaType } from '../system/ciphers.js';

/** An `RSA` or an `ECDsa`. */
export type KeyHolder = Native<{ bits: number; key?: KeyObject }>;

export function publicPart(key: KeyObject): KeyObject {
  return key.type === 'public' ? key : createPublicKey(key);
}

function hold(self: KeyHolder, read: () => KeyObject): void {
  const key = guarded(read);
  if (key.asymmetricKeyType !== (self.type === rsaType ? 'rsa' : 'ec'))
    throw exception('CryptographicException', 'The key is for another algorithm.');
  self.state.key = key;
}

function importRow(name: string, read: (key: Buffer) => KeyObject): Rows {
  return {
    [`void Import${name}(byte[] source, out int bytesRead)`](self: KeyHolder, source: CsArray, count: Ref<number>) {
      const der = bytesIn(source);
      hold(self, () => read(der));
      const lengthBytes = Math.max(der.readUInt8(1) - 0x80, 0);
      count.set(2 + lengthBytes + (lengthBytes > 0 ? der.readUIntBE(2, lengthBytes) : der.readUInt8(1)));
    },
  };
}

const sharedRows: Rows = {
  ...importRow('Pkcs8PrivateKey', (key) => createPrivateKey({ key, format: 'der', type: 'pkcs8' })),
  ...importRow('SubjectPublicKeyInfo', (key) => createPublicKey({ key, format: 'der', type: 'spki' })),
  'byte[] ExportSubjectPublicKeyInfo()': (self: KeyHolder) =>
    publicPart(keyOf(self)).export({ format: 'der', type: 'spki' }),
};

/** Each member of `RSAParameters`, with its name in a JSON web key. */
const numberNames = { Modulus: 'n', Exponent: 'e', D: 'd', P: 'p', Q: 'q', DP: 'dp', DQ: 'dq', InverseQ: 'qi' };

export class RsaNumbers extends CsObject {
  override fields = new Map<string, Value>();

  get key(): KeyObject {
    const given = [...this.fields].filter(([, bytes]) => bytes !== null);
    const numbers = given.map(([name, bytes]) => [name, bytesIn(bytes as CsArray).toString('base64url')]);
    const key = { kty: 'RSA', ...Object.fromEntries(numbers) };
    return guarded(() => (key.d ? createPrivateKey : createPublicKey)({ key, format: 'jwk' }));
  }
}

function numbersOf(self: KeyHolder, withPrivate: boolean): RsaNumbers {
  const key = keyOf(self);
  if (withPrivate && key.type === 'public') throw exception('CryptographicException', 'The key has no private part.');
  const written = (withPrivate ? key : publicPart(key)).export({ format: 'jwk' });
  const numbers = new RsaNumbers(numbersType);
  for (const [name, text] of Object.entries(written)) {
    const bytes = [...Buffer.from(String(text), 'base64url')].map((byte) => new Boxed(types.byte, byte));
    if (name !== 'kty') numbers.fields.set(name, arrayOf(types.byte, bytes));
  }
  return numbers;
}

extendType(rsaType, {
  members: {
    'static RSA Create(RSAParameters parameters)': ({ key }: RsaNumbers) => new Native(rsaType, { bits: 0, key }),
    'void ImportParameters(RSAParameters parameters)': (self: KeyHolder, numbers: RsaNumbers) =>
      hold(self, () => numbers.key),
    'RSAParameters ExportParameters(bool includePrivateParameters)': numbersOf,
    ...sharedRows,
    ...importRow('RSAPrivateKey', (key) => createPrivateKey({ key, format: 'der', type: 'pkcs1' })),
    ...importRow('RSAPublicKey', (key) => createPublicKey({ key, format: 'der', type: 'pkcs1' })),
  },
});

const namespace = 'System.Security.Cryptography';

const numbersType: Type = defineType(`struct ${namespace}.RSAParameters`, {
  zero: (type) => new RsaNumbers(type),
  members: Object.fromEntries(
    Object.entries(numberNames).map(([name, key]) => [
      `byte[] ${name}`,
      {
        get: (self: RsaNumbers) => self.fields.get(key),
        set: (self: RsaNumbers, bytes: Value) => void self.fields.set(key, bytes),
      },
    ]),
  ),
});

function onCurve(namedCurve: string): KeyHolder {
  return new Native(ecdsaType, { bits: 0, key: generateKeyPairSync('ec', { namedCurve }).privateKey });
}

const ecdsaType: Type = defineType(`abstract class ${namespace}.ECDsa : IDisposable`, {
  members: {
    'static ECDsa Create()': () => onCurve('P-521'),
    'static ECDsa Create(ECCurve curve)': (curve: Native<string>) => onCurve(curve.state),
    'void ImportFromPem(string input)': (self: KeyHolder, pem: string) =>
      hold(self, () => (pem.includes('PRIVATE KEY') ? createPrivateKey(pem) : createPublicKey(pem))),
    ...sharedRows,
  },
});

const curveType: Type = defineType(`sealed class ${namespace}.ECCurve`);

export const asymmetricTypes: Type[] = [
  numbersType,
  ecdsaType,
  curveType,
  defineType(`static class ${namespace}.ECCurve.NamedCurves`, {
    members: Object.fromEntries(
      [256, 384, 521].map((bits) => [`static ECCurve nistP${bits}`, () => new Native(curveType, `P-${bits}`)]),
    ),
  }),
];
