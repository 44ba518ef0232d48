import { type ChildProcess, spawn } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { killTree, stopTree } from '../../files/process-tree.js';
import { HttpClient } from '../../http/client.js';
import { proxyRefusal } from '../../http/readiness.js';
import { Fault, messageOf } from '../../model/fault.js';
import { limits } from '../../model/limits.js';
import type { Options } from '../../model/options.js';
import type { RunWarning } from '../../model/result.js';
import type { Session } from '../session.js';
import { invocationOf } from './shell.js';

const keptOutputLength = 64 * 1024;
const shownOutputLines = 20;
const longestPauseMs = 250;
const probeMs = 5000;
/** A free port refuses at once, so only a slow server or a silent address takes this long. */
const firstProbeMs = 2000;

/** The API behind `--start` and `--wait-on`. */
export class ServerUnderTest {
  private readonly client: HttpClient;
  private child: ChildProcess | undefined;
  private output = '';
  /** How the command failed. Ending with 0 is fine: it may have started a daemon. */
  private failure: string | undefined;

  constructor(
    private readonly options: Options,
    private readonly session: Session,
  ) {
    this.client = new HttpClient(options);
  }

  async start(warn: (warning: RunWarning) => void): Promise<void> {
    const { start, waitOn } = this.options;
    if (waitOn && !/^https?:\/\/\S+$/i.test(waitOn)) {
      throw new Fault('usage', `--wait-on: '${waitOn}' is not an http or https URL.`);
    }
    if (start && waitOn && (await this.whyNotReady(waitOn, firstProbeMs)) === undefined) {
      const command = start.includes('\n') ? 'the start command' : `'${start}'`;
      const message = `${waitOn} answers before ${command} has run, so the tests may reach another server.`;
      const hint = 'Stop that server, or leave out --start to test it.';
      warn({ message: this.session.secrets.redact(message), hint });
    }
    if (start) this.spawn(start);
    if (waitOn) await this.waitFor(waitOn);
  }

  /** Tests that passed while the command was dead reached some other server. */
  confirmAlive(testsBroke: boolean): void {
    if (!this.failure || this.session.signal.aborted) return;
    const fault = this.fault(`The start command ${this.failure} while the tests ran.`);
    if (!testsBroke) throw fault;
    const text = this.session.secrets.redact(`${fault.message}\n${fault.details.hint ?? ''}`.trim());
    this.session.onEvent({ type: 'log', level: 'error', text });
  }

  async stop(): Promise<void> {
    await this.client.close();
    if (this.child?.pid === undefined) return;
    await stopTree(this.child.pid);
    process.off('exit', this.killNow);
    this.child.stdout?.destroy();
    this.child.stderr?.destroy();
  }

  private readonly killNow = (): void => {
    if (this.child?.pid !== undefined) killTree(this.child.pid);
  };

  private spawn(command: string): void {
    const { file, args, shell } = invocationOf(command, this.options.startsAsStep ?? false);
    const child = spawn(file, args, {
      shell,
      cwd: this.options.workingDirectory,
      stdio: ['ignore', 'pipe', 'pipe'],
      // A process group of its own lets one signal reach its children too.
      detached: process.platform !== 'win32',
      windowsHide: true,
    });
    this.child = child;
    process.on('exit', this.killNow);
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding('utf8').on('data', (text: string) => {
        this.output = (this.output + text).slice(-keptOutputLength);
      });
    }
    child.on('error', (error) => {
      this.failure = `could not run (${error.message})`;
    });
    child.on('exit', (code, signal) => {
      if (code !== 0) this.failure = signal ? `was ended by ${signal}` : `exited with code ${code}`;
    });
  }

  private async waitFor(url: string): Promise<void> {
    const limitMs = this.options.waitTimeoutMs ?? limits.waitOnMs;
    const deadline = performance.now() + limitMs;
    for (let pauseMs = 10; !this.session.signal.aborted; pauseMs = Math.min(pauseMs * 1.5, longestPauseMs)) {
      const reason = await this.whyNotReady(url, Math.min(probeMs, limitMs));
      if (reason === undefined) return;
      await sleep(pauseMs);
      if (this.failure) throw this.fault(`The start command ${this.failure} before ${url} answered.`);
      if (performance.now() > deadline) {
        throw this.fault(`${url} was not ready within ${limitMs / 1000} s (--wait-timeout). ${reason}`);
      }
    }
  }

  private async whyNotReady(url: string, timeoutMs: number): Promise<string | undefined> {
    try {
      const response = await this.client.send(
        { method: 'GET', url, headers: [] },
        { timeoutMs, followRedirects: false, signal: this.session.signal, warn: () => {} },
      );
      return proxyRefusal(response) ?? (response.status < 500 ? undefined : `It answered ${response.status}.`);
    } catch (error) {
      if (error instanceof Fault && error.kind !== 'network') throw error;
      return messageOf(error);
    }
  }

  private fault(message: string): Fault {
    const lines = this.session.secrets.redact(this.output).trimEnd().split('\n').slice(-shownOutputLines);
    return new Fault('usage', message, {
      hint: this.output.trim() ? `Its last output:\n${lines.join('\n')}` : undefined,
    });
  }
}
