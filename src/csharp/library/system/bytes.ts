import { Boxed } from '../../runtime/declarations.js';
import type { CsArray } from '../../runtime/objects.js';
import { itemCountOf, packedIn } from '../../runtime/packed-bytes.js';
import { outOfRange } from '../../runtime/standard-exceptions.js';
import { types } from '../../runtime/types.js';
import { arrayOf, bytesOf } from '../../runtime/values.js';
import { notNegative } from '../arguments.js';

/** A part of a `byte[]`. */
export function bytesIn(array: CsArray, offset = 0, count = itemCountOf(array) - offset): Buffer {
  if (notNegative(offset, 'offset') + notNegative(count, 'count') > itemCountOf(array)) throw outOfRange('count');
  const packed = packedIn(array);
  if (packed) return Buffer.from(packed.subarray(offset, offset + count));
  return bytesOf(count === array.items.length ? array : arrayOf(types.byte, array.items.slice(offset, offset + count)));
}

export function copyInto(array: CsArray, bytes: Uint8Array, offset = 0): number {
  if (offset < 0 || offset + bytes.length > array.items.length) throw outOfRange('count');
  for (const [index, byte] of bytes.entries()) array.items[offset + index] = new Boxed(types.byte, byte);
  return bytes.length;
}

/** `undefined` for text that is not padded Base64, which Node would decode as far as it could. */
export function fromBase64(text: string): Buffer | undefined {
  return text.length % 4 === 0 && /^[A-Za-z\d+/]*={0,2}$/.test(text) ? Buffer.from(text, 'base64') : undefined;
}
