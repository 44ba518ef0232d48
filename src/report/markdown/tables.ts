// The tables that follow the failures.
import { type SuiteResult, type TestResult, totalsOf } from '../../model/result.js';
import { counted } from '../../text/counted.js';
import { suiteStatusOf, titleOf, type Warning } from '../outcome.js';
import { durationText } from '../parts/figures.js';
import { table } from '../parts/markdown-table.js';
import { folded, inline, link } from '../parts/markdown-text.js';
import { hasOnlyOldFailures, newFailuresFirst } from '../parts/suite-order.js';
import { findingText, icons, type MarkdownSettings, openRows, placeLink } from './settings.js';

const slowestShown = 5;

export function filesSection(suites: SuiteResult[], settings: MarkdownSettings, room: number): string {
  if (suites.length === 0) return '';
  const ordered = newFailuresFirst(suites, (suite) => suite);
  const head = '| | File | Passed | Failed | Errored | Skipped | Time |\n|---|---|--:|--:|--:|--:|--:|';
  const rows = table(head, ordered, 'file', room, (suite) => {
    const { passed, failed, errors, skipped } = totalsOf([suite]);
    const icon = icons[hasOnlyOldFailures(suite) ? 'excused' : suiteStatusOf(suite)];
    const counts = [passed, failed, errors, skipped].map((count) => count || '');
    return [icon, link(inline(suite.file), settings.urlOf(suite.file)), ...counts, durationText(suite.durationMs)];
  });
  return `### Files\n\n${suites.length > openRows ? folded(counted(suites.length, 'file'), rows) : rows}`;
}

export function flakySection(tests: TestResult[], settings: MarkdownSettings, room: number): string {
  const flaky = tests.filter((test) => test.flaky);
  if (flaky.length === 0) return '';
  const rows = table(
    '| Passed only after a retry | Where | Attempts |\n|---|---|--:|',
    flaky,
    'flaky test',
    room,
    (test) => [inline(titleOf(test)), placeLink(test.span, settings), test.exchange?.attempts ?? ''],
  );
  return `### Flaky tests\n\n${rows}`;
}

export function skippedSection(tests: TestResult[], settings: MarkdownSettings, room: number): string {
  const skipped = tests.filter((test) => test.status === 'skipped');
  if (skipped.length === 0) return '';
  const rows = table('| Test | Where | Reason |\n|---|---|---|', skipped, 'skipped test', room, (test) => [
    inline(titleOf(test), 120),
    placeLink(test.span, settings),
    inline(test.skipReason ?? '', 140),
  ]);
  return folded(counted(skipped.length, 'skipped test'), rows);
}

export function warningsSection(warnings: Warning[], settings: MarkdownSettings, room: number): string {
  if (warnings.length === 0) return '';
  const rows = table('| Where | Warning |\n|---|---|', warnings, 'warning', room, (warning) => {
    const { span, message, hint, documented } = warning;
    const text = hint ? `${message} ${hint}` : message;
    if (!documented) return [placeLink(span, settings), inline(text, 400)];
    // The hint names the same place, without a link.
    const bare = text.replace(` See ${documented.file}:${documented.line}.`, '');
    return [placeLink(span, settings), findingText(bare, documented, settings)];
  });
  return folded(counted(warnings.length, 'warning'), rows);
}

export function slowestSection(tests: TestResult[], settings: MarkdownSettings, room: number): string {
  const ran = tests.filter((test) => test.status !== 'skipped');
  if (ran.length < 2) return '';
  const slowest = ran.sort((a, b) => b.durationMs - a.durationMs).slice(0, slowestShown);
  const rows = table('| Test | Where | Time |\n|---|---|--:|', slowest, 'slow test', room, (test) => [
    inline(titleOf(test)),
    placeLink(test.span, settings),
    durationText(test.durationMs),
  ]);
  return folded('Slowest tests', rows);
}
