// What every JavaScript or TypeScript script sees, whichever API it uses.
import { randomUUID } from 'node:crypto';
import { stackDepth } from '../realm/faults.js';
import type { Realm } from '../realm/realm.js';
import { LongFraction } from '../realm/values.js';
import { fetchOf } from './http-client.js';
import { consoleOf, microtaskOf, processOf } from './node-builtins.js';

/** Node's own. The byte arrays are among them so that a `Buffer` is a `Uint8Array`. */
const borrowed =
  `AbortController AbortSignal ArrayBuffer Blob Buffer DOMException Event EventTarget File FormData Headers
  ReadableStream Request Response TextDecoder TextEncoder URL URLSearchParams Uint8Array atob btoa crypto performance
  structuredClone`.split(/\s+/);

/** Stands in for an exact number's quotes while JSON is written. */
const numberMark = randomUUID();

/** A global that is made when it is first read. */
export function defineLazy(globals: object, name: string, make: () => unknown): void {
  const settle = (value: unknown): unknown => {
    Object.defineProperty(globals, name, { value, writable: true, configurable: true });
    return value;
  };
  Object.defineProperty(globals, name, { get: () => settle(make()), set: settle, configurable: true });
}

export function installGlobals(realm: Realm): void {
  const { globals, own } = realm;
  for (const name of borrowed) defineLazy(globals, name, () => Reflect.get(globalThis, name));
  defineLazy(globals, 'console', () => consoleOf(realm));
  defineLazy(globals, 'process', () => processOf(realm));
  Object.assign(globals, realm.timers.functions, { queueMicrotask: microtaskOf(realm), fetch: fetchOf(realm) });
  Object.assign(globals, { global: own.globalThis });
  own.Error.stackTraceLimit = stackDepth;
  for (const type of [own.Error, own.Array]) acceptNodeInstances(type, realm);
  own.JSON.stringify = exactStringify as typeof JSON.stringify;
}

/** Makes `error instanceof Error` hold for what tprun and Node throw, too. Subclasses inherit this. */
function acceptNodeInstances(type: object, { own }: Realm): void {
  const isInstance = Function.prototype[Symbol.hasInstance];
  Object.defineProperty(type, Symbol.hasInstance, {
    value(this: { name: string }, value: unknown): boolean {
      const isBuiltIn = Reflect.get(own.globalThis, this.name) === this;
      return isInstance.call(this, value) || (isBuiltIn && isInstance.call(Reflect.get(globalThis, this.name), value));
    },
  });
}

/** JSON that was read with all its digits can be written again. */
function exactStringify(value: unknown, replacer?: unknown, space?: string | number): string | undefined {
  if (Array.isArray(replacer)) return JSON.stringify(value, replacer, space);
  let isMarked = false;
  const mark = function (this: unknown, key: string, item: unknown): unknown {
    const replaced = typeof replacer === 'function' ? replacer.call(this, key, item) : item;
    if (typeof replaced !== 'bigint' && !(replaced instanceof LongFraction)) return replaced;
    isMarked = true;
    return numberMark + String(replaced);
  };
  const text = JSON.stringify(value, mark, space);
  return isMarked ? text.replace(new RegExp(`"${numberMark}([^"]*)"`, 'g'), '$1') : text;
}
