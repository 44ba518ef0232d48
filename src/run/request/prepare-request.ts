import { copyOfRequest, type Header, type HttpRequest, headerValue, removeHeader } from '../../model/exchange.js';
import { Fault, toFault } from '../../model/fault.js';
import { type Field, type Request, writtenTextsOf } from '../../model/suite.js';
import type { RequestContext } from '../../script/host.js';
import { addBody } from './prepare-body.js';
import { addOrigin, addQuery } from './prepare-url.js';
import type { RequestRun } from './request-run.js';

/** Fills in a request once. Every attempt then sends the same bytes. */
export function prepareRequest(job: RequestRun): Promise<HttpRequest> | HttpRequest {
  const prepare = job.request.before ? prepareWithScripts : build;
  if (!job.suite.usesAccessTokens) return prepare(job);
  return import('./environment-tokens.js')
    .then(({ fetchEnvironmentTokens }) => fetchEnvironmentTokens(job))
    .then(() => prepare(job));
}

function build(job: RequestRun): Promise<HttpRequest> | HttpRequest {
  const { request, suite } = job;
  const headers = request.headers.map((field) => headerOf(job, field));
  const prepared: HttpRequest = {
    method: request.method,
    url: job.expand(request.url).trim(),
    version: request.version,
    headers,
  };
  for (const header of suite.options.headers ?? []) {
    if (headerValue(prepared, header[0]) === undefined) headers.push([header[0], job.expander.expandText(header[1])]);
  }
  for (const { name, value } of request.query ?? []) addQuery(prepared, job.expand(name), job.expand(value));
  if (prepared.url.startsWith('/')) addOrigin(prepared);
  return request.body ? addBody(job, request.body, prepared).then(() => prepared) : prepared;
}

function headerOf(job: RequestRun, field: Field): Header {
  const [name, value] = [job.expand(field.name), job.expand(field.value).trim()];
  if (/[\r\n]/.test(name + value)) {
    const message = `The header '${field.name.text}' holds a line break once its variables are filled in.`;
    throw new Fault('variable', message, {
      span: field.value.span,
      hint: 'It would start another header, so nothing is sent.',
    });
  }
  return [name, value];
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
