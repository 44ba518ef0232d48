// The one reader of `.http` text, for every tool's syntax.
import { dirname, resolve } from 'node:path';
import type { AssumedFraming } from '../../model/framing.js';
import type { Snippet } from '../../model/span.js';
import type { Request, Script } from '../../model/suite.js';
import { isCommentAssertion, readCommentAssertion } from '../assertions/comment-assertion.js';
import { isExpectedResponse, readExpectedResponse } from '../assertions/expected-response.js';
import { refuseLookalike, refuseMistypedComment, refuseTrailingAssertion } from '../assertions/lookalikes.js';
import type { FileContext } from '../file-context.js';
import { opensBlock, readBlock as readScriptBlock } from '../httpyac/blocks.js';
import { refuseLacking } from '../httpyac/lacking.js';
import { Regions, startsGraphql } from '../httpyac/regions.js';
import { cut, type Line, Lines } from '../lines.js';
import { quoted, refuse } from '../problems.js';
import { BlockComments } from './block-comments.js';
import { applyBlock, readBlock } from './blocks.js';
import type { BodyMode } from './body-frame.js';
import { Draft } from './draft.js';
import { mayAssert, namesScriptFile, opensInlineScript, readHandler } from './handlers.js';
import { HeldLines } from './held-lines.js';
import { Notes, statusLine } from './notes.js';
import { type Likeness, likenessOf } from './request-line.js';
import { RequestList } from './request-list.js';
import { importIn, isCall, readCall } from './reuse-lines.js';
import { isTeaPieDirective } from './teapie-directives.js';
import { definitionIn } from './variables.js';

/** JetBrains adds these to a file, one for each response that it has kept. */
const historyLink = /^<> +\S+$/;

const isSyntax = (mode: BodyMode): boolean => mode === 'syntax';
const isComment = ({ text }: Line): boolean => text.startsWith('#') || text.startsWith('//');

/** Reads a whole `.http` file, or the HTTP section of a `.tp` file. */
export function readRequests(source: Snippet, context: FileContext): Request[] {
  return new SectionReader(source, context).read();
}

class SectionReader {
  private readonly lines: Lines;
  private readonly held: HeldLines;
  private readonly list: RequestList;
  private readonly notes: Notes;
  private readonly regions: Regions;
  private draft: Draft | undefined;
  /** For the requests since the last `###`, by the lines that give their types. */
  private readonly assumed = new Map<string, AssumedFraming>();
  /** Whether the last `###` cut off a body in which such a line is a heading. */
  private followsMarkdown = false;
  private readonly blockComments: BlockComments;
  /** For the next request; undefined when no `###` has come since the last one. */
  private title: string | undefined;
  private separatorLine = 0;
  private scriptsBefore: { script: Script; line: Line }[] = [];
  /** Inside something that is not a request, up to the next one. */
  private skipping = false;

  constructor(
    source: Snippet,
    private readonly context: FileContext,
  ) {
    this.lines = new Lines(source);
    this.held = new HeldLines(context);
    this.list = new RequestList(context, /\brequest_\d/.test(source.text));
    this.blockComments = new BlockComments(this.lines);
    this.notes = new Notes(context);
    this.regions = new Regions(context);
  }

  read(): Request[] {
    const { problems } = this.context;
    for (let line = this.lines.next(); line && !problems.full; line = this.lines.next()) {
      try {
        this.readLine(line);
      } catch (thrown) {
        problems.caught(thrown, line.span);
      }
    }
    this.notes.close();
    this.endChunk();
    this.held.leadUpTo(undefined);
    return this.regions.finish(this.list.finish());
  }

  private get isBetweenRequests(): boolean {
    return !this.draft || this.title !== undefined;
  }

