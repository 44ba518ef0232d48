// A busy machine can only add to a latency, so the bounds from below are tight and those from above are wide.
import { expect, test } from 'vitest';
import { Tally } from '../../src/load/measure/tally.js';
import { Pacer } from '../../src/load/pacer.js';
import { dueBy, dueTimeOf } from '../../src/load/timetable.js';
import { startApi } from '../support/api.js';
import { runFiles } from '../support/cli.js';
import { testOf } from '../support/test-files.js';

test('a stalled server cannot hide behind the requests that waited for it', async () => {
  // The 21st of 100 requests holds the only user for 600 ms, in which 60 more fall due, 10 ms apart.
  const api = await startApi({ '/stock': (_, count) => ({ body: {}, delayMs: count === 21 ? 600 : 0 }) });
  const flags = '--stress --duration 1s --rate 100 --max-vus 1 --threshold p90<400ms,errors<1%'.split(' ');
  const run = await runFiles({ 'a.http': testOf('Stock', `GET ${api.url}/stock`, 'status 200') }, flags);
  const { totals, pace, series } = run.results.load;
  expect(pace).toMatchObject({ due: 100, kept: false, limitedBy: 'server' });
  expect([totals.count + pace.unsent, totals.count]).toEqual([100, api.received.length]);
  for (const [name, leastMs] of Object.entries({ p50: 95, p90: 495, p95: 545, p99: 585, max: 595 })) {
    expect(totals.latency[name], name).toBeGreaterThanOrEqual(leastMs);
  }
  expect(series.reduce((sum, { count }) => sum + count, 0)).toBe(totals.count);
  expect(run.tests.map(({ name, status }) => `${name} ${status}`)).toEqual([
    'Stock passed',
    'p90<400ms failed',
    'errors<1% passed',
  ]);
  expect(run.code).toBe(1);
});

/** One user against a server that takes 1 ms, except for one stall, on a clock that only the test moves. */
async function simulate(stalledIndex: number, stallMs: number, busy: number) {
  const settings = { durationMs: 10_000, rate: 100, maxVus: 1, rampUpMs: 0, thinkTimeMs: 0 };
  let nowMs = 0;
  const pacer = new Pacer(settings, { now: () => nowMs, starting: 0, thinking: 0, size: 1, addUser: () => false });
  const totals = new Tally();
  for (let index = 0; index < 1000 && nowMs < settings.durationMs; index++) {
    nowMs = Math.max(nowMs, dueTimeOf(settings, index) + 1e-6);
    const dueMs = await pacer.take();
    const takenMs = index === stalledIndex ? stallMs : 1;
    nowMs += takenMs;
    pacer.observe(takenMs, busy);
    totals.addExchange(nowMs - dueMs!, true);
  }
  pacer.close();
  return { pace: pacer.end(nowMs, nowMs, totals), latency: totals.figures(nowMs).latency! };
}

test('a known stall gives exactly the percentiles that it should', async () => {
  // The kth request behind a stall of 1800 ms is done after 1800 - 9k ms.
  const { pace, latency } = await simulate(300, 1800, 0.1);
  expect(pace).toMatchObject({ due: 1000, unsent: 0, late: 194, kept: false, limitedBy: 'server' });
  for (const [name, ms] of Object.entries({ min: 1, p50: 1, p90: 900, p95: 1350, p99: 1710, max: 1800 })) {
    expect(latency[name] / ms, name).toBeCloseTo(1, 2);
  }
});

test('what was never sent counts with the time that it waited, and a busy tprun takes the blame', async () => {
  const { pace, latency } = await simulate(500, 5000, 1);
  expect(pace).toMatchObject({ due: 1000, unsent: 499, kept: false, limitedBy: 'tprun' });
  expect(latency.p90 / 4000).toBeCloseTo(1, 2);
});

test('a ramp-up rises evenly to the rate', () => {
  const settings = { durationMs: 20_000, rate: 100, rampUpMs: 10_000, thinkTimeMs: 0 };
  expect([5000, 10_000, 20_000, 30_000].map((ms) => dueBy(settings, ms))).toEqual([125, 500, 1500, 1500]);
  expect([0, 125, 500, 501].map((index) => dueTimeOf(settings, index))).toEqual([0, 5000, 10_000, 10_010]);
});
