import type { Call, CsObject, Type, Value } from '../../../runtime/declarations.js';
import { defineType, extendType } from '../../../runtime/define.js';
import { invoke } from '../../../runtime/driver.js';
import { exception } from '../../../runtime/exceptions.js';
import { type Delegate, Native, type TypeObject } from '../../../runtime/objects.js';
import type { Rows } from '../../../runtime/rows.js';
import { types } from '../../../runtime/types.js';
import type { CsWriter } from '../../system/io/readers.js';
import { fill, fromTree } from '../mapping/from-tree.js';
import { toTree } from '../mapping/to-tree.js';
import { isDeeperThan, nullTree, type Tree } from '../text/tree.js';
import { readerExceptionType } from './errors.js';
import { mapperOf } from './serialize.js';
import { converterList, type Settings, type SettingValues, serializerType } from './settings.js';
import { jsonText, parseLoosely } from './text.js';
import type { TextReader } from './text-reader.js';

/** The last argument of most methods: settings, or converters. */
export type Extra = Settings | Value[] | null | undefined;

const extras = ['', ', JsonSerializerSettings settings', ', params JsonConverter[] converters'];

let defaultSettings: Delegate | null = null;

export function settingsOf(extra?: Extra): SettingValues {
  const defaults = defaultSettings && invoke(defaultSettings);
  const given = Array.isArray(extra) ? { converters: converterList(extra) } : extra?.state;
  return { ...(defaults instanceof Native ? defaults.state : {}), ...given };
}

function serialize(value: Value, settings: SettingValues): string {
  return jsonText(toTree(value, types.object, mapperOf(settings)), settings);
}

function withinDepth(tree: Tree, { maxDepth }: SettingValues): Tree {
  if (!isDeeperThan(tree, maxDepth)) return tree;
  throw exception(readerExceptionType, `The reader's MaxDepth of ${maxDepth} has been exceeded.`);
}

function read(tree: Tree, type: Type, settings: SettingValues): Value {
  return fromTree(withinDepth(tree, settings), type, mapperOf(settings));
}

function populate(target: CsObject, tree: Tree, settings: SettingValues): void {
  fill(target, withinDepth(tree, settings), mapperOf(settings));
}

function deserialize(text: string, type: Type, extra: Extra): Value {
  return read(text.trim() === '' ? nullTree : parseLoosely(text), type, settingsOf(extra));
}

function rowsEndingIn(extra: string): Rows {
  return {
    [`static string SerializeObject(object value${extra})`]: (value: Value, last: Extra) =>
      serialize(value, settingsOf(last)),
    [`static string SerializeObject(object value, Formatting formatting${extra})`]: (
      value: Value,
      formatting: number,
      last: Extra,
    ) => serialize(value, { ...settingsOf(last), formatting }),
    [`static T DeserializeObject<T>(string value${extra})`](this: Call, text: string, last: Extra) {
      return deserialize(text, this.resultType, last);
    },
    [`static object DeserializeObject(string value${extra})`]: (text: string, last: Extra) =>
      deserialize(text, types.object, last),
    [`static object DeserializeObject(string value, Type type${extra})`]: (
      text: string,
      type: TypeObject,
      last: Extra,
    ) => deserialize(text, type.target, last),
  };
}

const instanceRows: Rows = {
  'T Deserialize<T>(JsonReader reader)'(this: Call, self: Settings, { state }: TextReader) {
    return read(state.take(), this.resultType, self.state);
  },
  'object Deserialize(JsonReader reader, Type objectType = null)': (
    self: Settings,
    { state }: TextReader,
    type: TypeObject | null,
  ) => read(state.take(), type?.target ?? types.object, self.state),
  'void Populate(JsonReader reader, object target)': (self: Settings, { state }: TextReader, target: CsObject) =>
    populate(target, state.take(), self.state),
  'void Serialize(TextWriter textWriter, object value)': (self: Settings, writer: CsWriter, value: Value) =>
    writer.write(serialize(value, self.state)),
};

const convertType = defineType('static class Newtonsoft.Json.JsonConvert', {
  members: () => ({
    ...Object.assign({}, ...extras.map(rowsEndingIn)),
    'static T DeserializeAnonymousType<T>(string value, T anonymousTypeObject, JsonSerializerSettings settings = null)'(
      this: Call,
      text: string,
      _: Value,
      settings: Extra,
    ) {
      return deserialize(text, this.resultType, settings);
    },
    'static void PopulateObject(string value, object target, JsonSerializerSettings settings = null)': (
      text: string,
      target: CsObject,
      settings: Extra,
    ) => populate(target, parseLoosely(text), settingsOf(settings)),
    'static string ToString(object value)': (value: Value) => serialize(value, {}),
    'static string True': () => 'true',
    'static string False': () => 'false',
    'static string Null': () => 'null',
    'static Func<JsonSerializerSettings> DefaultSettings': {
      get: () => defaultSettings,
      set: (value: Delegate | null) => {
        defaultSettings = value;
      },
    },
  }),
});

export const convertTypes: Type[] = [convertType, extendType(serializerType, { members: instanceRows })];
