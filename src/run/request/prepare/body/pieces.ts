import type { HttpRequest } from '../../../../model/exchange.js';
import type { Snippet, Span } from '../../../../model/span.js';
import type { Body, BodyPiece } from '../../../../model/suite.js';
import type { ExpandStyle } from '../../../../template/expander.js';
import type { RequestRun } from '../../state.js';
import type { BodyStart } from '../head.js';
import { type Chunk, fileChunk, withNamedFiles } from './included-file.js';

export const inBody: ExpandStyle = { inBody: true };

export type StyleFor = (text: Snippet) => ExpandStyle;

export interface WrittenBody {
  pieces: BodyPiece[];
  start: BodyStart | undefined;
  request: HttpRequest;
  span: Span;
  /** Puts the text in the body's charset. */
  encoded(chunks: Chunk[], isForm?: boolean): Promise<Chunk>;
}

export function spanOf(body: Body): Span | undefined {
  const first = body.kind === 'written' ? body.pieces[0] : undefined;
  return first && (first.kind === 'text' ? first.text : first.path).span;
}

/** With the lines that turned out to start the body, and the files that variables name. */
export function piecesOf(
  requestRun: RequestRun,
  body: Body & { kind: 'written' },
  start: BodyStart | undefined,
): BodyPiece[] {
  const below = spanOf(body);
  const above = (start?.lines ?? []).map(({ text, span }, index, lines): BodyPiece => {
    const next = lines[index + 1]?.span ?? below;
    const indent = next !== below || body.pieces[0]?.kind === 'text' ? (next?.column ?? 1) - 1 : 0;
    const gap = next ? '\n'.repeat(next.line - span.line) + ' '.repeat(indent) : '';
    return { kind: 'text', text: { text: text + gap, span } };
  });
  return [...above, ...body.pieces].flatMap((piece) => withNamedFiles(requestRun, piece));
}

export async function chunksOf(
  requestRun: RequestRun,
  pieces: BodyPiece[],
  start: BodyStart | undefined,
  styleFor: StyleFor = () => inBody,
): Promise<Chunk[]> {
  const chunks: Chunk[] = [];
  if (start?.filled) {
    const text = start.filled.text + (pieces.length > 0 ? '\n' : '');
    const { written } = styleFor({ text, span: requestRun.request.span });
    chunks.push(written && !start.filled.isForeign ? written(text) : text);
  }
  // A file keeps its own line ends and spaces.
  const styleForFile: StyleFor = (text) => ({ inBody: true, inserted: styleFor(text).inserted });
  for (const piece of pieces) {
    const isText = piece.kind === 'text';
    chunks.push(
      isText
        ? requestRun.expander.expand(piece.text, styleFor(piece.text))
        : await fileChunk(requestRun, piece, styleForFile),
    );
  }
  return chunks;
}

export function joined(chunks: Chunk[]): Chunk {
  if (chunks.every((chunk) => typeof chunk === 'string')) return chunks.join('');
  return Buffer.concat(chunks.map((chunk) => (typeof chunk === 'string' ? Buffer.from(chunk) : chunk)));
}
