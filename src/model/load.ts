import type { Span } from './span.js';

// What a load test measured. It is plain JSON, stored as it is: a field here is a promise to users. Times are in ms.

export interface LoadResult {
  settings: LoadSettings;
  /** When the load began, counted from the start of the run. */
  startMs: number;
  /** From then until the last answer. Set-up and clean-up are not in it. */
  durationMs: number;
  totals: LoadFigures;
  /** In the order of the files. */
  requests: LoadRequest[];
  /** The length of each point of `series` but the last, which may be shorter. It grows with the duration. */
  intervalMs: number;
  /** At most `mostLoadPoints`, without gaps. A request counts where it ended. */
  series: LoadPoint[];
  /** Each is also a test in `suites`, whose `group` is `thresholdGroup`. */
  thresholds: ThresholdResult[];
  /** Present when a rate was asked for. */
  pace?: Pace | undefined;
  /** The most virtual users that were at work at once. */
  peakUsers: number;
  /** The share of the time in which tprun itself was busy, from 0 to 1. Near 1, it was the limit. */
  busy: number;
}

export const mostLoadPoints = 300;
export const thresholdGroup = 'Thresholds';

export interface LoadSettings {
  durationMs: number;
  /** Requests a second. Either this or `vus` is present. */
  rate?: number | undefined;
  maxVus?: number | undefined;
  vus?: number | undefined;
  rampUpMs: number;
  thinkTimeMs: number;
}

export interface LoadFigures {
  /** Those that ended, well or not. */
  count: number;
  /** Those of `count` that got no answer, or whose checks, captures or scripts failed. */
  errors: number;
  /** `count` a second. */
  rps: number;
  /** Absent when nothing was measured. With a rate, it counts from when a request was due. */
  latency?: Latency | undefined;
}

export interface Latency {
  min: number;
  mean: number;
  p50: number;
  p90: number;
  p95: number;
  p99: number;
  max: number;
}

export interface LoadRequest extends LoadFigures {
  name: string;
  span: Span;
  /** The most frequent first. Samples of them are the failures of the request's test in `suites`. */
  failures: { message: string; span: Span; count: number }[];
}

export interface LoadPoint extends LoadFigures {
  /** Its start, counted from the start of the load. */
  atMs: number;
  /** The most virtual users that were at work at once. */
  users: number;
  /** With a rate: how many requests a second were due. */
  dueRps?: number | undefined;
}

export interface ThresholdResult {
  /** Such as `p95<200ms`, which is also the name of its test. */
  text: string;
  /** `min`, `mean`, `max`, a percentile such as `p95` or `p99.9`, `errors` or `rps`. */
  metric: string;
  operator: '<' | '<=' | '>' | '>=';
  unit: 'ms' | '%' | '/s';
  limit: number;
  /** Absent when nothing was measured, which misses the threshold. */
  actual?: number | undefined;
  passed: boolean;
}

export interface Pace {
  /** How many requests were due. */
  due: number;
  /** Those that were still waiting at the end. The totals' latency has each with the time that it had waited. */
  unsent: number;
  /** Those that were sent noticeably after they were due. */
  late: number;
  /** The longest that a request waited to be sent. */
  maxLagMs: number;
  kept: boolean;
  /** When it was not kept: tprun had no time left, or every virtual user was waiting for the server or thinking. */
  limitedBy?: 'tprun' | 'server' | 'think-time' | undefined;
}
