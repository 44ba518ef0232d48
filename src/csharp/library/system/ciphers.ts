// AES, RSA signatures and key derivation.

import {
  constants,
  createCipheriv,
  createDecipheriv,
  createPrivateKey,
  createPublicKey,
  generateKeyPairSync,
  type KeyObject,
  pbkdf2Sync,
  randomBytes,
  sign,
  verify,
} from 'node:crypto';
import type { Call, Type } from '../../runtime/declarations.js';
import { defineEnum, defineType } from '../../runtime/define.js';
import { exception, unsupported } from '../../runtime/exceptions.js';
import { type CsArray, Native } from '../../runtime/objects.js';
import type { Row, Rows } from '../../runtime/rows.js';
import { settingRows } from '../property-rows.js';
import { bytesIn } from './bytes.js';
import { TransformingStream } from './io/compression.js';
import { CsStream } from './io/streams.js';

const namespace = 'System.Security.Cryptography';
const modes = { CBC: 1, ECB: 2 };
const paddings = { None: 1, PKCS7: 2 };

interface AesValues {
  key: Buffer;
  iv: Buffer;
  mode: number;
  padding: number;
}

type Aes = Native<AesValues>;
type Transform = Native<(bytes: Buffer) => Buffer>;
type Rsa = Native<{ bits: number; key?: KeyObject }>;
type Named = Native<string>;

export function guarded<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (thrown) {
    throw thrown instanceof Error && 'code' in thrown ? exception('CryptographicException', thrown.message) : thrown;
  }
}

function crypt(encrypts: boolean, { key, iv, mode, padding }: AesValues, bytes: Buffer): Buffer {
  return guarded(() => {
    const isChained = mode === modes.CBC;
    const cipher = (encrypts ? createCipheriv : createDecipheriv)(
      `aes-${key.length * 8}-${isChained ? 'cbc' : 'ecb'}`,
      key,
      isChained ? iv : null,
    );
    cipher.setAutoPadding(padding === paddings.PKCS7);
    return Buffer.concat([cipher.update(bytes), cipher.final()]);
  });
}

function bytesRow(name: 'key' | 'iv'): Row {
  return {
    get: (self: Aes) => self.state[name],
    set: (self: Aes, bytes: CsArray) => Object.assign(self.state, { [name]: bytesIn(bytes) }),
  };
}

function directionRows(verb: 'Encrypt' | 'Decrypt'): Rows {
  function transform(this: Call, { state }: Aes, key?: CsArray, iv?: CsArray): Transform {
    const values = { ...state, ...(key && { key: bytesIn(key) }), ...(iv && { iv: bytesIn(iv) }) };
    return new Native(this.resultType, (bytes) => crypt(verb === 'Encrypt', values, bytes));
  }
  return {
    [`ICryptoTransform Create${verb}or()`]: transform,
    [`ICryptoTransform Create${verb}or(byte[] rgbKey, byte[] rgbIV)`]: transform,
    [`byte[] ${verb}Cbc(byte[] data, byte[] iv, PaddingMode paddingMode = PaddingMode.PKCS7)`]: (
      { state }: Aes,
      data: CsArray,
      iv: CsArray,
      padding: number,
    ) => crypt(verb === 'Encrypt', { key: state.key, iv: bytesIn(iv), mode: modes.CBC, padding }, bytesIn(data)),
  };
}

const aesType: Type = defineType(`abstract class ${namespace}.Aes : IDisposable`, {
  members: () => ({
    ...directionRows('Encrypt'),
    ...directionRows('Decrypt'),
    ...settingRows<AesValues>({ 'CipherMode Mode': 'mode', 'PaddingMode Padding': 'padding' }),
    'static Aes Create()': () =>
      new Native(aesType, { key: randomBytes(32), iv: randomBytes(16), mode: modes.CBC, padding: paddings.PKCS7 }),
    'byte[] Key': bytesRow('key'),
    'byte[] IV': bytesRow('iv'),
    'int BlockSize': () => 128,
    'int KeySize': {
      get: (self: Aes) => self.state.key.length * 8,
      set: (self: Aes, bits: number) =>
        Object.assign(self.state, { key: guarded(() => randomBytes(Math.min(bits, 512) / 8)) }),
    },
    'void GenerateIV()': (self: Aes) => Object.assign(self.state, { iv: randomBytes(16) }),
  }),
});

export function keyOf({ state }: Rsa): KeyObject {
  if (state.bits > 4096) throw unsupported('making an RSA key of more than 4096 bits');
  state.key ??= generateKeyPairSync('rsa', { modulusLength: state.bits }).privateKey;
  return state.key;
}

