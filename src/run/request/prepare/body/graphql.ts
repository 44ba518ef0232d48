import { decodeKeepingLineEnds } from '../../../../files/decode-text.js';
import { graphqlJson, graphqlPartsOf, startOfVariables } from '../../../../message/graphql.js';
import { includeIn } from '../../../../message/lines.js';
import { type Snippet, spanAt } from '../../../../model/span.js';
import type { Body, BodyPiece } from '../../../../model/suite.js';
import type { RequestRun } from '../../state.js';
import type { BodyStart } from '../head.js';
import { chunksOf } from './pieces.js';

export async function graphqlOfText(
  requestRun: RequestRun,
  pieces: BodyPiece[],
  start: BodyStart | undefined,
): Promise<string> {
  const parts = graphqlPartsOf(await textOf(requestRun, pieces, start));
  const last = pieces.at(-1);
  const source = last?.kind === 'file' ? last.path : last?.text;
  const offset = source && (startOfVariables(source.text) ?? source.text.search(/\S[^\n]*$/));
  const span = source ? spanAt(source, Math.max(offset ?? 0, 0), 1) : requestRun.request.span;
  return graphqlJson(parts, requestRun.expander.lenient ? undefined : span);
}

export async function graphqlOfBlocks(
  requestRun: RequestRun,
  { query, variables }: Body & { kind: 'graphql' },
): Promise<string> {
  const contentOf = (block: Snippet): Promise<string> => {
    const include = block.text.includes('\n') ? undefined : includeIn(block.text);
    if (!include) return textOf(requestRun, [{ kind: 'text', text: block }]);
    const path = { text: block.text.slice(include.pathOffset), span: spanAt(block, include.pathOffset, 1) };
    const { encoding } = include;
    return textOf(requestRun, [{ kind: 'file', path, expand: encoding !== undefined, ...(encoding && { encoding }) }]);
  };
  const parts = { query: await contentOf(query), variables: variables ? (await contentOf(variables)).trim() : '' };
  return graphqlJson(parts, requestRun.expander.lenient ? undefined : variables?.span);
}

async function textOf(requestRun: RequestRun, pieces: BodyPiece[], start?: BodyStart): Promise<string> {
  const chunks = await chunksOf(requestRun, pieces, start);
  const decoded = (bytes: Uint8Array): string => decodeKeepingLineEnds(Buffer.from(bytes)) ?? String(bytes);
  return chunks.map((chunk) => (typeof chunk === 'string' ? chunk : decoded(chunk))).join('');
}
