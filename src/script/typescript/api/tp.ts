// The `tp` of TypeScript and JavaScript scripts. `types/tprun.d.ts` describes it for editors.
import type { Exchange } from '../../../model/exchange.js';
import { Fault } from '../../../model/fault.js';
import type { LevelName } from '../../../template/variables.js';
import { findVariable, removeTagged, removeVariable, variableAt, variableNameProblem } from '../../tp-variables.js';
import type { Realm } from '../realm/realm.js';
import { type Callback, demand, fromScript, functionFrom, optionsFrom, textFrom, toScript } from '../realm/values.js';
import { guarded } from './assertion-arguments.js';
import { plainAssertions, realmAssertions } from './assertions.js';
import { defineLazy } from './globals.js';
import { httpClientOf } from './http-client.js';
import { requestView, responseView, strict, withMembers } from './messages.js';
import { builtinModule, logger } from './node-builtins.js';
import { runTestBody } from './test-body.js';
import { registrationsOf } from './tp-registrations.js';

export function installTp(realm: Realm): void {
  for (const [name, assertion] of Object.entries({ ...plainAssertions, ...realmAssertions(realm) })) {
    Reflect.set(realm.globals, name, guarded(name, assertion as Callback, realm));
  }
  Object.assign(realm.globals, { tp: withMembers("'tp'", tpOf(realm)) });
  defineLazy(realm.globals, 'assert', () => builtinModule('assert/strict', realm));
}

function levelOf(realm: Realm, name: LevelName) {
  const level = () => realm.host.variables.levels[name];
  return {
    get(key: string, fallback?: unknown): unknown {
      const variable = variableAt(realm.host, name, key);
      return variable ? toScript(variable.value, realm) : fallback;
    },
    set(key: string, value: unknown, ...tags: string[]): void {
      const problem = variableNameProblem(textFrom(key, "A variable's name"));
      if (problem) throw new Fault('script', problem);
      if (value === undefined) throw new TypeError(`The value for the variable '${key}' is undefined.`);
      level().set(key, fromScript(value), tags.flat());
    },
    has: (key: string): boolean => level().entries.has(key),
    delete: (key: string): boolean => level().entries.delete(key),
    deleteWithTag: (tag: string): boolean => level().removeTagged(tag),
    clear: (): void => level().entries.clear(),
    names: (): unknown => toScript([...level().entries.keys()], realm),
  };
}

/** A realm may pass to another host, so none is kept here. */
function tpOf(realm: Realm): object {
  const latest = (): Exchange => {
    if (realm.host.exchange) return realm.host.exchange;
    throw new Fault('script', 'This test case has no response yet.', {
      hint: "A script's top level runs before the requests. Read the request and the response inside 'tp.test'.",
    });
  };
  const named = (view: (exchange: Exchange) => object): object => {
    const views = Object.fromEntries([...realm.host.exchanges].map(([name, exchange]) => [name, view(exchange)]));
    const known = [...realm.host.exchanges.keys()].join(', ') || 'none';
    return strict(views, (name) => `No request named '${name}' has been answered. Named so far: ${known}.`);
  };
  const test = (name: unknown, body: unknown, options: unknown = {}): void => {
    const span = realm.callerOf(test);
    const run = functionFrom(body, "A test's body");
    const skip = typeof options === 'boolean' ? options : Boolean(optionsFrom(options, ['skip']).skip);
    realm.host.registerTest({
      name: textFrom(name, "A test's name"),
      span,
      skip,
      run: () => runTestBody(realm, span, run),
    });
  };
  const collectionVariables = levelOf(realm, 'collection');
  return {
    test: Object.assign(test, { skip: (name: unknown, body: unknown) => test(name, body, true) }),
    get request() {
      return requestView(latest().request, realm);
    },
    get response() {
      return responseView(latest().response, realm);
    },
    get requests() {
      return named(({ request }) => requestView(request, realm));
    },
    get responses() {
      return named(({ response }) => responseView(response, realm));
    },

    getVariable(name: string, fallback?: unknown): unknown {
      const value = findVariable(realm.host, textFrom(name, "A variable's name"));
      return value === undefined ? fallback : toScript(value, realm);
    },
    setVariable: collectionVariables.set,
    containsVariable: (name: string) => findVariable(realm.host, name) !== undefined,
    removeVariable: (name: string) => removeVariable(realm.host, name),
    removeVariablesWithTag: (tag: string) => removeTagged(realm.host, tag),
    testCaseVariables: levelOf(realm, 'testCase'),
    collectionVariables,
    environmentVariables: levelOf(realm, 'environment'),
    globalVariables: levelOf(realm, 'global'),
    expand: (text: unknown) => realm.host.expand(textFrom(text, 'The text')),

    get environmentName() {
      return realm.host.environmentName;
    },
    setEnvironment: (name: unknown) => realm.host.setEnvironment(textFrom(name, "An environment's name")),
    collectionPath: realm.host.collection.path,

    http: httpClientOf(realm),
    sleep: (ms: number) => realm.timers.sleep(ms),
    logger: {
      debug: logger(realm, 'debug'),
      info: logger(realm, 'info'),
      warn: logger(realm, 'warning'),
      error: logger(realm, 'error'),
    },
    exit(code: unknown = 0, reason?: unknown): void {
      demand(Number.isInteger(code), 'The exit code', 'a whole number', code);
      realm.host.exit(Number(code), reason === undefined ? undefined : String(reason));
    },
    ...registrationsOf(realm),
  };
}
