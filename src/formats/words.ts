// Scanning of one-line values in which `{{ }}` is opaque: its spaces, commas and `#` separate nothing.
import type { Snippet } from '../model/span.js';
import { cut } from './lines.js';

/** The offsets outside `{{ }}` at which one of these characters stands. */
function offsetsOf(text: string, characters: string): number[] {
  const offsets: number[] = [];
  const lastClose = text.lastIndexOf('}}');
  let depth = 0;
  for (let index = 0; index < text.length; index++) {
    const character = text.charAt(index);
    if (character === '{' && text[index + 1] === '{' && index < lastClose) {
      depth++;
      index++;
    } else if (depth > 0 && character === '}' && text[index + 1] === '}') {
      depth--;
      index++;
    } else if (depth === 0 && characters.includes(character)) offsets.push(index);
  }
  return offsets;
}

export function indexOutsideBraces(text: string, character: string): number {
  return text.includes('{{') ? (offsetsOf(text, character)[0] ?? -1) : text.indexOf(character);
}

/** The parts between any of these characters, empty ones included. */
export function splitAt(value: Snippet, separators: string): Snippet[] {
  const ends = [...offsetsOf(value.text, separators), value.text.length];
  return ends.map((end, index) => cut(value, (ends[index - 1] ?? -1) + 1, end));
}

export function wordsOf(value: Snippet, separators = ' \t'): Snippet[] {
  return splitAt(value, separators).filter((word) => word.text !== '');
}

/** Cuts off a comment that begins with white space and `#`, or with `//` between spaces. */
export function withoutComment(value: Snippet): Snippet {
  const { text } = value;
  if (!/\s(?:#|\/\/\s)/.test(text)) return value;
  const start = offsetsOf(text, ' \t').find((offset) => /^(?:#|\/\/\s)/.test(text.slice(offset + 1, offset + 4)));
  return start === undefined ? value : cut(value, 0, start);
}

export function isBlankOrComment(text: string): boolean {
  return /^\s*$|^\s+(?:#|\/\/\s)/.test(text);
}

/** Where the string that opens at `start` closes, or -1. A backslash escapes the next character. */
export function closingQuote(text: string, start: number): number {
  for (let index = start + 1; index < text.length; index++) {
    if (text[index] === '\\') index++;
    else if (text[index] === text[start]) return index;
  }
  return -1;
}

/** Without one outer pair of double quotes, if it has one. */
export function withoutQuotes(value: Snippet): Snippet {
  const { text } = value;
  return text.length > 1 && text.startsWith('"') && text.endsWith('"') ? insideOf(value, text.length - 1) : value;
}

/** What stands between the first character and the one at `close`, spaces included. */
export function insideOf({ text, span }: Snippet, close: number): Snippet {
  return { text: text.slice(1, close), span: { ...span, column: span.column + 1, length: close - 1 } };
}
