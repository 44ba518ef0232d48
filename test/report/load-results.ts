import { aFailure, aRun, aSuite, aTest, spanAt } from './results.js';

export const latencyOf = (p50, p95 = p50 * 2, p99 = p95 * 1.5, max = p99 * 2) => ({
  min: p50 / 2,
  mean: p50,
  p50,
  p90: p95,
  p95,
  p99,
  max,
});

export const aPoint = (fields = {}) => ({
  count: 100,
  errors: 0,
  rps: 100,
  latency: latencyOf(2),
  users: 2,
  dueRps: 100,
  ...fields,
});

export function aThreshold(text: string, actual: number | undefined) {
  const [, metric, operator, written, unit] = /^([\w.]+)([<>]=?)([\d.]+)(.*)$/.exec(text)!;
  const limit = Number(written);
  const passed = actual !== undefined && (operator.startsWith('<') ? actual < limit : actual > limit);
  return { text, metric, operator, unit: unit || '/s', limit, actual, passed };
}

export const aRequest = (fields = {}) => ({
  name: 'List orders',
  span: spanAt(3),
  count: 1000,
  errors: 0,
  rps: 100,
  latency: latencyOf(2),
  failures: [],
  ...fields,
});

/** A run with a test for each request and threshold of its load. */
export function aLoadRun(points: object[], fields: any = {}, runFields = {}): any {
  const { intervalMs = 1000 } = fields;
  const series: any[] = points.map((point, at) => ({ atMs: at * intervalMs, ...point }));
  const durationMs = series.length * intervalMs;
  const [count, errors] = ['count', 'errors'].map((key) => series.reduce((sum, point) => sum + point[key], 0));
  const load = {
    settings: { durationMs, rate: 100, rampUpMs: 0, thinkTimeMs: 0 },
    startMs: 5,
    durationMs,
    totals: { count, errors, rps: (count * 1000) / (durationMs || 1), latency: latencyOf(2) },
    requests: [aRequest()],
    intervalMs,
    series,
    thresholds: [],
    pace: { due: count, unsent: 0, late: 0, maxLagMs: 1, kept: true },
    peakUsers: 2,
    busy: 0.1,
    ...fields,
  };
  const requests = load.requests.map(({ name, span, failures: [failure] }) =>
    failure ? aFailure({ message: failure.message }, { name, span }) : aTest({ name, span }),
  );
  const thresholds = load.thresholds.map(({ text, passed }) => {
    const named = { name: text, group: 'Thresholds' };
    return passed ? aTest(named) : aFailure({ message: 'The threshold was missed.' }, named);
  });
  return aRun([], { suites: [aSuite([...requests, ...thresholds])], durationMs, load, ...runFields });
}
