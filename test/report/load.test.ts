import { marked } from 'marked';
import { describe, expect, test } from 'vitest';
import { outputsOf } from '../../src/action/outputs.js';
import { compared, whyForeign } from '../../src/report/comparison/compare.js';
import { differenceJson, differenceText } from '../../src/report/comparison/difference.js';
import { clockText, countText, latencyText, shareText } from '../../src/report/load/figures.js';
import { renderMarkdown } from '../../src/report/markdown.js';
import { mergeResults } from '../../src/report/merge.js';
import { outcomeOf } from '../../src/report/outcome.js';
import { noPaint } from '../../src/report/parts/paint.js';
import { resultsIn } from '../../src/report/read-results.js';
import { aLoadRun, aPoint, aRequest, aThreshold, latencyOf } from './load-results.js';
import { aFailure, aRun, aTest, rendered, spanAt } from './results.js';

const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));
const steady = (count = 10) => times(count, () => aPoint());
const silent = aPoint({ count: 0, rps: 0, latency: undefined });
const judged = (...thresholds) => aLoadRun(steady(), { thresholds });
const erring = (errors, fields = {}) =>
  aRequest({ errors, failures: [{ message: 'It was 503.', span: spanAt(7), count: errors }], ...fields });

async function plotOf(kind: string, run) {
  const html = new RegExp(`<figure class="plot ${kind}">.*?</figure>`, 's').exec(await rendered('html', run))![0];
  const ticks = (pattern: RegExp) =>
    Object.fromEntries([...html.matchAll(pattern)].map(([, at, label]) => [label, +at!]));
  return {
    html,
    values: ticks(/class="value"[^>]* y="([\d.]+)%"[^>]*>([^<]*)/g),
    moments: ticks(/class="moment[^>]* x="([\d.]+)%"[^>]*>([^<]*)/g),
    pathOf: (line: string) => new RegExp(`none"><path class="line ${line}[^"]*" d="([^"]*)`).exec(html)![1]!,
  };
}

test('numbers are never rounded to none or to all', () => {
  expect([0.4204, 12.34, 999.6, 5020].map(latencyText)).toEqual(['0.42 ms', '12.3 ms', '1 s', '5.02 s']);
  expect([0, 1, 2500, 999_999, 1e6].map((part) => shareText(part, 1e6))).toEqual([
    '0%',
    '<0.001%',
    '0.25%',
    '>99.9%',
    '100%',
  ]);
  expect([0, 250, 1500, 150_000, 3_600_000].map(clockText)).toEqual(['0 s', '250 ms', '1.5 s', '2 min 30 s', '1 h']);
  expect(countText(1234567)).toBe('1,234,567');
});

describe('the plots', () => {
  test('a stall leaves a gap, and neither its latency nor its burst flattens the rest', async () => {
    const burst = aPoint({ count: 600, rps: 600, latency: latencyOf(1000, 4750, 4950, 5000) });
    const run = aLoadRun([...steady(10), ...times(5, () => silent), burst, ...steady(4)], {
      thresholds: [aThreshold('p95<100ms', 3000)],
    });
    const latency = await plotOf('latency', run);
    expect(latency.values).toEqual({ '1 ms': 100, '10 ms': 75, '100 ms': 50, '1 s': 25, '10 s': 0 });
    expect(latency.html).toContain('on a logarithmic scale');
    expect(latency.pathOf('p50')).toMatch(/^M2\.5 92\.47L[^M]*L47\.5 92\.47M77\.5 25L82\.5 92\.47[^M]*$/);
    expect(latency.html).toContain('<rect class="gap" x="50%" width="25%"');
    expect(latency.html).toMatch(/<line class="limit" x2="100%" y1="50%".*>p95&lt;100ms</);
    expect(latency.html).toContain('data-values="15 s to 16 s\nmax  5 s\np99  4.95 s\np95  4.75 s\np50  1 s"');
    expect(latency.html).toContain('The highest p95 was 4.75 s at 15 s. Nothing was answered in 5 of 20 intervals.');

    const throughput = await plotOf('throughput', run);
    expect(Object.keys(throughput.values)).toEqual(['0', '50', '100', '150']);
    expect(throughput.html).toContain('▲ is off the scale, up to 600/s');
    expect(throughput.html.match(/class="overflow" x="[^"]*/g)).toEqual(['class="overflow" x="77.5%']);
  });

  test('an even run has a linear scale from zero, and time has round ticks', async () => {
    const short = await plotOf('latency', aLoadRun(steady(20), { intervalMs: 100 }));
    expect(Object.keys(short.values)).toEqual(['0', '5 ms', '10 ms', '15 ms']);
    expect(short.moments).toEqual({ '0 s': 0, '0.5 s': 25, '1 s': 50, '1.5 s': 75, '2 s': 100 });
    const hour = aLoadRun(steady(300), { intervalMs: 12_000 });
    expect(Object.keys((await plotOf('users', hour)).moments)).toEqual(times(7, (at) => `${at * 10} min`));
    expect((await rendered('html', hour)).length).toBeLessThan(300_000);
  });

  test('an answer between two gaps is a dot', async () => {
    const { html } = await plotOf('latency', aLoadRun(times(40, (at) => (at === 9 ? aPoint() : silent))));
    expect(html.match(/<circle class="p95" cx="[^"]*/g)).toEqual(['<circle class="p95" cx="23.75%']);
  });

  test('runs without answers, time or requests draw no broken number', async () => {
    const failing = aPoint({ errors: 100, latency: undefined });
    const instant = aPoint({ latency: latencyOf(0), users: 0 });
    const thresholds = [aThreshold('p95<0ms', undefined), aThreshold('errors<0%', 100), aThreshold('rps>0', 0)];
    for (const points of [[], [silent], [failing, failing], [instant], [instant, aPoint()]]) {
      const run = aLoadRun(points, { thresholds });
      for (const format of ['html', 'markdown', 'tap', 'junit'])
        expect((await rendered(format, run)).replace(/<script>.*/s, '')).not.toMatch(/NaN|Infinity|undefined/);
    }
    expect(await rendered('html', aLoadRun([failing]))).toContain('Nothing was answered');
  });
});

