import { headerValue, methodAfterRedirect, streamMethods } from '../../model/exchange.js';
import type { ExchangeRecord, MessageRecord } from '../../model/result.js';
import { durationText, sizeText } from './figures.js';
import { linesWithin, oneLine, printable, type Room } from './printable.js';
import { streamLines } from './stream-text.js';

const longestHeader = 2000;
const longestRedirect = 200;
const shownHeaders = 60;
const deepestIndent = 16;
/** curl works these out itself. */
const framingHeader = /^(content-length|transfer-encoding|connection|accept-encoding)$/i;

export function exchangeLine(exchange: ExchangeRecord): string {
  const { method, url, status, durationMs, attempts } = exchange;
  const way = redirectTexts(exchange).map((text) => ` -> ${text}`);
  const answer = status === undefined ? '' : ` -> ${status} in ${durationText(durationMs)}`;
  return `${oneLine(`${method} ${url}`)}${way.join('')}${answer}${attempts > 1 ? ` (${attempts} attempts)` : ''}`;
}

/** Such as `302 to GET https://shop.test/cart (dropped Authorization)`. The method is named where it changes. */
function redirectTexts({ method, redirects = [] }: ExchangeRecord): string[] {
  let current = method;
  return redirects.map(({ status, url, dropped }) => {
    const before = current;
    current = methodAfterRedirect(before, status);
    const loss = dropped?.length ? ` (dropped ${oneLine(dropped.join(', '))})` : '';
    return `${status} to ${current === before ? '' : `${current} `}${oneLine(url, longestRedirect)}${loss}`;
  });
}

/** The start of an error response, on one line. It usually says why the status is not the expected one. */
export function errorBodyLines({ status = 0, detail }: ExchangeRecord): string[] {
  const body = status >= 400 ? detail?.response?.body?.slice(0, 2000).trim() : undefined;
  if (!body) return [];
  const gist = /^<(?:!doctype )?html/i.test(body) ? /<title>([^<]+)/i.exec(body)?.[1] : body;
  return gist ? [`response: ${oneLine(gist.replace(/\s+/g, ' '), 300)}`] : [];
}

export function requestLines({ method, url, detail }: ExchangeRecord, room: Room): string[] {
  return [oneLine(`${method} ${url}`, longestHeader), ...(detail ? messageLines(detail.request, room, false) : [])];
}

/** The redirects, and the response if one came and was kept. */
export function responseLines(exchange: ExchangeRecord, room: Room): string[] {
  const way = redirectTexts(exchange).map((text) => `Redirected by ${text}`);
  const response = exchange.detail?.response;
  if (!response) return way;
  const stream = exchange.detail?.stream;
  return [
    ...way,
    oneLine(`HTTP/${response.version} ${exchange.status} ${response.statusText}`).trimEnd(),
    ...(stream ? [...headerLines(response), '', ...streamLines(stream, room)] : messageLines(response, room, true)),
  ];
}

function headerLines(message: MessageRecord): string[] {
  const lines = message.headers
    .slice(0, shownHeaders)
    .map(([name, value]) => oneLine(`${name}: ${value}`, longestHeader));
  if (message.headers.length > shownHeaders) lines.push('…');
  return lines;
}

function messageLines(message: MessageRecord, room: Room, indents: boolean): string[] {
  const lines = headerLines(message);
  if (message.body === undefined)
    return message.bytes > 0 ? [...lines, '', `(${sizeText(message.bytes)}, not text)`] : lines;
  const body = linesWithin((indents ? indentedIfJson(message.body) : message.body).trimEnd(), room);
  return [...lines, '', ...body, ...(message.cut ? [`(the whole body has ${sizeText(message.bytes)})`] : [])];
}

/** Only adds white space, so numbers and escapes stay as the server wrote them. */
function indentedIfJson(body: string): string {
  if (!/^[[{]/.test(body) || body.trimEnd().includes('\n')) return body;
  try {
    JSON.parse(body);
  } catch {
    return body;
  }
  let depth = 0;
  const lineBreak = (): string => `\n${'  '.repeat(Math.min(depth, deepestIndent))}`;
  return body.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|\{\}|\[\]|[[\]{},:]|\s+/g, (token) => {
    if (token === '{' || token === '[') depth++;
    else if (token === '}' || token === ']') depth--;
    else if (token !== ',') return token === ':' ? ': ' : token.trim();
    return token === '}' || token === ']' ? lineBreak() + token : token + lineBreak();
  });
}

/** For a POSIX shell. A body that was not kept whole, or is longer than `maxBody`, is left to a file. */
export function curlCommand(exchange: ExchangeRecord, maxBody: number, indent = ''): string {
  const { url, detail } = exchange;
  const written: MessageRecord = detail?.request ?? { headers: [], bytes: 0 };
  // curl can open a stream, but cannot send its messages.
  const isStream = streamMethods.has(exchange.method);
  const method = isStream ? 'GET' : exchange.method;
  const request: MessageRecord = isStream ? { headers: written.headers, bytes: 0 } : written;
  const { body } = request;
  const hasBody = request.bytes > 0 || !!body;
  const parts = [`curl${methodFlag(method, hasBody)}${/[[\]{}]/.test(url) ? ' --globoff' : ''} ${quoted(url)}`];
  for (const [name, value] of request.headers) {
    if (!framingHeader.test(name)) parts.push(`-H ${quoted(value === '' ? `${name};` : `${name}: ${value}`)}`);
  }
  if (headerValue({ headers: request.headers }, 'accept-encoding')) parts.push('--compressed');
  if (body !== undefined && !request.cut && body.length <= maxBody && !body.includes('\0')) {
    parts.push(`--data-raw ${quoted(body)}`);
  } else if (hasBody) parts.push('--data-binary @body');
  return indent + parts.join(` \\\n${indent}  `);
}

function methodFlag(method: string, hasBody: boolean): string {
  if (method === 'HEAD') return ' --head';
  return method === 'GET' && !hasBody ? '' : ` -X ${quoted(method)}`;
}

function quoted(text: string): string {
  if (/^[A-Z]+$/.test(text)) return text;
  if (printable(text) === text) return `'${text.replaceAll("'", `'\\''`)}'`;
  const escaped = text.replace(/[\\']/g, '\\$&').replaceAll('\r', '\\r').replaceAll('\n', '\\n');
  return `$'${printable(escaped)}'`;
}
