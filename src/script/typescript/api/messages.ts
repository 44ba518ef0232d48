// Requests and responses as a script sees them.
import { inspect, types } from 'node:util';
import { bodyJson } from '../../../message/body-json.js';
import { bodyText } from '../../../message/body-text.js';
import {
  type HttpMessage,
  type HttpRequest,
  type HttpResponse,
  headerValue,
  headerValues,
  isSuccess,
  removeHeader,
  setHeader,
} from '../../../model/exchange.js';
import { Fault } from '../../../model/fault.js';
import type { Realm } from '../realm/realm.js';
import { demand, textFrom, toScript } from '../realm/values.js';

export function headerTextFrom(value: unknown): string {
  const isScalar = ['string', 'number', 'bigint', 'boolean'].includes(typeof value);
  demand(isScalar, "A header's value", 'a string or a number', value);
  return String(value);
}

export function bodyFrom(value: unknown): HttpMessage['body'] {
  if (value === undefined || value === null) return undefined;
  demand(typeof value === 'string' || types.isUint8Array(value), 'The body', 'a string or a Uint8Array', value);
  return value;
}

class HeadersView {
  readonly #message: HttpMessage;
  readonly #realm: Realm;

  constructor(message: HttpMessage, realm: Realm) {
    this.#message = message;
    this.#realm = realm;
  }

  get(name: string): string | null {
    return headerValue(this.#message, name) ?? null;
  }

  getAll(name: string): unknown {
    return toScript(headerValues(this.#message, name), this.#realm);
  }

  has(name: string): boolean {
    return this.get(name) !== null;
  }

  set(name: string, value: unknown): void {
    setHeader(this.#message, name, headerTextFrom(value));
  }

  append(name: string, value: unknown): void {
    this.#message.headers = [...this.#message.headers, [name, headerTextFrom(value)]];
  }

  delete(name: string): void {
    removeHeader(this.#message, name);
  }

  toJSON(): Record<string, string | null> {
    return Object.fromEntries(this.#message.headers.map(([name]) => [name.toLowerCase(), this.get(name)]));
  }

  [Symbol.iterator](): Iterator<unknown> {
    return Object.entries(this.toJSON())[Symbol.iterator]();
  }

  [inspect.custom](): object {
    return this.toJSON();
  }
}

/** `headers['content-type']` reads a header too, where it would otherwise be `undefined` without a word. */
function headersOf(message: HttpMessage, realm: Realm): HeadersView {
  return new Proxy(new HeadersView(message, realm), {
    get(view, key) {
      const member: unknown = Reflect.get(view, key);
      if (typeof member === 'function') return key === 'constructor' ? member : member.bind(view);
      return typeof key === 'string' ? (view.get(key) ?? undefined) : undefined;
    },
    set(view, key, value) {
      view.set(String(key), value);
      return true;
    },
  });
}

function bodyMembers(message: HttpMessage, realm: Realm): object {
  return {
    headers: headersOf(message, realm),
    text: () => bodyText(message),
    bytes: () => Buffer.from(message.body ?? ''),
    json: () => {
      try {
        return toScript(bodyJson(message), realm);
      } catch (thrown) {
        // The body is at fault and not the script, so this fails a test as any other error does.
        if (!(thrown instanceof Fault)) throw thrown;
        throw thrown.kind === 'limit' ? new Fault('limit', thrown.message) : new SyntaxError(thrown.message);
      }
    },
  };
}

/** A misspelt member would be `undefined`, which could make a check pass. */
export function strict<View extends object>(view: View, missing: (key: string) => string): View {
  return new Proxy(view, {
    get(target, key) {
      if (typeof key === 'symbol' || key in target || key === 'then' || key === 'toJSON')
        return Reflect.get(target, key);
      throw new TypeError(missing(key));
    },
  });
}

export function withMembers<View extends object>(what: string, view: View): View {
  return strict(view, (key) => `${what} has no '${key}'. It has ${Object.keys(view).join(', ')}.`);
}

export function responseView(response: HttpResponse, realm: Realm): object {
  const { status, statusText, url, durationMs, version } = response;
  const ok = isSuccess(status);
  return withMembers('A response', {
    status,
    statusText,
    ok,
    url,
    durationMs,
    version,
    ...bodyMembers(response, realm),
  });
}

/** What a script changes here changes the request. */
export function requestView(request: HttpRequest, realm: Realm): object {
  return withMembers('A request', {
    get method(): string {
      return request.method;
    },
    set method(value: unknown) {
      request.method = textFrom(value, 'The method').toUpperCase();
    },
    get url(): string {
      return request.url;
    },
    set url(value: unknown) {
      request.url = value instanceof URL ? value.href : textFrom(value, 'The URL');
    },
    ...bodyMembers(request, realm),
    setBody: (body: unknown) => {
      request.body = bodyFrom(body);
    },
  });
}
