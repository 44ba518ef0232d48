// What `tprun diff` prints.
import { loadDifferenceLines } from '../load/comparison.js';
import { titleOf } from '../outcome.js';
import { durationText } from '../parts/figures.js';
import type { Paint } from '../parts/paint.js';
import { oneLine } from '../parts/printable.js';
import { changeLines, comparisonLine } from './console.js';
import { type ComparedRun, changeCountsOf } from './summary.js';
import type { TimeChange } from './times.js';

export function differenceText(result: ComparedRun, times: TimeChange[], paint: Paint): string {
  const kinds = ['newFailure', 'fixed', 'alreadyFailing', 'added', 'newlySkipped', 'removed'] as const;
  const timeLines = (heading: string, isSlower: boolean): string[] => {
    const lines = times
      .filter(({ test, beforeMs }) => test.durationMs > beforeMs === isSlower)
      .map(({ test, beforeMs }) => {
        const place = paint('faint', oneLine(`${test.span.file}:${test.span.line}`));
        return `  ${oneLine(titleOf(test))}  ${place}  ${durationText(beforeMs)} -> ${durationText(test.durationMs)}`;
      });
    return lines.length > 0 ? [paint(isSlower ? 'warning' : 'good', heading), ...lines] : [];
  };
  const [now, before] = [result.load?.totals, result.comparison.load];
  const lines = [
    ...changeLines(result, [...kinds], Number.POSITIVE_INFINITY, paint),
    ...timeLines('Slower', true),
    ...timeLines('Faster', false),
    ...(now && before ? ['Load', ...loadDifferenceLines(now, before)] : []),
  ];
  return `${[...lines, ...(lines.length > 0 ? [''] : []), comparisonLine(result, paint)].join('\n')}\n`;
}

export function differenceJson(result: ComparedRun, times: TimeChange[]): string {
  const earlier = new Map(times.map(({ test, beforeMs }) => [test, beforeMs]));
  const tests = result.suites.flatMap(({ file, tests }) =>
    tests
      .filter((test) => test.change || earlier.has(test))
      .map((test) => {
        const { name, group, status, change, span, durationMs } = test;
        return { file, name, group, status, change, span, durationMs, beforeMs: earlier.get(test) };
      }),
  );
  const load = result.comparison.load && { before: result.comparison.load, after: result.load?.totals };
  return `${JSON.stringify({ counts: changeCountsOf(result), ...result.comparison, load, tests }, null, 2)}\n`;
}
