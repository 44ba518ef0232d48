import type { Element, Node } from '@xmldom/xmldom';
import { attributesOf, childrenOf, isAttribute, isDocument, isElement, isText, textOf } from './dom.js';

const entities: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\n': '&#xA;',
  '\t': '&#x9;',
};
const escaped = (text: string, special: RegExp): string =>
  text.replace(special, (character) => entities[character] ?? character);
const attributeText = (name: string, value: string): string => `${name}="${escaped(value, /[&<>"\n\t]/g)}"`;

/** From each prefix in force to its namespace; the default namespace has the empty prefix. */
type Scope = Map<string, string>;

function startTag(element: Element, scope: Scope): [name: string, attributes: string[]] {
  const attributes = attributesOf(element);
  for (const { name, value } of attributes) if (/^xmlns(:|$)/.test(name)) scope.set(name.slice('xmlns:'.length), value);
  const declarations: string[] = [];
  const qualify = (node: Node): string => {
    const namespace = node.namespaceURI ?? '';
    if (isAttribute(node) && (!namespace || /^xml(ns)?(:|$)/.test(node.name))) return node.name;
    const usable = [...scope].find(([prefix, bound]) => bound === namespace && (prefix || !isAttribute(node)));
    const prefix = usable?.[0] ?? node.prefix ?? (isAttribute(node) ? `p${scope.size}` : '');
    if (!usable) declarations.push(attributeText(prefix ? `xmlns:${prefix}` : 'xmlns', namespace));
    scope.set(prefix, namespace);
    return prefix ? `${prefix}:${node.localName}` : `${node.localName}`;
  };
  return [
    qualify(element),
    [...attributes.map((attribute) => attributeText(qualify(attribute), attribute.value)), ...declarations],
  ];
}

/** `margin` is what starts each line, or empty for XML on one line. */
export function writeXml(node: Node, margin: string, outer: Scope = new Map([['', '']])): string {
  if (isAttribute(node)) return attributeText(node.name, node.value);
  if (node.nodeType === node.TEXT_NODE) return escaped(textOf(node), /[&<>]/g);
  const children = childrenOf(node);
  if (isDocument(node))
    return children
      .filter((child) => !margin || child.nodeName !== 'xml')
      .map((child) => writeXml(child, margin))
      .join(margin);
  if (!isElement(node)) return node.toString();
  const scope = new Map(outer);
  const [name, attributes] = startTag(node, scope);
  const start = [name, ...attributes].join(' ');
  if (children.length === 0) return `<${start} />`;
  const inner = margin && !children.some(isText) ? `${margin}  ` : '';
  return `<${start}>${children.map((child) => inner + writeXml(child, inner, scope)).join('')}${inner && margin}</${name}>`;
}
