// LINQ to XML.

import type { Node } from '@xmldom/xmldom';
import { CsObject, type Type, type Value } from '../../runtime/declarations.js';
import { defineEnum, defineType } from '../../runtime/define.js';
import { Native } from '../../runtime/objects.js';
import { isEnumerable, toText } from '../../runtime/protocols.js';
import { typeNamed } from '../../runtime/registry.js';
import type { Rows } from '../../runtime/rows.js';
import { isInstance, typeOf } from '../../runtime/values.js';
import { notNull } from '../arguments.js';
import { itemsOf } from '../collections/items.js';
import { readBytes } from '../system/io/disk.js';
import type { CsReader } from '../system/io/readers.js';
import type { CsStream } from '../system/io/streams.js';
import {
  attributesOf,
  childrenOf,
  decodeXml,
  descendantsOf,
  isAttribute,
  isDocument,
  isElement,
  isText,
  newDocument,
  type Prefixes,
  parseXml,
  selectNodes,
  textOf,
  wrapping,
} from './dom.js';
import { fromXmlText, xmlText, xmlValueNames } from './values.js';
import { writeXml } from './write.js';

type XObject = Native<Node>;
/** An `XName`, as `{namespace}local`, or an `XNamespace`. */
type Name = Native<string>;

const linq = 'System.Xml.Linq';
const declarations = 'http://www.w3.org/2000/xmlns/';
const factory = newDocument();

function classOf(node: Node): string {
  if (isElement(node)) return 'XElement';
  if (isAttribute(node)) return 'XAttribute';
  if (isDocument(node)) return 'XDocument';
  return isText(node) ? 'XText' : 'XNode';
}

const wrap = wrapping((node) => typeNamed(`${linq}.${classOf(node)}`));

const expanded = (namespace: string | null, local: string): Name =>
  new Native(nameType, namespace ? `{${namespace}}${local}` : local);
const nameOf = (node: Node): Name => expanded(node.nodeName === 'xmlns' ? '' : node.namespaceURI, node.localName ?? '');
const namespaceOf = (text: string): Name => new Native(namespaceType, text);

function partsOfName({ state }: Name): [namespace: string, local: string] {
  const end = state.lastIndexOf('}');
  return [state.slice(1, Math.max(end, 1)), state.slice(end + 1)];
}

function defineName(name: string, members: Rows): Type {
  return defineType<Name>(`sealed class ${linq}.${name}`, {
    format: (self) => self.state,
    equals: (self, other) => other instanceof Native && other.type === self.type && other.state === self.state,
    hash: (self) => self.state,
    operators: 'equality',
    members,
  });
}

const nameType: Type = defineName('XName', {
  'implicit operator XName(string expandedName)': (text: string | null) => text && expanded('', text),
  'static XName Get(string localName, string namespaceName = "")': (local: string, namespace: string) =>
    expanded(namespace, local),
  'string LocalName': (self: Name) => partsOfName(self)[1],
  'string NamespaceName': (self: Name) => partsOfName(self)[0],
  'XNamespace Namespace': (self: Name) => namespaceOf(partsOfName(self)[0]),
});

const namespaceType: Type = defineName('XNamespace', {
  'implicit operator XNamespace(string namespaceName)': (text: string | null) =>
    text === null ? null : namespaceOf(text),
  'static XNamespace Get(string namespaceName)': namespaceOf,
  'static XNamespace None': () => namespaceOf(''),
  'static XNamespace Xmlns': () => namespaceOf(declarations),
  'string NamespaceName': (self: Name) => self.state,
  'XName GetName(string localName)': (self: Name, local: string) => expanded(self.state, local),
  'XName operator +(XNamespace ns, string localName)': (self: Name, local: string) => expanded(self.state, local),
});

const declarationType: Type = defineType(`class ${linq}.XDeclaration`, {
  members: { 'new(string version, string encoding, string standalone)': (type: Type) => new CsObject(type) },
});

function newAttribute(name: Name, value: Value): Node {
  const [namespace, local] = partsOfName(name);
  const attribute = namespace
    ? factory.createAttributeNS(namespace, namespace === declarations ? `xmlns:${local}` : local)
    : factory.createAttribute(local);
  return Object.assign(attribute, { value: xmlText(value), nodeValue: xmlText(value) });
}

