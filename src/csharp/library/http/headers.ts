import { type Header, headerValues, removeHeader } from '../../../model/exchange.js';
import { CsObject, type Ref, type Type, type Value } from '../../runtime/declarations.js';
import { defineType } from '../../runtime/define.js';
import { iterate, toText } from '../../runtime/protocols.js';
import { typeNamed } from '../../runtime/registry.js';
import { badFormat, invalidOperation } from '../../runtime/standard-exceptions.js';
import { types } from '../../runtime/types.js';
import { arrayOf, pairOf } from '../../runtime/values.js';
import { invalidHeaderValue, splitHeader, tokenPattern } from './header-values.js';

const byLowerCase = (names: string): Map<string, string> =>
  new Map(names.split(/\s+/).map((name) => [name.toLowerCase(), name]));

const contentHeaders = byLowerCase(`Allow Content-Disposition Content-Encoding Content-Language Content-Length
  Content-Location Content-MD5 Content-Range Content-Type Expires Last-Modified`);

/** Those that .NET gives item by item. */
const listHeaders = byLowerCase(`Accept Accept-Charset Accept-Encoding Accept-Language Accept-Ranges Allow Connection
  Content-Encoding Content-Language If-Match If-None-Match Pragma Transfer-Encoding Vary Via`);
const productHeaders = byLowerCase('Server User-Agent');

/** .NET spells these its own way, however they arrived. */
const otherKnownHeaders = byLowerCase(`Access-Control-Allow-Credentials Access-Control-Allow-Headers
  Access-Control-Allow-Methods Access-Control-Allow-Origin Access-Control-Expose-Headers Access-Control-Max-Age Age
  Authorization Cache-Control Content-Security-Policy Cookie Date ETag Host If-Modified-Since Keep-Alive Link Location
  Origin Referer Referrer-Policy Retry-After Set-Cookie Strict-Transport-Security WWW-Authenticate
  X-Content-Type-Options X-Frame-Options X-Powered-By X-Request-ID X-XSS-Protection`);
const spellings = new Map([...contentHeaders, ...listHeaders, ...productHeaders, ...otherKnownHeaders]);

export function isContentHeader(name: string): boolean {
  return contentHeaders.has(name.toLowerCase());
}

export class CsHeaders extends CsObject {
  /** A message's other collection. .NET throws when asked for a header that belongs there; tprun looks there. */
  sibling: () => CsHeaders | undefined = () => undefined;

  constructor(
    type: Type,
    public headers: Header[] = [],
  ) {
    super(type);
  }

  /** As they are written. */
  lines(name: string): string[] {
    const own = headerValues(this, name);
    const sibling = own.length === 0 ? this.sibling() : undefined;
    return sibling ? headerValues(sibling, name) : own;
  }

  values(name: string): string[] {
    const key = name.toLowerCase();
    const separator = listHeaders.has(key) ? ',' : productHeaders.has(key) ? ' ' : undefined;
    return this.lines(name).flatMap((line) => (separator ? splitHeader(line, separator) : line));
  }

  /** A second value joins the first on its line, as .NET sends it, where the header is known to be a list. */
  add(name: string, value: string): void {
    const key = name.toLowerCase();
    const first = this.headers.find(([other]) => other.toLowerCase() === key);
    const joins = first && (listHeaders.has(key) || productHeaders.has(key));
    const joined = `${first?.[1]}${separatorOf(name)}${value}`;
    this.headers = joins
      ? this.headers.map((header) => (header === first ? [first[0], joined] : header))
      : [...this.headers, [name, value]];
  }

  remove(name: string): boolean {
    const had = this.lines(name).length > 0;
    for (const holder of [this, this.sibling()]) if (holder) removeHeader(holder, name);
    return had;
  }

  replace(name: string, value: string | undefined): void {
    this.remove(name);
    if (value !== undefined) this.add(name, value);
  }

  names(): string[] {
    const names = new Map<string, string>();
    for (const [name] of this.headers) {
      const key = name.toLowerCase();
      if (!names.has(key)) names.set(key, spellings.get(key) ?? name);
    }
    return [...names.values()];
  }
}

export function separatorOf(name: string): string {
  return productHeaders.has(name.toLowerCase()) ? ' ' : ', ';
}

export function addChecked(self: CsHeaders, name: string, values: Iterable<Value>): void {
  if (!tokenPattern.test(name)) throw badFormat(`The header name '${name}' has an invalid format.`);
  for (const value of values) {
    if (/[\r\n\0]/.test(toText(value))) throw invalidHeaderValue(toText(value));
    self.add(name, toText(value));
  }
}

function belongsToContent(self: CsHeaders, name: string): boolean {
  return isContentHeader(name) && self.type.name !== 'HttpContentHeaders';
}

function addOwn(self: CsHeaders, name: string, values: Iterable<Value>): void {
  if (belongsToContent(self, name)) {
    const thrown = invalidOperation(
      `Misused header name, '${name}'. Make sure request headers are used with HttpRequestMessage, response headers with HttpResponseMessage, and content headers with HttpContent objects.`,
    );
    thrown.hint = "Set it on the message's 'Content.Headers'.";
    throw thrown;
  }
  addChecked(self, name, values);
}

function tryAdd(self: CsHeaders, name: string | null, values: Iterable<Value>): boolean {
  if (name === null || !tokenPattern.test(name) || belongsToContent(self, name)) return false;
  for (const value of values) self.add(name, toText(value));
  return true;
}

export const headersType = defineType<CsHeaders>(
  'abstract class System.Net.Http.Headers.HttpHeaders : IEnumerable<KeyValuePair<string, IEnumerable<string>>>',
  {
    format: (self) =>
      self
        .names()
        .map((name) => `${name}: ${self.values(name).join(separatorOf(name))}\n`)
        .join(''),
    iterate: (self) => {
      const pair = types.KeyValuePair.of(types.string, typeNamed('IEnumerable', 1).of(types.string));
      return self.names().map((name) => pairOf(pair, name, arrayOf(types.string, self.values(name))));
    },
    members: {
      'void Add(string name, string value)': (self: CsHeaders, name: string, value: Value) =>
        addOwn(self, name, [value]),
      'void Add(string name, IEnumerable<string> values)': (self: CsHeaders, name: string, values: Value) =>
        addOwn(self, name, iterate(values)),
      'bool TryAddWithoutValidation(string name, string value)': (self: CsHeaders, name: string, value: Value) =>
        tryAdd(self, name, [value]),
      'bool TryAddWithoutValidation(string name, IEnumerable<string> values)': (
        self: CsHeaders,
        name: string,
        values: Value,
      ) => tryAdd(self, name, iterate(values)),
      'bool Contains(string name)': (self: CsHeaders, name: string) => self.lines(name).length > 0,
      'bool Remove(string name)': (self: CsHeaders, name: string) => self.remove(name),
      'void Clear()': (self: CsHeaders) => {
        self.headers = [];
      },
      'IEnumerable<string> GetValues(string name)': (self: CsHeaders, name: string) => {
        if (self.lines(name).length > 0) return arrayOf(types.string, self.values(name));
        const thrown = invalidOperation('The given header was not found.');
        thrown.hint = `There is no '${name}' among: ${self.names().join(', ')}.`;
        throw thrown;
      },
      'bool TryGetValues(string name, out IEnumerable<string> values)': (
        self: CsHeaders,
        name: string,
        values: Ref,
      ) => {
        const isFound = self.lines(name).length > 0;
        if (isFound) values.set(arrayOf(types.string, self.values(name)));
        return isFound;
      },
    },
  },
);
