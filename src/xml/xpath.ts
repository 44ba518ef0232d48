import { DOMParser, type Document, type Element, type Node } from '@xmldom/xmldom';
import xpath from 'xpath';
import { Fault, messageOf } from '../model/fault.js';
import { limits } from '../model/limits.js';

/** The part of the package that its type declarations leave out. */
interface XPathEngine {
  parse(path: string): { evaluate(options: object): { size?: number; first?(): Node; stringValue(): string } };
}

/**
 * The text of the first match or, with `keepsMarkup`, the markup inside it if it holds elements. A name without a
 * prefix also matches in a default namespace; prefixes are the document's own.
 */
export function queryXPath(xml: string, path: string, keepsMarkup = false): string | undefined {
  const node = parseXml(xml);
  const prefixes = declaredPrefixes(node);
  const namespaces = (prefix: string): string | undefined => prefixes.get(prefix);
  try {
    const result = (xpath as unknown as XPathEngine)
      .parse(path)
      .evaluate({ node, namespaces, allowAnyNamespaceForNoPrefix: true });
    if (result.size === 0) return undefined;
    return (keepsMarkup ? innerMarkup(result.first?.()) : undefined) ?? result.stringValue();
  } catch (thrown) {
    throw new Fault('usage', `'${path}' is not a valid XPath for this document: ${firstLine(thrown)}.`);
  }
}

function innerMarkup(node: Node | undefined): string | undefined {
  const children = [...(node?.childNodes ?? [])];
  const elements = children.filter((child) => child.nodeType === child.ELEMENT_NODE);
  if (!node || elements.length === 0) return undefined;
  return (node.nodeType === node.DOCUMENT_NODE ? elements : children).join('');
}

function parseXml(xml: string): Document {
  let cause: string | undefined;
  const onError = (level: string, message: string): void => {
    if (level === 'warning') return;
    cause ??= message;
    throw new Error(message);
  };
  try {
    return new DOMParser({ onError }).parseFromString(xml.trimStart(), 'text/xml');
  } catch (thrown) {
    throw new Fault('usage', `The body is not valid XML: ${firstLine(cause ?? thrown)}.`);
  }
}

/** Also refuses a document that is too deep for the recursive evaluator. */
function declaredPrefixes(document: Document): Map<string, string> {
  const prefixes = new Map<string, string>();
  const visit = (element: Element, depth: number): void => {
    if (depth > limits.nesting) {
      throw new Fault('limit', `The XML is nested deeper than the limit of ${limits.nesting} levels.`);
    }
    for (const { prefix, localName, value } of element.attributes) {
      if (prefix === 'xmlns' && localName && !prefixes.has(localName)) prefixes.set(localName, value);
    }
    for (let child = element.firstChild; child; child = child.nextSibling) {
      if (child.nodeType === child.ELEMENT_NODE) visit(child as Element, depth + 1);
    }
  };
  if (document.documentElement) visit(document.documentElement, 1);
  return prefixes;
}

function firstLine(thrown: unknown): string {
  return messageOf(thrown).replace(/\.?(\n.*)?$/s, '');
}
