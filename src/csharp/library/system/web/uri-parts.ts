// Takes a URI apart and normalises it as `System.Uri` does, which is not quite as browsers do.
import { isIPv6 } from 'node:net';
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

/** A scheme that needs `//`, or a drive letter, with no such thing after it. Such a text can still be relative. */
export function lacksSlashes(text: string): boolean {
  return /^\s*(?:(?:https?|wss?|ftp):(?![\\/]{2})|(?:file|[a-z]):(?![\\/]))/i.test(text);
}

export function hasScheme(text: string): boolean {
  return /^\s*[a-z][a-z\d+.-]*:/i.test(text);
}

/** As in .NET, "10.1" and "0x7f.1" are addresses too, and a URL's host is read the same way. */
export function version4Text(text: string): string | undefined {
  const isNumeric = /^(?:(?:0x[\da-f]+|\d+)(?:\.(?!$)|$)){1,4}$/i.test(text);
  return isNumeric && URL.canParse(`http://${text}`) ? new URL(`http://${text}`).hostname : undefined;
}

/** The shortest form, in which an IPv4 address inside keeps its dots. */
export function version6Text(text: string): string | undefined {
  if (!isIPv6(text) || text.includes('%')) return undefined;
  const dotted = (_: string, start: string, high: string, low: string): string =>
    start + version4Text(`0x${high}${low.padStart(4, '0')}`);
  return new URL(`http://[${text}]`).hostname.slice(1, -1).replace(/^(::(?:ffff:)?)(\w+):(\w+)$/, dotted);
}

function bracketedText(host: string): string | undefined {
  const address = version6Text(/^\[([^%]*)(?:%.*)?\]$/.exec(host)?.[1] ?? '');
  return address && `[${address}]`;
}

export function isHostName(host: string): boolean {
  if (host.startsWith('[')) return bracketedText(host) !== undefined;
  return /^(?:[\w\xa1-\uffff][\w\xa1-\uffff-]*(?:\.(?!$)|\.?$))+$/i.test(host);
}

/** A URI's host may also have labels that start with a hyphen, which DNS does not allow. */
function isUriHost(host: string): boolean {
  return isHostName(host.replace(/(^|\.)-/g, '$1_'));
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
    : trimmed.replace(/^(?:\/\/|\\\\|\/)/, (slashes) => (slashes === '/' ? 'file:///' : 'file://'));
  if (lacksSlashes(trimmed)) return 'The Authority/Host could not be parsed.';
  if (/^https?:\\\\/i.test(trimmed)) return 'The hostname could not be parsed.';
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
  if ((needsHost || host !== '') && !isUriHost(host)) return 'The hostname could not be parsed.';
  if (!/^\d*$/.test(port) || Number(port) > 65535) return 'Invalid port specified.';
  const path = isMail ? '' : normalised(rest);
  return {
    scheme,
    hasAuthority: authority !== undefined,
    userInfo: normalised(userInfo),
    host: bracketedText(host) ?? version4Text(host) ?? host.toLowerCase(),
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
