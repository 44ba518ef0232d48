import { type Files, type Launch, runFiles } from '../support/cli.js';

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

/** A file of these requests. */
export function requests(...texts: string[]) {
  return `${texts.join('\n\n###\n')}\n`;
}

export function block(kind: string, ...lines: string[]) {
  return `\n\n>>>${kind}\n${lines.join('\n')}\n<<<`;
}

export const expecting = (...claims: string[]) => block('', ...claims.map((claim) => `expect ${claim}`));
export const capturing = (...lines: string[]) => block('capture', ...lines);

export const uuid = '[\\da-f]{8}-[\\da-f]{4}-4[\\da-f]{3}-[\\da-f]{4}-[\\da-f]{12}';
