import { countUpTo, type Span } from '../../model/span.js';

/** Turns offsets into places, without reading a large text again for each. */
export function spanFinder(file: string, text: string): (offset: number, length: number) => Span {
  let lineStarts: number[] | undefined;
  return (offset, length) => {
    lineStarts ??= [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
    const line = countUpTo(lineStarts, offset, (start) => start);
    return { file, line, column: offset - (lineStarts[line - 1] ?? 0) + 1, length };
  };
}
