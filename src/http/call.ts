import { type HttpMessage, type HttpRequest, mediaTypeOf, type OutgoingMessage } from '../model/exchange.js';
import { Fault } from '../model/fault.js';
import type { RedirectRecord } from '../model/result.js';
import type { CookieStore } from './cookies.js';
import { isBodiless } from './framing.js';
import type { HeaderBytes } from './header-bytes.js';
import type { OpenBody } from './open-body.js';

/** How long a stream is listened to, within its time. */
export interface Listening {
  /** The number of messages that ends it. */
  take?: number | undefined;
  /** Whether anything will look at its messages. */
  isRead: boolean;
}

export interface SendPolicy {
  /** For the whole exchange, redirects and the body included. 0 is no limit. */
  timeoutMs: number;
  connectTimeoutMs?: number | undefined;
  followRedirects: boolean;
  maxRedirects?: number | undefined;
  /**
   * For a sender with rules of its own, which also follows a 300 and counts its redirects itself. It may change the
   * headers of the request that a redirect asks for, or say no, which makes the redirect the response.
   */
  steerRedirect?: ((next: HttpRequest) => boolean) | undefined;
  cookies?: CookieStore | undefined;
  digest?: { user: string; password: string } | undefined;
  /** Renews a signature for the request that a redirect on the same origin asks for. */
  signAgain?: ((request: HttpRequest) => void) | undefined;
  /** The headers that authentication added, whatever they are called. No other origin gets them. */
  credentialHeaders?: string[] | undefined;
  /** Nor does it get a header whose value this is true of. */
  holdsSecret?: ((value: string) => boolean) | undefined;
  /** Asked before each request over TLS. The connections that it allows serve no request that would check them. */
  acceptsAnyCertificate?: (() => boolean) | undefined;
  /** Called when a request has gone out, and its answer is awaited. */
  onSent?: (() => void) | undefined;
  onRedirect?: ((redirect: RedirectRecord) => void) | undefined;
  /** Asked when the response is a stream. Without it an event stream is a body like any other. */
  listen?: (() => Listening) | undefined;
  /** Makes the request open a WebSocket, for these messages or for the JSON of one GraphQL operation. */
  socket?: { messages: OutgoingMessage[] } | { operation: string } | undefined;
  signal: AbortSignal;
  warn(message: string): void;
}

export type Phase = 'connecting' | 'waiting' | 'receiving';

const missed: Record<Phase, string> = {
  connecting: 'no connection was made',
  waiting: 'no response came',
  receiving: 'the response began but did not end',
};

class TimeoutFault extends Fault {}

export function isTimeout(thrown: unknown): boolean {
  return thrown instanceof TimeoutFault;
}

/** One `send`, with all its hops, and the means to stop it wherever it is. */
export class Call {
  phase: Phase = 'waiting';
  /** Set by whatever the call is waiting for. */
  onStop: ((fault: Fault) => void) | undefined;
  /** The body of a response that was handed on as soon as its head had come. */
  open: OpenBody | undefined;
  private fault: Fault | undefined;
  readonly deadline: number;

  constructor(
    readonly policy: SendPolicy,
    readonly maxBytes: number,
    readonly headerBytes: HeaderBytes,
    startedAt: number,
  ) {
    this.deadline = policy.timeoutMs > 0 ? startedAt + policy.timeoutMs : Number.POSITIVE_INFINITY;
    if (policy.signal.aborted) this.cancel();
  }

  expire(): void {
    expire(this, this.policy.timeoutMs);
  }

  cancel(): void {
    this.stop(new Fault('network', 'The request was cancelled.'));
  }

  stop(fault: Fault): void {
    this.fault ??= fault;
    this.onStop?.(this.fault);
  }

  /** Sets `onStop`, and calls it if the call has been stopped already. */
  watch(onStop: (fault: Fault) => void): void {
    this.onStop = onStop;
    if (this.fault) onStop(this.fault);
  }

  /** Whether this head begins a stream. A response that leads to another request never does. */
  opensStream(method: string, head: HttpMessage & { status: number }): boolean {
    const { listen, socket, digest } = this.policy;
    const { status } = head;
    if (socket) return status === 101;
    if (!listen || mediaTypeOf(head) !== 'text/event-stream' || isBodiless(method, status)) return false;
    return status < 300
      ? status >= 200 && status !== 206
      : status >= 400 && status !== 417 && !(status === 401 && digest);
  }

  throwIfStopped(): void {
    if (this.fault) throw this.fault;
  }

  /** Runs `connect` under the connection timeout. */
  async connecting<T>(connect: () => Promise<T>): Promise<T> {
    const limitMs = this.policy.connectTimeoutMs;
    const timer = limitMs ? setTimeout(expire, limitMs, this, limitMs, '@connection-timeout') : undefined;
    this.phase = 'connecting';
    try {
      return await connect();
    } finally {
      clearTimeout(timer);
    }
  }

  end(): void {
    this.onStop = undefined;
    this.open?.destroy();
  }
}

function expire(call: Call, limitMs: number, setting = '--timeout or @timeout'): void {
  const time = limitMs % 1000 === 0 ? `${limitMs / 1000} s` : `${limitMs} ms`;
  const hint = `If the server is only slow, allow more time with ${setting}.`;
  call.stop(new TimeoutFault('network', `The request timed out after ${time}: ${missed[call.phase]}.`, { hint }));
}
