// Newtonsoft's reader, writer and converters.

import type { Call, Type, Value } from '../../../runtime/declarations.js';
import { defineEnum, defineType, extendType } from '../../../runtime/define.js';
import { defaultOf, Native, type TypeObject } from '../../../runtime/objects.js';
import { callMethod } from '../../../runtime/reflection.js';
import { typeNamed } from '../../../runtime/registry.js';
import { types } from '../../../runtime/types.js';
import { typeObject, typeOf } from '../../../runtime/values.js';
import { ScriptConverter } from '../mapping/converters.js';
import type { Conversion } from '../mapping/mapper.js';
import { toTree } from '../mapping/to-tree.js';
import { Cursor, structureRows, TreeWriter } from '../text/token-stream.js';
import { isScalar, nullTree, type Tree } from '../text/tree.js';
import { mapperOf } from './serialize.js';
import { type Settings, type SettingValues, serializerType } from './settings.js';
import { parseLoosely, plainValue } from './text.js';
import type { ReaderValues } from './text-reader.js';
import { type Token, tokenType } from './token.js';

type Reader = Native<ReaderValues & { cursor?: Cursor }>;

const json = 'Newtonsoft.Json';
const tokenKinds = {
  None: 0,
  StartObject: 1,
  StartArray: 2,
  PropertyName: 4,
  Comment: 5,
  Integer: 7,
  Float: 8,
  String: 9,
  Boolean: 10,
  Null: 11,
  Undefined: 12,
  EndObject: 13,
  EndArray: 14,
  Date: 16,
};
const scalarKinds: Record<string, number> = {
  Int64: tokenKinds.Integer,
  Int32: tokenKinds.Integer,
  String: tokenKinds.String,
  Boolean: tokenKinds.Boolean,
  Object: tokenKinds.Null,
  DateTime: tokenKinds.Date,
  DateTimeOffset: tokenKinds.Date,
};

function cursorOf({ state }: Reader): Cursor {
  const cursor = state.cursor ?? new Cursor(state.take());
  Object.assign(state, { cursor, take: () => cursor.take() });
  return cursor;
}

function valueAt({ state }: Reader): Value {
  const { kind, tree } = state.cursor?.current ?? {};
  if (!tree || !isScalar(tree)) return null;
  return kind === 'PropertyName' ? tree.text : plainValue(tree, state);
}

function tokenKindOf(self: Reader): number {
  const kind = self.state.cursor?.current?.kind ?? 'None';
  return kind === 'Value' ? (scalarKinds[typeOf(valueAt(self)).name] ?? tokenKinds.Float) : tokenKinds[kind];
}

const readerType = extendType(typeNamed(`${json}.JsonReader`), {
  members: {
    'bool Read()': (self: Reader) => cursorOf(self).read(),
    'void Skip()': (self: Reader) => cursorOf(self).take(),
    'JsonToken TokenType': tokenKindOf,
    'object Value': valueAt,
    'int Depth': (self: Reader) => self.state.cursor?.current?.depth,
  },
});

function readerAt(tree: Tree, settings: SettingValues): Reader {
  return new Native(readerType, { ...settings, take: () => tree });
}

const writerType: Type = defineType(`abstract class ${json}.JsonWriter : IDisposable`, {
  members: () => ({
    ...structureRows('name'),
    'void WriteValue(object value)': (self: TreeWriter, value: Value) =>
      self.value(toTree(value, types.object, mapperOf({}))),
    'void WriteNull()': (self: TreeWriter) => self.value(nullTree),
    'void WriteRawValue(string json)': (self: TreeWriter, text: string) => self.value(parseLoosely(text)),
  }),
});

function conversionFor(self: Value, type: Type, settings: SettingValues, isChosen: boolean): Conversion | undefined {
  if (!isChosen && !callMethod(self, 'CanConvert', typeObject(type))) return undefined;
  const serializer = new Native(serializerType, settings);
  const read = (tree: Tree): Value => {
    const reader = readerAt(tree, settings);
    cursorOf(reader).read();
    const typed = typeOf(self).as(genericConverterType)?.arg();
    return callMethod(
      self,
      'ReadJson',
      reader,
      typeObject(type),
      ...(typed ? [defaultOf(typed), false] : [null]),
      serializer,
    );
  };
  const write = (value: Value): Tree => {
    const writer = new TreeWriter(writerType);
    callMethod(self, 'WriteJson', writer, value, serializer);
    return writer.result();
  };
  return {
    ...(callMethod(self, 'CanRead') === true && { read }),
    ...(callMethod(self, 'CanWrite') === true && { write }),
  };
}

const create = (type: Type): Value => new ScriptConverter(type, conversionFor);

extendType(typeNamed(`${json}.JsonConverter`), {
  members: {
    'protected new()': create,
    'bool CanRead': () => true,
    'bool CanWrite': () => true,
    'bool CanConvert(Type objectType)': null,
    'object ReadJson(JsonReader reader, Type objectType, object existingValue, JsonSerializer serializer)': null,
    'void WriteJson(JsonWriter writer, object value, JsonSerializer serializer)': null,
  },
});

const genericConverterType: Type = defineType(`abstract class ${json}.JsonConverter<T> : JsonConverter`, {
  members: {
    'protected new()': create,
    'bool CanConvert(Type objectType)'(this: Call, _: Value, { target }: TypeObject) {
      return target.is(this.owner.arg());
    },
    'T ReadJson(JsonReader reader, Type objectType, T existingValue, bool hasExistingValue, JsonSerializer serializer)':
      null,
    'void WriteJson(JsonWriter writer, T value, JsonSerializer serializer)': null,
  },
});

extendType(serializerType, {
  members: {
    'void Serialize(JsonWriter jsonWriter, object value)': (self: Settings, writer: TreeWriter, value: Value) =>
      writer.value(toTree(value, types.object, mapperOf(self.state))),
  },
});

extendType(tokenType, {
  members: {
    'void WriteTo(JsonWriter writer)': (self: Token, writer: TreeWriter) => writer.value(self.toTree()),
    'JsonReader CreateReader()': (self: Token) => readerAt(self.toTree(), {}),
  },
});

export const newtonsoftStreamingTypes: Type[] = [
  writerType,
  genericConverterType,
  defineEnum(`${json}.JsonToken`, tokenKinds),
];
