import { CsObject, type Ref, type Type, type Value } from '../../../runtime/declarations.js';
import { defineEnum, defineType } from '../../../runtime/define.js';
import { exception, raise } from '../../../runtime/exceptions.js';
import type { Rows } from '../../../runtime/rows.js';
import { invalidOperation } from '../../../runtime/standard-exceptions.js';
import { notNull, stored } from '../../arguments.js';
import { escapeData, percentDecode, percentEncode } from './escaping.js';
import {
  authorityOf,
  combine,
  defaultPort,
  hasScheme,
  isHostName,
  lacksSlashes,
  parseAbsolute,
  piecesOf,
  type UriParts,
} from './uri-parts.js';

const uriKinds = { RelativeOrAbsolute: 0, Absolute: 1, Relative: 2 };
const hostKinds = { Unknown: 0, Basic: 1, Dns: 2, IPv4: 3, IPv6: 4 };

export class CsUri extends CsObject {
  constructor(
    readonly original: string,
    private readonly absolute?: UriParts,
  ) {
    super(uriType);
  }

  get isAbsolute(): boolean {
    return this.absolute !== undefined;
  }

  get parts(): UriParts {
    return this.absolute ?? raise(invalidOperation('This operation is not supported for a relative URI.'));
  }

  /** As it is sent. */
  get sentText(): string {
    return this.isAbsolute ? this.absoluteUri : this.original;
  }

  get absoluteUri(): string {
    return piecesOf(this.parts).join('');
  }
}

/** A URI, or the reason why the text is not one. */
function read(text: string, kind: number): CsUri | string {
  if (kind !== uriKinds.Absolute && (!hasScheme(text) || lacksSlashes(text))) return new CsUri(text);
  if (kind === uriKinds.Relative && /^[a-z]:[\\/]/i.test(text)) return new CsUri(text);
  const parts = parseAbsolute(text);
  if (typeof parts === 'string') return `Invalid URI: ${parts}`;
  if (kind !== uriKinds.Relative) return new CsUri(text, parts);
  return "A relative URI cannot be created because the 'uriString' parameter represents an absolute URI.";
}

export function uriOf(text: string, kind = uriKinds.RelativeOrAbsolute): CsUri {
  const uri = read(notNull(text, 'uriString'), kind);
  return typeof uri === 'string' ? raise(exception('UriFormatException', uri)) : uri;
}

export function absoluteUriOf(text: string): CsUri {
  return uriOf(text, uriKinds.Absolute);
}

export function resolveUri(base: CsUri, relative: string): CsUri {
  return absoluteUriOf(combine(base.parts, relative));
}

function tryRead(text: string | null, kind: number): CsUri | undefined {
  const uri = text === null ? undefined : read(text, kind);
  return typeof uri === 'string' ? undefined : uri;
}

