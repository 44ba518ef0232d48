import type { Type, Value } from './declarations.js';
import { CsArray } from './objects.js';

/** A large `byte[]`, such as a body. It stays plain bytes until its items are asked for, which take eight times the room. */
export class PackedBytes extends CsArray {
  constructor(
    type: Type,
    /** Undefined once they are items, which a script can change. */
    public bytes: Buffer | undefined,
    box: (byte: number) => Value,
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

export function packedIn(array: CsArray): Buffer | undefined {
  return array instanceof PackedBytes ? array.bytes : undefined;
}

export function itemCountOf(array: CsArray): number {
  return (packedIn(array) ?? array.items).length;
}
