import { type Request, requestLineOf } from '../../model/suite.js';
import type { FileContext } from '../file-context.js';
import { quoted } from '../problems.js';
import type { Directed } from './directives.js';
import type { Draft } from './draft.js';
import type { HeldLines } from './held-lines.js';
import { inRunOrder } from './order.js';

const fieldsOfCall = new Set(
  'span title method url headers checks call tags skip only dependsOn conditions'.split(' '),
);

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

  /** For a `run` line, with the directives above it. */
  addCall(request: Request, held: HeldLines): void {
    const call: Directed = { request };
    held.leadUpTo(call);
    request.title ||= `run ${request.url.text}`;
    this.requests.push(request);
    if (call.runsAfter) this.dependencies.set(request, call.runsAfter);
    const idle = Object.keys(request).find((key) => !fieldsOfCall.has(key));
    if (idle === undefined) return;
    const message = "Only '@tags', '@skip', '@only', '@if' and what it depends on can stand above a 'run' line.";
    this.context.problems.error(request.span, message, 'Put the other directives above the request that it runs.');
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
