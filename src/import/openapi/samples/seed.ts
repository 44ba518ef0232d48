import { createHash } from 'node:crypto';

/** The same number for the same text, on every machine. */
export function seedOf(text: string): number {
  return createHash('sha256').update(text).digest().readUInt32BE();
}

/** Gives whole numbers below a bound, in an order that the seed alone decides. */
export function diceOf(seed: number): (bound: number) => number {
  let state = seedOf(String(seed));
  return (bound) => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
}

/** Four digits that set apart what one request creates. */
export function serialOf(text: string): number {
  return 1000 + (seedOf(text) % 9000);
}
