// The members of `tp` that hand the runner something to call later.
import { types } from 'node:util';
import { totalsOf } from '../../../model/result.js';
import { readBackoff } from '../../../text/quantities.js';
import type { Attempt, CollectionSummary, OAuth2Settings, RetryStrategy } from '../../host.js';
import type { Realm } from '../realm/realm.js';
import { demand, fromScript, functionFrom, numberFrom, optionsFrom, textFrom, toScript } from '../realm/values.js';
import { pairsFrom } from './http-client.js';
import { requestView, responseView } from './messages.js';
import { runTestBody } from './test-body.js';

const retryKeys = [
  'maxRetries',
  'delayMs',
  'maxDelayMs',
  'backoff',
  'jitter',
  'shouldRetry',
  'delayFor',
  'onRetry',
] as const;
const oauth2Keys = [
  'tokenUrl',
  'grantType',
  'clientId',
  'clientSecret',
  'username',
  'password',
  'parameters',
  'accessTokenVariable',
] as const;

/** A script's function as one that the runner can call, with faults at the script's lines. */
function callbackOf(realm: Realm, value: unknown, what: string): (...args: unknown[]) => Promise<unknown> {
  const callback = functionFrom(value, what);
  const span = realm.caller();
  return (...args) => realm.enter(() => callback(...args), { span });
}

function retryStrategyOf(realm: Realm, given: unknown): RetryStrategy {
  const options = optionsFrom(given, retryKeys);
  const hook = (key: (typeof retryKeys)[number]) => {
    const callback = options[key] === undefined ? undefined : callbackOf(realm, options[key], `'${key}'`);
    return (
      callback &&
      (({ number, request, response, fault }: Attempt, ...rest: number[]) => {
        const views = { request: requestView(request, realm), response: response && responseView(response, realm) };
        return callback({ number, ...views, error: fault }, ...rest);
      })
    );
  };
  const [shouldRetry, delayFor, onRetry] = [hook('shouldRetry'), hook('delayFor'), hook('onRetry')];
  return {
    maxRetries: numberFrom(options.maxRetries, 'maxRetries'),
    delayMs: numberFrom(options.delayMs, 'delayMs'),
    maxDelayMs: numberFrom(options.maxDelayMs, 'maxDelayMs'),
    backoff: options.backoff === undefined ? undefined : readBackoff(String(options.backoff)),
    jitter: Boolean(options.jitter),
    shouldRetry: shouldRetry && (async (attempt) => Boolean(await shouldRetry(attempt))),
    delayFor: delayFor && (async (attempt) => numberFrom((await delayFor(attempt)) ?? undefined, 'delayFor')),
    onRetry: onRetry && (async (attempt, delayMs) => void (await onRetry(attempt, delayMs))),
  };
}

function oauth2SettingsOf(given: unknown): OAuth2Settings {
  const { tokenUrl, grantType = 'client_credentials', parameters, ...optional } = optionsFrom(given, oauth2Keys);
  const texts = Object.entries(optional).map(([key, value]) => [key, textFrom(value, `'${key}'`)]);
  return {
    ...Object.fromEntries(texts),
    tokenUrl: textFrom(tokenUrl, "'tokenUrl'"),
    grantType: textFrom(grantType, "'grantType'"),
    parameters: pairsFrom(parameters),
  };
}

function registerTestDirective(realm: Realm, name: string, given: unknown): void {
  const { pattern = /.*/, title, test } = optionsFrom(given, ['pattern', 'title', 'test']);
  demand(types.isRegExp(pattern), "'pattern'", 'a regular expression', pattern);
  const whole = new RegExp(`^(?:${pattern.source})$`, pattern.flags.replace(/[gy]/g, ''));
  const body = functionFrom(test, "'test'");
  const span = realm.caller();
  const recordOf = (parameters: ReadonlyMap<string, string>): unknown =>
    toScript(Object.fromEntries(parameters), realm);
  realm.host.registerTestDirective(name, {
    match(line) {
      const [, written, value = ''] = /^##\s*TEST-([^\s:]+)\s*(?::(.*))?$/s.exec(line.trim()) ?? [];
      const found = written === name && realm.enterSync(() => whole.exec(value.trim()), { span });
      if (!found) return undefined;
      const groups = Object.entries({ value: found[0], ...found.groups });
      return new Map(groups.filter(([, text]) => text !== undefined));
    },
    testName(parameters) {
      if (typeof title === 'function') return realm.enterSync(() => String(title(recordOf(parameters))), { span });
      return String(title ?? `TEST-${name} ${parameters.get('value')}`).trim();
    },
    run: ({ response }, parameters) =>
      runTestBody(realm, span, () => body(responseView(response, realm), recordOf(parameters))),
  });
}

function summaryOf(realm: Realm, { name, startedAt, tests }: CollectionSummary): object {
  const { total, passed, failed, errors, skipped } = totalsOf([{ tests }]);
  const counts = { total, passed, failed, errors, skipped };
  return { name, startedAt: new realm.own.Date(startedAt), ...counts, tests: toScript(fromScript(tests), realm) };
}

export function registrationsOf(realm: Realm): object {
  const registerAuthProvider = (name: unknown, provider: unknown): void => {
    const authenticate = callbackOf(realm, provider, 'The provider');
    realm.host.registerAuthProvider(textFrom(name, "A provider's name"), async (request) => {
      await authenticate(requestView(request, realm));
    });
  };
  return {
    registerFunction(name: string, implementation: unknown): void {
      const body = functionFrom(implementation, 'The function');
      const span = realm.caller();
      realm.host.registerFunction(name, {
        arity: body.length,
        call: (args) =>
          realm.enterSync(
            () => {
              const result = body(...args.map((arg) => toScript(arg, realm)));
              demand(result !== undefined && !types.isPromise(result), `The result of '${name}'`, 'a value', result);
              return fromScript(result);
            },
            { span },
          ),
      });
    },
    execFunction: (name: string, ...args: unknown[]) => {
      const values = args.map((arg) => fromScript(arg));
      return toScript(realm.host.callFunction(name, values), realm);
    },
    registerRetryStrategy: (name: unknown, strategy: unknown) =>
      realm.host.registerRetryStrategy(textFrom(name, "A strategy's name"), retryStrategyOf(realm, strategy)),
    registerAuthProvider,
    registerDefaultAuthProvider(name: string, provider: unknown): void {
      registerAuthProvider(name, provider);
      realm.host.setDefaultAuthProvider(name);
    },
    setDefaultAuthProvider: (name: unknown) => realm.host.setDefaultAuthProvider(textFrom(name, "A provider's name")),
    setOAuth2AsDefaultAuthProvider: () => realm.host.setDefaultAuthProvider('OAuth2'),
    configureOAuth2Provider: (first: unknown, second?: unknown) =>
      typeof first === 'string'
        ? realm.host.configureOAuth2(first, oauth2SettingsOf(second))
        : realm.host.configureOAuth2('OAuth2', oauth2SettingsOf(first)),
    registerTestDirective: (name: unknown, directive: unknown) =>
      registerTestDirective(realm, textFrom(name, "A directive's name").replace(/^TEST-/, ''), directive),
    registerReporter(reporter: unknown): () => void {
      const report = callbackOf(realm, reporter, 'The reporter');
      return realm.host.registerReporter(
        async (summary) => void (await report(summaryOf(realm, summary))),
        realm.caller(),
      );
    },
  };
}
