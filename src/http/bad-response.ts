/** What is wrong with a response, in words that go on from 'The response of <server>'. */
export class BadResponse extends Error {}

/** The connection ended inside a response. The message says where. */
export class CutShort extends Error {}

/** The other side does not speak HTTP at all. */
export class NotHttp extends Error {
  readonly code = 'NOT_HTTP';
}

/** A server's bytes, short and fit to stand in a message. */
export function quotedStart(bytes: string): string {
  const shown = bytes
    .slice(0, 60)
    .replace(/[^ -~]/g, (byte) => `\\x${byte.charCodeAt(0).toString(16).padStart(2, '0')}`);
  return `'${shown}${bytes.length > 60 ? '…' : ''}'`;
}
