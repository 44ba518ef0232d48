// xunit's assertions, in camelCase and with its order of arguments: what is expected comes first.
import { types } from 'node:util';
import { parseJson } from '../../../json/parse.js';
import { Fault } from '../../../model/fault.js';
import type { Realm } from '../realm/realm.js';
import { demand, functionFrom, LongFraction, show, textFrom, toScript } from '../realm/values.js';
import { findMissing, isEqual } from './comparing.js';

type Ordered = number | bigint | string | Date;

/** `expected` is in words or already shown. */
function check(holds: boolean, message: unknown, expected: string, actual: unknown): void {
  if (!holds) throw new Fault('assertion', String(message), { expected, actual: show(actual) });
}

function itemsOf(value: unknown): unknown[] {
  demand(value !== null && Symbol.iterator in Object(value), 'The value', 'a string or a collection', value);
  return [...(value as Iterable<unknown>)];
}

/** A promise is truthy whatever it comes to, so an async condition could never fail. */
function verdictOf(result: unknown): unknown {
  if (!types.isPromise(result)) return result;
  throw new Fault('script', 'The condition gives a promise.', { hint: "Await each item in a 'for' loop instead." });
}

/** `part` is a piece of a string, an item, or a function that picks items. */
function holds(part: unknown, whole: unknown): boolean {
  if (typeof whole === 'string') return whole.includes(textFrom(part, 'What to look for in a string'));
  return itemsOf(whole).some((item) => (typeof part === 'function' ? verdictOf(part(item)) : isEqual(part, item)));
}

function isMatch(pattern: unknown, text: unknown): boolean {
  const regex = types.isRegExp(pattern) ? pattern : new RegExp(textFrom(pattern, 'The pattern'));
  return textFrom(text, 'The value').search(regex) >= 0;
}

function kindOf(value: unknown): string {
  if (typeof value === 'bigint' || value instanceof LongFraction) return 'number';
  if (types.isDate(value)) return 'date';
  if (Array.isArray(value)) return 'array';
  return value === null ? 'null' : typeof value;
}

/** JavaScript would order `null` and `'10'` among numbers without complaint. */
function ordering(words: string, test: (actual: Ordered, limit: Ordered) => boolean) {
  return (limit: Ordered, actual: Ordered, message: unknown = `The value is not ${words} the limit.`): void =>
    check(kindOf(actual) === kindOf(limit) && test(actual, limit), message, `${words} ${show(limit)}`, actual);
}

function range(inside: boolean) {
  return (actual: Ordered, low: Ordered, high: Ordered): void =>
    check(
      kindOf(actual) === kindOf(low) && (inside ? actual >= low && actual <= high : actual < low || actual > high),
      `The value is ${inside ? 'outside' : 'inside'} the range.`,
      `${inside ? 'from' : 'outside'} ${show(low)} to ${show(high)}`,
      actual,
    );
}

function checkSubset(expected: unknown, actual: unknown, ignored: string[]): void {
  const found = findMissing(
    expected,
    actual,
    ignored.map((name) => name.toLowerCase()),
  );
  if (found) check(false, `The values differ at ${found.path}.`, show(found.expected), found.actual);
}

/** A fault of tprun's own is never what a test expects. */
function checkThrown(thrown: unknown, kind: unknown): unknown {
  if (thrown instanceof Fault && thrown.kind !== 'assertion' && thrown.kind !== 'network') throw thrown;
  if (typeof kind === 'function') check(thrown instanceof kind, 'Another error was thrown.', kind.name, String(thrown));
  return thrown;
}

function throwsArguments(args: unknown[]): [kind: unknown, action: () => unknown] {
  return [args.length > 1 ? args[0] : undefined, functionFrom(args.at(-1), 'The last argument')];
}

const nothingThrown = (): Fault => new Fault('assertion', 'No error was thrown.');

