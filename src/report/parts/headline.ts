// What the summary and the page say first.
import type { BaselineName } from '../../model/comparison.js';
import type { RunResult } from '../../model/result.js';
import { counted } from '../../text/counted.js';
import { type ChangeCounts, type ComparedRun, changeCountsOf, changesText } from '../comparison/summary.js';
import { type Heading, isOld, type Outcome, verdicts } from '../outcome.js';

export const noBaselineLead = 'There is no usable baseline, so every failure counts as new.';

/** The changes, led by the verdict where they alone would suggest another. */
export function changesHeadline(
  result: ComparedRun,
  heading: Heading,
  paint?: (change: keyof ChangeCounts, text: string) => string,
): string {
  const counts = changeCountsOf(result);
  const changes = changesText(counts, paint);
  const isTelling = heading === 'excused' || (heading === 'failure' && counts.newFailure > 0);
  return isTelling ? changes : `${verdicts[heading]}: ${uncapitalised(changes)}`;
}

export function uncapitalised(text: string): string {
  return text.charAt(0).toLowerCase() + text.slice(1);
}

/** What the old failures mean for the verdict, where there is nothing else to explain it. */
export function oldFailuresNote({ failOn }: RunResult, { heading, broken }: Outcome): string | undefined {
  if (broken.length === 0 || !broken.every(isOld)) return undefined;
  const isOne = broken.length === 1;
  const lead = `${counted(broken.length, 'test')} ${isOne ? 'fails' : 'fail'} as in the baseline`;
  if (heading === 'excused') return `${lead}. Only new failures fail this run.`;
  return failOn === 'new'
    ? `${lead}. A file that does not load always fails the run.`
    : `${lead}. Every failure fails this run, old or new.`;
}

/** Why a run that asked for a baseline has none. It starts with `noBaselineLead`. */
export function baselineWarningOf({
  comparison,
  failOn,
  warnings = [],
  suites,
  dryRun,
}: RunResult): string | undefined {
  if (comparison) return undefined;
  const told = warnings.find(({ message }) => message.startsWith(noBaselineLead));
  if (told) return told.hint ? `${told.message} ${told.hint}` : told.message;
  return failOn === 'new' && suites.length > 0 && !dryRun ? noBaselineLead : undefined;
}

/** Results may have been stored by anyone, so only a web page gets a link. */
export function baselineUrlOf({ url }: BaselineName): string | undefined {
  return url && /^https?:\/\//i.test(url) ? url : undefined;
}
