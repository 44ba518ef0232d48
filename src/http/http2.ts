// On Node's own client: undici's cannot send a GET with a body, nor tell that a server lacks HTTP/2 before it sends.
import http2 from 'node:http2';
import type { Socket } from 'node:net';
import type { TLSSocket } from 'node:tls';
import type { Header, HttpResponse } from '../model/exchange.js';
import type { Call } from './call.js';
import { isLostConnection, networkFault } from './network-fault.js';
import { openSocket, type Route } from './socket.js';
import { BodyBuffer, emptyResponse, headerText, isRepeatable, tooLarge, type WireRequest } from './wire.js';

type Session = http2.ClientHttp2Session;

/** Headers of an HTTP/1.1 connection, which are an error in HTTP/2. */
const connectionHeaders = /^(proxy-connection|http2-settings|te)$/;

/** The HTTP/2 sessions with one origin. Each carries one request at a time, so stopping one harms no other. */
export class Http2Pool {
  private readonly idle: Session[] = [];
  private unavailable: boolean;

  constructor(private readonly route: Route) {
    this.unavailable = route.proxy !== undefined && !route.origin.secure;
  }

  /** Undefined, with nothing sent, if the server does not speak HTTP/2. */
  async send(request: WireRequest, call: Call): Promise<HttpResponse | undefined> {
    while (!this.unavailable) {
      const reused = this.idle.pop();
      if (reused?.closed || reused?.destroyed) continue;
      const session = reused ?? (await call.connecting(() => this.open(call)));
      if (!session) break;
      try {
        session.ref();
        const response = await exchange(session, request, call);
        session.unref();
        this.idle.push(session);
        return response;
      } catch (thrown) {
        session.destroy();
        const wasStale = reused && call.phase === 'waiting' && isLostConnection(thrown);
        if (!wasStale || !isRepeatable(request)) throw networkFault(thrown, this.route.origin, call.phase);
      }
    }
    this.unavailable = true;
    return undefined;
  }

  close(): void {
    for (const session of this.idle.splice(0)) session.destroy();
  }

  private async open(call: Call): Promise<Session | undefined> {
    const track = (socket: Socket): void => {
      call.onStop = (fault) => socket.destroy(fault);
    };
    const socket = await openSocket(this.route, call, ['h2', 'http/1.1'], track);
    if (this.route.origin.secure && (socket as TLSSocket).alpnProtocol !== 'h2') {
      socket.destroy();
      return undefined;
    }
    const session = http2.connect(this.route.origin.href, {
      createConnection: () => socket,
      settings: { enablePush: false },
    });
    const failure = await new Promise<Error | undefined>((settle) => {
      call.onStop = settle;
      session.once('remoteSettings', () => settle(undefined));
      session.on('error', settle).once('close', () => settle(streamLost()));
    });
    if (!failure) return session;
    session.destroy();
    socket.destroy();
    call.throwIfStopped();
    if (this.route.origin.secure) throw networkFault(failure, this.route.origin, 'connecting');
    return undefined;
  }
}

function exchange(session: Session, request: WireRequest, call: Call): Promise<HttpResponse> {
  return new Promise((resolve, reject) => {
    call.throwIfStopped();
    call.onStop = reject;
    call.phase = 'waiting';
    const response = emptyResponse(request.url, '2');
    const body = new BodyBuffer(call.maxBytes);
    const stream = session.request(headersOf(request), { endStream: !request.body?.length });
    stream.on('response', ({ ':status': status = 0, ...headers }) => {
      call.phase = 'receiving';
      response.status = status;
      response.headers = Object.entries(headers).flatMap(([name, values = []]) =>
        [values].flat().map((value): Header => [name, headerText(Buffer.from(value, 'latin1'))]),
      );
    });
    stream.on('data', (chunk: Buffer) => body.add(chunk) || reject(tooLarge(call.maxBytes)));
    stream.on('error', reject).on('close', () => reject(streamLost()));
    stream.on('end', () => {
      // Node also ends a stream that was reset or whose connection was lost.
      if (response.status === 0 || stream.rstCode) reject(streamLost());
      else resolve({ ...response, body: body.bytes() });
    });
    if (request.body?.length) stream.end(request.body);
  });
}

function headersOf({ method, path, host, headers, body, chunked }: WireRequest): http2.OutgoingHttpHeaders {
  const joined = new Map([
    [':method', method],
    [':path', path],
    [':authority', host],
  ]);
  for (let at = 0; at < headers.length; at += 2) {
    const [name, value] = [headers[at]?.toLowerCase() ?? '', headers[at + 1] ?? ''];
    if (connectionHeaders.test(name) && value !== 'trailers') continue;
    joined.set(name, joined.has(name) ? `${joined.get(name)}${name === 'cookie' ? ';' : ','} ${value}` : value);
  }
  if (body?.length && !chunked) joined.set('content-length', String(Buffer.byteLength(body)));
  return Object.fromEntries(joined);
}

function streamLost(): Error {
  return Object.assign(new Error('the stream was closed'), { code: 'ERR_HTTP2_STREAM_ERROR' });
}
