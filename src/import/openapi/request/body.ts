// Writes a body's value in its media type.
import { isJsonMediaType } from '../../../message/body-json.js';
import { formType } from '../../../message/form.js';
import { layoutOf, type Media } from '../../../openapi/document/parts.js';
import { familyOf, type Rule } from '../../../openapi/schema/rule.js';
import type { ImportedBody, Part } from '../../model.js';
import { joinTexts, piecesOf } from '../../text.js';
import { isBinary, rulesOfItems, rulesOfMember, textsOf } from '../samples/keywords.js';
import { type Draft, type DraftObject, isDraftObject, jsonPieces, plainText } from './draft.js';
import { formPairs } from './styles.js';
import { type Upload, uploadFor } from './uploads.js';
import { xmlText } from './xml.js';

export interface Encoded {
  body: ImportedBody;
  /** Forms bring their own. */
  type?: string;
}

type Mark = (todo: string) => void;

const isForm = (type: string): boolean => type === formType || type.startsWith('multipart/');
const isTextual = (type: string): boolean => /^text\/|json|xml|yaml|graphql/.test(type);

/** Where the body is a file, and not a value. */
export function fileBody({ type, node }: Media, rules: Rule[], mark: Mark): Encoded | undefined {
  const isStructured = isForm(type) || isJsonMediaType(type);
  const isFile = isBinary(rules) || (!isTextual(type) && (rules.length === 0 || !type.includes('*')));
  if (isStructured || !isFile || node.at('example') || (type === '*/*' && rules.length === 0)) return undefined;
  const { type: sent, content } = marked(uploadFor(type, ''), 'The body', mark);
  return { type: sent, body: 'text' in content ? { kind: 'text', ...content } : { kind: 'bytes', ...content } };
}

export function encodedBody(draft: Draft, media: Media, rules: Rule[], mark: Mark): Encoded {
  const { type, node } = media;
  const text = (sent: string, pieces: ReturnType<typeof plainText>): Encoded => ({
    type: type.includes('*') ? sent : node.key,
    body: { kind: 'text', text: pieces },
  });
  if (isDraftObject(draft) && type === formType) {
    const fields = Object.entries(draft).flatMap(([name, member]) => {
      const encoding = node.at('encoding')?.at(name);
      const layout = layoutOf(encoding ?? rulesOfMember(rules, name, true)[0]?.node ?? node, name, 'query');
      const isStyled = ['style', 'explode'].some((key) => encoding?.at(key));
      const isJson = !isStyled && (isDraftObject(member) || /json/.test(encoding?.text('contentType') ?? ''));
      return formPairs(member, isJson ? { ...layout, mediaType: 'application/json' } : layout);
    });
    return { body: { kind: 'form', fields: fields.map(([name, value]) => ({ name, value })) } };
  }
  if (isDraftObject(draft) && isForm(type)) {
    if (type !== 'multipart/form-data') mark(`The body is written as multipart/form-data, and not as ${type}.`);
    return { body: { kind: 'multipart', parts: partsOf(draft, media, rules, mark) } };
  }
  if (/ndjson|jsonl/.test(type) && typeof draft !== 'string') {
    const lines = (Array.isArray(draft) ? draft : [draft]).map((line) => jsonPieces(line));
    return text('application/x-ndjson', piecesOf(joinTexts(lines, '\n'), '\n'));
  }
  if (isJsonMediaType(type) || /^(?:\*|application)\/\*/.test(type)) {
    return text(type.endsWith('+json') ? type.replace('*', 'sample') : 'application/json', jsonPieces(draft, '\n'));
  }
  const isMarkup = typeof draft === 'string' && draft.trimStart().startsWith('<');
  if (type.endsWith('xml') && !isMarkup) return text('application/xml', xmlText(draft, rules));
  const isValue = Array.isArray(draft) || isDraftObject(draft);
  // JSON is YAML too.
  if ((isValue && !type.includes('yaml')) || type.startsWith('multipart/'))
    mark(`tprun cannot write this body as ${type}.`);
  return text('text/plain', isValue ? jsonPieces(draft, '\n') : plainText(draft));
}

function partsOf(draft: DraftObject, { node }: Media, rules: Rule[], mark: Mark): Part[] {
  return Object.entries(draft).flatMap(([name, member]) => {
    const own = rulesOfMember(rules, name, true);
    const itemRules = Array.isArray(member) ? rulesOfItems(own) : own;
    const type =
      node.at('encoding')?.at(name)?.text('contentType') ?? textsOf(familyOf(itemRules), 'contentMediaType')[0];
    const isJson = /json/.test(type ?? '') && !isBinary(itemRules);
    return (Array.isArray(member) && !isJson ? member : [member]).map((item): Part => {
      if (isJson || isDraftObject(item)) return { name, type: 'application/json', content: { text: jsonPieces(item) } };
      if (!isBinary(itemRules) && (type === undefined || isTextual(type)))
        return { name, content: { text: plainText(item) } };
      const { content, fileName, type: sent } = marked(uploadFor(type ?? '', name), `The part '${name}'`, mark);
      return { name, fileName, type: sent, content };
    });
  });
}

function marked(upload: Upload, subject: string, mark: Mark): Upload {
  if (!upload.isGenuine) mark(`${subject} must be a real ${upload.type} file. Put one in the place of the sample.`);
  return upload;
}
