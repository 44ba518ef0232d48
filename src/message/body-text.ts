import { isUtf8 } from 'node:buffer';
import { type HttpMessage, headerValue, mediaTypeOf } from '../model/exchange.js';

const byteOrderMarks: [charset: string, mark: number[]][] = [
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];

const largeBytes = 1024 * 1024;
/** In bytes of UTF-8. */
const longestCharacter = 4;

/** Computes once for each message, and again if its body is replaced. */
export function cachedByBody<T>(compute: (message: HttpMessage) => T): (message: HttpMessage) => T {
  const cache = new WeakMap<HttpMessage, { body: HttpMessage['body']; value: T }>();
  return (message) => {
    const known = cache.get(message);
    if (known && known.body === message.body) return known.value;
    const value = compute(message);
    cache.set(message, { body: message.body, value });
    return value;
  };
}

/** The body in the charset of its byte order mark, its Content-Type or its XML declaration, else in UTF-8. */
export const bodyText: (message: HttpMessage) => string = cachedByBody((message) => {
  const { body = '' } = message;
  if (typeof body === 'string') return body;
  const bytes = bufferOf(body);
  return decode(bytes, charsetOf(message, bytes));
});

/** At least `length` characters of `bodyText`, for which no more of a large body is decoded. Ignore any beyond. */
export function bodyTextStart(message: HttpMessage, length: number): string {
  const bytes = largeUtf8Body(message);
  return bytes ? decode(bytes.subarray(0, longestCharacter * (length + 2))) : bodyText(message);
}

/** The bytes of a body that is worth reading in parts, and that `bodyText` would read as UTF-8. */
export function largeUtf8Body(message: HttpMessage): Buffer | undefined {
  const { body = '' } = message;
  if (body.length < largeBytes || typeof body === 'string') return undefined;
  const bytes = bufferOf(body);
  return /^utf-?8$/.test(charsetOf(message, bytes) ?? 'utf-8') ? bytes : undefined;
}

/** Whether the body can be shown as text. The bytes decide, since servers often mislabel them. */
export function isTextBody(message: HttpMessage): boolean {
  const { body = '' } = message;
  if (typeof body === 'string') return true;
  const bytes = bufferOf(body);
  if (/^utf-?16/.test(charsetOf(message, bytes) ?? '')) return true;
  if (bytes.includes(0)) return false;
  return isUtf8(bytes) || /^text\/|[/+](json|xml|javascript|yaml|x-www-form-urlencoded)$/.test(mediaTypeOf(message));
}

/** The same bytes, not a copy. */
export function bufferOf(bytes: Uint8Array): Buffer {
  return Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

function charsetOf(message: HttpMessage, bytes: Buffer): string | undefined {
  const first = bytes[0] ?? 0;
  const marked = first >= 0xef && byteOrderMarks.find(([, mark]) => mark.every((byte, at) => bytes[at] === byte));
  if (marked) return marked[0];
  const declared =
    /;\s*charset\s*=\s*["']?([\w.:-]+)/i.exec(headerValue(message, 'content-type') ?? '') ??
    (first === 0x3c
      ? /^<\?xml[^>]*encoding\s*=\s*["'](?!utf)([\w.:-]+)/i.exec(bytes.toString('latin1', 0, 200))
      : null);
  return declared?.[1]?.toLowerCase();
}

function decode(bytes: Buffer, charset = 'utf-8'): string {
  if (charset === 'utf-8' && bytes[0] !== 0xef) return bytes.toString();
  try {
    // Streaming avoids the shortcut on which some versions of Node read Windows-1252 as Latin-1.
    const decoder = new TextDecoder(charset);
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return bytes.toString();
  }
}
