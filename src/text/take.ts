import { Fault } from '../model/fault.js';
import { readCount } from './quantities.js';

/** The value of `@take`. */
export function readTake(text: string): number {
  const count = readCount(text);
  if (count < 1) throw new Fault('usage', "'@take' needs a count of 1 or more.");
  return count;
}
