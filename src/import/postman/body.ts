import { realpathSync } from 'node:fs';
import { isAbsolute, join, relative, resolve } from 'node:path';
import { isFile } from '../../files/stat.js';
import { typeOfFile } from '../../message/file-types.js';
import type { ImportedBody, Part } from '../model.js';
import type { Exported } from './exported.js';
import type { Reading } from './reading.js';

export interface TypedBody {
  body: ImportedBody;
  /** The Content-Type that Postman adds to a request with none. */
  type?: string;
}

const typeOfLanguage = new Map([
  ['json', 'application/json'],
  ['xml', 'application/xml'],
  ['html', 'text/html'],
  ['javascript', 'application/javascript'],
]);

/** `declared` is the request's own Content-Type. */
export function bodyOf(body: Exported, declared: string, reading: Reading): TypedBody | undefined {
  const mode = body.at('mode').text;
  if (body.isDisabled) reading.notes.push('Switched off in Postman: the body.');
  if (body.isDisabled || mode === '' || mode === 'none') return undefined;
  const content = body.at(mode);
  switch (mode) {
    case 'raw':
      return rawBody(content.text, body.at('options').at('raw').at('language').text, declared, reading);
    case 'urlencoded': {
      const fields = reading.enabled(content, 'field').map((entry) => reading.fieldOf(entry));
      return fields.length > 0 ? { body: { kind: 'form', fields } } : undefined;
    }
    case 'formdata': {
      const parts = reading.enabled(content, 'field').flatMap((entry) => partsOf(entry, reading));
      return parts.length > 0 ? { body: { kind: 'multipart', parts } } : undefined;
    }
    case 'file': {
      if (content.at('content').isSet) return { body: { kind: 'text', text: content.at('content').text } };
      const path = pathOf(content.at('src').text, reading);
      return { body: { kind: 'file', path }, type: typeOfFile(path) ?? 'application/octet-stream' };
    }
    case 'graphql': {
      const [query, variables] = [
        reading.textOf(content.at('query').text),
        reading.textOf(content.at('variables').text),
      ];
      return { body: { kind: 'graphql', query, variables } };
    }
    default:
      reading.mark(`The body of the mode '${mode}' is not carried over.`);
      return undefined;
  }
}

function rawBody(written: string, language: string, declared: string, reading: Reading): TypedBody | undefined {
  if (written === '') return undefined;
  const isJson = language === 'json' || (language === '' && /^application\/(?:\S+\+)?json/i.test(declared));
  const text = isJson ? withoutComments(written) : written;
  if (text !== written) reading.notes.push('The comments in its body are left out, since Postman does not send them.');
  return { body: { kind: 'text', text: reading.textOf(text) }, type: typeOfLanguage.get(language) ?? 'text/plain' };
}

function withoutComments(json: string): string {
  return json.replace(/("[^"\\]*(?:\\.[^"\\]*)*"?)|\/\/[^\r\n]*|\/\*.*?(?:\*\/|$)/gs, '$1');
}

function partsOf(entry: Exported, reading: Reading): Part[] {
  const { name, value } = reading.fieldOf(entry);
  const type = entry.at('contentType').text || undefined;
  if (entry.at('type').text !== 'file') return [{ name, content: { text: value }, type }];
  const source = entry.at('src');
  const paths = source.type === 'array' ? source.items().map(({ text }) => text) : [source.text];
  const fileName = entry.at('fileName').text || undefined;
  return (paths.length > 0 ? paths : ['']).map((path) => ({
    name,
    content: { path: pathOf(path, reading) },
    type,
    fileName,
  }));
}

/** A collection may come from anyone, so it can send no file but those in its own folder that are not hidden. */
function pathOf(written: string, { folder, mark }: Reading): string {
  const path = resolve(folder, written);
  const way = isFile(path) ? relative(realpathSync(folder), realpathSync(path)) : undefined;
  if (way !== undefined && !isAbsolute(way) && !/(?:^|[/\\])\./.test(way)) return path;
  const cause = written === '' ? 'No file is chosen' : `The file '${written}' is not in the collection's folder`;
  mark(`${cause}. Write the path of the file to send.`);
  return join(folder, 'missing-files', written.replace(/^.*[/\\]/s, '').replace(/[^\w.-]|^\.+/g, '_') || 'file');
}
