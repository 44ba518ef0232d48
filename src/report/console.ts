import type { LogLevel, RunEvent } from '../model/events.js';
import type { Options } from '../model/options.js';
import { type ExchangeRecord, isBroken, type RunResult, type TestResult } from '../model/result.js';
import { changeLines, comparisonLine } from './comparison/console.js';
import { isCompared } from './comparison/summary.js';
import { coverageLine, coverageList } from './coverage/console.js';
import { isMeasured } from './coverage/summary.js';
import { loadLines } from './load/console.js';
import { countsText, exitNote, isOld, outcomeOf, titleOf, verdicts } from './outcome.js';
import { curlCommand, exchangeLine, requestLines, responseLines } from './parts/exchange-text.js';
import { type FailureLook, failureLines, plainLook } from './parts/failure-text.js';
import { durationText, secondsText } from './parts/figures.js';
import { ansiPaint, noPaint, type Paint, type Tone } from './parts/paint.js';
import { oneLine, printable, type Room } from './parts/printable.js';
import { formatProblem } from './parts/problems.js';

export interface ConsoleStyle {
  color: boolean;
  /** Keeps a line of progress below the output, which only a terminal can redraw. */
  live: boolean;
  verbose: boolean;
  quiet: boolean;
  /** Lists every operation of the OpenAPI document. */
  coverage?: boolean | undefined;
  columns?: number | undefined;
}

/** A dry run has nothing to show but its requests. */
export function isVerbose({ verbose, dryRun }: Options): boolean {
  return Boolean(verbose || dryRun);
}

const eraseLine = '\r\x1b[K';
const verboseRoom: Room = { characters: 16_384, lines: 400 };
const logTones: Record<LogLevel, Tone> = { debug: 'faint', info: 'faint', warning: 'warning', error: 'bad' };
const countTones = {
  passed: 'good',
  failed: 'bad',
  errors: 'bad',
  skipped: 'warning',
  flaky: 'warning',
  warnings: 'warning',
} as const;

/** Each call of `write` gets whole lines, apart from the line of progress. */
export class ConsoleReporter {
  private readonly paint: Paint;
  private readonly look: FailureLook;
  private readonly progress = { suites: 0, suitesDone: 0, tests: 0, broken: 0 };
  private loadProgress: (RunEvent & { type: 'progress' }) | undefined;
  private progressShown = false;
  private hasPrinted = false;
  private isInSuite = false;

  constructor(
    private readonly write: (text: string) => void,
    private readonly style: ConsoleStyle,
  ) {
    this.paint = style.color ? ansiPaint : noPaint;
    const room = style.verbose ? verboseRoom : plainLook.room;
    this.look = { ...plainLook, paint: this.paint, width: style.columns || plainLook.width, room };
  }

  onEvent(event: RunEvent): void {
    this.count(event);
    if (event.type === 'suiteStart' || event.type === 'suiteEnd') this.isInSuite = event.type === 'suiteStart';
    const text = this.style.quiet ? '' : this.textOf(event);
    if (this.style.live) this.print(text, this.progressLine());
    else if (text) this.print(text);
  }

  finish(result: RunResult): void {
    const { paint } = this;
    const { broken, runErrors, totals, heading } = outcomeOf(result);
    if (this.style.coverage && result.coverage) this.paragraph(coverageList(result.coverage, paint));
    // Reports start with what matters most; here the last lines are the ones that get read.
    const tests = broken.slice(runErrors.length);
    for (const test of [...tests.filter(isOld), ...tests.filter((each) => !isOld(each)), ...runErrors]) {
      const mark = isOld(test) ? paint('warning', '  (already failing)') : test.change ? paint('bad', '  (new)') : '';
      const heading = `${paint('bad', test.status === 'failed' ? 'FAIL' : 'ERROR')}  ${paint('strong', oneLine(titleOf(test)))}`;
      this.paragraph([heading + mark, ...failureLines(test, this.look)]);
    }
    const changes = isCompared(result)
      ? changeLines(result, ['fixed', 'added', 'newlySkipped', 'removed'], 10, paint)
      : [];
    if (changes.length > 0) this.paragraph(changes);
    if (result.load) this.paragraph(loadLines(result.load, paint));
    if (result.suites.length === 0 && broken.length > 0 && totals.warnings === 0 && !result.coverage) return;
    const counts = countsText(totals, (count, text) => paint(countTones[count], text));
    const note =
      result.exit && (result.exit.code === 0 || runErrors.length === 0) ? [oneLine(exitNote(result.exit))] : [];
    if (heading === 'skipped') note.push(paint('warning', `${verdicts.skipped}.`));
    if (isMeasured(result)) note.push(coverageLine(result, paint));
    if (isCompared(result)) note.push(comparisonLine(result, paint));
    this.paragraph([...note, `${counts} in ${secondsText(result.durationMs)}`]);
  }

