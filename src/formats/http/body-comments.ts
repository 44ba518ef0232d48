// Whether a line of a body that starts with `#` or `//` can be anything but a comment.

import { isHeaderLine } from '../../message/lines.js';
import { framingOf } from '../../model/framing.js';
import type { Line } from '../lines.js';

export interface CommentPlace {
  /** The Content-Type in lower case, or the empty text. */
  type: string;
  /** The lines of the body above it. */
  above: readonly Line[];
  /** The next line of the body, if there is one. */
  below: Line | undefined;
  /** Whether a blank line stands between it and the body's text above. */
  isApart: boolean;
}

/** A comment's neighbours tell enough, and a look at all lines for each would cost their square. */
const longestLookBack = 200;

/** JSON, GraphQL and forms, none of which has a line of data that starts as a comment does. */
export function isStructured(type: string, firstLine: string): boolean {
  if (/json|graphql|x-www-form-urlencoded/.test(type)) return true;
  return type === '' && /^(?:\{(?!\{)|\[|&|[\w.%-]+=)/.test(firstLine);
}

export function mayBeData({ text, span }: Line, { type, above, below, isApart }: CommentPlace): boolean {
  const content = text.replace(/^(?:#+|\/\/+)\s*/, '');
  const firstLine = (above[0] ?? below)?.text ?? '';
  if (/^@\w/.test(content) || isStructured(type, firstLine)) return false;
  if (framingOf(type) === 'multipart' || firstLine.startsWith('--')) {
    return below !== undefined && mayBePartContent(content, above, below);
  }
  if (type.includes('markdown')) return text.startsWith('#');
  // Below the body, it is a note on the request or on the next one.
  if (!below && (framingOf(type) !== 'text' || (isApart && above.length > 0))) return false;
  // A line that was switched off: an included file, or an element.
  if (content.startsWith('<') || firstLine.startsWith('< ') || firstLine.startsWith('<@')) return false;
  if (type.includes('xml') || (type === '' && firstLine.startsWith('<'))) return !/^(?:#+|\/\/+)\s/.test(text);
  if (!type.includes('yaml')) return type !== '' || !firstLine.startsWith('{{');
  const owner = above.slice(-longestLookBack).findLast((line) => line.text !== '' && line.span.column < span.column);
  return /^#[^\s#]/.test(text) || /[|>][+-]?$/.test(owner?.text ?? '');
}

function mayBePartContent(content: string, above: readonly Line[], below: Line): boolean {
  // A part, or a line of one, that was switched off.
  if (content === '' || content.startsWith('--') || /^<[@ ]|^content-[a-z-]+:/i.test(content)) return false;
  const recent = above.slice(-longestLookBack);
  const part = recent.slice(recent.findLastIndex((line) => line.text.startsWith('--')) + 1);
  const gap = part.findIndex((line) => line.text === '');
  if (gap === -1) return false;
  const first = part.slice(gap).find((line) => line.text !== '') ?? below;
  const partType = part.slice(0, gap).find((line) => /^content-type/i.test(line.text))?.text ?? '';
  if (/json|\/http\b/i.test(partType) || /^(?:\{(?!\{)|\[|<[@ ])/.test(first.text)) return false;
  return !(isHeaderLine(content) && first !== below);
}
