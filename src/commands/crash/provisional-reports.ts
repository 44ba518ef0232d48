// Red reports that stand in the place of the real ones while scripts run. They are what is there at the very moment
// when a process is killed, and all that is left if its keeper is killed with it.
import type { Options } from '../../model/options.js';
import { redactResult } from '../../secrets/redact-result.js';
import type { Secrets } from '../../secrets/secrets.js';
import { writeReports } from '../output/report-files.js';
import { withPlainFilesOnly } from '../output/stale-reports.js';
import type { Allowance } from './allowance.js';
import { unfinished } from './ending.js';
import type { RunSoFar } from './run-so-far.js';

export class ProvisionalReports {
  private readonly options: Options;
  private isWanted: boolean;
  /** There are none yet, or they blame a script that has ended since. */
  private areDue = true;
  private writing: Promise<void> = Promise.resolve();

  constructor(
    private readonly run: RunSoFar,
    private readonly secrets: Secrets,
    private readonly allowance: Allowance,
  ) {
    this.options = withPlainFilesOnly(run.begin.options);
    const { reportFile, reportJson, reportHtml, outputFile } = this.options;
    this.isWanted = Boolean(reportFile ?? reportJson ?? reportHtml ?? outputFile);
  }

  /** Reports that may not keep up with the run name no script. */
  update(isAllowed: boolean): Promise<void> | undefined {
    if (!this.isWanted || !(isAllowed || this.areDue)) return undefined;
    this.areDue = isAllowed;
    this.writing = this.writing.then(() => this.write(isAllowed));
    return this.writing;
  }

  /** After this, none will replace the real reports. */
  async stop(): Promise<void> {
    this.isWanted = false;
    await this.writing;
  }

  private async write(blames: boolean): Promise<void> {
    const started = performance.now();
    await writeReports(redactResult(this.run.resultOf(unfinished, blames), this.secrets), this.options);
    this.allowance.charge(performance.now() - started);
  }
}
