import { decodeKeepingLineEnds } from '../../../../files/decode-text.js';
import { graphqlJson, graphqlPartsOf, startOfVariables } from '../../../../message/graphql.js';
import { includeIn } from '../../../../message/lines.js';
import { type Snippet, spanAt } from '../../../../model/span.js';
import type { Body, BodyPiece } from '../../../../model/suite.js';
import type { RequestRun } from '../../state.js';
import type { BodyStart } from '../head.js';
import { chunksOf } from './pieces.js';

export async function graphqlOfText(
  job: RequestRun,
  pieces: BodyPiece[],
  start: BodyStart | undefined,
): Promise<string> {
  const parts = graphqlPartsOf(await textOf(job, pieces, start));
  const last = pieces.at(-1);
  const source = last?.kind === 'file' ? last.path : last?.text;
  const offset = source && (startOfVariables(source.text) ?? source.text.search(/\S[^\n]*$/));
  const span = source ? spanAt(source, Math.max(offset ?? 0, 0), 1) : job.request.span;
  return graphqlJson(parts, job.expander.lenient ? undefined : span);
}

export async function graphqlOfBlocks(
  job: RequestRun,
  { query, variables }: Body & { kind: 'graphql' },
): Promise<string> {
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

async function textOf(job: RequestRun, pieces: BodyPiece[], start?: BodyStart): Promise<string> {
  const chunks = await chunksOf(job, pieces, start);
  const decoded = (bytes: Uint8Array): string => decodeKeepingLineEnds(Buffer.from(bytes)) ?? String(bytes);
  return chunks.map((chunk) => (typeof chunk === 'string' ? chunk : decoded(chunk))).join('');
}
