// The `request` and `response` of an httpyac script.
import { isJsonMediaType, tryBodyJson } from '../../message/body-json.js';
import { bodyText } from '../../message/body-text.js';
import {
  type HttpRequest,
  type HttpResponse,
  headerValue,
  headerValues,
  mediaTypeOf,
  removeHeader,
  setHeader,
} from '../../model/exchange.js';
import { Fault } from '../../model/fault.js';
import type { Json } from '../../model/value.js';
import { defineLazy } from '../typescript/api/globals.js';
import type { Realm } from '../typescript/realm/realm.js';
import { textFrom, toScript } from '../typescript/realm/values.js';

function parsedBodyOf(response: HttpResponse): Json | undefined {
  return isJsonMediaType(mediaTypeOf(response)) ? tryBodyJson(response) : undefined;
}

/** What a request's name stands for. */
export function bodyOf(response: HttpResponse): Json {
  return parsedBodyOf(response) ?? bodyText(response);
}

export function headerOf(response: HttpResponse, name: string): Json | undefined {
  const value = headerValue(response, name);
  return value !== undefined && /^set-cookie$/i.test(name) ? headerValues(response, name) : value;
}

export function responseJson(response: HttpResponse): Record<string, Json> {
  const parsedBody = parsedBodyOf(response);
  const names = response.headers.map(([name]) => name.toLowerCase());
  return {
    statusCode: response.status,
    statusMessage: response.statusText,
    headers: Object.fromEntries(names.map((name) => [name, headerOf(response, name) ?? null])),
    contentType: { mimeType: mediaTypeOf(response), contentType: headerValue(response, 'content-type') ?? null },
    body: bodyText(response),
    ...(parsedBody !== undefined && { parsedBody }),
    timings: { total: Math.ceil(response.durationMs) },
  };
}

function refuseMember(path: string): never {
  throw new Fault('unsupported', `tprun does not support httpyac's '${path}'.`);
}

/** Read as `undefined`, such a member could make a check pass. */
function refusing(view: object, owner: string, members: string): object {
  for (const name of members.split(' ')) defineLazy(view, name, () => refuseMember(`${owner}.${name}`));
  return view;
}

let latest: { response: HttpResponse; realm: Realm; view: object } | undefined;

/** Each `??` line asks for it, and a large body is copied only once. */
export function responseOf(response: HttpResponse, realm: Realm): object {
  if (latest?.response === response && latest.realm === realm) return latest.view;
  const view = toScript(responseJson(response), realm) as { timings: object };
  defineLazy(view, 'rawBody', () => Buffer.from(response.body));
  refusing(view.timings, 'response.timings', 'wait dns tcp tls request firstByte download');
  refusing(view, 'response', 'request protocol httpVersion rawHeaders prettyPrintBody meta name tags');
  latest = { response, realm, view };
  return view;
}

/** What a script writes goes straight into the request. */
export function requestOf(request: HttpRequest, realm: Realm): object {
  const headers = new Proxy(new realm.own.Object(), {
    get: (_, name) => (typeof name === 'string' ? headerValue(request, name) : undefined),
    has: (_, name) => headerValue(request, String(name)) !== undefined,
    ownKeys: () => [...new Set(request.headers.map(([name]) => name))],
    getOwnPropertyDescriptor(_, name) {
      const value = headerValue(request, String(name));
      return value === undefined ? undefined : { value, enumerable: true, configurable: true, writable: true };
    },
    set(_, name, value) {
      if (value === undefined) removeHeader(request, String(name));
      else setHeader(request, String(name), filled(String(value)));
      return true;
    },
    deleteProperty(_, name) {
      removeHeader(request, String(name));
      return true;
    },
  });
  const body = (): string | undefined => (request.body === undefined ? undefined : bodyText(request));
  const view = refusing({}, 'request', 'options protocol contentType timeout noRedirect noRejectUnauthorized proxy');
  Object.assign(view, { url: request.url, method: request.method, headers, body: body() });
  return new Proxy(view, {
    set(target, name, value) {
      if (name === 'headers') {
        const entries = Object.entries(value);
        request.headers = [];
        Object.assign(headers, Object.fromEntries(entries));
        return true;
      }
      if (name !== 'url' && name !== 'method' && name !== 'body') refuseMember(`request.${String(name)}`);
      request[name] = filled(textFrom(value, `'request.${name}'`));
      return Reflect.set(target, name, value);
    },
  });
}

/** A script's text may come from a server, so it is never filled in, as httpyac would. */
function filled(text: string): string {
  const placeholder = /\{\{\s*[\w$][^{}\n]*\}\}/.exec(text)?.[0];
  if (!placeholder) return text;
  const hint = 'Set that variable in an earlier block, and use it without braces.';
  throw new Fault('unsupported', `tprun does not fill in '${placeholder}' in what a script sets.`, { hint });
}
