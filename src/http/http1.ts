import type { Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Dispatcher } from 'undici';
import Client from 'undici/lib/dispatcher/client.js';
import type { HttpResponse } from '../model/exchange.js';
import { Fault } from '../model/fault.js';
import { withLateWasmOptimisation } from '../text/wasm-flags.js';
import type { Call } from './call.js';
import { isLostConnection, networkFault } from './network-fault.js';
import { openSocket, type Route } from './socket.js';
import { authorityOf } from './url.js';
import { BodyBuffer, emptyResponse, headerText, isRepeatable, tooLarge, type WireRequest } from './wire.js';

/** Below the idle time after which common servers hang up. */
const keepAliveMs = 1000;
/** How long a server that hangs up after each response, without saying so, is given to show it. */
const hangUpMs = 10;

/** The HTTP/1.1 connections to one origin. Each carries one request at a time, so stopping one harms no other. */
export class Http1Pool {
  private readonly idle: Connection[] = [];
  private keepsAlive = false;

  constructor(private readonly route: Route) {}

  async send(request: WireRequest, call: Call): Promise<HttpResponse> {
    let connection = this.idle.pop() ?? new Connection(this.route);
    if (!this.keepsAlive && connection.isOpen() && !isRepeatable(request)) await sleep(hangUpMs);
    for (;;) {
      try {
        const response = await connection.send(request, call);
        if (response.body.length > 0 && connection.overran()) throw overrun(this.route);
        this.keepsAlive ||= connection.isReused();
        this.idle.push(connection);
        return response;
      } catch (thrown) {
        connection.destroy();
        const wasStale = connection.isReused() && call.phase === 'waiting' && isLostConnection(thrown);
        const fault = networkFault(thrown, this.route.origin, call.phase);
        if (!wasStale) throw fault;
        if (!isRepeatable(request)) {
          const hint = `The ${request.method} was not sent again, since the server may have acted on it.`;
          throw new Fault('network', fault.message, { hint });
        }
        connection = new Connection(this.route);
      }
    }
  }

  close(): void {
    for (const connection of this.idle.splice(0)) connection.destroy();
  }
}

function overrun({ origin }: Route): Fault {
  return new Fault('network', `The response of ${authorityOf(origin)} is longer than its Content-Length says.`);
}

/** One undici client, which opens a socket again whenever it has none. */
class Connection {
  private readonly client: Client;
  private socket: Socket | undefined;
  private call: Call | undefined;
  requestsOnSocket = 0;

  constructor(private readonly route: Route) {
    this.client = new Client(route.origin.href, {
      connect: (_options, done) => {
        this.open().then(
          // undici compiles its parser for the first socket that it is given.
          (socket) => withLateWasmOptimisation(() => done(null, socket)),
          (fault) => done(fault, null),
        );
      },
      // The call has the one timeout.
      headersTimeout: 0,
      bodyTimeout: 0,
      keepAliveTimeout: keepAliveMs,
      maxHeaderSize: 256 * 1024,
    });
  }

  send(request: WireRequest, call: Call): Promise<HttpResponse> {
    const { origin, proxy } = this.route;
    const forwarded = proxy !== undefined && !origin.secure;
    const headers = ['host', request.host, ...request.headers];
    if (forwarded && proxy.authorization) headers.push('Proxy-Authorization', proxy.authorization);
    const target = forwarded ? request.url : request.path;
    const options = {
      method: request.method,
      path: request.method === 'CONNECT' ? request.host : target,
      headers,
      // undici sends an iterable in chunks, although its types do not say so.
      body: request.chunked && request.body?.length ? ([request.body] as unknown as string) : request.body,
      reset: request.closes || undefined,
      upgrade: request.upgrade,
      // Without it a Host header would make undici drop the connection.
      servername: origin.hostname,
    };
    this.call = call;
    call.phase = 'waiting';
    return new Promise((resolve, reject) => {
      call.throwIfStopped();
      call.onStop = reject;
      this.client.dispatch(options, new Receiver(this, call, emptyResponse(request.url, '1.1'), resolve, reject));
    });
  }

  isOpen(): boolean {
    return this.socket?.destroyed === false;
  }

  isReused(): boolean {
    return this.requestsOnSocket > 1;
  }

  /** Whether more bytes came with the end of the response. */
  overran(): boolean {
    return this.socket?.errored?.message === 'bad response';
  }

  destroy(): void {
    this.client.destroy(() => {});
    this.socket?.destroy(new Error('closed'));
  }

  private async open(): Promise<Socket> {
    const { call } = this;
    if (!call) throw new Error('A connection was opened with no request.');
    this.requestsOnSocket = 0;
    return call.connecting(() =>
      openSocket(this.route, call, ['http/1.1'], (socket) => {
        this.socket = socket;
      }),
    );
  }
}

class Receiver implements Dispatcher.DispatchHandler {
  private readonly body: BodyBuffer;

  constructor(
    private readonly connection: Connection,
    private readonly call: Call,
    private readonly response: HttpResponse,
    private readonly resolve: (response: HttpResponse) => void,
    private readonly reject: (error: Error) => void,
  ) {
    this.body = new BodyBuffer(call.maxBytes);
  }

  onConnect(): void {
    this.connection.requestsOnSocket++;
    this.call.phase = 'waiting';
  }

  onHeaders(status: number, raw: Buffer[], _resume: unknown, statusText: string): boolean {
    const { response } = this;
    response.status = status;
    response.statusText = statusText;
    response.headers = [];
    for (let at = 0; at < raw.length; at += 2) {
      const value = raw[at + 1];
      response.headers.push([raw[at]?.toString('latin1') ?? '', value ? headerText(value).trimEnd() : '']);
    }
    this.call.phase = 'receiving';
    return true;
  }

  onData(chunk: Buffer): boolean {
    if (!this.body.add(chunk)) throw tooLarge(this.call.maxBytes);
    return true;
  }

  onComplete(): void {
    this.response.body = this.body.bytes();
    this.resolve(this.response);
  }

  /** The handshake is the response; what would follow it is not HTTP. */
  onUpgrade(status: number, raw: Buffer[] | string[] | null, socket: { destroy(): void }): void {
    this.onHeaders(status, raw as Buffer[], undefined, status === 101 ? 'Switching Protocols' : '');
    socket.destroy();
    this.onComplete();
  }

  onError(error: Error): void {
    // These have no body whatever their Content-Length, which undici holds against them.
    if (this.response.status === 204 || this.response.status === 304) this.onComplete();
    else if (error.message !== 'bad response') this.reject(error);
    else this.reject(new Fault('network', "The server sent '100 Continue' or a second response without being asked."));
  }
}
