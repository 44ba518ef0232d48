// Writes text so that filling in its placeholders gives that very text back.
import { malformedIn } from '../../template/malformed.js';
import { placeholdersIn } from '../../template/placeholders.js';
import type { Target } from '../../template/trace.js';
import type { Piece, Text } from '../model.js';
import { outlineOf, piecesOf, placeholderOf } from '../text.js';

/** What would be lost when a file is read, or hide from whoever reads it. */
export const unwritable = /[^\P{Cc}\t\r\n]|[\u2028\u2029\u202a-\u202e\u2066-\u2069\ufeff\ufffe\uffff]/gu;

/**
 * For text that may have several lines. `reserved` matches the characters that have a meaning where it stands.
 * They are written as `{{$urlDecode(%23)}}`, which is filled in after the file has been read.
 */
export function escaped(text: Text, target: Target, ...reserved: RegExp[]): string {
  const pieces = piecesOf(text);
  const lightly = withHidden(pieces, reserved);
  const written = lightly.map(writtenPiece).join('');
  if (!/[{}]/.test(outlineOf(lightly)) && !written.includes('\\{{')) return written;
  if (readsBack(written, lightly) && malformedIn(written, target, () => true).length === 0) return written;
  return withHidden(pieces, [...reserved, /[{}\\]/g])
    .map(writtenPiece)
    .join('');
}

/** For a value within a line, which is trimmed when it is read. */
export function escapedValue(text: Text, target: Target, ...reserved: RegExp[]): string {
  return escaped(text, target, /[\r\n]|^\s|\s$/g, ...reserved);
}

function writtenPiece(piece: Piece): string {
  return typeof piece === 'string' ? piece.replaceAll('{{', '\\{{') : placeholderOf(piece);
}

function withHidden(pieces: Piece[], reserved: RegExp[]): Piece[] {
  const outline = outlineOf(pieces);
  const hidden = [unwritable, ...reserved].flatMap((pattern) =>
    [...outline.matchAll(pattern)].map(({ index }) => index),
  );
  if (hidden.length === 0) return pieces;
  const offsets = new Set(hidden);
  let offset = 0;
  return piecesOf(
    pieces.flatMap((piece): Piece[] =>
      (typeof piece === 'string' ? [...piece] : [piece]).map((each) => {
        const at = offset;
        offset += typeof each === 'string' ? each.length : 1;
        return typeof each === 'string' && offsets.has(at) ? decoding(each) : each;
      }),
    ),
  );
}

function decoding(character: string): Piece {
  return { call: `$urlDecode(${Buffer.from(character).toString('hex').toUpperCase().replace(/../g, '%$&')})` };
}

/** Whether the runner finds the placeholders that were meant, and no others. */
function readsBack(written: string, pieces: Piece[]): boolean {
  const meant = pieces.flatMap((piece) =>
    typeof piece === 'string' ? (piece.match(/\{\{/g) ?? []).map(() => '\\{{') : [placeholderOf(piece)],
  );
  const found = placeholdersIn(written).map(({ start, end }) => written.slice(start, end));
  return found.length === meant.length && found.every((each, index) => each === meant[index]);
}
