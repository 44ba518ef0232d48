import { decodeKeepingLineEnds, decodeNamed } from '../../../../files/decode-text.js';
import { readBytes } from '../../../../files/read-text.js';
import { piecesOf } from '../../../../model/suite.js';
import type { RequestRun } from '../../state.js';

/** The texts of the body's files in which variables will be filled in. What does not open is reported on sending. */
export function includedTemplatesOf({ request, fileRun, expander }: RequestRun): string[] {
  return piecesOf(request.body).flatMap((piece) => {
    if (piece.kind !== 'file' || !piece.expand) return [];
    try {
      const bytes = readBytes(fileRun.locate(expander.expand(piece.path, { lenient: true })));
      return (piece.encoding ? decodeNamed(piece.encoding, bytes) : decodeKeepingLineEnds(bytes, undefined)) ?? [];
    } catch {
      return [];
    }
  });
}
