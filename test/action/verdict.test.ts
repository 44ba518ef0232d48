import { expect, test } from 'vitest';
import { startApi } from '../support/api.js';
import { requestsAnswered, runAction } from '../support/github-runner.js';
import { startGitHub } from '../support/github-service.js';

const quick = { 'artifact-name': '', quiet: 'true' };

test('new failures lead the check and the ten of a step, and excused ones are notices that pass', async () => {
  const [api, github] = await Promise.all([startApi(), startGitHub()]);
  const old = Object.fromEntries([...'abcdefghijk'].map((name) => [`${name}.http`, requestsAnswered(api.url, [500])]));
  const before = {
    ...old,
    'y.http': requestsAnswered(api.url, [500, 200]),
    'z.http': requestsAnswered(api.url, [200, 200]),
  };
  const baseline = (await runAction(before, { inputs: quick })).read('tprun-results/results.json');
  const mended = { ...before, 'y.http': requestsAnswered(api.url, [200]), 'base.json': baseline };
  const broken = { ...mended, 'z.http': requestsAnswered(api.url, [500, 500]) };
  const inputs = { ...quick, baseline: 'base.json' };
  const onlyNew = { ...inputs, 'fail-on': 'new' };

  const plain = await runAction(broken, { inputs });
  const titles = plain.errors.map(({ properties }) => properties.title);
  expect(titles).toEqual(['Request 1', 'Request 2', ...Array(8).fill('Already failing: Request 1')]);
  expect(plain.outputs).toMatchObject({ 'new-failures': '2', fixed: '1', 'already-failing': '11', removed: '1' });

  const red = await runAction(broken, { github, inputs: onlyNew });
  expect(github.checks[0].output.title).toMatch(/^2 new failures, 1 fixed, 11 already failing, 1 removed · /);
  const levels = github.checks[0].annotations.map((each) => each.annotation_level);
  expect(levels).toEqual(['failure', 'failure', ...Array(11).fill('notice')]);
  expect([red.code, red.errors.map(({ message }) => message.match(/\w\.http/g))]).toEqual([1, [['z.http', 'z.http']]]);

  const excused = await runAction(mended, { github, inputs: onlyNew });
  expect([excused.code, excused.errors, github.checks[1].conclusion, github.refused]).toEqual([0, [], 'success', []]);

  const missing = await runAction(before, { inputs: onlyNew });
  expect([missing.code, missing.outputs['new-failures'], missing.outputs.fixed]).toEqual([1, '12', undefined]);
});

test('a wrong input and a failed merge are filed where a good run is, which then replaces the comment', async () => {
  const [api, github] = await Promise.all([startApi(), startGitHub()]);
  const files = {
    'hitspec.yaml': 'environments:\n  ci:\n    shelf: b\n',
    'a.http': requestsAnswered(api.url, [200]),
  };
  const run = (given, inputs) => runAction(given, { github, inputs: { ...quick, comment: 'true', ...inputs } });
  const shard = (await runAction(files, { inputs: { shard: '1/2', environment: 'ci' } })).read(
    'tprun-results/results.json',
  );
  await run(files, { jobs: 'many', environment: 'ci' });
  await run({ 'shards/1.json': shard }, { merge: 'shards' });
  await run({}, { merge: 'shards', environment: 'ci' });
  await run(files, { environment: 'ci' });
  expect(github.checks.map(({ name }) => name)).toEqual(Array(4).fill('tprun (ci)'));
  expect(github.comments.map(({ body }) => body)).toEqual([expect.stringContaining('passed')]);
});

test("a 403 that is not about permissions is given in GitHub's words", async () => {
  const message = 'Repository was archived so is read-only.';
  const github = await startGitHub({ rest: () => ({ status: 403, body: { message } }) });
  const run = await runAction({ 'a.http': requestsAnswered((await startApi()).url, [200]) }, { github, inputs: quick });
  expect(run.warnings[0].message).toContain(`GitHub refused it (403): ${message}`);
  expect(run.warnings[0].message).not.toContain('permission');
});
