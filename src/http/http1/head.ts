// The status line and the header lines of RFC 9112. Each character of a line is one byte.
import type { Header } from '../../model/exchange.js';
import { BadResponse, NotHttp, quotedStart } from '../bad-response.js';
import { token } from '../wire.js';

export interface Head {
  version: '1.0' | '1.1';
  status: number;
  statusText: string;
  headers: Header[];
}

const statusLine = /^HTTP\/(\d\.\d)[ \t]+([1-9]\d\d)(?:[ \t]([^\r\0]*))?$/;
const plainHead = /^HTTP\/1\.1 [2-5]\d\d [ -~]*(?:\r\n[\w-]+: [!-~](?:[ -~]*[!-~])?)*(?=\r\n\r\n)/;
const protocol = 'HTTP/';

/** Also for a line that has not ended, since another protocol may never end it. */
export function refuseOtherProtocol(start: string): void {
  if (start === '\r' || protocol.startsWith(start.slice(0, protocol.length))) return;
  throw new NotHttp(`it starts with ${quotedStart(start)}`);
}

/** A whole final head in the one form that nearly every server writes. It is what the functions below make of it. */
export function plainHeadIn(text: string): Head | undefined {
  const lines = plainHead.exec(text)?.[0].split('\r\n');
  if (!lines) return undefined;
  const first = lines[0] as string;
  const headers: Header[] = [];
  for (let at = 1; at < lines.length; at++) {
    const line = lines[at] as string;
    const colon = line.indexOf(':');
    headers.push([line.slice(0, colon), line.slice(colon + 2)]);
  }
  return { version: '1.1', status: Number(first.slice(9, 12)), statusText: first.slice(13), headers };
}

export function readStatusLine(line: string): Head {
  const [, version, status, reason = ''] = statusLine.exec(line) ?? [];
  if (!status) {
    refuseOtherProtocol(line);
    throw new BadResponse(`has the invalid status line ${quotedStart(line)}`);
  }
  return { version: version === '1.0' ? version : '1.1', status: Number(status), statusText: reason, headers: [] };
}

/** A line that starts with white space goes on with the header above it. */
export function addHeaderLine(headers: Header[], line: string): void {
  const folded = isBlank(line, 0) ? headers.at(-1) : undefined;
  const colon = folded ? -1 : line.indexOf(':');
  const name = folded ? folded[0] : line.slice(0, Math.max(colon, 0));
  if (!token.test(name)) {
    // Only the name is shown, since the value may be a credential.
    const start = quotedStart(colon === -1 ? line : line.slice(0, colon + 1));
    throw new BadResponse(`has a header line with ${colon === -1 ? 'no colon' : 'an invalid name'}: ${start}`);
  }
  const value = withoutBlanks(line, colon + 1);
  if (/[\r\0]/.test(value)) throw new BadResponse(`has a carriage return or a NUL inside its header '${name}'`);
  if (!folded) headers.push([name, value]);
  else if (value) folded[1] += folded[1] ? ` ${value}` : value;
}

/** `trim` would also take the byte A0, which ends many UTF-8 characters. */
function withoutBlanks(line: string, from: number): string {
  let [start, end] = [from, line.length];
  while (start < end && isBlank(line, start)) start++;
  while (end > start && isBlank(line, end - 1)) end--;
  return line.slice(start, end);
}

function isBlank(line: string, at: number): boolean {
  return line[at] === ' ' || line[at] === '\t';
}
