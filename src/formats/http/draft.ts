import { messagesIn } from '../../message/socket-messages.js';
import type { Check } from '../../model/check.js';
import { streamMethods } from '../../model/exchange.js';
import { problemOf } from '../../model/fault.js';
import type { AssumedFraming } from '../../model/framing.js';
import type { Snippet } from '../../model/span.js';
import { type Body, piecesOf, type Request } from '../../model/suite.js';
import type { FileContext } from '../file-context.js';
import type { Line, Lines } from '../lines.js';
import { quoted, refuse } from '../problems.js';
import { bodyOf } from './body.js';
import { isStructured, mayBeData } from './body-comments.js';
import { BodyFrame, type BodyMode } from './body-frame.js';
import type { Directed } from './directives.js';
import { Head } from './head.js';
import { type Likeness, readRequestLine } from './request-line.js';
import { warnOfStrayLine } from './stray-body.js';

const none: readonly never[] = [];

/** One request, from its request line to its end. */
export class Draft implements Directed {
  readonly request: Request;
  runsAfter?: string[];
  /** After a block or a script it is `closed`: no more headers or body can follow. */
  stage: 'head' | 'body' | 'closed' = 'head';
  readonly checks: Check[] = [];
  private readonly head: Head;
  private readonly frame: BodyFrame;
  private readonly bodyLines: Line[] = [];
  private hasGap = true;
  /** The first `@name = value` line since the last text of the body. */
  definitionBelow: Line | undefined;

  constructor(
    line: Line,
    private readonly context: FileContext,
  ) {
    const { method, url, version } = readRequestLine(line);
    const { span } = line;
    this.request = { span, title: '', method: method ?? 'GET', url, headers: none, checks: none };
    if (version) this.request.version = version;
    if (method === undefined && url.text.startsWith('{{')) this.request.mayHoldMethod = true;
    this.head = new Head(this.request, context);
    this.frame = new BodyFrame(this.head, context);
    if (/\s#[^\s#]*[&=]/.test(line.text) && !url.text.includes(' #')) {
      const hint = "To send it, write '%23'. A comment has a space after its '#'.";
      context.problems.warn(span, "The '#' starts a comment, so the rest of this URL is not sent.", hint);
    }
    if (method === 'GRAPHQL') Object.assign(this.request, { method: 'POST', isGraphql: true });
  }

  get hasBody(): boolean {
    return this.bodyLines.length > 0;
  }

  get assumedFraming(): AssumedFraming | undefined {
    return this.frame.assumed;
  }

  /** The Content-Type in lower case, as far as it is known before the run. */
  get type(): string {
    return this.request.isGraphql || this.frame.isGraphql ? 'application/graphql' : this.frame.type;
  }

  private get method(): string {
    const { method, mayHoldMethod, url } = this.request;
    if (!mayHoldMethod) return method;
    return /^([A-Za-z]+|\{\{[^{}]*\}\})[ \t]/.exec(this.context.filled(url))?.[1]?.toUpperCase() ?? method;
  }

  private get holdsMessages(): boolean {
    return streamMethods.get(this.method) === 'messages';
  }

  private get expectsBody(): boolean {
    const { method } = this;
    return method !== 'GET' && method !== 'HEAD' && streamMethods.get(method) !== 'events';
  }

