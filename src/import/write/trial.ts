// Asks the reader of `.http` files how it would take some lines, so that the writer needs no copy of its rules.
import { parseHttpFile } from '../../formats/http-file.js';
import type { Request } from '../../model/suite.js';

export const dialectLine = '# @dialect restclient';

/** The request that the lines are. Undefined if they are anything more, or draw a warning. */
export function readOnTrial(lines: string[]): Request | undefined {
  const below = ['', '>>>', 'expect status 200', '<<<', '', '### Next', 'GET http://next/'];
  const text = [dialectLine, '### Trial', ...lines, ...below].join('\n');
  const { cases, problems, variables, imports } = parseHttpFile('trial.http', text, 'plain');
  const [request, next, another] = cases[0]?.requests ?? [];
  const isAlone = next?.title === 'Next' && !another && problems.length === 0 && variables.length === 0 && !imports;
  return isAlone && request?.checks.length === 1 ? request : undefined;
}

/** Whether the lines below this head are a body of exactly this text. */
export function staysBody(head: string[], text: string): boolean {
  const body = readOnTrial([...head, '', text])?.body;
  const [piece, another] = body?.kind === 'written' ? body.pieces : [];
  return piece?.kind === 'text' && piece.text.text === text && !another;
}
