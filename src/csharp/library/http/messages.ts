import type { Exchange, Header, HttpMessage, HttpRequest } from '../../../model/exchange.js';
import { isSuccess } from '../../../model/exchange.js';
import { CsObject, type Type, type Value } from '../../runtime/declarations.js';
import { defineType } from '../../runtime/define.js';
import { Native } from '../../runtime/objects.js';
import { toText } from '../../runtime/protocols.js';
import { construct } from '../../runtime/reflection.js';
import { typeNamed } from '../../runtime/registry.js';
import type { Rows } from '../../runtime/rows.js';
import { badFormat } from '../../runtime/standard-exceptions.js';
import { field } from '../property-rows.js';
import { type CsUri, uriOf } from '../system/web/uri.js';
import { CsContent, streamContentType, stringContentType } from './content.js';
import { tokenPattern } from './header-values.js';
import { CsHeaders, isContentHeader } from './headers.js';
import { ensureSuccess, reasonPhraseOf } from './status.js';
import { requestHeadersType, responseHeadersType } from './typed-headers.js';

type CsMethod = Native<string>;

/** .NET keeps the headers that describe a body with that body. */
export abstract class CsMessage extends CsObject {
  content: CsContent | null = null;
  version = '1.1';
  readonly headers: CsHeaders;

  constructor(type: Type, headersType: Type) {
    super(type);
    this.headers = new CsHeaders(headersType);
    this.headers.sibling = () => this.content?.headers;
  }

  fillFrom(message: HttpMessage, contentType: Type): this {
    const { headers, body } = message;
    const goesWithBody = ([name]: Header): boolean => body !== undefined && isContentHeader(name);
    this.headers.headers = headers.filter((header) => !goesWithBody(header));
    if (body === undefined) return this;
    this.content = new CsContent(contentType, body, headers.filter(goesWithBody), message);
    this.content.headers.sibling = () => this.headers;
    return this;
  }

  /** A content header that a script put on the message itself wins. */
  get allHeaders(): Header[] {
    const own = new Set(this.headers.headers.map(([name]) => name.toLowerCase()));
    const ofContent = this.content?.headers.headers ?? [];
    return [...this.headers.headers, ...ofContent.filter(([name]) => !own.has(name.toLowerCase()))];
  }
}

export class CsRequest extends CsMessage {
  constructor(
    type: Type,
    public method = 'GET',
    public url: string | null = null,
  ) {
    super(type, requestHeadersType);
  }
}

export class CsResponse extends CsMessage {
  reason: string | undefined;
  request: CsRequest | null = null;

  constructor(
    type: Type,
    public status = 200,
  ) {
    super(type, responseHeadersType);
  }

  /** A response always has content, if only an empty one. */
  get body(): CsContent {
    this.content ??= new CsContent(streamContentType, '');
    return this.content;
  }

  get phrase(): string | undefined {
    return this.reason ?? reasonPhraseOf(this.status);
  }
}

export function requestOf(request: HttpRequest, type = requestType): CsRequest {
  const message = new CsRequest(type, request.method, request.url).fillFrom(request, stringContentType);
  message.version = request.version ?? message.version;
  return message;
}

/** Lets a script work on a request, and then copies back what it changed and nothing else. */
export async function editRequest(
  request: HttpRequest,
  edit: (message: CsRequest) => Promise<unknown>,
  type = requestType,
): Promise<void> {
  const message = requestOf(request, type);
  const before = JSON.stringify(message.allHeaders);
  await edit(message);
  request.method = message.method;
  request.url = message.url ?? '';
  request.body = message.content?.body;
  if (JSON.stringify(message.allHeaders) !== before) request.headers = message.allHeaders;
}

const responses = new WeakMap<Exchange['response'], CsResponse>();

/** The same object for the same response, as in .NET. Its request has the address that the redirects led to. */
export function responseOf({ request, response }: Exchange): CsResponse {
  let message = responses.get(response);
  if (message) return message;
  message = new CsResponse(responseType, response.status).fillFrom(response, streamContentType);
  message.reason = response.statusText || undefined;
  message.version = response.version;
  message.request = requestOf(request);
  message.request.url = response.url;
  responses.set(response, message);
  return message;
}

export function addressOf(address: CsUri | string | null): string | null {
  if (typeof address === 'string' || address === null) return address || null;
  return address.sentText;
}

