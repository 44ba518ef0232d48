import type { Excerpt } from '../../model/result.js';
import type { Span } from '../../model/span.js';
import type { Paint } from './paint.js';
import { printable, startOfText } from './printable.js';

// Built on first use: Unicode properties are slow to compile.
let classes: { zeroWidth: RegExp; wide: RegExp } | undefined;

/** How many cells of a terminal the text takes. */
function widthOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  classes ??= {
    zeroWidth: /[\p{Mn}\p{Me}\p{Cf}]/u,
    wide: /[\p{Emoji_Presentation}\u1100-\u115f\u2e80-\u303e\u3041-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}]/u,
  };
  let width = 0;
  for (const character of text) {
    if (!classes.zeroWidth.test(character)) width += classes.wide.test(character) ? 2 : 1;
  }
  return width;
}

const shown = (source: string): string => printable(source).replaceAll('\t', '    ');

/** The span's line with carets under it, and up to `context` lines on each side. */
export function sourceFrame(
  excerpt: Excerpt,
  span: Span,
  look: { paint: Paint; width: number; context: number },
): string[] {
  const { paint, context } = look;
  const index = span.line - excerpt.firstLine;
  if (excerpt.lines[index] === undefined) return [];
  let first = Math.max(index - context, 0);
  let last = Math.min(index + context, excerpt.lines.length - 1);
  while (first < index && excerpt.lines[first]?.trim() === '') first++;
  while (last > index && excerpt.lines[last]?.trim() === '') last--;
  const gutter = Math.max(String(excerpt.firstLine + last).length, 2);
  const width = Math.max(look.width - gutter - 3, 30);

  return excerpt.lines.slice(first, last + 1).flatMap((line, offset) => {
    const number = paint('faint', `${String(excerpt.firstLine + first + offset).padStart(gutter)} | `);
    if (first + offset !== index) return [number + paint('faint', shown(windowOn(line, 0, 0, width).join('')))];
    const [before, marked, after] = windowOn(line, span.column - 1, span.length, width).map(shown) as Window;
    const carets = ' '.repeat(widthOf(before)) + paint('bad', '^'.repeat(Math.max(widthOf(marked), 1)));
    return [number + paint('plain', before + marked + after), paint('faint', `${' '.repeat(gutter)} | `) + carets];
  });
}

type Window = [before: string, marked: string, after: string];

function windowOn(wholeLine: string, column: number, length: number, width: number): Window {
  const line = wholeLine.trimEnd();
  const boundary = (offset: number): number => startOfText(line, Math.max(offset, 0)).length;
  const start = boundary(column);
  const fits = line.length <= width || start + length < width;
  const from = fits ? 0 : boundary(Math.min(start - Math.floor(width / 3), line.length - width + 1));
  const to = line.length - from <= width ? line.length : boundary(from + width - 2);
  const end = Math.min(boundary(start + length), to);
  return [
    (from > 0 ? '…' : '') + line.slice(from, start),
    line.slice(start, end),
    line.slice(end, to) + (to < line.length ? '…' : ''),
  ];
}
