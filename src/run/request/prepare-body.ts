import { basename, extname } from 'node:path';
import { decodeKeepingLineEnds } from '../../files/decode-text.js';
import { readBytes } from '../../files/read-text.js';
import { dialects } from '../../model/dialect.js';
import { type HttpRequest, headerValue, mediaTypeOf, setHeader } from '../../model/exchange.js';
import { Fault, toFault } from '../../model/fault.js';
import { type Snippet, type Span, spanAt } from '../../model/span.js';
import type { Body, BodyPiece, Field, MultipartPart } from '../../model/suite.js';
import type { ExpandStyle } from '../../template/expander.js';
import { includeIn } from '../../text/message-lines.js';
import { percentEncoded } from '../../text/percent.js';
import { inCharset, otherCharsetIn, warnOfPartCharsets, withLettersDecoded } from './body-charset.js';
import { type Chunk, fileChunk, withNamedFiles } from './body-file.js';
import { encodeForm, formType, joinFormLines, spacedFormJoiner } from './form-text.js';
import { graphqlJson, graphqlPartsOf, startOfVariables } from './graphql-body.js';
import { keepingParts, withCrlf } from './multipart-text.js';
import type { BodyStart } from './prepare-head.js';
import type { RequestRun } from './request-run.js';

export interface BodySource {
  body: Body | undefined;
  start: BodyStart | undefined;
  isGraphql: boolean;
}

const inBody: ExpandStyle = { inBody: true };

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

/** Sets the body, and the Content-Type where the file gives none. The headers are filled in already. */
export async function addBody(job: RequestRun, request: HttpRequest, source: BodySource): Promise<void> {
  const { body = { kind: 'written', pieces: [] }, start, isGraphql } = source;
  const declared = headerValue(request, 'content-type');
  const span = start?.lines[0]?.span ?? spanOf(body) ?? job.request.span;
  if (start && body.kind !== 'written')
    throw new Fault('variable', 'This line starts a body, but the request has another.', { span });
  const charset = declared === undefined ? undefined : otherCharsetIn(declared);
  const encoded = async (chunks: Chunk[], isForm = false): Promise<Chunk> =>
    joined(charset ? await inCharset(job, chunks, { charset, span, isForm }) : chunks);

  let type: string | undefined;
  if (body.kind === 'multipart') addMultipartBody(job, body.parts, request);
  else if (body.kind === 'form') {
    request.body = await encodedFields(formBody(job, body.fields), encoded);
    type = formType;
  } else if (body.kind === 'graphql' || isGraphql) {
    const json =
      body.kind === 'graphql' ? graphqlOfBlocks(job, body) : graphqlOfText(job, piecesOf(job, body, start), start);
    request.body = await encoded([await json]);
    type = 'application/json';
  } else {
    const pieces = piecesOf(job, body, start);
    request.body = await framedBody(job, { pieces, start, request, span, encoded });
    if (declared === undefined) type = defaultType(job, pieces, request.body, span);
  }
  if (type && declared === undefined) request.headers.push(['Content-Type', type]);
}

function spanOf(body: Body): Span | undefined {
  const first = body.kind === 'written' ? body.pieces[0] : undefined;
  return first && (first.kind === 'text' ? first.text : first.path).span;
}

/** With the lines that turned out to start the body, and the files that variables name. */
function piecesOf(job: RequestRun, body: Body & { kind: 'written' }, start: BodyStart | undefined): BodyPiece[] {
  const below = spanOf(body);
  const above = (start?.lines ?? []).map(({ text, span }, index, lines): BodyPiece => {
    const next = lines[index + 1]?.span ?? below;
    const indent = next !== below || body.pieces[0]?.kind === 'text' ? (next?.column ?? 1) - 1 : 0;
    const gap = next ? '\n'.repeat(next.line - span.line) + ' '.repeat(indent) : '';
    return { kind: 'text', text: { text: text + gap, span } };
  });
  return [...above, ...body.pieces].flatMap((piece) => withNamedFiles(job, piece));
}

type StyleFor = (text: Snippet) => ExpandStyle;

async function chunksOf(
  job: RequestRun,
  pieces: BodyPiece[],
  start: BodyStart | undefined,
  styleFor: StyleFor = () => inBody,
): Promise<Chunk[]> {
  const chunks: Chunk[] = [];
  if (start?.filled) {
    const text = start.filled.text + (pieces.length > 0 ? '\n' : '');
    const { written } = styleFor({ text, span: job.request.span });
    chunks.push(written && !start.filled.isForeign ? written(text) : text);
  }
  // A file keeps its own line ends and spaces.
  const styleForFile: StyleFor = (text) => ({ inBody: true, inserted: styleFor(text).inserted });
  for (const piece of pieces) {
    const isText = piece.kind === 'text';
    chunks.push(
      isText ? job.expander.expand(piece.text, styleFor(piece.text)) : await fileChunk(job, piece, styleForFile),
    );
  }
  return chunks;
}

interface WrittenBody {
  pieces: BodyPiece[];
  start: BodyStart | undefined;
  request: HttpRequest;
  span: Span;
  /** Puts the text in the body's charset. */
  encoded(chunks: Chunk[], isForm?: boolean): Promise<Chunk>;
}

