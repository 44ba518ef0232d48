// A request as it goes on the wire, and a response as it comes off it.
import type { Header } from '../model/exchange.js';
import { Fault } from '../model/fault.js';
import type { Call, SendPolicy } from './call.js';
import type { HeaderBytes } from './header-bytes.js';
import { type Target, urlOf } from './url.js';

/** One request of an exchange: the first, or one that follows a redirect or a challenge. */
export interface Hop {
  method: string;
  target: Target;
  headers: Header[];
  body: Uint8Array | string | undefined;
}

export interface WireRequest {
  method: string;
  path: string;
  url: string;
  /** Names and values in turn; each character of a value is one byte. */
  headers: string[];
  host: string;
  body: Uint8Array | string | undefined;
  chunked: boolean;
  closes: boolean;
  /** The body waits until the server asks for it. */
  expectsContinue: boolean;
  upgrade: string | undefined;
}

/** The most that the status line and the headers of a response may take. */
export const largestHead = 256 * 1024;
export const token = /^[\w!#$%&'*+.^`|~-]+$/;
const printable = /^[\t -~]*$/;

/** Checks the headers, and takes out those that describe the connection, which the transport writes itself. */
export function toWire({ method, target, headers, body }: Hop, { policy, headerBytes }: Call): WireRequest {
  if (!token.test(method)) throw new Fault('usage', `'${method}' is not a valid HTTP method.`);
  const wire: WireRequest = {
    method,
    path: target.path,
    url: urlOf(target),
    headers: [],
    host: target.origin.host,
    body,
    chunked: false,
    closes: false,
    expectsContinue: false,
    upgrade: undefined,
  };
  let hasAgent = false;
  let hasAccept = false;
  for (const [name, written] of headers) {
    if (!token.test(name)) throw new Fault('usage', `'${name}' is not a valid header name.`);
    const value = printable.test(written) ? written : encodeValue(name, written, headerBytes);
    const lowerName = name.toLowerCase();
    const take = transportHeaders.get(lowerName);
    if (take) take(wire, value, policy);
    else wire.headers.push(name, value);
    hasAgent ||= lowerName === 'user-agent';
    hasAccept ||= lowerName === 'accept';
  }
  if (!hasAgent) wire.headers.push('User-Agent', 'tprun/1');
  if (!hasAccept) wire.headers.push('Accept', '*/*');
  return wire;
}

const transportHeaders = new Map<string, (wire: WireRequest, value: string, policy: SendPolicy) => void>([
  ['host', (wire, value) => Object.assign(wire, { host: value })],
  ['connection', (wire, value) => Object.assign(wire, { closes: /\bclose\b/i.test(value) })],
  ['upgrade', (wire, value) => Object.assign(wire, { upgrade: value || undefined })],
  ['keep-alive', () => {}],
  [
    'expect',
    (wire, value) => {
      if (/^\s*100-continue\s*$/i.test(value)) wire.expectsContinue = !!wire.body?.length;
      else if (value) wire.headers.push('Expect', value);
    },
  ],
  [
    'transfer-encoding',
    (wire, value, policy) => {
      wire.chunked = /^\s*chunked\s*$/i.test(value);
      if (!wire.chunked) policy.warn(`'Transfer-Encoding: ${value}' was left out: only 'chunked' can be sent.`);
    },
  ],
  [
    'content-length',
    (wire, value, policy) => {
      const length = Buffer.byteLength(wire.body ?? '');
      if (Number(value) !== length)
        policy.warn(`Content-Length says ${value} but the body has ${length} bytes, so that was sent instead.`);
    },
  ],
]);

function encodeValue(name: string, value: string, headerBytes: HeaderBytes): string {
  if (/[^\t -~\x80-\uffff]/.test(value)) {
    const what = /[\r\n]/.test(value) ? 'a line break' : 'a control character';
    throw new Fault('usage', `The value of the header '${name}' holds ${what}, so the request was not sent.`, {
      hint: 'If the value comes from a variable or a secret, look for a line break at its end.',
    });
  }
  return headerBytes.write(value);
}

export function tooLarge(maxBytes: number, when = ''): Fault {
  const size = maxBytes % 2 ** 20 === 0 ? `${maxBytes / 2 ** 20} MiB` : `${maxBytes} bytes`;
  return new Fault('limit', `The response is larger than the limit of ${size}${when}.`, {
    hint: 'If that is expected, raise the limit with --max-response-size.',
  });
}

const noBytes = Buffer.alloc(0);

/** Gathers a body up to a limit. A server that sends a byte at a time costs no more memory than another. */
export class BodyBuffer {
  private store: Buffer = noBytes;
  size = 0;

  constructor(private readonly maxBytes: number) {}

  /** False once the body is too large. */
  add(chunk: Buffer): boolean {
    const size = this.size + chunk.length;
    if (size > this.maxBytes) return false;
    if (this.size === 0) this.store = chunk;
    else {
      if (size > this.store.length) {
        const larger = Buffer.allocUnsafe(Math.min(size * 2, this.maxBytes));
        this.store.copy(larger, 0, 0, this.size);
        this.store = larger;
      }
      chunk.copy(this.store, this.size);
    }
    this.size = size;
    return true;
  }

  bytes(): Buffer {
    return this.size === this.store.length ? this.store : this.store.subarray(0, this.size);
  }
}

/** Whether sending it twice does no more than sending it once. */
export function isRepeatable({ method }: WireRequest): boolean {
  return /^(GET|HEAD|OPTIONS|TRACE|PUT|DELETE)$/.test(method);
}
