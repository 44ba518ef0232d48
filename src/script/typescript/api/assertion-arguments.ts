// What the assertions need to be given. Nothing checks a script's types, and a slip here would make a check pass.

import { types } from 'node:util';
import { Fault } from '../../../model/fault.js';
import { limits } from '../../../model/limits.js';
import { leastArguments, tooFewArguments } from '../compile/assertion-arity.js';
import type { Realm } from '../realm/realm.js';
import type { Callback } from '../realm/values.js';

/** Those that a missing member, a promise or a function gets past. */
const easilyPassed = /^(equal|notEqual|same|notSame|equivalent|notNull|contains|doesNotContain)$/;

/** Refuses too few arguments, and warns when an assertion held only because of what it was given by mistake. */
export function guarded(name: string, assertion: Callback, realm: Realm): Callback {
  const mayBeFooled = easilyPassed.test(name);
  return (...args) => {
    const lack = tooFewArguments(name, args.length);
    if (lack) throw new Fault('script', lack.message, { hint: lack.hint });
    const result = assertion(...args);
    if (mayBeFooled) warnOfSlip(name, args.slice(0, leastArguments.get(name)), realm);
    return result;
  };
}

/** For the values of a comparison that held. */
export function warnOfSlip(name: string, values: unknown[], realm: Realm): void {
  if (values.includes(undefined) || (name === 'equivalent' && holdsUndefined(values[0]))) {
    if (realm.callerWrites(/\b(undefined|void)\b/)) return;
    const hint = "Look for a misspelt member. If it should be missing, write 'equal(undefined, value)'.";
    realm.warn(`'${name}' passes only because it is given undefined.`, hint);
  } else if (/^not/.test(name) && !/same|strictE/i.test(name)) {
    for (const value of values) warnIfUnfinished(name, value, realm);
    if (name === 'notEqual' && differOnlyInType(values)) {
      realm.warn(`'${name}' passes only because one of its values is a string.`, 'Give both the same type.');
    }
  }
}

function differOnlyInType([left, right]: unknown[]): boolean {
  const isScalar = (value: unknown): boolean => ['number', 'bigint', 'boolean'].includes(typeof value);
  return (isScalar(left) && String(left) === right) || (isScalar(right) && String(right) === left);
}

/** For a condition that held. */
export function warnOfTruthy(name: string, [condition, message]: unknown[], realm: Realm): void {
  warnIfUnfinished(name, condition, realm);
  if (!['number', 'bigint', 'boolean'].includes(typeof message)) return;
  realm.warn(
    `'${name}' takes a condition and a message. It does not compare two values.`,
    "Write 'a === b' as the condition.",
  );
}

function holdsUndefined(value: unknown, depth = 0): boolean {
  if (typeof value !== 'object' || value === null || depth > limits.nesting) return value === undefined;
  return Object.values(value).some((item) => holdsUndefined(item, depth + 1));
}

function warnIfUnfinished(name: string, value: unknown, realm: Realm): void {
  if (types.isPromise(value)) {
    realm.warn(`'${name}' is given a promise, so it passes whatever that comes to.`, "Put 'await' in front of it.");
  } else if (typeof value === 'function') {
    realm.warn(`'${name}' is given a function, so it passes whatever that would return.`, "Call it with '()'.");
  }
}
