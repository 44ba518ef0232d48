// The figures of a load test, as the console shows them.
import type { LoadFigures, LoadResult, ThresholdResult } from '../../model/load.js';
import { counted } from '../../text/counted.js';
import { secondsText } from '../parts/figures.js';
import type { Paint } from '../parts/paint.js';
import { oneLine } from '../parts/printable.js';
import { countText, latencyText, rateText, shareText } from './figures.js';

const percentiles = ['p50', 'p90', 'p95', 'p99', 'max'] as const;
const longestName = 40;
const mostlyBusy = 0.9;

export function loadLines(load: LoadResult, paint: Paint): string[] {
  const failures = load.requests.flatMap((request) =>
    request.failures.map(({ count, span, message }) =>
      paint('bad', `  ${countText(count)} × ${oneLine(`${span.file}:${span.line}  ${message}`)}`),
    ),
  );
  const thresholds = load.thresholds.map(
    (each) =>
      `  ${paint(each.passed ? 'good' : 'bad', `${each.passed ? '✓' : '✗'} ${each.text}`)} (${measuredText(each)})`,
  );
  const blocks = [tableOf(load, paint), failures, thresholds, notesOf(load).map((note) => paint('warning', note))];
  return [paint('strong', headingOf(load)), ...blocks.flatMap((lines) => (lines.length > 0 ? ['', ...lines] : []))];
}

export function measuredText({ actual, unit }: ThresholdResult): string {
  if (actual === undefined) return 'nothing was measured';
  return unit === 'ms' ? latencyText(actual) : unit === '%' ? shareText(actual, 100) : rateText(actual);
}

function headingOf({ settings: { rate, vus = 0 }, durationMs, peakUsers }: LoadResult): string {
  const time = secondsText(durationMs);
  return rate === undefined
    ? `Load: ${counted(vus, 'user')} for ${time}`
    : `Load: ${rateText(rate)} for ${time}, with up to ${counted(peakUsers, 'user')} at once`;
}

function notesOf({ pace, busy }: LoadResult): string[] {
  if (!pace) {
    const note = `tprun was busy ${Math.round(busy * 100)}% of the time, so the server may be faster than these figures.`;
    return busy > mostlyBusy ? [note] : [];
  }
  const cause = {
    tprun: 'tprun itself was too busy',
    server: 'the server was too slow',
    'think-time': 'the users were thinking',
  };
  const counts = `Of ${countText(pace.due)} requests, ${countText(pace.late)} were sent late and ${countText(pace.unsent)} never.`;
  return pace.limitedBy ? [`The rate was not kept, because ${cause[pace.limitedBy]}. ${counts}`] : [];
}

function tableOf({ requests, totals }: LoadResult, paint: Paint): string[] {
  const cellsOf = (name: string, { count, errors, rps, latency }: LoadFigures): string[] => [
    name.length > longestName ? `${name.slice(0, longestName - 1)}…` : name,
    countText(count),
    errors === 0 ? '0' : `${countText(errors)} (${shareText(errors, count)})`,
    rateText(rps),
    ...percentiles.map((key) => (latency ? latencyText(latency[key]) : '-')),
  ];
  const head = ['Request', 'Count', 'Errors', 'Rate', ...percentiles];
  const rows = [head, ...requests.map((each) => cellsOf(oneLine(each.name), each)), cellsOf('Total', totals)];
  const widths = head.map((_, column) => rows.reduce((most, row) => Math.max(most, row[column]?.length ?? 0), 0));
  return rows.map((row, index) => {
    const cells = row.map((cell, column) => cell[column === 0 ? 'padEnd' : 'padStart'](widths[column] ?? 0));
    return `  ${paint(index === 0 ? 'faint' : index === rows.length - 1 ? 'strong' : 'plain', cells.join('  '))}`;
  });
}
