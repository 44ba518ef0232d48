import { isBroken, isExcused, type RunResult, type TestResult } from '../model/result.js';
import { comparisonLine } from './comparison/console.js';
import { isCompared } from './comparison/summary.js';
import { coverageLine } from './coverage/console.js';
import { isMeasured } from './coverage/summary.js';
import { figuresText, loadNoticeOf, measurementOf } from './load/summary.js';
import { countsText, outcomeOf, titleOf } from './outcome.js';
import { exchangeLine } from './parts/exchange-text.js';
import { noPaint } from './parts/paint.js';
import { isPlaced, placeText } from './parts/places.js';
import { oneLine, printable, shortened } from './parts/printable.js';
import { formatProblem } from './parts/problems.js';

const longestValue = 4000;

/** In a description, `#` would start a directive such as `# TODO`, which turns a failure into a pass. */
const escaped = (text: string): string => oneLine(text).replace(/[\\#]/g, '\\$&');
/** A JSON string is a YAML string too. */
const quoted = (text: string): string => JSON.stringify(printable(shortened(text, longestValue)));

export function* renderTap(result: RunResult): Iterable<string> {
  const { suites, totals } = outcomeOf(result);
  yield `TAP version 13\n1..${totals.total}\n`;
  let number = 0;
  for (const suite of suites) {
    yield `# ${oneLine(suite.file)}\n`;
    for (const warning of suite.warnings) yield `# ${formatProblem(warning)}\n`;
    for (const test of suite.tests) {
      const skip = test.status === 'skipped' ? ` # SKIP ${escaped(test.skipReason ?? '')}`.trimEnd() : '';
      const todo = isExcused(test, result) ? ' # TODO already failing' : '';
      yield `${isBroken(test) ? 'not ok' : 'ok'} ${++number} - ${escaped(titleOf(test))}${skip}${todo}\n`;
      if (isBroken(test)) yield diagnostics(test);
      const measurement = measurementOf(test, result);
      if (measurement) yield `# ${measurement}\n`;
    }
  }
  if (result.load) yield `# ${figuresText(result.load.totals)}\n`;
  const notice = result.load && loadNoticeOf(result.load);
  if (notice) yield `# ${notice.lead} ${notice.text}\n`;
  if (isMeasured(result)) yield `# ${coverageLine(result, noPaint)}\n`;
  if (isCompared(result)) yield `# ${comparisonLine(result, noPaint)}\n`;
  yield `# ${countsText(totals)}\n`;
}

function diagnostics(test: TestResult): string {
  const lines = [
    ...fields({ message: test.failures[0]?.message, request: test.exchange && exchangeLine(test.exchange) }),
    `severity: ${test.status === 'failed' ? 'fail' : 'error'}`,
    'failures:',
    ...test.failures.flatMap(({ message, span, documented, turn, expected, actual, diff, hint }) =>
      fields({
        message,
        at: isPlaced(span) ? placeText(span) : undefined,
        documented: documented && placeText(documented),
        in: turn,
        expected,
        actual,
        diff,
        hint,
      }).map((line, index) => `${index === 0 ? '  - ' : '    '}${line}`),
    ),
  ];
  return ['---', ...lines, '...'].map((line) => `  ${line}\n`).join('');
}

function fields(values: Record<string, string | undefined>): string[] {
  return Object.entries(values).flatMap(([key, value]) => (value === undefined ? [] : [`${key}: ${quoted(value)}`]));
}
