import { doubtAbout, type Guess } from '../model/guess.js';
import type { Snippet, Span } from '../model/span.js';
import type { Definition } from '../model/suite.js';
import type { KnownValues } from './known-values.js';
import { Problems } from './problems.js';
import type { Syntax } from './syntax.js';

/** What the sections of one file share. */
export class FileContext {
  readonly problems = new Problems();
  readonly variables: Definition[] = [];
  /** Whether the reading asked for a variable's value. */
  restsOnValues = false;
  private readonly doubted = new Set<string>();

  /** `rival` is how the text would be read if the guess at its dialect is wrong. */
  constructor(
    readonly syntax: Syntax,
    private readonly known?: KnownValues,
    private readonly guess?: Guess,
    readonly rival: Syntax = syntax,
  ) {}

  /** The text with the values that are known before the run. */
  filled({ text, span }: Snippet): string {
    if (!text.includes('{{')) return text;
    this.restsOnValues = true;
    return this.known?.(text, span.line) ?? text;
  }

  /** Warns, once for each effect, that a guessed dialect decides what is sent. */
  doubt(span: Span, effect: string): void {
    if (!this.guess || this.doubted.has(effect)) return;
    this.doubted.add(effect);
    const { message, hint } = doubtAbout(this.guess, span, effect);
    this.problems.warn(span, message, hint);
  }
}
