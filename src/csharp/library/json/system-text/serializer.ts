import type { Call, Type, Value } from '../../../runtime/declarations.js';
import { defineType } from '../../../runtime/define.js';
import type { TypeObject } from '../../../runtime/objects.js';
import type { Rows } from '../../../runtime/rows.js';
import { types } from '../../../runtime/types.js';
import type { CsStream } from '../../system/io/streams.js';
import { type JsonHolder, nullTree } from '../text/tree.js';
import { Document, Element } from './element.js';
import { nodeOf } from './node.js';
import { parseStrictly, type Source, sourceParameters } from './parse.js';
import { deserialize, type Options, serialize, valueOfTree } from './serialize.js';

const optional = 'JsonSerializerOptions options = null';
const cancellable = `${optional}, CancellationToken cancellationToken = default`;

function typeArgument(call: Call): Type {
  return call.typeArguments[0] ?? types.object;
}

/** The generic form of a method that writes JSON, and the one that takes a `Type`. */
function writingRows(result: string, name: string, finish: (text: string, options: Options) => unknown): Rows {
  return {
    [`static ${result} ${name}<TValue>(TValue value, ${optional})`](this: Call, value: Value, options: Options) {
      return finish(serialize(value, typeArgument(this), options), options);
    },
    [`static ${result} ${name}(object value, Type inputType, ${optional})`]: (
      value: Value,
      type: TypeObject,
      options: Options,
    ) => finish(serialize(value, type.target, options), options),
  };
}

function readingRows<From>(parameter: string, read: (from: From, type: Type, options: Options) => Value): Rows {
  return {
    [`static TValue Deserialize<TValue>(${parameter}, ${optional})`](this: Call, from: From, options: Options) {
      return read(from, typeArgument(this), options);
    },
    [`static object Deserialize(${parameter}, Type returnType, ${optional})`]: (
      from: From,
      type: TypeObject,
      options: Options,
    ) => read(from, type.target, options),
  };
}

function readHolder(holder: JsonHolder | null, type: Type, options: Options): Value {
  return valueOfTree(holder?.toTree() ?? nullTree, type, options);
}

function writeToStream(this: Call, stream: CsStream, value: Value, options: Options): void {
  stream.write(Buffer.from(serialize(value, typeArgument(this), options)));
}

export const serializerType = defineType('static class System.Text.Json.JsonSerializer', {
  members: () =>
    Object.assign(
      {
        [`static ValueTask<TValue> DeserializeAsync<TValue>(Stream utf8Json, ${cancellable})`](
          this: Call,
          stream: Source,
          options: Options,
        ) {
          return deserialize(stream, typeArgument(this), options);
        },
        [`static void Serialize<TValue>(Stream utf8Json, TValue value, ${optional})`]: writeToStream,
        [`static Task SerializeAsync<TValue>(Stream utf8Json, TValue value, ${cancellable})`]: writeToStream,
      },
      writingRows('string', 'Serialize', (text) => text),
      writingRows('byte[]', 'SerializeToUtf8Bytes', (text) => Buffer.from(text)),
      writingRows('JsonElement', 'SerializeToElement', (text) => new Element(parseStrictly(text))),
      writingRows('JsonDocument', 'SerializeToDocument', (text) => new Document(parseStrictly(text))),
      writingRows('JsonNode', 'SerializeToNode', (text, options) =>
        nodeOf(parseStrictly(text), Boolean(options?.state.ignoreCase)),
      ),
      ...sourceParameters.map((parameter) => readingRows(parameter, deserialize)),
      ...['JsonElement element', 'JsonDocument document', 'JsonNode node'].map((parameter) =>
        readingRows(`this ${parameter}`, readHolder),
      ),
    ),
});
