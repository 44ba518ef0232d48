import { contentTypeIn } from '../../message/lines.js';
import { type AssumedFraming, type Framing, framingOf, framings } from '../../model/framing.js';
import type { Span } from '../../model/span.js';
import type { FileContext } from '../file-context.js';
import type { Head } from './head.js';

/** What the next line of a body may be: syntax as anywhere, text as it stands, or a line of an embedded request. */
export type BodyMode = 'syntax' | 'text' | 'embedded';

/** Keeps a text with thousands of lines that start with `--` from costing their square. */
const mostBoundaries = 32;

/** Follows the type and the boundaries of a body while it is read, since they tell where it ends. */
export class BodyFrame {
  /** Set once a line has had two readings under a type that variables give. */
  assumed: AssumedFraming | undefined;
  /** The boundaries that are not closed yet, outermost first. */
  private readonly open: string[] = [];
  private hasPartHeaders = false;
  private embedsHttp = false;
  private firstLine = '';
  private filledLines: string | undefined;

  constructor(
    private readonly head: Head,
    private readonly context: FileContext,
  ) {}

  /** In lower case, as far as it is known before the run. */
  get type(): string {
    return this.head.writtenType ?? contentTypeIn(this.typeText);
  }

  get isGraphql(): boolean {
    return this.head.namesGraphql || /^\s*x-request-type\s*:\s*graphql\s*$/im.test(this.typeText);
  }

  private get typeText(): string {
    const { typeLines } = this.head;
    if (typeLines.length === 0) return '';
    this.filledLines ??= typeLines.map((line) => this.context.filled(line)).join('\n');
    return this.filledLines;
  }

  /** The outermost boundary of a batch that has not ended yet. */
  get openBatch(): string | undefined {
    return this.embedsHttp ? this.open[0] : undefined;
  }

  /** Takes note of a line of the body. */
  follow(text: string): void {
    this.firstLine ||= text;
    if (/^content-type\s*:\s*(?:application|message)\/http\b/i.test(text)) this.embedsHttp = true;
    if (this.open.length > 0 && /^content-[a-z-]+\s*:/i.test(text)) this.hasPartHeaders = true;
    if (!/^--.*[^-]/.test(text) || this.open.includes(text)) return;
    const closed = text.endsWith('--') ? this.open.indexOf(text.slice(0, -2)) : -1;
    // A variable may spell the same boundary in another way.
    const closesAll = text.endsWith('--') && this.open.length === 1 && `${this.open[0]}${text}`.includes('{{');
    if (closed !== -1 || closesAll) {
      this.open.length = Math.max(closed, 0);
      if (this.open.length === 0) this.embedsHttp = false;
    } else if (this.open.length < mostBoundaries) this.open.push(text);
  }

  /** Answers a question about a line, and remembers under which other types the answer would differ. */
  decide(span: Span, expectsBody: boolean, question: (mode: BodyMode) => boolean): boolean {
    const { writtenType, typeLines } = this.head;
    const answerUnder = (framing: Framing): boolean => question(this.modeUnder(framing, expectsBody));
    const answer = answerUnder(this.framing);
    if (writtenType !== undefined || typeLines.length === 0) return answer;
    const fits = (this.assumed?.fits ?? framings).filter((framing) => answerUnder(framing) === answer);
    if (fits.length < framings.length) this.assumed = { head: typeLines, fits, span: this.assumed?.span ?? span };
    return answer;
  }

  private get framing(): Framing {
    const { type } = this;
    const isUnknown = type === '' ? this.typeText.includes('{{') : /^[^/]*\{\{/.test(type);
    return isUnknown && (this.open.length > 0 || this.embedsHttp) ? 'multipart' : framingOf(type);
  }

  private modeUnder(framing: Framing, expectsBody: boolean): BodyMode {
    if (framing === 'message' && expectsBody && !/^(?:\{(?!\{)|\[)/.test(this.firstLine)) return 'embedded';
    if (framing === 'multipart' && (this.open.length > 0 || this.embedsHttp)) return 'embedded';
    // A batch whose type is missing or wrong must not have its parts sent either.
    if (this.open.length > 0 && this.hasPartHeaders) return 'embedded';
    return framing === 'text' && expectsBody ? 'text' : 'syntax';
  }
}
