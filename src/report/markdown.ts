// The job summary, the check's text and the comment: which sections they have, and how much room each gets.
import type { RunResult } from '../model/result.js';
import { coverageMarkdown } from './coverage/markdown.js';
import { isMeasured } from './coverage/summary.js';
import { isThreshold } from './load/summary.js';
import { changesSection, coverageFallNote, lostOperationsSection } from './markdown/changes.js';
import { failuresSection, isFoldedAway, oldFailuresSection } from './markdown/failures.js';
import { head } from './markdown/head.js';
import { loadSection } from './markdown/load.js';
import type { MarkdownSettings, Summary } from './markdown/settings.js';
import { filesSection, flakySection, skippedSection, slowestSection, warningsSection } from './markdown/tables.js';
import { type Outcome, outcomeOf, warningsOf } from './outcome.js';
import { bytesOf } from './parts/markdown-table.js';
import { rerunsOf } from './parts/reruns.js';

export type { MarkdownSettings };

/** The default fits a GitHub job summary, whose limit is 1 MiB. */
const defaults: MarkdownSettings = {
  title: 'tprun',
  maxBytes: 1_000_000,
  detailed: 50,
  urlOf: () => undefined,
  links: [],
};
/** Kept free for headings and for the notes on what was left out. */
const reserve = 4000;

export function renderMarkdown(result: RunResult, given: Partial<MarkdownSettings> = {}): string {
  const summary: Summary = { ...defaults, ...given, result, rerunOf: rerunsOf(result) };
  const outcome = outcomeOf(result);
  const lead = head(summary, outcome) + coverageFallNote(result.comparison);
  const top = lead + loadSection(summary, (summary.maxBytes - bytesOf(lead) - reserve) * 0.7);
  // The table of thresholds has said all that there is to say of them.
  const broken = outcome.broken.filter((test) => !isThreshold(test, result));
  const room = summary.maxBytes - bytesOf(top) - reserve;
  const body = (result.comparison ? comparedBody : plainBody)(summary, { ...outcome, broken }, room);
  return `${(top + body).trimEnd()}\n`;
}

function plainBody(summary: Summary, outcome: Outcome, room: number): string {
  const tail = closingSections(summary, outcome, room);
  return failuresSection(outcome.broken, summary, room - bytesOf(tail)) + tail;
}

/** New failures take all the room that they need, and the rest share what is left. */
function comparedBody(summary: Summary, outcome: Outcome, room: number): string {
  const old = outcome.broken.filter(isFoldedAway);
  const leading = outcome.broken.filter((test) => !isFoldedAway(test));
  const failures = failuresSection(leading, summary, room);
  const spare = room - bytesOf(failures);
  const lists = changesSection(summary, spare * 0.25) + lostOperationsSection(summary.result.comparison, spare * 0.05);
  const tail = closingSections(summary, outcome, spare - bytesOf(lists));
  const areToBlame = leading.length === 0 && outcome.heading === 'failure';
  const changes = oldFailuresSection(old, summary, spare - bytesOf(lists + tail), areToBlame) + lists;
  return failures + (changes && failures ? '### Also compared with the baseline\n\n' : '') + changes + tail;
}

/** Where there are failures, these leave them about half of the room. */
function closingSections(summary: Summary, outcome: Outcome, room: number): string {
  const { result } = summary;
  const tests = result.suites.flatMap((suite) => suite.tests);
  const hasFailures = outcome.broken.length > outcome.runErrors.length;
  const coverage = coverageSection(summary, room * (hasFailures ? 0.2 : 0.35));
  const warnings = warningsSection(warningsOf(result), summary, room * (coverage ? 0.12 : 0.04));
  const spare = room - bytesOf(coverage + warnings);
  // A load test has its own table of requests, and its tests have no time of their own.
  if (result.load) return coverage + skippedSection(tests, summary, room * 0.04) + warnings;
  return [
    coverage,
    filesSection(result.suites, summary, spare * (outcome.broken.length > 0 ? 0.15 : 0.7)),
    flakySection(tests, summary, room * 0.04),
    skippedSection(tests, summary, room * 0.04),
    warnings,
    slowestSection(tests, summary, room * 0.04),
  ].join('');
}

function coverageSection({ result, urlOf }: Summary, room: number): string {
  if (!isMeasured(result)) return '';
  return `### Coverage\n\n${coverageMarkdown(result, urlOf(result.coverage.document), room)}`;
}
