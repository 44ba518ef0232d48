import { type HttpRequest, headerValue } from '../model/exchange.js';
import { Fault } from '../model/fault.js';
import { percentDecoded } from '../text/percent.js';

export interface Origin {
  /** As in `https://example.test:8443`. */
  href: string;
  secure: boolean;
  /** With the port unless it is the default one. */
  host: string;
  /** An IPv6 address has no brackets here. */
  hostname: string;
  port: number;
}

export interface Target {
  origin: Origin;
  /** With the query, ready to send. */
  path: string;
  credentials?: { user: string; password: string } | undefined;
}

const urlParts = /^((?:[a-z][a-z\d+.-]*:)?\/\/)?([^/?#]*)([^#]*)/is;
const illegalInPath = /[^!#-;=?-[\]_a-z~]+|%(?![\da-fA-F]{2})/g;
/** Nothing in it is encoded or dropped. */
const plainPath = /^\/[\w/?&=,-]*$/;
const dotSegment = /^[^?]*\/\.\.?(?:[/?]|$)/;

/** Most requests go where the last one went. */
let last: { start: string; target: Target } | undefined;

/** Encodes only what may not be sent as it is, so nothing is ever encoded twice. */
export function parseTarget(url: string): Target {
  if (last && url.startsWith(last.start) && plainPath.test(url.slice(last.start.length))) {
    return { origin: last.target.origin, path: url.slice(last.start.length), credentials: last.target.credentials };
  }
  const [, scheme = '', authority = '', rest = ''] = urlParts.exec(url.trim()) ?? [];
  const start = scheme + authority;
  if (last?.start !== start) last = { start, target: parseStart(scheme, authority, rest) };
  let path = (rest.startsWith('/') ? rest : `/${rest}`).replace(illegalInPath, percentEncode);
  if (dotSegment.test(path)) path = path.replace(/^[^?]*/, (segments) => new URL(`http://host${segments}`).pathname);
  return { origin: last.target.origin, path, credentials: last.target.credentials };
}

/** A URL that is only a path takes its host from the Host header. */
export function targetOf(request: HttpRequest): Target {
  const host = request.url.startsWith('/') ? headerValue(request, 'host') : undefined;
  return parseTarget(host ? host + request.url : request.url);
}

/** The URL as it is sent, without credentials. */
export function urlOf(target: Target): string {
  return target.origin.href + target.path;
}

export function authorityOf({ hostname, port }: Origin): string {
  return `${hostname.includes(':') ? `[${hostname}]` : hostname}:${port}`;
}

function parseStart(scheme: string, authority: string, rest: string): Target {
  const shown = scheme + authority.slice(authority.lastIndexOf('@') + 1) + rest;
  if (authority === '') {
    throw new Fault('usage', `The URL '${shown}' has no host.`, {
      hint: 'Start it with http:// or https:// and a host name, or check the variable that should hold them.',
    });
  }
  const protocol = scheme.slice(0, -2).toLowerCase() || (/:8?443$/.test(authority) ? 'https:' : 'http:');
  if (protocol !== 'http:' && protocol !== 'https:') {
    throw new Fault('unsupported', `The URL '${shown}' is not an http or https URL.`, {
      hint: /^wss?:$/.test(protocol)
        ? "To open a WebSocket, start the request line with 'WEBSOCKET' or 'GRAPHQL'."
        : undefined,
    });
  }
  if (/[\s\\]|:$/.test(authority.slice(authority.lastIndexOf('@') + 1)) || !URL.canParse(`${protocol}//${authority}`)) {
    throw new Fault('usage', `The URL '${shown}' has an invalid host or port.`);
  }
  const { origin, host, hostname, port, username, password } = new URL(`${protocol}//${authority}`);
  const secure = protocol === 'https:';
  const bareName = hostname.replace(/^\[|\]$/g, '');
  return {
    origin: { href: origin, secure, host, hostname: bareName, port: Number(port || (secure ? 443 : 80)) },
    path: '/',
    credentials:
      username || password ? { user: percentDecoded(username), password: percentDecoded(password) } : undefined,
  };
}

function percentEncode(text: string): string {
  return Buffer.from(text).toString('hex').toUpperCase().replace(/../g, '%$&');
}
