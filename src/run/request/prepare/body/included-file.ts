// The files that a body includes.
import { resolve } from 'node:path';
import { decodeKeepingLineEnds, decodeNamed } from '../../../../files/decode-text.js';
import { findFile } from '../../../../files/find-file.js';
import { findNamedFile } from '../../../../files/named-file.js';
import { readBytes } from '../../../../files/read-text.js';
import { statOf } from '../../../../files/stat.js';
import { includeIn } from '../../../../message/lines.js';
import { Fault, toFault } from '../../../../model/fault.js';
import { sliceOf } from '../../../../model/slice.js';
import { type Snippet, spanAt, wholeFile } from '../../../../model/span.js';
import type { BodyPiece } from '../../../../model/suite.js';
import { authoredText } from '../../../../template/authored.js';
import type { ExpandStyle } from '../../../../template/expander.js';
import { loadLibrariesFor } from '../../../../template/libraries.js';
import type { RequestRun } from '../../state.js';

export type Chunk = string | Uint8Array;
type FilePiece = BodyPiece & { kind: 'file' };

const lonePlaceholder = /^[ \t]*(\{\{[^{}\n]+\}\})[ \t]*$/gm;

/** Its bytes, or its text if variables are filled in. `styleFor` gives the style for such a text. */
export async function fileChunk(
  requestRun: RequestRun,
  piece: FilePiece,
  styleFor: (text: Snippet) => ExpandStyle,
): Promise<Chunk> {
  try {
    const written = requestRun.expand(piece.path);
    // A pre-request script may be about to name the file.
    if (requestRun.expander.lenient && written.includes('{{')) return `< ${written}`;
    const path = requestRun.fileRun.locate(written);
    const bytes = readBytes(path);
    warnOfNamesake(requestRun, piece, written, path, bytes);
    if (piece.isGuess && bytes.includes('{{')) {
      requestRun.doubt(piece.path.span, `the variables in this file are ${piece.expand ? '' : 'not '}filled in`);
    }
    if (!piece.expand) return bytes;
    const text = piece.encoding
      ? decode(bytes, piece.encoding)
      : decodeKeepingLineEnds(bytes, bytes.includes('{{') ? path : undefined);
    if (text === undefined || !(piece.encoding || text.includes('{{'))) return bytes;
    await loadLibrariesFor(text);
    const source = wholeFile(path, text);
    return requestRun.expander.expand(source, styleFor(source));
  } catch (error) {
    throw toFault(error, piece.path.span);
  }
}

function decode(bytes: Buffer, encoding: string): string {
  const text = decodeNamed(encoding, bytes);
  if (text === undefined) throw new Fault('file', `Unknown encoding '${encoding}'.`);
  return text;
}

function warnOfNamesake(requestRun: RequestRun, piece: FilePiece, written: string, path: string, bytes: Buffer): void {
  const { workspace, suite } = requestRun.fileRun.planned;
  if (workspace === undefined || (suite.environmentWins && !suite.guess?.doubtsPrecedence)) return;
  const atRoot = findFile(resolve(workspace, written));
  if (atRoot === undefined || atRoot === path || !statOf(atRoot)?.isFile() || readBytes(atRoot).equals(bytes)) return;
  requestRun.warn({
    severity: 'warning',
    message: `'${written}' is both beside the test file and at the root of the workspace. tprun sends the first, and REST Client the second.`,
    span: piece.path.span,
    hint: 'Rename one of them, or write the path from the root.',
  });
}

/** Splits a text at each line that is one variable, where the user has given that variable the value `< path`. */
export function withNamedFiles(requestRun: RequestRun, piece: BodyPiece): BodyPiece[] {
  if (piece.kind === 'file' || !piece.text.text.includes('{{') || !requestRun.fileRun.dialect.shapesBodies)
    return [piece];
  const { text: source } = piece;
  const pieces: BodyPiece[] = [];
  let done = 0;
  for (const { 0: line, 1: placeholder = '', index } of source.text.matchAll(lonePlaceholder)) {
    const span = spanAt(source, index + line.indexOf('{'), placeholder.length);
    const authored = authoredText(requestRun.expander, { text: placeholder, span });
    // No value from a response may pick a file to send.
    const include = /[\n\0]|\{\{/.test(authored) ? undefined : includeIn(authored);
    if (!include) continue;
    const { pathOffset, encoding } = include;
    const path = { text: authored.slice(pathOffset).trim(), span };
    if (!findNamedFile(requestRun.fileRun.planned, path.text) && !/^\.\.?[/\\]/.test(path.text)) continue;
    if (index > done) pieces.push({ kind: 'text', text: sliceOf(source, done, index) });
    pieces.push({ kind: 'file', path, expand: encoding !== undefined, ...(encoding && { encoding }) });
    done = index + line.length;
  }
  if (done === 0) return [piece];
  return done < source.text.length
    ? [...pieces, { kind: 'text', text: sliceOf(source, done, source.text.length) }]
    : pieces;
}
