import {
  CsClient,
  CsMap,
  CsObject,
  clientType,
  defineType,
  dictionaryOf,
  missingKey,
  requestOf,
  requestType,
  responseOf,
  responseType,
  type Type,
  types,
  type Value,
} from '../../csharp/extend.js';
import type { Exchange } from '../../model/exchange.js';
import { didYouMean } from '../../text/nearest.js';
import { askHost, currentHost } from '../csharp-bridge/calls.js';
import { authRows } from './auth.js';
import { stateless } from './context.js';
import { functionRows } from './functions.js';
import { reporterRows } from './reporting.js';
import { retryRows } from './retry.js';
import { testRows } from './tests.js';
import { variableRows } from './variables.js';

/** A dictionary whose indexer says which names there are. */
const namedType = defineType('class TeaPie.NamedMessages<TKey, TValue> : Dictionary<TKey, TValue>', {
  members: {
    'TValue this[TKey key]': (self: CsMap, name: string) => {
      const entry = self.find(name);
      if (entry) return entry.value;
      const names = [...currentHost().exchanges.keys()];
      const thrown = missingKey(name);
      thrown.hint =
        didYouMean(name, names) ?? `The requests named with '# @name' so far: ${names.join(', ') || 'none'}.`;
      throw thrown;
    },
  },
});

function named(type: Type, messageOf: (exchange: Exchange) => Value): Value {
  const entries = Array.from(currentHost().exchanges, ([name, exchange]): [Value, Value] => [
    name,
    messageOf(exchange),
  ]);
  return new CsMap(namedType.of(types.string, type), dictionaryOf(types.string, type, entries).table);
}

function latest(messageOf: (exchange: Exchange) => Value): Value {
  const { exchange } = currentHost();
  return exchange ? messageOf(exchange) : null;
}

const sentRequest = ({ request }: Exchange): Value => requestOf(request);

export const tpType: Type = defineType('sealed class TeaPie.TeaPie', {
  members: () => ({
    'static TeaPie Instance': () => tp,
    'ILogger Logger': stateless,
    'IApplicationContext ApplicationContext': stateless,
    'HttpRequestMessage Request': () => latest(sentRequest),
    'HttpResponseMessage Response': () => latest(responseOf),
    'IReadOnlyDictionary<string, HttpRequestMessage> Requests': () => named(requestType, sentRequest),
    'IReadOnlyDictionary<string, HttpResponseMessage> Responses': () => named(responseType, responseOf),
    'HttpClient GetHttpClient(string name = null)': () => new CsClient(clientType),
    'void SetEnvironment(string name)': (_: Value, name: string) => askHost((host) => host.setEnvironment(name)),
    'void Exit(int exitCode = 0, string reason = null)': (_: Value, code: number, reason: string | null) =>
      currentHost().exit(code, reason ?? undefined),
    ...variableRows,
    ...testRows,
    ...functionRows,
    ...retryRows,
    ...authRows,
    ...reporterRows,
  }),
});

export const tp: Value = new CsObject(tpType);
