import { copyFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { startApi } from '../support/api.js';
import { type Files, folderWith, runCli, runFiles, runFolder } from '../support/cli.js';
import { sharedRun } from '../support/shared-run.js';

const api = await startApi({}, afterAll);

/** `checks` are about an answer with the status `status` and the method GET. */
const request = (title: string, status: number, ...checks: string[]) =>
  `### ${title}\nGET ${api.url}/status/${status}\n\n>>>\n${['status 200', ...checks].map((check) => `expect ${check}\n`).join('')}<<<\n\n`;
const changesOf = ({ tests }: { tests: any[] }) => tests.map(({ name, change }) => `${name}: ${change}`);

async function stored(files: Files, args: string[] = []) {
  return JSON.stringify((await runFiles(files, args)).results);
}

const before = {
  'a.http':
    request('Steady', 200) +
    request('Breaks', 200) +
    request('Old', 500) +
    request('Mended', 500) +
    request('Worse', 500, 'body.method == GET') +
    request('Shifted', 500, 'body.method == GET') +
    request('Paused', 200) +
    request('Dropped', 500),
  'b.http': request('Gone with its file', 200),
  'c.http': request('Not asked for', 200),
  'd.http': request('Twin', 500) + request('Twin', 200),
};
const after = {
  'a.http':
    request('Fresh', 200) +
    request('Fresh and red', 500) +
    request('Steady', 200) +
    request('Breaks', 500) +
    request('Old', 503) +
    request('Mended', 200) +
    request('Worse', 500, 'body.method == PUT') +
    request('Shifted', 200, 'body.method == PUT') +
    request('Paused', 200).replace('\nGET', '\n# @skip\nGET'),
  'c.http': before['c.http'],
  'd.http': request('Twin', 500),
};
const baseline = sharedRun(() => stored(before));
const failOnNew = ['--baseline', 'base.json', '--fail-on', 'new'];
const onlyOld = { 'a.http': `\n\n${request('Old', 500)}${request('Steady', 200)}` };

describe('a run against a baseline', () => {
  const run = sharedRun(async () =>
    runFiles({ ...after, 'base.json': await baseline() }, ['a.http', 'd.http', ...failOnNew]),
  );

  test('knows each test by file and name, and a failure by its check', async () => {
    expect(changesOf(await run())).toEqual([
      'Fresh: added',
      'Fresh and red: newFailure',
      'Steady: undefined',
      'Breaks: newFailure',
      'Old: alreadyFailing',
      'Mended: fixed',
      'Worse: newFailure',
      'Shifted: newFailure',
      'Paused: newlySkipped',
      'Twin: newFailure',
    ]);
    expect((await run()).code).toBe(1);
  });

  test('tells removed tests from those that it was not asked to run', async () => {
    const { results, stdout } = await run();
    expect(results.comparison.removed.map(({ name }: any) => name)).toEqual(['Dropped', 'Gone with its file', 'Twin']);
    expect(stdout).toContain(
      '5 new failures, 1 fixed, 1 already failing, 1 added, 1 newly skipped, 3 removed, against base.json; 1 of its tests did not run',
    );
    expect(stdout).toMatch(/Dropped +a\.http:\d+ \(was failing\)/);
  });

  test('diff says the same of the stored results', async () => {
    const { folder, results } = await run();
    writeFileSync(join(folder, 'now.json'), JSON.stringify(results));
    const { code, stdout } = await runCli(['diff', 'base.json', 'now.json', '-o', 'json'], { cwd: folder });
    expect([code, JSON.parse(stdout).counts]).toEqual([1, { ...results.comparison.counts, removed: 4 }]);
  });
});

test('old failures pass only with --fail-on new, and the run is not said to have passed', async () => {
  const folder = folderWith({ ...onlyOld, 'base.json': await baseline() });
  const excused = await runFolder(folder, [...failOnNew, '--output', 'tap']);
  expect([excused.code, excused.results.conclusion, excused.results.totals.failed]).toEqual([0, 'success', 1]);
  expect(excused.stdout).toContain('not ok 1 - Old # TODO already failing');
  expect((await runFolder(folder, ['--baseline', 'base.json'])).code).toBe(1);
});

test('the rest of an imported file is not called removed', async () => {
  const files = {
    'auth.http': request('Login', 200).replace('\nGET', '\n# @name login\nGET') + request('Logout', 200),
    'a.http': `# @import ./auth.http\n\n${request('Mine', 200).replace('\nGET', '\n# @ref login\nGET')}`,
  };
  const run = await runFiles({ ...files, 'base.json': await stored(files) }, ['a.http', ...failOnNew]);
  expect(run.results.comparison).toMatchObject({ removed: [], notRun: 1 });
});

test('--bail does not stop at an old failure and leave a new one unrun', async () => {
  const files = { 'a.http': request('Old', 500) + request('Breaks', 500) + request('Steady', 200) };
  const run = await runFiles({ ...files, 'base.json': await baseline() }, [...failOnNew, '--bail']);
  expect([run.statuses, run.code]).toEqual([['failed', 'failed', 'skipped'], 1]);
});

test('a file that does not load is never excused, and --strict still counts warnings', async () => {
  const files = { ...onlyOld, 'b.http': `GET ${api.url}/a\n\n>>>\nexpect\n<<<\n` };
  const folder = folderWith({ ...files, 'base.json': await stored(files) });
  expect((await runFolder(folder, failOnNew)).code).toBe(2);
  const strict = await runFolder(folder, ['a.http', ...failOnNew, '--strict', '--exclude-tags', 'unknown']);
  expect([strict.code, strict.output]).toEqual([1, expect.stringContaining('The run is strict')]);
});

test.concurrent.for<[string, (results: any) => unknown, string]>([
  ['missing', () => undefined, "No result file matches 'base.json'"],
  ['cut short', (results) => JSON.stringify(results).slice(0, 400), 'not complete JSON'],
  ['of another version', (results) => ({ ...results, version: 2 }), 'version 2'],
  ['of another environment', (results) => ({ ...results, environment: 'staging' }), "the environment 'staging'"],
  ['of one shard', (results) => ({ ...results, shard: { index: 1, count: 2, plan: '' } }), 'shard 1/2 only'],
  ['interrupted', (results) => ({ ...results, interrupted: true }), 'interrupted'],
  ['of other files', (results) => ({ ...results, suites: [{ ...results.suites[0], file: 'x.http' }] }), 'other files'],
])('a baseline that is %s gives one warning, and every failure counts', async ([, spoil, why], { expect }) => {
  const spoilt = spoil(JSON.parse(await baseline()));
  const text = typeof spoilt === 'string' ? spoilt : JSON.stringify(spoilt);
  const run = await runFiles({ ...onlyOld, ...(text && { 'base.json': text }) }, failOnNew);
  expect([run.code, run.results.totals.warnings, run.results.comparison]).toEqual([1, 1, undefined]);
  expect(run.stdout).toContain('every failure counts as new');
  expect(run.stdout).toContain(why);
});

test('only JSON results may replace the baseline', async () => {
  const folder = folderWith({ ...onlyOld, 'base.json': await baseline() });
  expect((await runCli([...failOnNew, '--report-file', 'base.json'], { cwd: folder })).code).toBe(2);
  expect((await runCli([...failOnNew, '--report-json', 'base.json'], { cwd: folder })).code).toBe(0);
  expect(JSON.parse(readFileSync(join(folder, 'base.json'), 'utf8')).comparison.counts.alreadyFailing).toBe(1);
});

test('shards give the comparison of a whole run, with the baseline on either side of the merge', async () => {
  const folder = folderWith({ ...after, 'base.json': await baseline() });
  const whole = await runFolder(folder, failOnNew);
  await Promise.all(
    [1, 2].map((n) => runCli([...failOnNew, '--shard', `${n}/2`, '--report-json', `s/${n}.json`], { cwd: folder })),
  );
  for (const name of Object.keys(after)) rmSync(join(folder, name));
  for (const args of [[], failOnNew]) {
    const merged = await runFolder(folder, ['merge', 's', ...args]);
    expect([merged.code, changesOf(merged), merged.results.comparison.counts]).toEqual([
      1,
      changesOf(whole),
      whole.results.comparison.counts,
    ]);
  }
});

test('a fall in coverage names the operations that were lost, and a new finding is a new failure', async () => {
  const get = (schema = {}) => ({ get: { responses: { 200: { content: { 'application/json': { schema } } } } } });
  const files = (required: string[], ...paths: string[]) => ({
    'api.json': JSON.stringify({ openapi: '3.1.0', paths: { '/a': get({ required }), '/b': get() } }),
    'a.http': paths.map((path) => `### ${path}\nGET ${api.url}/${path}\n`).join(''),
  });
  const args = ['--openapi', 'api.json'];
  const base = await stored(files(['id'], 'a', 'b'), args);
  const run = await runFiles({ ...files(['name'], 'a'), 'base.json': base }, [...args, ...failOnNew]);
  expect(run.stdout).toContain('Coverage fell from 100% to 50%, and 1 operation is no longer reached.\n  GET /b\n');
  expect(changesOf(run)).toEqual(['a: newFailure']);
});

test('diff shows large changes in time, and reads the results of the first release', async () => {
  const folder = folderWith();
  copyFileSync('test/fixtures/stored/results-v1.json', join(folder, 'old.json'));
  const results = JSON.parse(readFileSync(join(folder, 'old.json'), 'utf8'));
  const passed = results.suites.flatMap(({ tests }: any) => tests).find(({ status }: any) => status === 'passed');
  passed.durationMs += 5000;
  writeFileSync(join(folder, 'new.json'), JSON.stringify(results));
  const { code, stdout } = await runCli(['diff', 'old.json', 'new.json'], { cwd: folder });
  expect(stdout).toMatch(/Slower\n.* -> 5\.\d+ s\n\nNo new failures, \d already failing, against old\.json/);
  expect(code).toBe(0);
});
