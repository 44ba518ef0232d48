import type { Snippet, Span } from './span.js';

/** The part of a response that a check or a capture looks at. */
export type Subject =
  | { kind: 'status' }
  | { kind: 'duration' }
  | { kind: 'header'; name: string }
  /** The whole body: its JSON to an operator that wants structure, its text to the others. */
  | { kind: 'body' }
  /** `path` is dotted, as in `items[0].id` or `items.#`; `jsonpath` starts with `$`. Both may hold `{{variables}}`. */
  | { kind: 'path' | 'jsonpath'; path: Snippet };

export type OperatorName =
  /** Equal as numbers or as text; deep on objects and arrays. */
  | 'equals'
  /** The very same characters. */
  | 'equalsText'
  | 'greaterThan'
  | 'atLeast'
  | 'lessThan'
  | 'atMost'
  | 'contains'
  | 'startsWith'
  | 'endsWith'
  | 'matches'
  | 'exists'
  /** Present and not empty. */
  | 'filled'
  | 'type'
  | 'includes'
  | 'in'
  /** A 2xx status. */
  | 'successful'
  | 'schema'
  | 'snapshot';

/** A value as written. Its `{{variables}}` are expanded when the check runs. */
export type Expected =
  /** Always a string. Its quotes and escapes are already gone. */
  | { kind: 'text'; source: Snippet }
  /** JSON if it reads as JSON once expanded, else text. */
  | { kind: 'literal'; source: Snippet }
  /** Matches if any of the readings does; a pattern has two where its escaping is ambiguous. */
  | { kind: 'regex'; readings: Snippet[]; flags: string };

export type Predicate =
  | { operator: OperatorName; negated: boolean; expected?: Expected }
  | { operator: 'length'; inner: Predicate }
  /** `path` is dotted and leads from each element to the value to judge. */
  | { operator: 'each'; path?: Snippet; inner: Predicate };

export interface Check {
  span: Span;
  subject: Subject;
  predicate: Predicate;
}

export interface Capture {
  span: Span;
  name: string;
  subject: Subject;
}

/** A TeaPie `## TEST-…` line, which is a test of its own. */
export interface TestDirective {
  /** Without `TEST-`. */
  name: string;
  /** The whole line, from `##`, for the patterns of custom directives. */
  line: Snippet;
  /** Set for the three built-in directives. The title may hold `{{variables}}`. */
  builtIn?: { title: Snippet; check: Check };
}
