import { type ChildProcess, spawn } from 'node:child_process';
import { isSea } from 'node:sea';
import type { KeptServer } from '../../commands/watch/kept-server.js';
import { type FromRun, type Job, runMarker, type ToRun } from './messages.js';

export type Report = Extract<FromRun, { type: 'memory' }>;

/** The process of one run, as its watcher sees it. */
export class RunProcess {
  isInterrupted = false;
  private readonly child: ChildProcess;
  private report: Report | undefined;
  private serverStart: Promise<void> | undefined;
  private isReady = false;

  constructor(
    private readonly job: Job,
    private readonly server: KeptServer,
  ) {
    // In the single binary the program and its script are one file.
    const script = isSea() ? [] : process.argv.slice(1, 2);
    this.child = spawn(process.execPath, [...script, 'test', '--watch'], {
      stdio: [process.stdin.isTTY ? 'ignore' : 'inherit', 'inherit', 'inherit', 'ipc'],
      serialization: 'advanced',
      env: { ...process.env, [runMarker]: '1' },
    });
    this.child.on('message', (message: FromRun) => this.hear(message));
  }

  /** Resolves to the last thing that it reported. */
  async ended(): Promise<Report | undefined> {
    process.on('exit', this.kill);
    await new Promise((resolve, reject) => this.child.on('close', resolve).on('error', reject));
    process.off('exit', this.kill);
    this.server.cancelStart();
    await this.serverStart;
    return this.report;
  }

  /** It still sends its clean-ups. */
  interrupt(): void {
    this.isInterrupted = true;
    if (this.isReady) this.send({ type: 'interrupt' });
    else this.kill();
    this.server.cancelStart();
  }

  readonly kill = (): void => {
    this.child.kill('SIGKILL');
  };

  private hear(message: FromRun): void {
    switch (message.type) {
      case 'ready':
        this.isReady = true;
        this.send({ type: 'job', job: this.job });
        break;
      case 'memory':
        this.report = message;
        break;
      case 'startServer':
        if (this.isInterrupted) this.send({ type: 'server', news: {} });
        else this.serverStart = this.server.ensure(message.options).then((news) => this.send({ type: 'server', news }));
        break;
      case 'checkServer':
        this.send({ type: 'server', news: { error: this.server.death() } });
    }
  }

  private send(message: ToRun): void {
    // One that has just ended hears nothing more.
    this.child.send(message, () => {});
  }
}
