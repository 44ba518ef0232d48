import { Fault } from '../../model/fault.js';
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