async function framedBody(job: RequestRun, body: WrittenBody): Promise<Chunk> {
  const { pieces, start, request, span, encoded } = body;
  const mediaType = mediaTypeOf(request);
  if (mediaType === formType) return writtenForm(job, body);
  if (mediaType.startsWith('multipart/')) {
    const declared = headerValue(request, 'content-type') ?? '';
    const styleFor: StyleFor = (text) => ({
      inBody: true,
      written: withCrlf,
      inserted: keepingParts(job, text, declared),
    });
    const chunks = await chunksOf(job, pieces, start, styleFor);
    if (endsWith(chunks, '--')) chunks.push('\r\n');
    warnOfPartCharsets(job, chunks, span);
    return encoded(chunks);
  }
  const chunks = await chunksOf(job, pieces, start);
  // Each record of such a body ends with a line break, the last one too.
  const holdsRecords = mediaType.includes('ndjson') && job.suite.dialect.shapesBodies;
  if (holdsRecords && pieces.at(-1)?.kind !== 'file' && !endsWith(chunks, '\n')) chunks.push('\n');
  return encoded(chunks);
}

function endsWith(chunks: Chunk[], end: string): boolean {
  const last = chunks.at(-1);
  return typeof last === 'string' && last.endsWith(end);
}

async function writtenForm(job: RequestRun, { pieces, start, span, encoded }: WrittenBody): Promise<Chunk> {
  const { formEncoding, trimsFormFields } = job.suite.dialect;
  const written = trimsFormFields ? spacedFormJoiner() : joinFormLines;
  const inserted: ExpandStyle['inserted'] = (value, _, isForeign) => (isForeign ? value : joinFormLines(value));
  const chunks = await chunksOf(job, pieces, start, () => ({ inBody: true, written, inserted }));
  const text = joined(chunks);
  if (typeof text !== 'string' || formEncoding === 'nothing') return encoded(chunks);
  const encode = encodeForm[formEncoding];
  const { guess } = job.suite.planned.suite;
  if (guess && formEncoding === 'values' && encode(text) !== encodeForm[dialects[guess.rival].formEncoding](text)) {
    job.doubt(span, 'every value of a form is encoded');
  }
  if (formEncoding !== 'everything') return encode(String(await encoded([text], true)));
  return encodedFields(encode(text), encoded);
}

/** For a form that is percent-encoded as UTF-8 already. */
async function encodedFields(form: string, encoded: WrittenBody['encoded']): Promise<string> {
  return String(await encoded([withLettersDecoded(form)], true)).replace(/[^\0-\x7f]+/g, percentEncoded);
}

function defaultType(job: RequestRun, pieces: BodyPiece[], body: Chunk, span: Span): string | undefined {
  const { dialect, planned } = job.suite;
  const typeUnder = ({ defaultContentType }: typeof dialect): string | undefined => {
    if (defaultContentType === 'guess') return guessedType(job, pieces, body);
    return defaultContentType === 'none' ? undefined : defaultContentType;
  };
  const type = typeUnder(dialect);
  const { guess } = planned.suite;
  if (guess && !guess.isFirm && type !== typeUnder(dialects[guess.rival])) {
    job.doubt(span, `a body with no Content-Type ${type ? 'is given one' : 'is sent with none'}`);
  }
  return type;
}

function guessedType(job: RequestRun, [first, ...rest]: BodyPiece[], body: Chunk): string | undefined {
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
  for (const { name, value } of fields)
    form.append(job.expander.expand(name, inBody), job.expander.expand(value, inBody));
  return String(form);
}

async function textOf(job: RequestRun, pieces: BodyPiece[], start?: BodyStart): Promise<string> {
  const chunks = await chunksOf(job, pieces, start);
  const decoded = (bytes: Uint8Array): string => decodeKeepingLineEnds(Buffer.from(bytes)) ?? String(bytes);
  return chunks.map((chunk) => (typeof chunk === 'string' ? chunk : decoded(chunk))).join('');
}

async function graphqlOfText(job: RequestRun, pieces: BodyPiece[], start: BodyStart | undefined): Promise<string> {
  const parts = graphqlPartsOf(await textOf(job, pieces, start));
  const last = pieces.at(-1);
  const source = last?.kind === 'file' ? last.path : last?.text;
  const offset = source && (startOfVariables(source.text) ?? source.text.search(/\S[^\n]*$/));
  const span = source ? spanAt(source, Math.max(offset ?? 0, 0), 1) : job.request.span;
  return graphqlJson(parts, job.expander.lenient ? undefined : span);
}

async function graphqlOfBlocks(job: RequestRun, { query, variables }: Body & { kind: 'graphql' }): Promise<string> {
  const contentOf = (block: Snippet): Promise<string> => {
    const include = block.text.includes('\n') ? undefined : includeIn(block.text);
    if (!include) return textOf(job, [{ kind: 'text', text: block }]);
    const path = { text: block.text.slice(include.pathOffset), span: spanAt(block, include.pathOffset, 1) };
    const { encoding } = include;
    return textOf(job, [{ kind: 'file', path, expand: encoding !== undefined, ...(encoding && { encoding }) }]);
  };
  const parts = { query: await contentOf(query), variables: variables ? (await contentOf(variables)).trim() : '' };
  return graphqlJson(parts, job.expander.lenient ? undefined : variables?.span);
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
  if ('value' in part) return [`${opening}\r\n\r\n${job.expander.expand(part.value, inBody)}\r\n`];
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
