// A load test against an earlier one. Figures are set side by side, and never added up.
import type { LoadFigures } from '../../model/load.js';
import { cached } from '../../model/maps.js';
import type { RunResult, TestResult } from '../../model/result.js';
import { figureColumns } from './columns.js';
import { requestTestsOf, settingsText, thresholdOf } from './summary.js';

/** Two runs of one server differ by about this much. */
const noise = 1.1;

/** Why the figures of two runs cannot be compared, as a clause. */
export function whyUnlikeLoad({ load: now }: RunResult, { load: before }: RunResult): string | undefined {
  if (!now) return before && 'it is of a load test, and this run is not';
  if (!before) return 'this run is a load test, and it is not';
  const [ours, theirs] = [settingsText(now.settings), settingsText(before.settings)];
  return ours === theirs ? undefined : `its load was ${theirs}, and this run's is ${ours}`;
}

/** Whether a failure has grown, so that the baseline's does not excuse it. `twin` is the baseline's test. */
export function worseningOf(now: RunResult, before: RunResult): (test: TestResult, twin: TestResult) => boolean {
  const shares = new Map<RunResult, Map<TestResult | undefined, number>>();
  const badness = (test: TestResult, result: RunResult): number | undefined => {
    const threshold = thresholdOf(test, result);
    if (!threshold) return cached(shares, result, () => errorSharesOf(result)).get(test);
    if (threshold.actual === undefined) return Number.POSITIVE_INFINITY;
    return threshold.operator.startsWith('<') ? threshold.actual : 1 / threshold.actual;
  };
  return (test, twin) => {
    if (!now.load || !before.load) return false;
    const [ours, theirs] = [badness(test, now), badness(twin, before)];
    return ours !== undefined && theirs !== undefined && ours > theirs * noise;
  };
}

function errorSharesOf(result: RunResult): Map<TestResult | undefined, number> {
  const testOf = requestTestsOf(result);
  return new Map(result.load?.requests.map((request) => [testOf(request), request.errors / (request.count || 1)]));
}

/** What `tprun diff` prints of two load tests. */
export function loadDifferenceLines(now: LoadFigures, before: LoadFigures): string[] {
  return figureColumns.map(({ label, textOf }) => `  ${label}: ${textOf(before)} -> ${textOf(now)}`);
}
