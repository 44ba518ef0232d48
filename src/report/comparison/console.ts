import type { TestResult } from '../../model/result.js';
import type { Span } from '../../model/span.js';
import { counted } from '../../text/counted.js';
import { titleOf } from '../outcome.js';
import type { Paint, Tone } from '../parts/paint.js';
import { oneLine } from '../parts/printable.js';
import {
  type ChangeCounts,
  type ComparedRun,
  changeCountsOf,
  changesText,
  coverageFallText,
  testsWith,
} from './summary.js';

const tones: Record<keyof ChangeCounts, Tone> = {
  newFailure: 'bad',
  fixed: 'good',
  alreadyFailing: 'warning',
  added: 'plain',
  newlySkipped: 'warning',
  removed: 'warning',
};
const headings: Record<keyof ChangeCounts, string> = {
  newFailure: 'New failures',
  fixed: 'Fixed',
  alreadyFailing: 'Already failing',
  added: 'Added',
  newlySkipped: 'Newly skipped',
  removed: 'Removed',
};

export function comparisonLine(result: ComparedRun, paint: Paint): string {
  const { baseline, notRun } = result.comparison;
  const changes = changesText(changeCountsOf(result), (change, text) => paint(tones[change], text));
  return `${changes}, against ${oneLine(baseline.name)}${notRun > 0 ? `; ${notRun} of its tests did not run` : ''}`;
}

/** The tests of these kinds, at most `most` of each, and then what coverage has lost. */
export function changeLines(result: ComparedRun, kinds: (keyof ChangeCounts)[], most: number, paint: Paint): string[] {
  const { comparison } = result;
  const listOf = (lines: string[]): string[] => [
    ...lines.slice(0, most).map((line) => `  ${line}`),
    ...(lines.length > most ? [`  … and ${lines.length - most} more`] : []),
  ];
  const lineOf = (test: Pick<TestResult, 'name' | 'group'>, { file, line }: Span): string =>
    `${oneLine(titleOf(test))}  ${paint('faint', oneLine(`${file}:${line}`))}`;
  const lists = kinds.flatMap((kind) => {
    const lines =
      kind === 'removed'
        ? comparison.removed.map(
            (test) => lineOf(test, test.span) + (test.wasFailing ? paint('warning', ' (was failing)') : ''),
          )
        : testsWith(result, kind).map((test) => lineOf(test, test.failures[0]?.span ?? test.span));
    return lines.length > 0
      ? [paint(tones[kind], `${headings[kind]} (${counted(lines.length, 'test')})`), ...listOf(lines)]
      : [];
  });
  const fall = coverageFallText(comparison);
  const lost = (comparison.coverage?.lost ?? []).map((label) => oneLine(label));
  return [...lists, ...(fall ? [paint('warning', fall), ...listOf(lost)] : [])];
}
