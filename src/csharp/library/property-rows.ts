// Rows for properties that do nothing but hold a value.

import type { Value } from '../runtime/declarations.js';
import type { CsException } from '../runtime/exceptions.js';
import type { Native } from '../runtime/objects.js';
import type { Row, Rows } from '../runtime/rows.js';
import { memberNameOf } from '../runtime/signature.js';

/** A property that is a field of the object. */
export function field<Self>(key: keyof Self): Row {
  return {
    get: (self: Self) => self[key],
    set: (self: Self, value: Self[keyof Self]) => {
      self[key] = value;
    },
  };
}

/** Properties of a `Native` object: each signature with the key of the state that holds it. */
export function settingRows<State>(keys: Record<string, keyof State>): Rows {
  return Object.fromEntries(
    Object.entries(keys).map(([signature, key]) => [
      signature,
      {
        get: (self: Native<State>) => self.state[key],
        set: (self: Native<State>, value: State[keyof State]) => {
          self.state[key] = value;
        },
      },
    ]),
  );
}

/** Read-only properties of an exception, each kept in its `properties` under its own name. */
export function exceptionRows(...signatures: string[]): Rows {
  const read =
    (signature: string) =>
    (self: CsException): Value | undefined =>
      self.properties.get(memberNameOf(signature));
  return Object.fromEntries(signatures.map((signature) => [signature, read(signature)]));
}
