import type { Piece, Text } from './model.js';

/** With neighbouring strings joined, and no empty one. */
export function piecesOf(...texts: Text[]): Piece[] {
  const pieces: Piece[] = [];
  for (const piece of texts.flat()) {
    const last = pieces.at(-1);
    if (typeof piece === 'string' && typeof last === 'string') pieces[pieces.length - 1] = last + piece;
    else if (piece !== '') pieces.push(piece);
  }
  return pieces;
}

/** Undefined if it holds a variable or a call. */
export function literalOf(text: Text): string | undefined {
  const [first = '', second] = piecesOf(text);
  return typeof first === 'string' && second === undefined ? first : undefined;
}

export function mapLiterals(text: Text, change: (literal: string) => Text): Piece[] {
  return piecesOf(...piecesOf(text).map((piece) => (typeof piece === 'string' ? change(piece) : [piece])));
}

/** Takes the place of a variable or a call in an outline. */
export const standIn = '\ufffc';

/** The text with one character for each variable and call, so that it can be searched and then cut by `sliceText`. */
export function outlineOf(text: Text): string {
  return piecesOf(text)
    .map((piece) => (typeof piece === 'string' ? piece : standIn))
    .join('');
}

/** `from` and `to` are offsets in its outline. */
export function sliceText(text: Text, from: number, to = Number.POSITIVE_INFINITY): Piece[] {
  const kept: Piece[] = [];
  let offset = 0;
  for (const piece of piecesOf(text)) {
    if (typeof piece === 'string') kept.push(piece.slice(Math.max(from - offset, 0), Math.max(to - offset, 0)));
    else if (offset >= from && offset < to) kept.push(piece);
    offset += typeof piece === 'string' ? piece.length : 1;
  }
  return piecesOf(kept);
}

/** What stands before and after the first such character. */
export function splitText(text: Text, character: string): [before: Piece[], after?: Piece[]] {
  const at = outlineOf(text).indexOf(character);
  return at === -1 ? [piecesOf(text)] : [sliceText(text, 0, at), sliceText(text, at + 1)];
}

export function splitAll(text: Text, character: string): Piece[][] {
  let start = 0;
  return outlineOf(text)
    .split(character)
    .map(({ length }) => {
      start += length + 1;
      return sliceText(text, start - length - 1, start - 1);
    });
}

export function trimText(text: Text): Piece[] {
  const outline = outlineOf(text);
  return sliceText(text, outline.length - outline.trimStart().length, outline.trimEnd().length);
}

export function joinTexts(texts: readonly Text[], separator: string): Piece[] {
  return piecesOf(texts.flatMap((text, index) => (index === 0 ? text : piecesOf(separator, text))));
}

export function placeholderOf(piece: Exclude<Piece, string>): string {
  if ('call' in piece) return `{{${piece.call}}}`;
  return `{{${{ percent: '%', json: '$json ', plain: '' }[piece.as ?? 'plain']}${piece.variable}}}`;
}

/** For a title or a message. */
export function shownText(text: Text): string {
  return piecesOf(text)
    .map((piece) => (typeof piece === 'string' ? piece : placeholderOf(piece)))
    .join('');
}
