import { isUtf8 } from 'node:buffer';

/** What Windows-1252 has from 0x80 to 0x9F, where Latin-1 has control characters. */
const windows1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const sampleBytes = 4096;

/** The text of a file, with no byte order mark and with `\n` line ends; undefined if it is not text. */
export function decodeText(bytes: Buffer): string | undefined {
  const text = decodeKeepingLineEnds(bytes);
  return text?.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}

export function decodeKeepingLineEnds(bytes: Buffer): string | undefined {
  const decoded = decode(bytes);
  if (decoded.includes('\0')) return undefined;
  return decoded.charCodeAt(0) === 0xfeff ? decoded.slice(1) : decoded;
}

function decode(bytes: Buffer): string {
  const order = utf16Order(bytes);
  if (order) {
    const whole = bytes.subarray(0, bytes.length & ~1);
    return (order === 'little' ? whole : Buffer.from(whole).swap16()).toString('utf16le');
  }
  if (isUtf8(bytes)) return bytes.toString('utf8');
  const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  return bytes
    .toString('latin1', hasMark ? 3 : 0)
    .replace(/[\x80-\x9f]/g, (character) => windows1252.charAt(character.charCodeAt(0) - 0x80));
}

/** With no mark, UTF-16 shows in the zero half of its ASCII characters, which is always on the same side. */
function utf16Order(bytes: Buffer): 'little' | 'big' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'little';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'big';
  const sample = bytes.subarray(0, sampleBytes);
  if (bytes.length % 2 === 1 || !sample.includes(0)) return undefined;
  let little = 0;
  let big = 0;
  for (let index = 0; index < sample.length; index += 2) {
    if (sample[index + 1] === 0 && isPlainAscii(sample[index])) little++;
    if (sample[index] === 0 && isPlainAscii(sample[index + 1])) big++;
  }
  if (Math.max(little, big) < sample.length / 8) return undefined;
  return little > big ? 'little' : 'big';
}

function isPlainAscii(byte = 0): boolean {
  return (byte >= 0x20 && byte < 0x7f) || byte === 0x09 || byte === 0x0a || byte === 0x0d;
}