export const plainAssertions = {
  equal: (expected: unknown, actual: unknown, message: unknown = 'The values differ.') =>
    check(isEqual(expected, actual), message, show(expected), actual),
  notEqual: (other: unknown, actual: unknown, message: unknown = 'The values are equal.') =>
    check(!isEqual(other, actual), message, `not ${show(other)}`, actual),
  same: (expected: unknown, actual: unknown) =>
    check(Object.is(expected, actual), 'The values are not the same object.', show(expected), actual),
  notSame: (other: unknown, actual: unknown) =>
    check(!Object.is(other, actual), 'The values are the same object.', 'another object', actual),
  equivalent: (expected: unknown, actual: unknown) => checkSubset(expected, actual, []),
  isTrue: (actual: unknown, message: unknown = 'The value is not true.') =>
    check(actual === true, message, 'true', actual),
  isFalse: (actual: unknown, message: unknown = 'The value is not false.') =>
    check(actual === false, message, 'false', actual),
  isNull: (actual: unknown, message: unknown = 'The value is not null.') =>
    check(actual === null, message, 'null', actual),
  notNull: (actual: unknown, message: unknown = 'The value is missing or null.') =>
    check(actual !== null && actual !== undefined, message, 'a value', actual),
  notNullOrEmpty: (actual: unknown, message: unknown = 'The value is missing, null or empty.') =>
    check(actual !== null && actual !== undefined && itemsOf(actual).length > 0, message, 'not empty', actual),
  isType: (type: unknown, actual: unknown) =>
    typeof type === 'function'
      ? check(actual instanceof type, 'The value is of another type.', type.name, actual)
      : check(kindOf(actual) === type, 'The value is of another type.', String(type), actual),
  empty: (actual: unknown) => check(itemsOf(actual).length === 0, 'The value is not empty.', 'empty', actual),
  notEmpty: (actual: unknown) => check(itemsOf(actual).length > 0, 'The value is empty.', 'not empty', actual),
  single: (actual: unknown, picks: (item: unknown) => unknown = () => true): unknown => {
    const items = itemsOf(actual).filter((item) => verdictOf(picks(item)));
    check(items.length === 1, `There are ${items.length} items, not one.`, 'one item', actual);
    return items[0];
  },
  all: (actual: unknown, inspector: unknown) => {
    for (const [index, item] of itemsOf(actual).entries()) {
      const passes = verdictOf(functionFrom(inspector, 'The inspector')(item, index)) !== false;
      check(passes, `Item ${index} does not meet the condition.`, 'an item that meets it', item);
    }
  },
  contains: (part: unknown, whole: unknown, message: unknown = 'The value does not contain it.') =>
    check(holds(part, whole), message, `contains ${show(part)}`, whole),
  doesNotContain: (part: unknown, whole: unknown, message: unknown = 'The value contains it.') =>
    check(!holds(part, whole), message, `does not contain ${show(part)}`, whole),
  startsWith: (start: unknown, actual: unknown) => {
    const passes = typeof actual === 'string' && actual.startsWith(textFrom(start, 'The start'));
    check(passes, 'The text starts otherwise.', `starts with ${show(start)}`, actual);
  },
  endsWith: (end: unknown, actual: unknown) => {
    const passes = typeof actual === 'string' && actual.endsWith(textFrom(end, 'The end'));
    check(passes, 'The text ends otherwise.', `ends with ${show(end)}`, actual);
  },
  matches: (pattern: unknown, actual: unknown) =>
    check(typeof actual === 'string' && isMatch(pattern, actual), 'The text does not match.', show(pattern), actual),
  doesNotMatch: (pattern: unknown, actual: unknown) =>
    check(!isMatch(pattern, actual), 'The text matches.', `no match for ${show(pattern)}`, actual),
  greaterThan: ordering('greater than', (actual, limit) => actual > limit),
  greaterThanOrEqual: ordering('at least', (actual, limit) => actual >= limit),
  lessThan: ordering('less than', (actual, limit) => actual < limit),
  lessThanOrEqual: ordering('at most', (actual, limit) => actual <= limit),
  inRange: range(true),
  notInRange: range(false),
  fail: (message: unknown = 'The script failed the test.'): never => {
    throw new Fault('assertion', String(message));
  },
  throws: (...args: unknown[]): unknown => {
    const [kind, action] = throwsArguments(args);
    try {
      action();
    } catch (thrown) {
      return checkThrown(thrown, kind);
    }
    throw nothingThrown();
  },
};

/** Those that make promises or values of the script's own. */
export function realmAssertions(realm: Realm): object {
  const dataOf = (json: unknown): unknown => (typeof json === 'string' ? toScript(parseJson(json), realm) : json);
  return {
    jsonContains: (container: unknown, contained: unknown, ...ignored: string[]) => {
      demand(contained !== undefined, 'What to look for', 'JSON', contained);
      checkSubset(dataOf(contained), dataOf(container), ignored);
    },
    throwsAsync: (...args: unknown[]): Promise<unknown> => {
      const [kind, action] = throwsArguments(args);
      const outcome = new realm.own.Promise((resolve) => resolve(action())).then(
        () => Promise.reject(nothingThrown()),
        (thrown: unknown) => checkThrown(thrown, kind),
      );
      return realm.track(new Promise((resolve, reject) => outcome.then(resolve, reject)));
    },
  };
}
