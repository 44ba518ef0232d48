import type { Call, Ref, Type, Value } from '../../../runtime/declarations.js';
import { defineEnum, defineType } from '../../../runtime/define.js';
import { type CsException, explained } from '../../../runtime/exceptions.js';
import { Native } from '../../../runtime/objects.js';
import { typeNamed } from '../../../runtime/registry.js';
import type { Rows } from '../../../runtime/rows.js';
import { invalidOperation, outsideArray } from '../../../runtime/standard-exceptions.js';
import { stored } from '../../arguments.js';
import { bytesType, strictScalar } from '../mapping/scalars.js';
import { sameTree } from '../text/model.js';
import { isSamePiece } from '../text/read.js';
import { type ArrayTree, JsonHolder, memberNamed, type ObjectTree, type Scalar, type Tree } from '../text/tree.js';
import { plainLayout, writeTree } from '../text/write.js';
import type { SerializerOptions } from './options.js';
import { parseStrictly, readable, type Source, sourceParameters } from './parse.js';

type Property = Native<[name: string, value: Tree]>;
type Enumerator = Native<{ items: Value[]; index: number }>;

export const valueKinds = ['Undefined', 'Object', 'Array', 'String', 'Number', 'True', 'False', 'Null'];

export class Element extends JsonHolder {
  /** `default(JsonElement)` has no tree. */
  constructor(readonly tree: Tree | undefined) {
    super(elementType);
  }

  toTree(): Tree {
    if (this.tree) return this.tree;
    throw invalidOperation('Operation is not valid due to the current state of the object.');
  }
}

export class Document extends JsonHolder {
  constructor(private readonly tree: Tree) {
    super(documentType);
  }

  toTree(): Tree {
    return this.tree;
  }
}

function kindName(tree: Tree | undefined): string {
  const word = tree?.kind === 'boolean' ? tree.text : (tree?.kind ?? 'undefined');
  return word.charAt(0).toUpperCase() + word.slice(1);
}

/** Its `JsonValueKind`. */
export function valueKindOf(tree: Tree | undefined): number {
  return valueKinds.indexOf(kindName(tree));
}

function wrongKind(wanted: string, tree: Tree): CsException {
  const message = `The requested operation requires an element of type '${wanted}', but the target element has type '${kindName(tree)}'.`;
  return invalidOperation(message);
}

function objectIn(self: Element): ObjectTree {
  const tree = self.toTree();
  if (tree.kind !== 'object') throw wrongKind('Object', tree);
  return tree;
}

function arrayIn(self: Element): ArrayTree {
  const tree = self.toTree();
  if (tree.kind !== 'array') throw wrongKind('Array', tree);
  return tree;
}

function scalarIn(self: Element, kind: 'String' | 'Number' | 'Boolean'): Scalar {
  const tree = self.toTree();
  if (tree.kind !== kind.toLowerCase() || !('text' in tree)) throw wrongKind(kind, tree);
  return tree;
}

function stringIn(self: Element): string | null {
  return self.tree?.kind === 'null' ? null : readable(scalarIn(self, 'String').text);
}

function rawText(tree: Tree): string {
  return readable(tree.raw ?? writeTree(tree, plainLayout));
}

function elementText({ tree }: Element): string {
  if (!tree || tree.kind === 'null') return '';
  if (tree.kind === 'boolean') return kindName(tree);
  return tree.kind === 'string' ? readable(tree.text) : rawText(tree);
}

function property(self: Element, name: string): Element {
  const tree = objectIn(self);
  const found = memberNamed(tree, name);
  if (found) return new Element(found);
  const thrown = explained(
    'KeyNotFoundException',
    'The given key was not present in the dictionary.',
    `The given key '${name}' was not present in the JSON object.`,
  );
  const names = tree.members.slice(0, 30).map(([key]) => key);
  thrown.hint = names.length > 0 ? `The object has: ${names.join(', ')}.` : 'The object is empty.';
  throw thrown;
}

/** `GetInt32` and `TryGetInt32`, and their like. */
function getterRows(name: string, kind: 'String' | 'Number', type = typeNamed(name)): Rows {
  return {
    [`${type} Get${name}()`]: (self: Element) => {
      const scalar = scalarIn(self, kind);
      const value = strictScalar(scalar, type);
      if (value !== undefined) return value;
      throw explained(
        'FormatException',
        'One of the identified items was in an invalid format.',
        `The JSON value ${rawText(scalar)} is not a valid ${type.runtimeName}.`,
      );
    },
    [`bool TryGet${name}(out ${type} value)`]: (self: Element, out: Ref) =>
      stored(out, strictScalar(scalarIn(self, kind), type)),
  };
}

