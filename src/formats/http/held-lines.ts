import type { FileContext } from '../file-context.js';
import type { Line } from '../lines.js';
import { applyDirective, type Directed, type Directive, directiveIn, dropDirective } from './directives.js';
import type { Draft } from './draft.js';
import { importIn } from './reuse-lines.js';
import { applyTeaPieDirective, isTeaPieDirective, lacksOneHash } from './teapie-directives.js';

interface Held {
  line: Line;
  directive?: Directive | 'teapie' | undefined;
}

/**
 * Comments, directives and blank lines whose owner is not known yet. Only the next line with content tells whether
 * they lead up to a new request, or belong to the head, the body or the end of the current one.
 */
export class HeldLines {
  private held: Held[] = [];
  private directives = 0;
  /** Directives that are known to be for the next request. */
  private ahead: Held[] = [];

  constructor(private readonly context: FileContext) {}

  /** What stands between the last line with content and the next. */
  get above(): 'directive' | 'gap' | 'text' {
    if (this.directives > 0) return 'directive';
    return this.held.length > 0 ? 'gap' : 'text';
  }

  addBlank(line: Line): void {
    this.held.push({ line });
  }

  addComment(line: Line): void {
    if (lacksOneHash(line.text)) {
      this.context.problems.warn(
        line.span,
        'This is a comment, so it checks nothing.',
        "A directive starts with '##'.",
      );
    }
    const path = line.text.includes('@') ? importIn(line) : undefined;
    if (path) this.context.imports.push(path);
    const directive = path ? undefined : isTeaPieDirective(line.text) ? 'teapie' : directiveIn(line, this.context);
    if (directive) this.directives++;
    const looksAhead = typeof directive === 'object' && !this.context.syntax.separatorEndsRequest;
    (looksAhead ? this.ahead : this.held).push({ line, directive });
  }

  /** They stand above this request's request line. Without a request, the text has ended. */
  leadUpTo(draft: Directed | undefined): void {
    if (this.ahead.length > 0) [this.held, this.ahead] = [[...this.ahead, ...this.held], []];
    if (draft) this.joinHead(draft);
    else this.trail(undefined);
  }

  /** They stand among this request's headers, or directly below them. */
  joinHead(draft: Directed): void {
    this.release((held) => this.apply(held, draft));
  }

  /** More of this request's body follows them. */
  joinBody(draft: Draft, below: Line): void {
    const isSent = this.context.syntax.bodyComments !== 'none';
    this.release((held) => {
      if (held.directive === 'teapie') this.apply(held, draft);
      else if (held.line.text === '') draft.addToBody(held.line);
      else draft.addComment(held.line, isSent, below, false);
    });
  }

  /** They stand below all the text of this request, or where there is no request. */
  trail(draft: Draft | undefined): void {
    let isApart = false;
    this.release((held) => {
      const { line, directive } = held;
      if (line.text === '') isApart = true;
      else if (!directive && draft?.stage === 'body') draft.addComment(line, false, undefined, isApart);
      if (draft && (directive === 'teapie' || draft.stage === 'head')) this.apply(held, draft);
      else if (directive === 'teapie') {
        const hint = "Put it between the '###' line and the request line.";
        this.context.problems.error(line.span, 'This directive belongs to no request.', hint);
      } else if (directive) dropDirective(directive, this.context.problems);
    });
  }

  forget(): void {
    this.release(() => {});
  }

  private apply({ line, directive }: Held, draft: Directed): void {
    if (directive === 'teapie') applyTeaPieDirective(draft.request, line);
    else if (directive) applyDirective(draft, directive);
  }

  private release(settle: (held: Held) => void): void {
    this.directives = 0;
    if (this.held.length === 0) return;
    for (const held of this.held.splice(0)) {
      try {
        if (!this.context.problems.full) settle(held);
      } catch (thrown) {
        this.context.problems.caught(thrown, held.line.span);
      }
    }
  }
}
