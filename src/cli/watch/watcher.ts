import { Changes } from '../../commands/watch/changes.js';
import { KeptServer } from '../../commands/watch/kept-server.js';
import { emptyMemory, failingFiles, openFiles, standingCode } from '../../commands/watch/memory.js';
import type { Change } from '../../commands/watch/stamps.js';
import type { Options } from '../../model/options.js';
import { stopSignals } from '../run.js';
import { type KeyAction, listenToKeys } from './keys.js';
import type { Order } from './messages.js';
import { RunProcess } from './run-process.js';
import { Screen } from './screen.js';

/** `npm run` passes on a Ctrl-C that the terminal has already sent. */
const repeatedSignalMs = 500;

const ordersByKey = {
  all: { wish: 'all' },
  failed: { wish: 'failed' },
  last: { wish: 'last' },
  update: { wish: 'failed', updatesSnapshots: true },
  server: { wish: 'all', restartsServer: true },
} satisfies Partial<Record<KeyAction, Order>>;

/** Waits for a change or a key, has a run made, and says how all the tests stand. */
export class Watcher {
  private readonly screen: Screen;
  private readonly server = new KeptServer();
  private readonly changes = new Changes();
  private memory = emptyMemory();
  private asked: Order | undefined = { wish: 'all', isFirst: true };
  private running: RunProcess | undefined;
  /** Set once it is to end. */
  private exitCode: number | undefined;
  private firstSignalMs: number | undefined;
  private hasToldOfDeath = false;
  private wake = (): void => {};

  constructor(private options: Options) {
    this.screen = new Screen(options);
  }

  async watch(): Promise<number> {
    for (const signal of [...stopSignals, 'SIGQUIT']) process.on(signal, () => this.onSignal());
    const releaseKeys = this.screen.hasKeys ? listenToKeys((action) => this.onKey(action)) : undefined;
    try {
      while (this.exitCode === undefined) {
        const changes = this.withoutEchoes(await this.changes.take());
        const order = this.takeAsked() ?? (changes.length > 0 ? { wish: 'affected' } : undefined);
        await (order ? this.run({ ...order, changes }) : this.rest());
      }
      return this.exitCode;
    } finally {
      releaseKeys?.();
      await this.server.stop();
    }
  }

  private takeAsked(): Order | undefined {
    const { asked, memory } = this;
    this.asked = undefined;
    if (asked?.wish !== 'failed' || memory.runCode + failingFiles(memory).length + openFiles(memory).length > 0) {
      return asked;
    }
    this.screen.note('No file is failing.');
    return undefined;
  }

  private async run(order: Order): Promise<void> {
    if (order.restartsServer) await this.server.stop();
    await this.screen.output.drain();
    if (this.exitCode !== undefined) return;
    const running = new RunProcess({ order, options: this.options, memory: this.memory }, this.server);
    this.running = running;
    const report = await running.ended();
    this.running = undefined;
    // With no report it ended before it knew what to run, so nothing can be taken to pass.
    if (!report) for (const file of this.memory.files.values()) file.isOpen = true;
    this.memory = report?.memory ?? { ...this.memory, runCode: running.isInterrupted ? 130 : 2 };
    this.changes.follow(this.memory, report?.written ?? new Map());
    if (this.options.lastFailed) this.widen();
    if (this.exitCode !== undefined && running.isShown) this.exitCode = 130;
    if (this.exitCode !== undefined || report?.isShown === false) return;
    this.screen.end(this.memory, report?.hasRun ?? false);
    this.hasToldOfDeath = false;
  }

  /** `--last-failed` chooses the first run alone. With no failure to begin with, all tests run. */
  private widen(): void {
    this.options = { ...this.options, lastFailed: false };
    if (this.memory.planFault !== undefined) this.asked ??= { wish: 'all' };
  }

  private rest(): Promise<void> {
    if (!this.hasToldOfDeath && this.server.death()) {
      this.hasToldOfDeath = true;
      this.screen.note('The server of --start has ended. The next run starts it again.', 'bad');
    }
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, this.exitCode === undefined ? this.changes.pauseMs : 0);
      this.wake = () => {
        clearTimeout(timer);
        resolve();
      };
    });
  }

  private withoutEchoes(changes: Change[]): Change[] {
    const echoes = changes.filter((change) => this.changes.isEcho(change));
    if (echoes.length > 0) {
      this.screen.note(`${this.screen.namesOf(echoes)} changes during every run, so it starts no other.`, 'warning');
    }
    return changes.filter((change) => !echoes.includes(change));
  }

  private onKey(action: KeyAction): void {
    const { running } = this;
    if (action === 'help') {
      if (!running?.isShown) this.screen.showKeys();
    } else if (action === 'quit') this.quit(standingCode(this.memory));
    else if (action === 'interrupt') {
      this.asked = undefined;
      if (running?.isShown && !running.isInterrupted) running.interrupt();
      else {
        if (running?.isInterrupted) running.kill();
        this.quit(130);
      }
    } else if (action !== 'server' || this.options.start) this.asked = ordersByKey[action];
    this.wake();
  }

  /** The first ends the run in good order, and a second at once. */
  private onSignal(): void {
    this.firstSignalMs ??= performance.now();
    if (performance.now() - this.firstSignalMs > repeatedSignalMs) this.running?.kill();
    this.quit(130);
  }

  private quit(code: number): void {
    this.exitCode ??= code;
    this.running?.interrupt();
    this.wake();
  }
}