function isWellFormed(uri: CsUri | undefined): boolean {
  if (!uri || /[\s"<>\\^`{|}]|%(?![\da-f]{2})/i.test(uri.original.trim())) return false;
  return !uri.isAbsolute || (hasScheme(uri.original) && !/^\s*[a-z]:/i.test(uri.original));
}

/** Two absolute URIs are equal whatever their user and fragment. */
function identity(self: CsUri): string {
  return self.isAbsolute ? piecesOf({ ...self.parts, userInfo: '', fragment: '' }).join('') : self.original;
}

function hostKind(host: string | null): number {
  if (host?.includes(':'))
    return isHostName(host.startsWith('[') ? host : `[${host}]`) ? hostKinds.IPv6 : hostKinds.Unknown;
  if (!host || !isHostName(host)) return hostKinds.Unknown;
  return /^(?:(?:25[0-5]|2[0-4]\d|1?\d?\d)(?:\.(?!$)|$)){4}$/.test(host) ? hostKinds.IPv4 : hostKinds.Dns;
}

function isBaseOf({ parts }: CsUri, other: CsUri): boolean {
  return combine(parts, other.sentText).startsWith(combine(parts, 'x').slice(0, -1));
}

function partRows(): Rows {
  const getters: Record<string, (parts: UriParts) => unknown> = {
    'string Scheme': ({ scheme }) => scheme,
    'string UserInfo': ({ userInfo }) => userInfo,
    'string Host': ({ host }) => host,
    'string DnsSafeHost': ({ host }) => host.replace(/[[\]]/g, ''),
    'UriHostNameType HostNameType': ({ host }) => hostKind(host),
    'string Authority': authorityOf,
    'int Port': ({ port }) => port,
    'bool IsDefaultPort': ({ port, scheme }) => port === defaultPort(scheme),
    'bool IsFile': ({ scheme }) => scheme === 'file',
    'bool IsLoopback': ({ host, scheme }) =>
      /^(?:localhost|127(?:\.\d+){3}|\[::1\])$/.test(host) || (scheme === 'file' && host === ''),
    'string AbsolutePath': ({ path }) => path,
    'string LocalPath': ({ path }) => percentDecode(path),
    'string PathAndQuery': ({ path, query }) => path + query,
    'string Query': ({ query }) => query,
    'string Fragment': ({ fragment }) => fragment,
    'string[] Segments': ({ path }) => path.match(/[^/]*\/|[^/]+/g) ?? [],
  };
  return Object.fromEntries(
    Object.entries(getters).map(([signature, get]) => [signature, (self: CsUri) => get(self.parts)]),
  );
}

function relativeText(relative: string | CsUri | null): string {
  return relative instanceof CsUri ? relative.original : (relative ?? '');
}

function makeRelative(self: CsUri, target: CsUri): CsUri {
  const [from, to] = [self.parts, target.parts];
  if (from.scheme !== to.scheme || authorityOf(from) !== authorityOf(to)) return target;
  const [folders, steps] = [from.path.split('/').slice(0, -1), to.path.split('/')];
  let shared = 0;
  while (shared < folders.length && shared < steps.length - 1 && folders[shared] === steps[shared]) shared++;
  const path = '../'.repeat(folders.length - shared) + steps.slice(shared).join('/');
  return uriOf((from.path === to.path ? '' : path || './') + to.query + to.fragment);
}

function uriRows(): Rows {
  const rows: Rows = {
    ...partRows(),
    'new(string uriString, UriKind uriKind = UriKind.Absolute)': (_: Type, text: string, kind: number) =>
      uriOf(text, kind),
    'static bool TryCreate(string uriString, UriKind uriKind, out Uri result)': (
      text: string,
      kind: number,
      result: Ref,
    ) => stored<Value>(result, tryRead(text, kind)),
    'static bool IsWellFormedUriString(string uriString, UriKind uriKind)': (text: string, kind: number) =>
      isWellFormed(tryRead(text, kind)),
    'static string EscapeDataString(string stringToEscape)': escapeData,
    'static string EscapeUriString(string stringToEscape)': (text: string) =>
      percentEncode(text, /[^\w.~:/?#[\]@!$&'()*+,;=-]+/g),
    'static string UnescapeDataString(string stringToUnescape)': percentDecode,
    'static UriHostNameType CheckHostName(string name)': hostKind,
    'static bool IsHexDigit(char character)': (character: string) => /[\da-f]/i.test(character),
    'static string SchemeDelimiter': () => '://',
    'string OriginalString': (self: CsUri) => self.original,
    'string AbsoluteUri': (self: CsUri) => self.absoluteUri,
    'bool IsAbsoluteUri': (self: CsUri) => self.isAbsolute,
    'bool IsWellFormedOriginalString()': isWellFormed,
    'Uri MakeRelativeUri(Uri uri)': makeRelative,
    'bool IsBaseOf(Uri uri)': isBaseOf,
    'string GetLeftPart(UriPartial part)': (self: CsUri, part: number) =>
      piecesOf(self.parts)
        .slice(0, part + 1)
        .join(''),
  };
  for (const scheme of ['Http', 'Https', 'Ws', 'Wss', 'Ftp', 'File', 'Mailto'])
    rows[`static string UriScheme${scheme}`] = () => scheme.toLowerCase();
  for (const type of ['string', 'Uri']) {
    rows[`new(Uri baseUri, ${type} relativeUri)`] = (_: Type, base: CsUri, relative: string | CsUri) =>
      resolveUri(base, relativeText(relative));
    rows[`static bool TryCreate(Uri baseUri, ${type} relativeUri, out Uri result)`] = (
      base: CsUri | null,
      relative: string | CsUri,
      result: Ref,
    ) =>
      stored<Value>(
        result,
        base?.isAbsolute ? tryRead(combine(base.parts, relativeText(relative)), uriKinds.Absolute) : undefined,
      );
  }
  return rows;
}

/** Decodes all that cannot change what a URI means. */
export function safelyDecoded(text: string): string {
  return percentDecode(text, /[^:/?#[\]@!$&'()*+,;=%\\\p{Cc}]/u);
}

export const uriType: Type = defineType<CsUri>('class System.Uri', {
  format: (self) => (self.isAbsolute ? safelyDecoded(self.absoluteUri) : self.original),
  equals: (self, other) => {
    const uri = typeof other === 'string' ? tryRead(other, uriKinds.RelativeOrAbsolute) : other;
    return uri instanceof CsUri && identity(uri) === identity(self);
  },
  hash: identity,
  operators: 'equality',
  members: uriRows,
});

export const uriTypes: Type[] = [
  uriType,
  defineEnum('System.UriKind', uriKinds),
  defineEnum('System.UriHostNameType', hostKinds),
  defineEnum('System.UriPartial', ['Scheme', 'Authority', 'Path', 'Query']),
];
