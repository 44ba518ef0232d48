import { expect, test } from 'vitest';
import { closedPort, startApi } from '../../support/api.js';
import { folderWith, runCli } from '../../support/cli.js';
import { expecting, numbered, requests } from '../../support/test-files.js';
import { judged } from '../../support/verdicts.js';

const readyOnThird = (_, count: number) => ({ status: count < 3 ? 503 : 200, body: { ready: count >= 3 } });

test('@poll repeats until the checks hold, and says how long it tried', async () => {
  const api = await startApi({ '/a': readyOnThird, '/b': readyOnThird, '/c': readyOnThird });
  const polled = (times: string, path: string, rest = expecting('status 200')) =>
    `# @poll ${times}\nGET ${api.url}${path}${rest}`;
  const run = await judged(
    numbered([
      polled('20s 1ms', '/a', expecting('body.ready == true')),
      polled('20 1', '/b', '\n\n> {% client.test("ready", () => client.assert(response.body.ready)) %}'),
      `## TEST-EXPECT-STATUS: [200]\n${polled('20s 1ms', '/c', '')}`,
      polled('60ms 10ms', '/status/500'),
      `# @poll 20ms\nGET http://127.0.0.1:${await closedPort()}${expecting('status 200')}`,
      polled('20s 1ms', '/once', expecting('status {{unknown}}')),
      polled('20s', '/unsent', ''),
      polled('soon', '/unsent'),
      polled('1s 0', '/unsent'),
      polled('1s 1s 1s', '/unsent'),
      `# @retry 2\n${polled('1s', '/unsent')}`,
    ]),
    ['--retries', '1'],
  );
  expect(run.verdicts.map((verdict) => verdict.replace(/ http.*/, '')).sort()).toEqual([
    'errored: # @poll 1s',
    'errored: # @poll 1s 0',
    'errored: # @poll 1s 1s 1s',
    'errored: # @poll 20s',
    'errored: # @poll soon',
    'errored: GET',
    'errored: expect status {{unknown}}',
    'failed: expect status 200',
    'passed',
    'passed',
    'passed',
  ]);
  const count = (path: string) => api.received.filter(({ url }) => url === path).length;
  expect(['/a', '/b', '/c', '/once', '/unsent'].map(count)).toEqual([3, 3, 3, 1, 0]);
  expect(run.output).toContain(`It was polled for 0.06 s, in ${count('/status/500')} attempt`);
  expect(run.output).toContain('It was polled for 0.02 s');
});

test('--header and --retries hold for each request that does not say otherwise', async () => {
  const api = await startApi({ '/shaky': readyOnThird });
  const run = await judged(
    {
      'hitspec.yaml': 'retryDelay: 1\nheaders:\n  X-Zone: config\n  X-Kept: config\n',
      'a.hitspec': requests(
        `GET ${api.url}/shaky`,
        `# @retry 0\nGET ${api.url}/status/500\nx-zone: own${expecting('status 200')}`,
      ),
    },
    ['-H', 'Authorization: Bearer s3cret-of-ours', '--header', 'X-Zone: {{zone}}', '--var', 'zone=north', '-v'],
    { TPRUN_RETRIES: '2' },
  );
  expect(run.verdicts).toEqual(['flaky', 'failed: expect status 200']);
  expect(api.received.map(({ headers }) => headers['x-zone'])).toEqual(['north', 'north', 'north', 'own']);
  expect(api.received[0].headers).toMatchObject({ authorization: 'Bearer s3cret-of-ours', 'x-kept': 'config' });
  expect(run.output + JSON.stringify(run.results)).not.toContain('s3cret');
});

test('a header that is none is refused without being shown', async () => {
  const { code, output } = await runCli(['--header', 'Bearer s3cret'], { cwd: folderWith() });
  expect([code, output.includes('is not a header'), output.includes('s3cret')]).toEqual([2, true, false]);
});
