import { type Request, requestLineOf } from '../../model/suite.js';
import type { FileContext } from '../file-context.js';
import { quoted } from '../problems.js';
import type { Draft } from './draft.js';
import { inRunOrder } from './order.js';

/** The finished requests of one section: their names, their titles and their order. */
export class RequestList {
  private readonly requests: Request[] = [];
  private readonly named = new Map<string, Request>();
  private readonly dependencies = new Map<Request, string[]>();

  /** `usesPositions`: something in the section calls an unnamed request `request_1`, `request_2` and so on. */
  constructor(
    private readonly context: FileContext,
    private readonly usesPositions: boolean,
  ) {}

  add(draft: Draft): void {
    const request = draft.finish();
    this.requests.push(request);
    if (draft.runsAfter) this.dependencies.set(request, draft.runsAfter);
    const { name, title } = request;
    request.title = title || name || requestLineOf(request);
    if (name !== undefined) this.claim(name, request);
    else if (title !== '' && this.context.syntax.titleIsName) request.name = title;
    else if (this.usesPositions) request.name = `request_${this.requests.length}`;
  }

  private claim(name: string, request: Request): void {
    const earlier = this.named.get(name);
    if (!earlier) {
      this.named.set(name, request);
      return;
    }
    const message = `The request on line ${earlier.span.line} is named ${quoted(name)} too.`;
    const { syntax, rival } = this.context;
    const repeatedName = syntax.repeatedName === 'error' ? rival.repeatedName : syntax.repeatedName;
    if (repeatedName !== rival.repeatedName)
      this.context.doubt(request.span, 'a repeated name stands for its first request');
    if (repeatedName === 'error') this.context.problems.error(request.span, message, 'Give each request its own name.');
    else this.context.problems.warn(request.span, message, `The name stands for the ${repeatedName} of them.`);
    if (repeatedName === 'first') delete request.name;
  }

  finish(): Request[] {
    return inRunOrder(this.requests, this.dependencies, this.context.problems);
  }
}
