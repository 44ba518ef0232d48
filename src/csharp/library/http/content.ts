import { bodyText } from '../../../message/body-text.js';
import type { Header, HttpMessage } from '../../../model/exchange.js';
import { CsObject, type Type, type Value } from '../../runtime/declarations.js';
import { defineType, extendType } from '../../runtime/define.js';
import type { CsArray, CsTuple } from '../../runtime/objects.js';
import { iterate, toText } from '../../runtime/protocols.js';
import { bytesOf } from '../../runtime/values.js';
import { bytesIn } from '../system/bytes.js';
import { type CsStream, streamOf } from '../system/io/streams.js';
import type { CsEncoding } from '../system/text/encoding.js';
import { escapeData } from '../system/web/escaping.js';
import { tokenParameter } from '../tasks/cancellation.js';
import { encodedWord } from './header-grammar.js';
import { type HeaderValue, quoteIfNeeded } from './header-values.js';
import { CsHeaders } from './headers.js';
import { contentHeadersType } from './typed-headers.js';

type Body = NonNullable<HttpMessage['body']>;

class ContentHeaders extends CsHeaders {
  constructor(
    readonly content: CsContent,
    headers: Header[],
  ) {
    super(contentHeadersType, headers);
  }
}

export class CsContent extends CsObject {
  readonly headers: CsHeaders;

  constructor(
    type: Type,
    private readonly given: Body,
    headers: Header[] = [],
    /** The message that this is the body of, whose decoded text others share. */
    private readonly origin?: HttpMessage,
  ) {
    super(type);
    this.headers = new ContentHeaders(this, headers);
  }

  get body(): Body {
    return this.given;
  }

  get text(): string {
    const { origin, body } = this;
    return bodyText(origin?.body === body ? origin : { headers: this.headers.headers, body });
  }
}

class MultipartContent extends CsContent {
  readonly parts: CsContent[] = [];

  constructor(
    type: Type,
    subtype: string,
    private readonly boundary: string = crypto.randomUUID(),
  ) {
    super(type, '', [['Content-Type', `multipart/${subtype}; boundary="${boundary}"`]]);
  }

  override get body(): Body {
    const pieces = this.parts.flatMap((part) => [
      `--${this.boundary}\r\n${toText(part.headers).replaceAll('\n', '\r\n')}\r\n`,
      part.body,
      '\r\n',
    ]);
    return Buffer.concat([...pieces, `--${this.boundary}--\r\n`].map((piece) => Buffer.from(piece)));
  }
}

export function typedContent(type: Type, body: Body, mediaType: string): CsContent {
  return new CsContent(type, body, [['Content-Type', mediaType]]);
}

function formOf(pairs: Value): string {
  const field = (pair: Value): string => (pair as CsTuple).items.map((item) => escapeData(toText(item))).join('=');
  return [...iterate(pairs)].map(field).join('&').replaceAll('%20', '+');
}

function addField(self: MultipartContent, part: CsContent, name: string | null, file: string | null): void {
  const disposition = ['form-data'];
  if (name !== null) disposition.push(`name=${quoteIfNeeded(encodedWord(name))}`);
  if (file !== null)
    disposition.push(`filename=${quoteIfNeeded(encodedWord(file))}`, `filename*=utf-8''${escapeData(file)}`);
  if (part.headers.lines('Content-Disposition').length === 0)
    part.headers.add('Content-Disposition', disposition.join('; '));
  self.parts.push(part);
}

extendType(contentHeadersType, {
  members: {
    'long? ContentLength': {
      get: (self: ContentHeaders) => {
        const [stated = ''] = self.lines('Content-Length');
        return /^\d+$/.test(stated) ? BigInt(stated) : Buffer.byteLength(self.content.body);
      },
      set: (self: CsHeaders, length: bigint | null) => self.replace('Content-Length', length?.toString()),
    },
  },
});

const readStream = (self: CsContent): Value =>
  streamOf(typeof self.body === 'string' ? Buffer.from(self.body) : self.body);

export const streamContentType = defineType('class System.Net.Http.StreamContent : HttpContent', {
  members: { 'new(Stream content)': (type: Type, stream: CsStream) => new CsContent(type, stream.readRest()) },
});

export const stringContentType = defineType('class System.Net.Http.StringContent : ByteArrayContent', {
  members: {
    'new(string content, Encoding encoding = null, string mediaType = null)': (
      type: Type,
      text: string,
      encoding: CsEncoding | null,
      mediaType: string | null,
    ) =>
      typedContent(
        type,
        encoding?.encode(text) ?? text.toString(),
        `${mediaType ?? 'text/plain'}; charset=${encoding?.webName ?? 'utf-8'}`,
      ),
    'new(string content, MediaTypeHeaderValue mediaType)': (type: Type, text: string, mediaType: HeaderValue) =>
      typedContent(type, text, mediaType.text),
    'new(string content, Encoding encoding, MediaTypeHeaderValue mediaType)': (
      type: Type,
      text: string,
      encoding: CsEncoding | null,
      mediaType: HeaderValue,
    ) => typedContent(type, encoding?.encode(text) ?? text, mediaType.text),
  },
});

export const contentTypes: Type[] = [
  defineType('abstract class System.Net.Http.HttpContent : IDisposable', {
    members: {
      'HttpContentHeaders Headers': (self: CsContent) => self.headers,
      [`Task<string> ReadAsStringAsync(${tokenParameter})`]: (self: CsContent) => self.text,
      [`Task<byte[]> ReadAsByteArrayAsync(${tokenParameter})`]: (self: CsContent) => Buffer.from(self.body),
      [`Task<Stream> ReadAsStreamAsync(${tokenParameter})`]: readStream,
      [`Stream ReadAsStream(${tokenParameter})`]: readStream,
      [`Task CopyToAsync(Stream stream, ${tokenParameter})`]: (self: CsContent, stream: CsStream) =>
        stream.write(Buffer.from(self.body)),
      'Task LoadIntoBufferAsync()': () => null,
    },
  }),
  streamContentType,
  stringContentType,
  defineType('class System.Net.Http.ByteArrayContent : HttpContent', {
    members: {
      'new(byte[] content)': (type: Type, bytes: CsArray) => new CsContent(type, bytesOf(bytes)),
      'new(byte[] content, int offset, int count)': (type: Type, bytes: CsArray, offset: number, count: number) =>
        new CsContent(type, bytesIn(bytes, offset, count)),
    },
  }),
  defineType('class System.Net.Http.FormUrlEncodedContent : ByteArrayContent', {
    members: {
      'new(IEnumerable<KeyValuePair<string, string>> nameValueCollection)': (type: Type, pairs: Value) =>
        typedContent(type, formOf(pairs), 'application/x-www-form-urlencoded'),
    },
  }),
  defineType<MultipartContent>('class System.Net.Http.MultipartContent : HttpContent, IEnumerable<HttpContent>', {
    iterate: (self) => self.parts,
    members: {
      'new(string subtype = "mixed", string boundary = null)': (type: Type, subtype: string, boundary: string | null) =>
        new MultipartContent(type, subtype, boundary ?? undefined),
      'void Add(HttpContent content)': (self: MultipartContent, part: CsContent) => self.parts.push(part),
    },
  }),
  defineType('class System.Net.Http.MultipartFormDataContent : MultipartContent', {
    members: {
      'new(string boundary = null)': (type: Type, boundary: string | null) =>
        new MultipartContent(type, 'form-data', boundary ?? undefined),
      'void Add(HttpContent content, string name = null, string fileName = null)': addField,
    },
  }),
];
