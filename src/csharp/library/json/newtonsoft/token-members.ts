import type { Call, Type, Value } from '../../../runtime/declarations.js';
import { defineEnum, defineType, extendType } from '../../../runtime/define.js';
import { exception } from '../../../runtime/exceptions.js';
import { Native, type TypeObject } from '../../../runtime/objects.js';
import { hashCode, hashKey, iterate, toText } from '../../../runtime/protocols.js';
import type { Rows } from '../../../runtime/rows.js';
import { badArgument, invalidOperation, nullArgument } from '../../../runtime/standard-exceptions.js';
import { types } from '../../../runtime/types.js';
import { checkIndex } from '../../arguments.js';
import { field } from '../../property-rows.js';
import { toTextIn } from '../../system/text/composite.js';
import { fromTree } from '../mapping/from-tree.js';
import { conversionRows, convertibleNames } from '../mapping/operators.js';
import { isScalarType } from '../mapping/scalars.js';
import { toTree } from '../mapping/to-tree.js';
import type { Tree } from '../text/tree.js';
import { castToken, deepEquals, operandOf, orderOf, valueIn } from './conversions.js';
import { type Extra, settingsOf } from './convert.js';
import { readerExceptionType } from './errors.js';
import { selectToken, selectTokens } from './select.js';
import { mapperOf } from './serialize.js';
import type { SettingValues } from './settings.js';
import { jsonText, parseLoosely } from './text.js';
import type { TextReader } from './text-reader.js';
import {
  ArrayToken,
  type Container,
  ObjectToken,
  PropertyToken,
  Token,
  tokenOf,
  tokenType,
  ValueToken,
  valueTokenType,
} from './token.js';

const kinds =
  'None Object Array Constructor Property Comment Integer Float String Boolean Null Undefined Date Raw Bytes Guid Uri TimeSpan'.split(
    ' ',
  );

function badKey(token: Token, key: Value): unknown {
  if (token instanceof ObjectToken || token instanceof ArrayToken) {
    const wanted = token instanceof ObjectToken ? 'Object property name' : 'Int32 array index';
    const shown = typeof key === 'string' ? `"${key}"` : toText(key);
    const message = `Accessed ${token.type.name} values with invalid key value: ${shown}. ${wanted} expected.`;
    return badArgument(message);
  }
  return invalidOperation(`Cannot access child value on ${token.type.fullName}.`);
}

export function childAt(token: Token, key: Value): Token | undefined {
  if (token instanceof ObjectToken && typeof key === 'string') return token.property(key)?.value;
  if (!(token instanceof ArrayToken) || typeof key !== 'number') throw badKey(token, key);
  return token.children[checkIndex(key, token.children.length)];
}

export function setChild(token: Token, key: Value, child: Token | null): void {
  if (token instanceof ObjectToken && typeof key === 'string') token.set(key, child);
  else if (token instanceof ArrayToken && typeof key === 'number') token.replaceAt(key, child);
  else throw badKey(token, key);
}

function childrenIn(token: Token): readonly Token[] {
  if (token instanceof ValueToken) throw badKey(token, null);
  return token.children;
}

function placeOf(token: Token): [parent: Container, index: number] {
  if (!token.parent) throw invalidOperation('The parent is missing.');
  return [token.parent, token.parent.children.indexOf(token)];
}

function siblingOf(token: Token, step: number): Token | undefined {
  return token.parent?.children[token.parent.children.indexOf(token) + step];
}

function ancestorsOf({ parent }: Token): Token[] {
  return parent ? [parent, ...ancestorsOf(parent)] : [];
}

function tokenText(token: Token, formatting: number, converters: Value[] = []): string {
  const settings = { ...settingsOf(converters), formatting };
  if (!(token instanceof PropertyToken)) return jsonText(token.toTree(), settings);
  const name = jsonText({ kind: 'string', text: token.name }, settings);
  return `${name}:${formatting ? ' ' : ''}${jsonText(token.value.toTree(), settings)}`;
}

function toObject(token: Token, type: Type, serializer?: Extra): Value {
  const isCast = isScalarType(type.underlying) && type.underlying.kind !== 'enum' && !serializer;
  return isCast ? castToken(token, type) : fromTree(token.toTree(), type, mapperOf(settingsOf(serializer)));
}

/** The ways to make a kind of token. */
export function factoryRows(type: Type): Rows {
  const build = (tree: Tree, settings?: SettingValues): Token => {
    const token = tokenOf(tree, settings);
    if (token.type.is(type)) return token;
    throw exception(readerExceptionType, `Error reading ${type}: the JSON is of type ${token.kind}.`);
  };
  const load = ({ state }: TextReader): Token => build(state.take(), state);
  return {
    [`static ${type} Parse(string json)`]: (text: string) => build(parseLoosely(text)),
    [`static ${type} Load(JsonReader reader)`]: load,
    [`static ${type} ReadFrom(JsonReader reader)`]: load,
    [`static ${type} FromObject(object o, JsonSerializer jsonSerializer = null)`]: (
      value: Value,
      serializer: Extra,
    ) => {
      if (value === null) throw nullArgument('o');
      const token = tokenOf(toTree(value, types.object, mapperOf(settingsOf(serializer))), { dates: 0 });
      if (token.type.is(type)) return token;
      throw badArgument(`Object serialized to ${token.kind}. ${type} instance expected.`);
    },
  };
}

