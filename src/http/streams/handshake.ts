// The opening of a WebSocket, RFC 6455 section 4. It is an ordinary request, so every rule of HTTP holds for it.
import { createHash, randomBytes } from 'node:crypto';
import {
  copyOfRequest,
  type HttpRequest,
  type HttpResponse,
  headerValue,
  removeHeader,
  setHeader,
} from '../../model/exchange.js';
import { BadResponse, quotedStart } from '../bad-response.js';

const acceptSalt = '258EAFA5-E914-47DA-95CA-C5AB0DC85B11';

export function handshakeOf(request: HttpRequest): HttpRequest {
  const handshake = { ...copyOfRequest(request), url: request.url.replace(/^ws(?=s?:)/i, 'http'), version: undefined };
  setHeader(handshake, 'Upgrade', 'websocket');
  setHeader(handshake, 'Sec-WebSocket-Version', '13');
  setHeader(handshake, 'Sec-WebSocket-Key', randomBytes(16).toString('base64'));
  removeHeader(handshake, 'Sec-WebSocket-Extensions');
  return handshake;
}

/** Refuses what a browser would refuse. */
export function confirmHandshake(request: HttpRequest, response: HttpResponse): void {
  const key = headerValue(request, 'sec-websocket-key');
  const accept = createHash('sha1').update(`${key}${acceptSalt}`).digest('base64');
  if (headerValue(response, 'upgrade')?.toLowerCase() !== 'websocket') {
    throw new BadResponse('switches to another protocol than WebSocket');
  }
  if (headerValue(response, 'sec-websocket-accept') !== accept) {
    throw new BadResponse('has a Sec-WebSocket-Accept that does not answer the key of the request');
  }
  if (headerValue(response, 'sec-websocket-extensions')) {
    throw new BadResponse('names a WebSocket extension that was not offered');
  }
  const offered = headerValue(request, 'sec-websocket-protocol');
  const chosen = headerValue(response, 'sec-websocket-protocol');
  if (offered && !chosen) throw new BadResponse('accepts none of the subprotocols that were offered');
  if (chosen && !offered?.split(',').some((name) => name.trim() === chosen)) {
    throw new BadResponse(`names the subprotocol ${quotedStart(chosen)}, which was not offered`);
  }
}
