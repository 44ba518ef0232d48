// System.Net.Http.Json: JSON bodies, with the web's defaults.

import type { Call, Steps, Type, Value } from '../../runtime/declarations.js';
import { defineType } from '../../runtime/define.js';
import { startTask } from '../../runtime/driver.js';
import type { TypeObject } from '../../runtime/objects.js';
import type { Rows } from '../../runtime/rows.js';
import { awaitTask } from '../../runtime/steps.js';
import { Task, taskFromPromise } from '../../runtime/task.js';
import { types } from '../../runtime/types.js';
import { type SerializerOptions, webOptions } from '../json/system-text/options.js';
import type { Source } from '../json/system-text/parse.js';
import { deserialize, serialize } from '../json/system-text/serialize.js';
import { tokenParameter } from '../tasks/cancellation.js';
import { type Address, type CsClient, withAddresses } from './client.js';
import { type CsContent, typedContent } from './content.js';
import type { HeaderValue } from './header-values.js';

type Options = SerializerOptions | null;

function jsonContent(call: Call, value: Value, options: Options, mediaType?: HeaderValue | null): CsContent {
  const text = serialize(value, call.typeArguments[0] ?? types.object, options ?? webOptions());
  return typedContent(jsonContentType, text, mediaType?.text ?? 'application/json; charset=utf-8');
}

/** UTF-8 is read as bytes, so that what is not UTF-8 is noticed. */
function sourceOf(content: CsContent): Source {
  const { body, headers } = content;
  const isOther = /charset\s*=\s*(?!["\s]*utf-?8)/i.test(headers.lines('Content-Type').join());
  return typeof body === 'string' || isOther ? content.text : body;
}

/** A task of the call's result type, which holds any exception until it is awaited. */
function readJson(call: Call, content: CsContent | Promise<CsContent>, options: Options, type?: TypeObject): Task {
  const arriving =
    content instanceof Promise ? taskFromPromise(types.Task, content) : new Task(types.Task).resolve(content);
  const steps = function* (): Steps {
    return deserialize(
      sourceOf((yield* awaitTask(arriving)) as CsContent),
      type?.target ?? call.resultType.arg(),
      options ?? webOptions(),
    );
  };
  return startTask(call.resultType, steps());
}

/** Each method takes its options and its token in either of two ways. */
function withOptions<Args>(
  head: string,
  body: (call: Call, args: Args, options: Options, token: Value) => unknown,
): Rows {
  return {
    [`static ${head}, JsonSerializerOptions options = null, ${tokenParameter})`](this: Call, ...args: never[]) {
      return body(this, args as Args, args.at(-2) ?? null, args.at(-1) ?? null);
    },
    [`static ${head}, CancellationToken cancellationToken)`](this: Call, ...args: never[]) {
      return body(this, args as Args, null, args.at(-1) ?? null);
    },
  };
}

function clientRows(): Rows {
  const sending = ['Post', 'Put', 'Patch'].map((verb) =>
    withOptions(
      `Task<HttpResponseMessage> ${verb}AsJsonAsync<TValue>(this HttpClient client, ADDRESS, TValue value`,
      (call, [client, address, value]: [CsClient, Address, Value], options, token) =>
        client.request(verb.toUpperCase(), address, jsonContent(call, value, options), token),
    ),
  );
  const fetching = ['Get', 'Delete'].map((verb) =>
    withOptions(
      `Task<TValue> ${verb}FromJsonAsync<TValue>(this HttpClient client, ADDRESS`,
      (call, [client, address]: [CsClient, Address], options, token) =>
        readJson(call, client.contentOf(verb.toUpperCase(), address, token), options),
    ),
  );
  const fetchingAs = ['Get', 'Delete'].map((verb) =>
    withOptions(
      `Task<object> ${verb}FromJsonAsync(this HttpClient client, ADDRESS, Type type`,
      (call, [client, address, type]: [CsClient, Address, TypeObject], options, token) =>
        readJson(call, client.contentOf(verb.toUpperCase(), address, token), options, type),
    ),
  );
  return withAddresses(Object.assign({}, ...sending, ...fetching, ...fetchingAs));
}

const jsonContentType: Type = defineType('sealed class System.Net.Http.Json.JsonContent : HttpContent', {
  members: {
    'static JsonContent Create<T>(T inputValue, MediaTypeHeaderValue mediaType = null, JsonSerializerOptions options = null)'(
      this: Call,
      value: Value,
      mediaType: HeaderValue | null,
      options: Options,
    ) {
      return jsonContent(this, value, options, mediaType);
    },
  },
});

export const httpJsonTypes: Type[] = [
  jsonContentType,
  defineType('static class System.Net.Http.Json.HttpClientJsonExtensions', { members: clientRows }),
  defineType('static class System.Net.Http.Json.HttpContentJsonExtensions', {
    members: () => ({
      ...withOptions('Task<T> ReadFromJsonAsync<T>(this HttpContent content', (call, [content]: [CsContent], options) =>
        readJson(call, content, options),
      ),
      ...withOptions(
        'Task<object> ReadFromJsonAsync(this HttpContent content, Type type',
        (call, [content, type]: [CsContent, TypeObject], options) => readJson(call, content, options, type),
      ),
    }),
  }),
];
