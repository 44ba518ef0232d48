import { toFault } from '../../model/fault.js';
import { type Case, isEmptyCase, type Request, type Script } from '../../model/suite.js';
import { asCleanUp } from '../interruption.js';
import { undoSnapshotsOfCase } from '../request/judge/held-effects.js';
import { type RequestOutcome, runRequest, skipRequest } from '../request/steps.js';
import { runScriptIn } from '../scripts/running.js';
import { isWorthWatching, watchGivenValues } from './given-values.js';
import type { CaseRun } from './state.js';

export async function runCase(caseRun: CaseRun, testCase: Case): Promise<void> {
  const { fileRun, group, span } = caseRun;
  const { recorder } = fileRun;
  const testsBefore = recorder.result.tests.length;

  const { early, late } = await scheduleScripts(caseRun, testCase);
  /** Why the rest of the case cannot run. */
  let blocked = early.length > 0 ? await runScripts(caseRun, testCase, early) : undefined;
  if (fileRun.run.exit) blocked ??= fileRun.stopReason;
  if (testCase.template && !blocked) {
    const { expandTemplate } = await import('./template.js');
    blocked = await expandTemplate(caseRun, testCase, testCase.template);
  }
  blocked = await runRequests(caseRun, testCase, blocked);
  const testsOfRequests = recorder.result.tests.length;
  if (late.length > 0) blocked ??= fileRun.stopReason ?? (await runScripts(caseRun, testCase, late));

  if (blocked) {
    const wanted = caseRun.tests.filter((test) => caseRun.polled.has(test) || testCase.wantsTest?.(test) !== false);
    for (const test of wanted) recorder.record(caseRun.polled.get(test) ?? caseRun.skipped(test, blocked));
  } else if (caseRun.tests.length + caseRun.lastWork.size + early.length + late.length > 0) {
    await runTests(caseRun);
    await warnIfUnchecked(caseRun, testCase);
  }
  const wasCutShort = blocked && late.length + caseRun.tests.length > 0;
  if (wasCutShort || recorder.result.tests.slice(testsOfRequests).some(({ failures }) => failures.length > 0)) {
    undoSnapshotsOfCase(caseRun);
  }

  if (fileRun.dialect.testUnit === 'case' && recorder.result.tests.length === testsBefore) {
    const reason = blocked ?? (isEmptyCase(testCase) ? 'It has no request and no script.' : undefined);
    const passed = { name: testCase.name, group, span, faults: [], trace: caseRun.trace };
    if (reason) recorder.record(caseRun.skipped(testCase, reason));
    // With its tests left out, nothing says that it passes.
    else if (!testCase.wantsTest) recorder.record(passed);
  }
  if (fileRun.run.reuse) await fileRun.run.reuse.endCase(caseRun, testCase);
}

/** What a test leaves to do may register further tests. */
async function runTests(caseRun: CaseRun): Promise<void> {
  do {
    for await (const verdict of caseRun.runTests()) caseRun.fileRun.recorder.record(verdict);
    const waiting = [...caseRun.lastWork];
    caseRun.lastWork.clear();
    if (!caseRun.fileRun.run.hasBailed) await Promise.all(waiting.map((work) => work(false)));
  } while (caseRun.tests.length > 0);
}

async function warnIfUnchecked({ fileRun, hasRegisteredTests }: CaseRun, { testScripts }: Case): Promise<void> {
  for (const script of fileRun.stopReason || fileRun.options.dryRun ? [] : testScripts) {
    const { reviewScript } = await import('../scripts/host.js');
    const review = await reviewScript(script, fileRun.collectionRun.collection);
    const problem = review.ifTestScript ?? (hasRegisteredTests ? undefined : review.ifNoTestRegistered);
    if (problem) fileRun.recorder.warn(problem);
  }
}

