import { expect, test } from 'vitest';
import { headSha, runAction } from '../support/github-runner.js';
import { startGitHub } from '../support/github-service.js';
import { startKennel } from '../support/kennel.js';

const blob = `https://github.com/shop/api/blob/${headSha}`;
const figures = {
  coverage: '75',
  'operations-reached': '3',
  'operations-total': '4',
  'status-coverage': '40',
  'statuses-reached': '2',
  'statuses-total': '5',
};

test('a pull request gets the coverage and links to both lines of a finding', async () => {
  const github = await startGitHub();
  const inputs = { openapi: 'openapi.yaml', 'min-coverage': '80', 'coverage-output': 'site/api.html', comment: 'true' };
  const run = await runAction((await startKennel()).files, { github, inputs });
  expect([run.code, github.refused]).toEqual([1, []]);
  expect(run.outputs).toMatchObject({ conclusion: 'failure', failed: '1', errors: '1', ...figures });
  const [check] = github.checks;
  for (const text of [run.summary, check.output.summary, github.comments[0].body]) {
    expect(text).toContain(`[a.http:2](${blob}/a.http#L2), documented at [openapi.yaml:19](${blob}/openapi.yaml#L19)`);
    expect(text).toContain(`The document has 200. See [openapi.yaml:7](${blob}/openapi.yaml#L7). |`);
    expect(text).toContain('| DELETE /dogs/{id} | Rehome a dog |');
  }
  const message = expect.stringMatching(/\$\.age .*"three".*openapi\.yaml:19/s);
  expect(check.annotations[0]).toMatchObject({ path: 'a.http', start_line: 2, message });
  expect(run.errors.map(({ properties }) => properties.title)).toEqual(['tprun', 'Minimum coverage']);
  expect(github.artifacts.get('tprun-results')!['coverage.html']).toBe(run.read('site/api.html'));
});

test('a fetched document gets no link, and a merge gives its figures again', async () => {
  const { url, files } = await startKennel();
  const run = await runAction(files, { inputs: { openapi: `${url}/openapi.yaml` } });
  expect(run.summary).toContain(`documented at ${url.replace(':', '\\:')}/openapi.yaml:19\n`);
  expect(run.summary).not.toMatch(/\]\([^)]*openapi/);

  const inputs = { merge: 'part.json', 'min-coverage': '100', coverage: 'true' };
  const merged = await runAction({ 'part.json': run.read('tprun-results/results.json') }, { inputs });
  expect(merged.outputs).toMatchObject({ errors: '1', ...figures });
  expect(merged.stdout).toMatch(/- DELETE \/dogs\/\{id\} +untested: 204/);
});
