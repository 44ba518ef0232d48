import { doubtBodyOfHead, doubtErrorResponse } from '../../../checks/doubts/responses.js';
import { doubtErrorBaseline } from '../../../checks/doubts/snapshots.js';
import { judge } from '../../../checks/judge.js';
import type { Dialect } from '../../../model/dialect.js';
import { type Exchange, isSuccess } from '../../../model/exchange.js';
import { Fault, toFault } from '../../../model/fault.js';
import type { Verdict } from '../../recording/file-recorder.js';
import { scriptContext } from '../prepare/prepare.js';
import type { RequestRun } from '../state.js';
import { takeCaptures } from './captures.js';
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
  job: RequestRun,
  exchange: Exchange,
  directives: DirectiveTest[],
): Promise<Verdict[]> {
  return (await judgeAttempt(job, exchange, directives)).accept();
}

/** `polled` holds the complaint, if any, of a `RETRY-UNTIL-STATUS`, and is absent when the request has none. */
export async function judgeAttempt(
  job: RequestRun,
  exchange: Exchange,
  directives: DirectiveTest[],
  polled?: Fault[],
): Promise<Judged> {
  const held = new HeldEffects(job);
  try {
    const verdicts = await verdictsOn(job, held, exchange, directives, polled);
    const accept = (): Verdict[] => {
      held.release(verdicts.every(({ faults }) => faults.length === 0));
      return verdicts;
    };
    return { verdicts, accept, discard: () => held.undoSnapshots() };
  } catch (error) {
    held.release(false);
    throw error;
  }
}

/** Checks, captures, directives and response scripts, in that order. */
async function verdictsOn(
  job: RequestRun,
  held: HeldEffects,
  exchange: Exchange,
  directives: DirectiveTest[],
  polled: Fault[] | undefined,
): Promise<Verdict[]> {
  const { request, current, suite } = job;
  const { group, trace } = current;
  const faults = [...(polled ?? [])];
  for (const check of request.checks) {
    const judged = judge(check, exchange.response, held);
    const fault = judged instanceof Promise ? await judged : judged;
    if (fault) faults.push(fault);
    held.takeSnapshots(check);
  }
  const emptyCaptures = request.captures ? await takeCaptures(job, exchange.response) : [];

  const others: Verdict[] = [];
  for (const directive of directives) {
    const traceOf = current.watchExchanges();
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
  const testsBefore = current.tests.length;
  const traceOfScript = request.after && faults.length === 0 ? current.watchExchanges() : undefined;
  const scriptsAsserted = request.after ? await runResponseScripts(job, exchange, faults) : false;
  const shown = (faults[0] && traceOfScript?.(faults[0])) ?? trace;
  const isTested = directives.length > 0 || current.tests.length > testsBefore;
  if (current.tests.length > job.firstOwnTest) others.push(...(await runOwnTests(job)));

  const isChecked = request.checks.length > 0 || scriptsAsserted;
  const hasOnlyChecks = !polled && !isTested && !scriptsAsserted;
  const rule = uncheckedRules[suite.dialect.uncheckedPasses];
  if (hasOnlyChecks && !isChecked && !rule.accepts(exchange.response.status)) {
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
  const isTest = isChecked || faults.length > 0 || (suite.dialect.testUnit === 'request' && others.length === 0);
  return isTest ? [{ name: request.title, group, span: request.span, faults, trace: shown }, ...others] : others;
}

async function runResponseScripts(job: RequestRun, { request, response }: Exchange, faults: Fault[]): Promise<boolean> {
  const context = { ...scriptContext(job, request), response };
  for (const script of job.request.after ?? []) {
    try {
      await job.suite.runScript(script, context);
    } catch (error) {
      faults.push(toFault(error, script.source.span));
    }
  }
  return context.asserted;
}

/** A request's own `client.test`s run at once; the case's `tp.Test`s wait for its last request. */
async function runOwnTests({ current, request, firstOwnTest }: RequestRun): Promise<Verdict[]> {
  const waiting = current.tests.splice(0, firstOwnTest);
  const verdicts: Verdict[] = [];
  for await (const verdict of current.runTests()) verdicts.push({ ...verdict, group: current.group ?? request.title });
  current.tests = waiting;
  return verdicts;
}
