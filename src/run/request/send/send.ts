import type { SendPolicy } from '../../../http/client.js';
import type { Exchange, HttpRequest } from '../../../model/exchange.js';
import { limits } from '../../../model/limits.js';
import { readDuration } from '../../../text/quantities.js';
import { transmit } from '../../file/network.js';
import type { Trace } from '../../recording/exchange-record.js';
import type { RequestRun } from '../state.js';
import { authenticate, needsAuthentication } from './authenticate.js';

/** One attempt at a test's request. It leaves the case's `trace` behind whether or not an answer comes. */
export async function sendOnce(job: RequestRun, prepared: HttpRequest, attempts = 1): Promise<Exchange> {
  const { current, suite, request: written } = job;
  const { options, dialect } = suite;
  const readTime = (text: string): number => readDuration(text, dialect.bareTimeUnit);
  const policy: SendPolicy = {
    timeoutMs: job.read(written.timeout, readTime) || (options.timeoutMs ?? limits.requestMs),
    connectTimeoutMs: job.read(written.connectTimeout, readTime),
    followRedirects: written.followRedirects ?? options.followRedirects ?? dialect.followsRedirects,
    maxRedirects: options.maxRedirects,
    cookies: job.cookies,
    signal: suite.run.session.signal,
    warn: (message) => job.warn({ severity: 'warning', message, span: written.span }),
  };
  const request = needsAuthentication(job, prepared) ? await authenticate(job, prepared, policy) : prepared;
  const trace: Trace = { request, attempts, durationMs: 0 };
  current.trace = trace;
  const exchange = { request, response: await transmit(suite, trace, policy) };
  current.remember(written, exchange);
  return exchange;
}
