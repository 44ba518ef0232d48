// What every report says of a load test, worked out in one place so that they agree.
import {
  type LoadFigures,
  type LoadRequest,
  type LoadResult,
  type LoadSettings,
  type ThresholdResult,
  thresholdGroup,
} from '../../model/load.js';
import type { RunResult, TestResult } from '../../model/result.js';
import { counted } from '../../text/counted.js';
import { clockText, countText, latencyText, rateText, shareText } from './figures.js';

export type LoadRun = RunResult & { load: LoadResult };

export function isLoadRun(result: RunResult): result is LoadRun {
  return result.load !== undefined;
}

export function isThreshold(test: TestResult, result: RunResult): boolean {
  return thresholdOf(test, result) !== undefined;
}

/** The group alone would not tell, since a user's case may have that name too. */
export function thresholdOf({ name, group }: TestResult, { load }: RunResult): ThresholdResult | undefined {
  return group === thresholdGroup ? load?.thresholds.find(({ text }) => text === name) : undefined;
}

/** Finds the test that stands for a request. */
export function requestTestsOf({ suites }: RunResult): (request: LoadRequest) => TestResult | undefined {
  const keyOf = ({ name, span }: LoadRequest | TestResult): string => `${span.file}:${span.line} ${name}`;
  const tests = new Map(suites.flatMap((suite) => suite.tests.map((test) => [keyOf(test), test] as const)));
  return (request) => tests.get(keyOf(request));
}

/** `100 requests a second for 30 s, with a ramp-up of 10 s`. */
export function settingsText({ rate, vus = 0, durationMs, rampUpMs, thinkTimeMs }: LoadSettings): string {
  const load = rate === undefined ? counted(vus, 'virtual user') : `${counted(rate, 'request')} a second`;
  const extras = [
    rampUpMs > 0 && `a ramp-up of ${clockText(rampUpMs)}`,
    thinkTimeMs > 0 && `a think time of ${clockText(thinkTimeMs)}`,
  ].filter(Boolean);
  return `${load} for ${clockText(durationMs)}${extras.length > 0 ? `, with ${extras.join(' and ')}` : ''}`;
}

/** `3,000 requests at 99.9/s, p95 12.3 ms, 0.1% errors`. */
export function figuresText({ count, rps, errors, latency }: LoadFigures): string {
  const p95 = latency ? `, p95 ${latencyText(latency.p95)}` : '';
  return `${countText(count)} ${count === 1 ? 'request' : 'requests'} at ${rateText(rps)}${p95}, ${shareText(errors, count)} errors`;
}

/** Its latency is then the time that it took to fail. */
export function hasOnlyErrors({ count, errors }: LoadFigures): boolean {
  return count > 0 && errors === count;
}

/** Why the figures are not those of the load that was asked for. */
export interface LoadNotice {
  lead: string;
  text: string;
}

/** From this share of its time on, tprun's own queue is part of each latency. */
const overworked = 0.9;

export function loadNoticeOf({ pace, busy, peakUsers }: LoadResult): LoadNotice | undefined {
  const ownLimit = `It was busy ${shareText(busy, 1)} of the time, so these figures show its own limit and not the server's.`;
  if (!pace) return busy < overworked ? undefined : { lead: 'tprun itself was the limit.', text: ownLimit };
  if (pace.kept) return undefined;
  const fates = [
    pace.late > 0 && `${countText(pace.late)} ${pace.late === 1 ? 'was' : 'were'} sent late`,
    pace.unsent > 0 && `${countText(pace.unsent)} ${pace.unsent === 1 ? 'was' : 'were'} never sent`,
  ].filter(Boolean);
  const behind = `Of ${countText(pace.due)} requests that were due, ${fates.join(' and ') || 'some had to wait'}. The longest wait was ${latencyText(pace.maxLagMs)}, and the waits count in the latency.`;
  const users = peakUsers === 1 ? 'The one virtual user was' : `All ${countText(peakUsers)} virtual users were`;
  const heldUp = 'It was held up at times, perhaps by other work on its machine.';
  if (pace.limitedBy === 'tprun')
    return {
      lead: 'tprun itself could not keep the rate.',
      text: `${busy < overworked ? heldUp : ownLimit} ${behind}`,
    };
  const cause = {
    server: `${users} waiting for the server. `,
    'think-time': `${users} pausing. Allow more users, or shorten the think time. `,
  };
  return { lead: 'The rate was not kept.', text: (pace.limitedBy ? cause[pace.limitedBy] : '') + behind };
}

function amountText(value: number, unit: ThresholdResult['unit']): string {
  if (unit === '%') return shareText(value, 100);
  return unit === 'ms' ? latencyText(value) : rateText(value);
}

export function measuredText({ actual, limit, unit }: ThresholdResult): string {
  if (actual === undefined) return 'nothing';
  const text = amountText(actual, unit);
  // Rounded to the limit itself, it would not explain its verdict.
  if (actual === limit || text !== amountText(limit, unit)) return text;
  return `${Number(actual.toPrecision(8))}${unit === 'ms' ? ' ' : ''}${unit}`;
}

/** How near it came: `38% of the limit`, `2.5 times the limit`, `104% of the minimum`. */
export function nearnessText({ actual, limit, operator, passed }: ThresholdResult): string {
  const isMinimum = operator.startsWith('>');
  const bound = isMinimum ? 'minimum' : 'limit';
  if (actual === undefined) return 'not measured';
  // A server that refuses every connection does so very quickly.
  if (!passed && (isMinimum ? actual > limit : actual < limit)) return 'but nothing was answered';
  if (actual === limit) return `exactly at the ${bound}`;
  if (limit === 0) return `above the ${bound}`;
  const ratio = actual / limit;
  if (ratio >= 2) return `${ratio < 10 ? Number(ratio.toFixed(1)) : countText(ratio)} times the ${bound}`;
  const percent = Math.round(ratio * 100);
  if (percent === 100) return `just ${ratio < 1 ? 'under' : 'over'} the ${bound}`;
  return `${percent === 0 && actual > 0 ? 'under 1' : percent}% of the ${bound}`;
}

/** `Measured 76 ms, 38% of the limit.` */
function measurementText(threshold: ThresholdResult): string {
  if (threshold.actual === undefined) return 'Nothing was measured.';
  return `Measured ${measuredText(threshold)}, ${nearnessText(threshold)}.`;
}

/** What a threshold's test measured, for reports that say nothing else of a test that passed. */
export function measurementOf(test: TestResult, result: RunResult): string | undefined {
  const threshold = thresholdOf(test, result);
  return threshold && measurementText(threshold);
}

export type LoadFailure = LoadRequest['failures'][number] & { request: LoadRequest };

/** Of all requests, the most frequent first. */
export function loadFailuresOf({ requests }: LoadResult): LoadFailure[] {
  const all = requests.flatMap((request) => request.failures.map((failure) => ({ ...failure, request })));
  return all.sort((a, b) => b.count - a.count);
}
