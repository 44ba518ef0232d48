import { type Coverage, operationShareOf, statusShareOf } from '../model/coverage.js';
import { exitCodeOf, type RunResult } from '../model/result.js';
import { changeCountsOf, isCompared } from './comparison/summary.js';
import { coverageMark } from './coverage/file-format.js';
import type { MeasuredRun } from './coverage/summary.js';
import { outcomeOf } from './outcome.js';

/** Rises only when a field changes its meaning or goes away. */
export const resultsVersion = 1;
export const resultsFormat = 'tprun-results';

/** In a job's log, `##[` would start a workflow command. */
const jsonOf = (value: object): string => JSON.stringify(value).replaceAll('##[', '##\\u005b');
/** An object without its closing brace. */
const opened = (fields: object): string => jsonOf(fields).slice(0, -1);

/** One test a line. */
export function* renderJson(result: RunResult): Iterable<string> {
  const { suites, coverage, ...run } = result;
  const comparison = isCompared(result) ? { counts: changeCountsOf(result), ...result.comparison } : undefined;
  const { conclusion, totals } = outcomeOf(result);
  const head = { format: resultsFormat, version: resultsVersion, conclusion, exitCode: exitCodeOf(result), totals };
  yield `${opened({ ...head, ...run, comparison, coverage: coverage && withTotals(coverage) })},"suites":[`;
  for (const [suiteIndex, { tests, ...suite }] of suites.entries()) {
    yield `${suiteIndex > 0 ? ',' : ''}\n  ${opened(suite)},"tests":[`;
    for (const [index, test] of tests.entries()) yield `${index > 0 ? ',' : ''}\n    ${jsonOf(test)}`;
    yield '\n  ]}';
  }
  yield '\n]}\n';
}

/** What `--coverage-output` writes, with one operation a line. */
export function* renderCoverageJson({ coverage, shard }: MeasuredRun): Iterable<string> {
  const { operations, ...rest } = withTotals(coverage);
  const part = shard && { index: shard.index, count: shard.count };
  yield `${opened({ format: coverageMark, version: resultsVersion, shard: part, ...rest })},"operations":[`;
  for (const [index, operation] of operations.entries()) yield `${index > 0 ? ',' : ''}\n  ${jsonOf(operation)}`;
  yield '\n]}\n';
}

function withTotals(coverage: Coverage): Coverage & { totals: object } {
  return { ...coverage, totals: { operations: operationShareOf(coverage), statuses: statusShareOf(coverage) } };
}
