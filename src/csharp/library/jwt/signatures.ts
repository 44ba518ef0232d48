// The algorithms that sign a token, and which keys each accepts.

import { constants, createHmac, type KeyObject, sign, timingSafeEqual, verify } from 'node:crypto';
import { exception, unsupported } from '../../runtime/exceptions.js';
import { invalidOperation, outOfRange } from '../../runtime/standard-exceptions.js';

interface Algorithm {
  /** In `SecurityAlgorithms`. */
  constant: string;
  name: string;
  /** XML's name for it, which .NET takes as well. */
  address: string;
  keyKind: string;
  bits: number;
}

const more = 'http://www.w3.org/2001/04/xmldsig-more#';
const families = [
  ['Hmac', 'HS', 'secret', `${more}hmac-sha*`],
  ['Rsa', 'RS', 'rsa', `${more}rsa-sha*`],
  ['RsaSsaPss', 'PS', 'rsa', 'http://www.w3.org/2007/05/xmldsig-more#sha*-rsa-MGF1'],
  ['Ecdsa', 'ES', 'ec', `${more}ecdsa-sha*`],
] as const;

export const algorithms: Algorithm[] = families.flatMap(([family, prefix, keyKind, address]) =>
  [256, 384, 512].map((bits) => ({
    constant: `${family}Sha${bits}`,
    name: prefix + bits,
    address: address.replace('*', String(bits)),
    keyKind,
    bits,
  })),
);

const curveBits: Record<string, number> = { prime256v1: 256, secp384r1: 384, secp521r1: 521 };

export function sizeOf(key: KeyObject): number {
  const { modulusLength, namedCurve = '' } = key.asymmetricKeyDetails ?? {};
  return modulusLength ?? curveBits[namedCurve] ?? (key.symmetricKeySize ?? 0) * 8;
}

export function algorithmNamed(written: string): Algorithm | undefined {
  return algorithms.find(({ name, address }) => written === name || written === address);
}

function algorithmFor(written: string, key: KeyObject): Algorithm | undefined {
  const algorithm = algorithmNamed(written);
  if (algorithm?.keyKind !== (key.asymmetricKeyType ?? 'secret')) return undefined;
  const size = sizeOf(key);
  if (algorithm.keyKind === 'rsa' && size < 1024) throw unsupported('an RSA key of fewer than 1024 bits for a token');
  return algorithm;
}

function signingInput({ name, bits, keyKind }: Algorithm, key: KeyObject) {
  if (keyKind === 'ec' && sizeOf(key) < bits) throw unsupported(`${name} with a curve of ${sizeOf(key)} bits`);
  const pss = { padding: constants.RSA_PKCS1_PSS_PADDING, saltLength: constants.RSA_PSS_SALTLEN_DIGEST };
  return { key, dsaEncoding: 'ieee-p1363' as const, ...(name.startsWith('PS') && pss) };
}

export function signatureOf(text: string, written: string, key: KeyObject | undefined): Buffer {
  const algorithm = key && algorithmFor(written, key);
  if (!algorithm) throw exception('NotSupportedException', `IDX10634: This key cannot sign with '${written}'.`);
  const { bits } = algorithm;
  if (key.type === 'public') throw invalidOperation('IDX10638: Signing needs a private key.');
  if (key.type === 'private') return sign(`sha${bits}`, Buffer.from(text), signingInput(algorithm, key));
  if (sizeOf(key) < bits) {
    const code = sizeOf(key) < 128 ? 'IDX10653' : 'IDX10720';
    throw outOfRange('key', `${code}: '${written}' needs a key of ${bits} bits, and this one has ${sizeOf(key)}.`);
  }
  return createHmac(`sha${bits}`, key).update(text).digest();
}

export function isSignedBy(text: string, signature: Buffer, written: string, key: KeyObject | undefined): boolean {
  const algorithm = key && algorithmFor(written, key);
  if (!algorithm) return false;
  const { bits } = algorithm;
  if (key.type !== 'secret') return verify(`sha${bits}`, Buffer.from(text), signingInput(algorithm, key), signature);
  return (
    sizeOf(key) >= bits && signature.length * 8 === bits && timingSafeEqual(signature, signatureOf(text, written, key))
  );
}
