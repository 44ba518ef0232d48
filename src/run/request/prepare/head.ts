// Fills in the request line and the headers, and only then reads those lines that variables give.

import { httpVersions, isHeaderLine } from '../../../message/lines.js';
import { type Header, type HttpRequest, headerValue } from '../../../model/exchange.js';
import { Fault } from '../../../model/fault.js';
import type { Snippet } from '../../../model/span.js';
import type { Field, OpenLine } from '../../../model/suite.js';
import { authoredText, foreignMark } from '../../../template/authored.js';
import type { ExpandStyle } from '../../../template/expander.js';
import { globalHeaders } from '../../scripts/global-headers.js';
import type { RequestRun } from '../state.js';
import { addOrigin, addQueryLines, addQueryText, fillUrl } from './url.js';

/** The part of the body that stands, or is given by a variable, where headers could have been. */
export interface BodyStart {
  /** What follows a blank line inside a variable, filled in. */
  filled?: { text: string; isForeign: boolean };
  lines: Snippet[];
}

export interface PreparedHead {
  request: HttpRequest;
  bodyStart?: BodyStart | undefined;
}

const inHeader: ExpandStyle = { inHead: 'header' };
const lineBreak = /\r\n|[\r\n]/;

export function prepareHead(requestRun: RequestRun): PreparedHead {
  const { request: written, fileRun } = requestRun;
  const request: HttpRequest = { method: written.method, url: '', version: written.version, headers: [] };
  const head: PreparedHead = { request };
  readRequestLine(requestRun, head);
  if (written.query) addQueryLines(requestRun, request, written.query);
  if (written.openLines) addHeadersAndOpenLines(requestRun, head, written.openLines);
  else for (const field of written.headers) request.headers.push(headerOf(requestRun, field));
  for (const [name, value] of globalHeaders(fileRun.collectionRun) ?? []) {
    if (headerValue(request, name) === undefined) request.headers.push([name, value]);
  }
  for (const [name, value] of fileRun.options.headers ?? []) {
    const isIdleHost = fileRun.planned.workspace !== undefined && /^host$/i.test(name) && !request.url.startsWith('/');
    if (isIdleHost || headerValue(request, name) !== undefined) continue;
    request.headers.push([name, requestRun.expander.expandText(value, inHeader)]);
  }
  if (request.url.startsWith('/')) addOrigin(request);
  return head;
}

/** Variables may give the method, the version, and further lines below the URL. */
function readRequestLine(requestRun: RequestRun, head: PreparedHead): void {
  const { url: source, mayHoldMethod } = requestRun.request;
  const { request } = head;
  request.url = fillUrl(requestRun, source).trim();
  if (!/\s/.test(request.url) || !source.text.includes('{{')) return;
  const [authored = '', ...authoredBelow] = authoredText(requestRun.expander, source).trim().split(lineBreak);
  if (mayHoldMethod && authoredBelow.length > 0) {
    const [first = '', ...below] = request.url.split(lineBreak);
    request.url = first.trim();
    if (!addFilledLines(head, source, below, authoredBelow)) throw noHeader(source);
  }
  const method = mayHoldMethod && /^[A-Za-z\0-]+[ \t]/.test(authored) && /^([A-Za-z-]+)[ \t]+/.exec(request.url);
  if (method) {
    request.method = (method[1] ?? '').toUpperCase();
    request.url = request.url.slice(method[0].length);
  } else if (mayHoldMethod && /^[A-Z]+[ \t]/.test(request.url) && !requestRun.expander.lenient) {
    throw foreignShape(source, 'a method and a URL', "Write them apart, as in '{{method}} {{url}}'.");
  }
  const suffix = /\s(?:HTTP\/[\d.\0]+|\0)$/i.test(authored.trim()) && /\s+HTTP\/([\d.]+)$/i.exec(request.url);
  const version = suffix && httpVersions.get(suffix[1] ?? '');
  if (suffix && version) Object.assign(request, { version, url: request.url.slice(0, suffix.index) });
}