  private count(event: RunEvent): void {
    const { progress } = this;
    if (event.type === 'start') progress.suites = event.suites;
    else if (event.type === 'progress') this.loadProgress = event;
    else if (event.type === 'suiteEnd') progress.suitesDone++;
    else if (event.type === 'test') {
      progress.tests++;
      if (isBroken(event.test)) progress.broken++;
    }
  }

  private textOf(event: RunEvent): string {
    switch (event.type) {
      case 'suiteStart':
        return `${this.paint('strong', oneLine(event.file))}\n`;
      case 'test':
        return `  ${this.testLine(event.test)}\n`;
      case 'exchange':
        return this.exchangeText(event.exchange);
      case 'warning':
        return `${this.isInSuite ? '  ' : ''}${this.paint('warning', formatProblem(event.problem))}\n`;
      case 'progress':
        return event.isMilestone && !this.style.live ? `${event.text}\n` : '';
      case 'log':
        if (event.level === 'debug' && !this.style.verbose) return '';
        return this.indented('', printable(event.text).trimEnd().split('\n'), logTones[event.level]);
      default:
        return '';
    }
  }

  private testLine(test: TestResult): string {
    const { paint } = this;
    const title = oneLine(titleOf(test));
    if (test.status === 'skipped') {
      return `${paint('warning', '-')} ${title} ${paint('faint', `(skipped${test.skipReason ? `: ${oneLine(test.skipReason)}` : ''})`)}`;
    }
    const time = paint('faint', `(${durationText(test.durationMs)})`);
    if (test.status !== 'passed') return `${paint('bad', `${test.status === 'failed' ? '✗' : '!'} ${title}`)} ${time}`;
    return `${paint('good', '✓')} ${title} ${time}${test.flaky ? ` ${paint('warning', 'flaky')}` : ''}`;
  }

  private exchangeText(exchange: ExchangeRecord): string {
    const request = this.indented('> ', requestLines(exchange, verboseRoom), 'place');
    const response = this.indented('< ', responseLines(exchange, verboseRoom), 'plain');
    if (!this.style.verbose) return request + response;
    const timing = exchange.status === undefined ? [] : [exchangeLine(exchange)];
    const curl = curlCommand(exchange, verboseRoom.characters, '    ');
    return `${request}${response}${this.indented('', timing, 'faint')}${this.paint('faint', curl)}\n`;
  }

  private indented(prefix: string, lines: string[], tone: Tone): string {
    return lines.map((line) => `    ${this.paint(tone, (prefix + line).trimEnd())}\n`).join('');
  }

  private progressLine(): string {
    const { suites, suitesDone, tests, broken } = this.progress;
    const { loadProgress: load } = this;
    const line =
      load?.text ?? `${suitesDone}/${suites} files, ${tests} run${broken > 0 ? `, ${broken} not passed` : ''}`;
    // A line that wraps cannot be erased.
    return this.paint(broken > 0 || load?.hasErrors ? 'bad' : 'faint', line.slice(0, this.look.width - 1));
  }

  private paragraph(lines: string[]): void {
    this.print(`${this.hasPrinted ? '\n' : ''}${lines.join('\n')}\n`);
  }

  private print(text: string, progress = ''): void {
    this.write((this.progressShown ? eraseLine : '') + text + progress);
    this.progressShown = progress !== '';
    this.hasPrinted ||= text !== '';
  }
}
