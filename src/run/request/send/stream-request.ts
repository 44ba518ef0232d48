// The request lines that name a kind of stream where a method would stand.
import type { SendPolicy } from '../../../http/call.js';
import { messagesText } from '../../../message/socket-messages.js';
import { copyOfRequest, type HttpRequest, headerValue, removeHeader, streamMethods } from '../../../model/exchange.js';
import { Fault } from '../../../model/fault.js';
import type { Request } from '../../../model/suite.js';

export function isStreamRequest({ isGraphql, body }: Request, { method, url }: HttpRequest): boolean {
  return streamMethods.has(method) || ((isGraphql === true || body?.kind === 'graphql') && /^wss?:/i.test(url));
}

/** The HTTP request that opens the stream. What is to be said over a WebSocket goes into the policy. */
export function openingOf(prepared: HttpRequest, policy: SendPolicy): HttpRequest {
  const { messages, ...request } = copyOfRequest(prepared);
  const addHeader = (name: string, value: string): void => {
    if (headerValue(request, name) === undefined) request.headers.push([name, value]);
  };
  if (streamMethods.get(request.method) === 'events') {
    addHeader('Accept', 'text/event-stream');
    return { ...request, method: 'GET' };
  }
  if (messages && request.body !== messagesText(messages)) {
    throw new Fault('unsupported', 'A script cannot change the body of a WebSocket request.', {
      hint: 'Let it set a variable, and write that in the message.',
    });
  }
  if (streamMethods.has(request.method)) policy.socket = { messages: messages ?? [] };
  else {
    policy.socket = { operation: Buffer.from(request.body ?? '{}').toString() };
    addHeader('Sec-WebSocket-Protocol', 'graphql-transport-ws');
  }
  // It only tells an editor how to colour the messages.
  removeHeader(request, 'content-type');
  const url = request.method === 'WSS' && !/^\w+:\/\//.test(request.url) ? `wss://${request.url}` : request.url;
  return { method: 'GET', url, headers: request.headers };
}
