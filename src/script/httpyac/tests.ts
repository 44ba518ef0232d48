// httpyac's `test(name, body)` and its short forms.
import { types } from 'node:util';
import { bodyText } from '../../message/body-text.js';
import { type HttpResponse, headerValue } from '../../model/exchange.js';
import { Fault } from '../../model/fault.js';
import { runTestBody } from '../typescript/api/test-body.js';
import type { Realm } from '../typescript/realm/realm.js';
import { functionFrom, show } from '../typescript/realm/values.js';

/** The test's name, what it found, and whether that will do. */
type Short = (response: HttpResponse, ...args: unknown[]) => [name: string, actual: unknown, holds: boolean];

const shortForms: Record<string, Short> = {
  status: ({ status }, wanted) => [`The status is ${wanted}`, status, status === wanted],
  totalTime: ({ durationMs }, most) => [`It takes under ${most} ms`, durationMs, durationMs < Number(most)],
  header(response, name, wanted) {
    const value = headerValue(response, String(name));
    return [`The header ${name} is ${wanted}`, value, value === wanted];
  },
  headerContains(response, name, part) {
    const value = headerValue(response, String(name));
    return [`The header ${name} contains ${part}`, value, value?.includes(String(part)) ?? false];
  },
  responseBody: (response, wanted) => ['The body is as given', bodyText(response), bodyText(response) === wanted],
  hasResponseBody: (response) => ['There is a body', '', response.body.length > 0],
  hasNoResponseBody: (response) => ['There is no body', bodyText(response), response.body.length === 0],
};

export function testOf(realm: Realm): object {
  /** The body runs at once, as in httpyac, so that it sees the script's variables as they are now. */
  const test = (name: unknown, body: unknown): void => {
    const span = realm.caller();
    const work = functionFrom(body, "A test's body");
    let run: () => Promise<void>;
    try {
      const result = realm.enterSync(work, { span, isTest: true });
      if (types.isPromise(result)) result.catch(() => {});
      run = () => runTestBody(realm, span, () => result);
    } catch (fault) {
      run = () => Promise.reject(fault);
    }
    realm.host.registerTest({ name: String(name), span, skip: false, run });
  };
  const shortly =
    (key: string, short: Short) =>
    (...args: unknown[]): void => {
      const response = Reflect.get(realm.globals, 'response') && realm.host.exchange?.response;
      if (!response)
        throw new Fault('script', `'test.${key}' has no response to judge.`, { hint: 'Put it below its request.' });
      const [name, actual, holds] = short(response, ...args);
      test(name, () => {
        if (!holds) throw new Fault('assertion', 'The response is otherwise.', { actual: show(actual) });
      });
    };
  return Object.assign(
    test,
    Object.fromEntries(Object.entries(shortForms).map(([key, short]) => [key, shortly(key, short)])),
  );
}
