import { errorCodeOf } from '../files/file-fault.js';
import { neutralise } from '../report/annotations.js';

const flushAfterMs = 40;
const flushAtLength = 64 * 1024;

/** Gathers small writes, since one system call for each of a thousand lines costs more than their requests. */
export class Output {
  /** Why something could not be written, as on a full disk. */
  failure: Error | undefined;
  private pending = '';
  private timer: NodeJS.Timeout | undefined;
  private opened: NodeJS.WriteStream | undefined;

  constructor(private readonly open: () => NodeJS.WriteStream) {}

  get stream(): NodeJS.WriteStream {
    // The callback of each write hears of its error.
    this.opened ??= this.open().on('error', () => {});
    return this.opened;
  }

  /** For text that may hold a user's words. */
  print(text: string): void {
    this.write(process.env.GITHUB_ACTIONS ? neutralise(text) : text);
  }

  write(text: string): void {
    this.pending += text;
    if (this.pending.length >= flushAtLength) this.flush();
    else this.timer ??= setTimeout(() => this.flush(), flushAfterMs);
  }

  drain(): Promise<void> {
    return new Promise((resolve) => (this.pending || this.opened ? this.flush(() => resolve()) : resolve()));
  }

  private flush(done?: () => void): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.stream.write(this.pending, (error) => {
      // A reader that has gone, as `| head` does, has all that it wanted.
      if (error && !/^(EPIPE|ECONNRESET|EOF|ERR_STREAM_DESTROYED)$/.test(errorCodeOf(error))) this.failure ??= error;
      done?.();
    });
    this.pending = '';
  }
}

export const stdout = new Output(() => process.stdout);
export const stderr = new Output(() => process.stderr);

export function isTerminal({ stream }: Output): boolean {
  return stream.isTTY === true && process.env.TERM !== 'dumb';
}

export function usesColor(output: Output, { noColor }: { noColor?: boolean }): boolean {
  const { NO_COLOR, FORCE_COLOR = '0' } = process.env;
  return !noColor && !NO_COLOR && (isTerminal(output) || FORCE_COLOR !== '0');
}
