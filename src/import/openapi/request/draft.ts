// A value of a request, parts of which only a run can know.
import { jsonText, stringifyJson } from '../../../json/stringify.js';
import { ExactNumber, type Json } from '../../../model/value.js';
import { percentEncoded } from '../../../text/percent.js';
import type { Piece } from '../../model.js';
import { joinTexts, piecesOf } from '../../text.js';

/** The value of a variable, which as a rule an earlier request captures. */
export class Captured {
  constructor(
    readonly variable: string,
    /** What the variable holds. Of a URL, the last segment is meant. */
    readonly holds: 'text' | 'value' | 'url',
    /** Whether it is to be a string in JSON. */
    readonly isQuoted = holds === 'text',
  ) {}
}

export type Draft = Json | Captured | Draft[] | DraftObject;
export type DraftObject = { [name: string]: Draft };

export function isDraftObject(draft: Draft | undefined): draft is DraftObject {
  const isScalar = typeof draft !== 'object' || draft === null || draft instanceof ExactNumber;
  return !isScalar && !Array.isArray(draft) && !(draft instanceof Captured);
}

export function partOf(draft: Draft | undefined, path: readonly (string | number)[]): Draft | undefined {
  return path.reduce<Draft | undefined>((outer, key) => {
    if (Array.isArray(outer)) return outer[Number(key)];
    return isDraftObject(outer) && Object.hasOwn(outer, key) ? outer[key] : undefined;
  }, draft);
}

/** As it stands in a header or a field. An object or an array is JSON there. */
export function plainText(draft: Draft): Piece[] {
  if (draft instanceof Captured) {
    return [draft.holds === 'url' ? { call: `$lastSegment({{${draft.variable}}})` } : { variable: draft.variable }];
  }
  if (Array.isArray(draft) || isDraftObject(draft)) return jsonPieces(draft);
  return piecesOf(draft === null ? '' : jsonText(draft));
}

/** As it stands in a URL. */
export function encodedText(draft: Draft): Piece[] {
  return plainText(draft).map((piece) => {
    if (typeof piece === 'string') return percentEncoded(piece);
    return 'variable' in piece ? { variable: piece.variable, as: 'percent' } : piece;
  });
}

/** On one line, or with a `margin` on several. */
export function jsonPieces(draft: Draft, margin = ''): Piece[] {
  if (draft instanceof Captured) {
    if (draft.isQuoted === (draft.holds === 'text') && draft.holds !== 'url')
      return [{ variable: draft.variable, as: 'json' }];
    return draft.isQuoted ? ['"', ...plainText(draft), '"'] : plainText(draft);
  }
  if (!Array.isArray(draft) && !isDraftObject(draft)) return [stringifyJson(draft)];
  const inner = margin && `${margin}  `;
  const [open, close] = Array.isArray(draft) ? '[]' : '{}';
  const parts = Object.entries(draft).map(([name, member]) =>
    piecesOf(Array.isArray(draft) ? '' : `${JSON.stringify(name)}:${margin && ' '}`, jsonPieces(member, inner)),
  );
  return parts.length === 0
    ? [`${open}${close}`]
    : piecesOf(open + inner, joinTexts(parts, `,${inner}`), margin + close);
}
