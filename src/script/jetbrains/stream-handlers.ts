// `response.body.onEachLine` and `onEachMessage`. The stream has been collected by now, so they replay it at once,
// and whatever a callback throws fails the script like any other line of it.
import { types } from 'node:util';
import { tryParseJson } from '../../json/parse.js';
import { isContainer } from '../../json/values.js';
import { bodyText } from '../../message/body-text.js';
import { wholeMessages } from '../../message/stream-json.js';
import type { HttpResponse } from '../../model/exchange.js';
import { Fault } from '../../model/fault.js';
import { cached } from '../../model/maps.js';
import type { Span } from '../../model/span.js';
import type { Realm } from '../typescript/realm/realm.js';
import { functionFrom, toScript } from '../typescript/realm/values.js';

const unsettled = new WeakMap<Realm, Promise<unknown>[]>();
const ended = new WeakSet<Realm>();

/** Text has to become an object to carry the handlers, so only a script that names one gets this. */
export function withStreamHandlers(body: unknown, response: HttpResponse, realm: Realm): object {
  const handler = (name: string, texts: () => string[]): PropertyDescriptor => ({
    value: (callback: unknown, onFinish?: unknown) => replay(name, texts(), realm, callback, onFinish),
  });
  return Object.defineProperties(Object(body), {
    onEachLine: handler('onEachLine', () => linesOf(response)),
    onEachMessage: handler('onEachMessage', () => messagesOf(response)),
  });
}

function replay(name: string, texts: string[], realm: Realm, callback: unknown, onFinish: unknown): void {
  const each: (...args: unknown[]) => unknown = functionFrom(callback, `The callback of '${name}'`);
  const finish = onFinish == null ? undefined : functionFrom(onFinish, `The second argument of '${name}'`);
  if (texts.length === 0 && !finish) {
    const hint = "Ask for messages with '# @take 1', or give a second callback, which runs at the end.";
    realm.warn(`Nothing came, so the callback of '${name}' never ran.`, hint, realm.caller());
  }
  const note = (result: unknown): void => {
    // Once the script has ended, the realm reports a rejection by itself.
    if (!types.isPromise(result) || ended.has(realm)) return;
    result.catch(() => {});
    cached(unsettled, realm, () => []).push(result);
  };
  let isSubscribed = true;
  const unsubscribe = (): void => {
    isSubscribed = false;
  };
  for (const text of texts) {
    const json = tryParseJson(text);
    note(each(isContainer(json) ? toScript(json, realm) : text, unsubscribe, refuseOutput));
    if (!isSubscribed) break;
  }
  note(finish?.());
}

/** Waits for the callbacks that are `async`, so that what they throw fails their own request. */
export async function settleStreamHandlers(realm: Realm, span: Span): Promise<void> {
  ended.add(realm);
  const promises = unsettled.get(realm);
  if (promises) await realm.enter(() => Promise.all(promises), { span });
}

function refuseOutput(): never {
  throw new Fault('unsupported', "tprun does not support 'output' in a stream handler.", {
    hint: "Write the answer in the request's body, below a line '=== wait-for-server'.",
  });
}

function linesOf(response: HttpResponse): string[] {
  const lines = bodyText(response).split(/\r\n?|\n/);
  // The last line may have been on its way.
  if (response.stream?.kind === 'events' && response.stream.end === 'time') lines.pop();
  return lines.filter((line) => line !== '');
}

function messagesOf({ stream, status }: HttpResponse): string[] {
  if (!stream) throw new Fault('assertion', `'onEachMessage' needs a stream, and this ${status} response is none.`);
  return wholeMessages(stream).map(({ data }) => data);
}
