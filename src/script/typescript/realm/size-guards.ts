// The built-ins that make a long list in one step, which no probe in a loop would see.
import { checkRoomForList } from '../../../v8/heap.js';
import type { Intrinsics } from './surface.js';

/** How many items a call is sure to make. It runs none of the script's code. */
type Measure = (self: unknown, args: unknown[]) => number;

/** Up to this length, `new Array(n)` has taken its room at once. */
const longestSetAside = 2 ** 25;

/** A call that would end the process fails its own test instead. */
export function guardSizes(own: Intrinsics): void {
  guard(own.Array, 'from', (_, [source]) => lengthOf(source));
  guard(own.Array.prototype, 'fill', (self, args) =>
    args.length < 2 && Array.isArray(self) && self.length > longestSetAside && !(0 in self) ? self.length : 0,
  );
  guard(own.Array.prototype, 'concat', (self, args) =>
    args.reduce((sum: number, part) => sum + filledLengthOf(part), filledLengthOf(self)),
  );
  guard(own.globalThis.String.prototype, 'split', (self, [separator, limit]) =>
    typeof self === 'string' && separator === '' && limit === undefined ? self.length : 0,
  );
}

function guard<Name extends string>(owner: Record<Name, object>, name: Name, measure: Measure): void {
  owner[name] = new Proxy(owner[name] as () => unknown, {
    apply(builtIn, self, args) {
      checkRoomForList(measure(self, args));
      return Reflect.apply(builtIn, self, args);
    },
  });
}

function lengthOf(source: unknown): number {
  if (typeof source === 'string') return source.length;
  const length = source && Object.getOwnPropertyDescriptor(source, 'length')?.value;
  return typeof length === 'number' ? length : 0;
}

/** The gaps of `new Array(n)` take no room. */
function filledLengthOf(part: unknown): number {
  return Array.isArray(part) && 0 in part && part.length - 1 in part ? part.length : 0;
}
