import {
  type Call,
  defineType,
  deserialize,
  invalidOperation,
  optionsWith,
  orUndefined,
  parseLoosely,
  parseStrictly,
  relaxedEscaping,
  serialize,
  type Tree,
  tokenOf,
  treeOfValue,
  types,
  type Value,
  writeTree,
} from '../../../csharp/extend.js';
import { expandoOf } from './expando.js';

type Members = Map<string, Tree>;

function objectOf(members: Members): Tree {
  return { kind: 'object', members: [...members] };
}

function textOf(members: Members): string {
  return writeTree(objectOf(members), { escaping: relaxedEscaping(), indent: '  ' });
}

function rootMembers(text: string): Members {
  const tree = parseStrictly(text);
  if (tree.kind === 'object' || tree.kind === 'null') return new Map(tree.kind === 'object' ? tree.members : []);
  throw invalidOperation(`Only JSON objects can be combined, but one is of type ${tree.kind}.`);
}

function merged(target: Members, source: Members): Members {
  for (const [name, value] of source) {
    const old = target.get(name);
    const isDeep = old?.kind === 'object' && value.kind === 'object';
    target.set(name, isDeep ? objectOf(merged(new Map(old.members), new Map(value.members))) : value);
  }
  return target;
}

/** Text that is not JSON counts as an empty object, and any other root is wrapped in one. */
function editableMembers(text: string | null): Members {
  const tree = orUndefined(() => parseStrictly(text ?? ''));
  if (!tree) return new Map();
  return new Map(tree.kind === 'object' ? tree.members : [['value', tree]]);
}

function addProperty(text: string | null, name: string, value: Value): string {
  const embedded = typeof value === 'string' ? orUndefined(() => parseStrictly(value)) : undefined;
  return textOf(editableMembers(text).set(name, embedded ?? treeOfValue(value)));
}

function removeProperty(text: string | null, name: string | null): string | null {
  if (!text || !name) return text;
  const members = editableMembers(text);
  members.delete(name);
  return textOf(members);
}

export const extensionsType = defineType('static class TeaPie.Json.JsonExtensions', {
  members: {
    'static dynamic ToExpando(this string jsonText)': expandoOf,
    'static JObject ToJson(this string text)': (text: string) => tokenOf(parseLoosely(text)),
    'static TResult To<TResult>(this string jsonText)'(this: Call, text: string) {
      return deserialize(text, this.resultType, optionsWith({ ignoreCase: true }));
    },
    'static string ToJsonString(this object obj)': (value: Value) => serialize(value, types.object),
    'static string CombineWithJson(this string baseJson, string otherJson)': (base: string, other: string) =>
      textOf(merged(rootMembers(base), rootMembers(other))),
    'static string AddJsonProperty<T>(this string jsonText, string propertyName, T propertyValue)': addProperty,
    'static string RemoveJsonProperty(this string jsonText, string propertyName)': removeProperty,
  },
});
