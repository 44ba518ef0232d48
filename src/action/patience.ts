import { secondsText } from '../report/parts/figures.js';

/** After a cancellation, the runner's 7.5 s must also cover stopping the server and writing the reports. */
const afterCancellationMs = 2500;

/** Bounds every wait for GitHub. */
export class Patience {
  constructor(
    readonly limitMs: number,
    private readonly cancellation: AbortSignal,
  ) {}

  /** Work that ignores its signal is left behind, and ends with the process. */
  async within<T>(work: (signal: AbortSignal) => Promise<T>, extraMs = 0): Promise<T> {
    const limitMs = this.limitMs + extraMs;
    const controller = new AbortController();
    const timers: NodeJS.Timeout[] = [];
    const giveUpAfter = (ms: number, why: string): void => {
      timers.push(setTimeout(() => controller.abort(new Error(why)), ms));
    };
    const hurry = (): void => giveUpAfter(afterCancellationMs, 'The job was cancelled.');
    giveUpAfter(limitMs, `GitHub did not finish within ${secondsText(limitMs)} (github-timeout).`);
    if (this.cancellation.aborted) hurry();
    this.cancellation.addEventListener('abort', hurry);
    const gaveUp = new Promise<never>((_, reject) => {
      controller.signal.addEventListener('abort', () => reject(controller.signal.reason));
    });
    try {
      return await Promise.race([gaveUp, work(controller.signal)]);
    } finally {
      for (const timer of timers) clearTimeout(timer);
      this.cancellation.removeEventListener('abort', hurry);
    }
  }

  get isCancelled(): boolean {
    return this.cancellation.aborted;
  }
}