function addHeadersAndOpenLines(requestRun: RequestRun, head: PreparedHead, openLines: OpenLine[]): void {
  const { headers } = requestRun.request;
  let added = 0;
  for (const { line, headersAbove } of openLines) {
    for (; added < headersAbove; added++) head.request.headers.push(headerOf(requestRun, headers[added] as Field));
    if (!head.bodyStart && addOpenLine(requestRun, head, line)) continue;
    // A pre-request script may be about to set it.
    if (requestRun.expander.lenient && added < headers.length) continue;
    if (added < headers.length) throw noHeader(line);
    head.bodyStart ??= { lines: [] };
    head.bodyStart.lines.push(line);
  }
  if (head.bodyStart && added < headers.length && !requestRun.expander.lenient)
    throw noHeader(openLines[0]?.line as Snippet);
  for (const field of headers.slice(added)) head.request.headers.push(headerOf(requestRun, field));
}

/** Says no if the line starts the body. */
function addOpenLine(requestRun: RequestRun, head: PreparedHead, line: Snippet): boolean {
  const authored = authoredText(requestRun.expander, line).trim().split(lineBreak);
  const [first = ''] = authored;
  if (first !== '' && !isHeadLine(first) && !first.includes(foreignMark)) return false;
  const filled = requestRun.expander.expand(line, inHeader).trim().split(lineBreak);
  if (first === '' || isHeadLine(first)) {
    if (addFilledLines(head, line, filled, authored)) return true;
    throw noHeader(line);
  }
  if (isHeaderLine(filled[0] ?? '') && !requestRun.expander.lenient) {
    const hint =
      "Write the header's name here, as in 'Name: {{value}}'. If it is the body, leave a blank line above it.";
    throw foreignShape(line, 'a header', hint);
  }
  return filled.join('') === '';
}

function isHeadLine(authored: string): boolean {
  return /^[?&]/.test(authored) || isHeaderLine(authored.replaceAll(foreignMark, 'x'));
}

/** Takes headers and query lines up to a blank line, below which the body starts. Says no to any other line. */
function addFilledLines(head: PreparedHead, source: Snippet, filled: string[], authored: string[]): boolean {
  const gap = authored.findIndex((line) => line.trim() === '');
  const count = gap === -1 ? authored.length : gap;
  // Only the user's own line breaks may part the lines, or the body from them.
  const filledGap = filled.findIndex((line) => line.trim() === '');
  const isBroken = gap === -1 ? filled.length !== count : filledGap !== gap;
  if (isBroken) throw holdsLineBreak(source.text, source);
  for (const [index, untrimmed] of filled.slice(0, count).entries()) {
    const line = untrimmed.trim();
    const own = authored[index]?.trim() ?? '';
    if (!isHeadLine(own)) return false;
    // A value that ends the lines early would leave the count as it is.
    if (!line.startsWith(own.split(foreignMark, 1)[0]?.trim() ?? '')) throw holdsLineBreak(source.text, source);
    const colon = line.indexOf(':');
    if (/^[?&]/.test(own)) addQueryText(head.request, line.slice(1));
    else head.request.headers.push([line.slice(0, colon).trim(), line.slice(colon + 1).trim()]);
  }
  const text = filled.slice(count + 1).join('\n');
  const isForeign = authored.slice(count).some((line) => line.includes(foreignMark));
  if (text !== '') head.bodyStart = { filled: { text, isForeign }, lines: [] };
  return true;
}

function headerOf(requestRun: RequestRun, field: Field): Header {
  const name = requestRun.expander.expand(field.name, inHeader);
  const value = requestRun.expander.expand(field.value, inHeader).trim();
  if (/[\r\n]/.test(name + value)) throw holdsLineBreak(field.name.text, field.value);
  return [name, value];
}

function holdsLineBreak(name: string, { span }: Snippet): Fault {
  return new Fault('variable', `The header '${name}' holds a line break once its variables are filled in.`, {
    span,
    hint: 'It would start another header, so nothing is sent.',
  });
}

function noHeader({ text, span }: Snippet): Fault {
  return new Fault('variable', `'${text}' stands among the headers, but gives a line that is no header.`, {
    span,
    hint: "Each of its lines needs the form 'Name: value'. A body goes below the headers and a blank line.",
  });
}

function foreignShape({ text, span }: Snippet, what: string, hint: string): Fault {
  const message = `'${text}' gives ${what}, which a value from a response, a script or a function may not do.`;
  return new Fault('variable', message, { span, hint });
}
