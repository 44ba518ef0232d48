import type { HttpRequest } from '../model/exchange.js';
import { Fault } from '../model/fault.js';
import type { RedirectRecord } from '../model/result.js';
import type { CookieStore } from './cookies.js';
import type { HeaderBytes } from './header-bytes.js';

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
  onRedirect?: ((redirect: RedirectRecord) => void) | undefined;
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
  private fault: Fault | undefined;
  private readonly timer: NodeJS.Timeout | undefined;

  constructor(
    readonly policy: SendPolicy,
    readonly maxBytes: number,
    readonly headerBytes: HeaderBytes,
  ) {
    if (policy.timeoutMs > 0) this.timer = setTimeout(expire, policy.timeoutMs, this, policy.timeoutMs);
    if (policy.signal.aborted) this.cancel();
  }

  cancel(): void {
    this.stop(new Fault('network', 'The request was cancelled.'));
  }

  stop(fault: Fault): void {
    this.fault ??= fault;
    this.onStop?.(this.fault);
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
    clearTimeout(this.timer);
    this.onStop = undefined;
  }
}

function expire(call: Call, limitMs: number, setting = '--timeout or @timeout'): void {
  const time = limitMs % 1000 === 0 ? `${limitMs / 1000} s` : `${limitMs} ms`;
  const hint = `If the server is only slow, allow more time with ${setting}.`;
  call.stop(new TimeoutFault('network', `The request timed out after ${time}: ${missed[call.phase]}.`, { hint }));
}
