import { type HttpResponse, headerValues } from '../model/exchange.js';
import { Fault } from '../model/fault.js';
import { parseTarget, type Target } from './url.js';
import type { Hop } from './wire.js';

const redirects = new Set([301, 302, 303, 307, 308]);
const bodyHeaders = /^(content-.*|transfer-encoding)$/i;
/** Any header may hold a credential, so another origin gets only these. */
const harmlessHeaders = /^(accept(-\w+)?|user-agent|content-(type|language|encoding)|cache-control|range)$/i;

/** The request that a redirect asks for; undefined for any other response. */
export function redirectOf(hop: Hop, response: HttpResponse): Hop | undefined {
  const { status } = response;
  const location = redirects.has(status) ? headerValues(response, 'location')[0] : undefined;
  if (!location) return undefined;
  const target = resolve(location, response.url);
  const becomesGet = status === 303 ? hop.method !== 'HEAD' : status < 303 && hop.method === 'POST';
  const sameOrigin = target.origin.href === hop.target.origin.href;
  if (sameOrigin) target.credentials ??= hop.target.credentials;
  return {
    method: becomesGet ? 'GET' : hop.method,
    target,
    headers: hop.headers.filter(
      ([name]) => (sameOrigin || harmlessHeaders.test(name)) && !(becomesGet && bodyHeaders.test(name)),
    ),
    body: becomesGet ? undefined : hop.body,
  };
}

function resolve(location: string, base: string): Target {
  const url = URL.canParse(location, base) ? new URL(location, base) : undefined;
  if (url?.protocol === 'http:' || url?.protocol === 'https:') return parseTarget(url.href);
  throw new Fault('network', `The server redirected to '${location}', which is not an http or https URL.`, {
    hint: "To look at the redirect itself, put '# @no-redirect' above the request.",
  });
}
