import { bufferOf } from '../message/body-text.js';
import { type HttpResponse, headerValue, mediaTypeOf } from '../model/exchange.js';
import { BadResponse, quotedStart } from './bad-response.js';
import { decompress, isCompression } from './decompress.js';
import { listedIn } from './framing.js';

export function transferCodingsOf(response: HttpResponse): string[] {
  const codings = listedIn(response, 'transfer-encoding').filter((name) => !/^(chunked|identity)$/.test(name));
  const unknown = codings.find((name) => !isCompression(name));
  if (unknown) throw new BadResponse(`has the unknown Transfer-Encoding ${quotedStart(unknown)}`);
  return codings;
}

/** The body without its transfer and content codings. Part of a compressed file cannot be read, and stays as it is. */
export function decodedBody(response: HttpResponse, maxBytes: number): Uint8Array {
  const content = decompress(response.body, transferCodingsOf(response), maxBytes);
  const decoded = (): Uint8Array => decompress(content, listedIn(response, 'content-encoding'), maxBytes);
  if (response.status !== 206) return decoded();
  return mediaTypeOf(response) === 'multipart/byteranges'
    ? severalRanges(response, content, decoded)
    : oneRange(response, content, decoded);
}

function oneRange(response: HttpResponse, content: Uint8Array, decoded: () => Uint8Array): Uint8Array {
  const [range, first, last, total] =
    /^bytes[ =](\d+)-(\d+)\/(\d+|\*)$/i.exec(headerValue(response, 'content-range') ?? '') ?? [];
  // APIs also page through lists with 206, in units of their own.
  if (!range) return decoded();
  const length = Number(last) - Number(first) + 1;
  if (content.length === length) return length === Number(total) ? decoded() : content;
  // Some servers cut the range first and compress it afterwards.
  const body = decoded();
  if (body.length === length) return body;
  throw new BadResponse(`has ${body.length} bytes, but its Content-Range '${range}' promised ${length}`);
}

function severalRanges(response: HttpResponse, content: Uint8Array, decoded: () => Uint8Array): Uint8Array {
  const [, quoted, bare] =
    /;\s*boundary=(?:"([^"]+)"|([^\s;]+))/i.exec(headerValue(response, 'content-type') ?? '') ?? [];
  const boundary = quoted ?? bare;
  if (!boundary) throw new BadResponse('is multipart/byteranges, but names no boundary');
  const body = bufferOf(content).includes(`--${boundary}`) ? content : decoded();
  if (bufferOf(body).includes(`--${boundary}--`)) return body;
  throw new BadResponse('is cut short: its multipart/byteranges body lacks the closing boundary');
}
