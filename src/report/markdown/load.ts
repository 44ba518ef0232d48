// A load test's figures, thresholds, requests and failures.
import type { LoadFigures, LoadResult } from '../../model/load.js';
import { isBroken } from '../../model/result.js';
import { figureColumns } from '../load/columns.js';
import { countText } from '../load/figures.js';
import {
  loadFailuresOf,
  loadNoticeOf,
  measuredText,
  nearnessText,
  requestTestsOf,
  settingsText,
  thresholdOf,
} from '../load/summary.js';
import { isOld } from '../outcome.js';
import { bytesOf, table } from '../parts/markdown-table.js';
import { code, inline } from '../parts/markdown-text.js';
import { icons, placeLink, type Summary } from './settings.js';

const cellsOf = (figures: LoadFigures): string[] => figureColumns.map(({ textOf }) => inline(textOf(figures)));

function figuresHead(...leading: string[]): string {
  const labels = [...leading, ...figureColumns.map(({ label }) => label)];
  return `| ${labels.join(' | ')} |\n|${'---|'.repeat(leading.length)}${'--:|'.repeat(figureColumns.length)}`;
}

/** The figures of the whole load are never cut. The tables share `room`. */
export function loadSection(summary: Summary, room: number): string {
  const { load } = summary.result;
  if (!load) return '';
  const lead = totalsSection(load, summary) + thresholdsSection(load, summary, room * 0.3);
  const failures = failuresSection(load, summary, room * 0.25);
  return lead + requestsSection(load, summary, room - bytesOf(lead + failures)) + failures;
}

function totalsSection(load: LoadResult, { result }: Summary): string {
  const notice = loadNoticeOf(load);
  const before = result.comparison?.load;
  const rows = before
    ? [
        ['This run', ...cellsOf(load.totals)],
        ['Baseline', ...cellsOf(before)],
      ]
    : [cellsOf(load.totals)];
  const paragraphs = [
    `A load test of ${settingsText(load.settings)}.`,
    notice && `> ⚠️ **${notice.lead}** ${inline(notice.text, 600)}`,
    [before ? figuresHead('') : figuresHead(), ...rows.map((cells) => `| ${cells.join(' | ')} |`)].join('\n'),
  ];
  return `${paragraphs.filter(Boolean).join('\n\n')}\n\n`;
}

function thresholdsSection({ thresholds }: LoadResult, { result }: Summary, room: number): string {
  if (thresholds.length === 0) return '';
  const old = new Set(
    result.suites.flatMap(({ tests }) => tests.filter(isOld).map((test) => thresholdOf(test, result))),
  );
  const missedFirst = thresholds.toSorted((a, b) => Number(a.passed) - Number(b.passed));
  const head = '| | Threshold | Measured | How near |\n|---|---|--:|---|';
  const rows = table(head, missedFirst, 'threshold', room, (threshold) => [
    threshold.passed
      ? `${icons.passed} met`
      : old.has(threshold)
        ? `${icons.excused} already missed`
        : `${icons.failed} missed`,
    code(threshold.text, 200),
    inline(measuredText(threshold)),
    nearnessText(threshold),
  ]);
  return `### Thresholds\n\n${rows}`;
}

function requestsSection({ requests }: LoadResult, summary: Summary, room: number): string {
  if (requests.length === 0) return '';
  const testOf = requestTestsOf(summary.result);
  const erringFirst = requests.toSorted((a, b) => Number(b.errors > 0) - Number(a.errors > 0));
  const rows = table(figuresHead('Name', 'Where'), erringFirst, 'request', room, (request) => {
    const test = testOf(request);
    const icon = test && isBroken(test) ? `${icons[test.status]} ` : '';
    return [icon + inline(request.name, 120), placeLink(request.span, summary), ...cellsOf(request)];
  });
  return `### Requests\n\n${rows}`;
}

function failuresSection(load: LoadResult, summary: Summary, room: number): string {
  const failures = loadFailuresOf(load);
  if (failures.length === 0) return '';
  const head = '| Times | Request | Where | Why |\n|--:|---|---|---|';
  const rows = table(head, failures, 'error', room, ({ count, request, span, message }) => [
    countText(count),
    inline(request.name, 120),
    placeLink(span, summary),
    inline(message, 300),
  ]);
  return `### Errors\n\n${rows}`;
}
