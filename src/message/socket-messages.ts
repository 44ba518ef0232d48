// JetBrains' `===` lines, which part the body of a WebSocket request into messages.
import type { OutgoingMessage } from '../model/exchange.js';
import { Fault } from '../model/fault.js';
import { sliceOf } from '../model/slice.js';
import { type Snippet, spanAt } from '../model/span.js';
import type { BodyPiece } from '../model/suite.js';

export interface WrittenMessage {
  /** None for a wait that no message follows. */
  pieces: BodyPiece[];
  /** How many messages must have come before it. */
  after: number;
}

const separator = /^[ \t]*===(?!=)(.*)$/gm;

export function messagesIn(body: BodyPiece[]): WrittenMessage[] {
  const messages: WrittenMessage[] = [];
  let pieces: BodyPiece[] = [];
  let after = 0;
  const endMessage = (): void => {
    const kept = trimmed(pieces);
    if (kept.length > 0) messages.push({ pieces: kept, after });
    pieces = [];
  };
  for (const piece of body) {
    if (piece.kind === 'file') {
      pieces.push(piece);
      continue;
    }
    const source = piece.text;
    let done = 0;
    for (const { 0: line, 1: rest = '', index } of source.text.matchAll(separator)) {
      pieces.push({ kind: 'text', text: sliceOf(source, done, index) });
      endMessage();
      if (waits(rest, source, index)) after++;
      done = index + line.length;
    }
    pieces.push({ kind: 'text', text: sliceOf(source, done, source.text.length) });
  }
  endMessage();
  if (after > (messages.at(-1)?.after ?? 0)) messages.push({ pieces: [], after });
  return messages;
}

/** The messages as they would be written, for scripts and dry runs. */
export function messagesText(messages: OutgoingMessage[]): string {
  const lines = messages.flatMap(({ data, after }, index) => {
    const count = after - (messages[index - 1]?.after ?? 0);
    const above = count === 0 && index > 0 ? ['==='] : Array<string>(count).fill('=== wait-for-server');
    return data === undefined ? above : [...above, Buffer.from(data).toString()];
  });
  return lines.join('\n');
}

function waits(rest: string, source: Snippet, offset: number): boolean {
  const word = rest.replace(/(?:\/\/|#).*/, '').trim();
  if (word === '' || word === 'wait-for-server') return word !== '';
  throw new Fault('syntax', "Only 'wait-for-server' or a comment may follow '==='.", {
    span: spanAt(source, offset, rest.length + 3),
    hint: "A message goes on the next line. To send a line that starts with '===', put it in a variable or a file.",
  });
}

/** Without the white space around the message. */
function trimmed(pieces: BodyPiece[]): BodyPiece[] {
  return pieces.flatMap((piece, index): BodyPiece[] => {
    if (piece.kind === 'file') return [piece];
    const { text } = piece.text;
    const from = index === 0 ? text.length - text.trimStart().length : 0;
    const to = index === pieces.length - 1 ? text.trimEnd().length : text.length;
    return from < to ? [{ kind: 'text', text: sliceOf(piece.text, from, to) }] : [];
  });
}
