// What httpyac's lines add to the requests of one section.
import type { Request, Script } from '../../model/suite.js';
import type { FileContext } from '../file-context.js';
import { concatenate, type Line, reworded } from '../lines.js';
import { readClaim } from './claim.js';
import { addBefore, applyDirective, type Directive, directiveIn, scriptOf } from './directives.js';

export function startsGraphql(text: string): boolean {
  return /^(?:query|mutation)(?:\s+\w+)?\s*(?:[({@]|$)|^fragment\s+\w+\s+on\s/.test(text);
}

export class Regions {
  /** Their request is not known yet. */
  private directives: Directive[] = [];
  private blocks: Script[] = [];

  constructor(private readonly context: FileContext) {}

  /** Says whether the comment is a directive of httpyac's. */
  hold(comment: Line): boolean {
    const directive = comment.text.includes('@') ? directiveIn(comment, this.context) : undefined;
    if (directive) this.directives.push(directive);
    return directive !== undefined;
  }

  holdBlock(block: Script): void {
    this.blocks.push(block);
  }

  /** What is held belongs to this request. */
  giveTo(request: Request): void {
    if (this.blocks.length + this.directives.length === 0) return;
    for (const block of this.blocks.splice(0)) addBefore(request, block);
    for (const directive of this.directives.splice(0)) {
      try {
        applyDirective(request, directive, this.context);
      } catch (thrown) {
        this.context.problems.caught(thrown, directive.line.span);
      }
    }
  }

  /** More of a body follows, so where comments are sent they were lines of that body. */
  joinBody(request: Request, hasBody: boolean): void {
    if (!hasBody || this.context.syntax.bodyComments === 'none') this.giveTo(request);
    else if (this.directives.length > 0) this.directives = [];
  }

  /** At the end of a region, with its request if it has one. */
  close(request: Request | undefined, isBelowHead: boolean): void {
    const { syntax, problems, globalScripts } = this.context;
    const hint = "Put it between the '###' line and the request line.";
    if (request) {
      for (const { name, line } of isBelowHead && !syntax.followsHttpyac ? this.directives : []) {
        problems.warn(line.span, `This '@${name}' is taken to be for the request above it.`, hint);
      }
      this.giveTo(request);
      return;
    }
    for (const { name, line } of this.directives.splice(0)) {
      if (this.blocks.length > 0)
        problems.error(line.span, `tprun does not support '@${name}' on a script with no request.`);
      else problems.warn(line.span, `This '@${name}' is not above a request, so it has no effect.`, hint);
    }
    for (const block of this.blocks.splice(0)) {
      if (syntax.followsHttpyac) globalScripts.push(block);
      else
        problems.error(
          block.source.span,
          'No request follows this script.',
          "A global one needs '# @dialect httpyac'.",
        );
    }
  }

  /** As in httpyac, the assertions are judged before the scripts below the request run. */
  addClaim(request: Request, line: Line): void {
    const script = scriptOf({ text: line.text, span: line.span }, readClaim(line));
    request.after ??= [];
    request.after.splice(request.after.findLastIndex(({ role }) => role) + 1, 0, script);
  }

  finish(requests: Request[]): Request[] {
    if (!this.context.syntax.followsHttpyac) return requests;
    const defined = new Set(this.context.variables.map(({ name }) => name));
    for (const request of requests) {
      markOnlyRulingOut(request);
      const { url, headers, name, title, span } = request;
      if (url.text.startsWith('/') && !headers.some((header) => /^host$/i.test(header.name.text))) {
        request.url = concatenate(reworded(url, '{{host}}'), [url]);
      }
      const variable = name?.replace(/[\s-](.)/g, (_, letter: string) => letter.toUpperCase());
      if (!variable || !/^[\w$]+$/.test(variable) || (name === title && defined.has(variable))) continue;
      const role = { kind: 'name', isLoop: request.repeat?.kind === 'loop' } as const;
      request.after = [scriptOf({ text: variable, span }, role), ...(request.after ?? [])];
    }
    return requests;
  }
}

function markOnlyRulingOut({ after = [], checks }: Request): void {
  const first = after[0]?.role;
  const rulesOut = ({ role }: Script): boolean =>
    role?.kind === 'claim' && role.twin !== undefined && role.subject !== 'status';
  if (first?.kind === 'claim' && checks.length === 0 && after.every(rulesOut)) first.onlyRulesOut = true;
}
