import { type Header, type HttpRequest, type HttpResponse, headerValue, headerValues } from '../model/exchange.js';
import { Fault } from '../model/fault.js';
import { limits } from '../model/limits.js';
import type { Options } from '../model/options.js';
import { basicCredentials } from './auth/basic.js';
import { Call, type SendPolicy } from './call.js';
import { Http1Pool } from './http1.js';
import type { Http2Pool } from './http2.js';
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
  private readonly calls = new Set<Call>();
  /** One listener for each signal, rather than one for each request. */
  private readonly listeners = new Map<AbortSignal, () => void>();

  constructor(private readonly options: Options) {}

  async send(request: HttpRequest, policy: SendPolicy): Promise<HttpResponse> {
    const startedAt = performance.now();
    const { method, headers, body, version } = request;
    let hop: Hop = { method, target: targetOf(request), headers, body };
    const home = hop.target.origin.href;
    const wantsHttp2 = version === '2' || version === '3';
    if (version === '1.0') policy.warn('HTTP/1.0 is not available, so the request was sent with HTTP/1.1.');
    if (version === '3') policy.warn('HTTP/3 is not available, so HTTP/2 was asked for.');
    const call = this.begin(policy);
    try {
      let answer: Header | undefined;
      for (let redirects = 0; ; ) {
        const wire = wireOf(hop, answer, policy);
        const pools = this.poolsFor(hop.target.origin);
        const response = await (wantsHttp2 ? sendHttp2(pools, wire, call) : pools.http1.send(wire, call));
        response.durationMs = performance.now() - startedAt;
        call.onStop = undefined;
        const setCookies = policy.cookies && headerValues(response, 'set-cookie');
        if (setCookies?.length) await policy.cookies?.store(setCookies, response.url);

        if (response.status === 401 && policy.digest && !answer && hop.target.origin.href === home) {
          answer = (await import('./auth/digest.js')).answerDigest(hop, response, policy.digest);
          if (answer) continue;
        }
        const next = policy.followRedirects ? redirectOf(hop, response) : undefined;
        if (next) {
          refuseEndlessRedirects(++redirects, next, policy);
          [hop, answer] = [next, undefined];
          continue;
        }
        const encoding = response.body.length > 0 && headerValue(response, 'content-encoding');
        if (encoding)
          response.body = (await import('./decompress.js')).decompress(response.body, encoding, call.maxBytes);
        return response;
      }
    } finally {
      call.end();
      this.calls.delete(call);
    }
  }

  async close(): Promise<void> {
    for (const call of this.calls) call.cancel();
    for (const [signal, listener] of this.listeners) signal.removeEventListener('abort', listener);
    for (const { http1, http2 } of this.pools.values()) {
      http1.close();
      http2?.close();
    }
    this.listeners.clear();
    this.pools.clear();
  }

  private begin(policy: SendPolicy): Call {
    const { signal } = policy;
    if (!this.listeners.has(signal)) {
      const listener = (): void => {
        for (const call of this.calls) if (call.policy.signal === signal) call.cancel();
      };
      this.listeners.set(signal, listener);
      signal.addEventListener('abort', listener);
    }
    const call = new Call(policy, this.options.maxResponseBytes || limits.responseBytes);
    this.calls.add(call);
    return call;
  }

  private poolsFor(origin: Origin): Pools {
    let pools = this.pools.get(origin.href);
    if (!pools) {
      const route = { origin, proxy: proxyFor(origin, this.options.proxy), options: this.options };
      pools = { route, http1: new Http1Pool(route) };
      this.pools.set(origin.href, pools);
    }
    return pools;
  }
}

/** Adds what belongs to this hop alone: its cookies, the answer to a challenge, the credentials in its URL. */
function wireOf(hop: Hop, answer: Header | undefined, policy: SendPolicy): WireRequest {
  const { credentials } = hop.target;
  let headers = policy.cookies?.addTo(hop.headers, urlOf(hop.target)) ?? hop.headers;
  if (answer) headers = [...headers.filter(([name]) => name.toLowerCase() !== 'authorization'), answer];
  else if (credentials && headerValue(hop, 'authorization') === undefined) {
    headers = [...headers, ['Authorization', basicCredentials(credentials.user, credentials.password)]];
  }
  return toWire(headers === hop.headers ? hop : { ...hop, headers }, policy);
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
