import { type Snippet, wholeFile } from '../../model/span.js';
import { readText } from '../read-text.js';
import { readCsv } from './csv.js';
import { readJsonRows } from './json.js';
import type { Table } from './table.js';

export function readRowsFile(path: string): Table {
  const text = readText(path);
  return /\.json$/i.test(path) ? readJsonRows(text, path) : readCsv(wholeFile(path, text), false);
}

export function readInlineRows(table: Snippet): Table {
  return readCsv(table, true);
}
