// TeaPie's extension methods on requests and responses.
import {
  type Call,
  type CsMessage,
  type CsResponse,
  defineType,
  deserialize,
  exception,
  numbersFromStrings,
  optionsWith,
  type Rows,
  type Value,
} from '../../csharp/extend.js';
import { expandoOf } from './json/expando.js';

export const tooEarlyHint =
  "A script's top level runs before the requests. Read 'tp.Request' and 'tp.Response' inside 'tp.Test'.";

function present<Message extends CsMessage>(message: Message | null): Message {
  if (message) return message;
  const thrown = exception('NullReferenceException', 'The request or response is null.');
  thrown.hint = tooEarlyHint;
  throw thrown;
}

const textOf = (message: CsMessage | null): string => present(message).content?.text ?? '';
const asExpando = (message: CsMessage | null): Value => expandoOf(textOf(message));

function bodyRows(receiver: string): Rows {
  return {
    [`static string GetBody(${receiver})`]: textOf,
    [`static Task<string> GetBodyAsync(${receiver})`]: textOf,
    [`static Task<string> GetBodyAsStringAsync(${receiver})`]: textOf,
    [`static T GetBody<T>(${receiver})`](this: Call, message: CsMessage | null) {
      return deserialize(textOf(message), this.resultType);
    },
    [`static Task<T> GetBodyAsync<T>(${receiver})`](this: Call, message: CsMessage | null) {
      return deserialize(textOf(message), this.resultType.arg(), optionsWith({ numberHandling: numbersFromStrings }));
    },
    [`static dynamic GetBodyAsExpando(${receiver})`]: asExpando,
    [`static Task<dynamic> GetBodyAsExpandoAsync(${receiver})`]: asExpando,
  };
}

export const messageExtensionsType = defineType('static class TeaPie.Http.HttpMessagesExtensions', {
  members: () => ({
    'static int StatusCode(this HttpResponseMessage response)': (response: CsResponse | null) =>
      present(response).status,
    ...bodyRows('this HttpRequestMessage request'),
    ...bodyRows('this HttpResponseMessage response'),
  }),
});
