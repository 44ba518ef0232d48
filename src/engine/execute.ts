import type { RunListener } from '../model/events.js';
import type { Options } from '../model/options.js';
import type { Plan } from '../model/plan.js';
import { type RunResult, totalsOf } from '../model/result.js';
import { runPlan } from '../run/run-plan.js';
import { redactResult } from '../secrets/redact-result.js';
import { ConsoleFiles } from './console-files.js';
import { scheduleOf } from './lanes/schedule.js';
import { planWithTests } from './planning.js';
import { writeReports } from './report-files.js';
import { emptyResult, runErrorOf, type Session } from './session.js';

/** Plans, runs and writes the report files. It never throws: trouble ends up in the result's `errors`. */
export async function execute(options: Options, session: Session): Promise<RunResult> {
  const started = performance.now();
  const result = emptyResult();
  const copy = new ConsoleFiles(options);
  const onEvent: RunListener = (event) => {
    session.onEvent(event);
    copy.onEvent(event);
  };
  let settled = options;
  try {
    const plan = await planWithTests(options, session.secrets);
    settled = plan.options;
    session.onOptions?.(settled);
    await run(plan, { ...session, onEvent }, result, started);
  } catch (error) {
    if (!session.signal.aborted) result.errors.push(runErrorOf(error, options.root));
  }
  result.interrupted = session.signal.aborted;
  result.durationMs = Math.round(performance.now() - started);
  if (settled.environment) result.environment = settled.environment;
  const redacted = redactResult(result, session.secrets);
  copy.finish(redacted, session.secrets);
  await writeReports(redacted, settled);
  return redacted;
}

async function run(plan: Plan, session: Session, result: RunResult, started: number): Promise<void> {
  const { options } = plan;
  const schedule = await scheduleOf(plan);
  if (schedule.shard) result.shard = schedule.shard;

  const needsServer = (options.start || options.waitOn) && !options.dryRun && schedule.lanes.length > 0;
  const server = needsServer ? new (await import('./start/server.js')).ServerUnderTest(options, session) : undefined;
  try {
    await server?.start();
    Object.assign(result, await runPlan(plan, schedule, { ...session, started }));
    const { failed, errors } = totalsOf(result.suites);
    server?.confirmAlive(failed + errors > 0);
  } finally {
    await server?.stop();
  }
}
