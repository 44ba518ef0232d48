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
  return `${rows.length > 0 ? `${head}\n${rows.join('')}\n` : ''}${leftOutNote(items.length - rows.length, noun)}`;
}

export function bullets<T>(items: T[], noun: string, room: number, textOf: (item: T) => string): string {
  const lines = fitting(items, room, (item) => `- ${textOf(item)}\n`);
  return `${lines.length > 0 ? `${lines.join('')}\n` : ''}${leftOutNote(items.length - lines.length, noun)}`;
}

function leftOutNote(count: number, noun: string): string {
  if (count === 0) return '';
  return `_Left out for lack of room: ${counted(count, `more ${noun}`)}. The report files have everything._\n\n`;
}
