import { type RunResult, type SuiteResult, type TestResult, totalsOf } from '../model/result.js';
import type { Span } from '../model/span.js';
import { counted } from '../text/counted.js';
import { coverageMarkdown } from './coverage/markdown.js';
import { isMeasured } from './coverage/summary.js';
import {
  brokenFirst,
  countsText,
  exitNote,
  type Outcome,
  outcomeOf,
  spanOf,
  suiteStatusOf,
  titleOf,
  verdicts,
  type Warning,
  warningsOf,
} from './outcome.js';
import { curlCommand, errorBodyLines, exchangeLine, requestLines, responseLines } from './parts/exchange-text.js';
import {
  adviceLines,
  diffLines,
  type FailureLook,
  frameLines,
  messageLines,
  plainLook,
  valueLines,
} from './parts/failure-text.js';
import { durationText } from './parts/figures.js';
import { bytesOf, fitting, table } from './parts/markdown-table.js';
import { fenced, folded, inline, link } from './parts/markdown-text.js';
import { isPlaced } from './parts/places.js';
import { linesWithin } from './parts/printable.js';

export interface MarkdownSettings {
  title: string;
  /** In UTF-8. What does not fit is counted. */
  maxBytes: number;
  /** How many failures are shown whole; the others get a line each. */
  detailed: number;
  /** The address of a file, where it has one. */
  urlOf(file: string): string | undefined;
  links: [label: string, url: string][];
}

/** The default fits a GitHub job summary, whose limit is 1 MiB. */
const defaults: MarkdownSettings = {
  title: 'tprun',
  maxBytes: 1_000_000,
  detailed: 50,
  urlOf: () => undefined,
  links: [],
};
const icons = {
  excused: '✅',
  success: '✅',
  failure: '❌',
  cancelled: '⏹️',
  passed: '✅',
  failed: '❌',
  errored: '⚠️',
  skipped: '⏭️',
};
const look: FailureLook = { ...plainLook, width: 110, context: 2 };
const bodyRoom = { characters: 3000, lines: 80 };
const failuresOfOneTest = 10;
const slowestShown = 5;
const openRows = 15;
/** From this many failures on, their blocks fill more than a screen. */
const overviewFrom = 4;
/** Kept free for headings and for the notes on what was left out. */
const reserve = 2500;

export function renderMarkdown(result: RunResult, given: Partial<MarkdownSettings> = {}): string {
  const settings = { ...defaults, ...given };
  const outcome = outcomeOf(result);
  const head = heading(result, outcome, settings);
  const room = settings.maxBytes - bytesOf(head) - reserve;
  const tests = result.suites.flatMap((suite) => suite.tests);
  const hasFailures = outcome.broken.length > outcome.runErrors.length;
  const coverage = coverageSection(result, settings, room * (hasFailures ? 0.2 : 0.35));
  const warnings = warningsSection(warningsOf(result), settings, room * (coverage ? 0.12 : 0.04));
  const spare = room - bytesOf(coverage + warnings);
  const tail = [
    coverage,
    filesSection(result.suites, settings, spare * (outcome.broken.length > 0 ? 0.15 : 0.7)),
    flakySection(tests, settings, room * 0.04),
    skippedSection(tests, settings, room * 0.04),
    warnings,
    slowestSection(tests, settings, room * 0.04),
  ].join('');
  return `${(head + failuresSection(outcome.broken, settings, room - bytesOf(tail)) + tail).trimEnd()}\n`;
}

function heading(result: RunResult, { heading: verdict, totals }: Outcome, settings: MarkdownSettings): string {
  const facts = [
    `**${countsText(totals)}** in ${durationText(result.durationMs)}`,
    result.environment && `environment ${inline(result.environment)}`,
    result.shard && `shard ${result.shard.index}/${result.shard.count}`,
    ...settings.links.map(([label, url]) => link(label, url)),
  ];
  const note = result.exit ? `${inline(exitNote(result.exit))}\n\n` : '';
  return `## ${icons[verdict]} ${inline(settings.title)}: ${verdicts[verdict].toLowerCase()}\n\n${facts.filter(Boolean).join(' · ')}\n\n${note}`;
}

function placeLink(span: Span, settings: MarkdownSettings): string {
  if (!isPlaced(span)) return '';
  const url = settings.urlOf(span.file);
  return link(`${inline(span.file)}:${span.line}`, url && `${url}#L${span.line}`);
}

function findingText(text: string, documented: Span, settings: MarkdownSettings): string {
  return `${inline(text, 600)} See ${placeLink(documented, settings)}.`;
}

function coverageSection(result: RunResult, settings: MarkdownSettings, room: number): string {
  if (!isMeasured(result)) return '';
  return `### Coverage\n\n${coverageMarkdown(result, settings.urlOf(result.coverage.document), room)}`;
}

