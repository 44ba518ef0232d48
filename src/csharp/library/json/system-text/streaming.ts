// System.Text.Json's reader, writer and converters.

import { type Call, Ref, type Type, type Value } from '../../../runtime/declarations.js';
import { defineEnum, defineType, extendType } from '../../../runtime/define.js';
import { toValue } from '../../../runtime/marshal.js';
import { type CsArray, Native, type TypeObject } from '../../../runtime/objects.js';
import { callMethod, startMember } from '../../../runtime/reflection.js';
import { typeNamed } from '../../../runtime/registry.js';
import type { Rows } from '../../../runtime/rows.js';
import { sameType } from '../../../runtime/type.js';
import { typeObject } from '../../../runtime/values.js';
import type { CsStream } from '../../system/io/streams.js';
import { ScriptConverter } from '../mapping/converters.js';
import type { Conversion } from '../mapping/mapper.js';
import { Cursor, structureRows, TreeWriter } from '../text/token-stream.js';
import { type JsonHolder, nullTree, type Tree } from '../text/tree.js';
import { writeTree } from '../text/write.js';
import { Document, documentType, Element, elementType, valueKindOf } from './element.js';
import { nodeType } from './node.js';
import { layoutOf, type OptionValues, optionsStruct, optionsWith, type SerializerOptions } from './options.js';
import { parseStrictly } from './parse.js';
import { type Options, treeOfValue, valueOfTree } from './serialize.js';
import { serializerType } from './serializer.js';

type Reader = Native<Cursor>;

const json = 'System.Text.Json';
const tokenKinds = {
  None: 0,
  StartObject: 1,
  EndObject: 2,
  StartArray: 3,
  EndArray: 4,
  PropertyName: 5,
  Comment: 6,
  String: 7,
  Number: 8,
  True: 9,
  False: 10,
  Null: 11,
};

function tokenKindOf({ state: { current } }: Reader): number {
  if (!current) return tokenKinds.None;
  // `JsonValueKind` lists the scalars in the same order, from 3.
  return current.kind === 'Value' ? valueKindOf(current.tree) + 4 : tokenKinds[current.kind];
}

/** The reader's getters are those of the element that it is at. */
function getterRows(): Rows {
  const getters = elementType.memberNames
    .filter((name) => /^(Try)?Get(?!Prop|Array|Raw)/.test(name))
    .flatMap((name) => elementType.members(name));
  return Object.fromEntries(
    getters.map((member) => [
      `${member.type} ${member.name}(${member.parameters.map(({ type }) => `out ${type} value`)})`,
      ({ state }: Reader, out?: Ref<unknown>) => {
        const type = member.parameters[0]?.type ?? member.type;
        const args = out ? [new Ref<Value>(() => toValue(out.get(), type), out.set)] : [];
        return startMember(member, new Element(state.current?.tree), args);
      },
    ]),
  );
}

const readerType: Type = defineType(`class ${json}.Utf8JsonReader`, {
  members: () => ({
    ...getterRows(),
    'new(byte[] jsonData)': (type: Type, bytes: CsArray) => new Native(type, new Cursor(parseStrictly(bytes))),
    'JsonTokenType TokenType': tokenKindOf,
    'int CurrentDepth': (self: Reader) => self.state.current?.depth,
    'bool Read()': (self: Reader) => self.state.read(),
    'void Skip()': (self: Reader) => self.state.take(),
  }),
});

/** The forms of a method that writes a value: alone, and after a property's name. */
function writingRows(noun: string, parameterTypes: string[], treeOf: (value: Value) => Tree): Rows {
  const rows: Rows = {};
  for (const name of parameterTypes) {
    const write = (self: TreeWriter, plain: unknown): void =>
      self.value(treeOf(name ? toValue(plain, typeNamed(name)) : null));
    rows[`void Write${noun}Value(${name && `${name} value`})`] = write;
    rows[`void Write${noun}(string propertyName${name && `, ${name} value`})`] = (
      self: TreeWriter,
      key: string,
      plain: unknown,
    ) => {
      self.name(key);
      write(self, plain);
    };
  }
  return rows;
}