function signingKey(self: Rsa, { state }: Named): { key: KeyObject; padding: number; saltLength: number } {
  const padding = state === 'Pss' ? constants.RSA_PKCS1_PSS_PADDING : constants.RSA_PKCS1_PADDING;
  return { key: keyOf(self), padding, saltLength: constants.RSA_PSS_SALTLEN_DIGEST };
}

function publicPem(self: Rsa): string {
  const key = keyOf(self);
  return (key.type === 'public' ? key : createPublicKey(key)).export({ type: 'spki', format: 'pem' }).toString().trim();
}

const scheme = 'HashAlgorithmName hashAlgorithm, RSASignaturePadding padding';

export const rsaType: Type = defineType(`abstract class ${namespace}.RSA : IDisposable`, {
  members: {
    'static RSA Create(int keySizeInBits = 2048)': (bits: number) => new Native(rsaType, { bits }),
    'void ImportFromPem(string input)': ({ state }: Rsa, pem: string) => {
      state.key = guarded(() => (pem.includes('PRIVATE KEY') ? createPrivateKey(pem) : createPublicKey(pem)));
    },
    'string ExportSubjectPublicKeyInfoPem()': (self: Rsa) => guarded(() => publicPem(self)),
    [`byte[] SignData(byte[] data, ${scheme})`]: (self: Rsa, data: CsArray, hash: Named, padding: Named) =>
      guarded(() => sign(hash.state, bytesIn(data), signingKey(self, padding))),
    [`bool VerifyData(byte[] data, byte[] signature, ${scheme})`]: (
      self: Rsa,
      data: CsArray,
      signature: CsArray,
      hash: Named,
      padding: Named,
    ) => guarded(() => verify(hash.state, bytesIn(data), signingKey(self, padding), bytesIn(signature))),
  },
});

function defineChoices(name: string, choices: string[]): Type {
  const type: Type = defineType<Named>(`sealed class ${namespace}.${name}`, {
    format: (self) => self.state,
    equals: (self, other) => other instanceof Native && other.state === self.state,
    operators: 'equality',
    members: Object.fromEntries(choices.map((choice) => [`static ${name} ${choice}`, () => new Native(type, choice)])),
  });
  return type;
}

function deriveKey(password: string | CsArray, salt: CsArray, iterations: number, hash: Named, length: number): Buffer {
  // One call cannot be interrupted by the time limit.
  if (iterations * Math.ceil(length / 32) > 1e7) throw unsupported('deriving a key in more than 10,000,000 rounds');
  return guarded(() =>
    pbkdf2Sync(
      typeof password === 'string' ? password : bytesIn(password),
      bytesIn(salt),
      iterations,
      length,
      hash.state,
    ),
  );
}

const derivation = 'byte[] salt, int iterations, HashAlgorithmName hashAlgorithm, int outputLength';

export const cipherTypes: Type[] = [
  aesType,
  rsaType,
  defineType(`interface ${namespace}.ICryptoTransform : IDisposable`, {
    members: {
      'byte[] TransformFinalBlock(byte[] inputBuffer, int inputOffset, int inputCount)': (
        self: Transform,
        bytes: CsArray,
        offset: number,
        count: number,
      ) => self.state(bytesIn(bytes, offset, count)),
    },
  }),
  defineType(`class ${namespace}.CryptoStream : Stream`, {
    members: {
      'new(Stream stream, ICryptoTransform transform, CryptoStreamMode mode, bool leaveOpen = false)': (
        type: Type,
        stream: CsStream,
        { state }: Transform,
        mode: number,
        leavesOpen: boolean,
      ) =>
        mode === 1
          ? new TransformingStream(type, stream, state, leavesOpen)
          : new CsStream(type, state(stream.readRest())),
      'void FlushFinalBlock()': (self: CsStream) => self instanceof TransformingStream && self.flush(),
    },
  }),
  defineType(`class ${namespace}.Rfc2898DeriveBytes`, {
    members: {
      [`static byte[] Pbkdf2(string password, ${derivation})`]: deriveKey,
      [`static byte[] Pbkdf2(byte[] password, ${derivation})`]: deriveKey,
    },
  }),
  defineChoices('HashAlgorithmName', ['MD5', 'SHA1', 'SHA256', 'SHA384', 'SHA512']),
  defineChoices('RSASignaturePadding', ['Pkcs1', 'Pss']),
  defineEnum(`${namespace}.CipherMode`, modes),
  defineEnum(`${namespace}.PaddingMode`, paddings),
  defineEnum(`${namespace}.CryptoStreamMode`, ['Read', 'Write']),
];
