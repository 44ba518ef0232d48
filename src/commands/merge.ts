import { relativePath } from '../files/relative-path.js';
import { refuseUsage } from '../model/fault.js';
import type { Options } from '../model/options.js';
import type { RunResult } from '../model/result.js';
import { mergeResults } from '../report/merge.js';
import { warningsOf } from '../report/outcome.js';
import { readResults } from '../report/read-results.js';
import { learnGivenSecrets } from '../secrets/given-secrets.js';
import { redactResult } from '../secrets/redact-result.js';
import { BaselineUse } from './baseline.js';
import { originOf } from './origin.js';
import { ConsoleFiles } from './output/console-files.js';
import { holdsCoverageJson, refuseCoverageOutput } from './output/coverage-file.js';
import { writeReports } from './output/report-files.js';
import { protectedResultFiles, resultFiles } from './output/result-files.js';
import { outputPathsOf, removeStaleReports, sparingInputs } from './output/stale-reports.js';
import { emptyResult, runErrorOf, type Session } from './session.js';

/** Joins the JSON results that `options.paths` names (files, folders or globs) and writes the report files. */
export async function mergeFiles(given: Options, session: Session): Promise<RunResult> {
  learnGivenSecrets(given, session.secrets);
  const inputs = protectedResultFiles(given);
  // A file may be among the stale reports, and `auto` has to know whose shards these are.
  const baseline = given.baseline && given.baseline !== 'auto' ? await BaselineUse.open(given, session) : undefined;
  removeStaleReports(given, inputs);
  let options = given;
  let result = emptyResult(given);
  try {
    refuseLossOfInput(given, inputs);
    refuseCoverageOutput(given);
    const parts = resultFiles(given).map((path) => ({
      path: relativePath(path, given.root),
      result: readResults(path),
    }));
    result = mergeResults(parts);
    settleCoverage(result, given);
    settleAttempt(result, given);
  } catch (error) {
    result.errors.push(runErrorOf(error, given.root));
    options = sparingInputs(given, inputs);
  }
  if (options.strict) result.strict = true;
  if (options.allowEmpty) result.allowEmpty = true;
  if (options.failOn === 'any') delete result.failOn;
  if (options.failOn === 'new') result.failOn = 'new';
  const plain = redactResult(result, session.secrets);
  // Without a baseline of its own, a merge keeps what its shards have found.
  const lacksBaseline = options.failOn === 'new' && !result.comparison;
  const seeks = given.baseline === 'auto' || lacksBaseline;
  const use = baseline ?? (seeks ? await BaselineUse.open(given, lookingFor(plain, session)) : undefined);
  const redacted = use?.applyTo(plain, false).result ?? plain;
  const copy = new ConsoleFiles(options);
  for (const problem of warningsOf(redacted)) {
    session.onEvent({ type: 'warning', problem });
    copy.onEvent({ type: 'warning', problem });
  }
  copy.finish(redacted, session.secrets);
  await writeReports(redacted, options);
  return redacted;
}

function lookingFor(merged: RunResult, session: Session): Session {
  const { findBaseline } = session;
  return findBaseline ? { ...session, findBaseline: () => findBaseline(merged) } : session;
}

/** A merge that is run again replaces the one before it, also when no shard was. */
function settleAttempt({ origin }: RunResult, options: Options): void {
  const own = originOf(options);
  if (origin?.merged && own?.run === origin.run) origin.attempt = Math.max(origin.attempt, own.attempt);
}

/** The merge's own minimum takes the place of the shards'. */
function settleCoverage(result: RunResult, { coverage, coverageOutput, minCoverage, openapi }: Options): void {
  if (result.coverage) {
    result.coverage.minimum = minCoverage ?? result.coverage.minimum;
    return;
  }
  // A run that went wrong has its own reason for having none.
  if (result.errors.length > 0 || result.interrupted) return;
  const asked = {
    'min-coverage': minCoverage,
    'coverage-output': coverageOutput,
    coverage: coverage || undefined,
    openapi,
  };
  const [flag] = Object.entries(asked).find(([, value]) => value !== undefined) ?? [];
  if (!flag) return;
  const message = `--${flag} needs results that were checked against an OpenAPI document, and these were not.`;
  result.errors.push({ message, hint: 'Give --openapi to the runs that write them.' });
}

/** Only the joined results may take the place of a part, since they hold all of it. */
function refuseLossOfInput(options: Options, inputs: string[]): void {
  const { reportJson: _, ...others } = options;
  if (others.output === 'json') delete others.outputFile;
  // A shell's `*.json` also names the coverage of an earlier merge.
  if (others.coverageOutput && holdsCoverageJson(others.coverageOutput)) delete others.coverageOutput;
  const kept = outputPathsOf(sparingInputs(others, inputs));
  const lost = outputPathsOf(others).find((path) => !kept.includes(path));
  if (lost) refuseUsage(`No report is written to '${relativePath(lost, options.root)}', which holds results to merge.`);
}
