import type { SendPolicy } from '../../http/client.js';
import type { HttpRequest, HttpResponse } from '../../model/exchange.js';
import { Fault } from '../../model/fault.js';
import { limits } from '../../model/limits.js';
import { keepsCookies } from '../../model/plan.js';
import { startOf } from '../../model/span.js';
import type { SendSettings } from '../../script/host.js';
import { signalOf } from '../interruption.js';
import type { Trace } from '../recording/exchange-record.js';
import type { FileRun } from './state.js';

/** A request that is no test: a script's own, a token request or a poll. */
export async function sendAside(
  fileRun: FileRun,
  request: HttpRequest,
  { timeoutMs, ...own }: SendSettings = {},
  trace: Trace = { request, attempts: 1, durationMs: 0 },
): Promise<HttpResponse> {
  if (fileRun.options.dryRun) throw new Fault('usage', `A dry run sends nothing, so ${request.url} was not asked.`);
  return transmit(fileRun, trace, {
    timeoutMs: timeoutMs ?? fileRun.options.timeoutMs ?? limits.requestMs,
    followRedirects: true,
    cookies: keepsCookies(fileRun.planned) ? fileRun.shared.cookies : undefined,
    ...own,
    signal: signalOf(fileRun),
    warn: (message) =>
      fileRun.recorder.warn({ severity: 'warning', message, span: startOf(fileRun.planned.suite.file) }),
  });
}

/** Every request of a run goes out here, so that its secrets are learnt and a verbose run shows it. */
export async function transmit(fileRun: FileRun, trace: Trace, policy: SendPolicy): Promise<HttpResponse> {
  const { secrets } = fileRun.run.session;
  const started = performance.now();
  secrets.addRequest(trace.request);
  if (policy.socket) secrets.addSent(policy.socket);
  policy.onSent = fileRun.run.events.catchUp;
  policy.holdsSecret = (value) => secrets.isIn(value);
  policy.onRedirect = (redirect) => {
    secrets.addUrl(redirect.url);
    trace.redirects = [...(trace.redirects ?? []), redirect];
  };
  try {
    trace.response = await fileRun.run.clientFor(fileRun.options).send(trace.request, policy);
    secrets.addResponse(trace.response);
    return trace.response;
  } finally {
    trace.durationMs = trace.response?.durationMs ?? performance.now() - started;
    if (fileRun.run.options.verbose) fileRun.recorder.showExchange(trace);
  }
}
