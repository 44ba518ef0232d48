// The one realm in which all the scripts and expressions of a file run, so that they can share functions and objects.
import { Script } from 'node:vm';
import { jsonText } from '../../json/stringify.js';
import { Fault, messageOf } from '../../model/fault.js';
import { cached } from '../../model/maps.js';
import type { Snippet } from '../../model/span.js';
import { type Json, ScriptValue, type Value } from '../../model/value.js';
import type { RequestContext, ScriptHost } from '../host.js';
import { defineLazy, installGlobals } from '../typescript/api/globals.js';
import { Realm } from '../typescript/realm/realm.js';
import { fromScript, toScript } from '../typescript/realm/values.js';
import { bodyOf, requestOf, responseJson, responseOf } from './messages.js';
import { testOf } from './tests.js';

/** A variable that scripts see as the very object or function that was exported. */
class Exported extends ScriptValue {
  constructor(readonly live: unknown) {
    super();
  }

  toJson(): Json {
    return fromScript(this.live);
  }

  toText(): string {
    if (typeof this.live === 'function') throw new Fault('variable', "This variable is a function. Call it with '()'.");
    return Buffer.isBuffer(this.live) ? this.live.toString() : jsonText(this.toJson());
  }
}

const lacking = ['httpFile', 'httpRegion', '$httpyac', '$context', '$random', '$requestClient', 'oauth2Session'];
const reserved = new Set(['request', 'response', 'test', 'sleep', 'console', '$global', 'undefined', ...lacking]);
const word = /(?<![\w$]|[^.]\.)[A-Za-z_$][\w$]*/g;
const worlds = new WeakMap<object, World>();
const globalStores = new WeakMap<object, object>();
const compiled = new Map<string, Script>();

export class World {
  readonly realm: Realm;
  private readonly shown = new Set<string>();

  private constructor(
    private readonly host: ScriptHost,
    { span }: Snippet,
  ) {
    const realm = new Realm(host, Object.create(null), span);
    this.realm = realm;
    installGlobals(realm);
    const $global = cached(globalStores, host.collection, () => new realm.own.Object());
    Object.assign(realm.globals, { $global, sleep: realm.timers.sleep, test: testOf(realm) });
    for (const name of lacking) {
      defineLazy(realm.globals, name, () => {
        throw new Fault('unsupported', `tprun does not support httpyac's '${name}'.`);
      });
    }
  }

  /** That of the running case, of which `exchanges` is the one part that a host shows. */
  static of(host: ScriptHost, first: Snippet): World {
    return cached(worlds, host.exchanges, () => new World(host, first));
  }

  /** Makes globals of the variables that some code names. */
  show(code: string, context?: RequestContext): void {
    const { realm, host } = this;
    for (const name of new Set(code.match(word))) if (!reserved.has(name)) this.showVariable(name);
    const response = context ? context.response : host.exchange?.response;
    if (context) defineLazy(realm.globals, 'request', () => requestOf(context.request, realm));
    defineLazy(realm.globals, 'response', () => response && responseOf(response, realm));
  }

  private showVariable(name: string): void {
    const { realm } = this;
    let make: () => unknown;
    try {
      const value = this.valueOf(name);
      if (value === undefined) {
        if (this.shown.delete(name)) Reflect.deleteProperty(realm.globals, name);
        return;
      }
      make = () => (value instanceof Exported ? value.live : toScript(value, realm));
    } catch (thrown) {
      // The word may stand in a string, or in a branch that is not taken.
      make = () => {
        throw thrown;
      };
    }
    this.shown.add(name);
    defineLazy(realm.globals, name, make);
  }

  /** A request of another file has left only its exchange. */
  private valueOf(name: string): Value | undefined {
    const { host } = this;
    const value = host.lookUp(name);
    if (value !== undefined) return value;
    const named = host.exchanges.get(name);
    if (named) return bodyOf(named.response);
    const whole = host.exchanges.get(name.replace(/Response$/, ''));
    return whole && responseJson(whole.response);
  }

  /** Works out an expression of the user's, and reads its value under the same time limit. */
  evaluate<Result>(
    source: Snippet,
    read: (value: unknown) => Result,
    context?: RequestContext,
    isTest = false,
  ): Result {
    const { realm } = this;
    const script = compile(source);
    this.show(source.text, context);
    return realm.enterSync(() => read(realm.evaluate(script)()()), { span: source.span, isTest });
  }

  /** The value lasts as long as the file runs. */
  store(name: string, value: unknown): void {
    if (reserved.has(name)) throw new Fault('script', `'${name}' is httpyac's own name, so it cannot be a variable.`);
    const { levels, whyUnset } = this.host.variables;
    if (value === undefined) {
      levels.testCase.entries.delete(name);
      whyUnset.set(name, 'A script set it to undefined.');
    } else levels.testCase.set(name, Object(value) === value ? new Exported(value) : fromScript(value));
  }
}

function compile({ text, span }: Snippet): Script {
  try {
    return cached(compiled, text, () => new Script(`() => () => (${text}\n)`));
  } catch (thrown) {
    throw new Fault('syntax', `'${text}' cannot be read as JavaScript: ${messageOf(thrown)}.`, { span });
  }
}
