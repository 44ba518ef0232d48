import { basicCredentials } from '../message/basic-credentials.js';
import { type HttpRequest, type HttpResponse, headerValue, headerValues } from '../model/exchange.js';
import { Fault } from '../model/fault.js';
import { limits } from '../model/limits.js';
import type { Options } from '../model/options.js';
import { Call, type SendPolicy } from './call.js';
import { Deadlines } from './deadlines.js';
import { isBodiless } from './framing.js';
import { HeaderBytes } from './header-bytes.js';
import { Http1Pool } from './http1/pool.js';
import type { Http2Pool } from './http2.js';
import { networkFault } from './network-fault.js';
import type { OpenBody } from './open-body.js';
import { proxyFor } from './proxy.js';
import { redirectOf } from './redirect.js';
import type { Route } from './socket.js';
import { type Origin, targetOf, urlOf } from './url.js';
import { type Hop, toWire, type WireRequest } from './wire.js';

export { isTimeout, type SendPolicy } from './call.js';

interface Pools {
  route: Route;
  http1: Http1Pool;
  http2?: Http2Pool;
}

/** Sends requests over connections that it keeps open. It never changes a request. */
export class HttpClient {
  private readonly pools = new Map<string, Pools>();
  private readonly calls = new Deadlines<Call>();
  /** One listener for each signal, rather than one for each request. */
  private readonly listeners = new Map<AbortSignal, () => void>();
  private readonly headerBytes = new HeaderBytes();

  constructor(private readonly options: Options) {}

  async send(given: HttpRequest, policy: SendPolicy): Promise<HttpResponse> {
    const request = policy.socket ? (await import('./streams/handshake.js')).handshakeOf(given) : given;
    const startedAt = performance.now();
    const { method, headers, body, version } = request;
    let hop: Hop = { method, target: targetOf(request), headers, body };
    if (version === '1.0') policy.warn('HTTP/1.0 is not available, so the request was sent with HTTP/1.1.');
    if (version === '3') policy.warn('HTTP/3 is not available, so HTTP/2 was asked for.');
    const call = this.begin(policy, startedAt);
    try {
      const home = hop.target.origin.href;
      let { signAgain } = policy;
      for (let redirects = 1; ; redirects++) {
        const isHome = hop.target.origin.href === home;
        let response = await this.sendHop(hop, version, call);
        if (response.status === 401 && policy.digest && isHome) {
          const { meetDigest } = await import('./auth/digest.js');
          const answer = (authorization: string) => this.sendHop(hop, version, call, authorization);
          response = await meetDigest(hop, response, policy.digest, call.headerBytes, answer);
        }
        const { open } = call;
        if (open) response = await collected(request, hop, response, open, call);
        response.durationMs = performance.now() - startedAt;
        if (open) return response;
        const redirect = policy.followRedirects ? redirectOf(hop, response, call) : undefined;
        if (!redirect) return needsDecoding(hop, response) ? await decoded(hop, response, call) : response;

        const { next, dropped } = redirect;
        if (!policy.steerRedirect) refuseEndlessRedirects(redirects, next, policy);
        if (next.target.origin.href !== home) {
          // Not even on the way back: another origin must not choose what is signed.
          signAgain = undefined;
          if (isHome && policy.digest && !dropped.includes('Authorization')) dropped.push('Authorization');
        }
        policy.onRedirect?.({
          status: response.status,
          url: urlOf(next.target),
          ...(dropped.length > 0 && { dropped }),
        });
        hop = signAgain ? signed(next, signAgain) : next;
      }
    } finally {
      call.end();
      this.calls.remove(call);
    }
  }

  async close(): Promise<void> {
    for (const call of this.calls.all) call.cancel();
    this.calls.close();
    for (const [signal, listener] of this.listeners) signal.removeEventListener('abort', listener);
    for (const { http1, http2 } of this.pools.values()) {
      http1.close();
      http2?.close();
    }
    this.listeners.clear();
    this.pools.clear();
  }

  /** `authorization` answers a challenge, and each of its characters is one byte. */
  private async sendHop(
    hop: Hop,
    version: HttpRequest['version'],
    call: Call,
    authorization?: string,
  ): Promise<HttpResponse> {
    const wire = wireOf(hop, authorization, call);
    const { origin } = hop.target;
    const insecure = origin.secure && call.policy.acceptsAnyCertificate?.() === true;
    const pools = this.poolsFor(origin, insecure, call.policy.socket !== undefined);
    const wantsHttp2 = version === '2' || version === '3';
    const send = () => (wantsHttp2 ? sendHttp2(pools, wire, call) : pools.http1.send(wire, call));
    let response = await send();
    if (response.status === 417 && wire.expectsContinue) {
      // It only says that the server, or something on the way, knows no expectations.
      wire.expectsContinue = false;
      response = await send();
    }
    call.onStop = undefined;
    const { cookies } = call.policy;
    const setCookies = cookies && headerValues(response, 'set-cookie');
    if (setCookies?.length) await cookies?.store(setCookies, response.url);
    return response;
  }

