import { type Coverage, operationShareOf, statusShareOf } from '../model/coverage.js';
import type { LoadResult } from '../model/load.js';
import type { RunResult } from '../model/result.js';
import { type ComparedRun, changeCountsOf, isCompared } from '../report/comparison/summary.js';
import type { Outcome } from '../report/outcome.js';

type Outputs = Record<string, string | number>;

/** The outputs that follow from the result alone. */
export function outputsOf(result: RunResult, outcome: Outcome, wantsBaseline: boolean): Outputs {
  const { conclusion, totals, broken, runErrors } = outcome;
  // With no usable baseline every failure is new, and a later step that judges by this must not read an empty text.
  const uncompared = wantsBaseline && { 'new-failures': broken.length - runErrors.length };
  return {
    conclusion,
    ...totals,
    ...(result.coverage && coverageOutputs(result.coverage)),
    ...(result.load && loadOutputs(result.load)),
    ...(isCompared(result) ? changeOutputs(result) : uncompared),
  };
}

function changeOutputs(result: ComparedRun): Outputs {
  const { newFailure, fixed, alreadyFailing, removed } = changeCountsOf(result);
  return { 'new-failures': newFailure, fixed, 'already-failing': alreadyFailing, removed };
}

function loadOutputs({ totals: { count, errors, rps, latency }, pace }: LoadResult): Outputs {
  // A later step compares these, so a few errors among very many requests must not round to none.
  const rounded = (value: number): number => Number(value.toPrecision(6));
  return {
    requests: count,
    rps: rounded(rps),
    ...(count > 0 && { 'error-rate': rounded((errors / count) * 100) }),
    ...(latency && { p50: rounded(latency.p50), p95: rounded(latency.p95), p99: rounded(latency.p99) }),
    ...(pace && { 'rate-kept': String(pace.kept) }),
  };
}

function coverageOutputs(coverage: Coverage): Outputs {
  const [operations, statuses] = [operationShareOf(coverage), statusShareOf(coverage)];
  return {
    coverage: operations.percent,
    'operations-reached': operations.reached,
    'operations-total': operations.total,
    'status-coverage': statuses.percent,
    'statuses-reached': statuses.reached,
    'statuses-total': statuses.total,
  };
}
