import { type HttpRequest, headerValue, removeHeader } from '../../model/exchange.js';
import { percentEncoded } from '../../text/percent.js';

export function addQuery(request: HttpRequest, name: string, value: string): void {
  const [address = '', ...fragment] = request.url.split('#');
  const pair = [name, value].map(percentEncoded).join('=');
  request.url = [address + separatorAfter(address) + pair, ...fragment].join('#');
}

function separatorAfter(address: string): string {
  if (!address.includes('?')) return '?';
  return /[?&]$/.test(address) ? '' : '&';
}

/** `GET /path` takes its server from the Host header. */
export function addOrigin(request: HttpRequest): void {
  const host = headerValue(request, 'host');
  if (host === undefined) return;
  let origin = host.replace(/\/$/, '');
  if (host.includes('://')) removeHeader(request, 'host');
  else origin = `${/:8?443$/.test(host) ? 'https' : 'http'}://${origin}`;
  request.url = origin + request.url;
}
