import type { CaseTemplate } from '../model/case-template.js';
import { doubtAbout, type Guess } from '../model/guess.js';
import { type Snippet, type Span, startOf } from '../model/span.js';
import type { Definition, Request, Script } from '../model/suite.js';
import type { KnownValues } from './known-values.js';
import { Problems } from './problems.js';
import type { Syntax } from './syntax.js';

export interface Section {
  requests: Request[];
  template?: CaseTemplate<Request>;
}

/** Reads request text that may be a Liquid template. It is loaded only for a file that has tags. */
export type TemplateReader = (source: Snippet, context: FileContext, isTeaPie: boolean) => Section;

/** What the sections of one file share. */
export class FileContext {
  readonly problems = new Problems();
  readonly variables: Definition[] = [];
  readonly imports: Snippet[] = [];
  /** httpyac's blocks outside any request. */
  readonly globalScripts: Script[] = [];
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

  /** For a reading that leaves no trace in this one. `lineOf` gives the file's line for a line of its text. */
  draft(changes: Partial<Syntax> = {}, lineOf = (line: number): number => line): FileContext {
    const known: KnownValues = (text, line) => this.filled({ text, span: { ...startOf(''), line: lineOf(line) } });
    return new FileContext({ ...this.syntax, ...changes }, known, this.guess, { ...this.rival, ...changes });
  }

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
