import type { SendPolicy } from '../../../http/client.js';
import type { CookieStore } from '../../../http/cookies.js';
import type { Exchange, HttpRequest } from '../../../model/exchange.js';
import { limits } from '../../../model/limits.js';
import { readDuration } from '../../../text/quantities.js';
import { readTake } from '../../../text/take.js';
import { transmit } from '../../file/network.js';
import { signalOf } from '../../interruption.js';
import type { Trace } from '../../recording/exchange-record.js';
import type { RequestRun } from '../state.js';
import { authenticate, needsAuthentication } from './authenticate.js';
import { watchingJar } from './guessed-session.js';
import { listeningOf, noteFailure } from './listening.js';
import { isStreamRequest, openingOf } from './stream-request.js';

/** One attempt at a test's request. It leaves the case's `trace` behind whether or not an answer comes. */
export async function sendOnce(requestRun: RequestRun, prepared: HttpRequest, attempts = 1): Promise<Exchange> {
  const { caseRun, fileRun, request: written } = requestRun;
  const { options, dialect } = fileRun;
  const readTime = (text: string): number => readDuration(text, dialect.bareTimeUnit);
  const take = requestRun.read(written.take, readTake);
  const policy: SendPolicy = {
    timeoutMs: requestRun.read(written.timeout, readTime) || (options.timeoutMs ?? limits.requestMs),
    connectTimeoutMs: requestRun.read(written.connectTimeout, readTime),
    followRedirects: written.followRedirects ?? options.followRedirects ?? dialect.followsRedirects,
    maxRedirects: options.maxRedirects,
    cookies: jarOf(requestRun),
    listen: () => listeningOf(requestRun, request, take),
    signal: signalOf(fileRun),
    warn: (message) => requestRun.warn({ severity: 'warning', message, span: written.span }),
  };
  const opening = isStreamRequest(written, prepared) ? openingOf(prepared, policy) : prepared;
  const request = needsAuthentication(requestRun, opening) ? await authenticate(requestRun, opening, policy) : opening;
  const trace: Trace = { request, attempts, durationMs: 0 };
  caseRun.trace = trace;
  const sent = fileRun.run.meter?.transmit(requestRun, trace, policy) ?? transmit(fileRun, trace, policy);
  const exchange = { request, response: await sent };
  if (take || opening !== prepared) noteFailure(written, exchange.response, take, opening !== prepared);
  caseRun.remember(written, exchange);
  return exchange;
}

function jarOf(requestRun: RequestRun): CookieStore | undefined {
  if (requestRun.keepsCookies) return requestRun.fileRun.shared.cookies;
  return requestRun.request.keepCookies === undefined ? watchingJar(requestRun) : undefined;
}
