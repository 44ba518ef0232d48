import type { Exchange, HttpRequest } from '../../model/exchange.js';
import { Fault, toFault } from '../../model/fault.js';
import type { Retry } from '../../model/suite.js';
import type { Attempt, RetryStrategy, ScriptTest } from '../../script/host.js';
import { counted } from '../../text/counted.js';
import { didYouMean } from '../../text/nearest.js';
import {
  type Backoff,
  readBackoff,
  readClockTime,
  readCount,
  readMilliseconds,
  readStatuses,
} from '../../text/quantities.js';
import { pause, signalOf } from '../interruption.js';
import type { Verdict } from '../recording/file-recorder.js';
import { checkpointCaptures } from './judge/captures.js';
import { type Judged, judgeAttempt } from './judge/judge.js';
import type { DirectiveTest } from './judge/test-directives.js';
import { Poll } from './poll.js';
import { sendOnce } from './send/send.js';
import type { RequestRun } from './state.js';

const teapieDefaults = { maxRetries: 3, delayMs: 2000 };
const hitspecDelayMs = 1000;
const longestDelayMs = 24 * 3_600_000;
const backoffFactors: Record<Backoff, (retry: number) => number> = {
  constant: () => 1,
  linear: (retry) => retry,
  exponential: (retry) => 2 ** Math.min(retry - 1, 40),
};

/** A request's retry directives, read and joined with its named strategy. */
interface RetryPlan extends RetryStrategy {
  maxRetries: number;
  delayMs: number;
  onError: boolean;
  onFailedCheck: boolean;
  onlyStatuses: number[] | undefined;
  untilStatuses: number[] | undefined;
  untilTest: ScriptTest | undefined;
  poll: Poll | undefined;
}

export async function sendWithRetries(
  requestRun: RequestRun,
  prepared: HttpRequest,
  directives: DirectiveTest[],
): Promise<Verdict[]> {
  const { caseRun, fileRun } = requestRun;
  const plan = planOf(requestRun, requestRun.request.retry ?? {});
  const { poll } = plan;
  const undoCaptures = checkpointCaptures(requestRun);
  // Judging an attempt uses up the tests of its pre-request scripts, which would then be missing from the last one.
  const waitingTests = [...caseRun.tests];
  let flaky = false;
  for (let number = 0; ; number++) {
    const attempt = await tryOnce(requestRun, prepared, number);
    if (caseRun.trace) caseRun.trace.flaky = flaky;
    const exchange: Exchange | undefined = attempt.response && { request: attempt.request, response: attempt.response };
    const isLast = poll ? poll.leftMs === 0 : number >= plan.maxRetries;

    const unmet = unmetStatus(requestRun, plan, attempt);
    const isPolling = (exchange && !(await testPasses(requestRun, plan.untilTest))) || !!unmet?.length;
    const isJudgedNow = exchange && plan.onFailedCheck && (isLast || !isPolling);
    const judged = isJudgedNow ? await judge(requestRun, exchange, directives, unmet) : undefined;
    const hasFailed =
      !isLast &&
      (await wantsRetry(requestRun, plan, attempt, judged?.verdicts).catch((error) => {
        judged?.discard();
        throw error;
      }));

    // A poll that is interrupted has not failed: its next attempt is cut off, and that counts as skipped.
    if (isLast || !(isPolling || hasFailed) || (signalOf(fileRun).aborted && !(poll && exchange))) {
      const explain = (fault: Fault): Fault => poll?.explain(fault, number + 1) ?? fault;
      if (!exchange) throw explain(toFault(attempt.fault));
      const verdicts = (judged ?? (await judge(requestRun, exchange, directives, unmet))).accept();
      return poll ? verdicts.map((verdict) => ({ ...verdict, faults: verdict.faults.map(explain) })) : verdicts;
    }
    judged?.discard();
    flaky ||= !poll && !isPolling && (exchange !== undefined || !(plan.untilStatuses || plan.untilTest));
    const delayMs = (await fileRun.callBack(async () => plan.delayFor?.(attempt))) ?? delayBefore(number + 1, plan);
    await fileRun.callBack(async () => plan.onRetry?.(attempt, delayMs));
    await pause(fileRun, Math.min(delayMs, poll?.leftMs ?? delayMs));
    undoCaptures();
    if (judged) caseRun.tests = [...waitingTests];
  }
}

async function judge(...given: Parameters<typeof judgeAttempt>): Promise<Judged> {
  const [requestRun] = given;
  const judged = await judgeAttempt(...given);
  if (requestRun.request.shell) await (await import('./shell/hooks.js')).addShellVerdict(requestRun, judged.verdicts);
  return judged;
}

