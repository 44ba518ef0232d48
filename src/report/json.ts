import { exitCodeOf, type RunResult } from '../model/result.js';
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
  const { suites, ...run } = result;
  const { conclusion, totals } = outcomeOf(result);
  const head = { format: resultsFormat, version: resultsVersion, conclusion, exitCode: exitCodeOf(result), totals };
  yield `${opened({ ...head, ...run })},"suites":[`;
  for (const [suiteIndex, { tests, ...suite }] of suites.entries()) {
    yield `${suiteIndex > 0 ? ',' : ''}\n  ${opened(suite)},"tests":[`;
    for (const [index, test] of tests.entries()) yield `${index > 0 ? ',' : ''}\n    ${jsonOf(test)}`;
    yield '\n  ]}';
  }
  yield '\n]}\n';
}