const numberNames = 'Byte SByte Int16 UInt16 Int32 UInt32 Int64 UInt64 Single Double Decimal';

export const elementType: Type = defineType<Element>('struct System.Text.Json.JsonElement', {
  zero: () => new Element(undefined),
  format: elementText,
  equals: (self, other) => other instanceof Element && isSamePiece(self.tree, other.tree),
  members: () =>
    Object.assign(
      {
        'JsonValueKind ValueKind': (self: Element) => valueKindOf(self.tree),
        'JsonElement this[int index]': (self: Element, index: number) => {
          const item = arrayIn(self).items[index];
          if (!item) throw outsideArray();
          return new Element(item);
        },
        'JsonElement GetProperty(string propertyName)': property,
        'bool TryGetProperty(string propertyName, out JsonElement value)': (self: Element, name: string, out: Ref) => {
          const found = memberNamed(objectIn(self), name);
          out.set(new Element(found));
          return found !== undefined;
        },
        'int GetArrayLength()': (self: Element) => arrayIn(self).items.length,
        'int GetPropertyCount()': (self: Element) => objectIn(self).members.length,
        'ArrayEnumerator EnumerateArray()'(this: Call, self: Element) {
          return new Native(this.resultType, {
            items: arrayIn(self).items.map((tree) => new Element(tree)),
            index: -1,
          });
        },
        'ObjectEnumerator EnumerateObject()'(this: Call, self: Element) {
          const items = objectIn(self).members.map((member) => new Native(propertyType, member));
          return new Native(this.resultType, { items, index: -1 });
        },
        'string GetString()': stringIn,
        'bool GetBoolean()': (self: Element) => scalarIn(self, 'Boolean').text === 'true',
        'string GetRawText()': (self: Element) => rawText(self.toTree()),
        'bool ValueEquals(string text)': (self: Element, text: string | null) => stringIn(self) === text,
        'JsonElement Clone()': (self: Element) => self,
        'static bool DeepEquals(JsonElement element1, JsonElement element2)': (left: Element, right: Element) =>
          sameTree(left.toTree(), right.toTree()),
        'static JsonElement Parse(string json, JsonDocumentOptions options = default)': (
          text: string,
          options: SerializerOptions,
        ) => new Element(parseStrictly(text, options.state)),
      },
      ...numberNames.split(' ').map((name) => getterRows(name, 'Number')),
      ...['Guid', 'DateTime', 'DateTimeOffset'].map((name) => getterRows(name, 'String')),
      getterRows('BytesFromBase64', 'String', bytesType),
    ),
});

const propertyType = defineType<Property>('struct System.Text.Json.JsonProperty', {
  zero: (type) => new Native(type, ['', undefined]),
  format: ({ state: [name, value] }) => (value ? `${JSON.stringify(name)}:${rawText(value)}` : ''),
  members: {
    'string Name': ({ state }: Property) => readable(state[0]),
    'JsonElement Value': ({ state }: Property) => new Element(state[1]),
    'bool NameEquals(string text)': ({ state }: Property, text: string) => state[0] === text,
  },
});

function enumeratorType(name: string, item: string): Type {
  return defineType<Enumerator>(`struct System.Text.Json.JsonElement.${name} : IEnumerable<${item}>, IDisposable`, {
    zero: (type) => new Native(type, { items: [], index: -1 }),
    iterate: (self) => self.state.items,
    members: {
      [`${item} Current`]: ({ state }: Enumerator) => state.items[state.index],
      'bool MoveNext()': ({ state }: Enumerator) => ++state.index < state.items.length,
    },
  });
}

function parseDocument(source: Source, options: SerializerOptions): Document {
  return new Document(parseStrictly(source, options.state));
}

export const documentType: Type = defineType('sealed class System.Text.Json.JsonDocument : IDisposable', {
  members: () => ({
    ...Object.fromEntries(
      sourceParameters.map((source) => [
        `static JsonDocument Parse(${source}, JsonDocumentOptions options = default)`,
        parseDocument,
      ]),
    ),
    'static Task<JsonDocument> ParseAsync(Stream utf8Json, JsonDocumentOptions options = default, CancellationToken cancellationToken = default)':
      parseDocument,
    'JsonElement RootElement': (self: Document) => new Element(self.toTree()),
    'void Dispose()': () => null,
  }),
});

export const elementTypes: Type[] = [
  elementType,
  propertyType,
  documentType,
  enumeratorType('ArrayEnumerator', 'JsonElement'),
  enumeratorType('ObjectEnumerator', 'JsonProperty'),
  defineEnum('System.Text.Json.JsonValueKind', valueKinds),
];