/** `alreadyBlocked` and the result say why the rest of the case cannot run, if it cannot. */
async function runRequests(caseRun: CaseRun, { requests }: Case, alreadyBlocked?: string): Promise<string | undefined> {
  const { fileRun } = caseRun;
  let blocked = alreadyBlocked;
  let answered = 0;
  let ownSkipReason: string | undefined;
  const isWatched = isWorthWatching(fileRun, requests);
  for (const request of requests) {
    blocked ??= fileRun.stopReason;
    const noteGiven = isWatched ? watchGivenValues(fileRun, request) : undefined;
    if (blocked && !request.always) {
      skipRequest(caseRun, request, blocked);
      noteGiven?.(false);
      continue;
    }
    const outcome = await (request.always ? cleanUp(caseRun, request, blocked) : takeTurn(caseRun, request));
    noteGiven?.(outcome.kind === 'answered');
    if (outcome.kind === 'answered') answered++;
    else if (outcome.kind === 'skipped') ownSkipReason = outcome.reason;
    else if (fileRun.dialect.testUnit === 'case') blocked ??= `The request '${request.title}' could not be completed.`;
  }
  if (answered === 0) blocked ??= ownSkipReason;
  if (!blocked && ownSkipReason && !caseRun.exchange && caseRun.tests.length > 0) {
    const message = "The last request of this case was skipped, so its tests have no 'tp.Response'.";
    fileRun.recorder.warn({ severity: 'warning', message, span: requests.at(-1)?.span ?? caseRun.span });
  }
  return blocked;
}

function takeTurn(caseRun: CaseRun, request: Request): Promise<RequestOutcome> {
  return caseRun.fileRun.run.reuse?.runRequest(caseRun, request) ?? runRequest(caseRun, request);
}

async function cleanUp(caseRun: CaseRun, request: Request, blocked: string | undefined): Promise<RequestOutcome> {
  const { recorder } = caseRun.fileRun;
  const testsBefore = recorder.result.tests.length;
  const outcome = await asCleanUp(caseRun.fileRun, () => takeTurn(caseRun, request));
  // Even where a request is no test, the user must learn what may be left behind.
  if (blocked && outcome.kind === 'skipped' && recorder.result.tests.length === testsBefore) {
    recorder.record(caseRun.skipped({ name: request.title, span: request.span }, outcome.reason));
  }
  return outcome;
}

/** Scripts run before the requests, except a test script that reads a response and has no test to poll with. */
async function scheduleScripts(
  { fileRun }: CaseRun,
  { initScripts, testScripts, requests }: Case,
): Promise<{ early: Script[]; late: Script[] }> {
  if (fileRun.options.dryRun) return { early: [], late: [] };
  const late: Script[] = [];
  for (const script of requests.some(({ retry }) => retry?.untilTestPass) ? [] : testScripts) {
    const { needsResponse } = await import('../scripts/host.js');
    // One that does not parse is reported when it runs.
    if (await needsResponse(script).catch(() => false)) late.push(script);
  }
  return { early: [...initScripts, ...testScripts.filter((script) => !late.includes(script))], late };
}

/** Resolves to the reason, if a script keeps the rest of the case from running. */
async function runScripts(caseRun: CaseRun, { name }: Case, scripts: Script[]): Promise<string | undefined> {
  const { fileRun, span } = caseRun;
  for (const script of scripts) {
    const traceOf = caseRun.watchExchanges();
    try {
      if (!fileRun.stopReason) await caseRun.forgettingRunaways(() => runScriptIn(fileRun, script));
    } catch (error) {
      const fault = toFault(error, script.source.span);
      fileRun.recorder.record({ name, span: fault.details.span ?? span, faults: [fault], trace: traceOf(fault) });
      return 'A script of this case failed.';
    }
  }
  return undefined;
}

export function skipCase(caseRun: CaseRun, testCase: Case, reason: string): void {
  if (caseRun.fileRun.dialect.testUnit === 'case') caseRun.fileRun.recorder.record(caseRun.skipped(testCase, reason));
  else for (const request of testCase.requests) skipRequest(caseRun, request, reason);
}
