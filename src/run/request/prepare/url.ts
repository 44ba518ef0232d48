import { type HttpRequest, headerValue, removeHeader } from '../../../model/exchange.js';
import { type Snippet, spanAt } from '../../../model/span.js';
import type { QueryLine } from '../../../model/suite.js';
import { authoredText, foreignMark } from '../../../template/authored.js';
import type { ExpandStyle } from '../../../template/expander.js';
import { percentEncoded } from '../../../text/percent.js';
import type { RequestRun } from '../state.js';

const inUrl: ExpandStyle = { inHead: 'url' };

/** Fills in a URL or a line of its query, and warns where a `#` cuts off what was meant to be sent. */
export function fillUrl(requestRun: RequestRun, source: Snippet): string {
  const url = requestRun.expander.expand(source, inUrl);
  const hash = url.indexOf('#');
  if (hash === -1 || /[\r\n]/.test(url.slice(0, hash))) return url;
  const { text } = source;
  const isWritten = text.includes('#');
  const isUrl = source === requestRun.request.url;
  const isAnchor = isUrl && isWritten && /^[^?#]*[^?#=]#[A-Za-z][\w-]*$/.test(url);
  // A link from a response may have a fragment, which its user cannot take off.
  const isLink =
    isUrl && /^\{\{[^{}]*\}\}$/.test(text) && /^[^?#]*(?:\?[^#]*)?#[^&]*$/.test(url) && isForeign(requestRun, source);
  if (isAnchor || isLink) return url;
  requestRun.warn({
    severity: 'warning',
    message: `A '#' ${isWritten ? '' : 'from a variable '}ends the URL on line ${source.span.line}, so what follows it is not sent.`,
    span: isWritten ? spanAt(source, text.indexOf('#'), 1) : source.span,
    hint: "To send it, write '%23', or '{{%name}}' for a variable. Else take it off.",
  });
  return url;
}

function isForeign(requestRun: RequestRun, source: Snippet): boolean {
  return authoredText(requestRun.expander, source) === foreignMark;
}

export function addQueryLines(requestRun: RequestRun, request: HttpRequest, lines: QueryLine[]): void {
  for (const line of lines) {
    if (line.name)
      addQuery(request, requestRun.expander.expand(line.name, inUrl), requestRun.expander.expand(line.value, inUrl));
    else if (line.mayBeField) addGuessedLine(requestRun, request, line.value);
    else addQueryText(request, fillUrl(requestRun, line.value));
  }
}

/** To hitspec the line is one name and one value that are still to be encoded, and to the editors more of the URL. */
function addGuessedLine(requestRun: RequestRun, request: HttpRequest, line: Snippet): void {
  if (/%[\da-f]{2}|\{\{\s*%|&[^&=\s]+=|^[^=]*$/i.test(line.text)) {
    addQueryText(request, fillUrl(requestRun, line));
    return;
  }
  const text = requestRun.expander.expand(line, inUrl);
  if (!/[&+#]|%[\da-f]{2}/i.test(text)) {
    addQueryText(request, text);
    return;
  }
  requestRun.doubt(line.span, "the '&', '+', '#' and '%' in a line like this one are encoded");
  const [name = '', ...value] = text.split('=');
  addQuery(request, name, value.join('='));
}

export function addQuery(request: HttpRequest, name: string, value: string): void {
  addQueryText(request, [name, value].map(percentEncoded).join('='));
}

export function addQueryText(request: HttpRequest, text: string): void {
  const [address = '', ...fragment] = request.url.split('#');
  request.url = [address + separatorAfter(address) + text, ...fragment].join('#');
}

function separatorAfter(address: string): string {
  if (!address.includes('?')) return '?';
  return /[?&]$/.test(address) ? '' : '&';
}

/** `GET /path` takes its server from the Host header. */
export function addOrigin(request: HttpRequest): void {
  const host = headerValue(request, 'host');
  if (host === undefined) return;
  let origin = host.replace(/\/$/, '');
  if (host.includes('://')) removeHeader(request, 'host');
  else origin = `${/:8?443$/.test(host) ? 'https' : 'http'}://${origin}`;
  request.url = origin + request.url;
}
