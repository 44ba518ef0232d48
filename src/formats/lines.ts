import type { Anchor, Snippet } from '../model/span.js';

/** One line without the white space around it. */
export interface Line extends Snippet {
  /** The line as written. */
  raw: string;
  /** Where `raw` begins in the text that is being read. */
  offset: number;
}

/** Hands out the lines of a text one at a time, so that a large file is never held as an array of them. */
export class Lines {
  private offset = 0;
  private number: number;

  /** The source begins at the start of a line. */
  constructor(private readonly source: Snippet) {
    this.number = source.span.line;
  }

  next(): Line | undefined {
    const { offset, source } = this;
    if (offset >= source.text.length) return undefined;
    const lineBreak = source.text.indexOf('\n', offset);
    const end = lineBreak === -1 ? source.text.length : lineBreak;
    const raw = source.text.slice(offset, end);
    const text = raw.trim();
    const column = text.length === raw.length ? 1 : raw.length - raw.trimStart().length + 1;
    this.offset = end + 1;
    return { text, span: { file: source.span.file, line: this.number++, column, length: text.length }, raw, offset };
  }

  /** The first line below that is of interest, which stays to be read. */
  peek(isWanted: (line: Line) => boolean = () => true): Line | undefined {
    const { offset, number } = this;
    let line = this.next();
    while (line && !isWanted(line)) line = this.next();
    this.offset = offset;
    this.number = number;
    return line;
  }

  /** Makes this line the next one again. */
  backTo(line: Line): void {
    this.offset = line.offset;
    this.number = line.span.line;
  }
}

/** A part of a one-line snippet, without the white space around it. */
export function cut(snippet: Snippet, from: number, to = snippet.text.length): Snippet {
  const part = snippet.text.slice(from, to);
  const text = part.trim();
  const skipped = text.length === part.length || text === '' ? 0 : part.length - part.trimStart().length;
  const { file, line, column } = snippet.span;
  return { text, span: { file, line, column: column + from + skipped, length: text.length } };
}

/** Other text that stands for the snippet, at its place. */
export function reworded(snippet: Snippet, text: string): Snippet {
  return { text, span: snippet.span };
}

/** The first word, and what follows it. */
export function splitWord(snippet: Snippet): [word: string, rest: Snippet] {
  const space = snippet.text.search(/\s/);
  const end = space === -1 ? snippet.text.length : space;
  return [snippet.text.slice(0, end), cut(snippet, end)];
}

/** Whole lines as one text without white space at its ends. They need not be neighbours in the file. */
export function joinLines(lines: readonly Line[]): Snippet | undefined {
  const kept = lines.slice(
    lines.findIndex((line) => line.text !== ''),
    lines.findLastIndex((line) => line.text !== '') + 1,
  );
  const [first] = kept;
  if (!first) return undefined;
  const anchors: Anchor[] = [];
  let offset = 1 - first.span.column;
  let expectedLine = first.span.line;
  for (const { raw, span } of kept) {
    if (span.line !== expectedLine) anchors.push({ offset, line: span.line, column: 1 });
    offset += raw.length + 1;
    expectedLine = span.line + 1;
  }
  const text = kept
    .map((line) => line.raw)
    .join('\n')
    .trim();
  return anchors.length > 0 ? { text, span: first.span, anchors } : { text, span: first.span };
}

/** Snippets from different places, end to end. */
export function concatenate(first: Snippet, others: readonly Snippet[]): Snippet {
  const anchors: Anchor[] = [...(first.anchors ?? [])];
  let { text } = first;
  for (const other of others) {
    anchors.push({ offset: text.length, line: other.span.line, column: other.span.column });
    for (const anchor of other.anchors ?? []) anchors.push({ ...anchor, offset: anchor.offset + text.length });
    text += other.text;
  }
  return { text, span: first.span, anchors };
}
