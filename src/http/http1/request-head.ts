import type { Route } from '../socket.js';
import type { WireRequest } from '../wire.js';

/** These state their length even when it is 0. */
const methodsWithBody = /^(POST|PUT|PATCH|QUERY|PROPFIND|PROPPATCH)$/;

/** Plain HTTP is handed to the proxy as it is; HTTPS and WebSockets go through a tunnel. */
export function isForwarded({ tunnels, proxy }: Route): boolean {
  return proxy !== undefined && !tunnels;
}

/** The request line and the headers, each character one byte. */
export function requestHead(request: WireRequest, route: Route): string {
  const { method, host, headers, upgrade, body } = request;
  const forwarded = isForwarded(route);
  const target = forwarded ? request.url : request.path;
  let head = `${method} ${method === 'CONNECT' ? host : target} HTTP/1.1\r\nhost: ${host}\r\n`;
  if (upgrade) head += `connection: upgrade\r\nupgrade: ${upgrade}\r\n`;
  else head += `connection: ${asksToClose(request) ? 'close' : 'keep-alive'}\r\n`;
  for (let at = 0; at < headers.length; at += 2) head += `${headers[at]}: ${headers[at + 1]}\r\n`;
  if (forwarded && route.proxy?.authorization) head += `Proxy-Authorization: ${route.proxy.authorization}\r\n`;
  if (request.expectsContinue) head += 'expect: 100-continue\r\n';
  if (body?.length && request.chunked) head += 'transfer-encoding: chunked\r\n';
  else if (body?.length || methodsWithBody.test(method)) head += `content-length: ${Buffer.byteLength(body ?? '')}\r\n`;
  return `${head}\r\n`;
}

/** A server may leave an unexpected body unread, and would then take it for the next request. */
export function spoilsConnection(request: WireRequest): boolean {
  return asksToClose(request) || !!request.upgrade || (!!request.body?.length && !methodsWithBody.test(request.method));
}

/** Many servers wrongly send a body in answer to HEAD. */
function asksToClose({ closes, method }: WireRequest): boolean {
  return closes || method === 'HEAD' || method === 'CONNECT';
}
