// httpyac's lines are JavaScript at heart, so each runs as a script of its request.
import type { Check } from './check.js';
import { Fault } from './fault.js';
import type { Snippet } from './span.js';

/** Each operator's spellings. Messages use the first. */
export const claimSpellings = {
  equals: ['==', '===', 'equals'],
  differs: ['!=', '!==', 'not equals'],
  less: ['<'],
  atMost: ['<='],
  greater: ['>'],
  atLeast: ['>='],
  startsWith: ['startsWith'],
  endsWith: ['endsWith'],
  includes: ['includes', 'contains'],
  matches: ['matches'],
  exists: ['exists', 'isTrue'],
  isFalse: ['isFalse'],
  isNumber: ['isNumber'],
  isBoolean: ['isBoolean'],
  isString: ['isString'],
  isArray: ['isArray'],
  md5: ['md5'],
  sha256: ['sha256'],
  sha512: ['sha512'],
} as const;

export type ClaimOperator = keyof typeof claimSpellings;

/** A `??` line. */
export interface Claim {
  kind: 'claim';
  subject: 'status' | 'header' | 'duration' | 'body' | 'js' | 'xpath';
  /** A header's name, a path or an expression. */
  argument: string;
  operator: ClaimOperator;
  expected: Snippet;
  wording: string;
  /** The line ends in `# as written`, so a pass is never doubted. */
  asWritten: boolean;
  /** For a negation: the same as a check of ours, which is asked for its doubts. */
  twin?: Check;
  /** Set on the first claim of a request that checks nothing but negations. */
  onlyRulesOut?: boolean;
}

/** What a script's text is, where it is no block of statements. */
export type ScriptRole =
  | Claim
  /** The expression of `@disabled` or `@sleep`. */
  | { kind: 'disabled' | 'sleep' }
  /** The variable that takes the response's body. */
  | { kind: 'name'; isLoop: boolean };

/** How a script keeps its request from being sent. The message is the reason for the skip. */
export class Cancellation extends Fault {}

/** The JavaScript that gives a claim's value, if it takes any. */
export function expressionOf({ subject, argument }: Pick<Claim, 'subject' | 'argument'>): string | undefined {
  if (subject === 'js') return argument;
  if (subject !== 'body' || argument === '') return undefined;
  return `(response.parsedBody ?? response.body)${argument.startsWith('[') ? '' : '.'}${argument}`;
}
