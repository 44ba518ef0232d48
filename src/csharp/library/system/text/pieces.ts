// Cutting, trimming and joining text, within .NET's bounds and our limit on size.

import type { Value } from '../../../runtime/declarations.js';
import type { CsArray } from '../../../runtime/objects.js';
import { toText } from '../../../runtime/protocols.js';
import { checkSize, currentRun } from '../../../runtime/run.js';
import { outOfRange } from '../../../runtime/standard-exceptions.js';
import { notNegative } from '../../arguments.js';
import { whiteSpace } from './char.js';
import { TextSearch } from './search.js';

export const splitOptions = { None: 0, RemoveEmptyEntries: 1, TrimEntries: 2 };

/** The text of a `char[]`. */
export function textOfChars(chars: CsArray | null): string {
  return chars?.items.map((item) => toText(item)).join('') ?? '';
}

export function substring(text: string, start: number, length = text.length - start): string {
  notNegative(start, 'startIndex');
  if (start > text.length) throw outOfRange('startIndex', 'startIndex cannot be larger than length of string.');
  if (start + notNegative(length, 'length') > text.length) {
    throw outOfRange('length', 'Index and length must refer to a location within the string.');
  }
  return text.slice(start, start + length);
}

export function spliced(text: string, start: number, length: number, inserted = ''): string {
  substring(text, start, length);
  return text.slice(0, start) + inserted + text.slice(start + length);
}

export function repeated(text: string, count: number, parameter = 'count'): string {
  checkSize(text.length * notNegative(count, parameter));
  return text.repeat(count);
}

export function trimmed(text: string, characters = '', ends: 'Start' | 'End' | '' = ''): string {
  const unwanted = characters || whiteSpace;
  let [start, end] = [0, text.length];
  while (ends !== 'End' && start < end && unwanted.includes(text.charAt(start))) start++;
  while (ends !== 'Start' && start < end && unwanted.includes(text.charAt(end - 1))) end--;
  return text.slice(start, end);
}

export function joined(separator: string | null, values: Iterable<Value>): string {
  const texts: string[] = [];
  let size = 0;
  for (const value of values) {
    const text = toText(value);
    size += text.length + (separator?.length ?? 0);
    checkSize(size);
    currentRun().tick();
    texts.push(text);
  }
  return texts.join(separator ?? '');
}

export function replaced(
  text: string,
  old: string,
  replacement: string | null,
  comparison: number,
  culture = '',
): string {
  const kept: string[] = [];
  let from = 0;
  for (const [start, end] of new TextSearch(text, old, comparison, culture).matches()) {
    kept.push(text.slice(from, start));
    from = end;
  }
  checkSize(text.length + kept.length * ((replacement?.length ?? 0) - old.length));
  return [...kept, text.slice(from)].join(replacement ?? '');
}

/** With no separators it splits at white space. The last of `count` pieces holds all that is left. */
export function split(text: string, separators: string[], options: number, count = Number.POSITIVE_INFINITY): string[] {
  const usable = (separators.length > 0 ? separators : [...whiteSpace]).filter(Boolean);
  const escaped = usable.map((separator) => separator.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
  const cleaned = (piece: string): string => (options & splitOptions.TrimEntries ? trimmed(piece) : piece);
  const isKept = (piece: string): boolean => piece !== '' || !(options & splitOptions.RemoveEmptyEntries);
  if (notNegative(count, 'count') === 0) return [];
  const pieces: string[] = [];
  let start = 0;
  for (const match of usable.length > 0 && count > 1 ? text.matchAll(new RegExp(escaped.join('|'), 'g')) : []) {
    const piece = cleaned(text.slice(start, match.index));
    if (isKept(piece) && pieces.length === count - 1) break;
    if (isKept(piece)) pieces.push(piece);
    start = match.index + match[0].length;
  }
  return pieces.concat([cleaned(text.slice(start))].filter(isKept));
}
