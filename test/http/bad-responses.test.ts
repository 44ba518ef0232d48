import { expect, it } from 'vitest';
import { misbehave } from '../support/bad-servers.js';
import { runFiles } from '../support/cli.js';
import { serve } from './loopback.js';

it('loses one test to each bad server, and ends with whole results', async () => {
  const url = await serve(misbehave);
  const paths = 'hang drip reset too-short too-long not-http loop endless bomb broken-json deep-json well'.split(' ');
  const requests = paths.map((path) => {
    const timeout = path === 'hang' || path === 'drip' ? 200 : 20_000;
    return `### ${path}\n# @timeout ${timeout}\nGET ${url}/${path}\n\n>>>\nexpect body.id == 1\n<<<\n`;
  });
  const run = await runFiles({ 'bad.http': requests.join('\n') }, ['--max-response-size', '4MB']);
  expect(run.statuses).toEqual([...Array(9).fill('errored'), 'failed', 'errored', 'passed']);
  expect(run.code).toBe(1);
  expect(run.output).not.toMatch(/unexpectedly|\n\s+at /);
});
