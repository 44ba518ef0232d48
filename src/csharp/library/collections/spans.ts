// A span is an array whose items are a window on another array's, so whatever takes an array takes a span.

import type { Call, Type, Value } from '../../runtime/declarations.js';
import { defineType } from '../../runtime/define.js';
import { unsupported } from '../../runtime/exceptions.js';
import { CsArray, defaultOf } from '../../runtime/objects.js';
import { equals } from '../../runtime/protocols.js';
import type { Rows } from '../../runtime/rows.js';
import { outOfRange } from '../../runtime/standard-exceptions.js';
import { types } from '../../runtime/types.js';
import { checkArrayIndex, checkRange } from '../arguments.js';
import { boundsOf, type Range } from '../core/ranges.js';
import { substring, textOfChars } from '../system/text/pieces.js';
import { orderOf, sortItems } from './comparers.js';
import { copyTo, equalTo, overwrite } from './items.js';

/** `count` items of `items` from `start`, which read and write through. */
function windowOn(items: Value[], start: number, count: number): Value[] {
  if (count === items.length) return items;
  const place = (key: string | symbol): number =>
    typeof key === 'string' && Number(key) < count ? start + Number(key) : -1;
  return new Proxy(Array<Value>(count), {
    has: (shell, key) => place(key) >= start || Reflect.has(shell, key),
    get: (shell, key) => (place(key) >= start ? items[place(key)] : Reflect.get(shell, key)),
    set: (_, key, value) => place(key) < start || Reflect.set(items, place(key), value),
  });
}

function slice(this: Call, source: CsArray | null, start = 0, length?: number): CsArray {
  const items = source?.items ?? [];
  const count = length ?? items.length - start;
  if (start < 0 || count < 0 || start + count > items.length) throw outOfRange(null);
  return new CsArray(this.resultType, windowOn(items, start, count));
}

const getItem = (self: CsArray, index: number): Value => self.items[checkArrayIndex(index, self.items.length)] ?? null;

function holdsAt({ items }: CsArray, part: Value[], start: number): boolean {
  return part.length <= items.length && part.every((item, index) => equals(item, items[start + index] ?? null));
}

function blockCopy(source: CsArray, from: number, target: CsArray, to: number, count: number): void {
  if ([source, target].some(({ type }) => type.arg() !== types.byte))
    throw unsupported("'Buffer.BlockCopy' of anything but bytes");
  checkRange(from, count, source.items.length);
  overwrite(target.items, to, source.items.slice(from, from + count));
}

function defineSpan(name: string, base: string, extra: Rows): Type {
  const span = `${name}<T>`;
  function create(this: Call, _: Type, array: CsArray, start?: number, length?: number): CsArray {
    return slice.call(this, array, start, length);
  }
  return defineType<CsArray>(`class System.${span} : ${base}`, {
    collect: (type, items) => new CsArray(type, items),
    format: (self) =>
      self.type.arg() === types.char
        ? textOfChars(self)
        : `System.${name}<${self.type.arg().name}>[${self.items.length}]`,
    members: {
      'new(T[] array)': create,
      'new(T[] array, int start, int length)': create,
      [`implicit operator ${span}(T[] array)`]: slice,
      [`static ${span} Empty`]: () => [],
      [`${span} Slice(int start)`]: slice,
      [`${span} Slice(int start, int length)`]: slice,
      ...extra,
    },
  });
}

const readOnlySpanType = defineSpan('ReadOnlySpan', 'T[]', {
  'T this[int index]': getItem,
  'bool IsEmpty': (self: CsArray) => self.items.length === 0,
  'int IndexOf(T value)': (self: CsArray, value: Value) => self.items.findIndex(equalTo(value)),
  'bool StartsWith(T[] value)': (self: CsArray, { items }: CsArray) => holdsAt(self, items, 0),
  'bool EndsWith(T[] value)': (self: CsArray, { items }: CsArray) =>
    holdsAt(self, items, self.items.length - items.length),
  'void CopyTo(Span<T> destination)': (self: CsArray, target: CsArray) => copyTo(self, target),
});

const spanType = defineSpan('Span', 'ReadOnlySpan<T>', {
  'T this[int index]': {
    get: getItem,
    set: (self: CsArray, index: number, value: Value) => {
      self.items[checkArrayIndex(index, self.items.length)] = value;
    },
  },
  'void Fill(T value)': (self: CsArray, value: Value) => self.items.fill(value),
  'void Clear()': (self: CsArray) => self.items.fill(defaultOf(self.type.arg())),
  'void Reverse()': (self: CsArray) => self.items.reverse(),
  'void Sort()': (self: CsArray) => overwrite(self.items, 0, sortItems([...self.items], orderOf())),
});

const sliceText = (text: string | null, start = 0, length?: number): string => substring(text ?? '', start, length);

// What `ReadOnlySpan<char>` means. Its values are plain strings.
defineType('class System.CharSpan : string', {
  members: {
    'implicit operator CharSpan(string value)': sliceText,
    'implicit operator CharSpan(char[] array)': textOfChars,
    'bool IsEmpty': (self: string) => self === '',
    'CharSpan Slice(int start)': sliceText,
    'CharSpan Slice(int start, int length)': sliceText,
  },
});

export const spanTypes: Type[] = [
  readOnlySpanType,
  spanType,
  defineType('static class System.Buffer', {
    members: { 'static void BlockCopy(Array src, int srcOffset, Array dst, int dstOffset, int count)': blockCopy },
  }),
  defineType('static class System.MemoryExtensions', {
    members: {
      'static CharSpan AsSpan(this string text, int start = 0)': sliceText,
      'static CharSpan AsSpan(this string text, int start, int length)': sliceText,
      'static CharSpan AsSpan(this string text, Range range)': (text: string, range: Range) =>
        sliceText(text, ...boundsOf(range, text.length)),
      'static CharSpan Slice(this string text, int start)': sliceText,
      'static CharSpan Slice(this string text, int start, int length)': sliceText,
      'static Span<T> AsSpan<T>(this T[] array, int start = 0)': slice,
      'static Span<T> AsSpan<T>(this T[] array, int start, int length)': slice,
      'static Span<T> AsSpan<T>(this T[] array, Range range)'(this: Call, array: CsArray, range: Range) {
        return slice.call(this, array, ...boundsOf(range, array.items.length));
      },
    },
  }),
];
