import { proxyRefusal } from '../../../http/readiness.js';
import { Fault, messageOf, toFault } from '../../../model/fault.js';
import type { Request } from '../../../model/suite.js';
import { readCount, readMilliseconds } from '../../../text/quantities.js';
import { sendAside } from '../../file/network.js';
import { pause, signalOf } from '../../interruption.js';
import type { RequestRun } from '../state.js';

/** hitspec's `@waitFor`: polls a URL before the request is sent. */
export async function waitFor(requestRun: RequestRun, settings: NonNullable<Request['waitFor']>): Promise<void> {
  const { run } = requestRun.fileRun;
  const url = requestRun.expand(settings.url);
  const wanted = requestRun.read(settings.status, readCount) ?? 200;
  const limitMs = requestRun.read(settings.timeout, readMilliseconds) ?? 30_000;
  const intervalMs = requestRun.read(settings.interval, readMilliseconds) ?? 1000;
  const deadline = run.now() + limitMs;

  let last: string | undefined;
  do {
    try {
      const response = await sendAside(
        requestRun.fileRun,
        { method: 'GET', url, headers: [] },
        { timeoutMs: Math.max(1, deadline - run.now()) },
      );
      const refusal = proxyRefusal(response);
      if (response.status === wanted && !refusal) return;
      last = refusal ?? `It answered ${response.status}.`;
    } catch (error) {
      if (error instanceof Fault && error.kind !== 'network') throw toFault(error, settings.url.span);
      // The deadline cutting off the last try says less than the tries before it.
      if (last === undefined || run.now() < deadline) last = messageOf(error);
    }
    await pause(requestRun.fileRun, Math.min(intervalMs, deadline - run.now()));
  } while (run.now() < deadline && !signalOf(requestRun.fileRun).aborted);
  throw new Fault('network', `${url} did not answer ${wanted} within ${limitMs} ms. ${last}`, {
    span: settings.url.span,
  });
}