  private begin(policy: SendPolicy, startedAt: number): Call {
    const { signal } = policy;
    if (!this.listeners.has(signal)) {
      const listener = (): void => {
        for (const call of this.calls.all) if (call.policy.signal === signal) call.cancel();
      };
      this.listeners.set(signal, listener);
      signal.addEventListener('abort', listener);
    }
    const call = new Call(policy, this.options.maxResponseBytes || limits.responseBytes, this.headerBytes, startedAt);
    this.calls.add(call);
    return call;
  }

  private poolsFor(origin: Origin, insecure: boolean, isSocket: boolean): Pools {
    const key = insecure || isSocket ? `${insecure} ${isSocket} ${origin.href}` : origin.href;
    let pools = this.pools.get(key);
    if (!pools) {
      const options = insecure ? { ...this.options, insecure } : this.options;
      const route = { origin, proxy: proxyFor(origin, options.proxy), tunnels: origin.secure || isSocket, options };
      pools = { route, http1: new Http1Pool(route) };
      this.pools.set(key, pools);
    }
    return pools;
  }
}

/** Adds what belongs to this hop alone: its cookies, the answer to a challenge, the credentials in its URL. */
function wireOf(hop: Hop, authorization: string | undefined, call: Call): WireRequest {
  const { credentials } = hop.target;
  let headers = call.policy.cookies?.addTo(hop.headers, urlOf(hop.target)) ?? hop.headers;
  if (authorization) headers = headers.filter(([name]) => name.toLowerCase() !== 'authorization');
  else if (credentials && headerValue(hop, 'authorization') === undefined) {
    headers = [...headers, ['Authorization', basicCredentials(credentials.user, credentials.password)]];
  }
  const wire = toWire(headers === hop.headers ? hop : { ...hop, headers }, call);
  if (authorization) wire.headers.push('Authorization', authorization);
  return wire;
}

function signed(hop: Hop, sign: (request: HttpRequest) => void): Hop {
  const request = { method: hop.method, url: urlOf(hop.target), headers: [...hop.headers], body: hop.body };
  sign(request);
  return { ...hop, headers: request.headers };
}

function needsDecoding({ method }: Hop, response: HttpResponse): boolean {
  if (isBodiless(method, response.status)) return false;
  if (response.status === 206 || headerValue(response, 'content-encoding')) return true;
  return (headerValue(response, 'transfer-encoding') ?? 'chunked') !== 'chunked';
}

async function decoded(hop: Hop, response: HttpResponse, call: Call): Promise<HttpResponse> {
  const { decodedBody } = await import('./decode-body.js');
  try {
    return { ...response, body: decodedBody(response, call.maxBytes) };
  } catch (thrown) {
    throw networkFault(thrown, hop.target.origin, 'receiving');
  }
}

async function collected(
  request: HttpRequest,
  hop: Hop,
  head: HttpResponse,
  open: OpenBody,
  call: Call,
): Promise<HttpResponse> {
  const { collect } = await import('./streams/collect.js');
  try {
    return await collect(request, head, open, call);
  } catch (thrown) {
    throw networkFault(thrown, hop.target.origin, 'receiving');
  }
}

async function sendHttp2(pools: Pools, wire: WireRequest, call: Call): Promise<HttpResponse> {
  const { Http2Pool } = await import('./http2.js');
  pools.http2 ??= new Http2Pool(pools.route);
  const response = await pools.http2.send(wire, call);
  if (response) return response;
  call.policy.warn(`${pools.route.origin.host} does not offer HTTP/2, so the request was sent with HTTP/1.1.`);
  return pools.http1.send(wire, call);
}

function refuseEndlessRedirects(count: number, next: Hop, { maxRedirects = limits.redirects }: SendPolicy): void {
  if (count <= maxRedirects) return;
  throw new Fault('network', `The server redirected more often than the limit of ${maxRedirects} times.`, {
    hint: `The next stop was ${urlOf(next.target)}. To look at a redirect itself, put '# @no-redirect' above the request.`,
  });
}
