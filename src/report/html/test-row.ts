import type { Change } from '../../model/comparison.js';
import { type ExchangeRecord, isBroken, type TestResult } from '../../model/result.js';
import { titleOf } from '../outcome.js';
import { curlCommand, requestLines, responseLines } from '../parts/exchange-text.js';
import { explanationLines, type FailureLook, frameLines } from '../parts/failure-text.js';
import { durationText } from '../parts/figures.js';
import { isPlaced, placeText } from '../parts/places.js';
import { escapeMarkup, linesWithin, type Room, shortened } from '../parts/printable.js';
import { htmlPaint, statusMark, text } from './markup.js';

const fullRoom: Room = { characters: 32_768, lines: 1500 };
/** Most tests pass, and their bodies decide the size of the page. */
const passedRoom: Room = { characters: 4096, lines: 200 };
const look: FailureLook = { paint: htmlPaint, width: 130, context: 2, room: { characters: 8000, lines: 150 } };
const changeWords: Record<Change, string> = {
  newFailure: 'new failure',
  alreadyFailing: 'already failing',
  fixed: 'fixed',
  added: 'added',
  newlySkipped: 'newly skipped',
};

export function testRow(test: TestResult, id: string, open: boolean, command: string | undefined): string {
  return `<details class="${classesOf(test)}" id="${id}"${open ? ' open' : ''}><summary>${summaryOf(test)}</summary><div class="body">${bodyOf(test, command)}</div></details>\n`;
}

/** One element and no more, for the tests of a run that is too large to show whole. */
export function briefRow(test: TestResult, id: string): string {
  const [failure] = test.failures;
  const why = failure ? `${placeText(failure.span)}: ${failure.message}` : test.skipReason;
  const change = test.change ? `, ${changeWords[test.change]}` : '';
  const state = `${test.flaky ? 'flaky' : test.status}${change}${why ? `, ${shortened(why, 200)}` : ''}`;
  const anchor = test.change || failure ? ` id="${id}"` : '';
  return `<p class="${classesOf(test)}"${anchor}>${text(titleOf(test))}: ${text(state)}</p>\n`;
}

function classesOf({ status, flaky, change }: TestResult): string {
  return `test ${status}${flaky ? ' flaky' : ''}${change ? ` ${change}` : ''}`;
}

function summaryOf(test: TestResult): string {
  const { status, exchange, change } = test;
  return [
    statusMark(status),
    `<span class="name">${text(titleOf(test))}</span>`,
    change ? `<span class="badge">${changeWords[change]}</span>` : '',
    test.flaky ? '<span class="tag">flaky</span>' : '',
    status === 'skipped' && test.skipReason ? `<span class="aside">${text(test.skipReason)}</span>` : '',
    exchange ? `<code class="aside">${text(`${exchange.method} ${exchange.status ?? ''}`)}</code>` : '',
    status === 'skipped' ? '' : `<span class="time">${durationText(test.durationMs)}</span>`,
  ].join('');
}

function bodyOf(test: TestResult, command: string | undefined): string {
  const room = isBroken(test) ? fullRoom : passedRoom;
  const place = (span: TestResult['span']): string =>
    isPlaced(span) ? `<p class="where">${text(placeText(span))}</p>` : '';
  const failures = test.failures.map((failure) => {
    const frame = frameLines(failure, look);
    const source = frame.length > 0 ? `<pre class="source">${frame.join('\n')}</pre>` : '';
    return `${place(failure.span)}<div class="failure">${source}<pre>${explanationLines(failure, look).join('\n')}</pre></div>`;
  });
  const output = test.output?.length ? pane('Script output', linesWithin(test.output.join('\n'), room)) : '';
  const exchange = test.exchange ? exchangeView(test.exchange, room) : '';
  return (failures.join('') || place(test.span)) + (command ? rerunView(command) : '') + exchange + output;
}

function rerunView(command: string): string {
  return `<div class="rerun"><h4>Run just this test</h4><code>${escapeMarkup(command)}</code><button class="copy" aria-live="polite" hidden>Copy</button></div>`;
}

function exchangeView(exchange: ExchangeRecord, room: Room): string {
  const { status, durationMs, attempts } = exchange;
  const response = responseLines(exchange, room);
  const timing = status === undefined ? '' : ` in ${durationText(durationMs)}`;
  const panes = [
    pane(`Request${attempts > 1 ? `, sent ${attempts} times` : ''}`, requestLines(exchange, room)),
    pane(`Response${timing}`, response.length > 0 ? response : [String(status ?? 'None came.')]),
  ];
  const curl = `<details class="curl"><summary>curl command</summary><pre>${escapeMarkup(curlCommand(exchange, room.characters))}</pre></details>`;
  return `<div class="exchange">${panes.join('')}</div>${exchange.detail ? curl : ''}`;
}

function pane(heading: string, lines: string[]): string {
  return `<section><h4>${heading}</h4><pre>${escapeMarkup(lines.join('\n'))}</pre></section>`;
}
