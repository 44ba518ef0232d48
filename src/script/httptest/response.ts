// The `response` of a postScript, with its body as text and as dynamic JSON.

import {
  arrayOf,
  defineType,
  double,
  exception,
  Native,
  responseOf,
  type Type,
  types,
  type Value,
} from '../../csharp/extend.js';
import { jsonText } from '../../json/stringify.js';
import { isJsonObject, memberOf } from '../../json/values.js';
import { tryBodyJson } from '../../message/body-json.js';
import { bodyText } from '../../message/body-text.js';
import type { Exchange } from '../../model/exchange.js';
import { isSuccess } from '../../model/exchange.js';
import { cached } from '../../model/maps.js';
import type { Json, JsonObject } from '../../model/value.js';
import { failure } from './assertions.js';
import { orNull } from './hidden.js';

type Context = Native<Exchange>;
type Accessor = Native<{ members: JsonObject; allowsMissing?: boolean }>;

/** A loop may ask for a long array at every turn. */
const longArrays = new WeakMap<Json[], Value[]>();
const leastLong = 100;

/** Always a copy, since a script may sort it and compare it with the body. */
function itemsOf(json: Json[]): Value[] {
  return json.length < leastLong ? json.map(dynamicOf) : cached(longArrays, json, () => json.map(dynamicOf)).slice();
}

function dynamicOf(json: Json): Value {
  if (json === null || typeof json === 'string' || typeof json === 'boolean') return json;
  if (Array.isArray(json)) return arrayOf(types.dynamic, itemsOf(json));
  if (isJsonObject(json)) return new Native(accessorType, { members: json });
  if (typeof json === 'number' && !Number.isInteger(json)) return double(json);
  const text = jsonText(json);
  const isLong = /^-?\d{1,19}$/.test(text) && BigInt.asIntN(64, BigInt(text)) === BigInt(text);
  return isLong ? BigInt(text) : double(Number(text));
}

function read({ state: { members, allowsMissing } }: Accessor, name: string): Value | undefined {
  if (name === orNull) return new Native(accessorType, { members, allowsMissing: true });
  const json = memberOf(members, name);
  return json !== undefined ? dynamicOf(json) : allowsMissing ? null : undefined;
}

const accessorType: Type = defineType<Accessor>('sealed class HTTPie.Implement.JsonBodyAccessor', {
  format: ({ state }) => jsonText(state.members),
  dynamic: { first: true, get: read, names: ({ state }) => Object.keys(state.members) },
  members: {
    'dynamic this[string name]': (self: Accessor, name: string) => {
      const value = read(self, name);
      if (value !== undefined) return value;
      const names = Object.keys(self.state.members).join(', ');
      throw exception('KeyNotFoundException', `The JSON object has no member '${name}'. It has: ${names}.`);
    },
  },
});

const bodyType = defineType('sealed class HTTPie.Implement.ResponseBodyContext', {
  members: {
    'string text': ({ state }: Context) => bodyText(state.response),
    'dynamic json': ({ state: { response } }: Context) => {
      const json = tryBodyJson(response);
      if (json === undefined) throw failure('The body is not JSON.', 'JSON', bodyText(response));
      return dynamicOf(json);
    },
  },
});

export const responseContextType = defineType('sealed class HTTPie.Implement.HttpTestResponseContext', {
  members: {
    'HttpResponseMessage Response': ({ state }: Context) => responseOf(state),
    'HttpResponseHeaders Headers': ({ state }: Context) => responseOf(state).headers,
    'HttpContent Content': ({ state }: Context) => responseOf(state).body,
    'int StatusCode': ({ state }: Context) => state.response.status,
    'bool IsSuccessStatusCode': ({ state }: Context) => isSuccess(state.response.status),
    'ResponseBodyContext body': ({ state }: Context) => new Native(bodyType, state),
    'string Body': ({ state }: Context) => bodyText(state.response),
    'void EnsureSuccessStatusCode()': ({ state: { response } }: Context) => {
      if (!isSuccess(response.status)) throw failure('The status is not a success.', '2xx', response.status);
    },
    'void Assert(bool condition, string message = null)': (_: Context, holds: boolean, message: string | null) => {
      if (!holds) throw failure(message ?? 'The condition is false.');
    },
  },
});
