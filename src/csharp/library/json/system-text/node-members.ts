import type { Call, Ref, Type, Value } from '../../../runtime/declarations.js';
import { extendType } from '../../../runtime/define.js';
import { finish } from '../../../runtime/driver.js';
import { explained, nullReference } from '../../../runtime/exceptions.js';
import type { CsTuple, Delegate } from '../../../runtime/objects.js';
import { toText } from '../../../runtime/protocols.js';
import { callMethod } from '../../../runtime/reflection.js';
import type { Rows } from '../../../runtime/rows.js';
import { badArgument, invalidOperation } from '../../../runtime/standard-exceptions.js';
import { types } from '../../../runtime/types.js';
import { pairOf, typeOf } from '../../../runtime/values.js';
import { checkIndex, stored } from '../../arguments.js';
import { entriesOf } from '../mapping/dictionaries.js';
import { conversionRows, convertibleNames } from '../mapping/operators.js';
import { strictScalar } from '../mapping/scalars.js';
import { sameTree } from '../text/model.js';
import { isScalar } from '../text/tree.js';
import { excerptOf, writeTree } from '../text/write.js';
import { Element, elementType, valueKindOf, valueKinds } from './element.js';
import {
  ArrayNode,
  arrayNodeType,
  type Child,
  JsonNode,
  nodeOf,
  nodeType,
  ObjectNode,
  objectNodeType,
  treeOfNode,
  ValueNode,
  valueNodeType,
} from './node.js';
import { layoutOf, type SerializerOptions } from './options.js';
import { parseStrictly, readable, type Source, sourceParameters } from './parse.js';
import { type Options, treeOfValue } from './serialize.js';

const nodeOptions = 'JsonNodeOptions? options = null';

function narrowed<Kind extends JsonNode>(node: JsonNode, kind: new (...args: never[]) => Kind, name: string): Kind {
  if (node instanceof kind) return node;
  throw invalidOperation(`The node must be of type '${name}'.`);
}

const asObject = (node: JsonNode): ObjectNode => narrowed(node, ObjectNode, 'JsonObject');
const asArray = (node: JsonNode): ArrayNode => narrowed(node, ArrayNode, 'JsonArray');
const asValue = (node: JsonNode): ValueNode => narrowed(node, ValueNode, 'JsonValue');

function childOf(value: Value): Child {
  return value instanceof JsonNode ? value : nodeOf(treeOfValue(value));
}

function heldValue(node: ValueNode, type: Type): Value | undefined {
  const tree = node.toTree();
  const held = isScalar(tree) ? tree.value : undefined;
  if (type.canonical === types.object) return held ?? new Element(tree);
  if (type.underlying === elementType) return new Element(tree);
  if (held !== undefined && typeOf(held) === type.underlying) return held;
  if (tree.kind === 'string' && tree.raw) readable(tree.text);
  return isScalar(tree) ? strictScalar(tree, type.underlying) : undefined;
}

function getValue(node: JsonNode, type: Type): Value {
  const value = heldValue(asValue(node), type);
  if (value !== undefined) return value;
  const message = `The JSON value ${excerptOf(node.toTree())} cannot be converted to a '${type.runtimeText}'.`;
  const kind = valueKinds[valueKindOf(node.toTree())];
  throw explained(
    'InvalidOperationException',
    `An element of type '${kind}' cannot be converted to a '${type.runtimeText}'.`,
    message,
  );
}

function nodeText(node: JsonNode): string {
  const tree = node.toTree();
  const isText = tree.kind === 'string' && typeof (tree.value ?? '') === 'string';
  return isText ? readable(tree.text) : writeTree(tree, layoutOf({ indented: true }));
}

function parse(source: Source, options: Options, documentOptions: SerializerOptions): Child {
  return nodeOf(parseStrictly(source, documentOptions.state), options?.state.ignoreCase);
}

function entryAt(node: ObjectNode, index: number): [string, Child] {
  return node.entries[checkIndex(index, node.size)] ?? ['', null];
}

function getAt(node: JsonNode, index: number): Child | undefined {
  if (node instanceof ObjectNode) return entryAt(node, index)[1];
  const { items } = asArray(node);
  return items[checkIndex(index, items.length)];
}

