import { argumentException, type CsException, exception } from '../../runtime/exceptions.js';
import { invalidOperation, outOfRange } from '../system/errors.js';

export function nullArgument(parameter: string): CsException {
  return argumentException('ArgumentNullException', 'Value cannot be null.', parameter);
}

export function modified(): CsException {
  return invalidOperation('Collection was modified; enumeration operation may not execute.');
}

export function readOnly(): never {
  throw exception('NotSupportedException', 'Collection is read-only.');
}

export function badIndex(parameter = 'index'): CsException {
  const message = 'Index was out of range. Must be non-negative and less than the size of the collection.';
  return outOfRange(parameter, message);
}

export function checkIndex(index: number, length: number, parameter?: string): number {
  if (index < 0 || index >= length) throw badIndex(parameter);
  return index;
}

export function checkRange(index: number, count: number, length: number): void {
  if (index < 0 || count < 0) throw outOfRange(index < 0 ? 'index' : 'count', 'Non-negative number required.');
  if (index + count <= length) return;
  throw exception(
    'ArgumentException',
    'Offset and length were out of bounds for the array or count is greater than the number of elements from index to the end of the source collection.',
  );
}
