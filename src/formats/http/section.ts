// The one reader of `.http` text, for every tool's syntax.
import { dirname, resolve } from 'node:path';
import type { Snippet } from '../../model/span.js';
import type { Definition, Request, Script } from '../../model/suite.js';
import { isCommentAssertion, readCommentAssertion } from '../assertions/comment-assertion.js';
import { isExpectedResponse, readExpectedResponse } from '../assertions/expected-response.js';
import { refuseLookalike, refuseMistypedComment, refuseTrailingAssertion } from '../assertions/lookalikes.js';
import { cut, type Line, Lines } from '../lines.js';
import { type Problems, quoted, refuse } from '../problems.js';
import type { Syntax } from '../syntax.js';
import { applyBlock, readBlock } from './blocks.js';
import { Draft } from './draft.js';
import { mayAssert, namesScriptFile, opensInlineScript, readHandler } from './handlers.js';
import { HeldLines } from './held-lines.js';
import { likenessOf } from './request-line.js';
import { RequestList } from './request-list.js';
import { isTeaPieDirective } from './teapie-directives.js';
import { definitionIn } from './variables.js';

/** What the sections of one file share. */
export interface FileContext {
  syntax: Syntax;
  problems: Problems;
  variables: Definition[];
}

const statusLine = /^HTTP\/[\d.]+ \d{3}\b/;
/** JetBrains adds these to a file, one for each response that it has kept. */
const historyLink = /^<> +\S+$/;
const sentence = /^[A-Za-z][\w ,.'!?:-]*$|^[-=*_]+$/;

/** Reads a whole `.http` file, or the HTTP section of a `.tp` file. */
export function readRequests(source: Snippet, context: FileContext): Request[] {
  return new SectionReader(source, context).read();
}

class SectionReader {
  private readonly lines: Lines;
  private readonly held: HeldLines;
  private readonly list: RequestList;
  private draft: Draft | undefined;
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
    const { syntax, problems } = context;
    this.lines = new Lines(source);
    this.held = new HeldLines(syntax, problems);
    this.list = new RequestList(syntax, problems, /\brequest_\d/.test(source.text));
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
    this.endChunk();
    this.held.leadUpTo(undefined);
    return this.list.finish();
  }

  private get isBetweenRequests(): boolean {
    return !this.draft || this.title !== undefined;
  }

  private readLine(line: Line): void {
    const { text } = line;
    if (text === '') this.readBlank(line);
    else if (text.startsWith('###') && (line.span.column === 1 || !this.draft?.takesText)) this.readSeparator(line);
    // What belongs to a request that was refused would only add noise.
    else if (this.skipping && this.context.problems.failed && likenessOf(text) !== 'sure') return;
    else if (text.startsWith('#') || text.startsWith('//')) this.readComment(line);
    else if (text.startsWith('/*') && (!this.draft || this.draft.stage === 'closed')) this.skipBlockComment(line);
    else if (isExpectedResponse(text)) this.owner(line).checks.push(readExpectedResponse(line));
    else if (!this.readAttachment(line) && !this.readDefinition(line)) this.readContent(line);
  }

  private readBlank(line: Line): void {
    const { draft } = this;
    if (draft?.stage === 'head') {
      this.held.joinHead(draft);
      draft.stage = 'body';
    } else if (draft?.hasBody) this.held.addBlank(line);
  }

  private readSeparator(line: Line): void {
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
    const adjoinsText = syntax.bodyComments === 'text' && draft?.takesText && this.held.above === 'text';
    if (adjoinsText && !isTeaPieDirective(line.text) && !/^\S+\s*@name\b/.test(line.text)) draft.addToBody(line);
    else this.held.addComment(line);
  }

  private skipBlockComment(opening: Line): void {
    for (let line: Line | undefined = opening; line; line = this.lines.next()) if (line.text.endsWith('*/')) return;
    refuse(opening.span, 'This comment is never closed.', "End it with '*/' at the end of a line.");
  }

  /** Reads the blocks, scripts and redirections that start with `<` or `>`. */
  private readAttachment(line: Line): boolean {
    const { text } = line;
    if (text[0] !== '>' && text[0] !== '<') return false;
    const isText = this.draft?.takesText || this.draft?.embedsMessages;
    if (text.startsWith('>>>') && !(isText && /^>>>(?:>|\s+\S+[\s(=])/.test(text))) {
      const block = readBlock(line, this.lines);
      applyBlock(this.closedOwner(line), block, this.context.problems);
    } else if (opensInlineScript(text) || (namesScriptFile(text) && (text[0] === '>' || this.isBetweenRequests))) {
      this.readScript(line);
    } else if (/^>>!?\s+\S+$|^>>!\s+\S/.test(text) && (!isText || /[./]\w/.test(text))) {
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
    if (!line.text.startsWith('@') || draft?.embedsMessages) return false;
    if (draft?.takesText && this.held.above === 'text') return false;
    const definition = definitionIn(line, this.context.syntax);
    if (definition) this.context.variables.push(definition);
    return definition !== undefined;
  }

  private readContent(line: Line): void {
    const { draft, held } = this;
    const likeness = likenessOf(line.text);
    if (likeness !== 'sure') refuseLookalike(line);
    const isRequest = this.skipping ? likeness === 'sure' : likeness !== 'no';
    if (this.isBetweenRequests ? isRequest : draft?.yieldsTo(likeness, held.above)) this.startRequest(line);
    else if (!draft) this.readStray(line);
    else {
      if (draft.stage === 'head') {
        held.joinHead(draft);
        if (draft.addToHead(line)) return;
      }
      if (statusLine.test(line.text) && !draft.embedsMessages && !draft.takesText) {
        refuse(
          line.span,
          'tprun does not compare with a response that is written out.',
          "Put '###' above it to skip it.",
        );
      }
      if (draft.stage !== 'closed') held.joinBody(draft);
      draft.addToBody(line);
    }
  }

  private readStray(line: Line): void {
    const { text, span } = line;
    if (this.skipping) return;
    const message = `${quoted(text)} is not a request.`;
    const hint = "A request starts with a method and a URL, and a comment with '#'.";
    if (this.context.syntax.prose === 'warning' && sentence.test(text)) {
      this.context.problems.warn(span, message, hint);
      return;
    }
    this.skipping = true;
    // REST Client lets a saved response stand between requests.
    if (statusLine.test(text)) return;
    if (/^curl\s/.test(text)) refuse(span, 'tprun does not run curl commands.', 'Write it as a method and a URL.');
    if (/^(?:import|run)\s/.test(text))
      refuse(span, "tprun does not run 'import' and 'run' lines.", 'Run that file too.');
    refuse(span, message, hint);
  }

  private startRequest(line: Line): void {
    const { title = '', scriptsBefore } = this;
    this.endRequest();
    this.title = undefined;
    if (scriptsBefore.length > 0) this.scriptsBefore = [];
    // It stays set if the request line is refused.
    this.skipping = true;
    const draft = new Draft(line, this.context.syntax);
    this.skipping = false;
    this.draft = draft;
    draft.request.title = title;
    if (scriptsBefore.length > 0) draft.request.before = scriptsBefore.map(({ script }) => script);
    this.held.leadUpTo(draft);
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
    this.endRequest();
    for (const { line } of this.scriptsBefore.splice(0)) {
      this.context.problems.error(line.span, 'No request follows this script.', "One for a response starts with '>'.");
    }
  }

  private endRequest(): void {
    if (this.draft) this.list.add(this.draft);
    this.draft = undefined;
  }
}
