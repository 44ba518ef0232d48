import { isUtf8 } from 'node:buffer';
import { spanAt, wholeFile } from '../model/span.js';
import { decodeAs, likelyCodePage } from './code-pages.js';
import { noteEncodingWarning } from './encoding-warnings.js';

/** A UTF-8 sequence, or else one byte, in bytes that were read as Latin-1. */
const beyondAscii = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;
/** `# encoding: gbk` or `// encoding: gbk` in the first three lines, or an XML declaration. */
const declaration = /^(?:.*\r?\n){0,2}?[ \t]*(?:#|\/\/|<\?xml\b).*?\b(?:en)?coding[ \t]*[:=][ \t]*["']?([\w-]+)/;
const windowsLabels = new Map([
  ['932', 'shift_jis'],
  ['936', 'gbk'],
  ['949', 'euc-kr'],
  ['950', 'big5'],
  ['874', 'windows-874'],
]);
const sampleBytes = 4096;

/**
 * The text of a file, with no byte order mark and with `\n` line ends; undefined if it is not text. With a `path`, a
 * guess at its encoding draws a warning.
 */
export function decodeText(bytes: Buffer, path?: string): string | undefined {
  const text = decodeKeepingLineEnds(bytes, path);
  return text?.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}

export function decodeKeepingLineEnds(bytes: Buffer, path?: string): string | undefined {
  const decoded = decode(bytes, path);
  if (decoded.includes('\0')) return undefined;
  return decoded.charCodeAt(0) === 0xfeff ? decoded.slice(1) : decoded;
}

/** Undefined for an unknown encoding. Knows Windows' names, such as `cp949`, besides the web's. */
export function decodeNamed(name: string, bytes: Buffer): string | undefined {
  const label = windowsLabels.get(name.replace(/^(?:cp|ms|windows)-?/i, '')) ?? name.replace(/^(utf)(16)/i, '$1-$2');
  try {
    return decodeAs(label, bytes);
  } catch {
    return undefined;
  }
}

function decode(bytes: Buffer, path: string | undefined): string {
  const order = utf16Order(bytes);
  if (order) {
    const whole = bytes.subarray(0, bytes.length & ~1);
    return (order === 'little' ? whole : Buffer.from(whole).swap16()).toString('utf16le');
  }
  if (isUtf8(bytes) || bytes.includes(0)) return bytes.toString('utf8');
  return decodeLegacy(bytes, path);
}

function decodeLegacy(bytes: Buffer, path: string | undefined): string {
  const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  const latin1 = bytes.toString('latin1', hasMark ? 3 : 0);
  const warn = (text: string, offset: number, message: string, hint: string): string => {
    if (path === undefined) return text;
    const before = text.slice(0, offset).replace(/\r\n?/g, '\n');
    noteEncodingWarning({
      severity: 'warning',
      message,
      span: spanAt(wholeFile(path, before), before.length, 1),
      hint,
    });
    return text;
  };

  const declared = declaration.exec(latin1.slice(0, sampleBytes))?.[1] ?? '';
  const asDeclared = hasMark || /^utf/i.test(declared) ? undefined : decodeNamed(declared, bytes);
  if (asDeclared !== undefined) {
    const lost = asDeclared.search(/[\x80-\x9f\ufffd]/);
    const message = `This character cannot be read as ${declared}, the encoding that the file names.`;
    return lost === -1 ? asDeclared : warn(asDeclared, lost, message, 'Save the file as UTF-8.');
  }

  const isMixed = hasMark || isMostlyUtf8(latin1);
  const lines = isMixed ? latin1.split(/(?<=[\r\n])/) : [latin1];
  const isLegacy = (line: string): boolean => !isUtf8(bytesOf(line)) && !(isMixed && isMostlyUtf8(line));
  const page = likelyCodePage(lines.filter(isLegacy).join(''));
  if (!page) return isMixed ? latin1.replace(beyondAscii, utf8OrWestern) : decodeAs('windows-1252', bytes);

  const texts = lines.map((line) =>
    isLegacy(line) ? decodeAs(page.label, bytesOf(line)) : line.replace(beyondAscii, utf8OrWestern),
  );
  const first = lines.findIndex(isLegacy);
  const offset = texts.slice(0, first).join('').length + (texts[first] ?? '').search(/[^\0-\x7f]/);
  const message = `This ${isMixed ? 'line' : 'file'} is not UTF-8. Its encoding looks like ${page.name}, and it is read as that.`;
  const hint = `Save the file as UTF-8, or name its encoding in a comment on its first line: 'encoding: ${page.label}'.`;
  return warn(texts.join(''), offset, message, hint);
}

function bytesOf(latin1: string): Buffer {
  return Buffer.from(latin1, 'latin1');
}

function utf8OrWestern(sequence: string): string {
  return sequence.length > 1 ? bytesOf(sequence).toString() : decodeAs('windows-1252', bytesOf(sequence));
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
