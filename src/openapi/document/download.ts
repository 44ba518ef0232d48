import { HttpClient } from '../../http/client.js';
import { isSuccess } from '../../model/exchange.js';
import { Fault, toFault } from '../../model/fault.js';
import { limits } from '../../model/limits.js';
import type { Options } from '../../model/options.js';
import { type Download, withoutCredentials } from './sources.js';

/** Fetches with the run's proxy and certificates. `--header` goes only to the server that `--wait-on` names. */
export function downloadWith(options: Options, signal: AbortSignal): Download {
  return async (url) => {
    const client = new HttpClient({ ...options, maxResponseBytes: limits.openApiBytes });
    const refuse = (why: string, hint?: string): never => {
      throw new Fault('file', `The OpenAPI document ${withoutCredentials(url)} cannot be fetched. ${why}`, { hint });
    };
    const { waitOn = '', headers = [], timeoutMs = 0 } = options;
    const isUnderTest = URL.canParse(waitOn) && new URL(waitOn).origin === new URL(url).origin;
    const policy = { timeoutMs: Math.max(timeoutMs, limits.requestMs), followRedirects: true, signal, warn: () => {} };
    const response = await client
      .send({ method: 'GET', url, headers: isUnderTest ? [...headers] : [] }, policy)
      .catch((thrown) => refuse(toFault(thrown).message))
      .finally(() => client.close());
    if (isSuccess(response.status)) return response;
    const isGuarded = response.status === 401 || response.status === 403;
    const hint =
      '--header is sent along only to the server that --wait-on names. Or save the document in a step before.';
    return refuse(`The answer was ${response.status}.`, isGuarded ? hint : undefined);
  };
}