function setAt(node: JsonNode, index: number, value: Child): void {
  if (node instanceof ObjectNode) node.set(entryAt(node, index)[0], value);
  else asArray(node).set(checkIndex(index, asArray(node).items.length), value);
}

function keyIn(node: JsonNode, parent: 'JsonObject' | 'JsonArray'): string | number | undefined {
  if (node.parent?.type.name === parent) return node.key;
  throw invalidOperation(`The node must have a parent node of type '${parent}'.`);
}

function nodeRows(): Rows {
  const parseParameters = 'JsonNodeOptions? nodeOptions = null, JsonDocumentOptions documentOptions = default';
  return {
    ...Object.fromEntries(
      sourceParameters.map((from) => [`static JsonNode Parse(${from}, ${parseParameters})`, parse]),
    ),
    [`static Task<JsonNode> ParseAsync(Stream utf8Json, ${parseParameters}, CancellationToken cancellationToken = default)`]:
      parse,
    'JsonNode this[string propertyName]': {
      get: (self: JsonNode, name: string) => asObject(self).get(name),
      set: (self: JsonNode, name: string, value: Child) => asObject(self).set(name, value),
    },
    'JsonNode this[int index]': { get: getAt, set: setAt },
    'JsonNode Parent': (self: JsonNode) => self.parent,
    'JsonNode Root': (self: JsonNode) => self.root,
    'JsonObject AsObject()': asObject,
    'JsonArray AsArray()': asArray,
    'JsonValue AsValue()': asValue,
    'T GetValue<T>()'(this: Call, self: JsonNode) {
      return getValue(self, this.resultType);
    },
    'JsonValueKind GetValueKind()': (self: JsonNode) => valueKindOf(self.toTree()),
    'string GetPath()': (self: JsonNode) => self.path,
    'string GetPropertyName()': (self: JsonNode) => keyIn(self, 'JsonObject'),
    'int GetElementIndex()': (self: JsonNode) => keyIn(self, 'JsonArray'),
    'JsonNode DeepClone()': (self: JsonNode) => nodeOf(self.toTree(), self instanceof ObjectNode && self.ignoreCase),
    'static bool DeepEquals(JsonNode node1, JsonNode node2)': (left: Child, right: Child) =>
      sameTree(treeOfNode(left), treeOfNode(right)),
    'void ReplaceWith<T>(T value)': ({ parent, key }: JsonNode, value: Value) => {
      if (parent instanceof ObjectNode) parent.set(String(key), childOf(value));
      else parent?.set(Number(key), childOf(value));
    },
    'string ToJsonString(JsonSerializerOptions options = null)': (self: JsonNode, options: Options) =>
      writeTree(self.toTree(), layoutOf(options?.state ?? {})),
    ...conversionRows('JsonNode', [...convertibleNames, 'char'], childOf, (node, type) =>
      node === null && (type.isNullable || !type.isValueType) ? null : getValue(present(node), type),
    ),
  };
}

function present(node: Child): JsonNode {
  if (node) return node;
  throw nullReference();
}

function add(self: ObjectNode, name: string, value: Child): void {
  if (self.get(name) !== undefined) {
    throw badArgument(`An item with the same key has already been added. Key: ${name}`, 'key');
  }
  self.set(name, value);
}

function tryGet(self: ObjectNode, name: string, out: Ref): boolean {
  return stored<Value>(out, self.get(name));
}

