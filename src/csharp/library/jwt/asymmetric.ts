// The ways in which an RSA or ECDSA key for a token reaches a script.

import { createPrivateKey, createPublicKey, generateKeyPairSync, type KeyObject } from 'node:crypto';
import type { Ref, Type } from '../../runtime/declarations.js';
import { defineType, extendType } from '../../runtime/define.js';
import { exception } from '../../runtime/exceptions.js';
import { type CsArray, Native } from '../../runtime/objects.js';
import type { Rows } from '../../runtime/rows.js';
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

extendType(rsaType, {
  members: {
    ...sharedRows,
    ...importRow('RSAPrivateKey', (key) => createPrivateKey({ key, format: 'der', type: 'pkcs1' })),
    ...importRow('RSAPublicKey', (key) => createPublicKey({ key, format: 'der', type: 'pkcs1' })),
  },
});

const namespace = 'System.Security.Cryptography';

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
  ecdsaType,
  curveType,
  defineType(`static class ${namespace}.ECCurve.NamedCurves`, {
    members: Object.fromEntries(
      [256, 384, 521].map((bits) => [`static ECCurve nistP${bits}`, () => new Native(curveType, `P-${bits}`)]),
    ),
  }),
];
