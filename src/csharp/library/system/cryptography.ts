// Hashes, HMAC and secure random numbers.

import { CsObject, type Type } from '../../runtime/declarations.js';
import { defineException, defineType } from '../../runtime/define.js';
import { raise } from '../../runtime/exceptions.js';
import type { CsArray } from '../../runtime/objects.js';
import type { Rows } from '../../runtime/rows.js';
import { checkSize } from '../../runtime/run.js';
import { badArgument } from '../../runtime/standard-exceptions.js';
import { notNegative } from '../arguments.js';
import { bytesIn, copyInto } from './bytes.js';
import { CsStream } from './io/streams.js';
import { pickMany } from './random.js';

const namespace = 'System.Security.Cryptography';
const algorithmBits = { MD5: 128, SHA1: 160, SHA256: 256, SHA384: 384, SHA512: 512 };

type Source = CsArray | CsStream;

function nodeCrypto(): typeof import('node:crypto') {
  return process.getBuiltinModule('node:crypto');
}

class Hasher extends CsObject {
  last: Buffer | undefined;

  constructor(
    type: Type,
    readonly algorithm: string,
    public key?: Buffer,
  ) {
    super(type);
  }

  compute(source: Source, offset?: number, count?: number): Buffer {
    const { createHash, createHmac } = nodeCrypto();
    const hash = this.key ? createHmac(this.algorithm, this.key) : createHash(this.algorithm);
    this.last = hash.update(source instanceof CsStream ? source.readRest() : bytesIn(source, offset, count)).digest();
    return this.last;
  }
}

function randomBytes(count: number): Buffer {
  checkSize(notNegative(count, 'count'));
  return nodeCrypto().randomBytes(count);
}

function typesOf([name, bits]: [string, number]): Type[] {
  const sizes: Rows = {
    'const int HashSizeInBits': () => bits,
    'const int HashSizeInBytes': () => bits / 8,
    'int HashSize': () => bits,
  };
  const hash = (source: Source): Buffer => new Hasher(plain, name).compute(source);
  const sign = (key: CsArray, source: Source): Buffer => new Hasher(plain, name, bytesIn(key)).compute(source);
  const plain: Type = defineType(`abstract class ${namespace}.${name} : HashAlgorithm`, {
    members: {
      ...sizes,
      [`static ${name} Create()`]: () => new Hasher(plain, name),
      'static byte[] HashData(byte[] source)': hash,
      'static byte[] HashData(Stream source)': hash,
    },
  });
  const keyed = defineType(`class ${namespace}.HMAC${name} : HMAC`, {
    members: {
      ...sizes,
      'new()': (type: Type) => new Hasher(type, name, randomBytes(64)),
      'new(byte[] key)': (type: Type, key: CsArray) => new Hasher(type, name, bytesIn(key)),
      'static byte[] HashData(byte[] key, byte[] source)': sign,
      'static byte[] HashData(byte[] key, Stream source)': sign,
    },
  });
  return [plain, keyed];
}

function randomInt(from: number, to: number): number {
  return from < to
    ? nodeCrypto().randomInt(from, to)
    : raise(badArgument('Range of random number does not contain at least one possibility.'));
}

const fill = (data: CsArray): number => copyInto(data, randomBytes(data.items.length));
const compute = (self: Hasher, ...args: Parameters<Hasher['compute']>): Buffer => self.compute(...args);
const randomString = (choices: string, length: number): string =>
  pickMany(choices, length, (end) => randomInt(0, end)).join('');

const generatorType: Type = defineType(`abstract class ${namespace}.RandomNumberGenerator : IDisposable`, {
  members: {
    'static RandomNumberGenerator Create()': () => new CsObject(generatorType),
    'static byte[] GetBytes(int count)': randomBytes,
    'static void Fill(byte[] data)': fill,
    'static int GetInt32(int toExclusive)': (to: number) => randomInt(0, to),
    'static int GetInt32(int fromInclusive, int toExclusive)': randomInt,
    'static string GetString(string choices, int length)': randomString,
    'static string GetHexString(int stringLength, bool lowercase = false)': (length: number, isLower: boolean) =>
      randomString(`0123456789${isLower ? 'abcdef' : 'ABCDEF'}`, length),
    'void GetBytes(byte[] data)': (_: CsObject, data: CsArray) => fill(data),
  },
});

export const cryptographyTypes: Type[] = [
  defineType(`abstract class ${namespace}.HashAlgorithm : IDisposable`, {
    members: {
      'byte[] ComputeHash(byte[] buffer)': compute,
      'byte[] ComputeHash(byte[] buffer, int offset, int count)': compute,
      'byte[] ComputeHash(Stream inputStream)': compute,
      'Task<byte[]> ComputeHashAsync(Stream inputStream)': compute,
      'byte[] Hash': (self: Hasher) => self.last,
    },
  }),
  defineType(`abstract class ${namespace}.HMAC : HashAlgorithm`, {
    members: {
      'byte[] Key': {
        get: (self: Hasher) => self.key,
        set: (self: Hasher, key: CsArray) => Object.assign(self, { key: bytesIn(key) }),
      },
    },
  }),
  ...Object.entries(algorithmBits).flatMap(typesOf),
  generatorType,
  defineType(`static class ${namespace}.CryptographicOperations`, {
    members: {
      'static bool FixedTimeEquals(byte[] left, byte[] right)': (left: CsArray, right: CsArray) =>
        bytesIn(left).equals(bytesIn(right)),
    },
  }),
  defineException(`${namespace}.CryptographicException : SystemException`),
];
