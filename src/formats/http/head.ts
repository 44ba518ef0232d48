import { isHeaderLine } from '../../message/lines.js';
import type { Snippet } from '../../model/span.js';
import type { Field, QueryLine, Request } from '../../model/suite.js';
import type { FileContext } from '../file-context.js';
import { concatenate, cut, type Line, type Lines, reworded } from '../lines.js';
import { quoted, refuse } from '../problems.js';
import { indexOutsideBraces } from '../words.js';
import { isSpacedField, readField } from './body.js';
import { readTarget } from './request-line.js';

const startsBody = /^(?:[{[<"&]|--|===|[\w.%-]+=)/;
const startsWithPlaceholder = /^\{\{\s*[\p{L}\p{N}_$%@.-]/u;

/** The lines between a request line and its body: more of the URL, and the headers. */
export class Head {
  /** The Content-Type in lower case, if it is written out. */
  writtenType: string | undefined;
  /** The lines whose variables may give a Content-Type or an X-Request-Type. */
  readonly typeLines: Snippet[] = [];
  namesGraphql = false;
  private readonly headers: Field[] = [];
  private readonly urlParts: Snippet[] = [];
  private lastHeaderColumn = 0;

  constructor(
    private readonly request: Request,
    private readonly context: FileContext,
  ) {}

  /** Says no to a line that starts the body. `below` is for looking ahead. */
  add(line: Line, below: Lines, expectsBody: () => boolean): boolean {
    const { text } = line;
    const { openLines } = this.request;
    if (openLines && this.headers.length === 0 && /^[?&]/.test(text) && !isSpacedField(text)) this.addOpenLine(line);
    else if (this.continuesUrl(line)) return true;
    else if (isHeaderLine(text)) this.addHeader(line);
    else if (this.isFolded(line, below, expectsBody)) this.unfold(line);
    else if (startsWithPlaceholder.test(text)) this.addOpenLine(line);
    else {
      const isBrokenHeader = /^[A-Za-z][\w -]*:|^(?:Accept|Authorization|Content-Type|Cookie|X-[\w-]+)\s/.test(text);
      if (!isBrokenHeader && (this.context.syntax.bodyNeedsNoGap || openLines || startsBody.test(text))) return false;
      refuse(line.span, `${quoted(text)} is not a header.`, "Write 'Name: value', or leave a blank line above a body.");
    }
    return true;
  }

  finish(): void {
    const { request } = this;
    if (this.urlParts.length > 0) request.url = concatenate(request.url, this.urlParts);
    // A copy has no spare capacity, which counts in a file with very many requests.
    if (this.headers.length > 0) request.headers = this.headers.slice();
  }

  private addOpenLine(line: Line): void {
    const snippet = cut(line, 0);
    this.request.openLines ??= [];
    this.request.openLines.push({ line: snippet, headersAbove: this.headers.length });
    this.typeLines.push(snippet);
    this.lastHeaderColumn = 0;
  }

  private addHeader(line: Line): void {
    const colon = indexOutsideBraces(line.text, ':');
    const field = { name: cut(line, 0, colon), value: cut(line, colon + 1) };
    this.headers.push(field);
    this.lastHeaderColumn = line.span.column;
    this.noteType(field);
  }

  private noteType({ name, value }: Field): void {
    const lowerName = name.text.toLowerCase();
    const givesType = lowerName === 'content-type' || lowerName === 'x-request-type';
    if (name.text.includes('{{') || (givesType && /^[^;]*\{\{/.test(value.text))) {
      this.typeLines.push(concatenate(reworded(name, `${name.text}: `), [value]));
    } else if (lowerName === 'content-type') this.writtenType = value.text.toLowerCase();
    else if (givesType) this.namesGraphql = value.text.toLowerCase() === 'graphql';
  }

  /** Whether an indented line goes on with the header above it, rather than starting a body. */
  private isFolded({ text, span }: Line, below: Lines, expectsBody: () => boolean): boolean {
    const above = this.headers.at(-1);
    if (!above || this.lastHeaderColumn === 0 || span.column <= this.lastHeaderColumn) return false;
    if (/^(?:\{(?!\{)|\[|--)/.test(text)) return false;
    if (/(?:^|[;,])$/.test(above.value.text) || /^[;,]/.test(text)) return true;
    if (/^(?:[<&]|\{\{)/.test(text)) return false;
    const next = below.peek();
    if (!expectsBody() || (next && next.span.column < span.column && isHeaderLine(next.text))) return true;
    return !this.context.syntax.bodyNeedsNoGap && !startsBody.test(text);
  }

  private unfold(line: Line): void {
    const field = this.headers.at(-1) as Field;
    field.value = concatenate({ ...field.value, text: `${field.value.text} ` }, [cut(line, 0)]);
    this.noteType(field);
  }

  private continuesUrl(line: Line): boolean {
    const { text } = line;
    const { request, urlParts } = this;
    const followsUrl = this.headers.length === 0;
    const isParameter = text.startsWith('?') || (followsUrl && text.startsWith('&'));
    const { syntax, rival } = this.context;
    if (isParameter && (isSpacedField(text) || (syntax.queryLinesAreFields && rival.queryLinesAreFields))) {
      this.addQuery(readField(line, 1));
      return true;
    }
    if (!isParameter) {
      if (!followsUrl || line.span.column === 1) return false;
      const isOpen = /[?&]$/.test((request.query?.at(-1)?.value ?? urlParts.at(-1) ?? request.url).text);
      if (!isOpen && !/^\/|^HTTP\/[\d.]+$/.test(text)) return false;
    }
    const { url, version } = readTarget(text.startsWith('HTTP/') ? reworded(line, ` ${text}`) : cut(line, 0));
    if (version) request.version = version;
    // The line with the `?` may have been commented out, so the run picks the sign.
    const lacksSign = text.startsWith('&') && ![request.url, ...urlParts].some((part) => part.text.includes('?'));
    if (isParameter && syntax.queryLinesAreFields) this.addQuery({ value: cut(url, 1), mayBeField: true });
    else if (isParameter && (lacksSign || request.query)) this.addQuery({ value: cut(url, 1) });
    else if (request.query && /^[^/]/.test(url.text)) this.addQuery({ value: url });
    else urlParts.push(url);
    return true;
  }

  private addQuery(line: QueryLine): void {
    this.request.query ??= [];
    this.request.query.push(line);
  }
}
