import type { Json } from '../model/value.js';
import type { Actual } from './subjects.js';

/** A no with more to say. Unless it is `negatable`, the value is of the wrong sort and fails either way. */
export interface Objection {
  negatable?: boolean;
  hint?: string | undefined;
  /** The expected and the actual value, to be shown side by side. */
  versus?: [Json, Json];
  /** What the actual value of `versus` is a part of. */
  whole?: Json;
  /** Even for short values. */
  showsDiff?: boolean;
  /** Words that need the subject's name, and go before the hint. */
  about?: (label: string) => string;
  /** Shown instead of the actual value. */
  actual?: string;
}

export type Test = (value: Json, actual: Actual) => boolean | Objection;
