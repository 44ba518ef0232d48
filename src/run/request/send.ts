import type { SendPolicy } from '../../http/client.js';
import type { Exchange, HttpRequest, HttpResponse } from '../../model/exchange.js';
import { Fault } from '../../model/fault.js';
import { limits } from '../../model/limits.js';
import { keepsCookies } from '../../model/plan.js';
import { startOf } from '../../model/span.js';
import type { SendSettings } from '../../script/host.js';
import { readDuration } from '../../text/quantities.js';
import type { Trace } from '../recording/exchange-record.js';
import type { SuiteRun } from '../suite-run.js';
import { authenticate, needsAuthentication } from './authenticate.js';
import type { RequestRun } from './request-run.js';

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
    cookies: (written.keepCookies ?? keepsCookies(suite.planned)) ? suite.state.cookies : undefined,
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

/** A request that is no test: a script's own, a token request or a poll. */
export async function sendAside(
  suite: SuiteRun,
  request: HttpRequest,
  { timeoutMs, ...own }: SendSettings = {},
): Promise<HttpResponse> {
  if (suite.options.dryRun) throw new Fault('usage', `A dry run sends nothing, so ${request.url} was not asked.`);
  return transmit(
    suite,
    { request, attempts: 1, durationMs: 0 },
    {
      timeoutMs: timeoutMs ?? suite.options.timeoutMs ?? limits.requestMs,
      followRedirects: true,
      cookies: keepsCookies(suite.planned) ? suite.state.cookies : undefined,
      ...own,
      signal: suite.run.session.signal,
      warn: (message) => suite.recorder.warn({ severity: 'warning', message, span: startOf(suite.planned.suite.file) }),
    },
  );
}

async function transmit(suite: SuiteRun, trace: Trace, policy: SendPolicy): Promise<HttpResponse> {
  const { secrets } = suite.run.session;
  const started = performance.now();
  secrets.addRequest(trace.request);
  try {
    trace.response = await suite.run.clientFor(suite.options).send(trace.request, policy);
    secrets.addResponse(trace.response);
    return trace.response;
  } finally {
    trace.durationMs = trace.response?.durationMs ?? performance.now() - started;
    if (suite.run.options.verbose) suite.recorder.showExchange(trace);
  }
}
