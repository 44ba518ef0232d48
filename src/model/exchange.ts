import type { Fault } from './fault.js';

export type HttpVersion = '1.0' | '1.1' | '2' | '3';

export type Header = [name: string, value: string];

export interface HttpMessage {
  /** In order, with repeats. */
  headers: Header[];
  /** A string stands for its UTF-8 bytes. */
  body?: Uint8Array | string | undefined;
}

/** A request with every value filled in. */
export interface HttpRequest extends HttpMessage {
  method: string;
  url: string;
  version?: HttpVersion | undefined;
  /** What a `WEBSOCKET` request sends. Its `body` only shows them. */
  messages?: OutgoingMessage[];
}

export interface OutgoingMessage {
  /** Absent for a wait that no message follows. */
  data?: Uint8Array | string | undefined;
  /** How many messages must have come, from the start, before this one is sent. */
  after: number;
}

export interface HttpResponse extends HttpMessage {
  status: number;
  statusText: string;
  version: HttpVersion;
  /** Decompressed. */
  body: Uint8Array;
  /** Where the last redirect led. */
  url: string;
  durationMs: number;
  /** The proxy that seems to have given this answer itself, in the server's place. */
  proxy?: string;
  /** What an event stream or a WebSocket delivered. Any other response has none. */
  stream?: Stream;
  /** Why the request fails whatever its checks say, such as a stream that delivered too little. */
  failure?: Fault;
}

/** A server-sent event, or a message of a WebSocket, which has only `data`. */
export interface StreamMessage {
  /** As text. `message/stream-json.ts` parses it. */
  data: string;
  event?: string | undefined;
  id?: string | undefined;
}

export interface Stream {
  /** The subject under which checks find `received`. */
  kind: 'events' | 'messages';
  received: StreamMessage[];
  /** `unread`: nothing looks at the stream, so it was not waited for. */
  end: 'closed' | 'taken' | 'time' | 'unread';
  /** What went out over a WebSocket, each with the number of messages that had come by then. */
  sent?: { data: string; after: number }[];
  /** How the server closed a WebSocket. */
  close?: { code: number; reason: string };
  /** The server closed it in the middle of an event. */
  isCut?: boolean;
}

export interface Exchange {
  request: HttpRequest;
  response: HttpResponse;
}

export function headerValues(message: HttpMessage, name: string): string[] {
  const isWanted = (key: string): boolean => key.length === name.length && key.toLowerCase() === name.toLowerCase();
  return message.headers.filter((header) => isWanted(header[0])).map((header) => header[1]);
}

/** Repeats are joined with a comma and a space. */
export function headerValue({ headers }: HttpMessage, name: string): string | undefined {
  let joined: string | undefined;
  // A dozen look-ups go with every exchange, so this one makes no list and no iterator.
  for (let at = 0; at < headers.length; at++) {
    const header = headers[at] as Header;
    if (header[0].length !== name.length || header[0].toLowerCase() !== name.toLowerCase()) continue;
    joined = joined === undefined ? header[1] : `${joined}, ${header[1]}`;
  }
  return joined;
}

export function removeHeader(message: HttpMessage, name: string): void {
  const unwanted = name.toLowerCase();
  message.headers = message.headers.filter(([key]) => key.toLowerCase() !== unwanted);
}

export function setHeader(message: HttpMessage, name: string, value: string): void {
  removeHeader(message, name);
  message.headers.push([name, value]);
}

/** A copy whose headers can be changed. */
export function copyOfRequest(request: HttpRequest): HttpRequest {
  return { ...request, headers: request.headers.map(([name, value]) => [name, value]) };
}

export function isSuccess(status: number): boolean {
  return status >= 200 && status < 300;
}

export function methodAfterRedirect(method: string, status: number): string {
  return (status === 303 ? method !== 'HEAD' : status < 303 && method === 'POST') ? 'GET' : method;
}

/** In lower case and without parameters; empty when there is no Content-Type. */
export function mediaTypeOf(message: HttpMessage): string {
  const written = headerValue(message, 'content-type') ?? '';
  const end = written.indexOf(';');
  return (end === -1 ? written : written.slice(0, end)).trim().toLowerCase();
}

/** The words of a request line that ask for a stream. */
export const streamMethods: ReadonlyMap<string, Stream['kind']> = new Map([
  ['WEBSOCKET', 'messages'],
  ['WS', 'messages'],
  ['WSS', 'messages'],
  ['SSE', 'events'],
  ['EVENTSOURCE', 'events'],
]);

/** The work is done, the server is going away, or it names no code. */
export function isNormalClose(code: number): boolean {
  return code === 1000 || code === 1001 || code === 1005;
}
