/** A place in a file that the user edits. Lines and columns count from 1, columns in UTF-16 units. */
export interface Span {
  /** Absolute in the model and while running; relative, with forward slashes, in results. */
  file: string;
  line: number;
  column: number;
  /** How many characters to underline. */
  length: number;
}

/** From `offset` on, a snippet's text runs as it does in the file from this line and column. */
export interface Anchor {
  offset: number;
  line: number;
  column: number;
}

/** Text cut from a file, with `\n` line ends, that can trace any of its offsets back to that file. */
export interface Snippet {
  text: string;
  /** Where the text begins. */
  span: Span;
  /** In rising order, one wherever text and file drift apart: after a dropped line or a JSON escape. */
  anchors?: Anchor[];
}

export function spanAt(snippet: Snippet, offset: number, length: number): Span {
  const { text, span } = snippet;
  const anchor = lastUpTo(snippet.anchors ?? [], offset, (each) => each.offset) ?? { ...span, offset: 0 };
  let line = anchor.line;
  let columnAtZero = anchor.column - anchor.offset;
  for (let end = text.indexOf('\n', anchor.offset); end !== -1 && end < offset; end = text.indexOf('\n', end + 1)) {
    line++;
    columnAtZero = -end;
  }
  return { file: span.file, line, column: columnAtZero + offset, length };
}

/** A binary search for how many items have a key of at most `limit`. The keys must rise. */
export function countUpTo<Item>(items: readonly Item[], limit: number, keyOf: (item: Item) => number): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (keyOf(items[middle] as Item) <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The last of those items. */
export function lastUpTo<Item>(items: readonly Item[], limit: number, keyOf: (item: Item) => number): Item | undefined {
  return items[countUpTo(items, limit, keyOf) - 1];
}

export function startOf(file: string): Span {
  return { file, line: 1, column: 1, length: 0 };
}

export function wholeFile(file: string, text: string): Snippet {
  return { text, span: startOf(file) };
}
