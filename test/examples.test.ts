import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { runCli, runFolder } from './support/cli.js';
import { copyOfExamples } from './support/examples.js';

test.each([[[]], [['--jobs', '4']]])('every example passes strictly with %j', async (args) => {
  const { folder, serverArgs } = await copyOfExamples();
  const run = await runFolder(folder, [...serverArgs, '--strict', '--openapi', 'api/openapi.yaml', ...args]);
  const untested = run.results.coverage.operations.filter(({ calls }) => calls === 0);
  expect(untested.map(({ method, path }) => `${method} ${path}`)).toEqual(['DELETE /parcels/{id}', 'GET /board']);
  expect(run.results.totals.warnings, run.stdout).toBe(0);
  expect([run.failures, run.code, new Set(run.statuses)]).toEqual([[], 0, new Set(['passed'])]);
  const folders = new Set(run.results.suites.map(({ file }: any) => file.split('/')[0]));
  expect([...folders].sort()).toEqual(
    readdirSync('examples')
      .filter((name) => name !== 'api')
      .sort(),
  );
});

test('check finds nothing wrong with the examples', async () => {
  const run = await runCli(['check', '--strict', '--openapi', 'api/openapi.yaml'], {
    cwd: (await copyOfExamples()).folder,
  });
  expect(run.output).toMatch(/^Checked \d+ files: no problems.\n$/);
});
