// xunit's message for two strings or two collections: a stretch of each, with arrows at the place where they part.

import type { Value } from '../../runtime/declarations.js';
import { equals } from '../../runtime/protocols.js';
import { typeOf } from '../../runtime/values.js';
import { itemsOf } from '../collections/items.js';
import { show } from './display.js';
import { firstDifference, type Sameness } from './sameness.js';

interface Excerpt {
  text: string;
  /** The column of the difference, if this side reaches that far. */
  column: number | undefined;
}

const more = '···';

/** At most `size` items around `index`. */
function stretch(length: number, index: number, size: number): [start: number, end: number] {
  const end = Math.min(Math.max(index - (size >> 1), 0) + size, length);
  return [Math.max(end - size, 0), end];
}

function textExcerpt(text: string, index: number): Excerpt {
  const [start, end] = stretch(text.length, index, 41);
  const encoded = (to: number): string =>
    JSON.stringify(text.slice(start, to))
      .slice(1, -1)
      .replace(/\\(["\\])/g, '$1');
  const opening = `${start > 0 ? more : ''}"`;
  return {
    text: `${opening}${encoded(end)}"${end < text.length ? more : ''}`,
    column: index < text.length ? opening.length + encoded(index).length : undefined,
  };
}

function itemsExcerpt(items: Value[], index: number, label: string): Excerpt {
  const [start, end] = stretch(items.length, index, 5);
  const parts = [
    ...(start > 0 ? [more] : []),
    ...items.slice(start, end).map((item) => show(item)),
    ...(end < items.length ? [more] : []),
  ];
  const before = parts
    .slice(0, index - start + Number(start > 0))
    .map((part) => `${part}, `)
    .join('');
  return {
    text: `${label}[${parts.join(', ')}]`,
    column: index < items.length ? label.length + 1 + before.length : undefined,
  };
}

function pointing(expected: Excerpt, actual: Excerpt, index: number): string[] {
  const arrow = ({ column }: Excerpt, mark: string): string[] =>
    column === undefined ? [] : [`${' '.repeat('Expected: '.length + column)}${mark} (pos ${index})`];
  return [...arrow(expected, '↓'), `Expected: ${expected.text}`, `Actual:   ${actual.text}`, ...arrow(actual, '↑')];
}

export function pointInText(expected: string, actual: string): string[] {
  const index = firstDifference(expected.split(''), actual.split(''), equals);
  return pointing(textExcerpt(expected, index), textExcerpt(actual, index), index);
}

export function pointInItems(expected: Value, actual: Value, sameItems: Sameness): string[] {
  const [left, right] = [itemsOf(expected), itemsOf(actual)];
  const index = firstDifference(left, right, sameItems);
  const names = [expected, actual].map((value) => `${typeOf(value).canonical} `);
  const width = Math.max(...names.map(({ length }) => length));
  const [one = '', other = ''] = names[0] === names[1] ? [] : names.map((name) => name.padEnd(width));
  return pointing(itemsExcerpt(left, index, one), itemsExcerpt(right, index, other), index);
}
