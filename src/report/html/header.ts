import type { Comparison } from '../../model/comparison.js';
import type { RunResult } from '../../model/result.js';
import { counted } from '../../text/counted.js';
import { type ComparedRun, coverageFallText, isCompared } from '../comparison/summary.js';
import { loadNoticeOf, settingsText } from '../load/summary.js';
import { countsText, exitNote, type Heading, isOld, type Outcome, verdicts } from '../outcome.js';
import { durationText, timeText } from '../parts/figures.js';
import {
  baselineUrlOf,
  baselineWarningOf,
  changesHeadline,
  noBaselineLead,
  oldFailuresNote,
} from '../parts/headline.js';
import { escapeMarkup, oneLine } from '../parts/printable.js';
import { factsLine, runFacts, themeButton } from './frame.js';
import { text } from './markup.js';

/** The verdict, and whatever a reader must know before trusting it. */
export function header(result: RunResult, outcome: Outcome): string {
  const { heading, totals } = outcome;
  const facts = [
    ...(result.load
      ? [`load test of ${settingsText(result.load.settings)}`]
      : [counted(result.suites.length, 'file'), durationText(result.durationMs)]),
    ...runFacts(result),
    result.exit && exitNote(result.exit),
  ];
  const counts = `<p class="counts">${countsText(totals)}</p>`;
  const top = isCompared(result)
    ? `<header class="compared"><div class="top">${themeButton}${changesHeading(result, heading)}</div>${counts}${baselineLine(result.comparison)}`
    : `<header><div class="top"><h1 class="${heading}">${verdicts[heading]}</h1>${counts}\n${themeButton}</div>`;
  return `${top}\n${factsLine(facts)}${shares(outcome)}${notices(result, outcome)}</header>\n`;
}

/** The first count is the largest. */
function changesHeading(result: ComparedRun, heading: Heading): string {
  const [lead, ...others] = changesHeadline(
    result,
    heading,
    (change, words) => `<span class="${change}">${words}</span>`,
  ).split(', ');
  return `<h1 class="${heading}">${lead}<small>${others.map((other) => `, ${other}`).join('')}</small></h1>`;
}

function baselineLine({ baseline, notRun }: Comparison): string {
  const url = baselineUrlOf(baseline);
  const name = url
    ? `<a href="${text(url)}" rel="noreferrer">${text(baseline.name)}</a>`
    : `<b>${text(baseline.name)}</b>`;
  const unrun = notRun > 0 ? ` This run left out ${counted(notRun, 'test')} of the baseline.` : '';
  return `<p class="facts">Compared with ${name} (${text(timeText(baseline.startedAt))}).${unrun}</p>`;
}

function shares({ totals, broken }: Outcome): string {
  const old = broken.filter(isOld);
  const oldErrors = old.filter(({ status }) => status === 'errored').length;
  const parts = {
    failed: totals.failed - (old.length - oldErrors),
    errored: totals.errors - oldErrors,
    alreadyFailing: old.length,
    skipped: totals.skipped,
    passed: totals.passed,
  };
  const bars = Object.entries(parts).map(([kind, count]) =>
    count > 0 ? `<i class="${kind}" style="flex-grow:${count}"></i>` : '',
  );
  return `<div class="shares">${bars.join('')}</div>`;
}

function notices(result: RunResult, outcome: Outcome): string {
  const { comparison } = result;
  const warning = baselineWarningOf(result);
  const fall = comparison && coverageFallText(comparison);
  const lost = (comparison?.coverage?.lost ?? []).map((label) => `<li><code>${text(label)}</code></li>`);
  const strain = result.load && loadNoticeOf(result.load);
  const all = [
    strain && `<b>${strain.lead}</b> ${text(strain.text)}`,
    warning && `<b>${noBaselineLead}</b>${escapeMarkup(oneLine(warning.slice(noBaselineLead.length), 2000))}`,
    oldFailuresNote(result, outcome),
    fall && `<b>${fall}</b>${lost.length > 0 ? `<ul>${lost.join('')}</ul>` : ''}`,
  ];
  return all.map((notice) => (notice ? `<div class="notice" role="note">${notice}</div>` : '')).join('');
}
