import type { Socket } from 'node:net';
import { type HttpResponse, headerValue } from '../../model/exchange.js';
import type { Call } from '../call.js';
import type { DirectReader } from '../direct-reader.js';
import { OpenBody } from '../open-body.js';
import type { Route } from '../socket.js';
import type { WireRequest } from '../wire.js';
import type { Head } from './head.js';
import { requestHead, spoilsConnection } from './request-head.js';
import { ResponseReader } from './response-reader.js';

/** Below the idle time after which common servers hang up. */
const usualIdleMs = 1000;
/** How far to stay below an idle time that the server names. */
const idleMarginMs = 2000;
/** How long a body waits for `100 Continue`, which a server need not send. */
const continueMs = 1000;
const closed = Object.assign(new Error('the connection was closed'), { code: 'ECONNRESET' });

interface Turn {
  request: WireRequest;
  call: Call;
  reader: ResponseReader;
  /** Set while the body is held back. */
  continueTimer?: NodeJS.Timeout | undefined;
  /** Set for a stream, with how much of the body it has been given. */
  open?: OpenBody;
  passedOn: number;
  resolve(response: HttpResponse): void;
  reject(error: unknown): void;
}

/** One socket, which carries one request at a time. */
export class Connection {
  requests = 0;
  /** Whether any of the last request's response came. */
  wasAnswered = false;
  private turn: Turn | undefined;
  private usableUntil = 0;
  private writeError: NodeJS.ErrnoException | undefined;

  constructor(
    private readonly socket: Socket,
    private readonly route: Route,
    reader: DirectReader,
  ) {
    this.outliveWriteErrors();
    reader.listen(socket, (bytes) => this.onData(bytes));
    socket.on('end', () => this.onEnd());
    socket.on('error', (error) => this.onLost(error));
    socket.on('close', () => this.onLost());
  }

  get isUsable(): boolean {
    return !this.socket.destroyed && performance.now() < this.usableUntil;
  }

  send(request: WireRequest, call: Call): Promise<HttpResponse> {
    return new Promise((resolve, reject) => {
      call.throwIfStopped();
      const reader = new ResponseReader(request, call.maxBytes, call.policy.socket !== undefined);
      const turn: Turn = { request, call, reader, passedOn: 0, resolve, reject };
      this.turn = turn;
      this.requests++;
      call.phase = 'waiting';
      call.onStop = (fault) => this.fail(fault);
      if (this.socket.destroyed) return this.onLost();
      const hasBody = !!request.body?.length;
      this.socket.ref();
      if (hasBody) this.socket.cork();
      this.socket.write(requestHead(request, this.route), 'latin1');
      if (!hasBody) return;
      if (request.expectsContinue) turn.continueTimer = setTimeout(() => this.writeBody(turn), continueMs);
      else this.writeBody(turn);
      this.socket.uncork();
    });
  }

  destroy(): void {
    this.socket.destroy();
  }

  private writeBody(turn: Turn): void {
    const { body, chunked } = turn.request;
    clearTimeout(turn.continueTimer);
    turn.continueTimer = undefined;
    if (!body?.length) return;
    if (chunked) this.socket.write(`${Buffer.byteLength(body).toString(16)}\r\n`);
    this.socket.write(body);
    if (chunked) this.socket.write('\r\n0\r\n\r\n');
  }

  /** A server may refuse an upload and hang up. Node would destroy the socket with that answer still unread. */
  private outliveWriteErrors(): void {
    const { socket } = this;
    const noting = (done: () => void) => (error?: Error | null) => {
      this.writeError ??= error ?? undefined;
      done();
    };
    const { _write: write, _writev: writeAll } = socket;
    socket._write = (chunk, encoding, done) => write.call(socket, chunk, encoding, noting(done));
    if (writeAll) socket._writev = (chunks, done) => writeAll.call(socket, chunks, noting(done));
  }

  private onData(bytes: Buffer): void {
    const { turn } = this;
    // Bytes that nobody asked for must not pass for the next response.
    if (turn) this.read(turn, bytes);
    else this.destroy();
  }

  private read(turn: Turn, bytes: Buffer): void {
    try {
      const isWhole = turn.reader.read(bytes);
      const { head } = turn.reader;
      if (head && turn.call.phase !== 'receiving') {
        turn.call.phase = 'receiving';
        if (turn.call.opensStream(turn.request.method, head)) this.handOver(turn, head);
      }
      if (turn.open) passOn(turn);
      if (isWhole) this.finish();
      else if (turn.continueTimer && turn.reader.wasToldToContinue) this.writeBody(turn);
    } catch (thrown) {
      this.fail(thrown);
    }
  }

  /** Answers with the head alone. The connection then belongs to the stream. */
  private handOver(turn: Turn, head: Head): void {
    turn.open = new OpenBody(this.socket).on('close', () => this.destroy());
    turn.call.open = turn.open;
    turn.resolve(responseOf(turn, head));
  }

  private onEnd(): void {
    const settle = (): void => (this.writeError?.code === 'ECONNRESET' ? this.onLost() : this.finish());
    // Node reports a reset that comes together with data as a clean end. Only a write, even of nothing, shows it.
    if (this.turn?.reader.endsWithConnection) this.socket.write('', settle);
    else this.onLost();
  }

  private onLost(error?: Error): void {
    this.fail(this.turn?.reader.whatIsMissing() ?? error ?? this.writeError ?? closed);
  }

  private finish(): void {
    const { turn } = this;
    const head = turn?.reader.head;
    if (!turn || !head) return;
    const { request, reader, open } = turn;
    const isUploaded = !turn.continueTimer && this.socket.writableLength === 0 && !this.writeError;
    this.endTurn();
    if (!open && reader.keepsAlive && isUploaded && !spoilsConnection(request)) {
      this.usableUntil = performance.now() + idleMsOf(head);
      this.socket.unref();
    } else this.destroy();
    if (open) open.finish();
    else turn.resolve(responseOf(turn, head));
  }

  private fail(error: unknown): void {
    if (this.turn?.open) passOn(this.turn);
    this.turn?.open?.finish(error);
    this.turn?.reject(error);
    this.endTurn();
    this.destroy();
  }

  private endTurn(): void {
    if (!this.turn) return;
    clearTimeout(this.turn.continueTimer);
    this.wasAnswered = this.turn.reader.hasBegun;
    this.turn = undefined;
  }
}

function responseOf({ request, reader, call }: Turn, head: Head): HttpResponse {
  const { version, status, headers } = head;
  if (reader.isBeyondAscii) for (const header of headers) header[1] = call.headerBytes.read(header[1]);
  const statusText = call.headerBytes.read(head.statusText);
  return { version, status, statusText, headers, body: reader.body.bytes(), url: request.url, durationMs: 0 };
}

function passOn(turn: Turn): void {
  const { body } = turn.reader;
  turn.open?.add(body.bytes().subarray(turn.passedOn));
  turn.passedOn = body.size;
}

function idleMsOf(head: Head): number {
  const seconds = /timeout=(\d+)/i.exec(headerValue(head, 'keep-alive') ?? '')?.[1];
  return seconds ? Number(seconds) * 1000 - idleMarginMs : usualIdleMs;
}
