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
import type { Verdict } from '../recording/file-recorder.js';
import { checkpointCaptures } from './judge/captures.js';
import { judgeAttempt } from './judge/judge.js';
import type { DirectiveTest } from './judge/test-directives.js';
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
}

export async function sendWithRetries(
  job: RequestRun,
  prepared: HttpRequest,
  directives: DirectiveTest[],
): Promise<Verdict[]> {
  const { current, suite } = job;
  const plan = planOf(job, job.request.retry ?? {});
  const undoCaptures = checkpointCaptures(job);
  // Judging an attempt uses up the tests of its pre-request scripts, which would then be missing from the last one.
  const waitingTests = [...current.tests];
  let flaky = false;
  for (let number = 0; ; number++) {
    const attempt = await tryOnce(job, prepared, number);
    if (current.trace) current.trace.flaky = flaky;
    const exchange: Exchange | undefined = attempt.response && { request: attempt.request, response: attempt.response };
    const isLast = number >= plan.maxRetries;

    const unmet = unmetStatus(job, plan, attempt);
    const isPolling = (exchange && !(await testPasses(job, plan.untilTest))) || !!unmet?.length;
    const isJudgedNow = exchange && plan.onFailedCheck && (isLast || !isPolling);
    const judged = isJudgedNow ? await judgeAttempt(job, exchange, directives, unmet) : undefined;
    const hasFailed =
      !isLast &&
      (await wantsRetry(job, plan, attempt, judged?.verdicts).catch((error) => {
        judged?.discard();
        throw error;
      }));

    if (isLast || !(isPolling || hasFailed) || suite.run.session.signal.aborted) {
      if (!exchange) throw attempt.fault;
      return (judged ?? (await judgeAttempt(job, exchange, directives, unmet))).accept();
    }
    judged?.discard();
    flaky ||= !isPolling && (exchange !== undefined || !(plan.untilStatuses || plan.untilTest));
    const delayMs = (await suite.callBack(async () => plan.delayFor?.(attempt))) ?? delayBefore(number + 1, plan);
    await suite.callBack(async () => plan.onRetry?.(attempt, delayMs));
    await suite.run.pause(delayMs);
    undoCaptures();
    if (judged) current.tests = [...waitingTests];
  }
}

function planOf(job: RequestRun, retry: Retry): RetryPlan {
  const { options, collection } = job.suite;
  const named = job.read(retry.strategy, (name) => collection.registry.strategy(name));
  const isTuned = !!(retry.maxAttempts || retry.backoff || retry.maxDelay);
  const isTeaPie = isTuned || !!(named || retry.untilStatus || retry.untilTestPass);
  const afterFailure = job.read(retry.onFailure, readCount) ?? (isTeaPie ? undefined : options.retries);
  if (retry.onStatuses && afterFailure === undefined) {
    const message = "'@retryOn' has no effect without '@retry'.";
    job.warn({ severity: 'warning', message, span: retry.onStatuses.span, hint: "Add a line such as '# @retry 2'." });
  }
  const defaults = isTeaPie ? teapieDefaults : { maxRetries: 0, delayMs: options.retryDelayMs ?? hitspecDelayMs };
  return {
    ...named,
    maxRetries: job.read(retry.maxAttempts, readCount) ?? afterFailure ?? named?.maxRetries ?? defaults.maxRetries,
    delayMs: job.read(retry.delay, readMilliseconds) ?? named?.delayMs ?? defaults.delayMs,
    maxDelayMs: job.read(retry.maxDelay, readClockTime) ?? named?.maxDelayMs,
    backoff: job.read(retry.backoff, readBackoff) ?? named?.backoff,
    onError: isTuned || !named?.shouldRetry,
    onFailedCheck: afterFailure !== undefined,
    onlyStatuses: job.read(retry.onStatuses, readStatuses),
    untilStatuses: job.read(retry.untilStatus, readStatuses),
    untilTest: job.read(retry.untilTestPass, (name) => testNamed(job, name)),
  };
}

function testNamed({ current }: RequestRun, name: string): ScriptTest {
  const test = current.tests.find((each) => each.name.trim() === name);
  if (test) return test;
  const names = current.tests.map((each) => each.name);
  const hint = didYouMean(name, names) ?? 'It must match the name given to tp.Test exactly.';
  throw new Fault('usage', `This case has no test named '${name}'.`, { hint });
}

/** Only trouble on the network may pass by itself; a mistake in the file would just be repeated. */
async function tryOnce(job: RequestRun, prepared: HttpRequest, number: number): Promise<Attempt> {
  try {
    return { number, ...(await sendOnce(job, prepared, number + 1)) };
  } catch (error) {
    const fault = toFault(error, job.request.span);
    if (fault.kind !== 'network') throw fault;
    return { number, request: prepared, fault };
  }
}

function unmetStatus(
  job: RequestRun,
  { untilStatuses }: RetryPlan,
  { number, response }: Attempt,
): Fault[] | undefined {
  if (!untilStatuses || !response) return undefined;
  if (untilStatuses.includes(response.status)) return [];
  const message = `The status was still not the awaited one after ${counted(number + 1, 'attempt')}.`;
  const span = job.request.retry?.untilStatus?.span;
  return [
    new Fault('assertion', message, {
      span,
      expected: `one of [${untilStatuses.join(', ')}]`,
      actual: String(response.status),
    }),
  ];
}

/** The result is kept, to be reported in the test's own place without running it again. */
async function testPasses({ current }: RequestRun, test: ScriptTest | undefined): Promise<boolean> {
  if (!test) return true;
  const verdict = await current.runTest(test);
  current.polled.set(test, verdict);
  // A test that cannot be judged would be no better next time, so the polling ends and it is reported as errored.
  return verdict.faults.every(({ kind }) => kind === 'unsupported' || kind === 'limit' || kind === 'syntax');
}

async function wantsRetry(
  { suite }: RequestRun,
  plan: RetryPlan,
  attempt: Attempt,
  verdicts: Verdict[] | undefined,
): Promise<boolean> {
  if (await suite.callBack(async () => plan.shouldRetry?.(attempt))) return true;
  if (!attempt.response) return plan.onError;
  const hasFailed = verdicts?.some(({ faults }) => faults.length > 0) ?? false;
  return hasFailed && (plan.onlyStatuses?.includes(attempt.response.status) ?? true);
}

/** `retry` counts from 1. */
function delayBefore(retry: number, plan: RetryPlan): number {
  const { delayMs, backoff = 'constant', jitter, maxDelayMs = longestDelayMs } = plan;
  const spread = jitter ? 0.75 + Math.random() / 2 : 1;
  return Math.min(delayMs * backoffFactors[backoff](retry) * spread, maxDelayMs);
}