  private readLine(line: Line): void {
    const { text } = line;
    if (text === '') this.readBlank(line);
    else if (text.startsWith('###') && this.separates(line)) this.readSeparator(line);
    // What belongs to a request that was refused would only add noise.
    else if (this.skipping && this.context.problems.failed && likenessOf(text) !== 'sure') return;
    else if (isComment(line)) this.readComment(line);
    else if (text.startsWith('/*') && this.skipBlockComment(line)) return;
    else if (isExpectedResponse(text)) this.owner(line).checks.push(readExpectedResponse(line));
    else if (this.readHttpyac(line)) return;
    else if (!this.readAttachment(line) && !this.readDefinition(line)) this.readContent(line);
  }

  /** Reads `??` assertions and `{{` blocks, which every dialect may have. */
  private readHttpyac(line: Line): boolean {
    const { text } = line;
    const { draft, regions } = this;
    const { followsHttpyac } = this.context.syntax;
    if (
      followsHttpyac ? /^\?\?|^\?\s+(?:status|body|header|duration)\s+[^=]*==/.test(text) : /^\?\?\s*[a-z]/i.test(text)
    ) {
      if (text[1] !== '?') refuse(line.span, "This assertion lacks a '?'.", "Start the line with '?? '.");
      regions.addClaim(this.closedOwner(line).request, line);
    } else if (text.startsWith('{{') && opensBlock(text)) {
      const block = readScriptBlock(line, this.lines);
      if (!draft || this.isBetweenRequests) regions.holdBlock(block);
      else {
        const { request } = this.closedOwner(line);
        request.after = [...(request.after ?? []), block];
      }
    } else {
      if (followsHttpyac) refuseLacking(line, draft?.stage === 'body');
      return false;
    }
    return true;
  }

  private readBlank(line: Line): void {
    const { draft } = this;
    if (draft?.stage === 'head') {
      if (!this.isBetweenRequests) this.regions.giveTo(draft.request);
      this.held.joinHead(draft);
      draft.stage = 'body';
    } else if (draft?.hasBody) this.held.addBlank(line);
  }

