import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadWishOf } from '../../src/load/settings.js';
import { Secrets } from '../../src/secrets/secrets.js';
import { closedPort, startApi } from '../support/api.js';
import { folderWith, runFiles, startCli, until } from '../support/cli.js';
import { testOf } from '../support/test-files.js';

const brief = ['--stress', '--duration', '300ms', '--vus', '2'];
const outcomes = ({ tests }) => tests.map(({ name, status }) => `${name} ${status}`);

test.concurrent('failures fail the run unless a threshold allows for them', async ({ expect, onTestFinished }) => {
  const issued = (count: number) => ({ status: 500, body: { access_token: `k3yQ9z${count}x7Lm2Pw8` } });
  const api = await startApi({ '/issue': (_, count) => issued(count) }, onTestFinished);
  const files = {
    'a.http':
      testOf('Sound', `GET ${api.url}/`, 'status 200') +
      testOf('Broken', `GET ${api.url}/issue`, 'body.access_token == 1') +
      testOf('Pictured', `GET ${api.url}/`, 'body snapshot "new"'),
    'hitspec.yaml':
      'stress:\n  profiles:\n    lax:\n      duration: 1s\n      rate: 30\n      thresholds:\n        errors: 99%\n',
  };
  const [strict, lax] = await Promise.all([
    runFiles(files, [...brief, '--duration', '1s', '--threshold', 'p95<1m']),
    runFiles(files, ['--stress', '--profile', 'lax']),
  ]);
  expect(outcomes(strict)).toEqual(['Sound passed', 'Broken failed', 'Pictured errored', 'p95<1m passed']);
  expect(outcomes(lax)).toEqual(['Sound passed', 'Broken passed', 'Pictured errored', 'errors<99% passed']);
  expect([strict.code, strict.places[0], strict.failures.length <= 6]).toEqual([1, 'a.http:11', true]);
  expect(strict.output + JSON.stringify(strict.results)).not.toContain('k3yQ9z');
  expect(existsSync(join(strict.folder, '__snapshots__'))).toBe(false);
});

test.concurrent('a server that hangs or is down passes nothing', async ({ expect, onTestFinished }) => {
  const api = await startApi({ '/hang': () => undefined }, onTestFinished);
  const [hanging, down] = await Promise.all([
    runFiles({ 'a.http': `### Hang\nGET ${api.url}/hang` }, brief),
    runFiles({ 'a.http': `### Down\nGET http://127.0.0.1:${await closedPort()}` }, [...brief, '--threshold', 'p95<1m']),
  ]);
  expect([hanging.code, outcomes(hanging), hanging.results.load.totals.errors]).toEqual([1, ['Hang errored'], 2]);
  expect([down.code, outcomes(down)]).toEqual([1, ['Down errored', 'p95<1m failed']]);
});

test.concurrent('a poll that the end always cuts off does not pass', async ({ expect, onTestFinished }) => {
  const api = await startApi({}, onTestFinished);
  const run = await runFiles({ 'a.http': testOf('Wait', `# @poll 1m 20ms\nGET ${api.url}/`, 'status 201') }, brief);
  expect([run.code, outcomes(run)]).toEqual([1, ['Wait failed']]);
});

test.concurrent.for<[string, string, string[], number, string[]]>([
  [
    'a failed set-up',
    '# @stress.setup\nGET {url}/status/500\n###\n# @stress.teardown\nGET {url}/end',
    brief,
    1,
    ['/status/500', '/end'],
  ],
  ['a misspelt directive', '# @stress.skipp\nGET {url}/', brief, 2, []],
  ['a threshold without --stress', 'GET {url}/', ['--threshold', 'p95<1s'], 2, []],
])('%s keeps the load from beginning', async ([, text, flags, code, sent], { expect, onTestFinished }) => {
  const api = await startApi({}, onTestFinished);
  const run = await runFiles({ 'a.http': `${text}\n###\nGET {url}/load`.replaceAll('{url}', api.url) }, flags);
  expect([run.code, run.results.load, api.received.map(({ url }) => url)]).toEqual([code, undefined, sent]);
});

test.concurrent('Ctrl-C ends the load with its teardown and its reports', async ({ expect, onTestFinished }) => {
  const api = await startApi({}, onTestFinished);
  const cwd = folderWith({ 'a.http': `GET ${api.url}/load\n###\n# @stress.teardown\nGET ${api.url}/end` });
  const { child, done } = startCli(['--stress', '--duration', '20s', '--rate', '50', '--report-json', 'r.json'], {
    cwd,
  });
  await until(() => api.received.length > 3);
  child.kill('SIGINT');
  expect([(await done).code, api.received.at(-1)?.url]).toEqual([130, '/end']);
  expect(JSON.parse(readFileSync(join(cwd, 'r.json'), 'utf8')).load.totals).toMatchObject({ errors: 0 });
});

test.for<[object, string]>([
  [{ thresholds: ['p95<200'] }, 'needs a unit'],
  [{ thresholds: ['p95'] }, 'cannot be read'],
  [{ thresholds: ['p95>1s'] }, 'wrong way'],
  [{ thresholds: ['p999<1s'] }, 'nothing that is measured'],
  [{ thresholds: ['errors<5'] }, 'needs a share'],
  [{ rate: 5, vus: 5 }, 'either --rate or --vus'],
  [{ rampUpMs: 31_000 }, 'longer than --duration'],
  [{ shard: { index: 1, count: 2 } }, '--shard cannot'],
  [{ failOn: 'new' }, '--fail-on new cannot'],
])('%j is refused', ([options, cause]) => {
  expect(() => loadWishOf({ root: '', workingDirectory: '', paths: [], ...options })).toThrow(cause);
});

test('old secrets can be forgotten, but not the first, the latest or those in use', () => {
  const secrets = new Secrets();
  const tokens = ['first', 'old', 'held', 'latest'].map((name) => `${name}-Zq81xK`);
  for (const token of tokens) secrets.add(token);
  secrets.keepOnly(1, 1, `Bearer ${tokens[2]}`);
  expect(tokens.map((token) => secrets.isIn(token))).toEqual([true, false, true, true]);
});

test('an earlier load test is a baseline, which changes no verdict', async () => {
  let status = 200;
  const api = await startApi({ '/': () => ({ status }) });
  const files = { 'a.http': testOf('Home', `GET ${api.url}/`, 'status 200') };
  const before = await runFiles(files, brief);
  status = 500;
  const now = await runFiles({ ...files, 'old.json': JSON.stringify(before.results) }, [
    ...brief,
    '--baseline',
    'old.json',
  ]);
  expect([before.code, now.code, now.tests[0].change]).toEqual([0, 1, 'newFailure']);
  expect(now.results.comparison.load).toEqual(before.results.load.totals);
});

test('a threshold without a load is an error, unless the load is switched off', async () => {
  const api = await startApi({});
  const files = { 'a.http': testOf('Home', `GET ${api.url}/`, 'status 200') };
  const [forgotten, off] = await Promise.all(
    [{}, { TPRUN_STRESS: 'false' }].map((env) => runFiles(files, ['--threshold', 'p95<1s'], env)),
  );
  expect(forgotten.output).toContain('--threshold belongs to a load test');
  expect([forgotten.code, off.code, api.received.length]).toEqual([2, 0, 1]);
});
