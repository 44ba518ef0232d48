// The rules of XML that the DOM parser lets pass and .NET's readers do not.
import type { Node } from '@xmldom/xmldom';
import { unsupported } from '../../runtime/exceptions.js';

const xmlNamespace = 'http://www.w3.org/XML/1998/namespace';
const illegalCharacter = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;
/** A comment, CDATA, an instruction, a tag or a run of text. */
const piece = /<!--.*?-->|<!\[CDATA\[.*?\]\]>|<\?.*?\?>|<(?:[^"'>]|"[^"]*"|'[^']*')*>|[^<]+/gsy;
const reference = /&(?:(?:amp|lt|gt|quot|apos);|#(\d+|x[\da-fA-F]+);)?/g;

function referenceFlaw(text: string, checksCharacters: boolean): string | undefined {
  for (const { 0: written, 1: digits, index } of text.matchAll(reference)) {
    if (written === '&')
      return `'${text.slice(index, index + 12)}' is no known entity; an ampersand is written '&amp;'`;
    if (!digits || !checksCharacters) continue;
    const code = Number(`0${digits}`);
    if (code > 0x10ffff || illegalCharacter.test(String.fromCodePoint(code))) return `'${written}' is not a character`;
  }
  return undefined;
}

/** Entities and default attributes would change the document, and the parser reads neither. */
export function refuseDeclarations(text: string): void {
  if (/^(?:\s|<\?.*?\?>|<!--.*?-->)*<!DOCTYPE[^[>]*\[\s*[^\s\]]/s.test(text)) {
    throw unsupported('XML whose DOCTYPE has declarations of its own');
  }
}

/** What is wrong with a text that the parser has read. `XmlDocument` alone takes a reference to any character. */
export function flawInText(text: string, checksReferences: boolean): string | undefined {
  const illegal = illegalCharacter.exec(text)?.[0];
  if (illegal) return `the character 0x${illegal.charCodeAt(0).toString(16).toUpperCase()} is not allowed`;
  if (/^<\?xml\s+version\s*=\s*["'](?!1\.0)/.test(text)) return 'the version is not 1.0';
  let depth = 0;
  for (const [part] of text.matchAll(piece)) {
    const isTag = /^<[^!?]/.test(part);
    const isText = !part.startsWith('<');
    if (isTag && !part.endsWith('/>')) depth += part.startsWith('</') ? -1 : 1;
    if (depth < 0) return `'${part}' closes nothing`;
    if (isTag && /\/\s+>$/.test(part)) return `'${part}' has a space after its slash`;
    if (depth === 0 && (isText ? /[^ \t\r\n]/.test(part) : part.startsWith('<!['))) return 'text is outside the root';
    if (isText && part.includes(']]>')) return "']]>' is not allowed in text";
    const flaw = isTag || isText ? referenceFlaw(part, checksReferences) : undefined;
    if (flaw) return flaw;
    if (isTag && repeatsAttribute(part)) return `'${part}' has an attribute twice`;
  }
  return undefined;
}

/** Two prefixes that the tag gives to one namespace make one name of two. */
function repeatsAttribute(tag: string): boolean {
  if (!tag.includes('xmlns:')) return false;
  const attributes = [...tag.matchAll(/\s([^\s=:]+):([^\s=]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g)];
  const declared = new Map(attributes.filter((one) => one[1] === 'xmlns').map((one) => [one[2], one[3] ?? one[4]]));
  const names = attributes.map(([, prefix, name]) => `${declared.get(prefix) ?? prefix} ${name}`);
  return new Set(names).size < names.length;
}

/** What is wrong with an attribute that XML itself gives a meaning. */
export function flawInAttribute({ nodeName: name, nodeValue: value }: Node): string | undefined {
  const isWrong =
    name === 'xml:space'
      ? !/^\s*(?:default|preserve)\s*$/.test(value ?? '')
      : name.startsWith('xmlns:') &&
        (name === 'xmlns:xmlns' || !value || (name === 'xmlns:xml') !== (value === xmlNamespace));
  return isWrong ? `'${name}' cannot be '${value}'` : undefined;
}
