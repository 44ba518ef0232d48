import { type Coverage, labelOf, type OperationCoverage } from '../../model/coverage.js';
import { counted } from '../../text/counted.js';
import type { Paint, Tone } from '../parts/paint.js';
import { oneLine } from '../parts/printable.js';
import { type MeasuredRun, remarksOf, type Standing, sharesText, standingOf, tagGroupsOf } from './summary.js';

const marks: Record<Standing, [Tone, string]> = {
  complete: ['good', '✓'],
  partial: ['good', '✓'],
  broken: ['bad', '✗'],
  untested: ['warning', '-'],
};
/** A longer label pushes only its own line out of the column. */
const widestColumn = 48;

export function coverageLine(result: MeasuredRun, paint: Paint): string {
  const remarks = remarksOf(result).map(({ tone, text }) => paint(tone, oneLine(text)));
  return [`Coverage: ${sharesText(result.coverage)}`, ...remarks].join('; ');
}

/** Every operation under its tag, and then the calls that matched none. */
export function coverageList(coverage: Coverage, paint: Paint): string[] {
  const { title, document, operations, undocumented } = coverage;
  const labelText = (call: { method: string; path: string }): string => oneLine(labelOf(call));
  const longest = [...operations, ...undocumented].reduce((most, call) => Math.max(most, labelText(call).length), 0);
  const padded: typeof labelText = (call) => labelText(call).padEnd(Math.min(longest, widestColumn));
  const tags = tagGroupsOf(coverage).flatMap(({ name, operations, share }) => [
    `  ${paint('strong', oneLine(name))} ${paint('faint', `(${share.reached} of ${share.total})`)}`,
    ...operations.map(
      (operation) => `    ${paint(...marks[standingOf(operation)])} ${padded(operation)}  ${factsOf(operation, paint)}`,
    ),
  ]);
  const strays = undocumented.map(
    (call) => `    ${paint('warning', '?')} ${padded(call)}  ${counted(call.calls, 'call')}`,
  );
  return [
    paint('strong', oneLine(title ? `${title} (${document})` : document)),
    ...tags,
    ...(strays.length > 0 ? [`  ${paint('strong', 'Not in the document')}`, ...strays] : []),
  ];
}

function factsOf(operation: OperationCoverage, paint: Paint): string {
  const { calls, failures, statuses, undocumented, unchecked, deprecated } = operation;
  const list = (label: string, items: string[]): string => (items.length > 0 ? `${label}${items.join(', ')}` : '');
  const codes = (isReached: boolean): string[] =>
    statuses.filter((each) => each.calls > 0 === isReached).map(({ status }) => status);
  const facts: [Tone, string][] = [
    ['good', list('reached ', codes(true))],
    calls > 0 ? ['warning', list('not reached ', codes(false))] : ['warning', `untested${list(': ', codes(false))}`],
    [
      'warning',
      list(
        'undocumented ',
        undocumented.map(({ status }) => status),
      ),
    ],
    ['bad', failures > 0 ? `${failures} of ${counted(calls, 'call')} broke the document` : ''],
    ['warning', list('body not checked: ', unchecked)],
    ['faint', deprecated ? 'deprecated' : ''],
  ];
  return facts.flatMap(([tone, text]) => (text ? paint(tone, oneLine(text)) : [])).join('; ');
}
