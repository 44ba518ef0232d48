import http2 from 'node:http2';
import type { TLSSocket } from 'node:tls';
import type { Header, HttpResponse } from '../model/exchange.js';
import { BadResponse } from './bad-response.js';
import type { Call } from './call.js';
import { isBodiless, promisedLength, shorterThanPromised } from './framing.js';
import { isLostConnection, networkFault } from './network-fault.js';
import { OpenBody } from './open-body.js';
import { openSocket, type Route } from './socket.js';
import { BodyBuffer, isRepeatable, largestHead, tooLarge, type WireRequest } from './wire.js';

type Session = http2.ClientHttp2Session;

/** Headers of an HTTP/1.1 connection, which are an error in HTTP/2. */
const connectionHeaders = /^(proxy-connection|http2-settings|te)$/;
const unlimitedMegabytes = 2 ** 20;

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
        if (call.open) return response;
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
    const socket = await openSocket(this.route, call, ['h2', 'http/1.1']);
    if (this.route.origin.secure && (socket as TLSSocket).alpnProtocol !== 'h2') {
      socket.destroy();
      return undefined;
    }
    const session = http2.connect(this.route.origin.href, {
      createConnection: () => socket,
      settings: { enablePush: false, maxHeaderListSize: largestHead },
      maxHeaderListPairs: largestHead,
      // Node counts a body that waits to be sent against this, and then refuses the response. We have our own limits.
      maxSessionMemory: unlimitedMegabytes,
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
  return new Promise((resolve, refuse) => {
    call.throwIfStopped();
    let open: OpenBody | undefined;
    const reject = (error: unknown): void => (open ? open.finish(error) : refuse(error));
    const answer = (): void =>
      resolve({ status, statusText: '', version: '2', headers, body: body.bytes(), url: request.url, durationMs: 0 });
    call.onStop = reject;
    call.phase = 'waiting';
    let status = 0;
    let hasEnded = false;
    const headers: Header[] = [];
    const body = new BodyBuffer(call.maxBytes);
    const stream = session.request(headersOf(request), { endStream: !request.body?.length });
    // Only the raw list keeps every repeat of a header.
    stream.on('response', (joined: http2.IncomingHttpStatusHeader, flags: number, raw: string[]) => {
      call.phase = 'receiving';
      status = joined[':status'] ?? 0;
      hasEnded = (flags & http2.constants.NGHTTP2_FLAG_END_STREAM) !== 0 || isBodiless(request.method, status);
      for (let at = 0; at < raw.length; at += 2) {
        const [name = '', value = ''] = raw.slice(at, at + 2);
        if (!name.startsWith(':')) headers.push([name, call.headerBytes.read(value)]);
      }
      if (!call.opensStream(request.method, { status, headers })) return;
      open = new OpenBody().on('close', () => session.destroy());
      call.open = open;
      answer();
    });
    stream.on('data', (chunk: Buffer) => (body.add(chunk) ? open?.add(chunk) : reject(tooLarge(call.maxBytes))));
    stream.on('trailers', () => {
      hasEnded = true;
    });
    const fail = (error = streamLost()): void => reject(breachOf(stream) ?? error);
    stream.on('error', fail).on('close', () => fail());
    stream.on('end', () => {
      // Node also ends a stream that was reset or whose connection was lost.
      if (status === 0 || stream.rstCode) return fail();
      const promised = isBodiless(request.method, status) ? undefined : promisedLength({ headers });
      if (promised !== undefined && body.size < promised) return reject(shorterThanPromised(body.size, promised));
      // A reset that names no error shows only in this: the stream has closed before its data ended.
      if (stream.closed && promised === undefined && !hasEnded) return fail();
      if (open) return open.finish();
      answer();
      // The server has answered without waiting for the rest of the upload.
      if (request.body?.length && !stream.writableFinished) session.destroy();
    });
    if (request.body?.length) stream.end(request.body);
  });
}

function breachOf({ rstCode }: http2.ClientHttp2Stream): BadResponse | undefined {
  if (rstCode === http2.constants.NGHTTP2_ENHANCE_YOUR_CALM) {
    const limit = `${largestHead / 1024} KiB`;
    return new BadResponse(
      `has headers over the limit of ${limit}, or the server found the request too much (ENHANCE_YOUR_CALM)`,
    );
  }
  if (rstCode !== http2.constants.NGHTTP2_PROTOCOL_ERROR) return undefined;
  const causes = 'a Content-Length that is repeated or is not that of the body, or a header that HTTP/2 forbids';
  return new BadResponse(`ended in an HTTP/2 PROTOCOL_ERROR. The usual causes are ${causes}`);
}

function headersOf(request: WireRequest): http2.OutgoingHttpHeaders {
  const { method, path, host, headers, body, chunked } = request;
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
  if (request.expectsContinue) joined.set('expect', '100-continue');
  if (body?.length && !chunked) joined.set('content-length', String(Buffer.byteLength(body)));
  return Object.fromEntries(joined);
}

function streamLost(): Error {
  return Object.assign(new Error('the stream was closed'), { code: 'ERR_HTTP2_STREAM_ERROR' });
}
