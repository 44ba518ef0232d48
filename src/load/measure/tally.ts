import type { Histogram } from 'hdr-histogram-js';
// The package's own entry would bring its WebAssembly and its compression along.
import { constructorFromBucketSize } from 'hdr-histogram-js/dist/JsHistogramFactory.js';
import type { LoadFigures } from '../../model/load.js';

const rounded = (value: number): number => Math.round(value * 1000) / 1000;

const significantDigits = 3;

/** It starts with the smallest range, and grows with the largest value. */
function newHistogram(isPacked: boolean): Histogram {
  const histogram = new (constructorFromBucketSize(isPacked ? 'packed' : 64))(1, 2, significantDigits);
  histogram.autoResize = true;
  return histogram;
}

/** Counts and latencies, in room that does not grow with their number. Percentiles are right to 0.1%. */
export class Tally {
  count = 0;
  /** Those of `count` that got as far as the network, and those that got an answer. */
  sent = 0;
  answered = 0;
  errors = 0;
  /** Those of `errors` in which a check failed. */
  failedChecks = 0;
  maxMs = 0;
  private minMs = Number.POSITIVE_INFINITY;
  private sumMs = 0;
  /** In microseconds. */
  private histogram: Histogram | undefined;

  /** A packed histogram is slower, and much smaller. */
  constructor(private readonly isPacked = false) {}

  addExchange(latencyMs: number, isAnswered: boolean): void {
    this.count++;
    this.sent++;
    if (isAnswered) this.answered++;
    this.addLatency(latencyMs, 1);
  }

  addLatency(ms: number, times: number): void {
    this.histogram ??= newHistogram(this.isPacked);
    this.histogram.recordValueWithCount(Math.round(ms * 1000), times);
    this.sumMs += ms * times;
    if (ms < this.minMs) this.minMs = ms;
    if (ms > this.maxMs) this.maxMs = ms;
  }

  percentile(percent: number): number | undefined {
    const micros = this.histogram?.getValueAtPercentile(percent);
    return micros === undefined ? undefined : rounded(Math.max(this.minMs, Math.min(micros / 1000, this.maxMs)));
  }

  figures(elapsedMs: number): LoadFigures {
    const { count, errors, histogram } = this;
    const at = (percent: number): number => this.percentile(percent) ?? 0;
    const latency = histogram && {
      min: rounded(this.minMs),
      mean: rounded(this.sumMs / histogram.totalCount),
      p50: at(50),
      p90: at(90),
      p95: at(95),
      p99: at(99),
      max: rounded(this.maxMs),
    };
    return { count, errors, rps: rounded((this.sent * 1000) / Math.max(elapsedMs, 1)), latency };
  }
}
