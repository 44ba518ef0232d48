// The properties of the three header collections, as a table of header names and types.

import { type Call, CsObject, type Type, type Value } from '../../runtime/declarations.js';
import { defineType } from '../../runtime/define.js';
import { equals, toText } from '../../runtime/protocols.js';
import type { Row, Rows } from '../../runtime/rows.js';
import { parseDateTimeOffset } from '../system/dates/parse.js';
import { CsDateTimeOffset, CsTimeSpan, msOf } from '../system/dates/values.js';
import { CsUri, uriOf } from '../system/web/uri.js';
import { HeaderValue, isValidAs, secondsIn } from './header-values.js';
import { addChecked, type CsHeaders, separatorOf } from './headers.js';

class HeaderList extends CsObject {
  constructor(
    type: Type,
    readonly owner: CsHeaders,
    readonly name: string,
  ) {
    super(type);
  }

  get items(): Value[] {
    return this.owner.values(this.name).map((text) => parsed(this.type.arg(), text));
  }
}

const readers = new Map<string, (text: string) => Value>([
  ['String', (text) => text],
  ['Uri', uriOf],
  ['DateTimeOffset', (text) => parseDateTimeOffset(text) ?? null],
  ['TimeSpan', secondsIn],
  ['Int64', (text) => (/^\d{1,18}$/.test(text) ? BigInt(text) : null)],
]);

function parsed(type: Type, text: string, onChange?: (text: string) => void): Value {
  const read = readers.get(type.underlying.name);
  return read ? read(text) : new HeaderValue(type, text, onChange);
}

function written(value: Value): string {
  if (value instanceof CsUri) return value.sentText;
  if (value instanceof CsTimeSpan) return String(Math.trunc(msOf(value) / 1000));
  return toText(value, value instanceof CsDateTimeOffset ? 'r' : '');
}

function single(name: string): Row {
  return {
    get(this: Call, self: CsHeaders): Value {
      const lines = self.lines(name);
      const text = name === 'Cache-Control' ? lines.join(', ') : lines[0];
      if (!text || !isValidAs(this.resultType, text)) return null;
      return parsed(this.resultType, text, (changed) => self.replace(name, changed));
    },
    set: (self: CsHeaders, value: Value) => self.replace(name, value === null ? undefined : written(value)),
  };
}

function list(name: string): Row {
  return function (this: Call, self: CsHeaders): Value {
    return new HeaderList(this.resultType, self, name);
  };
}

/** Keys are header names, which also spell the properties. A type that ends in `*` is a list of it. */
function rowsOf(headers: Record<string, string>): Rows {
  const spelt: Record<string, string> = { 'WWW-Authenticate': 'WwwAuthenticate', Referer: 'Referrer' };
  return Object.fromEntries(
    Object.entries(headers).map(([name, type]) => {
      const property = spelt[name] ?? name.replaceAll('-', '');
      return type.endsWith('*')
        ? [`HttpHeaderValueCollection<${type.slice(0, -1)}> ${property}`, list(name)]
        : [`${type} ${property}`, single(name)];
    }),
  );
}

function flag(name: string, word: string): Row {
  return {
    get: (self: CsHeaders) => {
      const values = self.values(name);
      return values.length > 0 ? values.some((value) => value.toLowerCase() === word) : null;
    },
    set: (self: CsHeaders, value: boolean | null) => self.replace(name, value ? word : undefined),
  };
}

const generalRows = (): Rows => ({
  ...rowsOf({
    'Cache-Control': 'CacheControlHeaderValue',
    Connection: 'string*',
    Date: 'DateTimeOffset?',
    Pragma: 'NameValueHeaderValue*',
  }),
  'bool? ConnectionClose': flag('Connection', 'close'),
  'bool? TransferEncodingChunked': flag('Transfer-Encoding', 'chunked'),
});

function collectionType(name: string, members: () => Rows): Type {
  return defineType(`sealed class System.Net.Http.Headers.${name} : HttpHeaders`, { members });
}

export const requestHeadersType = collectionType('HttpRequestHeaders', () => ({
  ...generalRows(),
  ...rowsOf({
    Accept: 'MediaTypeWithQualityHeaderValue*',
    'Accept-Charset': 'StringWithQualityHeaderValue*',
    'Accept-Encoding': 'StringWithQualityHeaderValue*',
    'Accept-Language': 'StringWithQualityHeaderValue*',
    Authorization: 'AuthenticationHeaderValue',
    From: 'string',
    Host: 'string',
    'If-Match': 'EntityTagHeaderValue*',
    'If-Modified-Since': 'DateTimeOffset?',
    'If-None-Match': 'EntityTagHeaderValue*',
    'If-Unmodified-Since': 'DateTimeOffset?',
    'Proxy-Authorization': 'AuthenticationHeaderValue',
    Referer: 'Uri',
    'User-Agent': 'ProductInfoHeaderValue*',
  }),
}));

export const responseHeadersType = collectionType('HttpResponseHeaders', () => ({
  ...generalRows(),
  ...rowsOf({
    'Accept-Ranges': 'string*',
    Age: 'TimeSpan?',
    ETag: 'EntityTagHeaderValue',
    Location: 'Uri',
    'Retry-After': 'RetryConditionHeaderValue',
    Server: 'ProductInfoHeaderValue*',
    Vary: 'string*',
    'WWW-Authenticate': 'AuthenticationHeaderValue*',
  }),
}));

/** `ContentLength` is added with the content, whose size it is when no header says. */
export const contentHeadersType = collectionType('HttpContentHeaders', () =>
  rowsOf({
    Allow: 'string*',
    'Content-Disposition': 'ContentDispositionHeaderValue',
    'Content-Encoding': 'string*',
    'Content-Language': 'string*',
    'Content-Location': 'Uri',
    'Content-Type': 'MediaTypeHeaderValue',
    Expires: 'DateTimeOffset?',
    'Last-Modified': 'DateTimeOffset?',
  }),
);

const add = (self: HeaderList, item: Value): void => addChecked(self.owner, self.name, [written(item)]);

export const headerListType = defineType<HeaderList>(
  'sealed class System.Net.Http.Headers.HttpHeaderValueCollection<T> : ICollection<T>',
  {
    iterate: (self) => self.items,
    format: ({ owner, name }) => owner.values(name).join(separatorOf(name)),
    members: {
      'int Count': (self: HeaderList) => self.items.length,
      'void Add(T item)': add,
      'void ParseAdd(string input)': add,
      'bool TryParseAdd(string input)': (self: HeaderList, text: string) => {
        const isValid = !/[\r\n\0]/.test(text);
        if (isValid) add(self, text);
        return isValid;
      },
      'void Clear()': ({ owner, name }: HeaderList) => owner.remove(name),
      'bool Remove(T item)': (self: HeaderList, item: Value) => {
        const { items, owner, name } = self;
        const kept = items.filter((other) => !equals(other, item));
        owner.replace(name, kept.map(written).join(separatorOf(name)) || undefined);
        return kept.length < items.length;
      },
    },
  },
);
