import { Fault } from '../../model/fault.js';
import type { RequestContext } from '../host.js';
import { warnOfTruthy } from '../typescript/api/assertion-arguments.js';
import { logger } from '../typescript/api/node-builtins.js';
import { runTestBody } from '../typescript/api/test-body.js';
import type { Realm } from '../typescript/realm/realm.js';
import { demand, fromScript, functionFrom, textFrom, toScript } from '../typescript/realm/values.js';

/** How `client.exit()` leaves a script. */
class Exit extends Fault {}

export function unlessExit(thrown: unknown): void {
  if (!(thrown instanceof Exit)) throw thrown;
}

/** The values that the run has stored. Those of the environment and of `--var` are not among them. */
function globalOf(realm: Realm): object {
  const level = () => realm.host.variables.levels.collection;
  const stored = (name: string) => {
    const variable = level().entries.get(name);
    return variable?.origin === 'run' ? variable : undefined;
  };
  const clear = (name: string): void => {
    if (stored(name)) level().entries.delete(name);
  };
  const names = (): string[] => [...level().entries.keys()];
  return {
    set(name: string, value: unknown): void {
      if (value === undefined) {
        // A member that the response lacks would otherwise go out as the word `null`.
        clear(String(name));
        realm.host.variables.whyUnset.set(String(name), 'A script set it to undefined.');
      } else level().set(String(name), fromScript(value));
    },
    get: (name: string) => toScript(stored(name)?.value ?? null, realm),
    isEmpty: () => !names().some(stored),
    clear,
    clearAll: () => names().forEach(clear),
    headers: {
      set(name: unknown, value: unknown): void {
        const header = textFrom(name, "The header's name");
        realm.host.setGlobalHeader(header, undefined);
        if (value === null) return;
        const isPlain = ['string', 'number', 'bigint', 'boolean'].includes(typeof value);
        demand(isPlain, `The value of the header '${header}'`, 'a string or a number', value);
        realm.host.setGlobalHeader(header, String(value));
      },
      clear: (name: unknown) => realm.host.setGlobalHeader(textFrom(name, "The header's name"), undefined),
    },
  };
}

export function clientOf(context: RequestContext, realm: Realm, request: object): object {
  const { host } = realm;
  const global = globalOf(realm);
  return {
    test(name: unknown, body: unknown): void {
      const span = realm.caller();
      const work = functionFrom(body, "A test's body");
      const run = (): Promise<void> => runTestBody(realm, span, work).catch(unlessExit);
      host.registerTest({ name: String(name), span, skip: false, run });
    },
    assert(condition: unknown, message: unknown = 'The condition is false.'): void {
      context.asserted = true;
      if (!condition) throw new Fault('assertion', String(message));
      warnOfTruthy('client.assert', [condition, message], realm);
    },
    log: logger(realm, 'info'),
    exit(): never {
      throw new Exit('script', "The script called 'client.exit()'.", { span: realm.caller() });
    },
    global,
    variables: {
      global,
      environment: Reflect.get(request, 'environment'),
      request: Reflect.get(request, 'variables'),
      file: { get: (name: string) => toScript(host.lookUp(name) ?? null, realm) },
    },
  };
}
