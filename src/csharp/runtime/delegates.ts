import { type Argument, Pending, type Steps, type Value } from './declarations.js';
import { Delegate } from './objects.js';
import { equals } from './protocols.js';
import { settle } from './steps.js';

function partsOf(value: Value): Delegate[] {
  return value instanceof Delegate ? (value.parts ?? [value]) : [];
}

function* callEach(parts: Delegate[], args: Argument[]): Steps {
  let result: Value = null;
  for (const part of parts) result = yield* settle(part.call(args));
  return result;
}

function fromParts(parts: Delegate[]): Value {
  const [first = null] = parts;
  if (!first || parts.length === 1) return first;
  const combined = new Delegate(first.type, (args) => new Pending(callEach(parts, args)));
  combined.parts = parts;
  return combined;
}

export function combineDelegates(left: Value, right: Value): Value {
  return fromParts([...partsOf(left), ...partsOf(right)]);
}

export function removeDelegate(left: Value, right: Value): Value {
  const parts = partsOf(left);
  const removed = parts.findLastIndex((part) => equals(part, right));
  return fromParts(parts.filter((_, index) => index !== removed));
}
