import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync } from 'node:fs';
import { type Cause, causeOf } from '../../commands/crash/ending.js';
import { createJournal } from '../../commands/crash/journal.js';
import { journalVariable } from '../../commands/crash/keeper.js';
import type { KeptServer } from '../../commands/watch/kept-server.js';
import { environmentForReports, ownScript } from '../crash/own-command.js';
import { type FromRun, type Job, runMarker, type ToRun } from './messages.js';

export type Report = Extract<FromRun, { type: 'memory' }>;

/** The process of one run, as its watcher sees it. */
export class RunProcess {
  isInterrupted = false;
  private readonly child: ChildProcess;
  private readonly journal = createJournal();
  private wasKilled = false;
  private report: Report | undefined;
  private serverStart: Promise<void> | undefined;
  private isReady = false;

  constructor(
    private readonly job: Job,
    private readonly server: KeptServer,
  ) {
    this.child = spawn(process.execPath, [...ownScript(), 'test', '--watch'], {
      stdio: [process.stdin.isTTY ? 'ignore' : 'inherit', 'inherit', 'inherit', 'ipc', this.journal ?? 'ignore'],
      serialization: 'advanced',
      env: { ...process.env, [runMarker]: '1', [journalVariable]: this.journal === undefined ? '' : '4' },
    });
    this.child.on('message', (message: FromRun) => this.hear(message));
  }

  /** False while it only checks whether a change affects any test. To the user that is no run. */
  get isShown(): boolean {
    return this.job.order.wish !== 'affected' || this.report?.isShown === true;
  }

  /** Resolves to the last thing that it reported. */
  async ended(): Promise<Report | undefined> {
    process.on('exit', this.kill);
    const [code, signal] = await once(this.child, 'close');
    process.off('exit', this.kill);
    this.server.cancelStart();
    await this.serverStart;
    if (this.journal !== undefined) {
      const cause = this.wasKilled || this.isInterrupted ? undefined : causeOf(code, signal);
      if (cause) await reportCrash(this.journal, cause);
      closeSync(this.journal);
    }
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
    this.wasKilled = true;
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

async function reportCrash(journal: number, cause: Cause): Promise<void> {
  const env = { ...environmentForReports(), TPRUN_AFTERMATH: cause };
  await once(spawn(process.execPath, ownScript(), { stdio: ['ignore', 'inherit', 'inherit', journal], env }), 'close');
}
