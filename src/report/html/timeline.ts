import { cached } from '../../model/maps.js';
import type { SuiteResult } from '../../model/result.js';
import { isOld, suiteStatusOf, titleOf } from '../outcome.js';
import { durationText } from '../parts/figures.js';
import { hasOnlyOldFailures } from '../parts/suite-order.js';
import { suiteId, testId, text } from './markup.js';

interface Bar {
  id: string;
  label: string;
  status: string;
  startMs: number;
  durationMs: number;
}

/** Above this, a bar is a file: a test would be thinner than a pixel. */
const mostTestBars = 600;

/** One lane for each parallel job. `suites` pairs each suite with its number on the page. */
export function timeline(suites: [number, SuiteResult][]): string {
  const byTest = suites.reduce((sum, [, suite]) => sum + suite.tests.length, 0) <= mostTestBars;
  const lanes = new Map<number, Bar[]>();
  let from = Number.POSITIVE_INFINITY;
  let to = 0;
  for (const [index, suite] of suites) {
    for (const bar of byTest ? testBars(suite, index) : [suiteBar(suite, index)]) {
      cached(lanes, suite.job, () => []).push(bar);
      from = Math.min(from, bar.startMs);
      to = Math.max(to, bar.startMs + bar.durationMs);
    }
  }
  if (lanes.size === 0) return '';

  const length = Math.max(to - from, 1);
  const percent = (ms: number): string => `${((ms / length) * 100).toFixed(2)}%`;
  const anchor = ({ id, label, status, startMs, durationMs }: Bar): string =>
    `<a class="${status}" href="#${id}" tabindex="-1" title="${text(label)} (${durationText(durationMs)})" style="left:${percent(startMs - from)};width:${percent(durationMs)}"></a>`;
  const rows = [...lanes]
    .sort(([a], [b]) => a - b)
    .map(([job, bars]) => `<span>Job ${job + 1}</span><div class="lane">${bars.map(anchor).join('')}</div>`);
  const ticks = [0, 1, 2, 3, 4].map((quarter) => `<span>${durationText((length * quarter) / 4)}</span>`);
  return `<details class="card timeline" open><summary>Timeline</summary><div class="lanes">${rows.join('\n')}<span></span><div class="axis">${ticks.join('')}</div></div></details>\n`;
}

function testBars(suite: SuiteResult, suiteIndex: number): Bar[] {
  return suite.tests
    .map((test, index) => ({
      id: testId(suiteIndex, index),
      label: `${suite.file}: ${titleOf(test)}`,
      status: test.flaky ? 'flaky' : isOld(test) ? 'alreadyFailing' : test.status,
      startMs: test.startMs,
      durationMs: test.durationMs,
    }))
    .filter(({ status }) => status !== 'skipped');
}

function suiteBar(suite: SuiteResult, index: number): Bar {
  const { file, startMs, durationMs } = suite;
  const status = hasOnlyOldFailures(suite) ? 'alreadyFailing' : suiteStatusOf(suite);
  return { id: suiteId(index), label: file, status, startMs, durationMs };
}
