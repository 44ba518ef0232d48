import type { Snippet, Span } from './span.js';

/** The part of a response that a check or a capture looks at. */
export type Subject =
  | { kind: 'status' }
  | { kind: 'duration' }
  /** `source` is set if the name holds `{{variables}}`. */
  | { kind: 'header'; name: string; source?: Snippet }
  /** All of them, as an object. */
  | { kind: 'headers' }
  /** The whole body: its JSON to an operator that wants structure, its text to the others. */
  | { kind: 'body' }
  /**
   * `path` is dotted, as in `items[0].id` or `items.#`; `jsonpath` starts with `$`. With `{{variables}}` the kind is
   * settled once they are filled in. A `bare` path has no `body` or `jsonpath` before it, and may then be any subject.
   */
  | { kind: 'path' | 'jsonpath'; path: Snippet; bare?: boolean };

export type OperatorName =
  /** Equal as numbers or as text; deep on objects and arrays. */
  | 'equals'
  /** The very same characters. */
  | 'equalsText'
  /** Has at least these members, at every depth. */
  | 'like'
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
  (
    | { kind: 'text'; source: Snippet }
    /** JSON if it reads as JSON once expanded, else text; or an error, if it `isJson`. */
    | { kind: 'literal'; source: Snippet; isJson?: boolean }
    /** Matches if any of the readings does; a pattern has two where its escaping is ambiguous. */
    | { kind: 'regex'; readings: Snippet[]; flags: string }
  ) & {
    /** The value, or those items of a list, that stood in no quotes or slashes. */
    unquoted?: string[];
  };

export interface Comparison {
  operator: OperatorName;
  negated: boolean;
  expected?: Expected;
  /** The paths that a snapshot must have, with any value. */
  ignoring?: Snippet[];
}

export type Predicate =
  | Comparison
  | { operator: 'length'; inner: Predicate }
  /** `path` is dotted and leads from each element to the value to judge. */
  | { operator: 'each'; path?: Snippet; inner: Predicate };

/** What stands inside `each` and `length`. */
export function innermost(predicate: Predicate): Comparison {
  return 'inner' in predicate ? innermost(predicate.inner) : predicate;
}

export interface Check {
  span: Span;
  subject: Subject;
  predicate: Predicate;
  /** The line without its keyword and comment, for messages. */
  wording?: string;
  /** The line ends in `# as written`, so a pass is never doubted. */
  asWritten?: boolean;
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
