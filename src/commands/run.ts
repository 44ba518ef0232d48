import type { RunListener } from '../model/events.js';
import { refuseUsage } from '../model/fault.js';
import type { Options } from '../model/options.js';
import type { Plan, Schedule } from '../model/plan.js';
import { isBroken, type RunResult, type RunWarning, totalsOf } from '../model/result.js';
import { scheduleOf } from '../plan/lanes/schedule.js';
import { makePlan, runWarningsOf } from '../plan/plan.js';
import { problemOfWarning } from '../report/outcome.js';
import type { RunSession } from '../run/state.js';
import { runPlan } from '../run/steps.js';
import { redactResult, redactWarning } from '../secrets/redact-result.js';
import type { CrashGuard } from './crash/guard.js';
import { needsGuard } from './crash/keeper.js';
import { loadTestOf } from './load.js';
import { ConsoleFiles } from './output/console-files.js';
import { refuseCoverageOutput } from './output/coverage-file.js';
import { writeReports } from './output/report-files.js';
import { removeStaleReports } from './output/stale-reports.js';
import { rememberFailures } from './remember-failures.js';
import { emptyResult, runErrorOf, type Session } from './session.js';
import type { Round, Server } from './watch/round.js';

/** Plans, runs and writes the report files. It never throws: trouble ends up in the result's `errors`. */
export async function runFiles(options: Options, session: Session, round?: Round): Promise<RunResult> {
  const started = performance.now();
  const compares = options.baseline !== undefined || options.failOn === 'new';
  const baseline = compares ? await (await import('./baseline.js')).BaselineUse.open(options, session) : undefined;
  removeStaleReports(options);
  const result = emptyResult(options);
  for (const key of ['strict', 'allowEmpty', 'dryRun'] as const) if (options[key]) result[key] = true;
  if (options.name || options.tags?.length || options.excludeTags?.length) result.filtered = true;
  const copy = new ConsoleFiles(options);
  const onEvent: RunListener = (event) => {
    session.onEvent(event);
    copy.onEvent(event);
  };
  let settled = options;
  let plan: Plan | undefined;
  let guard: CrashGuard | undefined;
  try {
    plan = await makePlan(options, session.secrets);
    if (plan.selection) result.filtered = true;
    settled = plan.options;
    session.onOptions?.(settled);
    const own = { ...session, onEvent, started, mayExcuse: baseline?.mayExcuse };
    const schedule = await schedulePlan(plan, own, result, round);
    if (needsGuard(plan))
      guard = await (await import('./crash/guard.js')).guardRun(plan, schedule, result, own.secrets);
    await run(plan, schedule, own, result, round);
  } catch (error) {
    if (!session.signal.aborted) result.errors.push(runErrorOf(error, options.root));
  }
  result.interrupted = session.signal.aborted;
  result.durationMs = Math.round(performance.now() - started);
  if (settled.environment) result.environment = settled.environment;
  if (plan && result.suites.some(({ tests }) => tests.some(isBroken))) {
    (await import('./output/rerun-options.js')).noteReruns(result, plan, options, session.secrets);
  }
  const plain = redactResult(result, session.secrets);
  if (plan && options.remembersFailures && !options.dryRun && !options.stress && plain.suites.length > 0)
    await rememberFailures(plan, plain);
  const { result: redacted, warning } = baseline?.applyTo(plain, true) ?? { result: plain };
  if (warning) onEvent({ type: 'warning', problem: problemOfWarning(warning) });
  await session.beforeReports?.(redacted);
  copy.finish(redacted, session.secrets);
  await guard?.reports.stop();
  await writeReports(redacted, settled);
  return redacted;
}

async function schedulePlan(plan: Plan, session: Session, result: RunResult, round?: Round): Promise<Schedule> {
  const { options } = plan;
  refuseCoverageOutput(options);
  refuseCoverageWithoutDocument(options);
  runWarningsOf(plan, session.secrets).forEach(warningsInto(result, session));
  const schedule = await scheduleOf(plan);
  if (schedule.shard) {
    result.shard = {
      ...schedule.shard,
      settings: (await import('../plan/lanes/shard-settings.js')).shardSettingsOf(options),
    };
  }

  const part = round?.files;
  if (part) schedule.lanes = schedule.lanes.map((lane) => lane.filter(({ suite }) => part.has(suite.file)));
  return schedule;
}

function warningsInto(result: RunResult, session: Session): (warning: RunWarning) => void {
  return (warning) => {
    result.warnings ??= [];
    result.warnings.push(warning);
    session.onEvent({ type: 'warning', problem: problemOfWarning(warning) });
  };
}

async function run(
  plan: Plan,
  schedule: Schedule,
  session: Session & RunSession,
  result: RunResult,
  round?: Round,
): Promise<void> {
  const { options } = plan;
  const part = round?.files;
  const warn = warningsInto(result, session);
  const loadTest = await loadTestOf(plan);
  // A shard with no tests still reads the document, which the server may publish.
  const hasWork = schedule.lanes.length > 0 || options.openapi !== undefined;
  const needsServer = (options.start || options.waitOn) && !options.dryRun && hasWork;
  const server: Server | undefined = needsServer
    ? (round?.server ?? new (await import('./server/server.js')).ServerUnderTest(options, session))
    : undefined;
  try {
    await server?.start(warn);
    const { openapi, root, minCoverage } = options;
    const contract = openapi
      ? await (await import('./contract.js')).openContract(openapi, options, session)
      : undefined;
    const runSession = { ...session, contract };
    Object.assign(result, await (loadTest ? loadTest(runSession, warn) : runPlan(plan, schedule, runSession)));
    if (plan.selection && !loadTest && !part && !session.signal.aborted) {
      const { errors, warnings } = (await import('./unmet-wishes.js')).unmetWishes(plan.selection, plan, result);
      result.errors.push(...errors);
      for (const warning of warnings) warn(redactWarning(warning, session.secrets));
    }
    if (contract) {
      const { coverage, warnings } = contract.finish(
        root,
        (result.shard?.count ?? 1) === 1 && !part && !session.signal.aborted,
      );
      result.coverage = { ...coverage, minimum: part ? undefined : minCoverage };
      for (const warning of warnings) warn(redactWarning(warning, session.secrets));
    }
    const { failed, errors } = totalsOf(result.suites);
    await server?.confirmAlive(failed + errors > 0);
  } finally {
    await server?.stop();
  }
}

function refuseCoverageWithoutDocument({ openapi, coverage, coverageOutput, minCoverage }: Options): void {
  const asked = { coverage: coverage || undefined, 'coverage-output': coverageOutput, 'min-coverage': minCoverage };
  const [flag] = Object.entries(asked).find(([, value]) => value !== undefined) ?? [];
  if (flag && !openapi) refuseUsage(`--${flag} needs a document to measure against.`, 'Add --openapi <file or url>.');
}
