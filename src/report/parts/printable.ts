import { counted } from '../../text/counted.js';

/** Control characters but tab and line feed, half surrogate pairs, and what reorders text or is illegal in XML. */
const unprintable = /[^\P{Cc}\t\n]|[\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069\ufffe\uffff]/gu;
const notPlainAscii = /[^ -~]/;

/** Spells out what a terminal would obey or a parser would refuse. */
export function printable(text: string): string {
  if (!notPlainAscii.test(text)) return text;
  return text.replaceAll('\r\n', '\n').replace(unprintable, (character) => {
    return character === '\r' ? '\\r' : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  });
}

export function oneLine(text: string, maxLength = 500): string {
  return printable(shortened(text, maxLength)).replace(/[\t\n]+/g, ' ');
}

/** Never splits a surrogate pair. */
export function startOfText(text: string, length: number): string {
  return text.slice(0, (text.codePointAt(length - 1) ?? 0) > 0xffff ? length - 1 : length);
}

export function shortened(text: string, maxLength: number): string {
  return text.length <= maxLength ? text : `${startOfText(text, maxLength - 1)}…`;
}

export interface Room {
  characters: number;
  lines: number;
}

/** The printable lines that fit, and a word on how much did not. */
export function linesWithin(text: string, room: Room): string[] {
  const kept = startOfText(text, room.characters).split('\n', room.lines).join('\n');
  const rest = text.length - kept.length;
  return printable(rest > 0 ? `${kept}… (${counted(rest, 'more character')})` : kept).split('\n');
}

export function escapeMarkup(text: string): string {
  if (!/[&<>"]/.test(text)) return text;
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;').replaceAll('"', '&quot;');
}
