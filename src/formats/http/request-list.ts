import type { Request } from '../../model/suite.js';
import { type Problems, quoted } from '../problems.js';
import type { Syntax } from '../syntax.js';
import type { Draft } from './draft.js';
import { inRunOrder } from './order.js';

/** The finished requests of one section: their names, their titles and their order. */
export class RequestList {
  private readonly requests: Request[] = [];
  private readonly named = new Map<string, Request>();
  private readonly dependencies = new Map<Request, string[]>();

  /** `usesPositions`: something in the section calls an unnamed request `request_1`, `request_2` and so on. */
  constructor(
    private readonly syntax: Syntax,
    private readonly problems: Problems,
    private readonly usesPositions: boolean,
  ) {}

  add(draft: Draft): void {
    const request = draft.finish();
    this.requests.push(request);
    const stray = this.problems.failed ? undefined : draft.strayLine;
    if (stray) {
      const hint = "If it is a check, mend it; if it is a comment, start it with '#'.";
      this.problems.warn(stray.span, `${quoted(stray.text)} is sent in the body of a ${request.method} request.`, hint);
    }
    if (draft.runsAfter) this.dependencies.set(request, draft.runsAfter);
    const { name, title } = request;
    request.title = title || name || `${request.method} ${request.url.text}`;
    if (name !== undefined) this.claim(name, request);
    else if (title !== '' && this.syntax.titleIsName) request.name = title;
    else if (this.usesPositions) request.name = `request_${this.requests.length}`;
  }

  private claim(name: string, request: Request): void {
    const earlier = this.named.get(name);
    if (!earlier) {
      this.named.set(name, request);
      return;
    }
    const message = `The request on line ${earlier.span.line} is named ${quoted(name)} too.`;
    const { repeatedName } = this.syntax;
    if (repeatedName === 'error') this.problems.error(request.span, message, 'Give each request its own name.');
    else this.problems.warn(request.span, message, `The name stands for the ${repeatedName} of them.`);
    if (repeatedName === 'first') delete request.name;
  }

  finish(): Request[] {
    return inRunOrder(this.requests, this.dependencies, this.problems);
  }
}
