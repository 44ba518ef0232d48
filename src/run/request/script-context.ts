import type { HttpRequest } from '../../model/exchange.js';
import { type Request, writtenTextsOf } from '../../model/suite.js';
import type { RequestContext } from '../../script/host.js';
import type { RequestRun } from './state.js';

/** What a request's own scripts see of it, before it is sent and after. */
export function scriptContext(requestRun: RequestRun, request: HttpRequest): RequestContext {
  const { scope } = requestRun.expander;
  return {
    request,
    written: asWritten(requestRun.request),
    variables: scope.requestValues,
    asserted: false,
    variableNames: () => scope.names(),
  };
}

function asWritten({ method, url, version, headers, body }: Request): HttpRequest {
  const texts = writtenTextsOf(body);
  return {
    method,
    url: url.text,
    version,
    headers: headers.map(({ name, value }) => [name.text, value.text]),
    body: texts.length > 0 ? texts.map(({ text }) => text).join('') : undefined,
  };
}
