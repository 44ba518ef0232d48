import { toFault } from '../../model/fault.js';
import { type Case, isEmptyCase, type Script } from '../../model/suite.js';
import { undoSnapshotsOfCase } from '../request/judge/held-effects.js';
import { runRequest, skipRequest } from '../request/steps.js';
import type { CaseRun } from './state.js';

export async function runCase(current: CaseRun, testCase: Case): Promise<void> {
  const { suite, group, span } = current;
  const { recorder } = suite;
  const testsBefore = recorder.result.tests.length;

  const { early, late } = await scheduleScripts(current, testCase);
  /** Why the rest of the case cannot run. */
  let blocked = early.length > 0 ? await runScripts(current, testCase, early) : undefined;
  if (suite.run.exit) blocked ??= suite.stopReason;
  blocked = await runRequests(current, testCase, blocked);
  const testsOfRequests = recorder.result.tests.length;
  if (late.length > 0) blocked ??= suite.stopReason ?? (await runScripts(current, testCase, late));

  if (blocked) {
    for (const test of current.tests) recorder.record(current.polled.get(test) ?? current.skipped(test, blocked));
  } else if (current.tests.length + current.lastWork.size + early.length + late.length > 0) {
    await runTests(current);
    await warnIfUnchecked(current, testCase);
  }
  const wasCutShort = blocked && late.length + current.tests.length > 0;
  if (wasCutShort || recorder.result.tests.slice(testsOfRequests).some(({ failures }) => failures.length > 0)) {
    undoSnapshotsOfCase(current);
  }

  if (suite.dialect.testUnit === 'case' && recorder.result.tests.length === testsBefore) {
    const reason = blocked ?? (isEmptyCase(testCase) ? 'It has no request and no script.' : undefined);
    const passed = { name: testCase.name, group, span, faults: [], trace: current.trace };
    recorder.record(reason ? current.skipped(testCase, reason) : passed);
  }
}

/** What a test leaves to do may register further tests. */
async function runTests(current: CaseRun): Promise<void> {
  do {
    for await (const verdict of current.runTests()) current.suite.recorder.record(verdict);
    const waiting = [...current.lastWork];
    current.lastWork.clear();
    if (!current.suite.run.hasBailed) await Promise.all(waiting.map((work) => work(false)));
  } while (current.tests.length > 0);
}

async function warnIfUnchecked({ suite, hasRegisteredTests }: CaseRun, { testScripts }: Case): Promise<void> {
  for (const script of suite.stopReason || suite.options.dryRun ? [] : testScripts) {
    const { reviewScript } = await import('../scripts/host.js');
    const review = await reviewScript(script, suite.collection.collection);
    const problem = review.ifTestScript ?? (hasRegisteredTests ? undefined : review.ifNoTestRegistered);
    if (problem) suite.recorder.warn(problem);
  }
}

/** `alreadyBlocked` and the result say why the rest of the case cannot run, if it cannot. */
async function runRequests(current: CaseRun, { requests }: Case, alreadyBlocked?: string): Promise<string | undefined> {
  const { suite } = current;
  let blocked = alreadyBlocked;
  let answered = 0;
  let ownSkipReason: string | undefined;
  for (const request of requests) {
    blocked ??= suite.stopReason;
    if (blocked) {
      skipRequest(current, request, blocked);
      continue;
    }
    const outcome = await runRequest(current, request);
    if (outcome.kind === 'answered') answered++;
    else if (outcome.kind === 'skipped') ownSkipReason = outcome.reason;
    else if (suite.dialect.testUnit === 'case') blocked = `The request '${request.title}' could not be completed.`;
  }
  if (answered === 0) blocked ??= ownSkipReason;
  if (!blocked && ownSkipReason && !current.exchange && current.tests.length > 0) {
    const message = "The last request of this case was skipped, so its tests have no 'tp.Response'.";
    suite.recorder.warn({ severity: 'warning', message, span: requests.at(-1)?.span ?? current.span });
  }
  return blocked;
}

/** Scripts run before the requests, except a test script that reads a response and has no test to poll with. */
async function scheduleScripts(
  { suite }: CaseRun,
  { initScripts, testScripts, requests }: Case,
): Promise<{ early: Script[]; late: Script[] }> {
  if (suite.options.dryRun) return { early: [], late: [] };
  const late: Script[] = [];
  for (const script of requests.some(({ retry }) => retry?.untilTestPass) ? [] : testScripts) {
    const { needsResponse } = await import('../scripts/host.js');
    // One that does not parse is reported when it runs.
    if (await needsResponse(script).catch(() => false)) late.push(script);
  }
  return { early: [...initScripts, ...testScripts.filter((script) => !late.includes(script))], late };
}

/** Resolves to the reason, if a script keeps the rest of the case from running. */
async function runScripts(current: CaseRun, { name }: Case, scripts: Script[]): Promise<string | undefined> {
  const { suite, span } = current;
  for (const script of scripts) {
    const traceOf = current.watchExchanges();
    try {
      if (!suite.stopReason) await current.forgettingRunaways(() => suite.runScript(script));
    } catch (error) {
      const fault = toFault(error, script.source.span);
      suite.recorder.record({ name, span: fault.details.span ?? span, faults: [fault], trace: traceOf(fault) });
      return 'A script of this case failed.';
    }
  }
  return undefined;
}

export function skipCase(current: CaseRun, testCase: Case, reason: string): void {
  if (current.suite.dialect.testUnit === 'case') current.suite.recorder.record(current.skipped(testCase, reason));
  else for (const request of testCase.requests) skipRequest(current, request, reason);
}