function failuresSection(broken: TestResult[], settings: MarkdownSettings, room: number): string {
  const share = broken.length > settings.detailed ? 0.6 : 0.85;
  const whole = fitting(broken.slice(0, settings.detailed), room * share, (test) => failureBlock(test, settings));
  const text = whole.join('');
  const rest = broken.slice(whole.length);
  if (rest.length === 0) return (whole.length < overviewFrom ? '' : failureRows(broken, settings, room * 0.15)) + text;
  const list = failureRows(rest, settings, room - bytesOf(text));
  return `${text}### ${counted(rest.length, whole.length > 0 ? 'more failure' : 'failure')}\n\n${list}`;
}

function failureRows(tests: TestResult[], settings: MarkdownSettings, room: number): string {
  return table('| Test | Where | Why |\n|---|---|---|', tests, 'failure', room, (test) => {
    const { message = '', expected, actual } = test.failures[0] ?? {};
    const values = expected !== undefined && actual !== undefined;
    const why = values ? `expected ${inline(expected, 60)}, actual ${inline(actual, 60)}` : inline(message, 140);
    // The path and the value of a finding stand at the end of its message.
    const finding = test.failures.find(({ documented }) => documented);
    const reasons = [
      ...(finding && finding === test.failures[0] ? [] : [why]),
      ...(finding?.documented ? [findingText(finding.message, finding.documented, settings)] : []),
    ];
    return [inline(titleOf(test), 120), placeLink(spanOf(test), settings), reasons.join('<br>')];
  });
}

function failureBlock(test: TestResult, settings: MarkdownSettings): string {
  let text = `### ${icons[test.status]} ${inline(titleOf(test))}\n\n`;
  const { exchange, failures, output } = test;
  const shown = failures.slice(0, failuresOfOneTest);
  for (const failure of shown) {
    const caller = failure.callers?.at(-1);
    const from = caller ? `, called from ${placeLink(caller, settings)}` : '';
    const against = failure.documented ? `, documented at ${placeLink(failure.documented, settings)}` : '';
    if (isPlaced(failure.span)) text += `${placeLink(failure.span, settings)}${from}${against}\n\n`;
    const frame = frameLines(failure, look);
    text += fenced('text', [
      ...(frame.length > 0 ? [...frame, ''] : []),
      ...messageLines(failure, look),
      ...valueLines(failure, look),
      ...adviceLines({ ...failure, documented: undefined }, look),
      ...(exchange && failure === shown.at(-1) ? [exchangeLine(exchange), ...errorBodyLines(exchange)] : []),
    ]);
    text += fenced('diff', diffLines(failure, look));
  }
  if (failures.length > shown.length)
    text += `_Left out: ${counted(failures.length - shown.length, 'more failed check')}._\n\n`;
  if (exchange?.detail) {
    const messages =
      fenced('http', requestLines(exchange, bodyRoom)) + fenced('http', responseLines(exchange, bodyRoom));
    text += folded(
      'Request, response and curl command',
      messages + fenced('sh', [curlCommand(exchange, bodyRoom.characters)]),
    );
  }
  if (output?.length) text += folded('Script output', fenced('text', linesWithin(output.join('\n'), bodyRoom)));
  return text;
}

function filesSection(suites: SuiteResult[], settings: MarkdownSettings, room: number): string {
  if (suites.length === 0) return '';
  const ordered = brokenFirst(suites, (suite) => suite);
  const head = '| | File | Passed | Failed | Errored | Skipped | Time |\n|---|---|--:|--:|--:|--:|--:|';
  const rows = table(head, ordered, 'file', room, (suite) => {
    const { passed, failed, errors, skipped } = totalsOf([suite]);
    const icon = icons[suiteStatusOf(suite)];
    const counts = [passed, failed, errors, skipped].map((count) => count || '');
    return [icon, link(inline(suite.file), settings.urlOf(suite.file)), ...counts, durationText(suite.durationMs)];
  });
  return `### Files\n\n${suites.length > openRows ? folded(counted(suites.length, 'file'), rows) : rows}`;
}

function flakySection(tests: TestResult[], settings: MarkdownSettings, room: number): string {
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

function skippedSection(tests: TestResult[], settings: MarkdownSettings, room: number): string {
  const skipped = tests.filter((test) => test.status === 'skipped');
  if (skipped.length === 0) return '';
  const rows = table('| Test | Where | Reason |\n|---|---|---|', skipped, 'skipped test', room, (test) => [
    inline(titleOf(test), 120),
    placeLink(test.span, settings),
    inline(test.skipReason ?? '', 140),
  ]);
  return folded(counted(skipped.length, 'skipped test'), rows);
}

function warningsSection(warnings: Warning[], settings: MarkdownSettings, room: number): string {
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

function slowestSection(tests: TestResult[], settings: MarkdownSettings, room: number): string {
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
