import { Fault, type Problem } from '../../model/fault.js';
import { namesUsedBy } from '../../model/references.js';
import type { Request } from '../../model/suite.js';
import type { Value } from '../../model/value.js';

/** The rows that repeat a request. There is at least one. */
export interface Table {
  /** Absent when the rows are a variable's items. */
  file?: string;
  columns: string[];
  rows: Row[];
}

export interface Row {
  /** Where it starts, or its number among a variable's items. */
  line: number;
  /** In the order of the columns. A JSON object that lacks a member leaves a gap. */
  cells: (Value | undefined)[];
}

export function refuseRows(file: string, line: number, message: string, hint?: string): never {
  throw new Fault('load', message, { span: { file, line, column: 1, length: 0 }, hint });
}

/** With a heading `ID` and a variable `id`, every row would send that variable and pass. */
export function doubtsAboutCase({ columns }: Table, request: Request): Problem[] {
  const used = namesUsedBy(request);
  const others = [...used].filter((name) => !columns.includes(name));
  return columns.flatMap((column): Problem[] => {
    const twin = used.has(column) ? undefined : others.find((name) => name.toLowerCase() === column.toLowerCase());
    if (twin === undefined) return [];
    const message = `The column '${column}' is not used: {{${twin}}} differs from it in letter case.`;
    return [{ severity: 'warning', message, span: request.repeat?.span ?? request.span, hint: 'Rename one of them.' }];
  });
}