  /** Whether more text could hardly belong to it. */
  get seemsWhole(): boolean {
    if (!this.hasBody) return this.stage === 'closed' || (this.stage === 'body' && !this.expectsBody);
    return /^(?:[}\]]|[{[<].*[}\]>])\s*$/.test(this.bodyLines.at(-1)?.raw ?? '') || this.stage === 'closed';
  }

  /** Answers a question about a line whose answer depends on what kind of body it stands in. */
  decide({ span }: Line, question: (mode: BodyMode) => boolean): boolean {
    return this.stage === 'body' ? this.frame.decide(span, this.expectsBody, question) : question('syntax');
  }

  /** Whether a line like this begins the next request although no `###` stands above it. */
  yieldsTo(line: Line, likeness: Likeness, above: 'directive' | 'gap' | 'text'): boolean {
    if (likeness === 'no') return false;
    if (this.stage === 'closed') return true;
    if (this.stage === 'body' && this.holdsMessages && above !== 'directive') {
      const startsMessage = this.bodyLines.findLast(({ text }) => text !== '')?.text.startsWith('===') ?? true;
      return likeness === 'sure' && above === 'gap' && !startsMessage;
    }
    if (likeness === 'bare' && (this.stage === 'head' || this.hasBody || this.expectsBody)) return false;
    return this.decide(line, (mode) => {
      if (mode === 'embedded') return false;
      if (likeness === 'bare' || above === 'directive') return true;
      return mode === 'text' ? likeness === 'sure' && above === 'gap' && this.hasBody : likeness !== 'possible';
    });
  }

  /** A `###` ends a batch like any body, so the parts below it would go out as requests of their own. */
  refuseCutBatch(separator: Line, below: Lines): void {
    const boundary = this.stage === 'body' ? this.frame.openBatch : undefined;
    if (boundary === undefined) return;
    const next = below.peek(
      ({ text }) => text.startsWith(boundary) || /^content-type:.*(?:multipart|\{\{)/i.test(text),
    );
    if (!next?.text.startsWith(boundary)) return;
    const hint = `Take it out, or end the batch above it with '${boundary}--'.`;
    this.context.problems.error(separator.span, "This '###' stands inside a batch, and would cut it in two.", hint);
  }

  /** Whether whole lines between `/*` and its end are a comment here, and not a part of the body. */
  allowsBlockComment(isApart: boolean): boolean {
    if (this.stage !== 'body' || (!this.hasBody && !this.expectsBody)) return true;
    const { type, bodyLines } = this;
    if (isStructured(type, bodyLines[0]?.text ?? '') || (type === '' && !this.hasBody)) return true;
    const last = bodyLines.at(-1)?.text ?? '';
    return isApart && /^<\/[^<>]+>$|^<.*>$|^<[@ ]|^--.+--$/.test(last) && !/^<(?:style|script)\b/i.test(last);
  }

  /** Takes a header or a part of the URL. Says no to a line that starts the body. */
  addToHead(line: Line, below: Lines): boolean {
    this.hasGap = this.head.add(line, below, () => this.expectsBody);
    return this.hasGap;
  }

  addToBody(line: Line): void {
    if (this.stage === 'closed') {
      const hint = "A body goes above the blocks and scripts; a new request starts with '###'.";
      refuse(line.span, `${quoted(line.text)} stands after the end of a request.`, hint);
    }
    this.stage = 'body';
    if (line.text !== '' || this.hasBody) this.bodyLines.push(line);
    this.frame.follow(line.text);
    const { definitionBelow: definition } = this;
    if (!definition || line.text === '') return;
    this.definitionBelow = undefined;
    if (isStructured(this.type, this.bodyLines[0]?.text ?? '')) return;
    const hint = "To send it, put the body in a file and write '< ./file'. A variable goes above the request line.";
    this.context.problems.warn(definition.span, 'This line of the body defines a variable, so it is not sent.', hint);
  }

  /** For a `#` or `//` line in the body, or below it. `isSent` is what the dialect does with one in that place. */
  addComment(line: Line, isSent: boolean, below: Line | undefined, isApart: boolean): void {
    const { context, bodyLines: above } = this;
    if (isSent && context.rival.bodyComments !== 'none') {
      this.addToBody(line);
      return;
    }
    const { type } = this;
    const isData = (this.hasBody || this.expectsBody) && mayBeData(line, { type, above, below, isApart });
    if (isSent && !isStructured(type, (above[0] ?? below)?.text ?? '')) {
      context.doubt(line.span, 'lines like this one are sent as a part of the body');
      this.addToBody(line);
    } else if (isData) {
      const hint = "To send it, put the body in a file and write '< ./file'. A note goes above the request line.";
      context.problems.warn(line.span, `${quoted(line.text)} is taken for a comment, so it is not sent.`, hint);
    }
  }

  /** For a body that a block gives. */
  setBody(body: Body, opening: Snippet): void {
    if (this.hasBody || this.request.body) refuse(opening.span, 'This request already has a body.');
    this.request.body = body;
  }

  finish(): Request {
    const { request, bodyLines: lines, context, hasGap } = this;
    this.head.finish();
    const body = bodyOf(lines, context);
    if (body) request.body = body;
    // A copy has no spare capacity, which counts in a file with very many requests.
    if (this.checks.length > 0) request.checks = this.checks.slice();
    if (this.holdsMessages) this.checkMessages();
    else if (body && !context.problems.failed && this.type !== 'application/graphql') {
      warnOfStrayLine({ method: this.method, expectsBody: this.expectsBody, type: this.type, lines, hasGap }, context);
    }
    return request;
  }

  private checkMessages(): void {
    const { body, span } = this.request;
    try {
      messagesIn(piecesOf(body));
    } catch (thrown) {
      const { message, span: place, hint } = problemOf(thrown, span);
      this.context.problems.error(place, message, hint);
    }
  }
}
