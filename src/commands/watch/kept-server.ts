import type { Options } from '../../model/options.js';
import type { RunError, RunWarning } from '../../model/result.js';
import { Secrets } from '../../secrets/secrets.js';
import { ServerUnderTest } from '../server/server.js';
import { runErrorOf } from '../session.js';

/** Its texts are not redacted: only the run that asks knows all the secrets. */
export interface ServerNews {
  error?: RunError | undefined;
  warnings?: RunWarning[];
  /** Why it had to be started again. */
  restart?: RunError | undefined;
}

/** Long enough for a server that restarts itself after an edit. */
const comebackMs = 3000;

/** The server of `--start`, kept up from run to run. */
export class KeptServer {
  private server: ServerUnderTest | undefined;
  private warnings: RunWarning[] = [];
  private starting: AbortController | undefined;

  /** Starts it, unless it is up. */
  async ensure(options: Options): Promise<ServerNews> {
    const starting = new AbortController();
    this.starting = starting;
    const session = { secrets: new Secrets(), signal: starting.signal, onEvent: () => {} };
    let restart: RunError | undefined;
    try {
      if (this.server && options.start) {
        const probe = new ServerUnderTest({ ...options, start: undefined, waitTimeoutMs: comebackMs }, session);
        restart = this.death() ?? (await silenceOf(probe));
        if (!restart) return { warnings: this.warnings };
      }
      await this.stop();
      this.warnings = [];
      this.server = new ServerUnderTest(options, session);
      await this.server.start((warning) => this.warnings.push(warning));
      if (starting.signal.aborted) await this.stop();
      return { warnings: this.warnings, restart };
    } catch (thrown) {
      await this.stop();
      return { error: runErrorOf(thrown, options.root), restart };
    } finally {
      this.starting = undefined;
    }
  }

  /** Gives up waiting for it. One that is up stays up. */
  cancelStart(): void {
    this.starting?.abort();
  }

  /** How its command has failed, if it has. */
  death(): RunError | undefined {
    try {
      this.server?.confirmAlive(false);
      return undefined;
    } catch (thrown) {
      return runErrorOf(thrown, '');
    }
  }

  async stop(): Promise<void> {
    const { server } = this;
    this.server = undefined;
    await server?.stop();
  }
}

/** A command that ended with 0, or one that only wraps the server, does not tell that the server is gone. */
async function silenceOf(probe: ServerUnderTest): Promise<RunError | undefined> {
  try {
    await probe.start(() => {});
    return undefined;
  } catch (thrown) {
    return runErrorOf(thrown, '');
  } finally {
    await probe.stop();
  }
}
