import type { Call, Ref, Type, Value } from '../../../runtime/declarations.js';
import { defineType, extendType } from '../../../runtime/define.js';
import { exception } from '../../../runtime/exceptions.js';
import type { Native } from '../../../runtime/objects.js';
import type { Rows } from '../../../runtime/rows.js';
import { badArgument } from '../../../runtime/standard-exceptions.js';
import { types } from '../../../runtime/types.js';
import { pairOf } from '../../../runtime/values.js';
import { stored } from '../../arguments.js';
import { enumeratorOf } from '../../core/interfaces.js';
import { ignoresCase } from '../../system/text/comparison.js';
import { valueIn } from './conversions.js';
import { type MergeValues, merge } from './merge.js';
import {
  ArrayToken,
  arrayTokenType,
  type Container,
  containerTokenType,
  descendantsOf,
  ObjectToken,
  objectTokenType,
  PropertyToken,
  propertyTokenType,
  Token,
  tokenType,
  ValueToken,
} from './token.js';
import { childAt, factoryRows, setChild, tokensIn } from './token-members.js';

function removeChild(self: Container, child: Token | undefined): boolean {
  const index = child ? self.children.indexOf(child) : -1;
  if (index >= 0) self.removeAt(index);
  return index >= 0;
}

/** A container is copied from another of its kind, and otherwise takes its contents as they come. */
function constructorRows(kind: typeof ArrayToken | typeof ObjectToken, name: string): Rows {
  return {
    'new()': () => new kind(),
    [`new(${name} other)`]: (_: Type, other: Token) => other.clone(),
    'new(object content)': (_: Type, content: Value) => new kind([content]),
    'new(params object[] content)': (_: Type, contents: Value[]) => new kind(contents),
  };
}

function containerRows(): Rows {
  return {
    'int Count': (self: Container) => self.children.length,
    'void Add(object content)': (self: Container, content: Value) => self.add(content),
    'void AddFirst(object content)': (self: Container, content: Value) => self.add(content, 0),
    'void RemoveAll()': (self: Container) => self.clear(),
    'void ReplaceAll(object content)': (self: Container, content: Value) => {
      self.clear();
      self.add(content);
    },
    'IEnumerable<JToken> Descendants()': (self: Container) => () => descendantsOf(self),
    'IEnumerable<JToken> DescendantsAndSelf()': (self: Container) => [self, ...descendantsOf(self)],
    'void Merge(object content, JsonMergeSettings settings = null)': (
      self: Container,
      content: Value,
      settings: Native<MergeValues> | null,
    ) => merge(self, content instanceof Token ? content : new ArrayToken([content]), settings?.state ?? {}),
  };
}

function arrayRows(): Rows {
  return {
    ...constructorRows(ArrayToken, 'JArray'),
    ...factoryRows(arrayTokenType),
    'JToken this[int index]': { get: childAt, set: setChild },
    'void Add(JToken item)': (self: ArrayToken, item: Token | null) => self.add(item),
    'void Insert(int index, JToken item)': (self: ArrayToken, index: number, item: Token | null) =>
      self.add(item, index),
    'void RemoveAt(int index)': (self: ArrayToken, index: number) => self.removeAt(index),
    'bool Remove(JToken item)': removeChild,
    'void Clear()': (self: ArrayToken) => self.clear(),
    'bool Contains(JToken item)': (self: ArrayToken, item: Token) => self.children.includes(item),
    'int IndexOf(JToken item)': (self: ArrayToken, item: Token) => self.children.indexOf(item),
  };
}

function lookUp(self: ObjectToken, name: string, comparison?: number): Token | undefined {
  return self.property(name, ignoresCase(comparison))?.value;
}

