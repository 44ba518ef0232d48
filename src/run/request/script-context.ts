import { doubtErrorResponse } from '../../checks/doubts/responses.js';
import { judge } from '../../checks/judge.js';
import type { HttpRequest } from '../../model/exchange.js';
import { snippetsIn } from '../../model/references.js';
import { spanAt } from '../../model/span.js';
import { type Request, writtenTextsOf } from '../../model/suite.js';
import type { RequestContext } from '../../script/host.js';
import { placeholdersIn } from '../../template/placeholders.js';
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
    iteration: requestRun.turn?.index ?? 0,
    templateValue: (index) => templateValue(requestRun, index),
    expand: (source) => requestRun.expand(source),
    async doubt(check, response, isAlone) {
      await judge(check, response, requestRun);
      const doubt = isAlone && doubtErrorResponse([check], response);
      if (doubt) requestRun.warn(doubt);
    },
  };
}

function templateValue({ request, expander }: RequestRun, index: number): string | undefined {
  const { url, query, headers, body } = request;
  const placeholders = snippetsIn([url, query, headers, body], '{{').flatMap((source) =>
    placeholdersIn(source.text)
      .filter(({ content }) => content !== undefined)
      .map(({ start, end }) => ({ text: source.text.slice(start, end), span: spanAt(source, start, end - start) })),
  );
  const placeholder = placeholders[index];
  return placeholder && expander.expand(placeholder, { lenient: true });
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
