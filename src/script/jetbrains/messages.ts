// The `request` and `response` of a JetBrains script.
import { isJsonMediaType, tryBodyJson } from '../../message/body-json.js';
import { bodyText } from '../../message/body-text.js';
import { type HttpResponse, headerValue, headerValues, mediaTypeOf } from '../../model/exchange.js';
import type { RequestContext } from '../host.js';
import { defineLazy } from '../typescript/api/globals.js';
import type { Realm } from '../typescript/realm/realm.js';
import { fromScript, toScript } from '../typescript/realm/values.js';
import { withStreamHandlers } from './stream-handlers.js';

export function requestOf(context: RequestContext, realm: Realm): object {
  const { host } = realm;
  const { request, written, variables } = context;
  const filled = (text: string): string => (context.response ? text : host.expand(text));
  // Before the request is sent these are objects, and afterwards functions. Here they are always both.
  const part = (raw: string, current: () => string): object => {
    const read = (): string => filled(current());
    return Object.assign(read, { getRaw: () => raw, tryGetSubstituted: read });
  };
  const header = ([name, value]: [string, string]): object => ({
    name,
    value: () => filled(value),
    getRawValue: () => headerValues(written, name)[0] ?? value,
    tryGetSubstitutedValue: () => filled(value),
  });
  return {
    method: request.method,
    url: part(written.url, () => request.url),
    body: part(bodyText(written), () => bodyText(request)),
    headers: {
      all: () => realm.own.Array.from(request.headers, header),
      findByName: (name: string) => {
        const found = request.headers.find(([key]) => key.toLowerCase() === name.toLowerCase());
        return found ? header(found) : null;
      },
    },
    variables: {
      get: (name: string) => toScript(variables.get(name) ?? null, realm),
      set: (name: string, value: unknown) => void variables.set(String(name), fromScript(value)),
    },
    environment: { get: (name: string) => toScript(host.environmentValue(name) ?? null, realm) },
    iteration: () => context.iteration ?? 0,
    templateValue: (index: number) => context.templateValue?.(Number(index)) ?? null,
  };
}

export function responseOf(response: HttpResponse, realm: Realm, hasStreamHandlers: boolean): object {
  const mimeType = mediaTypeOf(response);
  const view = {
    status: response.status,
    headers: {
      valueOf: (name: string) => headerValues(response, name)[0] ?? null,
      valuesOf: (name: string) => toScript(headerValues(response, name), realm),
    },
    contentType: {
      mimeType,
      charset: /;\s*charset="?([^";\s]+)/i.exec(headerValue(response, 'content-type') ?? '')?.[1] ?? 'UTF-8',
    },
  };
  defineLazy(view, 'body', () => {
    const json = isJsonMediaType(mimeType) ? tryBodyJson(response) : undefined;
    const body = json === undefined ? bodyText(response) : toScript(json, realm);
    return hasStreamHandlers ? withStreamHandlers(body, response, realm) : body;
  });
  return view;
}
