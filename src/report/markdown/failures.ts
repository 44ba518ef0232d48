import { didNotLoad, type TestResult } from '../../model/result.js';
import { counted } from '../../text/counted.js';
import { isOld, spanOf, titleOf } from '../outcome.js';
import { curlCommand, errorBodyLines, exchangeLine, requestLines, responseLines } from '../parts/exchange-text.js';
import {
  adviceLines,
  diffLines,
  type FailureLook,
  frameLines,
  messageLines,
  plainLook,
  valueLines,
} from '../parts/failure-text.js';
import { bytesOf, fitting, table } from '../parts/markdown-table.js';
import { code, fenced, folded, inline } from '../parts/markdown-text.js';
import { isPlaced } from '../parts/places.js';
import { linesWithin } from '../parts/printable.js';
import { reasonsOf } from '../parts/reason.js';
import { longestCommand } from '../parts/reruns.js';
import { findingText, icons, placeLink, type Summary } from './settings.js';

const look: FailureLook = { ...plainLook, width: 110, context: 2 };
const bodyRoom = { characters: 3000, lines: 80 };
const failuresOfOneTest = 10;
/** From this many failures on, their blocks fill more than a screen. */
const overviewFrom = 4;
/** The share that the first few keep, however many rows there are. */
const leastForWhole = 0.4;

/** A file that does not load hides any number of new failures, however old that is. */
export function isFoldedAway(test: TestResult): boolean {
  return isOld(test) && !didNotLoad(test);
}

/** The first ones whole, and a row for each of the others. */
export function failuresSection(tests: TestResult[], summary: Summary, room: number): string {
  const whole = wholeFailures(tests, summary, room);
  const text = whole.join('');
  const rest = tests.slice(whole.length);
  const spare = room - bytesOf(text);
  if (rest.length === 0) return (whole.length < overviewFrom ? '' : failureRows(tests, summary, spare, false)) + text;
  const noun = rest.every(({ change }) => change === 'newFailure') ? 'new failure' : 'failure';
  return `${text}### ${counted(rest.length, whole.length > 0 ? `more ${noun}` : noun)}\n\n${failureRows(rest, summary, spare)}`;
}

/** Those that failed in the baseline too. They start open where nothing else explains a failed run. */
export function oldFailuresSection(tests: TestResult[], summary: Summary, room: number, isOpen: boolean): string {
  if (tests.length === 0) return '';
  const rows = failureRows(tests, summary, room);
  const whole = fitting(tests.slice(0, summary.detailed), room - bytesOf(rows), (test) => failureBlock(test, summary));
  const label = whole.length < tests.length ? `Details of the first ${whole.length}` : 'Details';
  const details = whole.length > 0 ? folded(label, whole.join('')) : '';
  return folded(`${icons.excused} <b>${tests.length} already failing</b>`, rows + details, isOpen);
}

/** Naming every failure comes before showing more of them whole. */
function wholeFailures(tests: TestResult[], summary: Summary, room: number): string[] {
  const rows = tests.length > 1 ? bytesOf(failureRows(tests, summary, room)) : 0;
  const spare = Math.max(room - rows, room * leastForWhole);
  return fitting(tests.slice(0, summary.detailed), spare, (test) => failureBlock(test, summary));
}

function failureRows(tests: TestResult[], summary: Summary, room: number, hasCommands = true): string {
  return table('| Test | Where | Why |\n|---|---|---|', tests, 'failure', room, (test) => {
    const command = hasCommands ? summary.rerunOf(test) : undefined;
    const reasons = reasonsOf(test).map(({ subject, text, failure: { documented } }) => {
      if (documented) return findingText(text, documented, summary);
      return (subject ? `${code(subject)}: ` : '') + inline(text, 500);
    });
    const where = placeLink(spanOf(test), summary) + (command ? `<br>${code(command, longestCommand)}` : '');
    return [inline(titleOf(test), 120), where, reasons.join('<br>')];
  });
}

function failureBlock(test: TestResult, summary: Summary): string {
  const mark = isFoldedAway(test) ? `#### ${icons.excused}` : `### ${icons[test.status]}`;
  let text = `${mark} ${inline(titleOf(test))}\n\n`;
  const { exchange, failures, output } = test;
  const shown = failures.slice(0, failuresOfOneTest);
  for (const failure of shown) {
    const caller = failure.callers?.at(-1);
    const lead =
      test.change && failure === shown[0] ? `**${isOld(test) ? 'Already failing' : 'New failure'}** at ` : '';
    const from = caller ? `, called from ${placeLink(caller, summary)}` : '';
    const against = failure.documented ? `, documented at ${placeLink(failure.documented, summary)}` : '';
    if (isPlaced(failure.span)) text += `${lead}${placeLink(failure.span, summary)}${from}${against}\n\n`;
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
  // A block of its own gets GitHub's button for copying.
  const command = summary.rerunOf(test);
  if (command) text += `Run just this test:\n\n${fenced('sh', [command])}`;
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
