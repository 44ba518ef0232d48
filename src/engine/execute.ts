import { Fault } from '../model/fault.js';
import type { Options } from '../model/options.js';
import type { Plan } from '../model/plan.js';
import { type RunResult, totalsOf } from '../model/result.js';
import { makePlan } from '../project/plan.js';
import { runPlan } from '../run/run-plan.js';
import { redactResult } from '../secrets/redact-result.js';
import { writeReports } from './report-files.js';
import { scheduleOf } from './schedule.js';
import { emptyResult, runErrorOf, type Session } from './session.js';

/** Plans, runs and writes the report files. It never throws: trouble ends up in the result's `errors`. */
export async function execute(options: Options, session: Session): Promise<RunResult> {
  const started = performance.now();
  const result = emptyResult();
  for (const secret of options.secrets?.values() ?? []) session.secrets.add(secret);
  let settled = options;
  try {
    const plan = await makePlan(options);
    settled = plan.options;
    session.onOptions?.(settled);
    for (const secret of plan.secrets) session.secrets.add(secret);
    await run(plan, session, result, started);
  } catch (error) {
    if (!session.signal.aborted) result.errors.push(runErrorOf(error, options.root));
  }
  result.interrupted = session.signal.aborted;
  result.durationMs = Math.round(performance.now() - started);
  if (settled.environment) result.environment = settled.environment;
  const redacted = redactResult(result, session.secrets);
  await writeReports(redacted, settled);
  return redacted;
}

async function run(plan: Plan, session: Session, result: RunResult, started: number): Promise<void> {
  const { options } = plan;
  if (!options.allowEmpty && !hasTests(plan)) throw noTestsFault(options);
  const schedule = await scheduleOf(plan);
  if (schedule.shard) result.shard = schedule.shard;

  const needsServer = (options.start || options.waitOn) && !options.dryRun && schedule.lanes.length > 0;
  const server = needsServer ? new (await import('./server.js')).ServerUnderTest(options, session) : undefined;
  try {
    await server?.start();
    Object.assign(result, await runPlan(plan, schedule, { ...session, started }));
    const { failed, errors } = totalsOf(result.suites);
    server?.confirmAlive(failed + errors > 0);
  } finally {
    await server?.stop();
  }
}

function hasTests(plan: Plan): boolean {
  return plan.suites.some(
    ({ suite }) =>
      suite.problems.some(({ severity }) => severity === 'error') ||
      suite.cases.some((each) => each.requests.length + each.initScripts.length + each.testScripts.length > 0),
  );
}

function noTestsFault(options: Options): Fault {
  const filters = [
    options.tags?.length && `tags '${options.tags.join(', ')}'`,
    options.excludeTags?.length && `excluded tags '${options.excludeTags.join(', ')}'`,
    options.name && `name '${options.name}'`,
    options.exclude?.length && `excluded paths '${options.exclude.join(', ')}'`,
  ].filter(Boolean);
  const where = (options.paths.length > 0 ? options.paths : ['.']).map((path) => `'${path}'`).join(', ');
  return new Fault(
    'usage',
    `No tests found in ${where}${filters.length > 0 ? ` with ${filters.join(' and ')}` : ''}.`,
    {
      hint: 'Tests are .tp, .http, .rest, .hitspec, .httpspec and .httptest.json files. Use --allow-empty to accept this.',
    },
  );
}
