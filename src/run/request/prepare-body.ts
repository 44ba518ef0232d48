import { basename, extname } from 'node:path';
import { decodeKeepingLineEnds } from '../../files/decode-text.js';
import { readBytes } from '../../files/read-text.js';
import { parseJson } from '../../json/parse.js';
import { type HttpRequest, headerValue, mediaTypeOf, setHeader } from '../../model/exchange.js';
import { Fault, messageOf, toFault } from '../../model/fault.js';
import { type Snippet, wholeFile } from '../../model/span.js';
import type { Body, BodyPiece, Field, MultipartPart } from '../../model/suite.js';
import type { ExpandStyle } from '../../template/expander.js';
import { loadLibrariesFor } from '../../template/libraries.js';
import { encodeForm, formType, joinFormLines, joinSpacedFormLines } from './form-text.js';
import type { RequestRun } from './request-run.js';

type Chunk = string | Uint8Array;

const typeByExtension = new Map([
  ['.json', 'application/json'],
  ['.xml', 'application/xml'],
  ['.yaml', 'application/yaml'],
  ['.yml', 'application/yaml'],
  ['.html', 'text/html'],
  ['.csv', 'text/csv'],
  ['.txt', 'text/plain'],
  ['.png', 'image/png'],
  ['.jpg', 'image/jpeg'],
  ['.jpeg', 'image/jpeg'],
  ['.gif', 'image/gif'],
  ['.pdf', 'application/pdf'],
  ['.zip', 'application/zip'],
]);

/** Sets the body, and the Content-Type where the file gives none. */
export async function addBody(job: RequestRun, body: Body, request: HttpRequest): Promise<void> {
  let type: string | undefined;
  switch (body.kind) {
    case 'written':
      request.body = await writtenBody(job, body.pieces, mediaTypeOf(request));
      type = defaultType(job, body.pieces, request.body);
      break;
    case 'form':
      request.body = formBody(job, body.fields);
      type = formType;
      break;
    case 'graphql':
      request.body = graphqlBody(job, body.query, body.variables);
      type = 'application/json';
      break;
    case 'multipart':
      addMultipartBody(job, body.parts, request);
  }
  if (type && headerValue(request, 'content-type') === undefined) request.headers.push(['Content-Type', type]);
}

async function writtenBody(job: RequestRun, pieces: BodyPiece[], mediaType: string): Promise<Chunk> {
  const isMultipart = mediaType.startsWith('multipart/');
  const { formEncoding, trimsFormFields } = job.suite.dialect;
  const style: ExpandStyle = {};
  if (isMultipart) style.written = (text) => text.replaceAll('\n', '\r\n');
  if (mediaType === formType) style.written = trimsFormFields ? joinSpacedFormLines : joinFormLines;

  const chunks: Chunk[] = [];
  for (const piece of pieces) {
    if (isMultipart && piece.kind === 'text') style.inserted = keepingPartHeaders(piece.text);
    chunks.push(piece.kind === 'text' ? job.expander.expand(piece.text, style) : await filePiece(job, piece));
  }
  const last = chunks.at(-1);
  if (isMultipart && typeof last === 'string' && last.endsWith('--')) chunks.push('\r\n');
  const body = joined(chunks);
  return mediaType === formType && typeof body === 'string' ? encodeForm[formEncoding](body) : body;
}

/** Refuses a value that would add a line to the headers of a part, which run from its boundary to a blank line. */
function keepingPartHeaders({ text }: Snippet): ExpandStyle['inserted'] {
  return (value, offset) => {
    if (!/[\r\n]/.test(value)) return value;
    const paragraph = text.slice(text.lastIndexOf('\n\n', offset) + 1, offset);
    if (!/^--.*\n[\w-]+:/m.test(paragraph)) return value;
    throw new Fault('variable', 'The header of a part holds a line break once its variables are filled in.', {
      hint: 'It would start another header, so nothing is sent.',
    });
  };
}

