import type { Header, HttpRequest, HttpResponse } from '../model/exchange.js';
import { percentDecoded } from '../text/percent.js';
import { mask, secretsInHeader } from './credential-headers.js';
import { findEncoded, shortestInBase64 } from './encodings.js';
import { Needles, type OnFound } from './needles.js';
import { tokensIn } from './token-fields.js';

type Range = [start: number, end: number];

const shortestPiece = 4;
/** How many secrets are also looked for in pieces, which takes time for each. */
const mostSoughtInPieces = 100;
const ellipsis = /…|\.{3}|·{3}/g;

const userInfo = /^(?:[a-z][a-z\d+.-]*:\/\/)?([^\s/?#]+)@/i;
const urlPassword = /(:\/\/[^\s/?#:@"<>]*:)(?!\{\{)([^\s/?#"<>]+)@/g;

/** The values that no output may hold. */
export class Secrets {
  private readonly needles = new Needles();
  private readonly soughtInPieces: string[] = [];
  private shortest = Number.POSITIVE_INFINITY;

  constructor(private readonly onNew?: (secret: string) => void) {}

  add(value: string): void {
    const secret = value.trim();
    if (secret === '' || this.needles.has(secret)) return;
    this.seek(secret);
    if (/[\r\n]/.test(secret)) {
      const lines = secret.split(/\r\n?|\n/);
      this.seek(lines.join('\n'));
      for (const line of lines.map((each) => each.trim())) {
        // Hiding a line such as `},` would shred every JSON body.
        if (line.length >= shortestPiece && /[\p{L}\p{N}]/u.test(line)) this.seek(line);
      }
    }
    this.onNew?.(secret);
  }

  /** Learns the credentials and session cookies among the headers. */
  addHeaders(headers: readonly Header[]): void {
    for (const header of headers) {
      const found = secretsInHeader(header);
      if (found) for (const secret of found) this.add(secret);
    }
  }

  addRequest({ url, headers }: HttpRequest): void {
    this.addUrl(url);
    this.addHeaders(headers);
  }

  addResponse({ headers, body }: HttpResponse): void {
    this.addHeaders(headers);
    for (const token of tokensIn(body)) this.add(token);
  }

  /** Learns the `user:password@` of a URL, which goes out as Basic credentials. */
  addUrl(url: string): void {
    const written = url.includes('@') ? userInfo.exec(url)?.[1] : undefined;
    if (written === undefined || written.includes('{{')) return;
    const pair = written.includes(':') ? written : `${written}:`;
    this.addHeaders([['Authorization', `Basic ${Buffer.from(percentDecoded(pair)).toString('base64')}`]]);
  }

  redact(text: string): string {
    return this.replace(text, () => mask);
  }

  /** For source lines, whose columns must still hold. */
  redactInPlace(text: string): string {
    return this.replace(text, (length) => '*'.repeat(length));
  }

  /** For the start of a longer text, which may end in the middle of a secret. */
  redactStart(text: string): string {
    return this.redact(`${text}…`).replace(/…$/, '');
  }

  private seek(secret: string): void {
    this.needles.add(secret);
    this.shortest = Math.min(this.shortest, secret.length);
    if (this.soughtInPieces.length < mostSoughtInPieces) this.soughtInPieces.push(secret);
    const byteLength = Buffer.byteLength(secret);
    if (byteLength !== secret.length) this.needles.add(Buffer.from(secret).toString('latin1'));
    if (byteLength < shortestInBase64) this.needles.add(Buffer.from(secret).toString('base64'));
    // A cookie is stored escaped and echoed plain.
    if (secret.includes('%')) this.needles.add(this.echoedForm(secret));
  }

  private echoedForm(secret: string): string {
    const decoded = secret.replace(/%([2-7][\da-f])/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
    if (decoded.length < 2 * shortestPiece) return secret;
    this.shortest = Math.min(this.shortest, decoded.length);
    return decoded;
  }

  private replace(text: string, maskOf: (length: number) => string): string {
    const mayHoldPassword = text.includes('@');
    if (this.soughtInPieces.length === 0 && !mayHoldPassword) return text;
    const ranges: Range[] = [];
    const onFound: OnFound = (start, end) => {
      const last = ranges.at(-1);
      if (last && start >= last[0] && start <= last[1]) last[1] = Math.max(last[1], end);
      else ranges.push([start, end]);
    };
    findEncoded(text, this.needles, this.shortest, onFound);
    this.findPieces(text, onFound);
    for (const { 1: before = '', 2: password = '', index } of mayHoldPassword ? text.matchAll(urlPassword) : []) {
      onFound(index + before.length, index + before.length + password.length);
    }
    if (ranges.length === 0) return text;

    let redacted = '';
    let done = 0;
    for (const [start, end] of joined(ranges)) {
      redacted += text.slice(done, start) + maskOf(end - start);
      done = end;
    }
    return redacted + text.slice(done);
  }

  /** An assertion library or a server may have shortened a value before it got here. */
  private findPieces(text: string, onFound: OnFound): void {
    ellipsis.lastIndex = 0;
    for (let match = ellipsis.exec(text); match; match = ellipsis.exec(text)) {
      const before = match.index - (text[match.index - 1] === '"' ? 1 : 0);
      const after = ellipsis.lastIndex + (text[ellipsis.lastIndex] === '"' ? 1 : 0);
      const tail = text.slice(Math.max(before - shortestPiece, 0), before);
      const head = text.slice(after, after + shortestPiece);
      for (const secret of this.soughtInPieces) {
        for (const at of placesOf(tail, secret)) {
          const length = at + shortestPiece;
          if (text.endsWith(secret.slice(0, length), before)) onFound(before - length, before);
        }
        for (const at of placesOf(head, secret)) {
          if (text.startsWith(secret.slice(at), after)) onFound(after, after + secret.length - at);
        }
      }
    }
  }
}

function placesOf(piece: string, secret: string): number[] {
  const places: number[] = [];
  if (piece.length < shortestPiece) return places;
  for (let at = secret.indexOf(piece); at !== -1; at = secret.indexOf(piece, at + 1)) places.push(at);
  return places;
}

function joined(ranges: Range[]): Range[] {
  const result: Range[] = [];
  for (const range of ranges.sort((a, b) => a[0] - b[0])) {
    const last = result.at(-1);
    if (last && range[0] <= last[1]) last[1] = Math.max(last[1], range[1]);
    else result.push(range);
  }
  return result;
}
