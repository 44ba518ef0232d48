import { createHash, createHmac, type Hash, type Hmac, webcrypto } from 'node:crypto';

const algorithms = ['md5', 'sha1', 'sha256', 'sha384', 'sha512'];

function bytesOf(text: string, encoding = 'utf8'): Buffer {
  return Buffer.from(
    String(text),
    /^(iso-?8859-1|latin-?1)$/i.test(encoding) ? 'latin1' : (encoding as BufferEncoding),
  );
}

function digestBuilder(hash: Hash | Hmac): object {
  const update = (bytes: Buffer): object => {
    hash.update(bytes);
    return builder;
  };
  const builder: object = {
    updateWithText: (text: string, encoding?: string) => update(bytesOf(text, encoding)),
    updateWithHex: (hex: string) => update(bytesOf(hex, 'hex')),
    updateWithBase64: (base64: string) => update(bytesOf(base64, 'base64')),
    digest: () => {
      const digest = hash.digest();
      return {
        toHex: () => digest.toString('hex'),
        toBase64: (urlSafe = false) => digest.toString(urlSafe ? 'base64url' : 'base64'),
      };
    },
  };
  return builder;
}

function hmacBuilder(algorithm: string): object {
  const withSecret = (secret: Buffer): object => digestBuilder(createHmac(algorithm, secret));
  return {
    withTextSecret: (text: string, encoding?: string) => withSecret(bytesOf(text, encoding)),
    withHexSecret: (hex: string) => withSecret(bytesOf(hex, 'hex')),
    withBase64Secret: (base64: string) => withSecret(bytesOf(base64, 'base64')),
  };
}

function byAlgorithm(start: (algorithm: string) => object): object {
  return {
    ...Object.fromEntries(algorithms.map((name) => [name, () => start(name)])),
    sha3: (bits: string | number = 256) => start(`sha3-${bits}`),
  };
}

/** JetBrains' builders of hashes, beside the standard members. */
export function cryptoOf(): object {
  return {
    ...byAlgorithm((algorithm) => digestBuilder(createHash(algorithm))),
    hmac: byAlgorithm(hmacBuilder),
    subtle: webcrypto.subtle,
    randomUUID: () => webcrypto.randomUUID(),
    getRandomValues: (array: Uint8Array) => webcrypto.getRandomValues(array),
  };
}