function tokenRows(): Rows {
  return {
    ...factoryRows(tokenType),
    'JTokenType Type': (self: Token) => kinds.indexOf(self.kind),
    'JToken this[object key]': { get: childAt, set: setChild },
    'bool HasValues': (self: Token) => self.children.length > 0,
    'JContainer Parent': (self: Token) => self.parent,
    'JToken Root': (self: Token) => self.root,
    'string Path': (self: Token) => self.path,
    'JToken First': (self: Token) => childrenIn(self)[0],
    'JToken Last': (self: Token) => childrenIn(self).at(-1),
    'JToken Next': (self: Token) => siblingOf(self, 1),
    'JToken Previous': (self: Token) => siblingOf(self, -1),
    'JEnumerable<JToken> Children()': (self: Token) => () => self.children,
    'JEnumerable<T> Children<T>()'(this: Call, self: Token) {
      return self.children.filter((child) => child.type.is(this.resultType.arg()));
    },
    'IEnumerable<JToken> Ancestors()': ancestorsOf,
    'IEnumerable<JToken> AncestorsAndSelf()': (self: Token) => [self, ...ancestorsOf(self)],
    'IEnumerable<JToken> AfterSelf()': (self: Token) => self.parent?.children.slice(placeOf(self)[1] + 1) ?? [],
    'IEnumerable<JToken> BeforeSelf()': (self: Token) => self.parent?.children.slice(0, placeOf(self)[1]) ?? [],
    'T Value<T>(object key)'(this: Call, self: Token, key: Value) {
      return valueIn(childAt(self, key), this.resultType);
    },
    'IEnumerable<T> Values<T>()'(this: Call, self: Token) {
      return childrenIn(self).map((child) => valueIn(child, this.resultType.arg()));
    },
    'T ToObject<T>(JsonSerializer jsonSerializer = null)'(this: Call, self: Token, serializer: Extra) {
      return toObject(self, this.resultType, serializer);
    },
    'object ToObject(Type objectType, JsonSerializer jsonSerializer = null)': (
      self: Token,
      type: TypeObject,
      serializer: Extra,
    ) => toObject(self, type.target, serializer),
    'JToken SelectToken(string path, bool errorWhenNoMatch = false)': selectToken,
    'IEnumerable<JToken> SelectTokens(string path, bool errorWhenNoMatch = false)': selectTokens,
    'JToken DeepClone()': (self: Token) => self.clone(),
    'static bool DeepEquals(JToken t1, JToken t2)': deepEquals,
    'static JTokenEqualityComparer EqualityComparer': () => new Native(comparerType, null),
    'string ToString(Formatting formatting, params JsonConverter[] converters)': tokenText,
    'void Remove()': (self: Token) => {
      const [parent, index] = placeOf(self);
      parent.removeAt(index);
    },
    'void Replace(JToken value)': (self: Token, value: Token | null) => {
      const [parent, index] = placeOf(self);
      parent.replaceAt(index, value);
    },
    'void AddAfterSelf(object content)': (self: Token, content: Value) => {
      const [parent, index] = placeOf(self);
      parent.add(content, index + 1);
    },
    'void AddBeforeSelf(object content)': (self: Token, content: Value) => {
      const [parent, index] = placeOf(self);
      parent.add(content, index);
    },
    ...conversionRows<Token>(
      'JToken',
      [...convertibleNames, 'TimeSpan', 'Uri', 'byte[]'],
      (value) => new ValueToken(value),
      castToken,
    ),
    'explicit operator char(JToken value)': (token: Token) => castToken(token, types.char),
  };
}

function compareValues(self: ValueToken, other: Value): number {
  const order = orderOf(self.value, other instanceof ValueToken ? other.value : other);
  if (order !== undefined) return Math.sign(order);
  throw badArgument(`Cannot compare a JSON ${self.kind} with '${toText(other)}'.`);
}

const comparerType: Type = defineType('class Newtonsoft.Json.Linq.JTokenEqualityComparer : IEqualityComparer<JToken>', {
  members: {
    'new()': (type: Type) => new Native(type, null),
    'bool Equals(JToken x, JToken y)': (_: Value, left: Token, right: Token) => deepEquals(left, right),
    'int GetHashCode(JToken obj)': (_: Value, token: Token) =>
      token instanceof ValueToken ? hashCode(token) : token.children.length,
  },
});

export function tokensIn(source: Value): Token[] {
  return [...iterate(source)].filter((item) => item instanceof Token);
}

export const tokenTypes: Type[] = [
  comparerType,
  defineEnum('Newtonsoft.Json.Linq.JTokenType', kinds),
  extendType<Token>(tokenType, {
    format: (self) => tokenText(self, 1),
    iterate: (self) => self.children,
    members: tokenRows,
  }),
  extendType<ValueToken>(valueTokenType, {
    format: (self, format) => toText(self.value, format),
    // It also equals the plain value, so that `Contains` on a list of them can find something.
    equals: (self, other) => (other instanceof Token ? deepEquals(self, other) : orderOf(self.value, other) === 0),
    hash: (self) => String(hashKey(self.value)),
    compare: compareValues,
    dynamic: {
      operand: operandOf,
      convert: (self, type) => (isScalarType(type.underlying) ? toObject(self, type) : undefined),
    },
    members: {
      'new(object value)': (_: Type, value: Value) => new ValueToken(value instanceof ValueToken ? value.value : value),
      'static JValue CreateNull()': () => new ValueToken(null),
      'static JValue CreateString(string value)': (text: string) => new ValueToken(text),
      'object Value': field<ValueToken>('value'),
      'int CompareTo(JValue obj)': compareValues,
      'string ToString(string format, IFormatProvider formatProvider = null)': (
        self: ValueToken,
        format: string | null,
        provider: Value,
      ) => toTextIn(self.value, format ?? '', provider),
      'string ToString(IFormatProvider formatProvider)': (self: ValueToken, provider: Value) =>
        toTextIn(self.value, '', provider),
    },
  }),
];
