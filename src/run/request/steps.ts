import type { HttpRequest } from '../../model/exchange.js';
import { toFault } from '../../model/fault.js';
import type { Status } from '../../model/result.js';
import { Cancellation } from '../../model/script-role.js';
import type { Request } from '../../model/suite.js';
import { ListCursor } from '../../template/lists.js';
import { readMilliseconds } from '../../text/quantities.js';
import type { CaseRun } from '../case/state.js';
import { pause } from '../interruption.js';
import { statusOf, type Verdict } from '../recording/file-recorder.js';
import { reasonToSkip } from './conditions.js';
import { forgetCaptures } from './judge/captures.js';
import { judgeExchange } from './judge/judge.js';
import { bindDirectives } from './judge/test-directives.js';
import type { RequestOutcome, RequestSteps } from './outcome.js';
import { prepareRequest } from './prepare/prepare.js';
import { sendWithRetries } from './retry.js';
import { saveResponse } from './save-response.js';
import { authenticate, needsAuthentication } from './send/authenticate.js';
import { doubtRedirect, warnOfWithheldCookie } from './send/guessed-session.js';
import { sendOnce } from './send/send.js';
import { waitFor } from './send/wait-for.js';
import { RequestRun, recordFor } from './state.js';

export type { RequestOutcome };

const answered: RequestOutcome = { kind: 'answered' };
const steps: RequestSteps = { send, skip, fail };

/** Sends one request, once or in each of its turns, and records every test that belongs to it. */
export function runRequest(caseRun: CaseRun, request: Request): Promise<RequestOutcome> {
  if (request.repeat) return import('./turns/repeat.js').then((turns) => turns.repeatRequest(caseRun, request, steps));
  const requestRun = new RequestRun(caseRun, request);
  return caseRun.fileRun.planned.suite.repeatsForLists ? sendForLists(requestRun) : send(requestRun);
}

export function skipRequest(caseRun: CaseRun, request: Request, reason: string): void {
  recordSkip({ caseRun, request, record: (verdict) => recordFor(caseRun, request, verdict) }, reason);
}

/** Only filling a request in shows whether it holds a list, since its own script may set one. */
async function sendForLists(first: RequestRun): Promise<RequestOutcome> {
  first.expander.lists = new ListCursor();
  const outcome = await send(first);
  if (!first.turn) return outcome;
  return (await import('./turns/repeat.js')).repeatForLists(first, outcome, steps);
}

async function send(requestRun: RequestRun): Promise<RequestOutcome> {
  const { request, fileRun } = requestRun;
  try {
    if (fileRun.dialect.evaluatesPlaceholders || request.repeat?.kind === 'loop') {
      await (await import('./expressions.js')).enableExpressions(requestRun);
    }
    const hasConditions = request.skip !== undefined || request.dependsOn || request.conditions;
    let reason = hasConditions ? await reasonToSkip(requestRun) : undefined;
    if (request.always) reason ??= (await import('../case/missing-values.js')).reasonToSkipCleanUp(requestRun);
    if (reason === undefined && fileRun.options.dryRun) reason = await showOnly(requestRun);
    if (reason !== undefined) return skip(requestRun, reason);
    recordAll(requestRun, await (request.shell ? exchangeWithHooks(requestRun) : exchangeAndJudge(requestRun)));
    return answered;
  } catch (error) {
    return error instanceof Cancellation ? skip(requestRun, error.message) : fail(requestRun, error);
  }
}

function skip(requestRun: RequestRun, reason: string): RequestOutcome {
  recordSkip(requestRun, reason);
  // A test that was written for this response must not pass on the one before it.
  requestRun.caseRun.exchange = undefined;
  return { kind: 'skipped', reason };
}

function fail(requestRun: RequestRun, error: unknown): RequestOutcome {
  const { caseRun, request } = requestRun;
  forgetCaptures(requestRun);
  if (request.name !== undefined && !caseRun.trace?.response) caseRun.exchanges.delete(request.name);
  const faults = [toFault(error, request.span)];
  recordAll(requestRun, [
    { name: request.title, group: caseRun.group, span: request.span, faults, trace: caseRun.trace },
  ]);
  skipDirectives(requestRun, 'Its request could not be completed.');
  return { kind: 'errored' };
}

/** A request that is skipped with its case is never entered. */
type Recording = Pick<RequestRun, 'caseRun' | 'request' | 'record'>;

function recordSkip(recording: Recording, reason: string): void {
  const { caseRun, request } = recording;
  const { testUnit } = caseRun.fileRun.dialect;
  const hasChecks = request.checks.length > 0 || request.after?.some(({ role }) => role?.kind === 'claim');
  const isTest = hasChecks || (testUnit === 'request' && !request.testDirectives);
  if (isTest) recording.record(caseRun.skipped({ name: request.title, span: request.span }, reason));
  skipDirectives(recording, reason);
  noteOutcome(caseRun, request, 'skipped');
}

function prepare(requestRun: RequestRun): Promise<HttpRequest> | HttpRequest {
  const { lists } = requestRun.expander;
  return lists?.index === 0 ? prepareFindingLists(requestRun, lists) : prepareRequest(requestRun);
}

async function prepareFindingLists(requestRun: RequestRun, lists: ListCursor): Promise<HttpRequest> {
  const prepared = await lists.find(() => prepareRequest(requestRun));
  if (lists.length > 0) requestRun.nameAfterLists();
  return prepared;
}

async function exchangeWithHooks(requestRun: RequestRun): Promise<Verdict[]> {
  return (await import('./shell/hooks.js')).withHooks(requestRun, () => exchangeAndJudge(requestRun));
}

async function exchangeAndJudge(requestRun: RequestRun): Promise<Verdict[]> {
  const { request, fileRun } = requestRun;
  const delayBefore = requestRun.read(request.delayBefore, readMilliseconds) ?? fileRun.options.delayMs;
  if (delayBefore) await pause(fileRun, delayBefore);
  if (request.waitFor) await waitFor(requestRun, request.waitFor);

  const prepared = await prepare(requestRun);
  if (requestRun.keepsCookies) warnOfWithheldCookie(requestRun, prepared.url);
  const directives = bindDirectives(requestRun);
  const verdicts =
    request.retry || request.shell || fileRun.options.retries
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
  const prepared = await prepare(requestRun);
  // A provider is a script's, and a dry run has not run that script.
  const isShown = requestRun.request.auth?.scheme !== 'provider' && needsAuthentication(requestRun, prepared);
  const request = isShown ? await authenticate(requestRun, prepared, {}) : prepared;
  requestRun.fileRun.run.session.secrets.addRequest(request);
  requestRun.fileRun.recorder.showExchange({ request, attempts: 0, durationMs: 0 });
  return 'This is a dry run.';
}

function recordAll(requestRun: RequestRun, verdicts: Verdict[]): void {
  const { caseRun, request } = requestRun;
  let outcome: Status = 'passed';
  for (const verdict of verdicts) {
    requestRun.record(verdict);
    if (verdict.faults.length > 0) outcome = statusOf(verdict);
  }
  noteOutcome(caseRun, request, outcome);
}

function noteOutcome({ fileRun }: CaseRun, { name }: Request, status: Status): void {
  if (name !== undefined) fileRun.shared.outcomes.set(name, status);
}

function skipDirectives(recording: Recording, reason: string): void {
  const { caseRun, request } = recording;
  for (const { name, line, builtIn } of request.testDirectives ?? []) {
    recording.record(caseRun.skipped({ name: builtIn?.title.text ?? `TEST-${name}`, span: line.span }, reason));
  }
}