function objectRows(): Rows {
  return {
    [`new(${nodeOptions})`]: (_: Type, options: Options) => new ObjectNode(options?.state.ignoreCase),
    [`new(IEnumerable<KeyValuePair<string, JsonNode>> properties, ${nodeOptions})`]: (
      _: Type,
      properties: Value,
      options: Options,
    ) => {
      const node = new ObjectNode(options?.state.ignoreCase);
      for (const [name, value] of entriesOf(properties)) add(node, toText(name), childOf(value));
      return node;
    },
    'static JsonObject Create(JsonElement element)': (element: Element) => {
      const node = nodeOf(element.toTree());
      return node && asObject(node);
    },
    'int Count': (self: ObjectNode) => self.size,
    'ICollection<string> Keys': (self: ObjectNode) => self.entries.map(([name]) => name),
    'ICollection<JsonNode> Values': (self: ObjectNode) => self.entries.map(([, value]) => value),
    'void Add(string propertyName, JsonNode value)': add,
    'void Add(KeyValuePair<string, JsonNode> property)': (self: ObjectNode, { items: [name, value] }: CsTuple) =>
      add(self, toText(name ?? null), childOf(value ?? null)),
    'bool TryAdd(string propertyName, JsonNode value)': (self: ObjectNode, name: string, value: Child) => {
      const isNew = self.get(name) === undefined;
      if (isNew) self.set(name, value);
      return isNew;
    },
    'void Insert(int index, string propertyName, JsonNode value)': (
      self: ObjectNode,
      index: number,
      name: string,
      value: Child,
    ) => {
      const later = self.entries.slice(checkIndex(index, self.size + 1));
      callMethod(self, 'Add', name, value);
      for (const [key, child] of later) if (self.delete(key)) self.set(key, child);
    },
    'bool Remove(string propertyName)': (self: ObjectNode, name: string) => self.delete(name),
    'void Clear()': (self: ObjectNode) => self.entries.map(([name]) => self.delete(name)),
    'bool ContainsKey(string propertyName)': (self: ObjectNode, name: string) => self.get(name) !== undefined,
    'int IndexOf(string propertyName)': (self: ObjectNode, name: string) =>
      self.entries.findIndex(([key]) => key === name),
    'bool TryGetPropertyValue(string propertyName, out JsonNode jsonNode)': tryGet,
    'bool TryGetValue(string key, out JsonNode value)': tryGet,
  };
}

function removeAll(self: ArrayNode, match: Delegate): number {
  const doomed = self.items.flatMap((item, index) => (finish(match.call([item])) ? [index] : []));
  for (const index of doomed.reverse()) self.remove(index);
  return doomed.length;
}

function arrayRows(): Rows {
  const append = (self: ArrayNode, item: Value): void => self.insert(self.items.length, childOf(item));
  return {
    'new(params JsonNode[] items)': (_: Type, items: Child[]) => new ArrayNode(items),
    'static JsonArray Create(JsonElement element)': (element: Element) => {
      const node = nodeOf(element.toTree());
      return node && asArray(node);
    },
    'int Count': (self: ArrayNode) => self.items.length,
    'void Add(JsonNode item)': append,
    'void Add<T>(T value)': append,
    'void Insert(int index, JsonNode item)': (self: ArrayNode, index: number, item: Child) =>
      self.insert(checkIndex(index, self.items.length + 1), item),
    'void RemoveAt(int index)': (self: ArrayNode, index: number) => self.remove(checkIndex(index, self.items.length)),
    'void RemoveRange(int index, int count)': (self: ArrayNode, index: number, count: number) =>
      self.remove(checkIndex(index, self.items.length - count + 1), count),
    'int RemoveAll(Func<JsonNode, bool> match)': removeAll,
    'bool Remove(JsonNode item)': (self: ArrayNode, item: Child) => {
      const index = self.items.indexOf(item);
      if (index >= 0) self.remove(index);
      return index >= 0;
    },
    'void Clear()': (self: ArrayNode) => self.remove(0, self.items.length),
    'bool Contains(JsonNode item)': (self: ArrayNode, item: Child) => self.items.includes(item),
    'int IndexOf(JsonNode item)': (self: ArrayNode, item: Child) => self.items.indexOf(item),
    'IEnumerable<T> GetValues<T>()'(this: Call, self: ArrayNode) {
      return self.items.map((item) => item && getValue(item, this.resultType.arg()));
    },
  };
}

export const nodeTypes: Type[] = [
  extendType<JsonNode>(nodeType, { format: nodeText, members: nodeRows }),
  extendType<ArrayNode>(arrayNodeType, { iterate: (self) => self.items, members: arrayRows }),
  extendType<ObjectNode>(objectNodeType, {
    iterate: (self) =>
      self.entries.map(([name, value]) => pairOf(types.KeyValuePair.of(types.string, nodeType), name, value)),
    members: objectRows,
  }),
  extendType(valueNodeType, {
    members: {
      [`static JsonValue Create<T>(T value, ${nodeOptions})`]: (value: Value) => {
        const tree = treeOfValue(value);
        return tree.kind === 'null' ? null : new ValueNode(tree);
      },
      'bool TryGetValue<T>(out T value)'(this: Call, self: ValueNode, out: Ref) {
        return stored(out, heldValue(self, this.typeArguments[0] ?? types.object));
      },
    },
  }),
];
