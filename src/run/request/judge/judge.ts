import { doubtBodyOfHead, doubtErrorResponse } from '../../../checks/doubts/responses.js';
import { doubtErrorBaseline } from '../../../checks/doubts/snapshots.js';
import { judge } from '../../../checks/judge.js';
import type { Dialect } from '../../../model/dialect.js';
import { type Exchange, isSuccess } from '../../../model/exchange.js';
import { Fault, toFault } from '../../../model/fault.js';
import type { Verdict } from '../../recording/file-recorder.js';
import { runScriptIn } from '../../scripts/running.js';
import { scriptContext } from '../script-context.js';
import type { RequestRun } from '../state.js';
import { takeCaptures } from './captures.js';
import { withFinalFaults } from './final-faults.js';
import { HeldEffects } from './held-effects.js';
import type { DirectiveTest } from './test-directives.js';

const uncheckedRules: Record<Dialect['uncheckedPasses'], { expected: string; accepts(status: number): boolean }> = {
  any: { expected: 'any status', accepts: () => true },
  '2xx': { expected: 'a 2xx status', accepts: isSuccess },
  below400: { expected: 'a status below 400', accepts: (status) => status < 400 },
};

/** What was found on one attempt. It counts only once it is accepted, since a retry may follow. */
export interface Judged {
  verdicts: Verdict[];
  accept(): Verdict[];
  discard(): void;
}

export async function judgeExchange(
  requestRun: RequestRun,
  exchange: Exchange,
  directives: DirectiveTest[],
): Promise<Verdict[]> {
  return (await judgeAttempt(requestRun, exchange, directives)).accept();
}

/** `polled` holds the complaint, if any, of a `RETRY-UNTIL-STATUS`, and is absent when the request has none. */
export async function judgeAttempt(
  requestRun: RequestRun,
  exchange: Exchange,
  directives: DirectiveTest[],
  polled?: Fault[],
): Promise<Judged> {
  const held = new HeldEffects(requestRun);
  try {
    const verdicts = await verdictsOn(requestRun, held, exchange, directives, polled);
    const accept = (): Verdict[] => {
      const mayHaveMore = requestRun.fileRun.run.session.contract || requestRun.request.todos;
      const all = mayHaveMore ? withFinalFaults(requestRun, exchange, verdicts) : verdicts;
      held.release(all.every(({ faults }) => faults.length === 0));
      return all;
    };
    return { verdicts, accept, discard: () => held.undoSnapshots() };
  } catch (error) {
    held.release(false);
    throw error;
  }
}

/** Checks, captures, directives and response scripts, in that order. */
async function verdictsOn(
  requestRun: RequestRun,
  held: HeldEffects,
  exchange: Exchange,
  directives: DirectiveTest[],
  polled: Fault[] | undefined,
): Promise<Verdict[]> {
  const { request, caseRun, fileRun } = requestRun;
  const { group, trace } = caseRun;
  const faults = [...(polled ?? [])];
  if (exchange.response.failure) faults.push(exchange.response.failure);
  for (const check of request.checks) {
    const judged = judge(check, exchange.response, held);
    const fault = judged instanceof Promise ? await judged : judged;
    if (fault) faults.push(fault);
    held.takeSnapshots(check);
  }
  const emptyCaptures = request.captures ? await takeCaptures(requestRun, exchange.response) : [];

  const others: Verdict[] = [];
  for (const directive of directives) {
    const traceOf = caseRun.watchExchanges();
    const fault = await directive.judge(exchange);
    others.push({
      name: directive.name,
      group,
      span: directive.span,
      faults: fault ? [fault] : [],
      trace: fault ? traceOf(fault) : trace,
    });
  }
  // The tests of a pre-request script say nothing about the response.
  const testsBefore = caseRun.tests.length;
  const traceOfScript = request.after && faults.length === 0 ? caseRun.watchExchanges() : undefined;
  const scriptsAsserted = request.after ? await runResponseScripts(requestRun, exchange, faults) : false;
  const shown = (faults[0] && traceOfScript?.(faults[0])) ?? trace;
  const isTested = directives.length > 0 || caseRun.tests.length > testsBefore;
  if (caseRun.tests.length > requestRun.firstOwnTest) others.push(...(await runOwnTests(requestRun)));

  const isChecked = request.checks.length > 0 || scriptsAsserted;
  const hasOnlyChecks = !polled && !isTested && !scriptsAsserted;
  const rule = uncheckedRules[fileRun.dialect.uncheckedPasses];
  const isOpenSocket = exchange.response.stream?.kind === 'messages';
  if (hasOnlyChecks && !isChecked && !isOpenSocket && !rule.accepts(exchange.response.status)) {
    const actual = String(exchange.response.status);
    const hint = `If ${actual} is right here, assert that status.`;
    const details = { span: request.span, expected: rule.expected, actual, hint };
    faults.push(new Fault('assertion', `A request with no check passes only with ${rule.expected}.`, details));
  }
  // Beside a failure they would only be noise.
  if (faults.length === 0) {
    for (const { name, span } of emptyCaptures) {
      held.warn({ severity: 'warning', message: `The capture '${name}' found nothing.`, span });
    }
    const ofHead = exchange.request.method === 'HEAD' && doubtBodyOfHead(request.checks);
    if (ofHead) held.warn(ofHead);
    if (hasOnlyChecks && testsBefore === 0) {
      const doubt =
        doubtErrorResponse(request.checks, exchange.response) ??
        doubtErrorBaseline(request.checks, held.recordingCheck, exchange.response);
      if (doubt) held.warn(doubt);
    }
  }
  const isTest =
    isChecked ||
    faults.length > 0 ||
    (fileRun.dialect.testUnit === 'request' && others.length === 0 && !request.wantsTest);
  return isTest ? [{ name: request.title, group, span: request.span, faults, trace: shown }, ...others] : others;
}

async function runResponseScripts(
  requestRun: RequestRun,
  { request, response }: Exchange,
  faults: Fault[],
): Promise<boolean> {
  const context = { ...scriptContext(requestRun, request), response };
  for (const script of requestRun.request.after ?? []) {
    try {
      await runScriptIn(requestRun.fileRun, script, context);
    } catch (error) {
      faults.push(toFault(error, script.source.span));
    }
  }
  return context.asserted;
}

/** A request's own `client.test`s run at once; the case's `tp.Test`s wait for its last request. */
async function runOwnTests({ caseRun, request, firstOwnTest }: RequestRun): Promise<Verdict[]> {
  const waiting = caseRun.tests.splice(0, firstOwnTest);
  const verdicts: Verdict[] = [];
  for await (const verdict of caseRun.runTests(request.wantsTest ?? (() => true)))
    verdicts.push({ ...verdict, group: caseRun.group ?? request.title });
  caseRun.tests = waiting;
  return verdicts;
}
