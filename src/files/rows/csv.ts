// CSV as spreadsheets save it and as people type it.
import { CsvError, parse } from 'csv-parse/sync';
import type { Snippet } from '../../model/span.js';
import { counted } from '../../text/counted.js';
import { refuseRows, type Table } from './table.js';

interface TextRow {
  line: number;
  cells: string[];
}

const separators = [',', ';', '\t', '|'];
const separatorLine = /^"?sep=(.)"?[,;\t]*(?:\n|$)/i;
const encodingLine = /^#[ \t]*(?:en)?coding[ \t]*[:=].*\n/;

/** `isTyped`: the table is a part of a test file, where blanks around a cell only line it up. */
export function readCsv({ text: whole, span }: Snippet, isTyped: boolean): Table {
  const { file } = span;
  const named = encodingLine.exec(whole)?.[0] ?? '';
  const [declaration = '', declared] = separatorLine.exec(whole.slice(named.length)) ?? [];
  const text = whole.slice(named.length + declaration.length);
  const firstLine = span.line + (named ? 1 : 0) + (declaration ? 1 : 0);
  // The line of headings, without what it quotes.
  const headings = /^.*[^\s,;|"].*$/m.exec(text.slice(0, 1 << 20).replace(/"[^"]+"/g, 'x'))?.[0] ?? '';

  let firstFault: unknown;
  for (const separator of declared ? [declared] : separatorsIn(headings)) {
    const isPadded = isTyped || headings.split(separator).some((heading) => /^ +\S|\S +$/.test(heading));
    try {
      return tableOf(recordsIn(text, file, firstLine, separator, isPadded), file, span.line, separator);
    } catch (thrown) {
      firstFault ??= thrown;
    }
  }
  throw firstFault;
}

/** Likeliest first. A heading may hold a comma where cells are parted by something else, and hardly the reverse. */
function separatorsIn(headings: string): string[] {
  const count = (separator: string): number => headings.split(separator).length;
  const found = separators.filter((separator) => headings.includes(separator));
  return found.length === 0 ? [','] : found.reverse().sort((a, b) => count(b) - count(a));
}

function recordsIn(text: string, file: string, firstLine: number, delimiter: string, trim: boolean): TextRow[] {
  const options = { delimiter, trim, record_delimiter: '\n', relax_column_count: true, relax_quotes: true };
  let records: string[][];
  let isUnclosed = false;
  try {
    records = parse(text, options);
  } catch (thrown) {
    if (!(thrown instanceof CsvError)) throw thrown;
    if (thrown.code !== 'CSV_QUOTE_NOT_CLOSED') {
      const hint = 'Quote the whole cell, and double each quote inside it.';
      refuseRows(
        file,
        firstLine + Number(thrown.lines) - 1,
        'This row has text after the quote that ends a cell.',
        hint,
      );
    }
    // The rows above it say on which line it starts.
    records = Number(thrown.records) > 0 ? parse(text, { ...options, to: Number(thrown.records) }) : [];
    isUnclosed = true;
  }
  let line = firstLine;
  let lines: string[] | undefined;
  const rows: TextRow[] = [];
  for (const cells of records) {
    let isEmpty = cells.every((cell) => cell.trim() === '');
    if (isEmpty && cells.length === 1 && rows[0]?.cells.length === 1) {
      // In a table of one column, quotes are the only way to write an empty value.
      lines ??= text.split('\n');
      isEmpty = !lines[line - firstLine]?.includes('"');
    }
    // A copy has no spare capacity, which counts with very many rows.
    if (!isEmpty) rows.push({ line, cells: cells.slice() });
    line++;
    for (const cell of cells) if (cell.includes('\n')) line += cell.split('\n').length - 1;
  }
  if (isUnclosed) {
    refuseRows(file, line, 'A quote in this row is never closed.', 'To have a quote in a cell, write it as """".');
  }
  return rows;
}

function tableOf([head, ...rows]: TextRow[], file: string, firstLine: number, separator: string): Table {
  if (!head) refuseRows(file, firstLine, 'This table is empty.', 'It needs a line of headings, and rows below it.');
  if (rows.length === 0) refuseRows(file, head.line, 'This table has headings and no rows.');
  const headings = head.cells.map((heading) => heading.trim());
  const width = headings.findLastIndex(Boolean) + 1;

  for (const { line, cells } of rows) {
    if (cells.length >= width && cells.findLastIndex((cell) => cell.trim() !== '') < headings.length) continue;
    const message = `This row has ${counted(cells.length, 'cell')}, but line ${head.line} has ${counted(width, 'heading')}.`;
    const sign = separator === '\t' ? 'a tab' : `'${separator}'`;
    const hint =
      cells.length > width
        ? `Put a cell that holds ${sign} in double quotes. The headings must be the first row.`
        : `Cells are parted by ${sign} here, and an empty cell needs one too.`;
    refuseRows(file, line, message, hint);
  }

  const seen = new Set<string>();
  for (const [index, heading] of headings.entries()) {
    const filled = heading === '' ? rows.find(({ cells }) => cells[index]?.trim()) : undefined;
    if (filled) {
      const message = `Column ${index + 1} has no heading, but line ${filled.line} has a value in it.`;
      refuseRows(file, head.line, message, 'The first row must name every column.');
    }
    if (seen.has(heading)) refuseRows(file, head.line, `Two columns are headed '${heading}'.`, 'Rename one of them.');
    if (heading !== '') seen.add(heading);
  }
  // What a spreadsheet once formatted, it saves as columns with nothing in them.
  if (headings.includes('')) for (const row of rows) row.cells = row.cells.filter((_, index) => headings[index]);
  return { file, columns: [...seen], rows };
}