function methodOf(name: string): CsMethod {
  if (!tokenPattern.test(name)) throw badFormat('The format of the HTTP method is invalid.');
  return new Native(methodType, name);
}

const methodNames = ['Get', 'Post', 'Put', 'Patch', 'Delete', 'Head', 'Options', 'Trace', 'Connect'];

const methodType: Type = defineType<CsMethod>('class System.Net.Http.HttpMethod : IEquatable<HttpMethod>', {
  format: (self) => self.state,
  equals: (self, other) => other instanceof Native && toText(other).toUpperCase() === self.state.toUpperCase(),
  hash: (self) => self.state.toUpperCase(),
  operators: 'equality',
  members: () => ({
    ...Object.fromEntries(methodNames.map((name) => [`static HttpMethod ${name}`, () => methodOf(name.toUpperCase())])),
    'new(string method)': (_: Type, name: string) => methodOf(name),
    'static HttpMethod Parse(string method)': (name: string) =>
      methodOf(methodNames.some((known) => known.toUpperCase() === name.toUpperCase()) ? name.toUpperCase() : name),
    'string Method': (self: CsMethod) => self.state,
  }),
});

const versionRows: Rows = {
  'Version Version': {
    get: ({ version }: CsMessage) => construct(typeNamed('Version'), version.includes('.') ? version : `${version}.0`),
    set: (self: CsMessage, version: Value) => {
      self.version = toText(version).replace(/^([23])\.0$/, '$1');
    },
  },
};

function describe(self: CsMessage, head: string): string {
  const lines = self.allHeaders.map(([name, value]) => `  ${name}: ${value}\n`);
  return `${head}, Version: ${self.version}, Content: ${self.content?.type.fullName ?? '<null>'}, Headers:\n{\n${lines.join('')}}`;
}

const createRequest = (type: Type, method: CsMethod, address: CsUri | string | null): CsRequest =>
  new CsRequest(type, method.state, addressOf(address));

export const requestType: Type = defineType<CsRequest>('class System.Net.Http.HttpRequestMessage : IDisposable', {
  format: (self) => describe(self, `Method: ${self.method}, RequestUri: '${self.url ?? '<null>'}'`),
  members: {
    ...versionRows,
    'new()': (type: Type) => new CsRequest(type),
    'new(HttpMethod method, string requestUri)': createRequest,
    'new(HttpMethod method, Uri requestUri)': createRequest,
    'HttpMethod Method': {
      get: (self: CsRequest) => methodOf(self.method),
      set: (self: CsRequest, method: CsMethod) => {
        self.method = method.state;
      },
    },
    'Uri RequestUri': {
      get: ({ url }: CsRequest) => (url === null ? null : uriOf(url)),
      set: (self: CsRequest, address: CsUri | null) => {
        self.url = addressOf(address);
      },
    },
    'HttpRequestHeaders Headers': (self: CsRequest) => self.headers,
    'HttpContent Content': field<CsRequest>('content'),
  },
});

export const responseType: Type = defineType<CsResponse>('class System.Net.Http.HttpResponseMessage : IDisposable', {
  format: (self) => describe(self, `StatusCode: ${self.status}, ReasonPhrase: '${self.phrase ?? '<null>'}'`),
  members: {
    ...versionRows,
    'new(HttpStatusCode statusCode = HttpStatusCode.OK)': (type: Type, status: number) => new CsResponse(type, status),
    'HttpStatusCode StatusCode': field<CsResponse>('status'),
    'bool IsSuccessStatusCode': (self: CsResponse) => isSuccess(self.status),
    'string ReasonPhrase': {
      get: (self: CsResponse) => self.phrase,
      set: (self: CsResponse, reason: string | null) => {
        self.reason = reason ?? undefined;
      },
    },
    'HttpResponseHeaders Headers': (self: CsResponse) => self.headers,
    'HttpContent Content': {
      get: (self: CsResponse) => self.body,
      set: (self: CsResponse, content: CsContent | null) => {
        self.content = content;
      },
    },
    'HttpRequestMessage RequestMessage': field<CsResponse>('request'),
    'HttpResponseMessage EnsureSuccessStatusCode()': (self: CsResponse) => {
      ensureSuccess(self.status, self.phrase);
      return self;
    },
  },
});

export const messageTypes: Type[] = [methodType, requestType, responseType];
