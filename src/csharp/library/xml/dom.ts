// The XML tree that both of .NET's XML APIs stand on here.

import { isUtf8 } from 'node:buffer';
import type { Attr, Document, Element, Node } from '@xmldom/xmldom';
import { DOMImplementation, DOMParser } from '@xmldom/xmldom';
import xpath from 'xpath';
import { messageOf } from '../../../model/fault.js';
import { cached } from '../../../model/maps.js';
import type { Type } from '../../runtime/declarations.js';
import { defineException } from '../../runtime/define.js';
import { exception, raise } from '../../runtime/exceptions.js';
import { Native } from '../../runtime/objects.js';
import { decodeDetecting } from '../system/text/encoding.js';
import { flawInAttribute, flawInText, refuseDeclarations } from './well-formed.js';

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

function malformed(cause: string | undefined): unknown {
  return exception(xmlExceptionType, `The text is not valid XML: ${cause}`);
}

/** By the byte order mark, or else by the declaration, or else as UTF-8. */
export function decodeXml(bytes: Buffer): string {
  if (/^(?:fffe|feff)/.test(bytes.toString('hex', 0, 2))) return decodeDetecting(bytes, null);
  const declared = /^<\?xml[^>]*encoding\s*=\s*["']([^"']*)/.exec(bytes.toString('latin1', 0, 200))?.[1] ?? 'utf-8';
  if (/^(?:iso-8859-1|latin1)$/i.test(declared)) return bytes.toString('latin1');
  if (!/^(?:utf-8|(?:us-)?ascii)$/i.test(declared)) throw malformed(`it cannot be read as '${declared}'`);
  if (!isUtf8(bytes)) throw malformed('its bytes are not UTF-8');
  return decodeDetecting(bytes, null);
}

function keepsOwnSpace(node: Node | null): boolean {
  if (!node || !isElement(node)) return false;
  const wish = node.getAttribute('xml:space');
  return wish ? wish === 'preserve' : keepsOwnSpace(node.parentNode);
}

/** `XmlDocument` reads by older rules: it keeps line ends as they are, and takes a reference to any character. */
export function parseXml(text: string, { keepsSpace = false, isLegacy = false }): Document {
  refuseDeclarations(text);
  let cause: string | undefined;
  const onError = (_: string, message: string): void => {
    if (message.startsWith('Unicode replacement character')) return;
    cause ??= message;
    throw new Error(message);
  };
  const normalizeLineEndings = (source: string): string => (isLegacy ? source : source.replace(/\r\n?/g, '\n'));
  let document: Document;
  try {
    document = new DOMParser({ onError, normalizeLineEndings }).parseFromString(text, 'text/xml');
  } catch (thrown) {
    throw malformed(messageOf(cause ?? thrown).split('\n')[0]);
  }
  const nodes = descendantsOf(document);
  const flaw = flawInText(text, !isLegacy) ?? nodes.flatMap(attributesOf).map(flawInAttribute).find(Boolean);
  if (flaw) throw malformed(flaw);
  for (const node of keepsSpace ? [] : nodes) {
    const isSpace = node.nodeType === node.TEXT_NODE && /^[ \t\r\n]*$/.test(textOf(node));
    if (isSpace && !keepsOwnSpace(node.parentNode)) node.parentNode?.removeChild(node);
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