test('every report tells what each threshold measured, and offers no command for one', async () => {
  const run = judged(aThreshold('p95<200ms', 76), aThreshold('p99<200ms', 200.04), aThreshold('rps>50', undefined));
  const [page, summary, junit, tap] = await Promise.all(
    ['html', 'markdown', 'junit', 'tap'].map((each) => rendered(each, run)),
  );
  expect(summary).toContain(
    [
      '| ❌ missed | `p99<200ms` | 200.04 ms | just over the limit |',
      '| ❌ missed | `rps>50` | nothing | not measured |',
      '| ✅ met | `p95<200ms` | 76 ms | 38% of the limit |',
    ].join('\n'),
  );
  expect(summary).toContain('| 1,000 | 100/s | 0 | 2 ms | 4 ms | 6 ms | 12 ms |');
  expect(page).toMatch(/1 of 3 met.*<b>76 ms<.*38% of the limit/s);
  expect(junit).toMatch(/p95&lt;200ms"[^>]*>\s*<system-out>Measured 76 ms, 38% of the limit\./);
  expect(junit).toContain('tests="4" failures="2"');
  expect(tap).toContain('ok 2 - Thresholds > p95<200ms\n# Measured 76 ms, 38% of the limit.\nnot ok 3');
  expect(page! + summary).not.toContain('Run just this test');
});

test("a missed threshold whose figure looks good is explained, and a user's group of that name is no threshold", async () => {
  const run = judged({ ...aThreshold('p95<200ms', 1), passed: false });
  run.suites[0].tests.push(aFailure({}, { group: 'Thresholds', name: 'Set one' }));
  expect(await rendered('markdown', run)).toMatch(/1 ms \| but nothing was answered.*### ❌ Thresholds &gt; Set one/s);
});

test('a notice says who kept the load from being what was asked for', async () => {
  const pace = { due: 1200, unsent: 200, late: 1, maxLagMs: 1500, kept: false };
  const notices = [
    [
      { pace: { ...pace, limitedBy: 'tprun' }, busy: 0.98 },
      /tprun itself could not keep the rate.*200 were never sent/,
    ],
    [{ pace: { ...pace, limitedBy: 'tprun' } }, /tprun itself could not keep the rate.*held up at times/],
    [{ pace: { ...pace, limitedBy: 'server' } }, /The rate was not kept.*waiting for the server/],
    [{ pace: undefined, busy: 0.98 }, /tprun itself was the limit/],
  ] as const;
  for (const format of ['html', 'markdown', 'tap']) {
    for (const [fields, notice] of notices) expect(await rendered(format, aLoadRun(steady(), fields))).toMatch(notice);
    expect(await rendered(format, aLoadRun(steady()))).not.toMatch(/tprun itself|not kept/);
  }
});

test('names and messages stay text', async () => {
  const text = '"><img src=x> | [a](https://x.test) @someone\n# b';
  const requests = [
    aRequest({ name: text, errors: 1, failures: [{ message: text, span: spanAt(2, text), count: 1 }] }),
  ];
  const run = aLoadRun(steady(), { requests, thresholds: [{ ...aThreshold('p95<9ms', 4), text }] });
  expect(await rendered('html', run)).not.toContain('<img');
  const summary = await marked(await rendered('markdown', run));
  expect(summary).not.toMatch(/<img|<a |<h1/);
  expect(summary.match(/<td/g)).toHaveLength(7 + 4 + 9 + 4);
});

test('a summary of very many requests keeps to its size, and leads with those that failed', () => {
  const requests = times(3000, (at) =>
    at < 2000 ? aRequest({ name: `Good ${at}` }) : erring(3, { name: `Bad ${at}` }),
  );
  const run = aLoadRun(steady(), { requests, thresholds: [aThreshold('p95<2ms', 4)] });
  for (const maxBytes of [8000, 60_000]) {
    const summary = renderMarkdown(run, { maxBytes });
    expect(Buffer.byteLength(summary)).toBeLessThan(maxBytes);
    expect(summary).toMatch(/missed \| `p95<2ms`.*Bad 2000.*more requests/s);
    expect(summary).not.toContain('Good');
  }
});

describe('stored results', () => {
  const stored = async (run) => resultsIn(Buffer.from(await rendered('json', run)), 'load.json');
  const against = (now, before) => compared(now, { name: 'old.json', result: before }, () => false);

  test('the load is read back, and a wrong one is refused by its field', async () => {
    const run = aLoadRun([aPoint(), silent], { thresholds: [aThreshold('p95<9ms', 4)], requests: [erring(2)] });
    expect((await stored(run)).load).toEqual(run.load);
    await expect(stored(aLoadRun([aPoint({ rps: '<b>' })]))).rejects.toThrow(
      "'load.series[0].rps' is missing or wrong",
    );
  });

  test('merge passes one on, and joins it with nothing', () => {
    const part = (index, result) => ({
      path: `${index}.json`,
      result: { ...result, shard: { index, count: 2, plan: 'p' } },
    });
    expect(mergeResults([{ path: 'a.json', result: judged() }]).load).toEqual(judged().load);
    expect(() => mergeResults([part(1, aRun([aTest()])), part(2, judged())])).toThrow(
      "'2.json' is the result of a load test",
    );
  });

  test('only the same load is a baseline', () => {
    const why = (now, before) => whyForeign(now, before, () => false);
    expect(why(judged(), judged())).toBeUndefined();
    expect(why(judged(), aRun([aTest()]))).toBe('this run is a load test, and it is not');
    expect(why(aRun([aTest()]), judged())).toBe('it is of a load test, and this run is not');
    expect(why(judged(), aLoadRun(steady(5)))).toContain('its load was 100 requests a second for 5 s');
  });

  test('a failure that has grown is new', async () => {
    const runOf = (p95, rps, errors) =>
      aLoadRun(steady(), {
        requests: [erring(errors)],
        thresholds: [aThreshold('p95<9ms', p95), aThreshold('rps>90', rps)],
      });
    const changes = (now) => against(now, runOf(20, 50, 10)).suites[0]!.tests.map(({ change }) => change);
    expect(changes(runOf(21, 48, 10))).toEqual(times(3, () => 'alreadyFailing'));
    expect(changes(runOf(30, 30, 500))).toEqual(times(3, () => 'newFailure'));
    expect(changes(runOf(undefined, 0, 1))).toEqual(['alreadyFailing', 'newFailure', 'newFailure']);
    const summary = await rendered('markdown', against(runOf(20, 30, 10), runOf(20, 50, 10)));
    expect(summary).toMatch(/🟡 already missed \| `p95<9ms`.*\n\| ❌ missed \| `rps>90`/);
  });

  test('the figures of two runs stand side by side', async () => {
    const slower = judged();
    slower.load.totals.latency = latencyOf(30);
    const result = against(slower, judged());
    expect(differenceText(result, [], noPaint)).toContain('  p95: 4 ms -> 60 ms\n');
    expect(JSON.parse(differenceJson(result, [])).load).toEqual({
      before: judged().load.totals,
      after: slower.load.totals,
    });
    expect(await rendered('markdown', await stored(result))).toContain(
      '| Baseline | 1,000 | 100/s | 0 | 2 ms | 4 ms |',
    );
    expect(await rendered('html', result)).toContain('<small>was 4 ms</small>');
  });
});

test("the Action's outputs are plain numbers", () => {
  const run = aLoadRun([aPoint({ count: 3_000_000, errors: 1 })]);
  expect(outputsOf(run, outcomeOf(run), false)).toMatchObject({
    requests: 3_000_000,
    rps: 3_000_000,
    'error-rate': 0.0000333333,
    p50: 2,
    p95: 4,
    p99: 6,
    'rate-kept': 'true',
  });
});
