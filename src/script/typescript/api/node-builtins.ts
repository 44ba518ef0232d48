// The parts of Node that a script gets in another form: those that print, wait, end the process or compare.
import { format, types } from 'node:util';
import type { LogLevel } from '../../../model/events.js';
import { Fault } from '../../../model/fault.js';
import type { Realm } from '../realm/realm.js';
import { type Callback, show } from '../realm/values.js';
import { warnOfSlip, warnOfTruthy } from './assertion-arguments.js';
import { withoutRealm } from './comparing.js';

type Members = Record<string, unknown>;

const consoleLevels: Record<string, LogLevel> = {
  log: 'info',
  info: 'info',
  dir: 'info',
  table: 'info',
  group: 'info',
  debug: 'debug',
  trace: 'debug',
  warn: 'warning',
  error: 'error',
};

export function logger(realm: Realm, level: LogLevel): Callback {
  return (...args) => {
    for (const line of format(...args).split('\n')) realm.host.log(level, line);
  };
}

export function consoleOf(realm: Realm): Members {
  const silent = ['groupEnd', 'time', 'timeEnd', 'timeLog', 'count', 'countReset', 'clear'];
  return Object.fromEntries([
    ...Object.entries(consoleLevels).map(([name, level]) => [name, logger(realm, level)]),
    ...silent.map((name) => [name, () => {}]),
    [
      'assert',
      (condition: unknown, ...args: unknown[]) => {
        if (!condition) throw new Fault('assertion', args.length > 0 ? format(...args) : 'The condition is false.');
        warnOfTruthy('console.assert', [condition], realm);
      },
    ],
  ]);
}

export function microtaskOf(realm: Realm): (callback: Callback, ...args: unknown[]) => void {
  // A bound function belongs to its target's realm, and so runs in that realm's queue.
  return (callback, ...args) => void realm.own.Promise.resolve().then(callback.bind(undefined, ...args));
}

export function processOf(realm: Realm): object {
  const refuse = (code?: unknown): never => {
    const fault = new Fault('script', `A script cannot end the process${code ? ` with ${show(code)}` : ''}.`, {
      span: realm.caller(),
      hint: "To end the run, call 'tp.exit(code)'. To fail a test, call 'fail(message)'.",
    });
    realm.abort(fault);
    throw fault;
  };
  const stream = (level: LogLevel): Members => ({
    write: (text: unknown) => logger(realm, level)(String(text).replace(/\n$/, '')) ?? true,
  });
  const replaced: Members = {
    exit: refuse,
    reallyExit: refuse,
    abort: refuse,
    nextTick: microtaskOf(realm),
    stdout: stream('info'),
    stderr: stream('error'),
  };
  return new Proxy(process, {
    get: (target, key) => (Object.hasOwn(replaced, key) ? replaced[key as string] : Reflect.get(target, key)),
    set: (target, key, value) => (key === 'exitCode' ? !value || refuse(value) : Reflect.set(target, key, value)),
  });
}

/** Node's strict comparisons tell an array of the script's realm from an equal one of Node's. */
function assertOf(original: Callback, strictOriginal: Callback, realm: Realm): object {
  const truthy =
    (source: Callback): Callback =>
    (...args) => {
      source(...args);
      warnOfTruthy('assert', args, realm);
    };
  const copy = (source: Callback): Members => {
    const members: Members = Object.assign<object, Members>(truthy(source), { ...source, ok: truthy(source) });
    for (const [name, member] of Object.entries(members)) {
      if (/reject/i.test(name))
        members[name] = (...args: unknown[]) => realm.track((member as Callback)(...args) as Promise<void>);
      if (!/equal/i.test(name)) continue;
      members[name] = (...args: unknown[]) => {
        (member as Callback)(...args.map((arg, index) => (index < 2 && /deep/i.test(name) ? withoutRealm(arg) : arg)));
        warnOfSlip(name, args.slice(0, 2), realm);
      };
    }
    return members;
  };
  const strict = copy(strictOriginal);
  return Object.assign(original === strictOriginal ? strict : copy(original), { strict });
}

/** The end of a script waits for these promises, also when the script does not. */
function tracking(module: object, realm: Realm): Members {
  const track = (result: unknown): unknown => (types.isPromise(result) ? realm.track(result) : result);
  return Object.fromEntries(
    Object.entries(module).map(([name, member]) => [
      name,
      typeof member === 'function' && /^[a-z]/.test(name) ? (...args: unknown[]) => track(member(...args)) : member,
    ]),
  );
}

export function builtinModule(name: string, realm: Realm): unknown {
  realm.reachesOutside ||= !/^(assert|path|os|url|querystring|buffer)\b/.test(name);
  const original: object = process.getBuiltinModule(`node:${name}`) ?? {};
  switch (name) {
    case 'process':
    case 'console':
      return Reflect.get(realm.globals, name);
    case 'assert':
    case 'assert/strict':
      return assertOf(original as Callback, Reflect.get(original, 'strict'), realm);
    case 'timers':
      return { ...realm.timers.functions, promises: builtinModule('timers/promises', realm) };
    case 'timers/promises':
      return { ...original, setTimeout: realm.timers.sleep };
    case 'fs':
      return { ...original, promises: builtinModule('fs/promises', realm) };
    case 'fs/promises':
    case 'dns/promises':
      return tracking(original, realm);
    case 'test':
      throw new Fault('unsupported', "tprun does not run the tests of 'node:test'.", { hint: "Use 'tp.test'." });
    default:
      return original;
  }
}