function writerRows(): Rows {
  const startNamed =
    (kind: 'array' | 'object') =>
    (self: TreeWriter, name: string): void => {
      self.name(name);
      self.start(kind);
    };
  return {
    ...structureRows('propertyName'),
    ...writingRows('String', ['string', 'DateTime', 'DateTimeOffset', 'Guid'], treeOfValue),
    ...writingRows('Number', ['int', 'long', 'uint', 'ulong', 'float', 'double', 'decimal'], treeOfValue),
    ...writingRows('Boolean', ['bool'], treeOfValue),
    ...writingRows('Null', [''], () => nullTree),
    'new(Stream utf8Json, JsonWriterOptions options = default)': (
      type: Type,
      stream: CsStream,
      options: SerializerOptions,
    ) =>
      Object.assign(new TreeWriter(type), {
        onEnd: (tree: Tree) => stream.write(Buffer.from(writeTree(tree, layoutOf(options.state)))),
      }),
    'void WriteStartObject(string propertyName)': startNamed('object'),
    'void WriteStartArray(string propertyName)': startNamed('array'),
    'void WriteRawValue(string json)': (self: TreeWriter, text: string) => self.value(parseStrictly(text)),
  };
}

const writerType: Type = defineType(`sealed class ${json}.Utf8JsonWriter : IDisposable`, { members: writerRows });

function conversionFor(self: Value, declared: Type, values: OptionValues): Conversion | undefined {
  const type = [declared, declared.underlying].find((one) => callMethod(self, 'CanConvert', typeObject(one)));
  if (!type) return undefined;
  const options = optionsWith(values);
  return {
    read: (tree) => {
      const reader = new Native(readerType, new Cursor(tree));
      reader.state.read();
      // A parameter that is passed by reference takes a plain value as well.
      return callMethod(self, 'Read', reader, typeObject(type), options);
    },
    write: (value) => {
      const writer = new TreeWriter(writerType);
      callMethod(self, 'Write', writer, value, options);
      return writer.result();
    },
  };
}

const optional = 'JsonSerializerOptions options = null';
const take = (reader: Ref<Reader>): Tree => reader.get().state.take();

extendType(serializerType, {
  members: {
    [`static TValue Deserialize<TValue>(ref Utf8JsonReader reader, ${optional})`](
      this: Call,
      reader: Ref<Reader>,
      options: Options,
    ) {
      return valueOfTree(take(reader), this.resultType, options);
    },
    [`static void Serialize<TValue>(Utf8JsonWriter writer, TValue value, ${optional})`](
      this: Call,
      writer: TreeWriter,
      value: Value,
      options: Options,
    ) {
      writer.value(treeOfValue(value, this.typeArguments[0], options));
    },
    [`static void Serialize(Utf8JsonWriter writer, object value, Type inputType, ${optional})`]: (
      writer: TreeWriter,
      value: Value,
      type: TypeObject,
      options: Options,
    ) => writer.value(treeOfValue(value, type.target, options)),
  },
});

extendType(documentType, {
  members: {
    'static JsonDocument ParseValue(ref Utf8JsonReader reader)': (reader: Ref<Reader>) => new Document(take(reader)),
  },
});

for (const type of [elementType, documentType, nodeType]) {
  extendType(type, {
    members: {
      'void WriteTo(Utf8JsonWriter writer)': (self: JsonHolder, writer: TreeWriter) => writer.value(self.toTree()),
    },
  });
}

export const systemTextStreamingTypes: Type[] = [
  readerType,
  writerType,
  defineEnum(`${json}.JsonTokenType`, tokenKinds),
  optionsStruct(`${json}.JsonWriterOptions`, { 'bool Indented': 'indented', 'JavaScriptEncoder Encoder': 'encoder' }),
  defineType(`abstract class ${json}.Serialization.JsonConverter<T> : JsonConverter`, {
    members: {
      'protected new()': (type: Type) => new ScriptConverter(type, conversionFor),
      'bool CanConvert(Type typeToConvert)'(this: Call, _: Value, { target }: TypeObject) {
        return sameType(target, this.owner.arg());
      },
      'T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)': null,
      'void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options)': null,
    },
  }),
];