function planOf(requestRun: RequestRun, retry: Retry): RetryPlan {
  const { options, collectionRun } = requestRun.fileRun;
  const poll = retry.poll && new Poll(requestRun, retry.poll);
  const named = requestRun.read(retry.strategy, (name) => collectionRun.registry.strategy(name));
  const isTuned = !!(retry.maxAttempts || retry.backoff || retry.maxDelay);
  const isTeaPie = isTuned || !!(named || retry.untilStatus || retry.untilTestPass);
  const afterFailure = requestRun.read(retry.onFailure, readCount) ?? (isTeaPie ? undefined : options.retries);
  if (retry.onStatuses && afterFailure === undefined) {
    const message = "'@retryOn' has no effect without '@retry'.";
    requestRun.warn({
      severity: 'warning',
      message,
      span: retry.onStatuses.span,
      hint: "Add a line such as '# @retry 2'.",
    });
  }
  const defaults = isTeaPie ? teapieDefaults : { maxRetries: 0, delayMs: options.retryDelayMs ?? hitspecDelayMs };
  return {
    ...named,
    maxRetries:
      requestRun.read(retry.maxAttempts, readCount) ?? afterFailure ?? named?.maxRetries ?? defaults.maxRetries,
    delayMs: poll?.intervalMs ?? requestRun.read(retry.delay, readMilliseconds) ?? named?.delayMs ?? defaults.delayMs,
    maxDelayMs: requestRun.read(retry.maxDelay, readClockTime) ?? named?.maxDelayMs,
    backoff: requestRun.read(retry.backoff, readBackoff) ?? named?.backoff,
    onError: isTuned || !named?.shouldRetry,
    onFailedCheck: afterFailure !== undefined || poll !== undefined,
    onlyStatuses: requestRun.read(retry.onStatuses, readStatuses),
    untilStatuses: requestRun.read(retry.untilStatus, readStatuses),
    untilTest: requestRun.read(retry.untilTestPass, (name) => testNamed(requestRun, name)),
    poll,
  };
}

function testNamed({ caseRun }: RequestRun, name: string): ScriptTest {
  const test = caseRun.tests.find((each) => each.name.trim() === name);
  if (test) return test;
  const names = caseRun.tests.map((each) => each.name);
  const hint = didYouMean(name, names) ?? 'It must match the name given to tp.Test exactly.';
  throw new Fault('usage', `This case has no test named '${name}'.`, { hint });
}

/** Only trouble on the network may pass by itself; a mistake in the file would just be repeated. */
async function tryOnce(requestRun: RequestRun, prepared: HttpRequest, number: number): Promise<Attempt> {
  try {
    return { number, ...(await sendOnce(requestRun, prepared, number + 1)) };
  } catch (error) {
    const fault = toFault(error, requestRun.request.span);
    if (fault.kind !== 'network') throw fault;
    return { number, request: prepared, fault };
  }
}

function unmetStatus(
  requestRun: RequestRun,
  { untilStatuses }: RetryPlan,
  { number, response }: Attempt,
): Fault[] | undefined {
  if (!untilStatuses || !response) return undefined;
  if (untilStatuses.includes(response.status)) return [];
  const message = `The status was still not the awaited one after ${counted(number + 1, 'attempt')}.`;
  const span = requestRun.request.retry?.untilStatus?.span;
  return [
    new Fault('assertion', message, {
      span,
      expected: `one of [${untilStatuses.join(', ')}]`,
      actual: String(response.status),
    }),
  ];
}

/** The result is kept, to be reported in the test's own place without running it again. */
async function testPasses({ caseRun }: RequestRun, test: ScriptTest | undefined): Promise<boolean> {
  if (!test) return true;
  const verdict = await caseRun.runTest(test);
  caseRun.polled.set(test, verdict);
  // A test that cannot be judged would be no better next time, so the polling ends and it is reported as errored.
  return verdict.faults.every(({ kind }) => kind === 'unsupported' || kind === 'limit' || kind === 'syntax');
}

async function wantsRetry(
  { fileRun }: RequestRun,
  plan: RetryPlan,
  attempt: Attempt,
  verdicts: Verdict[] | undefined,
): Promise<boolean> {
  if (await fileRun.callBack(async () => plan.shouldRetry?.(attempt))) return true;
  if (!attempt.response) return plan.onError;
  if (plan.poll?.isHopeless(verdicts)) return false;
  const hasFailed = verdicts?.some(({ faults }) => faults.length > 0) ?? false;
  return hasFailed && (plan.onlyStatuses?.includes(attempt.response.status) ?? true);
}

/** `retry` counts from 1. */
function delayBefore(retry: number, plan: RetryPlan): number {
  const { delayMs, backoff = 'constant', jitter, maxDelayMs = longestDelayMs } = plan;
  const spread = jitter ? 0.75 + Math.random() / 2 : 1;
  return Math.min(delayMs * backoffFactors[backoff](retry) * spread, maxDelayMs);
}
