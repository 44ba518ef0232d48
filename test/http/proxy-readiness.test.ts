import { expect, it } from 'vitest';
import { runFiles } from '../support/cli.js';
import { outcomes } from '../support/verdicts.js';
import { serve } from './loopback.js';

const answers = {
  credentials: [407, {}],
  rule: [403, {}],
  gateway: [502, {}],
  marked: [404, { via: '1.1 gate', 'proxy-status': 'gate; error=destination_not_found' }],
  relayed: [403, { via: '1.1 gate' }],
} as const;

const serveProxy = () =>
  serve(({ url }, response) => {
    const [status, headers] = answers[url!.split('/').at(-1)!] ?? [200, {}];
    response.writeHead(status, headers).end();
  });

it("@waitFor does not take a proxy's own answer for the server's", async () => {
  const proxy = await serveProxy();
  const file = Object.entries(answers).map(
    ([path, [status]]) => `### ${path}\n# @waitFor ${proxy}/${path} ${status} 400 400\nGET ${proxy}/\n`,
  );
  const run = await runFiles({ 'a.http': file.join('\n') }, ['--proxy', proxy]);
  expect(outcomes(run).map(([, outcome]) => /The proxy \S+ answered (\d+)/.exec(outcome)?.[1] ?? outcome)).toEqual([
    '407',
    '403',
    '502',
    '404',
    'passed',
  ]);
});

it('nor does --wait-on', async () => {
  const proxy = await serveProxy();
  const args = ['--proxy', proxy, '--wait-on', `${proxy}/credentials`, '--wait-timeout', '300ms'];
  const run = await runFiles({ 'a.http': `GET ${proxy}/\n` }, args);
  expect([run.code, run.tests]).toEqual([2, []]);
  expect(run.output).toMatch(/was not ready .* The proxy \S+ answered 407/);
});
