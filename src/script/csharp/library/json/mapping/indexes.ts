import { argumentException } from '../../../runtime/exceptions.js';

/** `index`, if it is below `size`. */
export function checkedIndex(index: number, size: number): number {
  if (index >= 0 && index < size) return index;
  const message = 'Index was out of range. Must be non-negative and less than the size of the collection.';
  throw argumentException('ArgumentOutOfRangeException', message, 'index');
}
