import { type Header, type HttpResponse, headerValues, methodAfterRedirect } from '../model/exchange.js';
import { Fault } from '../model/fault.js';
import { isCredentialHeader } from '../secrets/credential-headers.js';
import type { Call } from './call.js';
import { parseTarget, type Target, urlOf } from './url.js';
import type { Hop } from './wire.js';

const redirects = new Set([301, 302, 303, 307, 308]);
const bodyHeaders = /^(content-.*|transfer-encoding|(repr-)?digest)$/i;
/** These are never credentials, even if a word in them is also someone's secret. */
const harmlessHeaders = /^(accept(-\w+)?|user-agent|content-(type|language|encoding)|cache-control|range)$/i;
const hint = "To look at the redirect itself, put '# @no-redirect' above the request.";

/** The request that a redirect asks for, and what it may not take along; undefined for any other response. */
export function redirectOf(hop: Hop, response: HttpResponse, call: Call): { next: Hop; dropped: string[] } | undefined {
  const { status } = response;
  const { steerRedirect } = call.policy;
  const isRedirect = redirects.has(status) || (status === 300 && steerRedirect);
  if (!isRedirect) return undefined;
  const [location, ...others] = headerValues(response, 'location');
  if (!location) return undefined;
  if (others.some((other) => other !== location)) {
    throw new Fault('network', 'The server redirected with several Location headers that differ.', { hint });
  }
  const target = resolve(call.headerBytes.write(location), response.url);
  const method = methodAfterRedirect(hop.method, status);
  const keepsBody = method === hop.method && status !== 303;
  const sameOrigin = target.origin.href === hop.target.origin.href;
  if (sameOrigin) target.credentials ??= hop.target.credentials;

  const wanted = keepsBody ? hop.headers : hop.headers.filter(([name]) => !bodyHeaders.test(name));
  const staysBehind = (header: Header): boolean => !sameOrigin && belongsToOrigin(header, call);
  const dropped = wanted.filter(staysBehind).map(([name]) => name);
  if (!sameOrigin && hop.target.credentials) dropped.push('Authorization');
  const headers = wanted.filter((header) => !staysBehind(header));
  const body = keepsBody ? hop.body : undefined;
  const asked = { method, url: urlOf(target), headers, body };
  if (steerRedirect?.(asked) === false) return undefined;
  return { next: { method, target, headers: asked.headers, body }, dropped: [...new Set(dropped)] };
}

function belongsToOrigin(header: Header, { policy }: Call): boolean {
  const [name, value] = header;
  if (harmlessHeaders.test(name)) return false;
  if (name.toLowerCase() === 'host' || isCredentialHeader(name)) return true;
  return !!(policy.credentialHeaders?.includes(name) || policy.holdsSecret?.(value));
}

/** Each character of `location` is one byte. */
function resolve(location: string, base: string): Target {
  const escaped = location.replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`);
  const url = URL.canParse(escaped, base) ? new URL(escaped, base) : undefined;
  if (url?.protocol === 'http:' || url?.protocol === 'https:') return parseTarget(url.href);
  throw new Fault('network', `The server redirected to '${escaped}', which is not an http or https URL.`, { hint });
}
