// A boxed value is held as the value itself. What makes two variables share one box is kept here, beside their slots.
import type { Value } from '../runtime/declarations.js';
import { equals } from '../runtime/protocols.js';
import { types } from '../runtime/types.js';
import { isSameObject, typeOf } from '../runtime/values.js';
import { type Code, compute, type Frame, pure } from './code.js';

const boxes = new WeakMap<Frame, (object | undefined)[]>();

/** What stands for the box in a variable, until the variable is next assigned to. */
export function boxIn(frame: Frame, slot: number): object {
  const known = boxes.get(frame) ?? [];
  const box = known[slot] ?? {};
  known[slot] = box;
  boxes.set(frame, known);
  return box;
}

export function storeBox(frame: Frame, slot: number, box: object | undefined): void {
  if (box && !boxes.has(frame)) boxes.set(frame, []);
  const known = boxes.get(frame);
  if (known) known[slot] = box;
}

/** `==` on two references. */
export function sameReference(left: Code, right: Code): Code {
  const [ours, theirs] = [left.box, right.box];
  if (!ours || !theirs) return pure(types.bool, [left, right], isSameObject);
  const compare = ([a = null, b = null]: Value[], frame: Frame): Value =>
    isSameObject(a, b) || (ours(frame) === theirs(frame) && typeOf(a).isValueType && equals(a, b));
  return compute(types.bool, [left, right], compare);
}
