// What a language tells of a script without running it, so that one set of rules serves every language.
import type { Problem } from '../../model/fault.js';
import type { Span } from '../../model/span.js';

/** An `effect` is anything else that a script may be there for: it throws, stores a variable or sets something up. */
export type Deed = 'test' | 'assertion' | 'effect';

/** Code that runs only if something mentions its name. The callbacks that it hands on count as part of it. */
export interface Routine {
  /** Absent for a top level, which always runs. */
  name: string | undefined;
  span: Span;
  /** What a message calls it, if not its name. */
  title?: string;
  mentions: Set<string>;
  deeds: Set<Deed>;
}

export interface Outline {
  /** The first line of code. */
  start: Span;
  own: Routine[];
  /** Those of the files that it loads or imports, which may well hold more than this script needs. */
  borrowed: Routine[];
  /** Checks that cannot fail as they are written. */
  slips: Problem[];
}

/** Keeps `response.status` from counting as a mention of a function `status`. */
export function asMember(name = ''): string {
  return `.${name}`;
}

export function routineAt(span: Span, name?: string): Routine {
  return { name, span, mentions: new Set(), deeds: new Set() };
}
