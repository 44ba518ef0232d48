// Values on their way between a script and the rest of tprun.
import { inspect, types } from 'node:util';
import { setMember } from '../../../json/values.js';
import { Fault } from '../../../model/fault.js';
import { limits } from '../../../model/limits.js';
import { ExactNumber, type Json, type JsonObject, ScriptValue, type Value } from '../../../model/value.js';
import type { RealmSurface } from './surface.js';

/** Any number with this many digits may be what a server printed for a double. */
const digitsOfDouble = 17;

/** A JSON fraction with more digits than a JavaScript number holds. It counts as a number and prints as written. */
export class LongFraction {
  constructor(private readonly text: string) {}

  valueOf(): number {
    return Number(this.text);
  }

  toString(): string {
    return this.text;
  }

  [inspect.custom](): string {
    return this.text;
  }
}

function numberOf({ text }: ExactNumber): number | bigint | LongFraction {
  if (/^-?\d+$/.test(text)) return Number.isSafeInteger(Number(text)) ? Number(text) : BigInt(text);
  const digits = text.replace(/e.*|\D/gi, '').replace(/^0+/, '');
  return /[1-9]/.test(digits.slice(digitsOfDouble)) ? new LongFraction(text) : Number(text);
}

/** A copy made of the realm's own arrays and objects. A whole number that a double would round is a bigint. */
export function toScript(value: Value | undefined, realm: RealmSurface): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (value instanceof ExactNumber) return numberOf(value);
  if (value instanceof ScriptValue) return toScript(value.toJson(), realm);
  if (Array.isArray(value)) {
    const items = new realm.own.Array<unknown>(value.length);
    for (let index = 0; index < value.length; index++) items[index] = toScript(value[index], realm);
    return items;
  }
  const object = new realm.own.Object();
  for (const key of Object.keys(value)) setMember(object as JsonObject, key, toScript(value[key], realm) as Json);
  return object;
}

/** What `JSON.stringify` would write, but with bigints, maps and sets too. */
export function fromScript(value: unknown, depth = 0): Json {
  if (depth > limits.nesting) {
    throw new Fault('limit', `The value holds itself, or is nested deeper than the limit of ${limits.nesting}.`);
  }
  if (typeof value === 'string' || typeof value === 'boolean') return value;
  if (typeof value === 'number') return Number.isFinite(value) ? value : null;
  if (typeof value === 'bigint' || value instanceof LongFraction) return new ExactNumber(String(value));
  if (typeof value !== 'object' || value === null) return null;
  if (types.isPromise(value)) {
    throw new Fault('script', 'The value is a promise.', { hint: "Put 'await' in front of it." });
  }
  if ('toJSON' in value && typeof value.toJSON === 'function') return fromScript(value.toJSON(), depth + 1);
  if (Array.isArray(value) || types.isSet(value)) return Array.from(value, (item) => fromScript(item, depth + 1));
  const entries = (types.isMap(value) ? [...value] : Object.entries(value))
    .filter(([, item]) => item !== undefined && typeof item !== 'function')
    .map(([key, item]) => [key, fromScript(item, depth + 1)]);
  return Object.fromEntries(entries);
}

/** Whole, so that a secret in it can be found before anything is cut. */
export function show(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'bigint') return String(value);
  return inspect(value, { depth: 8, maxStringLength: null, breakLength: 100 });
}

/** Scripts are not type-checked, so a wrong argument has to be refused where it arrives. */
export function demand(isRight: boolean, what: string, wanted: string, value: unknown): asserts isRight {
  if (!isRight) throw new Fault('script', `${what} must be ${wanted}, but it is ${show(value)}.`);
}

export function textFrom(value: unknown, what: string): string {
  demand(typeof value === 'string', what, 'a string', value);
  return value;
}

export type Callback = (...args: unknown[]) => unknown;

export function functionFrom(value: unknown, what: string): Callback {
  demand(typeof value === 'function', what, 'a function', value);
  return value as Callback;
}

/** An object with none but these keys, since a misspelt option would be ignored. */
export function optionsFrom<Key extends string>(value: unknown, keys: readonly Key[]): Partial<Record<Key, unknown>> {
  demand(typeof value === 'object' && value !== null, 'The options', 'an object', value);
  const unknown = Object.keys(value).find((key) => !keys.includes(key as Key));
  if (unknown === undefined) return value;
  throw new Fault('script', `There is no option '${unknown}'.`, { hint: `The options are ${keys.join(', ')}.` });
}

/** For an option that may be left out. */
export function numberFrom(value: unknown, what: string): number | undefined {
  demand(value === undefined || (typeof value === 'number' && value >= 0), `'${what}'`, 'a number from 0', value);
  return value;
}
