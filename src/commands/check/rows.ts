// The tables that repeat requests.
import { doubtsAboutCase, type Table } from '../../files/rows/table.js';
import { type Problem, problemOf } from '../../model/fault.js';
import { namesUsedBy } from '../../model/references.js';
import { type Request, requestsOf } from '../../model/suite.js';
import { locateRows } from './files.js';
import type { KnownNames } from './known-names.js';

const mostGapsListed = 20;

/** Finds what is wrong with a file's tables, and tells `known` their columns. */
export async function readRows(known: KnownNames): Promise<Problem[]> {
  const problems: Problem[] = [];
  for (const request of requestsOf(known.planned.suite)) {
    const { repeat } = request;
    if (!repeat) continue;
    try {
      const table = await tableOf(request, known);
      const ofLoop = repeat.kind === 'loop' ? ['$index', ...(repeat.item ? [repeat.item] : [])] : undefined;
      known.columns.set(request, table?.columns ?? ofLoop ?? 'unknown');
      if (table) problems.push(...gapsIn(table, request).slice(0, mostGapsListed));
      if (table && !known.dialect.variablesIgnoreCase) problems.push(...doubtsAboutCase(table, request));
    } catch (thrown) {
      known.columns.set(request, 'unknown');
      problems.push(problemOf(thrown, repeat.span));
    }
  }
  return problems;
}

async function tableOf(request: Request, known: KnownNames): Promise<Table | undefined> {
  const { repeat } = request;
  const { readInlineRows, readRowsFile } = await import('../../files/rows/read-rows.js');
  if (repeat?.kind === 'inline') return readInlineRows(repeat.table);
  const path = repeat?.kind === 'file' ? locateRows(repeat.path, request, known) : undefined;
  return path === undefined ? undefined : readRowsFile(path);
}

/** A condition may ask whether a row has a member, and keep the rows without it from being sent. */
function gapsIn({ file = '', columns, rows }: Table, { conditions, ...request }: Request): Problem[] {
  const [used, asked] = [namesUsedBy(request), namesUsedBy(conditions)];
  return columns.flatMap((name, index) =>
    rows
      .filter(({ cells }) => cells[index] === undefined && used.has(name) && !asked.has(name))
      .map(({ line }) => ({
        severity: 'error',
        message: `This row has no '${name}', which other rows have.`,
        span: { file, line, column: 1, length: 0 },
        hint: 'Give it one, if only null.',
      })),
  );
}
