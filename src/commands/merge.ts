import { relativePath } from '../files/relative-path.js';
import { refuseUsage } from '../model/fault.js';
import type { Options } from '../model/options.js';
import type { RunResult } from '../model/result.js';
import { mergeResults } from '../report/merge.js';
import { warningsOf } from '../report/outcome.js';
import { readResults } from '../report/read-results.js';
import { learnGivenSecrets } from '../secrets/given-secrets.js';
import { redactResult } from '../secrets/redact-result.js';
import { ConsoleFiles } from './output/console-files.js';
import { writeReports } from './output/report-files.js';
import { protectedResultFiles, resultFiles } from './output/result-files.js';
import { outputPathsOf, removeStaleReports, sparingInputs } from './output/stale-reports.js';
import { emptyResult, runErrorOf, type Session } from './session.js';

/** Joins the JSON results that `options.paths` names (files, folders or globs) and writes the report files. */
export async function mergeFiles(given: Options, session: Session): Promise<RunResult> {
  learnGivenSecrets(given, session.secrets);
  const inputs = protectedResultFiles(given);
  removeStaleReports(given, inputs);
  let options = given;
  let result = emptyResult();
  try {
    refuseLossOfInput(given, inputs);
    const parts = resultFiles(given).map((path) => ({
      path: relativePath(path, given.root),
      result: readResults(path),
    }));
    result = mergeResults(parts);
  } catch (error) {
    result.errors.push(runErrorOf(error, given.root));
    options = sparingInputs(given, inputs);
  }
  if (options.strict) result.strict = true;
  if (options.allowEmpty) result.allowEmpty = true;
  const redacted = redactResult(result, session.secrets);
  const copy = new ConsoleFiles(options);
  for (const problem of warningsOf(redacted)) {
    session.onEvent({ type: 'warning', problem });
    copy.onEvent({ type: 'warning', problem });
  }
  copy.finish(redacted, session.secrets);
  await writeReports(redacted, options);
  return redacted;
}

/** Only the joined results may take the place of a part, since they hold all of it. */
function refuseLossOfInput(options: Options, inputs: string[]): void {
  const { reportJson: _, ...others } = options;
  if (others.output === 'json') delete others.outputFile;
  const kept = outputPathsOf(sparingInputs(others, inputs));
  const lost = outputPathsOf(others).find((path) => !kept.includes(path));
  if (lost) refuseUsage(`No report is written to '${relativePath(lost, options.root)}', which holds results to merge.`);
}
