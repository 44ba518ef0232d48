// All that a running script can reach beyond the language and the machine. Whoever runs the script passes it in.
import type { CookieJar } from 'tough-cookie';
import type { HttpRequest, HttpResponse } from '../../model/exchange.js';
import type { Fault, Problem } from '../../model/fault.js';
import type { Span } from '../../model/span.js';

export interface RunOptions {
  /** Gets what the script writes to `Console`, line ends included. */
  write(text: string): void;
  /** Gets what compiling the script found doubtful. */
  warn?(problem: Problem): void;
  timeLimitMs?: number | undefined;
  signal?: AbortSignal | undefined;
  /** Without one, `HttpClient` refuses to send. */
  network?: Network;
  /** The hints for errors whose remedy lies outside the language. */
  advice?: { onTimeLimit: string; onExit(code: number): string };
}

export interface Network {
  /** Rejects with a fault of kind `network` when no response comes. */
  send(request: HttpRequest, options: SendOptions): Promise<HttpResponse>;
  isTimeout(fault: Fault): boolean;
  createCookies(): Cookies;
}

export interface HandlerSettings {
  followRedirects: boolean;
  cookies: Cookies | undefined;
  /** Asked before each request over TLS. */
  acceptsAnyCertificate: (() => boolean) | undefined;
}

export interface SendOptions {
  /** Absent for a client with no handler of its own, which follows the network's settings and shares its cookies. */
  handler: HandlerSettings | undefined;
  timeoutMs: number | undefined;
  /** Asked before each redirect. It may change the headers, or say no, which makes the redirect the response. */
  steerRedirect(next: HttpRequest): boolean;
  /** The script's line that sends. */
  calledAt: Span[];
}

/** The cookies of one handler. The caller brings `createJar`, so that only scripts that touch cookies load a jar. */
export interface Cookies {
  open(createJar: () => CookieJar): CookieJar;
}
