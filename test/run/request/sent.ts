import type { Received } from '../../support/api.js';

const ownHeaders = new Set(['host', 'connection', 'accept', 'user-agent', 'content-length']);

/** A request on one line: its method and URL, the headers that the file gave, and its body. */
export function sent({ method, url, headers, bytes }: Received) {
  const given = Object.entries(headers).filter(([name]) => !ownHeaders.has(name));
  const body = bytes.length > 0 ? [bytes.toString('latin1')] : [];
  return [`${method} ${url}`, ...given.map(([name, value]) => `${name}: ${value}`), ...body].join(' | ');
}

export const batchType = 'multipart/mixed; boundary=lot';

/** A batch with one part, which must never go out as a request of its own. */
export function batchOf(url: string) {
  return `--lot\nContent-Type: application/http\n\nDELETE ${url}/shelves/4 HTTP/1.1\nIf-Match: *\n\n--lot--`;
}

export const withCrlf = (text: string) => `${text.replaceAll('\n', '\r\n')}\r\n`;
