// The lines of an HTTP message that are read both as they are written and once their variables are filled in.
import type { HttpVersion } from '../model/exchange.js';

const headerStart = /^[\w!#$%&'*+.^`|~-]+[ \t]*:(?!\/\/)/;
const include = /^<(?:(?:@([\w-]*))?[ \t]+(?=\S)|(?=\.\.?[/\\]))/;

export const httpVersions = new Map<string, HttpVersion>([
  ['1.0', '1.0'],
  ['1.1', '1.1'],
  ['2', '2'],
  ['2.0', '2'],
  ['3', '3'],
  ['3.0', '3'],
]);

/** Whether a line starts with a name and a colon. A placeholder counts as a part of the name. */
export function isHeaderLine(text: string): boolean {
  return headerStart.test(text.includes('{{') ? text.replace(/\{\{(?:[^{}]|\{\{[^{}]*\}\})*\}\}/g, 'x') : text);
}

/** The last Content-Type among header lines, in lower case, or else the empty text. */
export function contentTypeIn(lines: string): string {
  const last = [...lines.matchAll(/^[ \t]*content-type[ \t]*:(.*)$/gim)].at(-1);
  return last?.[1]?.trim().toLowerCase() ?? '';
}

/** `< path`, `<@ path` or `<@encoding path`. The encoding is empty for the second, and undefined for the first. */
export function includeIn(text: string): { pathOffset: number; encoding: string | undefined } | undefined {
  const match = text.endsWith('>') ? null : include.exec(text);
  return match ? { pathOffset: match[0].length, encoding: match[1] } : undefined;
}
