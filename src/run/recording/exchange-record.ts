import { bodyTextStart, isTextBody } from '../../message/body-text.js';
import type { HttpMessage, HttpRequest, HttpResponse } from '../../model/exchange.js';
import type { ExchangeRecord, MessageRecord, RedirectRecord } from '../../model/result.js';
import type { Secrets } from '../../secrets/secrets.js';
import { recordStream } from './stream-record.js';

/** How a request went. */
export interface Trace {
  request: HttpRequest;
  response?: HttpResponse | undefined;
  redirects?: RedirectRecord[];
  attempts: number;
  durationMs: number;
  /** It was repeated because it had failed, and not merely polled. */
  flaky?: boolean;
}

/** The most that results keep of a body or a value. */
export const keptLength = 64 * 1024;
const longestToken = 4096;

/** `bodyLength` says how much of each body to keep; without it there is no detail at all. */
export function recordExchange(trace: Trace, secrets: Secrets, bodyLength?: number): ExchangeRecord {
  const { request, response, attempts } = trace;
  const durationMs = roundMs(trace.durationMs);
  const record: ExchangeRecord = {
    method: request.method,
    url: request.url,
    status: response?.status,
    durationMs,
    attempts,
  };
  if (trace.redirects) record.redirects = trace.redirects;
  if (bodyLength === undefined) return record;
  record.detail = {
    request: { ...recordMessage(request, secrets, bodyLength), version: request.version },
    response: response && {
      ...recordMessage(response, secrets, bodyLength),
      version: response.version,
      statusText: response.statusText,
    },
  };
  if (response?.stream) {
    record.detail.stream = recordStream(response.stream, bodyLength, (text, length) => keptText(text, length, secrets));
  }
  return record;
}

function recordMessage(message: HttpMessage, secrets: Secrets, length: number): MessageRecord {
  const { headers, body = '' } = message;
  const bytes = typeof body === 'string' ? Buffer.byteLength(body) : body.length;
  if (bytes === 0 || !isTextBody(message)) return { headers, bytes };
  const text = length === 0 ? undefined : bodyTextStart(message, searchedLength(length));
  if (text !== undefined && text.length <= length) return { headers, bytes, body: text };
  return { headers, bytes, body: redactedStart(text ?? '', length, secrets), cut: true };
}

export function keptText(text: string, length: number, secrets: Secrets): string {
  return text.length <= length ? text : `${redactedStart(text, length, secrets)}…`;
}

function searchedLength(kept: number): number {
  return kept + Math.max(kept, longestToken);
}

/** Never cuts a secret in two: neither a known one, nor a token that only a later request shows to be one. */
function redactedStart(text: string, length: number, secrets: Secrets): string {
  const redacted = secrets.redact(text.slice(0, searchedLength(length)));
  let end = Math.min(length, redacted.length);
  const floor = Math.max(0, end - longestToken);
  while (end > floor && /[\w.~+/=%-]/.test(redacted[end - 1] ?? '')) end--;
  // A slice would keep the whole body alive.
  return Buffer.from(redacted.slice(0, end)).toString();
}

export function roundMs(ms: number): number {
  return Math.round(ms * 10) / 10;
}