async function filePiece(job: RequestRun, piece: BodyPiece & { kind: 'file' }): Promise<Chunk> {
  try {
    const written = job.expand(piece.path);
    // A pre-request script may be about to name the file.
    if (job.expander.lenient && written.includes('{{')) return `< ${written}`;
    const path = job.suite.locate(written);
    const bytes = readBytes(path);
    if (!piece.expand) return bytes;
    const text = piece.encoding ? decode(bytes, piece.encoding) : decodeKeepingLineEnds(bytes);
    if (text === undefined || !(piece.encoding || text.includes('{{'))) return bytes;
    await loadLibrariesFor(text);
    return job.expand(wholeFile(path, text));
  } catch (error) {
    throw toFault(error, piece.path.span);
  }
}

function decode(bytes: Uint8Array, encoding: string): string {
  try {
    return new TextDecoder(encoding.replace(/^(utf)(16)/i, '$1-$2')).decode(bytes);
  } catch {
    throw new Fault('file', `Unknown encoding '${encoding}'.`);
  }
}

function defaultType(job: RequestRun, [first, ...rest]: BodyPiece[], body: Chunk): string | undefined {
  const { defaultContentType } = job.suite.dialect;
  if (defaultContentType !== 'guess') return defaultContentType === 'none' ? undefined : defaultContentType;
  if (first?.kind === 'file' && rest.length === 0) return typeOfFile(job.expand(first.path));
  if (typeof body !== 'string') return undefined;
  if (/^\s*[{[]/.test(body)) return 'application/json';
  return body.includes('=') && !/^\s*<|\n/.test(body) ? formType : undefined;
}

function typeOfFile(path: string): string | undefined {
  return typeByExtension.get(extname(path).toLowerCase());
}

function formBody(job: RequestRun, fields: Field[]): string {
  const form = new URLSearchParams();
  for (const { name, value } of fields) form.append(job.expand(name), job.expand(value));
  return String(form);
}

function graphqlBody(job: RequestRun, query: Snippet, variables: Snippet | undefined): string {
  const members = [`"query":${JSON.stringify(job.expand(query))}`];
  const values = variables ? job.expand(variables).trim() : '';
  try {
    if (values && !job.expander.lenient) parseJson(values);
  } catch (error) {
    throw new Fault('usage', `The GraphQL variables are not JSON. ${messageOf(error)}`, { span: variables?.span });
  }
  if (values) members.push(`"variables":${values}`);
  return `{${members.join(',')}}`;
}

function addMultipartBody(job: RequestRun, parts: MultipartPart[], request: HttpRequest): void {
  const boundary = `tprun-${crypto.randomUUID()}`;
  request.body = joined([...parts.flatMap((part) => multipartPart(job, part, boundary)), `--${boundary}--\r\n`]);
  const declared = mediaTypeOf(request);
  const type = declared.startsWith('multipart/') ? declared : 'multipart/form-data';
  setHeader(request, 'Content-Type', `${type}; boundary=${boundary}`);
}

function multipartPart(job: RequestRun, part: MultipartPart, boundary: string): Chunk[] {
  const quoted = (text: string): string => `"${text.replace(/["\r\n]/g, encodeURIComponent)}"`;
  const opening = `--${boundary}\r\nContent-Disposition: form-data; name=${quoted(job.expand(part.name))}`;
  if ('value' in part) return [`${opening}\r\n\r\n${job.expand(part.value)}\r\n`];
  try {
    const path = job.suite.locate(job.expand(part.path));
    const type = typeOfFile(path) ?? 'application/octet-stream';
    return [`${opening}; filename=${quoted(basename(path))}\r\nContent-Type: ${type}\r\n\r\n`, readBytes(path), '\r\n'];
  } catch (error) {
    throw toFault(error, part.path.span);
  }
}

function joined(chunks: Chunk[]): Chunk {
  if (chunks.every((chunk) => typeof chunk === 'string')) return chunks.join('');
  return Buffer.concat(chunks.map((chunk) => (typeof chunk === 'string' ? Buffer.from(chunk) : chunk)));
}
