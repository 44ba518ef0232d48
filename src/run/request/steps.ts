import { toFault } from '../../model/fault.js';
import type { Status } from '../../model/result.js';
import type { Request } from '../../model/suite.js';
import { readMilliseconds } from '../../text/quantities.js';
import type { CaseRun } from '../case/state.js';
import { statusOf, type Verdict } from '../recording/file-recorder.js';
import { reasonToSkip } from './conditions.js';
import { forgetCaptures } from './judge/captures.js';
import { judgeExchange } from './judge/judge.js';
import { bindDirectives } from './judge/test-directives.js';
import { prepareRequest } from './prepare/prepare.js';
import { sendWithRetries } from './retry.js';
import { saveResponse } from './save-response.js';
import { authenticate, needsAuthentication } from './send/authenticate.js';
import { doubtRedirect, warnOfWithheldCookie } from './send/guessed-session.js';
import { sendOnce } from './send/send.js';
import { waitFor } from './send/wait-for.js';
import { RequestRun } from './state.js';

export type RequestOutcome = { kind: 'answered' | 'errored' } | { kind: 'skipped'; reason: string };

const answered: RequestOutcome = { kind: 'answered' };

/** Sends one request and records every test that belongs to it. */
export async function runRequest(current: CaseRun, request: Request): Promise<RequestOutcome> {
  const { suite } = current;
  const job = new RequestRun(current, request);
  try {
    const hasConditions = request.skip !== undefined || request.dependsOn || request.conditions;
    let reason = hasConditions ? await reasonToSkip(job) : undefined;
    if (reason === undefined && suite.options.dryRun) reason = await showOnly(job);
    if (reason !== undefined) {
      skipRequest(current, request, reason);
      // A test that was written for this response must not pass on the one before it.
      current.exchange = undefined;
      return { kind: 'skipped', reason };
    }
    recordAll(job, await exchangeAndJudge(job));
    return answered;
  } catch (error) {
    forgetCaptures(job);
    if (request.name !== undefined && !current.trace?.response) current.exchanges.delete(request.name);
    const faults = [toFault(error, request.span)];
    recordAll(job, [{ name: request.title, group: current.group, span: request.span, faults, trace: current.trace }]);
    skipDirectives(current, request, 'Its request could not be completed.');
    return { kind: 'errored' };
  }
}

export function skipRequest(current: CaseRun, request: Request, reason: string): void {
  const { suite } = current;
  const isTest = request.checks.length > 0 || (suite.dialect.testUnit === 'request' && !request.testDirectives);
  if (isTest) suite.recorder.record(current.skipped({ name: request.title, span: request.span }, reason));
  skipDirectives(current, request, reason);
  noteOutcome(current, request, 'skipped');
}

async function exchangeAndJudge(job: RequestRun): Promise<Verdict[]> {
  const { request, suite } = job;
  const delayBefore = job.read(request.delayBefore, readMilliseconds) ?? suite.options.delayMs;
  if (delayBefore) await suite.run.pause(delayBefore);
  if (request.waitFor) await waitFor(job, request.waitFor);

  const prepared = await prepareRequest(job);
  if (job.keepsCookies) warnOfWithheldCookie(job, prepared.url);
  const directives = bindDirectives(job);
  const verdicts =
    request.retry || suite.options.retries
      ? await sendWithRetries(job, prepared, directives)
      : await judgeExchange(job, await sendOnce(job, prepared), directives);

  const response = job.current.trace?.response;
  if (response) doubtRedirect(job, response);
  if (request.saveResponse) saveResponse(job, request.saveResponse);
  const delayAfter = job.read(request.delayAfter, readMilliseconds);
  if (delayAfter) await suite.run.pause(delayAfter);
  return verdicts;
}

async function showOnly(job: RequestRun): Promise<string> {
  job.expander.lenient = true;
  const prepared = await prepareRequest(job);
  // A provider is a script's, and a dry run has not run that script.
  const isShown = job.request.auth?.scheme !== 'provider' && needsAuthentication(job, prepared);
  const request = isShown ? await authenticate(job, prepared, {}) : prepared;
  job.suite.run.session.secrets.addRequest(request);
  job.suite.recorder.showExchange({ request, attempts: 0, durationMs: 0 });
  return 'This is a dry run.';
}

function recordAll({ current, request }: RequestRun, verdicts: Verdict[]): void {
  let outcome: Status = 'passed';
  for (const verdict of verdicts) {
    current.suite.recorder.record(verdict);
    if (verdict.faults.length > 0) outcome = statusOf(verdict);
  }
  noteOutcome(current, request, outcome);
}

function noteOutcome({ suite }: CaseRun, { name }: Request, status: Status): void {
  if (name !== undefined) suite.state.outcomes.set(name, status);
}

function skipDirectives(current: CaseRun, request: Request, reason: string): void {
  for (const { name, line, builtIn } of request.testDirectives ?? []) {
    current.suite.recorder.record(
      current.skipped({ name: builtIn?.title.text ?? `TEST-${name}`, span: line.span }, reason),
    );
  }
}
