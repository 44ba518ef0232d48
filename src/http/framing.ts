// Where a response's body ends: RFC 9112, section 6.3.
import { type HttpMessage, headerValue } from '../model/exchange.js';
import { BadResponse, CutShort, quotedStart } from './bad-response.js';

/** These have no body, whatever their headers say. */
export function isBodiless(method: string, status: number): boolean {
  return method === 'HEAD' || status === 204 || status === 304;
}

/** The members of a header that is a list, in lower case. */
export function listedIn(message: HttpMessage, name: string): string[] {
  const written = headerValue(message, name)?.toLowerCase();
  if (!written) return [];
  return written.includes(',') ? written.split(',').flatMap((member) => member.trim() || []) : [written.trim()];
}

/** Content-Length may be repeated, as long as it says the same each time. */
export function promisedLength(message: HttpMessage): number | undefined {
  const written = headerValue(message, 'content-length');
  if (written === undefined) return undefined;
  if (/^\d+$/.test(written)) return Number(written);
  const lengths = written.split(',').map((each) => (/^\s*\d+\s*$/.test(each) ? Number(each) : Number.NaN));
  if (lengths.some(Number.isNaN)) throw new BadResponse(`has the invalid Content-Length ${quotedStart(written)}`);
  if (lengths.some((length) => length !== lengths[0])) {
    throw new BadResponse(`has conflicting values of Content-Length, ${quotedStart(written)}, so its end is unknown`);
  }
  return lengths[0];
}

export function isChunked(message: HttpMessage): boolean {
  const codings = listedIn(message, 'transfer-encoding');
  const at = codings.indexOf('chunked');
  if (at === -1 || at === codings.length - 1) return at !== -1;
  const written = quotedStart(codings.join(', '));
  throw new BadResponse(`has the Transfer-Encoding ${written}, in which 'chunked' must come once, and last`);
}

export function shorterThanPromised(received: number, promised: number): CutShort {
  return new CutShort(`after ${received} of the ${promised} bytes that its Content-Length promised`);
}
