import type { Native } from '../../../runtime/objects.js';
import type { Rows } from '../../../runtime/rows.js';

/** Rows for properties that only store a value: each signature with the key of the state that holds it. */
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
