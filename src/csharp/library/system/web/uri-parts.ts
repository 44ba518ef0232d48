// Takes a URI apart and normalises it as `System.Uri` does, which is not quite as browsers do.
import { percentDecode, percentEncode } from './escaping.js';

export interface UriParts {
  scheme: string;
  /** It has `//`. */
  hasAuthority: boolean;
  userInfo: string;
  host: string;
  port: number;
  path: string;
  /** With its `?`. */
  query: string;
  /** With its `#`. */
  fragment: string;
}

const defaultPorts = new Map(
  Object.entries({ http: 80, https: 443, ws: 80, wss: 443, ftp: 21, mailto: 25, ldap: 389 }),
);
const referencePattern = /^(?:([a-z][a-z\d+.-]*):)?(\/\/[^/?#]*)?([^?#]*)(\?[^#]*)?(#.*)?$/is;

export function defaultPort(scheme: string): number {
  return defaultPorts.get(scheme) ?? -1;
}

export function hasScheme(text: string): boolean {
  return /^\s*[a-z][a-z\d+.-]*:/i.test(text);
}

export function isHostName(host: string): boolean {
  return /^(?:\[[\da-f:.]*:[\da-f:.]*\]|(?:[\w\xa1-\uffff][\w\xa1-\uffff-]*(?:\.(?!$)|\.?$))+)$/i.test(host);
}

function normalised(component: string): string {
  return percentEncode(
    percentDecode(component, /[\w.~-]|[^\p{ASCII}]/u),
    /[^\w.~:/?#[\]@!$&'()*+,;=%-]+|%(?![\da-f]{2})/gi,
  );
}

function withoutDotSegments(path: string): string {
  const kept: string[] = [];
  const segments = path.split('/').slice(1);
  for (const [index, segment] of segments.entries()) {
    if (segment === '..') kept.pop();
    if (segment !== '.' && segment !== '..') kept.push(segment);
    else if (index === segments.length - 1) kept.push('');
  }
  return `/${kept.join('/')}`;
}

/** The parts of an absolute URI, or the reason why it is not one. */
export function parseAbsolute(written: string): UriParts | string {
  const trimmed = written.trim();
  if (trimmed === '') return written === '' ? 'The URI is empty.' : 'The format of the URI could not be determined.';
  const text = /^[a-z]:[\\/]/i.test(trimmed)
    ? `file:///${trimmed}`
    : trimmed.replace(/^(\/\/)|^\//, (slashes) => (slashes === '/' ? 'file:///' : 'file://'));
  const slashed = /^(?:https?|wss?|ftp|file):/i.test(text)
    ? text.replace(/^[^?#]*/, (start) => start.replaceAll('\\', '/'))
    : text;
  const [, writtenScheme, authority, rest = '', query = '', fragment = ''] = referencePattern.exec(slashed) ?? [];
  if (!writtenScheme)
    return /^[^/:]+:/.test(text) ? 'The URI scheme is not valid.' : 'The format of the URI could not be determined.';
  const scheme = writtenScheme.toLowerCase();
  const isMail = scheme === 'mailto';
  const needsHost = defaultPorts.has(scheme) && !isMail;
  if (needsHost && authority === undefined) return 'The Authority/Host could not be parsed.';
  const [, userInfo = '', host = '', port = ''] =
    /^(?:([^@]*)@)?(\[.*\]|[^:]*)(?::(.*))?$/s.exec(isMail ? rest : (authority?.slice(2) ?? '')) ?? [];
  if ((needsHost || host !== '') && !isHostName(host)) return 'The hostname could not be parsed.';
  if (!/^\d*$/.test(port) || Number(port) > 65535) return 'Invalid port specified.';
  const path = isMail ? '' : normalised(rest);
  return {
    scheme,
    hasAuthority: authority !== undefined,
    userInfo: normalised(userInfo),
    host: host.toLowerCase(),
    port: port === '' ? defaultPort(scheme) : Number(port),
    path: authority === undefined ? path : withoutDotSegments(path),
    query: normalised(query),
    fragment: normalised(fragment),
  };
}

export function authorityOf({ scheme, host, port }: UriParts): string {
  return port === defaultPort(scheme) ? host : `${host}:${port}`;
}

/** The scheme, authority, path, query and fragment, which joined make the URI. */
export function piecesOf(parts: UriParts): string[] {
  const { scheme, hasAuthority, userInfo, path, query, fragment } = parts;
  return [
    scheme + (hasAuthority ? '://' : ':'),
    (userInfo && `${userInfo}@`) + authorityOf(parts),
    path,
    query,
    fragment,
  ];
}

/** The text of `reference` made absolute. */
export function combine(base: UriParts, reference: string): string {
  const text = reference.trim();
  if (hasScheme(text)) return text;
  if (text.startsWith('//')) return `${base.scheme}:${text}`;
  const pieces = piecesOf(base);
  const kept = text === '' ? 5 : { '/': 2, '\\': 2, '?': 3, '#': 4 }[text.charAt(0)];
  if (kept) return pieces.slice(0, kept).join('') + text;
  return pieces.slice(0, 2).join('') + base.path.slice(0, base.path.lastIndexOf('/') + 1) + text;
}
