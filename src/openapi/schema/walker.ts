import type { Json } from '../../model/value.js';
import type { Flaw, FlawDetails, FlawKind } from './flaws.js';
import type { Rule } from './rule.js';

/** It decides what `readOnly` and `writeOnly` mean. */
export type Direction = 'request' | 'response';

/** What the steps for members, items and alternatives may ask of the walk that calls them. */
export interface Walk {
  readonly direction: Direction;
  /** Judges the current value's member or item by all of its rules together. */
  visit(rules: readonly Rule[], value: Json, key?: string | number): void;
  /** Adds a rule to those of the current value. */
  apply(rule: Rule, value: Json, applied: Rule[]): void;
  /** What the rule alone would find, with paths from this value. Undefined where the question leads back to itself. */
  trial(rule: Rule, value: Json): Flaw[] | undefined;
  holds(rule: Rule, value: Json): boolean;
  /** Of the current value, or of its member `key`. */
  note(kind: FlawKind, rule: Rule, keyword: string, details: FlawDetails, key?: string | number): void;
}
