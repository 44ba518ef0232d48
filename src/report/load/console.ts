// The figures of a load test, as the console shows them.
import type { LoadFigures, LoadResult } from '../../model/load.js';
import type { Paint } from '../parts/paint.js';
import { oneLine } from '../parts/printable.js';
import { figureColumns } from './columns.js';
import { countText } from './figures.js';
import { loadFailuresOf, loadNoticeOf, measuredText, nearnessText, settingsText } from './summary.js';

const longestName = 48;
const mostFailures = 20;

export function loadLines(load: LoadResult, paint: Paint): string[] {
  const thresholds = load.thresholds.map((each) => {
    const verdict = each.passed ? paint('good', `✓ ${each.text}`) : paint('bad', `✗ ${each.text}`);
    return `  ${verdict} ${paint('faint', `(${measuredText(each)}, ${nearnessText(each)})`)}`;
  });
  const notice = loadNoticeOf(load);
  // A rate that was not kept is also a warning, which has the rest.
  const notes = notice ? [paint('warning', load.pace ? notice.lead : `${notice.lead} ${notice.text}`)] : [];
  const blocks = [tableOf(load, paint), failureLines(load, paint), thresholds, notes];
  const heading = paint('strong', `Load: ${settingsText(load.settings)}`);
  return [heading, ...blocks.flatMap((lines) => (lines.length > 0 ? ['', ...lines] : []))];
}

function failureLines(load: LoadResult, paint: Paint): string[] {
  const failures = loadFailuresOf(load);
  const lines = failures
    .slice(0, mostFailures)
    .map(({ count, span, message }) => `${countText(count)} × ${oneLine(`${span.file}:${span.line}  ${message}`)}`);
  if (failures.length > mostFailures) lines.push(`and ${failures.length - mostFailures} more`);
  return lines.map((line) => `  ${paint('bad', line)}`);
}

function tableOf({ requests, totals }: LoadResult, paint: Paint): string[] {
  const cellsOf = (name: string, figures: LoadFigures): string[] => [
    shortened(oneLine(name)),
    ...figureColumns.map(({ textOf }) => textOf(figures)),
  ];
  const head = ['', ...figureColumns.map(({ label }) => label)];
  const rows = [head, ...requests.map((each) => cellsOf(each.name, each)), cellsOf('Total', totals)];
  const widths = head.map((_, column) => rows.reduce((most, row) => Math.max(most, row[column]?.length ?? 0), 0));
  return rows.map((row, index) => {
    const cells = row.map((cell, column) => cell[column === 0 ? 'padEnd' : 'padStart'](widths[column] ?? 0));
    return `  ${paint(index === 0 ? 'faint' : index === rows.length - 1 ? 'strong' : 'plain', cells.join('  '))}`;
  });
}

/** The end of a URL tells requests apart. */
function shortened(name: string): string {
  return name.length > longestName
    ? `${name.slice(0, longestName / 3)}…${name.slice(1 - (2 * longestName) / 3)}`
    : name;
}
