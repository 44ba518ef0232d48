// Markdown that keeps to a number of bytes, and counts what it leaves out.
import { counted } from '../../text/counted.js';

export const bytesOf = (text: string): number => Buffer.byteLength(text);

/** The first items whose texts fit in `room` bytes. */
export function fitting<T>(items: T[], room: number, textOf: (item: T) => string): string[] {
  const texts: string[] = [];
  let left = room;
  for (const item of items) {
    const text = textOf(item);
    left -= bytesOf(text);
    if (left < 0) break;
    texts.push(text);
  }
  return texts;
}

/** `head` holds the two first lines of the table. */
export function table<T>(
  head: string,
  items: T[],
  noun: string,
  room: number,
  cellsOf: (item: T) => (string | number)[],
): string {
  const rows = fitting(items, room, (item) => `| ${cellsOf(item).join(' | ')} |\n`);
  const rest = items.length - rows.length;
  const note =
    rest > 0
      ? `_Left out for lack of room: ${counted(rest, `more ${noun}`)}. The report files have everything._\n\n`
      : '';
  return `${rows.length > 0 ? `${head}\n${rows.join('')}\n` : ''}${note}`;
}
