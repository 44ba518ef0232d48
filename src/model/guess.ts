import type { DialectName } from './dialect.js';
import type { Problem } from './fault.js';
import type { Span } from './span.js';

/** Only a file's text speaks for its dialect, so it may be another tool's file to which someone added an assertion. */
export interface Guess {
  dialect: DialectName;
  /** What the file would be without that text. */
  rival: DialectName;
  /** Its requests are written in a way that the rival cannot send, so the defaults of its dialect need no word. */
  isFirm?: boolean;
  /** Whether the two differ in whether the environment beats the file's variables. */
  doubtsPrecedence?: boolean;
  /** For a guess between the two editors, which share a dialect. */
  names?: [own: string, rival: string];
}

/** For a place where the two send different things. `effect` says what the guessed dialect does there. */
export function doubtAbout(guess: Guess, span: Span, effect: string): Problem {
  const [dialect, rival] = guess.names ?? [guess.dialect, guess.rival];
  return {
    severity: 'warning',
    message: `This file has no '# @dialect' line and looks like ${dialect}'s, so ${effect}.`,
    span,
    hint: `Add '# @dialect ${dialect}' if that is meant, or '# @dialect ${rival}' if not.`,
  };
}
