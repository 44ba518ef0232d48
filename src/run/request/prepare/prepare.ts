import { copyOfRequest, type HttpRequest, headerValue, removeHeader, streamMethods } from '../../../model/exchange.js';
import { toFault } from '../../../model/fault.js';
import { runScriptIn } from '../../scripts/running.js';
import { scriptContext } from '../script-context.js';
import type { RequestRun } from '../state.js';
import { addBody } from './body/body.js';
import { confirmFraming } from './confirm-framing.js';
import { prepareHead } from './head.js';

/** Fills in a request once. Every attempt then sends the same bytes. */
export function prepareRequest(requestRun: RequestRun): Promise<HttpRequest> | HttpRequest {
  const prepare = requestRun.request.before ? prepareWithScripts : build;
  if (!requestRun.fileRun.planned.needs.accessTokens) return prepare(requestRun);
  return import('./environment-tokens.js')
    .then(({ fetchEnvironmentTokens }) => fetchEnvironmentTokens(requestRun))
    .then(() => prepare(requestRun));
}

function build(requestRun: RequestRun): Promise<HttpRequest> | HttpRequest {
  const { body, assumedFraming, assumedAbove } = requestRun.request;
  const { request, bodyStart } = prepareHead(requestRun);
  if (assumedFraming || assumedAbove) confirmFraming(requestRun, request);
  const isGraphql = takeGraphqlSigns(requestRun, request);
  if (streamMethods.get(request.method) === 'messages') {
    return import('../send/socket-messages.js').then(({ addMessages }) => addMessages(requestRun, request, bodyStart));
  }
  if (!body && !bodyStart) return request;
  return addBody(requestRun, request, { body, start: bodyStart, isGraphql }).then(() => request);
}

/** The method `GRAPHQL` and the header `X-Request-Type: GraphQL` say how to read the body, and are not sent. */
function takeGraphqlSigns({ request: written, fileRun }: RequestRun, request: HttpRequest): boolean {
  if (!fileRun.dialect.shapesBodies) return false;
  const hasHeader = headerValue(request, 'x-request-type')?.toLowerCase() === 'graphql';
  const hasMethod = request.method === 'GRAPHQL';
  if (hasHeader) removeHeader(request, 'x-request-type');
  if (hasMethod) request.method = 'POST';
  return hasHeader || hasMethod || written.isGraphql === true;
}

/**
 * A pre-request script may change the request, and may also set the variables that it is made of. So it works on a
 * draft, and its changes are carried over to the request as it turns out afterwards.
 */
async function prepareWithScripts(requestRun: RequestRun): Promise<HttpRequest> {
  const { expander } = requestRun;
  const wasLenient = expander.lenient;
  expander.lenient = true;
  expander.pinCalls();
  const draft = await build(requestRun);
  expander.lenient = wasLenient;

  const edited = copyOfRequest(draft);
  const context = scriptContext(requestRun, edited);
  for (const script of requestRun.request.before ?? []) {
    try {
      await runScriptIn(requestRun.fileRun, script, context);
    } catch (error) {
      throw toFault(error, script.source.span);
    }
  }

  expander.refresh();
  const prepared = await build(requestRun);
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
