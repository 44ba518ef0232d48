// The part of the page that a load test adds.
import type { LoadFigures, LoadRequest, LoadResult, ThresholdResult } from '../../../model/load.js';
import { isBroken, type TestResult } from '../../../model/result.js';
import type { Span } from '../../../model/span.js';
import { figureColumns, latencyColumns } from '../../load/columns.js';
import { clockText, countText, rateText, shareText } from '../../load/figures.js';
import {
  hasOnlyErrors,
  type LoadRun,
  loadFailuresOf,
  measuredText,
  nearnessText,
  requestTestsOf,
} from '../../load/summary.js';
import { isPlaced } from '../../parts/places.js';
import { statusMark, text } from '../markup.js';
import { intervalText, plotFigure } from './plot.js';
import { intervalsOf, plotsOf } from './plots.js';

type IdOf = (test: TestResult) => string;

const mostErrors = 100;
/** Where a gauge has its limit, which leaves room to show a miss. */
const limitAt = 70;
const meanings: Record<string, string> = {
  p50: 'the median',
  p95: '1 in 20 is slower',
  p99: '1 in 100 is slower',
  max: 'the slowest',
};

export function loadCards(result: LoadRun, idOf: IdOf): string {
  const { load } = result;
  return [
    headlineFigures(load, result.comparison?.load),
    thresholdsCard(load),
    plotsCard(load),
    requestsCard(result),
    errorsCard(result, idOf),
  ].join('');
}

function card(id: string, title: string, aside: string, content: string): string {
  return `<details class="card" id="${id}" open><summary><span class="name">${title}</span><span class="aside">${aside}</span></summary>\n${content}</details>\n`;
}

function headlineFigures({ totals, pace, durationMs }: LoadResult, before: LoadFigures | undefined): string {
  const tile = (label: string, textOf: (figures: LoadFigures) => string, detail = '', kind = ''): string => {
    const details = [
      detail && `<small class="detail">${text(detail)}</small>`,
      before ? `<small>was ${text(textOf(before))}</small>` : '',
    ];
    return `<div class="${kind}"><dt>${label}</dt><dd><b>${text(textOf(totals))}</b>${details.join('')}</dd></div>`;
  };
  const seconds = clockText(durationMs < 1000 ? durationMs : Math.round(durationMs / 100) * 100);
  const requests = `${countText(totals.count)}${pace && pace.due > totals.count ? ` of ${countText(pace.due)}` : ''}`;
  const tiles = [
    tile('Throughput', ({ rps }) => rateText(rps), `${requests} in ${seconds}`, 'wide'),
    tile(
      'Errors',
      ({ errors, count }) => shareText(errors, count),
      `${countText(totals.errors)} of ${countText(totals.count)}`,
      totals.errors > 0 ? 'wide erring' : 'wide',
    ),
    ...latencyColumns.map(({ label, textOf }) =>
      tile(label, textOf, totals.latency && (hasOnlyErrors(totals) ? 'until it failed' : meanings[label])),
    ),
  ];
  return `<dl class="card figures">${tiles.join('')}</dl>\n`;
}

function thresholdsCard({ thresholds }: LoadResult): string {
  if (thresholds.length === 0) return '';
  const met = thresholds.filter(({ passed }) => passed).length;
  return card(
    'thresholds',
    'Thresholds',
    `${met} of ${thresholds.length} met`,
    thresholds.map(thresholdRow).join('\n'),
  );
}

function thresholdRow(threshold: ThresholdResult): string {
  const { actual = 0, limit, passed } = threshold;
  const status = passed ? 'passed' : 'failed';
  const width = actual > 0 ? Math.min((actual / limit) * limitAt, 100) : 0;
  const bar = width > 0 ? `<i${width === 100 ? ' class="beyond"' : ''} style="width:${width.toFixed(1)}%"></i>` : '';
  return `<div class="threshold ${status}">${statusMark(status)}<code>${text(threshold.text)}</code><b>${text(measuredText(threshold))}</b><span class="gauge" style="--limit:${limitAt}%" aria-hidden="true">${bar}</span><span class="near">${nearnessText(threshold)}</span></div>`;
}

