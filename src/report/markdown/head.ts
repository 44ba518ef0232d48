import { counted } from '../../text/counted.js';
import { isCompared } from '../comparison/summary.js';
import { countsText, exitNote, type Outcome, verdicts } from '../outcome.js';
import { durationText, timeText } from '../parts/figures.js';
import {
  baselineUrlOf,
  baselineWarningOf,
  changesHeadline,
  noBaselineLead,
  oldFailuresNote,
  uncapitalised,
} from '../parts/headline.js';
import { inline, link } from '../parts/markdown-text.js';
import { icons, type Summary } from './settings.js';

/** The verdict and what it rests on, which is never cut. */
export function head(summary: Summary, outcome: Outcome): string {
  const { result } = summary;
  const { heading, totals } = outcome;
  const headline = isCompared(result) ? changesHeadline(result, heading).replace(': ', ', ') : verdicts[heading];
  const facts = [
    `**${countsText(totals)}** in ${durationText(result.durationMs)}`,
    result.environment && `environment ${inline(result.environment)}`,
    result.shard && `shard ${result.shard.index}/${result.shard.count}`,
    ...summary.links.map(([label, url]) => link(label, url)),
  ];
  const warning = baselineWarningOf(result);
  const paragraphs = [
    `## ${icons[heading]} ${inline(summary.title)}: ${uncapitalised(headline)}`,
    facts.filter(Boolean).join(' · '),
    baselineLine(summary, outcome),
    warning && `> ⚠️ **${noBaselineLead}**${inline(warning.slice(noBaselineLead.length), 800)}`,
    result.exit && inline(exitNote(result.exit)),
  ];
  return `${paragraphs.filter(Boolean).join('\n\n')}\n\n`;
}

function baselineLine({ result }: Summary, outcome: Outcome): string | undefined {
  if (!result.comparison) return undefined;
  const { baseline, notRun } = result.comparison;
  const sentences = [
    `Compared with ${link(inline(baseline.name), baselineUrlOf(baseline))} (${inline(timeText(baseline.startedAt))}).`,
    notRun > 0 && `This run left out ${counted(notRun, 'test')} of the baseline.`,
    oldFailuresNote(result, outcome),
  ];
  return sentences.filter(Boolean).join(' ');
}
