import { toFault } from '../../model/fault.js';
import type { Status } from '../../model/result.js';
import type { Request } from '../../model/suite.js';
import { readMilliseconds } from '../../text/quantities.js';
import type { CaseRun } from '../case/state.js';
import { pause } from '../interruption.js';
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
export async function runRequest(caseRun: CaseRun, request: Request): Promise<RequestOutcome> {
  const { fileRun } = caseRun;
  const requestRun = new RequestRun(caseRun, request);
  try {
    const hasConditions = request.skip !== undefined || request.dependsOn || request.conditions;
    let reason = hasConditions ? await reasonToSkip(requestRun) : undefined;
    if (reason === undefined && fileRun.options.dryRun) reason = await showOnly(requestRun);
    if (reason !== undefined) {
      skipRequest(caseRun, request, reason);
      // A test that was written for this response must not pass on the one before it.
      caseRun.exchange = undefined;
      return { kind: 'skipped', reason };
    }
    recordAll(requestRun, await exchangeAndJudge(requestRun));
    return answered;
  } catch (error) {
    forgetCaptures(requestRun);
    if (request.name !== undefined && !caseRun.trace?.response) caseRun.exchanges.delete(request.name);
    const faults = [toFault(error, request.span)];
    recordAll(requestRun, [
      { name: request.title, group: caseRun.group, span: request.span, faults, trace: caseRun.trace },
    ]);
    skipDirectives(caseRun, request, 'Its request could not be completed.');
    return { kind: 'errored' };
  }
}

export function skipRequest(caseRun: CaseRun, request: Request, reason: string): void {
  const { fileRun } = caseRun;
  const isTest = request.checks.length > 0 || (fileRun.dialect.testUnit === 'request' && !request.testDirectives);
  if (isTest) fileRun.recorder.record(caseRun.skipped({ name: request.title, span: request.span }, reason));
  skipDirectives(caseRun, request, reason);
  noteOutcome(caseRun, request, 'skipped');
}

async function exchangeAndJudge(requestRun: RequestRun): Promise<Verdict[]> {
  const { request, fileRun } = requestRun;
  const delayBefore = requestRun.read(request.delayBefore, readMilliseconds) ?? fileRun.options.delayMs;
  if (delayBefore) await pause(fileRun, delayBefore);
  if (request.waitFor) await waitFor(requestRun, request.waitFor);

  const prepared = await prepareRequest(requestRun);
  if (requestRun.keepsCookies) warnOfWithheldCookie(requestRun, prepared.url);
  const directives = bindDirectives(requestRun);
  const verdicts =
    request.retry || fileRun.options.retries
      ? await sendWithRetries(requestRun, prepared, directives)
      : await judgeExchange(requestRun, await sendOnce(requestRun, prepared), directives);

  const response = requestRun.caseRun.trace?.response;
  if (response) doubtRedirect(requestRun, response);
  if (request.saveResponse) saveResponse(requestRun, request.saveResponse);
  const delayAfter = requestRun.read(request.delayAfter, readMilliseconds);
  if (delayAfter) await pause(fileRun, delayAfter);
  return verdicts;
}

async function showOnly(requestRun: RequestRun): Promise<string> {
  requestRun.expander.lenient = true;
  const prepared = await prepareRequest(requestRun);
  // A provider is a script's, and a dry run has not run that script.
  const isShown = requestRun.request.auth?.scheme !== 'provider' && needsAuthentication(requestRun, prepared);
  const request = isShown ? await authenticate(requestRun, prepared, {}) : prepared;
  requestRun.fileRun.run.session.secrets.addRequest(request);
  requestRun.fileRun.recorder.showExchange({ request, attempts: 0, durationMs: 0 });
  return 'This is a dry run.';
}

function recordAll({ caseRun, request }: RequestRun, verdicts: Verdict[]): void {
  let outcome: Status = 'passed';
  for (const verdict of verdicts) {
    caseRun.fileRun.recorder.record(verdict);
    if (verdict.faults.length > 0) outcome = statusOf(verdict);
  }
  noteOutcome(caseRun, request, outcome);
}

function noteOutcome({ fileRun }: CaseRun, { name }: Request, status: Status): void {
  if (name !== undefined) fileRun.shared.outcomes.set(name, status);
}

function skipDirectives(caseRun: CaseRun, request: Request, reason: string): void {
  for (const { name, line, builtIn } of request.testDirectives ?? []) {
    caseRun.fileRun.recorder.record(
      caseRun.skipped({ name: builtIn?.title.text ?? `TEST-${name}`, span: line.span }, reason),
    );
  }
}
