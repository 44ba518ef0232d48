// A value as XML, by the `xml` objects of its schemas.
import { familyOf, type Rule, targetOf } from '../../../openapi/schema/rule.js';
import type { Piece } from '../../model.js';
import { joinTexts, mapLiterals, piecesOf } from '../../text.js';
import { rulesOfItems, rulesOfMember } from '../samples/keywords.js';
import { type Draft, isDraftObject, plainText } from './draft.js';

export function xmlText(draft: Draft, rules: Rule[]): Piece[] {
  const [first] = rules;
  return elements(draft, rules, first?.ref ? targetOf(first).node.key : 'root', '', true);
}

function settingsOf(rules: Rule[], usual: string) {
  const xml = familyOf(rules).flatMap(({ node }) => node.at('xml') ?? []);
  const text = (key: string): string | undefined => xml.map((each) => each.text(key)).find(Boolean);
  const [prefix, namespace] = [text('prefix'), text('namespace')];
  const name = `${prefix ? `${prefix}:` : ''}${text('name') ?? usual}`.replace(/[^\p{L}\p{N}_.:-]/gu, '_');
  const declared = prefix ? `xmlns:${name.replace(/:.*/, '')}` : 'xmlns';
  return {
    name,
    declaration: namespace ? piecesOf(` ${declared}="`, escaped(namespace), '"') : [],
    isAttribute: xml.some((each) => each.isSet('attribute')),
    isWrapped: xml.some((each) => each.isSet('wrapped')),
  };
}

function escaped(draft: Draft): Piece[] {
  return mapLiterals(plainText(draft), (text) => text.replace(/[<>&"]/g, (sign) => `&#${sign.charCodeAt(0)};`));
}

function elements(draft: Draft, rules: Rule[], usual: string, margin: string, isRoot = false): Piece[] {
  const { name, declaration, isWrapped } = settingsOf(rules, usual);
  const inner = `${margin}  `;
  const element = (attributes: Piece[], children: Piece[][]): Piece[] =>
    piecesOf(
      `${margin}<${name}`,
      declaration,
      attributes,
      '>\n',
      ...children.map((child) => [...child, '\n']),
      `${margin}</${name}>`,
    );
  if (Array.isArray(draft)) {
    const items = (at: string): Piece[][] => draft.map((item) => elements(item, rulesOfItems(rules), usual, at));
    return isWrapped || isRoot ? element([], items(inner)) : joinTexts(items(margin), '\n');
  }
  if (!isDraftObject(draft)) return piecesOf(`${margin}<${name}`, declaration, '>', escaped(draft), `</${name}>`);
  const [attributes, children]: [Piece[], Piece[][]] = [[], []];
  for (const [key, member] of Object.entries(draft)) {
    const own = rulesOfMember(rules, key, true);
    const settings = settingsOf(own, key);
    if (settings.isAttribute) attributes.push(...settings.declaration, ` ${settings.name}="`, ...escaped(member), '"');
    else children.push(elements(member, own, key, inner));
  }
  return element(attributes, children);
}
