import { type Snippet, spanAt } from './span.js';

/** A part of a snippet, which keeps its place in the file. */
export function sliceOf(source: Snippet, from: number, to: number): Snippet {
  const later = source.anchors?.filter(({ offset }) => offset > from) ?? [];
  const anchors = later.map((anchor) => ({ ...anchor, offset: anchor.offset - from }));
  return { text: source.text.slice(from, to), span: spanAt(source, from, 0), anchors };
}
