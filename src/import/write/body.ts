// A body stands in the test file if it would be read back and sent unchanged from there, and else in a file of its own.
import { typeOfFile } from '../../message/file-types.js';
import { encodeForm, formType } from '../../message/form.js';
import { includeIn } from '../../message/lines.js';
import type { Field, ImportedBody, Part, Text } from '../model.js';
import { literalOf, outlineOf, piecesOf, standIn } from '../text.js';
import { escaped, escapedValue } from './escape.js';
import { readOnTrial, staysBody } from './trial.js';

export interface BodyPlace {
  /** The request line and the headers, as they are written. */
  head: string[];
  /** The outline of its Content-Type in lower case, or the empty text. */
  type: string;
  /** Keeps the content in a file, and gives the path to it from the test file. */
  store(content: string | Uint8Array, extension: string): string;
  /** The path from the test file to a file of the user's. */
  reach(path: string): string;
  mark(todo: string): void;
}

export interface WrittenBody {
  /** Replaces the request's own Content-Type. */
  type?: string;
  lines: string[];
}

const longestInline = 20_000;
/** A variable that is alone on its line may name a file to include. */
const lonePlaceholder = /^\s*\{\{[^{}\n]+\}\}\s*$/m;

export function writtenBody(body: ImportedBody, place: BodyPlace): WrittenBody {
  switch (body.kind) {
    case 'text':
      return { lines: textLines(body.text, place) };
    case 'bytes':
      return { lines: [`< ${place.store(body.bytes, 'bin')}`] };
    case 'file':
      return { lines: [`< ${pathWords(body.path, place)}`] };
    case 'form':
      return { lines: body.fields.map((field) => `& ${fieldWords(field)}`) };
    case 'multipart':
      return multipartBody(body.parts, place);
    case 'graphql':
      return {
        lines: [...graphqlBlock('graphql', body.query, place), ...graphqlBlock('variables', body.variables, place)],
      };
  }
}

function textLines(text: Text, place: BodyPlace): string[] {
  const outline = outlineOf(text);
  if (outline === '') return [];
  const { type, head } = place;
  const isForm = type.split(';')[0]?.trim() === formType;
  const withoutValues = outline.replaceAll(standIn, 'x');
  const isEncodedOnSending = isForm && encodeForm.illegal(withoutValues) !== withoutValues;
  if (isEncodedOnSending && literalOf(text) === undefined) {
    place.mark('This body has variables and is declared as a form, so tprun percent-encodes what a form may not hold.');
  }
  const isShapedOnSending = type.includes(standIn) || /multipart\/|ndjson|charset=(?!"?utf-?8)/.test(type);
  if (!isEncodedOnSending && !isShapedOnSending && outline.length <= longestInline) {
    const written = escaped(text, 'body');
    if (isReadable(written) && staysBody(head, written)) return [written];
  }
  return [storedText(text, extensionFor(type), place)];
}

/** `# @liquid` counts even inside a block. */
function isReadable(written: string): boolean {
  return (
    written.length <= longestInline && !/\r|\{\{\$urlDecode\(|@liquid/.test(written) && !lonePlaceholder.test(written)
  );
}

function extensionFor(type: string): string {
  return /json|xml|html|csv|yaml/.exec(type)?.[0] ?? 'txt';
}

/** The line that includes it. */
function storedText(text: Text, extension: string, { store }: BodyPlace): string {
  const literal = literalOf(text);
  if (literal !== undefined) return `< ${store(literal, extension)}`;
  return `<@utf8 ${store(escaped(text, 'body'), extension)}`;
}

function pathWords(path: string, { reach }: BodyPlace): string {
  return escapedValue(reach(path), 'other', />$/g);
}

function fieldWords({ name, value }: Field): string {
  // A brace in the name could pair with one in the value, and hide the sign between them.
  return `${escapedValue(name, 'body', /[={}]/g)} = ${escapedValue(value, 'body')}`.trimEnd();
}

function graphqlBlock(kind: 'graphql' | 'variables', text: Text | undefined, place: BodyPlace): string[] {
  const written = escaped(text ?? '', 'body').trim();
  if (written === '' && kind === 'variables') return [];
  const body = readOnTrial([...place.head, '', '>>>graphql', written, '<<<'])?.body;
  const fits = isReadable(written) && !includeIn(written) && body?.kind === 'graphql' && body.query.text === written;
  const content = fits ? written : storedText(text ?? '', kind === 'graphql' ? kind : 'json', place);
  return [`>>>${kind}`, content, '<<<'];
}

function multipartBody(parts: Part[], place: BodyPlace): WrittenBody {
  const blockLines = parts.flatMap((part) => blockLine(part, place) ?? []);
  if (blockLines.length === parts.length) return { lines: ['>>>multipart', ...blockLines, '<<<'] };

  const texts = parts.map(({ content }) => ('text' in content ? outlineOf(content.text) : ''));
  let boundary = 'tprun-part-boundary';
  while (texts.some((text) => text.includes(boundary))) boundary += 'x';
  const type = `multipart/form-data; boundary=${boundary}`;
  const head = ['POST http://trial/', `Content-Type: ${type}`];
  const lines = parts.flatMap((part) => {
    const opening = [`--${boundary}`, ...partHeaders(part), ''];
    const { content } = part;
    if ('path' in content) return [...opening, `< ${pathWords(content.path, place)}`];
    if ('bytes' in content) return [...opening, `< ${place.store(content.bytes, 'bin')}`];
    const written = escaped(content.text, 'body');
    const isOneLine = isReadable(written) && !written.includes('\n') && written === written.trim();
    const fits = isOneLine && staysBody(head, [...opening, written, `--${boundary}--`].join('\n'));
    return [...opening, fits ? written : storedText(content.text, extensionFor(part.type ?? ''), place)];
  });
  return { type, lines: [...lines, `--${boundary}--`] };
}

/** Undefined for a part that a `>>>multipart` block cannot say. */
function blockLine({ name, content, fileName, type }: Part, place: BodyPlace): string | undefined {
  if (fileName !== undefined || type !== undefined || 'bytes' in content) return undefined;
  if ('text' in content) {
    return outlineOf(content.text).includes('\n') ? undefined : `field ${fieldWords({ name, value: content.text })}`;
  }
  return `file ${escapedValue(name, 'body', /[=@{}]/g) || '{{$urlDecode("")}}'} @${pathWords(content.path, place)}`;
}

function partHeaders({ name, content, fileName, type }: Part): string[] {
  const quoted = (text: Text): string =>
    `"${escaped(
      piecesOf(text).map((piece) =>
        typeof piece === 'string' ? piece.replace(/["\r\n]/g, encodeURIComponent) : piece,
      ),
      'body',
      /[{}]|\\$/g,
    )}"`;
  const shownName = fileName ?? ('path' in content ? content.path.replace(/^.*[/\\]/s, '') : undefined);
  const shownType = type ?? ('path' in content ? (typeOfFile(content.path) ?? 'application/octet-stream') : undefined);
  return [
    `Content-Disposition: form-data; name=${quoted(name)}${shownName === undefined ? '' : `; filename=${quoted(shownName)}`}`,
    ...(shownType ? [`Content-Type: ${escapedValue(shownType.replace(/[\r\n]/g, ' '), 'body', /[{}]/g)}`] : []),
  ];
}
