import { CsObject, type Type, type Value } from '../../runtime/declarations.js';
import { defineType } from '../../runtime/define.js';
import type { CsArray } from '../../runtime/objects.js';
import { checkSize } from '../../runtime/run.js';
import { badArgument, outOfRange } from '../../runtime/standard-exceptions.js';
import { notNegative } from '../arguments.js';
import { copyInto } from './bytes.js';

const intMax = 2 ** 31 - 1;

/** Knuth's subtractive generator, set up as .NET does, so that a seed gives the same numbers. */
export class CsRandom extends CsObject {
  private readonly table = new Int32Array(56);
  private first = 0;
  private second = 21;

  constructor(seed = Math.floor(Math.random() * intMax)) {
    super(randomType);
    const { table } = this;
    let previous = 161_803_398 - Math.min(Math.abs(seed), intMax);
    let current = 1;
    table[55] = previous;
    for (let step = 1; step < 55; step++) {
      table[(21 * step) % 55] = current;
      [previous, current] = [current, difference(previous, current)];
    }
    for (let step = 0; step < 4 * 55; step++) {
      const index = (step % 55) + 1;
      table[index] = difference(table[index], table[1 + ((index + 30) % 55)]);
    }
  }

  next(): number {
    this.first = (this.first % 55) + 1;
    this.second = (this.second % 55) + 1;
    const raw = ((this.table[this.first] ?? 0) - (this.table[this.second] ?? 0)) | 0;
    const value = difference(raw === intMax ? raw - 1 : raw, 0);
    this.table[this.first] = value;
    return value;
  }

  nextDouble(): number {
    return this.next() * (1 / intMax);
  }

  /** `max` is excluded. */
  between(min: number, max: number): number {
    checkOrder(min, max);
    if (max - min <= intMax) return Math.trunc(this.nextDouble() * (max - min)) + min;
    const size = this.next();
    const signed = this.next() % 2 === 0 ? -size : size;
    return Math.trunc(((signed + intMax - 1) / (2 * intMax - 1)) * (max - min)) + min;
  }

  longBetween(min: bigint, max: bigint): bigint {
    checkOrder(min, max);
    if (max - min <= 1n) return min;
    const spareBits = BigInt(64 - (max - min - 1n).toString(2).length);
    const bits = (count: number): bigint => BigInt(this.between(0, 2 ** count));
    for (;;) {
      const value = (bits(22) | (bits(22) << 22n) | (bits(20) << 44n)) >> spareBits;
      if (value < max - min) return value + min;
    }
  }
}

function difference(left = 0, right = 0): number {
  const value = (left - right) | 0;
  return value < 0 ? value + intMax : value;
}

function checkOrder(min: number | bigint, max: number | bigint): void {
  if (min > max) throw outOfRange('minValue', "'minValue' cannot be greater than maxValue.");
}

function shuffle(self: CsRandom, { items }: CsArray): void {
  for (let index = 0; index < items.length - 1; index++) {
    const other = self.between(index, items.length);
    [items[index], items[other]] = [items[other] ?? null, items[index] ?? null];
  }
}

export function pickMany<Item>(
  choices: ArrayLike<Item>,
  length: number,
  below: (end: number) => number,
): (Item | undefined)[] {
  if (choices.length === 0) throw badArgument('Span may not be empty.', 'choices');
  checkSize(notNegative(length, 'length'));
  return Array.from({ length }, () => choices[below(choices.length)]);
}

let shared: CsRandom | undefined;

export const randomType: Type = defineType('class System.Random', {
  members: () => ({
    'new()': () => new CsRandom(),
    'new(int Seed)': (_: Type, seed: number) => new CsRandom(seed),
    'static Random Shared': () => {
      shared ??= new CsRandom();
      return shared;
    },
    'int Next()': (self: CsRandom) => self.next(),
    'int Next(int maxValue)': (self: CsRandom, max: number) => self.between(0, notNegative(max, 'maxValue')),
    'int Next(int minValue, int maxValue)': (self: CsRandom, min: number, max: number) => self.between(min, max),
    'long NextInt64()': (self: CsRandom) => self.longBetween(0n, 2n ** 63n - 1n),
    'long NextInt64(long maxValue)': (self: CsRandom, max: bigint) => self.longBetween(0n, max),
    'long NextInt64(long minValue, long maxValue)': (self: CsRandom, min: bigint, max: bigint) =>
      self.longBetween(min, max),
    'double NextDouble()': (self: CsRandom) => self.nextDouble(),
    'float NextSingle()': (self: CsRandom) => Math.min(self.nextDouble(), 1 - 2 ** -24),
    'void NextBytes(byte[] buffer)': (self: CsRandom, buffer: CsArray) =>
      copyInto(
        buffer,
        Uint8Array.from(buffer.items, () => self.next()),
      ),
    'void Shuffle<T>(T[] values)': shuffle,
    'T[] GetItems<T>(T[] choices, int length)': (self: CsRandom, choices: CsArray, length: number) =>
      pickMany<Value>(choices.items, length, (end) => self.between(0, end)),
  }),
});
