import { basename } from 'node:path';
import { readBytes } from '../../../../files/read-text.js';
import { typeOfFile } from '../../../../message/file-types.js';
import { formType } from '../../../../message/form.js';
import { dialects } from '../../../../model/dialect.js';
import { type HttpRequest, headerValue, mediaTypeOf, setHeader } from '../../../../model/exchange.js';
import { Fault, toFault } from '../../../../model/fault.js';
import { framingOf } from '../../../../model/framing.js';
import type { Span } from '../../../../model/span.js';
import type { Body, BodyPiece, MultipartPart } from '../../../../model/suite.js';
import type { RequestRun } from '../../state.js';
import type { BodyStart } from '../head.js';
import { inCharset, otherCharsetIn, warnOfPartCharsets } from './charset.js';
import { encodedFields, formBody, writtenForm } from './form.js';
import { graphqlOfBlocks, graphqlOfText } from './graphql.js';
import type { Chunk } from './included-file.js';
import { keepingParts, withCrlf } from './multipart.js';
import { chunksOf, inBody, joined, piecesOf, type StyleFor, spanOf, type WrittenBody } from './pieces.js';

export interface BodySource {
  body: Body | undefined;
  start: BodyStart | undefined;
  isGraphql: boolean;
}

/** Sets the body, and the Content-Type where the file gives none. The headers are filled in already. */
export async function addBody(requestRun: RequestRun, request: HttpRequest, source: BodySource): Promise<void> {
  const { body = { kind: 'written', pieces: [] }, start, isGraphql } = source;
  const declared = headerValue(request, 'content-type');
  const span = start?.lines[0]?.span ?? spanOf(body) ?? requestRun.request.span;
  if (start && body.kind !== 'written')
    throw new Fault('variable', 'This line starts a body, but the request has another.', { span });
  const charset = declared === undefined ? undefined : otherCharsetIn(declared);
  const encoded = async (chunks: Chunk[], isForm = false): Promise<Chunk> =>
    joined(charset ? await inCharset(requestRun, chunks, { charset, span, isForm }) : chunks);

  let type: string | undefined;
  if (body.kind === 'multipart') addMultipartBody(requestRun, body.parts, request);
  else if (body.kind === 'form') {
    request.body = await encodedFields(formBody(requestRun, body.fields), encoded);
    type = formType;
  } else if (body.kind === 'graphql' || isGraphql) {
    const json =
      body.kind === 'graphql'
        ? graphqlOfBlocks(requestRun, body)
        : graphqlOfText(requestRun, piecesOf(requestRun, body, start), start);
    request.body = await encoded([await json]);
    type = 'application/json';
  } else {
    const pieces = piecesOf(requestRun, body, start);
    request.body = await framedBody(requestRun, { pieces, start, request, span, encoded });
    if (declared === undefined) type = defaultType(requestRun, pieces, request.body, span);
  }
  if (type && declared === undefined) request.headers.push(['Content-Type', type]);
}

async function framedBody(requestRun: RequestRun, body: WrittenBody): Promise<Chunk> {
  const { pieces, start, request, span, encoded } = body;
  const mediaType = mediaTypeOf(request);
  if (mediaType === formType) return writtenForm(requestRun, body);
  if (mediaType.startsWith('multipart/')) {
    const declared = headerValue(request, 'content-type') ?? '';
    const styleFor: StyleFor = (text) => ({
      inBody: true,
      written: withCrlf,
      inserted: keepingParts(requestRun, text, declared),
    });
    const chunks = await chunksOf(requestRun, pieces, start, styleFor);
    if (endsWith(chunks, '--')) chunks.push('\r\n');
    warnOfPartCharsets(requestRun, chunks, span);
    return encoded(chunks);
  }
  const keepingMessage: StyleFor = (text) => {
    const check = keepingParts(requestRun, text, '');
    return {
      inBody: true,
      inserted: (value, offset, isForeign) => {
        check?.(value, offset, isForeign);
        return value;
      },
    };
  };
  const chunks = await chunksOf(
    requestRun,
    pieces,
    start,
    framingOf(mediaType) === 'message' ? keepingMessage : undefined,
  );
  // Each record of such a body ends with a line break, the last one too.
  const holdsRecords = mediaType.includes('ndjson') && requestRun.fileRun.dialect.shapesBodies;
  if (holdsRecords && pieces.at(-1)?.kind !== 'file' && !endsWith(chunks, '\n')) chunks.push('\n');
  return encoded(chunks);
}

function endsWith(chunks: Chunk[], end: string): boolean {
  const last = chunks.at(-1);
  return typeof last === 'string' && last.endsWith(end);
}

function defaultType(requestRun: RequestRun, pieces: BodyPiece[], body: Chunk, span: Span): string | undefined {
  const { dialect, planned } = requestRun.fileRun;
  const typeUnder = ({ defaultContentType }: typeof dialect): string | undefined => {
    if (defaultContentType === 'guess') return guessedType(requestRun, pieces, body);
    return defaultContentType === 'none' ? undefined : defaultContentType;
  };
  const type = typeUnder(dialect);
  const { guess } = planned.suite;
  if (guess && !guess.isFirm && type !== typeUnder(dialects[guess.rival])) {
    requestRun.doubt(span, `a body with no Content-Type ${type ? 'is given one' : 'is sent with none'}`);
  }
  return type;
}

function guessedType(requestRun: RequestRun, [first, ...rest]: BodyPiece[], body: Chunk): string | undefined {
  if (first?.kind === 'file' && rest.length === 0) return typeOfFile(requestRun.expand(first.path));
  if (typeof body !== 'string') return undefined;
  if (/^\s*[{[]/.test(body)) return 'application/json';
  return body.includes('=') && !/^\s*<|\n/.test(body) ? formType : undefined;
}

function addMultipartBody(requestRun: RequestRun, parts: MultipartPart[], request: HttpRequest): void {
  const boundary = `tprun-${crypto.randomUUID()}`;
  request.body = joined([...parts.flatMap((part) => multipartPart(requestRun, part, boundary)), `--${boundary}--\r\n`]);
  const declared = mediaTypeOf(request);
  const type = declared.startsWith('multipart/') ? declared : 'multipart/form-data';
  setHeader(request, 'Content-Type', `${type}; boundary=${boundary}`);
}

function multipartPart(requestRun: RequestRun, part: MultipartPart, boundary: string): Chunk[] {
  const quoted = (text: string): string => `"${text.replace(/["\r\n]/g, encodeURIComponent)}"`;
  const opening = `--${boundary}\r\nContent-Disposition: form-data; name=${quoted(requestRun.expand(part.name))}`;
  if ('value' in part) return [`${opening}\r\n\r\n${requestRun.expander.expand(part.value, inBody)}\r\n`];
  try {
    const path = requestRun.fileRun.locate(requestRun.expand(part.path));
    const type = typeOfFile(path) ?? 'application/octet-stream';
    return [`${opening}; filename=${quoted(basename(path))}\r\nContent-Type: ${type}\r\n\r\n`, readBytes(path), '\r\n'];
  } catch (error) {
    throw toFault(error, part.path.span);
  }
}
