import type { Header, HttpRequest, HttpVersion } from '../../../model/exchange.js';
import { Fault } from '../../../model/fault.js';
import { CsObject, type Steps, type Type, type Value } from '../../runtime/declarations.js';
import { defineEnum, defineType } from '../../runtime/define.js';
import { startTask } from '../../runtime/driver.js';
import { type CsException, exception, unsupported } from '../../runtime/exceptions.js';
import { startMethod } from '../../runtime/reflection.js';
import type { Rows } from '../../runtime/rows.js';
import { currentRun } from '../../runtime/run.js';
import { invalidOperation } from '../../runtime/standard-exceptions.js';
import { awaitTask, blockOn, settle } from '../../runtime/steps.js';
import { type Task, taskFromPromise } from '../../runtime/task.js';
import { types } from '../../runtime/types.js';
import { field } from '../property-rows.js';
import { type CsTimeSpan, msOf, timeSpanOfMs } from '../system/dates/values.js';
import { streamOf } from '../system/io/streams.js';
import { type CsUri, resolveUri } from '../system/web/uri.js';
import { isCanceled, onCancel, tokenOf, tokenParameter } from '../tasks/cancellation.js';
import { withTimeout } from '../tasks/combinators.js';
import type { CsContent } from './content.js';
import { CsHandler, handlerType } from './handler.js';
import { CsHeaders } from './headers.js';
import { addressOf, CsRequest, type CsResponse, requestType, responseOf } from './messages.js';
import { redirectRule } from './redirects.js';
import { ensureSuccess, requestExceptionType } from './status.js';
import { requestHeadersType } from './typed-headers.js';

export type Address = CsUri | string | null;

const defaultTimeoutMs = 100_000;

export class CsClient extends CsObject {
  base: CsUri | null = null;
  /** Until a script sets it, the run's own timeout holds. */
  timeout: CsTimeSpan | undefined;
  readonly headers = new CsHeaders(requestHeadersType);

  /** With no handler of its own, it shares the network's cookies. */
  constructor(
    type: Type,
    private readonly handler?: CsHandler,
  ) {
    super(type);
  }

  send(message: CsRequest, token: Value): Promise<CsResponse> {
    const { handler } = this;
    return handler?.type.has('script') ? this.sendThrough(handler, message, token) : this.transmit(message, token);
  }

  /** Gives the request to a handler that the script has written. */
  private async sendThrough(handler: CsHandler, message: CsRequest, token: Value): Promise<CsResponse> {
    message.url = this.complete(message).url;
    message.headers.headers.push(...this.defaultsFor(message));
    function* steps(): Steps {
      return yield* awaitTask((yield* settle(startMethod(handler, 'SendAsync', message, token ?? tokenOf()))) as Task);
    }
    const sent = withTimeout(
      startTask(types.Task, steps()),
      this.timeout && msOf(this.timeout) > 0 ? msOf(this.timeout) : Number.POSITIVE_INFINITY,
      null,
    );
    await new Promise<void>((resolve) => sent.whenCompleted(resolve));
    const response = sent.unwrap() as CsResponse;
    response.request ??= message;
    return response;
  }

  private defaultsFor(message: CsRequest): Header[] {
    return this.headers.headers.filter(([name]) => message.headers.lines(name).length === 0);
  }

  async transmit(message: CsRequest, token: Value): Promise<CsResponse> {
    const { network } = currentRun().options;
    const request = this.complete(message);
    if (!network) throw unsupported('sending a request from here');
    const timeoutMs = this.timeout && msOf(this.timeout) > 0 ? msOf(this.timeout) : undefined;
    const { span } = currentRun();
    message.url = request.url;
    message.headers.headers.push(...this.defaultsFor(message));
    const steerRedirect = redirectRule(message, this.handler);
    const settings = {
      handler: this.handler?.settings(network),
      timeoutMs,
      steerRedirect,
      calledAt: span ? [span] : [],
    };
    let stopListening = (): void => {};
    const canceled = new Promise<never>((_, reject) => {
      stopListening = onCancel(token, () => reject(exception('TaskCanceledException', 'A task was canceled.')));
    });
    try {
      const response = await (isCanceled(token) ? canceled : Promise.race([network.send(request, settings), canceled]));
      message.url = response.url;
      return Object.assign(responseOf({ request, response }), { request: message });
    } catch (thrown) {
      throw thrown instanceof Fault && thrown.kind === 'network'
        ? networkException(thrown, network.isTimeout(thrown))
        : thrown;
    } finally {
      stopListening();
    }
  }

  request(method: string, address: Address, content: CsContent | null, token: Value): Promise<CsResponse> {
    const message = new CsRequest(requestType, method, addressOf(address));
    message.content = content;
    return this.send(message, token);
  }

