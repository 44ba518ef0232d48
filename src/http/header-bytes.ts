import { isUtf8 } from 'node:buffer';

type Encoding = 'utf8' | 'latin1';

const beyondAscii = /[\x80-\uffff]/;
const beyondLatin1 = /[\u0100-\uffff]/;
/** An entity tag, or a cookie with its name. */
const item = /[^\t ,;]+/g;
const word = /[\w\x80-\uffff]+/g;
const mostRemembered = 10_000;

/**
 * Turns header bytes, one character each, into text and back. A header does not say what its bytes mean, and `é`
 * may have come as one byte or as two. Text carries no trace of that through variables and scripts, so it is kept here.
 */
export class HeaderBytes {
  private readonly encodings = new Map<string, Encoding>();

  /** UTF-8 where the bytes are that, else Latin-1. */
  read(bytes: string): string {
    if (!beyondAscii.test(bytes)) return bytes;
    const buffer = Buffer.from(bytes, 'latin1');
    const encoding = isUtf8(buffer) ? 'utf8' : 'latin1';
    const text = buffer.toString(encoding);
    for (const [piece] of [...text.matchAll(word), ...text.matchAll(item)]) this.remember(piece, encoding);
    return text;
  }

  /** What a server sent goes back as it came. Other text is Latin-1 if all of it fits, else UTF-8. */
  write(text: string): string {
    const otherwise = beyondLatin1.test(text) ? 'utf8' : 'latin1';
    return text.replace(item, (whole) =>
      whole.replace(word, (piece) => {
        const encoding = this.encodings.get(whole) ?? this.encodings.get(piece) ?? otherwise;
        return encoding === 'utf8' ? utf8Bytes(piece) : piece;
      }),
    );
  }

  private remember(piece: string, encoding: Encoding): void {
    if (!beyondAscii.test(piece)) return;
    this.encodings.delete(piece);
    this.encodings.set(piece, encoding);
    const [oldest = ''] = this.encodings.keys();
    if (this.encodings.size > mostRemembered) this.encodings.delete(oldest);
  }
}

export function utf8Bytes(text: string): string {
  return Buffer.from(text).toString('latin1');
}