function add(parent: Node, contents: Iterable<Value>): Node {
  for (const content of contents) {
    // A declaration shows only in a saved file.
    if (content === null || typeOf(content) === declarationType) continue;
    if (!isInstance(content, objectType)) {
      if (typeof content !== 'string' && isEnumerable(content)) add(parent, itemsOf(content));
      else parent.appendChild(factory.createTextNode(xmlText(content)));
      continue;
    }
    const node = (content as XObject).state;
    if (!isAttribute(node)) parent.appendChild(node.parentNode ? node.cloneNode(true) : node);
    else if (isElement(parent)) parent.setAttributeNS(node.namespaceURI, node.name, node.value);
  }
  return parent;
}

function newElement(name: Name, contents: Value[]): Node {
  const [namespace, local] = partsOfName(name);
  return add(factory.createElementNS(namespace || null, local), contents);
}

function setValue({ state }: XObject, value: Value): void {
  if (!isElement(state))
    Object.assign(state, { value: xmlText(value), data: xmlText(value), nodeValue: xmlText(value) });
  else {
    for (const child of childrenOf(state)) state.removeChild(child);
    add(state, [xmlText(value)]);
  }
}

function remove({ state }: XObject): void {
  if (isAttribute(state)) state.ownerElement?.removeAttributeNode(state);
  else state.parentNode?.removeChild(state);
}

function ancestorsOf({ parentNode }: Node): Node[] {
  return parentNode ? [parentNode, ...ancestorsOf(parentNode)] : [];
}

const axes: Record<string, (node: Node) => Node[]> = {
  Elements: (node) => childrenOf(node).filter(isElement),
  Descendants: (node) => descendantsOf(node).filter(isElement),
  DescendantsAndSelf: (node) => [node, ...descendantsOf(node)].filter(isElement),
  Ancestors: (node) => ancestorsOf(node).filter(isElement),
  Attributes: attributesOf,
};

function along(axis: string, { state }: XObject, name?: Name | null): (XObject | null)[] {
  return (axes[axis]?.(state) ?? []).filter((node) => !name || nameOf(node).state === name.state).map(wrap);
}

/** Each axis from one node, or with `source`, from each node of a sequence. */
function axisRows(source?: string): Rows {
  return Object.fromEntries(
    Object.keys(axes).map((axis) => {
      const result = `IEnumerable<${axis === 'Attributes' ? 'XAttribute' : 'XElement'}> ${axis}`;
      return source
        ? [
            `static ${result}(${source}, XName name = null)`,
            (all: Value, name: Name) => itemsOf(all).flatMap((self) => along(axis, self as XObject, name)),
          ]
        : [`${result}(XName name = null)`, (self: XObject, name: Name) => along(axis, self, name)];
    }),
  );
}

/** What an element and an attribute share. */
function valueRows(owner: string): Rows {
  const rows: Rows = {
    'XName Name': (self: XObject) => nameOf(self.state),
    'string Value': { get: (self: XObject) => textOf(self.state), set: setValue },
    'void SetValue(object value)': setValue,
    [`explicit operator string(${owner} element)`]: (self: XObject | null) => self && textOf(self.state),
  };
  for (const name of xmlValueNames) {
    const read = (self: XObject | null): Value => fromXmlText(textOf(notNull(self, 'element').state), typeNamed(name));
    rows[`explicit operator ${name}(${owner} element)`] = read;
    rows[`explicit operator ${name}?(${owner} element)`] = (self: XObject | null) => self && read(self);
  }
  return rows;
}

function loadingRows(name: string, pick: (document: Node) => Node | undefined): Rows {
  const parse = (text: string, options = 0): Value => wrap(pick(parseXml(text, { keepsSpace: Boolean(options & 1) })));
  return {
    [`static ${name} Parse(string text, LoadOptions options = LoadOptions.None)`]: parse,
    [`static ${name} Load(string uri)`]: (path: string) => parse(decodeXml(readBytes(path))),
    [`static ${name} Load(Stream stream)`]: (stream: CsStream) => parse(decodeXml(stream.readRest())),
    [`static ${name} Load(TextReader textReader)`]: (reader: CsReader) => parse(reader.readToEnd()),
  };
}

const rootOf = (document: Node): Node | undefined => childrenOf(document).find(isElement);
const selected = ({ state }: XObject, path: string, prefixes: Prefixes | null): Value[] =>
  selectNodes(state, path, prefixes).filter(isElement).map(wrap);
