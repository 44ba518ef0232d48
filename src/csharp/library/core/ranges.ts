import type { Type, Value } from '../../runtime/declarations.js';
import { extendType } from '../../runtime/define.js';
import { Native } from '../../runtime/objects.js';
import { equals, toText } from '../../runtime/protocols.js';
import { outOfRange } from '../../runtime/standard-exceptions.js';
import { types } from '../../runtime/types.js';
import { tupleOf } from '../../runtime/values.js';

export type Index = Native<{ value: number; fromEnd: boolean }>;
export type Range = Native<{ start: Index; end: Index }>;

export function indexOf(value: number, fromEnd = false): Index {
  if (value < 0) throw outOfRange('value', 'Non-negative number required.');
  return new Native(types.Index, { value, fromEnd });
}

export function rangeOf(start = indexOf(0), end = indexOf(0, true)): Range {
  return new Native(types.Range, { start, end });
}

export function offsetOf({ state }: Index, length: number): number {
  return state.fromEnd ? length - state.value : state.value;
}

export function boundsOf({ state }: Range, length: number): [start: number, count: number] {
  const [start, end] = [offsetOf(state.start, length), offsetOf(state.end, length)];
  if (start >= 0 && start <= end && end <= length) return [start, end - start];
  throw outOfRange('length');
}

export const rangeTypes: Type[] = [
  extendType<Index>(types.Index, {
    zero: () => indexOf(0),
    format: ({ state }) => `${state.fromEnd ? '^' : ''}${state.value}`,
    equals: (self, other) => other instanceof Native && other.type === self.type && toText(self) === toText(other),
    members: {
      'new(int value, bool fromEnd = false)': (_: Type, value: number, fromEnd: boolean) => indexOf(value, fromEnd),
      'implicit operator Index(int value)': indexOf,
      'static Index FromStart(int value)': indexOf,
      'static Index FromEnd(int value)': (value: number) => indexOf(value, true),
      'int Value': (self: Index) => self.state.value,
      'bool IsFromEnd': (self: Index) => self.state.fromEnd,
      'int GetOffset(int length)': offsetOf,
    },
  }),
  extendType<Range>(types.Range, {
    zero: () => rangeOf(indexOf(0), indexOf(0)),
    format: ({ state }) => `${toText(state.start)}..${toText(state.end)}`,
    equals: (self, other: Value) =>
      other instanceof Native && other.type === self.type && equals(toText(self), toText(other)),
    members: {
      'new(Index start, Index end)': (_: Type, start: Index, end: Index) => rangeOf(start, end),
      'static Range All': rangeOf,
      'Index Start': (self: Range) => self.state.start,
      'Index End': (self: Range) => self.state.end,
      '(int Offset, int Length) GetOffsetAndLength(int length)': (self: Range, length: number) =>
        tupleOf(...boundsOf(self, length)),
    },
  }),
];
