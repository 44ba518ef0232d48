import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { startApi } from '../support/api.js';
import type { Files } from '../support/cli.js';
import { commit, repositoryId, startHistory, uploadsTo } from '../support/github-history.js';
import { requestsAnswered, runAction } from '../support/github-runner.js';
import { repository } from '../support/github-service.js';

const own = { id: repositoryId, full_name: repository, default_branch: 'main' };
const push = { event: { repository: own }, env: { GITHUB_EVENT_NAME: 'push', GITHUB_REF: 'refs/heads/main' } };
const pull = {
  event: {
    repository: own,
    pull_request: { number: 12, base: { ref: 'main', sha: commit(1), repo: own }, head: { sha: commit(2), repo: own } },
  },
  env: { GITHUB_EVENT_NAME: 'pull_request', GITHUB_REF: 'refs/pull/12/merge' },
};

/** Run 1 is a push to main, and run 2 a pull request. What a job uploads stays for the later ones. */
async function startRepository() {
  const history = await startHistory();
  history.addRun(1);
  history.addRun(2, { event: 'pull_request', head_branch: 'topic' });
  return async (number: 1 | 2, attempt: number, files: Files, inputs: object = {}, job = 'api') => {
    const github = await history.startAttempt();
    const { event, env } = number === 1 ? push : pull;
    const numbers = { GITHUB_RUN_ID: `100${number}`, GITHUB_RUN_ATTEMPT: `${attempt}`, GITHUB_SHA: commit(number) };
    const run = await runAction(files, {
      github,
      event,
      env: { ...env, ...numbers, GITHUB_JOB: job },
      inputs: { baseline: 'auto', 'fail-on': 'new', 'check-name': '', ...inputs },
    });
    const uploads = uploadsTo(github);
    history.addArtifacts(number, uploads);
    const results = JSON.parse(run.read('tprun-results/results.json'));
    const changes = results.suites.flatMap(({ tests }) => tests.map(({ change }) => change));
    return { ...run, uploads, results, changes };
  };
}

test('a pull request fails for what it broke, also when it is run again, and passes once that is mended', async () => {
  const { url } = await startApi();
  const run = await startRepository();
  const suite = (...statuses: number[]) => ({ 'lamps.http': requestsAnswered(url, statuses) });

  const base = await run(1, 1, suite(500, 500, 200));
  expect(base.code).toBe(1);
  expect(base.results.warnings.map(({ message }) => message)).toEqual([
    expect.stringContaining("every failure counts as new. This workflow has no run on 'main' for an earlier commit."),
  ]);

  for (const attempt of [1, 2]) {
    const broken = await run(2, attempt, suite(500, 200, 500));
    expect([broken.code, broken.changes]).toEqual([1, ['alreadyFailing', 'fixed', 'newFailure']]);
    expect(broken.results.comparison.baseline).toMatchObject({
      name: 'main at 0101010',
      url: `https://github.com/${repository}/actions/runs/1001`,
    });
    expect(broken.summary).toContain('1 new failure');
    expect(broken.uploads.map(({ name }) => name)).toEqual(['tprun-results']);
  }

  const mended = await run(2, 3, suite(500, 200, 200));
  expect([mended.code, mended.outputs.conclusion, mended.results.warnings]).toEqual([0, 'success', undefined]);
});

test("after a shard's re-run the merge takes its newest results, whichever artifact of its name is fetched", async () => {
  const { url } = await startApi();
  const run = await startRepository();
  const suite = (second: number) => ({
    'a.http': requestsAnswered(url, [500]),
    'b.http': requestsAnswered(url, [second]),
  });
  await run(1, 1, suite(200));
  const [first, failed] = await Promise.all(['1/2', '2/2'].map((shard) => run(2, 1, suite(500), { shard })));
  const again = await run(2, 2, suite(200), { shard: '2/2' });
  expect([first.code, failed.code, again.code]).toEqual([0, 1, 0]);
  expect(again.uploads.map(({ name }) => name)).toEqual([
    'tprun-results-shard-2-of-2-attempt-2',
    'tprun-results-shard-2-of-2',
  ]);

  // Of one name, the first attempt's comes last and so is the one that stays.
  const fetched = [...again.uploads, ...first.uploads, ...failed.uploads];
  const files = Object.fromEntries(
    fetched.map(({ name, zip }) => [`shards/${name}/results.json`, unzipSync(zip)['results.json']]),
  );
  const merge = await run(2, 2, files, { merge: 'shards' }, 'report');
  expect([merge.code, merge.changes]).toEqual([0, ['alreadyFailing', undefined]]);
  expect(merge.results.origin).toMatchObject({ run: '1002', attempt: 2, merged: true });
});
