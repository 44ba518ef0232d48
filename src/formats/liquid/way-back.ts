// Moves what was read from an expanded text to its places in the template.
import { type Anchor, countUpTo, type Snippet, type Span, spanAt } from '../../model/span.js';
import type { ExpandedText, Piece } from './expanded-text.js';

const itself = (offset: number): number => offset;

function lineStartsOf(text: string): number[] {
  return [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
}

function isSpan(part: object): part is Span {
  return 'file' in part && 'line' in part && 'column' in part;
}

function isSnippet(part: object): part is Snippet {
  return 'text' in part && typeof part.text === 'string' && 'span' in part;
}

export class WayBack {
  private readonly expandedLines: number[];
  private readonly templateLines: number[];
  /** Parts that several requests share must stay one. */
  private readonly moved = new Map<object, unknown>();

  constructor(
    private readonly template: Snippet,
    private readonly expanded: ExpandedText,
  ) {
    this.expandedLines = lineStartsOf(expanded.text);
    this.templateLines = lineStartsOf(template.text);
  }

  /** Those that a text was made of, which begins at this place of the expanded text. */
  piecesAt(place: Omit<Span, 'file' | 'length'>, length = 1): Piece[] {
    return this.piecesIn(this.offsetOf(place), length);
  }

  lineOf(line: number): number {
    return this.placeOf(this.offsetOf({ line, column: 1 })).line;
  }

  /**
   * A copy of any part of the model. Walking the data keeps a new field from being forgotten. Texts that are never
   * expanded, such as titles, get their values here.
   */
  move<Part>(part: Part): Part {
    if (typeof part === 'string') return this.withValues(part) as Part;
    if (typeof part !== 'object' || part === null) return part;
    if (!this.moved.has(part)) this.moved.set(part, this.copyOf(part));
    return this.moved.get(part) as Part;
  }

  private withValues(text: string): string {
    const filled = text.includes('{{') ? this.expanded.withData(text) : text;
    return filled === text ? text : filled.replace(/\p{Cc}+/gu, ' ');
  }

  private copyOf(part: object): unknown {
    if (Array.isArray(part)) return part.map((item) => this.move(item));
    if (Object.getPrototypeOf(part) !== Object.prototype) return part;
    if (isSpan(part)) return this.span(part);
    const copy = Object.fromEntries(Object.entries(part).map(([key, inner]) => [key, this.move(inner)]));
    return isSnippet(part) ? { ...copy, text: part.text, anchors: this.anchorsOf(part) } : copy;
  }

  private span(span: Span): Span {
    if (span.file !== this.template.span.file) return span;
    const start = this.offsetOf(span);
    const from = this.placeOf(start);
    if (span.length === 0) return { ...span, ...from };
    const [last] = this.piecesIn(start + span.length - 1, 1);
    const end = last?.isCopy ? last.start + start + span.length - last.offset : (last?.end ?? 0);
    const lineStart = this.templateLines[from.line - this.template.span.line] ?? 0;
    const lineEnd = (this.templateLines[from.line - this.template.span.line + 1] ?? this.template.text.length + 1) - 1;
    return { ...span, ...from, length: Math.max(1, Math.min(end, lineEnd) - lineStart - from.column + 1) };
  }

  /** One for each line of the snippet, and for each piece that begins within a line. */
  private anchorsOf(snippet: Snippet): Anchor[] {
    const own = snippet.anchors ?? [];
    const starts = [...new Set([...lineStartsOf(snippet.text), ...own.map(({ offset }) => offset)])].sort(
      (a, b) => a - b,
    );
    const anchors: Anchor[] = [];
    let place: Omit<Span, 'file' | 'length'> = snippet.span;
    for (const [index, offset] of starts.entries()) {
      const isAnchored = offset === 0 || own.some((anchor) => anchor.offset === offset);
      place = isAnchored ? spanAt(snippet, offset, 0) : { line: place.line + 1, column: 1 };
      const start = this.offsetOf(place);
      for (const piece of this.piecesIn(start, (starts[index + 1] ?? snippet.text.length) - offset)) {
        const at = Math.max(piece.offset, start);
        anchors.push({ offset: offset + at - start, ...this.placeOf(at) });
      }
    }
    return anchors;
  }

  private offsetOf({ line, column }: Omit<Span, 'file' | 'length'>): number {
    return (this.expandedLines[line - 1] ?? this.expandedLines.at(-1) ?? 0) + column - 1;
  }

  private piecesIn(offset: number, length: number): Piece[] {
    const { pieces } = this.expanded;
    const upTo = (limit: number): number => countUpTo(pieces, limit, (piece) => piece.offset);
    return pieces.slice(Math.max(0, upTo(offset) - 1), upTo(offset + Math.max(1, length) - 1));
  }

  private placeOf(expandedOffset: number): { line: number; column: number } {
    const [piece] = this.piecesIn(expandedOffset, 1);
    const offset = piece?.isCopy ? piece.start + expandedOffset - piece.offset : (piece?.start ?? 0);
    const index = Math.max(0, countUpTo(this.templateLines, offset, itself) - 1);
    return { line: this.template.span.line + index, column: offset - (this.templateLines[index] ?? 0) + 1 };
  }
}