function objectRows(): Rows {
  const pairType = types.KeyValuePair.of(types.string, tokenType);
  return {
    ...constructorRows(ObjectToken, 'JObject'),
    ...factoryRows(objectTokenType),
    'JToken this[string propertyName]': { get: childAt, set: setChild },
    'IEnumerator<KeyValuePair<string, JToken>> GetEnumerator()': (self: ObjectToken) =>
      enumeratorOf(
        pairType,
        self.properties.map(({ name, value }) => pairOf(pairType, name, value)),
      ),
    'IEnumerable<JProperty> Properties()': (self: ObjectToken) => () => self.properties,
    'JEnumerable<JToken> PropertyValues()': (self: ObjectToken) => self.properties.map(({ value }) => value),
    'JProperty Property(string name, StringComparison comparison = StringComparison.Ordinal)': (
      self: ObjectToken,
      name: string,
      comparison: number,
    ) => self.property(name, ignoresCase(comparison)),
    'JToken GetValue(string propertyName, StringComparison comparison = StringComparison.Ordinal)': lookUp,
    'bool TryGetValue(string propertyName, out JToken value)': (self: ObjectToken, name: string, out: Ref) =>
      stored<Value>(out, lookUp(self, name)),
    'bool TryGetValue(string propertyName, StringComparison comparison, out JToken value)': (
      self: ObjectToken,
      name: string,
      comparison: number,
      out: Ref,
    ) => stored<Value>(out, lookUp(self, name, comparison)),
    'bool ContainsKey(string propertyName)': (self: ObjectToken, name: string) => self.property(name) !== undefined,
    'void Add(string propertyName, JToken value)': (self: ObjectToken, name: string, value: Token | null) =>
      self.add(new PropertyToken(name, value)),
    'bool Remove(string propertyName)': (self: ObjectToken, name: string) => removeChild(self, self.property(name)),
  };
}

/** Each value itself and each container's children; with a key, each token's child of that key. */
function valuesIn(source: Value, key: Value = null): Token[] {
  return tokensIn(source).flatMap((token) => {
    if (key !== null) return childAt(token, key) ?? [];
    return token instanceof ValueToken ? token : token.children;
  });
}

function typedValues(this: Call, source: Value, key?: Value): Value[] {
  return valuesIn(source, key).map((token) => valueIn(token, this.resultType.arg()));
}

function extensionRows(): Rows {
  const source = 'this IEnumerable<JToken> source';
  return {
    [`static JEnumerable<JToken> Values(${source})`]: valuesIn,
    [`static JEnumerable<JToken> Values(${source}, object key)`]: valuesIn,
    [`static IEnumerable<U> Values<U>(${source})`]: typedValues,
    [`static IEnumerable<U> Values<U>(${source}, object key)`]: typedValues,
    [`static U Value<U>(${source})`](this: Call, token: Value) {
      if (token instanceof Token) return valueIn(token, this.resultType);
      if (token !== null) throw badArgument('Source value must be a JToken.');
      throw exception('ArgumentNullException', "Cannot read the value of a missing token. (Parameter 'value')");
    },
    [`static JEnumerable<JToken> Children(${source})`]: (tokens: Value) =>
      tokensIn(tokens).flatMap((token) => token.children),
    'static JEnumerable<JToken> Descendants(this IEnumerable<JContainer> source)': (tokens: Value) =>
      tokensIn(tokens).flatMap((token) => [...descendantsOf(token)]),
    'static JEnumerable<JProperty> Properties(this IEnumerable<JObject> source)': (tokens: Value) =>
      tokensIn(tokens).flatMap((token) => token.children),
  };
}

export const containerTypes: Type[] = [
  extendType(containerTokenType, { members: containerRows }),
  extendType(arrayTokenType, { members: arrayRows }),
  extendType<ObjectToken>(objectTokenType, {
    members: objectRows,
    dynamic: {
      first: true,
      get: (self, name) => lookUp(self, name) ?? null,
      set: (self, name, value) => self.set(name, value instanceof Token ? value : new ValueToken(value)),
    },
  }),
  extendType(propertyTokenType, {
    members: {
      'new(string name, object content)': (_: Type, name: string, content: Value) => new PropertyToken(name, content),
      'new(string name, params object[] content)': (_: Type, name: string, contents: Value[]) =>
        // A bare null binds to this overload, and arrives as one item.
        new PropertyToken(name, contents.length === 1 && contents[0] === null ? null : new ArrayToken(contents)),
      'new(JProperty other)': (_: Type, other: Token) => other.clone(),
      'string Name': (self: PropertyToken) => self.name,
      'JToken Value': {
        get: (self: PropertyToken) => self.value,
        set: (self: PropertyToken, value: Token | null) => self.replaceAt(0, value),
      },
    },
  }),
  defineType('class Newtonsoft.Json.Linq.JEnumerable<out T> : IEnumerable<T>', {
    members: { 'JEnumerable<JToken> this[object key]': valuesIn },
  }),
  defineType('static class Newtonsoft.Json.Linq.Extensions', { members: extensionRows }),
];
