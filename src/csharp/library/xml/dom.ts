// The XML tree that both of .NET's XML APIs stand on here.

import type { Attr, Document, Element, Node } from '@xmldom/xmldom';
import { DOMImplementation, DOMParser } from '@xmldom/xmldom';
import xpath from 'xpath';
import { messageOf } from '../../../model/fault.js';
import { cached } from '../../../model/maps.js';
import type { Type } from '../../runtime/declarations.js';
import { defineException } from '../../runtime/define.js';
import { exception, raise } from '../../runtime/exceptions.js';
import { Native } from '../../runtime/objects.js';

export const xmlExceptionType = defineException('System.Xml.XmlException : SystemException');

export const isElement = (node: Node): node is Element => node.nodeType === node.ELEMENT_NODE;
export const isAttribute = (node: Node): node is Attr => node.nodeType === node.ATTRIBUTE_NODE;
export const isDocument = (node: Node): node is Document => node.nodeType === node.DOCUMENT_NODE;
export const isText = (node: Node): boolean =>
  node.nodeType === node.TEXT_NODE || node.nodeType === node.CDATA_SECTION_NODE;

export function newDocument(): Document {
  return new DOMImplementation().createDocument(null, '');
}

export function childrenOf(node: Node): Node[] {
  const children: Node[] = [];
  for (let child = node.firstChild; child; child = child.nextSibling) children.push(child);
  return children;
}

export function descendantsOf(node: Node): Node[] {
  return childrenOf(node).flatMap((child) => [child, ...descendantsOf(child)]);
}

export function attributesOf(node: Node): Attr[] {
  return isElement(node) ? [...node.attributes] : [];
}

export function textOf(node: Node): string {
  return isElement(node) || isDocument(node)
    ? descendantsOf(node).filter(isText).map(textOf).join('')
    : (node.nodeValue ?? '');
}

export function parseXml(text: string, keepsSpace = false): Document {
  let cause: string | undefined;
  const onError = (_: string, message: string): never => {
    cause ??= message;
    throw new Error(message);
  };
  let document: Document;
  try {
    document = new DOMParser({ onError }).parseFromString(text, 'text/xml');
  } catch (thrown) {
    throw exception(xmlExceptionType, `The text is not valid XML: ${messageOf(cause ?? thrown).split('\n')[0]}`);
  }
  for (const node of keepsSpace ? [] : descendantsOf(document)) {
    if (node.nodeType === node.TEXT_NODE && /^[ \t\r\n]*$/.test(textOf(node))) node.parentNode?.removeChild(node);
  }
  return document;
}

/** The part of the package that its type declarations leave out. */
interface XPathEngine {
  parse(path: string): { select(options: object): Node[] };
}

export type Prefixes = Native<Map<string, string>>;

export function selectNodes(node: Node, path: string, prefixes?: Prefixes | null): Node[] {
  try {
    const namespaces = (prefix: string): string =>
      prefixes?.state.get(prefix) ?? raise(new Error(`the prefix '${prefix}' is not defined`));
    return (xpath as unknown as XPathEngine).parse(path).select({ node, namespaces });
  } catch (thrown) {
    throw exception(pathExceptionType, `'${path}' is not a valid XPath for nodes: ${messageOf(thrown).split('\n')[0]}`);
  }
}

export const pathExceptionType = defineException('System.Xml.XPath.XPathException : SystemException');

/** Gives each node one object, so that a node is the same each time that a script reaches it. */
export function wrapping(typeFor: (node: Node) => Type): (node: Node | null | undefined) => Native<Node> | null {
  const wrappers = new WeakMap<Node, Native<Node>>();
  return (node) => {
    if (!node) return null;
    return cached(wrappers, node, () => new Native(typeFor(node), node));
  };
}
