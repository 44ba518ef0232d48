// What a watcher prints around each run.
import { anyFileRan, failingFiles, type Memory, openFiles, standingCode } from '../../commands/watch/memory.js';
import type { Change } from '../../commands/watch/stamps.js';
import type { Choice } from '../../commands/watch/watched-run.js';
import { relativePath } from '../../files/relative-path.js';
import type { Options } from '../../model/options.js';
import { ansiPaint, noPaint, type Paint, type Tone } from '../../report/parts/paint.js';
import { oneLine } from '../../report/parts/printable.js';
import { printedFormat } from '../../report/render.js';
import { counted } from '../../text/counted.js';
import { isTerminal, type Output, stderr, stdout, usesColor } from '../output.js';
import { keys } from './keys.js';
import type { Order } from './messages.js';

const clearScreen = '\x1b[H\x1b[2J';
const clearScrollback = '\x1b[3J';
const mostChanges = 5;
const mostFailing = 10;
const changeWords = { changed: 'Changed', added: 'Added  ', removed: 'Removed' };

export class Screen {
  readonly hasKeys: boolean;
  readonly output: Output;
  private readonly paint: Paint;

  constructor(private readonly options: Options) {
    // A report on standard output takes it over.
    this.output = printedFormat(options) ? stderr : stdout;
    this.paint = usesColor(this.output, options) ? ansiPaint : noPaint;
    this.hasKeys = isTerminal(this.output) && process.stdin.isTTY === true;
  }

  /** Says what has changed and what will run. False when it leaves the last run on the screen. */
  begin(order: Order, choice: Choice): boolean {
    const { changes, runs, dropsFile } = choice;
    if (!runs && !dropsFile && order.wish === 'affected' && !changes.some(({ kind }) => kind === 'removed')) {
      if (changes.length > 0) this.note(`${this.namesOf(changes)} changed, and no test has to run again.`);
      return false;
    }
    // What was in the terminal before the watcher is not ours to wipe.
    if (isTerminal(this.output)) this.output.write(order.isFirst ? clearScreen : clearScreen + clearScrollback);
    else if (order.isFirst) return true;
    else this.output.write('\n');
    const lines = changes.map(({ kind, path }) => `${this.paint('place', changeWords[kind])}  ${this.nameOf(path)}`);
    this.print([...cut(lines, mostChanges), ...this.scopeOf(choice), ...(runs ? [''] : [])]);
    return true;
  }

  /** The verdict on all files, which the totals above it give only for those that have just run. */
  end(memory: Memory, hasRun: boolean): void {
    const { paint } = this;
    const others = failingFiles(memory).filter((file) => !hasRun || !memory.lastRun.includes(file));
    const lines = others.map((file) => {
      const broken = memory.files.get(file)?.verdict?.broken;
      return `  ${paint('bad', `✗ ${this.nameOf(file)}`)} ${paint('faint', `(${broken ? counted(broken, 'test') : 'warnings'})`)}`;
    });
    const [tone, word, text] = standingOf(memory);
    const hint = this.hasKeys ? 'Press a for all, f for failed, h for help, q to quit.' : 'Press Ctrl-C to stop.';
    this.print([
      ...(lines.length > 0 ? ['', paint('bad', 'Still failing from earlier runs:'), ...cut(lines, mostFailing)] : []),
      '',
      `${paint(tone, word)}  ${text}`,
      paint('faint', `Watching for changes. ${hint}`),
    ]);
  }

  showKeys(): void {
    const usable = keys.filter(({ action }) => action !== 'server' || this.options.start);
    this.print(['', ...usable.map(({ label, help }) => `  ${this.paint('strong', label.padEnd(10))}${help}`)]);
  }

  note(text: string, tone: Tone = 'faint'): void {
    this.print([this.paint(tone, text)]);
  }

  namesOf(changes: Change[]): string {
    const names = changes.map(({ path }) => this.nameOf(path));
    return cut(names, mostChanges).join(', ');
  }

  private scopeOf({ runs, chosen, total }: Choice): string[] {
    if (!runs) return [this.paint('faint', 'No test has to run again.')];
    if (total === 0) return [];
    const scope = chosen === total && total > 1 ? 'all ' : chosen < total ? `${chosen} of ` : '';
    return [
      this.paint('faint', `Running ${scope}${counted(total, 'file')} at ${new Date().toTimeString().slice(0, 8)}`),
    ];
  }

  private nameOf(path: string): string {
    return oneLine(relativePath(path, this.options.root));
  }

  private print(lines: string[]): void {
    this.output.print(`${lines.join('\n')}\n`);
  }
}

function standingOf(memory: Memory): [tone: Tone, word: string, text: string] {
  const total = counted(memory.files.size, 'file');
  const failing = failingFiles(memory).length;
  const open = memory.runCode === 0 ? openFiles(memory).length : 0;
  const unfinished = open > 0 ? `${counted(open, 'file')} did not run to the end.` : '';
  const code = standingCode(memory);
  if (code === 130) return ['warning', 'STOPPED', unfinished];
  if (code !== 0) {
    const text = failing > 0 ? `${failing} of ${total} failing.` : 'The run failed as a whole.';
    return ['bad', 'FAIL', `${text} ${unfinished}`.trim()];
  }
  if (failing > 0) return ['warning', 'NO NEW FAILURES', `${failing} of ${total} failing as in the baseline.`];
  return anyFileRan(memory) ? ['good', 'PASS', `Nothing fails in ${total}.`] : ['warning', 'NONE', 'No test ran.'];
}

function cut(lines: string[], most: number): string[] {
  return lines.length > most + 1 ? [...lines.slice(0, most), `… and ${lines.length - most} more`] : lines;
}
