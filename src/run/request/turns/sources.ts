// The turns that each kind of source gives.
import { relativePath } from '../../../files/relative-path.js';
import { tableOfItems } from '../../../files/rows/json.js';
import { doubtsAboutCase, type Table } from '../../../files/rows/table.js';
import { tryParseJson } from '../../../json/parse.js';
import { jsonTypeOf } from '../../../json/values.js';
import { Fault } from '../../../model/fault.js';
import type { Snippet } from '../../../model/span.js';
import type { Turn, TurnSource } from '../../../model/turns.js';
import type { Value } from '../../../model/value.js';
import type { RequestRun } from '../state.js';

/** Only a source that is worked out as it goes is asynchronous. */
export async function turnsOf(
  source: TurnSource,
  requestRun: RequestRun,
): Promise<Iterable<Turn> | AsyncIterable<Turn>> {
  const { fileRun } = requestRun;
  switch (source.kind) {
    case 'list':
      return turnsOfTable(tableOfList(source.list, requestRun), (line) => `item ${line} of ${source.list.text}`);
    case 'loop':
      return (await import('./loop.js')).turnsOfLoop(source, requestRun);
    default: {
      const { readInlineRows, readRowsFile } = await import('../../../files/rows/read-rows.js');
      const table =
        source.kind === 'inline'
          ? readInlineRows(source.table)
          : readRowsFile(fileRun.locate(requestRun.expand(source.path)));
      if (!fileRun.dialect.variablesIgnoreCase) {
        for (const doubt of doubtsAboutCase(table, requestRun.request)) requestRun.warn(doubt);
      }
      const file = relativePath(table.file ?? requestRun.file, fileRun.options.root);
      return turnsOfTable(table, (line) => `row ${file}:${line}`);
    }
  }
}

function tableOfList(list: Snippet, { expander }: RequestRun): Table {
  const text = expander.expand(list, { inBody: true });
  const items = tryParseJson(text);
  if (!Array.isArray(items)) {
    const found = items === undefined ? 'text that is not JSON' : `a JSON ${jsonTypeOf(items)}`;
    const hint = 'To name a file by a variable, write a path around it, as in ./{{name}}.';
    throw new Fault('variable', `'@rows' needs a list, but ${list.text} is ${found}.`, { span: list.span, hint });
  }
  if (items.length > 0) return tableOfItems(items);
  throw new Fault('variable', `The list ${list.text} is empty, so there are no rows.`, { span: list.span });
}

function* turnsOfTable({ columns, rows }: Table, originOf: (line: number) => string): Generator<Turn> {
  for (const [index, { line, cells }] of rows.entries()) {
    const values = new Map<string, Value>();
    columns.forEach((name, column) => {
      const cell = cells[column];
      if (cell !== undefined) values.set(name, cell);
    });
    yield { label: `row ${index + 1}`, origin: originOf(line), values, columns };
  }
}
