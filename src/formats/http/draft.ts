import type { Check } from '../../model/check.js';
import type { Snippet } from '../../model/span.js';
import type { Body, Field, Request } from '../../model/suite.js';
import { concatenate, cut, type Line, reworded } from '../lines.js';
import { quoted, refuse } from '../problems.js';
import type { Syntax } from '../syntax.js';
import { indexOutsideBraces } from '../words.js';
import { bodyOf, graphqlBodyOf, isFieldLine, readField } from './body.js';
import type { Directed } from './directives.js';
import { type Likeness, readRequestLine, readTarget } from './request-line.js';

const none: readonly never[] = [];
const headerName = /^[\w!#$%&'*+.^`|~-]+$/;

/** One request, from its request line to its end. */
export class Draft implements Directed {
  readonly request: Request;
  runsAfter?: string[];
  /** After a block or a script it is `closed`: no more headers or body can follow. */
  stage: 'head' | 'body' | 'closed' = 'head';
  readonly checks: Check[] = [];
  private readonly headers: Field[] = [];
  private readonly urlParts: Snippet[] = [];
  private readonly bodyLines: Line[] = [];
  private contentType = '';
  private isGraphql: boolean;

  constructor(
    line: Line,
    private readonly syntax: Syntax,
  ) {
    const { method, url, version } = readRequestLine(line);
    this.isGraphql = method === 'GRAPHQL';
    const { span } = line;
    this.request = { span, title: '', method: this.isGraphql ? 'POST' : method, url, headers: none, checks: none };
    if (version) this.request.version = version;
  }

  get hasBody(): boolean {
    return this.bodyLines.length > 0;
  }

  private get expectsBody(): boolean {
    return this.request.method !== 'GET' && this.request.method !== 'HEAD';
  }

  /** Whether the body is of a type in which any line may be meant as it stands. */
  get takesText(): boolean {
    return this.stage === 'body' && this.contentType.startsWith('text/') && this.expectsBody;
  }

  /** The first line that goes out as the body although it was hardly meant to: it may be a mistyped check. */
  get strayLine(): Line | undefined {
    const { bodyLines } = this;
    const [first] = bodyLines;
    if (!first || this.isGraphql) return undefined;
    if (!/^[{[]/.test(first.text)) {
      return this.expectsBody || /^(?:[<&"]|--|[\w.%-]+=)/.test(first.text) ? undefined : first;
    }
    const last = bodyLines.findLastIndex(({ text }) => /[}\]]$/.test(text));
    const isJson = last !== -1 && (this.contentType === '' || this.contentType.includes('json'));
    return isJson ? bodyLines.slice(last + 1).find(({ text }) => text !== '') : undefined;
  }

  /** Whether the next line is inside a body that may hold whole HTTP messages, as a batch request does. */
  get embedsMessages(): boolean {
    if (this.stage !== 'body') return false;
    if (/^(?:message|application)\/http\b/.test(this.contentType)) return true;
    if (!this.contentType.startsWith('multipart/') || !this.bodyLines[0]?.text.startsWith('--')) return false;
    return !/^--.+--$/.test(this.bodyLines.at(-1)?.text ?? '');
  }

  /** Whether a line like this begins the next request although no `###` stands above it. */
  yieldsTo(likeness: Likeness, above: 'directive' | 'gap' | 'text'): boolean {
    if (likeness === 'no' || this.embedsMessages) return false;
    if (this.stage === 'closed') return true;
    if (likeness === 'bare') return this.stage === 'body' && !this.hasBody && !this.expectsBody;
    if (above === 'directive') return true;
    if (!this.takesText) return likeness !== 'possible';
    return likeness === 'sure' && above === 'gap' && this.hasBody;
  }

  /** Takes a header or a part of the URL. Says no to a line that starts the body. */
  addToHead(line: Line): boolean {
    const { text } = line;
    if (this.continuesUrl(line)) return true;
    const colon = indexOutsideBraces(text, ':');
    const name = cut(line, 0, Math.max(colon, 0));
    const plainName = name.text.includes('{{') ? name.text.replace(/\{\{[^{}]*\}\}/g, 'x') : name.text;
    if (headerName.test(plainName) && !text.startsWith('://', colon)) {
      this.addHeader(name, cut(line, colon + 1));
      return true;
    }
    const isBrokenHeader = /^[A-Za-z][\w -]*:|^(?:Accept|Authorization|Content-Type|Cookie|X-[\w-]+)\s/.test(text);
    if (!isBrokenHeader && (this.syntax.bodyNeedsNoGap || /^(?:[{[<"&]|--|[\w.%-]+=)/.test(text))) return false;
    refuse(line.span, `${quoted(text)} is not a header.`, "Write 'Name: value', or leave a blank line above a body.");
  }

  private addHeader(name: Snippet, value: Snippet): void {
    const lowerName = name.text.toLowerCase();
    if (lowerName === 'content-type') this.contentType = value.text.toLowerCase();
    if (lowerName === 'x-request-type' && value.text.toLowerCase() === 'graphql') this.isGraphql = true;
    else this.headers.push({ name, value });
  }

  private continuesUrl(line: Line): boolean {
    const { text } = line;
    const followsUrl = this.headers.length === 0;
    const isParameter = text.startsWith('?') || (followsUrl && text.startsWith('&'));
    if (isParameter && isFieldLine(text, this.syntax)) {
      this.request.query ??= [];
      this.request.query.push(readField(line, 1));
      return true;
    }
    if (!isParameter) {
      if (!followsUrl || line.span.column === 1) return false;
      const isOpen = /[?&]$/.test((this.urlParts.at(-1) ?? this.request.url).text);
      if (!isOpen && !/^\/|^HTTP\/[\d.]+$/.test(text)) return false;
    }
    const { url, version } = readTarget(text.startsWith('HTTP/') ? reworded(line, ` ${text}`) : cut(line, 0));
    this.urlParts.push(url);
    if (version) this.request.version = version;
    return true;
  }

  addToBody(line: Line): void {
    if (this.stage === 'closed') {
      const hint = "A body goes above the blocks and scripts; a new request starts with '###'.";
      refuse(line.span, `${quoted(line.text)} stands after the end of a request.`, hint);
    }
    this.stage = 'body';
    if (line.text !== '' || this.hasBody) this.bodyLines.push(line);
  }

  /** For a body that a block gives. */
  setBody(body: Body, opening: Snippet): void {
    if (this.hasBody || this.request.body) refuse(opening.span, 'This request already has a body.');
    this.request.body = body;
  }

  finish(): Request {
    const { request, bodyLines } = this;
    if (this.urlParts.length > 0) request.url = concatenate(request.url, this.urlParts);
    const body = this.isGraphql ? graphqlBodyOf(bodyLines) : bodyOf(bodyLines, this.contentType, this.syntax);
    if (body) request.body = body;
    // A copy has no spare capacity, which counts in a file with very many requests.
    if (this.headers.length > 0) request.headers = this.headers.slice();
    if (this.checks.length > 0) request.checks = this.checks.slice();
    return request;
  }
}
