// Writes a value in the style of its parameter or field.
import type { Layout } from '../../../openapi/document/parts.js';
import { percentEncoded } from '../../../text/percent.js';
import type { Piece } from '../../model.js';
import { joinTexts, piecesOf } from '../../text.js';
import { type Draft, encodedText, isDraftObject, jsonPieces, plainText } from './draft.js';

type Write = (draft: Draft) => Piece[];
export type Pair = [name: string, value: Piece[]];

export function pathText(draft: Draft, layout: Layout): Piece[] {
  const { style, explode, name } = layout;
  if (style === 'label') return piecesOf('.', joined(draft, layout, encodedText, explode ? '.' : ','));
  if (style !== 'matrix') return joined(draft, layout, encodedText, inUrl(layout.separator));
  const pairs = pairsOf(draft, layout, encodedText, ',');
  return piecesOf(...pairs.map(([key, value]) => piecesOf(`;${percentEncoded(key || name)}=`, value)));
}

export function headerText(draft: Draft, layout: Layout): Piece[] {
  return joined(draft, layout, plainText, layout.separator);
}

/** Of a query or a Cookie header, each as `name=value`. */
export function encodedPairs(draft: Draft, layout: Layout): Piece[][] {
  return pairsOf(draft, layout, encodedText, inUrl(layout.separator)).map(([name, value]) =>
    piecesOf(`${percentEncoded(name).replace(/%5B|%5D|%24/g, decodeURIComponent)}=`, value),
  );
}

/** Not encoded yet. */
export function formPairs(draft: Draft, layout: Layout): Pair[] {
  return pairsOf(draft, layout, plainText, layout.separator);
}

function inUrl(separator: string): string {
  return separator === ',' ? separator : percentEncoded(separator);
}

function joined(draft: Draft, layout: Layout, write: Write, separator: string): Piece[] {
  if (layout.mediaType) return inMediaType(draft, layout.mediaType, write);
  if (Array.isArray(draft)) return joinTexts(draft.map(write), separator);
  if (!isDraftObject(draft)) return write(draft);
  const between = layout.explode ? '=' : separator;
  const members = Object.entries(draft).map(([name, value]) => piecesOf(write(name), between, write(value)));
  return joinTexts(members, separator);
}

function inMediaType(draft: Draft, type: string, write: Write): Piece[] {
  if (typeof draft !== 'string' || !type.includes('json')) return write(draft);
  return jsonPieces(draft).flatMap((piece) => (typeof piece === 'string' ? write(piece) : piece));
}

function pairsOf(draft: Draft, layout: Layout, write: Write, separator: string): Pair[] {
  const { name, style, explode, mediaType } = layout;
  if (!mediaType && style === 'deepObject') return nestedPairs(name, draft, write);
  if (!mediaType && explode && Array.isArray(draft)) return draft.map((item) => [name, write(item)]);
  if (!mediaType && explode && isDraftObject(draft)) {
    return Object.entries(draft).flatMap(([key, value]) =>
      Array.isArray(value) ? value.map((item): Pair => [key, write(item)]) : nestedPairs(key, value, write),
    );
  }
  return [[name, joined(draft, layout, write, separator)]];
}

function nestedPairs(name: string, draft: Draft, write: Write): Pair[] {
  if (!Array.isArray(draft) && !isDraftObject(draft)) return [[name, write(draft)]];
  return Object.entries(draft).flatMap(([key, value]) => nestedPairs(`${name}[${key}]`, value, write));
}