  /** The content of a response that has to be a success. */
  async contentOf(method: string, address: Address, token: Value): Promise<CsContent> {
    const response = await this.request(method, address, null, token);
    ensureSuccess(response.status, response.phrase);
    return response.body;
  }

  private complete(message: CsRequest): HttpRequest {
    const written = message.url ?? '';
    const isAbsolute = /^[a-z][a-z\d+.-]*:\/\//i.test(written);
    const url = isAbsolute ? written : this.base && addressOf(resolveUri(this.base, written));
    if (!url) {
      const cause = 'Either the request URI must be an absolute URI or BaseAddress must be set.';
      throw invalidOperation(`An invalid request URI was provided. ${cause}`);
    }
    const defaults = this.defaultsFor(message);
    const { method, allHeaders, content, version } = message;
    return { method, url, headers: [...allHeaders, ...defaults], body: content?.body, version: version as HttpVersion };
  }
}

/** What .NET throws where tprun has a fault on the network. */
export function networkException(fault: Fault, isTimeout: boolean): CsException {
  const thrown = isTimeout
    ? exception('TaskCanceledException', fault.message, exception('TimeoutException', fault.message))
    : exception(requestExceptionType, fault.message);
  thrown.hint = fault.details.hint;
  return thrown;
}

/** Each row twice: with its `ADDRESS` as a string and as a `Uri`. */
export function withAddresses(rows: Rows): Rows {
  return Object.fromEntries(
    Object.entries(rows).flatMap(([signature, row]) =>
      ['string', 'Uri'].map((type) => [signature.replace('ADDRESS', `${type} requestUri`), row]),
    ),
  );
}

function verbRows(): Rows {
  const result = 'Task<HttpResponseMessage>';
  const bodiless =
    (method: string) =>
    (self: CsClient, address: Address, ...rest: Value[]) =>
      self.request(method, address, null, rest.at(-1) ?? null);
  const withContent = ['Post', 'Put', 'Patch'].map((verb) => [
    `${result} ${verb}Async(ADDRESS, HttpContent content, ${tokenParameter})`,
    (self: CsClient, address: Address, content: CsContent | null, token: Value) =>
      self.request(verb.toUpperCase(), address, content, token),
  ]);
  const reading = (read: (content: CsContent) => unknown) => (self: CsClient, address: Address, token: Value) =>
    self.contentOf('GET', address, token).then(read);
  return withAddresses({
    ...Object.fromEntries(withContent),
    [`${result} GetAsync(ADDRESS, ${tokenParameter})`]: bodiless('GET'),
    [`${result} GetAsync(ADDRESS, HttpCompletionOption completionOption, ${tokenParameter})`]: bodiless('GET'),
    [`${result} DeleteAsync(ADDRESS, ${tokenParameter})`]: bodiless('DELETE'),
    [`Task<string> GetStringAsync(ADDRESS, ${tokenParameter})`]: reading(({ text }) => text),
    [`Task<byte[]> GetByteArrayAsync(ADDRESS, ${tokenParameter})`]: reading(({ body }) => Buffer.from(body)),
    [`Task<Stream> GetStreamAsync(ADDRESS, ${tokenParameter})`]: reading(({ body }) => streamOf(Buffer.from(body))),
  });
}

const send = (self: CsClient, request: CsRequest, ...rest: Value[]): Promise<CsResponse> =>
  self.send(request, rest.at(-1) ?? null);

export const clientType: Type = defineType('class System.Net.Http.HttpClient : IDisposable', {
  members: () => ({
    'new()': (type: Type) => new CsClient(type, new CsHandler(handlerType)),
    'new(HttpMessageHandler handler, bool disposeHandler = true)': (type: Type, handler: CsHandler) =>
      new CsClient(type, handler),
    'Uri BaseAddress': field<CsClient>('base'),
    'HttpRequestHeaders DefaultRequestHeaders': (self: CsClient) => self.headers,
    'TimeSpan Timeout': {
      get: (self: CsClient) => self.timeout ?? timeSpanOfMs(defaultTimeoutMs),
      set: (self: CsClient, timeout: CsTimeSpan) => {
        self.timeout = timeout;
      },
    },
    [`Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, ${tokenParameter})`]: send,
    [`Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, HttpCompletionOption completionOption, ${tokenParameter})`]:
      send,
    'HttpResponseMessage Send(HttpRequestMessage request)': (self: CsClient, request: CsRequest) =>
      blockOn(taskFromPromise(types.Task, self.send(request, null))),
    ...verbRows(),
  }),
});

export const clientTypes: Type[] = [
  clientType,
  defineEnum('System.Net.Http.HttpCompletionOption', ['ResponseContentRead', 'ResponseHeadersRead']),
  defineType('interface System.Net.Http.IHttpClientFactory', {
    members: { 'HttpClient CreateClient(string name = null)': () => new CsClient(clientType) },
  }),
];