function plotsCard(load: LoadResult): string {
  const intervals = intervalsOf(load);
  if (intervals.length === 0) return '';
  const plots = plotsOf(load);
  const notes = [
    !plots.some(({ kind }) => kind === 'latency') && 'Nothing was answered, so there is no latency to plot.',
    'A request counts in the interval in which it ended, also if it failed.',
    load.pace && 'Its latency counts from when it was due.',
    load.series.some(({ latency }) => latency && latency.p99 === latency.max) &&
      'Among few requests the higher percentiles are the same, and their lines cover each other.',
    plots.some(({ limits }) => limits.length > 0) && 'Thresholds judge the whole run, and not each interval.',
  ];
  const rows = load.series.map((point, index) => {
    const asked = load.pace ? `<td>${rateText(point.dueRps ?? 0)}</td>` : '';
    const interval = intervals[index];
    return `<tr><th scope="row">${interval && intervalText(interval)}</th>${cellsOf(point)}${asked}<td>${countText(point.users)}</td></tr>`;
  });
  const numbers = table('Interval', rows, [...(load.pace ? ['Asked for'] : []), 'Users']);
  const content = `${plots.map((plot) => plotFigure(plot, intervals)).join('')}<p class="reading">${notes.filter(Boolean).join(' ')}</p>
<details class="list numbers"><summary>The same as a table</summary>${numbers}</details>`;
  return card('over-time', 'Over time', `intervals of ${clockText(load.intervalMs)}`, content);
}

function cellsOf(figures: LoadFigures): string {
  const cell = ({ label, textOf }: (typeof figureColumns)[number]): string =>
    `<td data-label="${label}"${label === 'Errors' && figures.errors > 0 ? ' class="bad"' : ''}>${text(textOf(figures))}</td>`;
  return figureColumns.map(cell).join('');
}

function table(first: string, rows: string[], further: string[] = []): string {
  const labels = [first, ...figureColumns.map(({ label }) => label), ...further];
  const head = labels.map((label) => `<th scope="col">${label}</th>`).join('');
  return `<div class="sheet" tabindex="0"><table><thead><tr>${head}</tr></thead><tbody>\n${rows.join('\n')}</tbody></table></div>`;
}

const where = (span: Span): string =>
  `<span class="where">${isPlaced(span) ? text(`${span.file}:${span.line}`) : ''}</span>`;

function requestsCard({ load }: LoadRun): string {
  if (load.requests.length === 0) return '';
  const row = (request: LoadRequest): string =>
    `<tr><th scope="row">${text(request.name)} ${where(request.span)}</th>${cellsOf(request)}</tr>`;
  return card('requests', 'Requests', '', table('Name', load.requests.map(row)));
}

/** An error leads to its samples, which a request's test has only where its errors fail the run. */
function errorsCard(result: LoadRun, idOf: IdOf): string {
  const failures = loadFailuresOf(result.load);
  if (failures.length === 0) return '';
  const testOf = requestTestsOf(result);
  const rows = failures.slice(0, mostErrors).map(({ request, message, span, count }) => {
    const test = testOf(request);
    const content = `<b class="times">${countText(count)} ×</b><span class="name">${text(request.name)}</span>${where(span)}<span class="why">${text(message)}</span>`;
    return test && isBroken(test)
      ? `<a class="entry" href="#${idOf(test)}">${content}</a>`
      : `<div class="entry">${content}</div>`;
  });
  if (failures.length > rows.length) rows.push(`<p class="more">… and ${failures.length - rows.length} more</p>`);
  return card('errors', 'Errors', 'the most frequent first', rows.join('\n'));
}
