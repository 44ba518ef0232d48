import { type Files, type Launch, runFiles } from './cli.js';

/**
 * Runs the built CLI. `verdicts` has one entry for each test: its status, then the source lines that its failures
 * point at, as in `failed: expect status 201`. `warned` has the source line of each warning.
 */
export async function judged(files: Files, args: string[] = [], env?: Launch['env']) {
  const run = await runFiles(files, args, env);
  const lineAt = ({ span }: any) => run.read(span.file).split('\n')[span.line - 1].trim();
  const verdicts: string[] = run.tests.map(({ status, flaky, failures }) =>
    [flaky ? 'flaky' : status, ...failures.map(lineAt)].join(': '),
  );
  const warnings: any[] = run.results.suites.flatMap((suite: any) => suite.warnings);
  const dialects: string[] = run.results.suites.map((suite: any) => suite.dialect);
  return { ...run, verdicts, warnings, warned: warnings.map(lineAt), dialects };
}

/** Each test's name, with its first failure or else its status. */
export const outcomes = ({ tests }) =>
  tests.map(({ name, status, failures }) => [name, failures[0]?.message ?? status]);

/** The tests of a run that did not pass. */
export const unpassed = (run) => outcomes(run).filter(([, outcome]) => outcome !== 'passed');

export const uuid = '[\\da-f]{8}-[\\da-f]{4}-4[\\da-f]{3}-[\\da-f]{4}-[\\da-f]{12}';
