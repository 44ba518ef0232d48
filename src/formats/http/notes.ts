import type { FileContext } from '../file-context.js';
import type { Line } from '../lines.js';
import { quoted, refuse } from '../problems.js';
import { type Likeness, mayBeBrokenRequest } from './request-line.js';

export const statusLine = /^HTTP\/[\d.]+ \d{3}\b/;
const sentence = /^[A-Za-z][\w ,.'!?:-]*$|^[-=*_]+$/;
const hint = "A request starts with a method and a URL, and a comment with '#'.";

/** Text that stands where a request should: notes, a pasted answer, or a request that is mistyped. */
export class Notes {
  /** The first line of a `###` block that so far holds nothing but notes. */
  private first: Line | undefined;

  constructor(private readonly context: FileContext) {}

  /** Says whether the lines below belong to it. `mayBeBody`: the `###` above may be a heading in a body. */
  open(line: Line, mayBeBody: boolean): boolean {
    const { text, span } = line;
    const { syntax, rival, problems } = this.context;
    if (syntax.prose === 'warning' && sentence.test(text)) {
      problems.warn(span, `${quoted(text)} is not a request.`, hint);
      return false;
    }
    // REST Client lets a saved response stand between requests.
    if (statusLine.test(text)) return true;
    if (/^curl\s/.test(text)) refuse(span, 'tprun does not run curl commands.', 'Write it as a method and a URL.');
    if (mayBeBody) {
      const advice = "The '###' above it ends the body. To send such a heading, put the body in a file.";
      refuse(span, `${quoted(text)} is not a request.`, advice);
    }
    const isAllowed = syntax.prose === 'blocks' || rival.prose === 'blocks';
    if (!isAllowed || mayBeBrokenRequest(text)) refuse(span, `${quoted(text)} is not a request.`, hint);
    this.first = line;
    return true;
  }

  /** A request below notes, in the same block, is one that an editor would not find either. */
  readOn(likeness: Likeness, text: string): void {
    const { first } = this;
    if (!first || (likeness !== 'sure' && likeness !== 'relative' && !mayBeBrokenRequest(text))) return;
    this.first = undefined;
    this.context.problems.error(first.span, `${quoted(first.text)} is not a request.`, hint);
  }

  close(): void {
    const { first } = this;
    this.first = undefined;
    if (first)
      this.context.problems.warn(first.span, `${quoted(first.text)} is not a request, so its block is left out.`, hint);
  }
}