const pathParameters = 'this XNode node, string expression, XmlNamespaceManager resolver = null';

const objectType: Type = defineType<XObject>(`abstract class ${linq}.XObject`, {
  format: (self) => writeXml(self.state, '\n'),
  members: {
    'XElement Parent': ({ state }: XObject) =>
      wrap(isAttribute(state) ? state.ownerElement : ancestorsOf(state).find(isElement)),
    'void Remove()': remove,
  },
});

export const linqXmlTypes: Type[] = [
  nameType,
  namespaceType,
  declarationType,
  objectType,
  defineType(`abstract class ${linq}.XNode : XObject`, {
    members: {
      'string ToString(SaveOptions options)': ({ state }: XObject, options: number) =>
        writeXml(state, options & 1 ? '' : '\n').replace(/^<\?xml .*?\?>/, ''),
      'static bool DeepEquals(XNode n1, XNode n2)': (left: XObject | null, right: XObject | null) =>
        toText(left) === toText(right),
    },
  }),
  defineType(`class ${linq}.XText : XNode`, { members: { 'string Value': (self: XObject) => textOf(self.state) } }),
  defineType(`abstract class ${linq}.XContainer : XNode`, {
    members: () => ({
      ...axisRows(),
      'XElement Element(XName name)': (self: XObject, name: Name) => along('Elements', self, name)[0],
      'IEnumerable<XNode> Nodes()': (self: XObject) => childrenOf(self.state).map(wrap),
      'void Add(params object[] content)': (self: XObject, contents: Value[]) => add(self.state, contents),
    }),
  }),
  defineType(`class ${linq}.XDocument : XContainer`, {
    members: () => ({
      ...loadingRows('XDocument', (document) => document),
      'new(params object[] content)': (_: Type, contents: Value[]) => wrap(add(newDocument(), contents)),
      'XElement Root': (self: XObject) => wrap(rootOf(self.state)),
    }),
  }),
  defineType(`class ${linq}.XElement : XContainer`, {
    members: () => ({
      ...valueRows('XElement'),
      ...loadingRows('XElement', rootOf),
      'new(XName name, params object[] content)': (_: Type, name: Name, contents: Value[]) =>
        wrap(newElement(name, contents)),
      'XAttribute Attribute(XName name)': (self: XObject, name: Name) => along('Attributes', self, name)[0],
      'bool HasElements': (self: XObject) => childrenOf(self.state).some(isElement),
      'bool HasAttributes': (self: XObject) => attributesOf(self.state).length > 0,
      'bool IsEmpty': (self: XObject) => !self.state.firstChild,
      'XNamespace GetDefaultNamespace()': (self: XObject) => namespaceOf(self.state.lookupNamespaceURI('') ?? ''),
      'void SetAttributeValue(XName name, object value)': (self: XObject, name: Name, value: Value) => {
        const [old] = along('Attributes', self, name);
        if (value !== null) add(self.state, [wrap(newAttribute(name, value))]);
        else if (old) remove(old);
      },
      'void SetElementValue(XName name, object value)': (self: XObject, name: Name, value: Value) => {
        const [old] = along('Elements', self, name);
        if (old) (value === null ? remove : setValue)(old, value);
        else if (value !== null) self.state.appendChild(newElement(name, [value]));
      },
    }),
  }),
  defineType(`class ${linq}.XAttribute : XObject`, {
    members: () => ({
      ...valueRows('XAttribute'),
      'new(XName name, object value)': (_: Type, name: Name, value: Value) =>
        wrap(newAttribute(name, notNull(value, 'value'))),
    }),
  }),
  defineType(`static class ${linq}.Extensions`, { members: () => axisRows('this IEnumerable<XContainer> source') }),
  defineType('static class System.Xml.XPath.Extensions', {
    members: {
      [`static IEnumerable<XElement> XPathSelectElements(${pathParameters})`]: selected,
      [`static XElement XPathSelectElement(${pathParameters})`]: (...args: Parameters<typeof selected>) =>
        selected(...args)[0],
    },
  }),
  defineEnum(`${linq}.SaveOptions`, ['None', 'DisableFormatting'], 'flags'),
  defineEnum(`${linq}.LoadOptions`, ['None', 'PreserveWhitespace'], 'flags'),
];
