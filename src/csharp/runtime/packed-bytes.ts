import type { Type, Value } from './declarations.js';
import { CsArray } from './objects.js';

/** A large `byte[]`, such as a body. It stays plain bytes until all its items are asked for, which take eight times the room. */
export class PackedBytes extends CsArray {
  constructor(
    type: Type,
    /** Undefined once they are items, which a script can change. */
    public bytes: Buffer | undefined,
    readonly box: (byte: number) => Value,
  ) {
    super(type, []);
    const unpack = (): Value[] => {
      const items = Array.from(this.bytes ?? [], box);
      this.bytes = undefined;
      Object.defineProperty(this, 'items', { value: items });
      return items;
    };
    Object.defineProperty(this, 'items', { get: unpack });
  }
}

export function packedIn(value: Value): Buffer | undefined {
  return value instanceof PackedBytes ? value.bytes : undefined;
}

/** Undefined unless both are packed. */
export function haveSameBytes(left: Value, right: Value): boolean | undefined {
  const other = packedIn(right);
  return other && packedIn(left)?.equals(other);
}

export function itemCountOf(array: CsArray): number {
  return (packedIn(array) ?? array.items).length;
}

export function itemAt(array: CsArray, index: number): Value {
  if (array instanceof PackedBytes && array.bytes) return array.box(array.bytes[index] ?? 0);
  return array.items[index] ?? null;
}

/** As they are when each is reached. */
export function itemsInTurn(array: CsArray): Iterable<Value> {
  return packedIn(array) ? oneByOne(array) : array.items;
}

function* oneByOne(array: CsArray): Generator<Value> {
  for (let index = 0, count = itemCountOf(array); index < count; index++) yield itemAt(array, index);
}

/** Undefined for an array that holds items. */
export function packedPartOf(array: CsArray, start: number, end: number): CsArray | undefined {
  if (!(array instanceof PackedBytes && array.bytes)) return undefined;
  // No one writes to packed bytes, so a part may share them.
  return new PackedBytes(array.type, array.bytes.subarray(start, end), array.box);
}
