import { isUtf8 } from 'node:buffer';

/** What Windows-1252 has from 0x80 to 0x9F, where Latin-1 has control characters. */
const windows1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
/** A UTF-8 sequence, or else one byte, in bytes that were read as Latin-1. */
const beyondAscii = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;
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
  const latin1 = bytes.toString('latin1', hasMark ? 3 : 0);
  if (!hasMark && !isMostlyUtf8(latin1)) return latin1.replace(/[\x80-\x9f]/g, fromWindows1252);
  return latin1.replace(beyondAscii, (found) =>
    found.length > 1 ? Buffer.from(found, 'latin1').toString() : fromWindows1252(found),
  );
}

function fromWindows1252(byte: string): string {
  return windows1252[byte.charCodeAt(0) - 0x80] ?? byte;
}

/** One line that was pasted in another encoding must not garble every other accent of a UTF-8 file. */
function isMostlyUtf8(latin1: string): boolean {
  let lead = 0;
  for (const [found] of latin1.matchAll(beyondAscii)) lead += found.length > 1 ? 1 : -1;
  return lead > 0;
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
