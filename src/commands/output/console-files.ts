import { writeAtomically } from '../../files/write-atomically.js';
import type { RunEvent } from '../../model/events.js';
import type { Options } from '../../model/options.js';
import type { RunResult } from '../../model/result.js';
import { ConsoleReporter, isVerbose } from '../../report/console.js';
import type { Secrets } from '../../secrets/secrets.js';
import { runErrorOf } from '../session.js';
import { refuseSettingsFile } from './input-files.js';
import { refuseTestFile } from './report-files.js';

/** The plain copy of the console that `--log`, or `--output-file` with no other format, asks for. */
export class ConsoleFiles {
  private readonly paths: string[];
  private readonly chunks: string[] = [];
  private readonly reporter: ConsoleReporter | undefined;

  constructor(private readonly options: Options) {
    const { log, output = 'console', outputFile } = options;
    this.paths = [log, output === 'console' ? outputFile : undefined].filter((path) => path !== undefined);
    const style = { color: false, live: false, quiet: false, verbose: isVerbose(options), coverage: options.coverage };
    if (this.paths.length > 0) this.reporter = new ConsoleReporter((text) => this.chunks.push(text), style);
  }

  onEvent(event: RunEvent): void {
    this.reporter?.onEvent(event);
  }

  /** A file that cannot be written becomes an error of the result. */
  finish(result: RunResult, secrets: Secrets): void {
    this.reporter?.finish(result);
    for (const path of this.paths) {
      try {
        refuseTestFile(path);
        refuseSettingsFile(path, this.options);
        // A value may have been printed before a later request showed it to be a secret.
        writeAtomically(
          path,
          this.chunks.map((chunk) => secrets.redact(chunk)),
        );
      } catch (error) {
        result.errors.push(runErrorOf(error, this.options.root));
      }
    }
  }
}
