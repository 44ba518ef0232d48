import { copyOfRequest, type HttpRequest, headerValue, removeHeader } from '../../../model/exchange.js';
import { toFault } from '../../../model/fault.js';
import { type Request, writtenTextsOf } from '../../../model/suite.js';
import type { RequestContext } from '../../../script/host.js';
import type { RequestRun } from '../state.js';
import { addBody } from './body/body.js';
import { confirmFraming } from './confirm-framing.js';
import { prepareHead } from './head.js';

/** Fills in a request once. Every attempt then sends the same bytes. */
export function prepareRequest(job: RequestRun): Promise<HttpRequest> | HttpRequest {
  const prepare = job.request.before ? prepareWithScripts : build;
  if (!job.suite.usesAccessTokens) return prepare(job);
  return import('./environment-tokens.js')
    .then(({ fetchEnvironmentTokens }) => fetchEnvironmentTokens(job))
    .then(() => prepare(job));
}

function build(job: RequestRun): Promise<HttpRequest> | HttpRequest {
  const { body, assumedFraming, assumedAbove } = job.request;
  const { request, bodyStart } = prepareHead(job);
  if (assumedFraming || assumedAbove) confirmFraming(job, request);
  const isGraphql = takeGraphqlSigns(job, request);
  if (!body && !bodyStart) return request;
  return addBody(job, request, { body, start: bodyStart, isGraphql }).then(() => request);
}

/** The method `GRAPHQL` and the header `X-Request-Type: GraphQL` say how to read the body, and are not sent. */
function takeGraphqlSigns({ request: written, suite }: RequestRun, request: HttpRequest): boolean {
  if (!suite.dialect.shapesBodies) return false;
  const hasHeader = headerValue(request, 'x-request-type')?.toLowerCase() === 'graphql';
  const hasMethod = request.method === 'GRAPHQL';
  if (hasHeader) removeHeader(request, 'x-request-type');
  if (hasMethod) request.method = 'POST';
  return hasHeader || hasMethod || written.isGraphql === true;
}

export function scriptContext(job: RequestRun, request: HttpRequest): RequestContext {
  const { scope } = job.expander;
  return {
    request,
    written: asWritten(job.request),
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

/**
 * A pre-request script may change the request, and may also set the variables that it is made of. So it works on a
 * draft, and its changes are carried over to the request as it turns out afterwards.
 */
async function prepareWithScripts(job: RequestRun): Promise<HttpRequest> {
  const { expander } = job;
  const wasLenient = expander.lenient;
  expander.lenient = true;
  expander.pinCalls();
  const draft = await build(job);
  expander.lenient = wasLenient;

  const edited = copyOfRequest(draft);
  const context = scriptContext(job, edited);
  for (const script of job.request.before ?? []) {
    try {
      await job.suite.runScript(script, context);
    } catch (error) {
      throw toFault(error, script.source.span);
    }
  }

  expander.refresh();
  const prepared = await build(job);
  if (edited.method !== draft.method) prepared.method = edited.method;
  if (edited.url !== draft.url) prepared.url = edited.url;
  if (edited.body !== draft.body) prepared.body = edited.body;
  for (const name of new Set([...draft.headers, ...edited.headers].map(([key]) => key.toLowerCase()))) {
    if (headerValue(edited, name) === headerValue(draft, name)) continue;
    removeHeader(prepared, name);
    prepared.headers.push(...edited.headers.filter(([key]) => key.toLowerCase() === name));
  }
  return prepared;
}