  /** An indented `###` is a comment where the request goes on below it. */
  private separates(line: Line): boolean {
    const { draft } = this;
    if (line.span.column === 1 || !draft || draft.stage === 'closed') return true;
    if (line.span.column > draft.request.span.column) {
      const next = this.lines.peek((each) => each.text !== '' && (!isComment(each) || each.text.startsWith('###')));
      const likeness = next && !/^(?:@|###|< ?\{%)/.test(next.text) ? likenessOf(next.text) : 'sure';
      const continuesUrl = draft.stage === 'head' && /^[/{]/.test(next?.text ?? '') && next?.span.column !== 1;
      if (likeness === 'no' || continuesUrl) return false;
    }
    return draft.decide(line, (mode) => mode !== 'text');
  }

  private readSeparator(line: Line): void {
    this.notes.close();
    this.draft?.refuseCutBatch(line, this.lines);
    this.followsMarkdown = (this.draft?.stage === 'body' && this.draft.type.includes('markdown')) ?? false;
    if (this.context.syntax.separatorEndsRequest) this.endChunk();
    else this.held.trail(this.draft);
    this.skipping = false;
    let end = line.text.length;
    while (line.text[end - 1] === '#') end--;
    const title = line.text
      .slice(0, end)
      .replace(/^#+\s*/, '')
      .trimEnd();
    // A rule directly below a title is the bottom of its frame.
    const framed = this.separatorLine === line.span.line - 1 ? this.title : undefined;
    this.title = /[^\s#=*_~\u2500-\u259f—-]/.test(title) ? title : (framed ?? '');
    this.separatorLine = line.span.line;
    if (title !== '') refuseTrailingAssertion(line);
  }

  private readComment(line: Line): void {
    const { syntax } = this.context;
    const { draft } = this;
    if (isCommentAssertion(line.text, syntax.reservesAssertionComments)) {
      this.owner(line).checks.push(readCommentAssertion(line));
      return;
    }
    refuseMistypedComment(line);
    const mayAdjoinText = syntax.bodyComments === 'text' && this.held.above === 'text';
    const isDirective = (): boolean => isTeaPieDirective(line.text) || /^\S+\s*@name\b/.test(line.text);
    if (mayAdjoinText && draft && !isDirective() && draft.decide(line, (mode) => mode === 'text')) {
      draft.addComment(line, true, undefined, false);
    } else if (!this.regions.hold(line) || (draft?.hasBody && syntax.bodyComments !== 'none')) {
      this.held.addComment(line);
    }
  }

  /** Says no where the line is text of a body. */
  private skipBlockComment(opening: Line): boolean {
    const { draft } = this;
    const isInRequest = draft !== undefined && draft.stage !== 'closed' && !this.isBetweenRequests;
    if (isInRequest && !draft.allowsBlockComment(this.held.above !== 'text')) return false;
    if (isInRequest && !this.blockComments.fillsItsLines(opening)) return false;
    this.blockComments.skip(opening);
    return true;
  }

  /** Reads the blocks, scripts and redirections that start with `<` or `>`. */
  private readAttachment(line: Line): boolean {
    const { text } = line;
    if (text[0] !== '>' && text[0] !== '<') return false;
    const isNoText = (): boolean => this.draft?.decide(line, isSyntax) ?? true;
    if (text.startsWith('>>>') && (!/^>>>(?:>|\s+\S+[\s(=])/.test(text) || isNoText())) {
      const block = readBlock(line, this.lines);
      applyBlock(this.closedOwner(line), block, this.context.problems);
    } else if (opensInlineScript(text) || (namesScriptFile(text) && (text[0] === '>' || this.isBetweenRequests))) {
      this.readScript(line);
    } else if (/^>>!?\s+\S+$|^>>!\s+\S/.test(text) && (/[./]\w/.test(text) || isNoText())) {
      const overwrite = text[2] === '!';
      this.closedOwner(line).request.saveResponse = { path: cut(line, overwrite ? 3 : 2), overwrite };
    } else return historyLink.test(text);
    return true;
  }

  private readScript(line: Line): void {
    const { syntax, problems } = this.context;
    const script = readHandler(line, this.lines, (path) =>
      resolve(dirname(line.span.file), path.replaceAll('\\', '/')),
    );
    if (!syntax.runsEveryScript && !mayAssert(script)) {
      const hint = "Add '# @dialect plain' to run it.";
      problems.warn(line.span, 'httprunner skips scripts and this one asserts nothing, so it does not run.', hint);
    } else if (line.text.startsWith('<')) {
      if (this.draft) this.draft.stage = 'closed';
      this.scriptsBefore.push({ script, line });
    } else {
      const { request } = this.closedOwner(line);
      request.after ??= [];
      request.after.push(script);
    }
  }

  private readDefinition(line: Line): boolean {
    const { draft } = this;
    if (!/^@[^\s=]+\s*=/.test(line.text)) return false;
    const isText = (mode: BodyMode): boolean => mode === 'embedded' || (mode === 'text' && this.held.above === 'text');
    if (draft?.decide(line, isText)) return false;
    const definition = definitionIn(line, this.context);
    if (definition) this.context.variables.push(definition);
    if (definition && draft?.stage === 'body') draft.definitionBelow ??= line;
    return definition !== undefined;
  }

  /** JetBrains' `import` and `run` lines, where they cannot be text of a body. */
  private readReuse(line: Line): boolean {
    const { draft, title = '' } = this;
    if (draft && !this.isBetweenRequests && (!draft.seemsWhole || (draft.hasBody && draft.stage !== 'closed')))
      return false;
    const path = importIn(line);
    if (path) this.context.imports.push(path);
    if (path || !isCall(line.text)) return path !== undefined;
    this.endRequest();
    this.title = undefined;
    this.skipping = false;
    const call = readCall(line, title);
    this.regions.giveTo(call);
    this.list.addCall(call, this.held);
    return true;
  }

  private readContent(line: Line): void {
    if (this.readReuse(line)) return;
    const { held, context } = this;
    const likeness = this.likenessOf(line);
    if (likeness !== 'sure') refuseLookalike(line);
    // Under a guess that `###` is only a title, text below a whole request is still no part of it.
    const isBelowSeparator = this.title !== undefined && likeness === 'no' && context.rival.separatorEndsRequest;
    if (isBelowSeparator && this.draft && (this.draft.seemsWhole || statusLine.test(line.text))) this.endChunk();
    const { draft } = this;
    this.notes.readOn(likeness, line.text);
    const isRequest = this.skipping ? likeness === 'sure' : likeness !== 'no';
    if (this.isBetweenRequests ? isRequest : draft?.yieldsTo(line, likeness, held.above)) this.startRequest(line);
    else if (!draft) this.readStray(line);
    else {
      if (this.title !== undefined) this.context.doubt(line.span, "the '###' above does not end the request");
      if (draft.stage === 'head') {
        held.joinHead(draft);
        this.regions.giveTo(draft.request);
        if (draft.addToHead(line, this.lines)) return;
      }
      if (statusLine.test(line.text) && draft.decide(line, isSyntax)) {
        const hint = "Put '###' above it to skip it.";
        refuse(line.span, 'tprun does not compare with a response that is written out.', hint);
      }
      if (draft.stage !== 'closed') held.joinBody(draft, line);
      this.regions.joinBody(draft.request, draft.hasBody);
      if (context.syntax.followsHttpyac && !draft.hasBody && startsGraphql(line.text)) draft.request.isGraphql = true;
      draft.addToBody(line);
    }
  }

  /** A variable may give the method. */
  private likenessOf(line: Line): Likeness {
    const likeness = likenessOf(line.text);
    if (likeness !== 'bare' || !/^\{\{[^{}]*\}\}[ \t]+(?:https?:|\{\{|\/)/.test(line.text)) return likeness;
    const filled = likenessOf(this.context.filled(line));
    return filled === 'sure' || filled === 'relative' ? filled : likeness;
  }

  private readStray(line: Line): void {
    if (this.skipping) return;
    // It stays set if the line is refused.
    this.skipping = true;
    this.skipping = this.notes.open(line, this.followsMarkdown);
  }

  private startRequest(line: Line): void {
    const { title = '', scriptsBefore } = this;
    this.endRequest();
    if (this.title !== undefined) this.assumed.clear();
    this.title = undefined;
    if (scriptsBefore.length > 0) this.scriptsBefore = [];
    // It stays set if the request line is refused.
    this.skipping = true;
    const draft = new Draft(line, this.context);
    this.skipping = false;
    this.draft = draft;
    draft.request.title = title;
    if (this.assumed.size > 0) draft.request.assumedAbove = [...this.assumed.values()];
    if (scriptsBefore.length > 0) draft.request.before = scriptsBefore.map(({ script }) => script);
    this.held.leadUpTo(draft);
    this.regions.giveTo(draft.request);
  }

  /** The request that an assertion on this line belongs to. */
  private owner(line: Line): Draft {
    if (!this.draft) refuse(line.span, `${quoted(line.text)} belongs to no request.`, 'Put it below its request line.');
    if (this.held.above === 'directive') this.held.trail(this.draft);
    return this.draft;
  }

  private closedOwner(line: Line): Draft {
    const draft = this.owner(line);
    draft.stage = 'closed';
    return draft;
  }

  private endChunk(): void {
    if (this.skipping && this.context.problems.failed) this.held.forget();
    this.held.trail(this.draft);
    this.regions.close(this.draft?.request, this.draft?.stage !== 'head');
    this.endRequest();
    for (const { line } of this.scriptsBefore.splice(0)) {
      this.context.problems.error(line.span, 'No request follows this script.', "One for a response starts with '>'.");
    }
  }

  private endRequest(): void {
    const { draft } = this;
    if (!draft) return;
    this.draft = undefined;
    this.list.add(draft);
    const { assumedFraming } = draft;
    if (!assumedFraming) return;
    draft.request.assumedFraming = assumedFraming;
    this.assumed.set(assumedFraming.head.map(({ text }) => text).join('\n'), assumedFraming);
  }
}
