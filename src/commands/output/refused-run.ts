import type { Options } from '../../model/options.js';
import type { RunResult } from '../../model/result.js';
import { learnGivenSecrets } from '../../secrets/given-secrets.js';
import { redactResult } from '../../secrets/redact-result.js';
import type { Secrets } from '../../secrets/secrets.js';
import { emptyResult, runErrorOf } from '../session.js';
import { writeReports } from './report-files.js';
import { removeStaleReports, sparingInputs } from './stale-reports.js';

/** Reports a run that wrong usage kept from starting. With `merges`, the paths name results. */
export async function refuseRun(
  mistakes: unknown[],
  options: Options,
  secrets: Secrets,
  merges: boolean,
): Promise<RunResult> {
  learnGivenSecrets(options, secrets);
  const inputs = merges ? (await import('./result-files.js')).protectedResultFiles(options) : [];
  removeStaleReports(options, inputs);
  const errors = mistakes.map((mistake) => runErrorOf(mistake, options.root));
  const result = redactResult({ ...emptyResult(options), errors }, secrets);
  await writeReports(result, sparingInputs(options, inputs));
  return result;
}
