// `XmlDocument`, for reading.

import type { Node } from '@xmldom/xmldom';
import { type Call, CsObject, type Type, type Value } from '../../runtime/declarations.js';
import { defineType } from '../../runtime/define.js';
import { Native } from '../../runtime/objects.js';
import { typeNamed } from '../../runtime/registry.js';
import type { Rows } from '../../runtime/rows.js';
import {
  attributesOf,
  childrenOf,
  descendantsOf,
  isAttribute,
  isElement,
  newDocument,
  type Prefixes,
  parseXml,
  pathExceptionType,
  selectNodes,
  textOf,
  wrapping,
  xmlExceptionType,
} from './dom.js';
import { xmlConvertType } from './values.js';
import { writeXml } from './write.js';

type XmlNode = Native<Node>;
type NodeList = Native<Node[]>;

const wrap = wrapping((node) =>
  typeNamed(isElement(node) ? 'XmlElement' : isAttribute(node) ? 'XmlAttribute' : 'XmlNode'),
);
const named =
  (name: string) =>
  (node: Node): boolean =>
    name === '*' || node.nodeName === name;

function defineList(name: string, item: string, extra: Rows = {}): Type {
  const itemAt = (self: NodeList, index: number): Value => wrap(self.state[index]);
  return defineType<NodeList>(`class System.Xml.${name} : IEnumerable`, {
    iterate: (self) => self.state.map(wrap),
    members: {
      'int Count': (self: NodeList) => self.state.length,
      [`${item} this[int i]`]: itemAt,
      [`${item} Item(int index)`]: itemAt,
      ...extra,
    },
  });
}

const listType = defineList('XmlNodeList', 'XmlNode');
const attributeListType = defineList('XmlAttributeCollection', 'XmlAttribute', {
  'XmlAttribute this[string name]': (self: NodeList, name: string) => wrap(self.state.find(named(name))),
});

const searchRows: Rows = {
  'XmlNodeList GetElementsByTagName(string name)': (self: XmlNode, name: string) =>
    new Native(listType, descendantsOf(self.state).filter(isElement).filter(named(name))),
};

const pathParameters = 'string xpath, XmlNamespaceManager nsmgr = null';

export const xmlDocumentTypes: Type[] = [
  xmlExceptionType,
  pathExceptionType,
  xmlConvertType,
  listType,
  attributeListType,
  defineType<XmlNode>('abstract class System.Xml.XmlNode : IEnumerable', {
    iterate: (self) => childrenOf(self.state).map(wrap),
    members: {
      'string Name': (self: XmlNode) => self.state.nodeName,
      'string LocalName': (self: XmlNode) => self.state.localName ?? self.state.nodeName,
      'string NamespaceURI': (self: XmlNode) => self.state.namespaceURI ?? '',
      'string Value': (self: XmlNode) => self.state.nodeValue,
      'string InnerText': (self: XmlNode) => textOf(self.state),
      'string OuterXml': (self: XmlNode) => writeXml(self.state, ''),
      'string InnerXml': (self: XmlNode) =>
        childrenOf(self.state)
          .map((child) => writeXml(child, ''))
          .join(''),
      'bool HasChildNodes': (self: XmlNode) => self.state.hasChildNodes(),
      'XmlNode FirstChild': (self: XmlNode) => wrap(self.state.firstChild),
      'XmlNode LastChild': (self: XmlNode) => wrap(self.state.lastChild),
      'XmlNode NextSibling': (self: XmlNode) => wrap(self.state.nextSibling),
      'XmlNode ParentNode': (self: XmlNode) => wrap(self.state.parentNode),
      'XmlNodeList ChildNodes': (self: XmlNode) => new Native(listType, childrenOf(self.state)),
      'XmlAttributeCollection Attributes': ({ state }: XmlNode) =>
        isElement(state) ? new Native(attributeListType, attributesOf(state)) : null,
      'XmlElement this[string name]': (self: XmlNode, name: string) => wrap(childrenOf(self.state).find(named(name))),
      [`XmlNodeList SelectNodes(${pathParameters})`]: (self: XmlNode, path: string, prefixes: Prefixes) =>
        new Native(listType, selectNodes(self.state, path, prefixes)),
      [`XmlNode SelectSingleNode(${pathParameters})`]: (self: XmlNode, path: string, prefixes: Prefixes) =>
        wrap(selectNodes(self.state, path, prefixes)[0]),
    },
  }),
  defineType('class System.Xml.XmlAttribute : XmlNode'),
  defineType('class System.Xml.XmlElement : XmlNode', {
    members: {
      ...searchRows,
      'string GetAttribute(string name)': (self: XmlNode, name: string) =>
        attributesOf(self.state).find(named(name))?.value ?? '',
      'bool HasAttribute(string name)': (self: XmlNode, name: string) => attributesOf(self.state).some(named(name)),
    },
  }),
  defineType('class System.Xml.XmlDocument : XmlNode', {
    members: {
      ...searchRows,
      'new()': (type: Type) => new Native(type, newDocument()),
      'void LoadXml(string xml)': (self: XmlNode, text: string) =>
        Object.assign(self, { state: parseXml(text, { isLegacy: true }) }),
      'XmlElement DocumentElement': (self: XmlNode) => wrap(childrenOf(self.state).find(isElement)),
      'NameTable NameTable'(this: Call) {
        return new CsObject(this.resultType);
      },
    },
  }),
  defineType('class System.Xml.NameTable', { members: { 'new()': (type: Type) => new CsObject(type) } }),
  defineType('class System.Xml.XmlNamespaceManager', {
    members: {
      'new(NameTable nameTable)': (type: Type) => new Native(type, new Map()),
      'void AddNamespace(string prefix, string uri)': (self: Prefixes, prefix: string, uri: string) =>
        self.state.set(prefix, uri),
    },
  }),
];
