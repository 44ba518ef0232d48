// Requests that a script sends by itself, with the run's proxy, certificates and timeout.
import { stringifyJson } from '../../../json/stringify.js';
import { type HttpRequest, headerValue } from '../../../model/exchange.js';
import { Fault } from '../../../model/fault.js';
import type { Span } from '../../../model/span.js';
import { spansIn } from '../realm/faults.js';
import type { Realm } from '../realm/realm.js';
import { fromScript, numberFrom, optionsFrom, textFrom } from '../realm/values.js';
import { bodyFrom, headerTextFrom, responseView } from './messages.js';

const methods = ['get', 'post', 'put', 'patch', 'delete', 'head', 'options'];
const bodilessStatuses = [101, 204, 205, 304];

/** The members of a record, or the pairs of a list, as text. */
export function pairsFrom(value: unknown): [string, string][] {
  const source = Object(value);
  const pairs: [unknown, unknown][] = Symbol.iterator in source ? [...source] : Object.entries(source);
  return pairs.map(([name, item]) => [String(name), headerTextFrom(item)]);
}

function send(realm: Realm, method: string, url: unknown, given: unknown = {}): Promise<object> {
  const { headers, body, json, form, timeoutMs } = optionsFrom(given, ['headers', 'body', 'json', 'form', 'timeoutMs']);
  const request: HttpRequest = {
    method: textFrom(method, 'The method').toUpperCase(),
    url: url instanceof URL ? url.href : textFrom(url, 'The URL'),
    headers: pairsFrom(headers),
    body: bodyFrom(body),
  };
  const fill = (text: string, type: string): void => {
    if (request.body !== undefined) throw new Fault('script', "Give only one of 'body', 'json' and 'form'.");
    request.body = text;
    if (headerValue(request, 'content-type') === undefined) request.headers.push(['Content-Type', type]);
  };
  if (json !== undefined) fill(stringifyJson(fromScript(json)), 'application/json');
  if (form !== undefined) fill(String(new URLSearchParams(pairsFrom(form))), 'application/x-www-form-urlencoded');
  const sent = realm.host.send(request, {
    timeoutMs: numberFrom(timeoutMs, 'timeoutMs'),
    calledAt: spansIn(new Error(), realm.units),
  });
  return realm.track(sent.then((response) => responseView(response, realm)));
}

export function httpClientOf(realm: Realm): object {
  return {
    send: (method: string, url: unknown, options?: unknown) => send(realm, method, url, options),
    ...Object.fromEntries(
      methods.map((method) => [method, (url: unknown, options?: unknown) => send(realm, method, url, options)]),
    ),
  };
}

export function fetchOf(realm: Realm): typeof fetch {
  const exchange = async (request: Request, calledAt: Span[]): Promise<Response> => {
    const { method, url } = request;
    const body = request.body ? new Uint8Array(await request.arrayBuffer()) : undefined;
    const answer = await realm.host.send({ method, url, headers: [...request.headers], body }, { calledAt });
    const { status, statusText, headers } = answer;
    const response = new Response(bodilessStatuses.includes(status) ? null : new Uint8Array(answer.body), {
      status,
      statusText,
      headers,
    });
    for (const name of ['json', 'text', 'arrayBuffer'] as const) {
      const read = response[name].bind(response);
      Object.defineProperty(response, name, { value: () => realm.track<unknown>(read()) });
    }
    return Object.defineProperty(response, 'url', { value: answer.url });
  };
  return (input, init) => {
    realm.reachesOutside = true;
    return realm.track(exchange(new Request(input, init), spansIn(new Error(), realm.units)));
  };
}
