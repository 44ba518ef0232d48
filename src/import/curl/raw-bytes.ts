// A shell's words may hold bytes that are no UTF-8. Each is kept as half a surrogate pair, which no text holds.
import { isUtf8 } from 'node:buffer';

const firstHalf = 0xdc00;

export function textOfBytes(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  return Array.from(bytes, (byte) => String.fromCharCode(byte < 0x80 ? byte : firstHalf + byte)).join('');
}

export function bytesOfText(text: string): Buffer {
  return Buffer.concat(
    text
      .split(/([\udc80-\udcff])/u)
      .map((part, index) => (index % 2 === 0 ? Buffer.from(part) : Buffer.of(part.charCodeAt(0) - firstHalf))),
  );
}
