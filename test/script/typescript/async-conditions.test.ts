import { expect, test } from 'vitest';
import { startApi } from '../../support/api.js';
import { runFiles } from '../../support/cli.js';

test.each(['contains(async () => false, [1])', 'all([1], async () => false)', 'single([1], async () => false)'])(
  '%s does not pass',
  async (assertion) => {
    const { url } = await startApi();
    const run = await runFiles({
      'a.tp': `--- HTTP\nGET ${url}\n--- TEST js\ntp.test('t', () => { ${assertion}; });\n`,
    });
    expect([run.statuses, run.failures[0].message]).toEqual([['errored'], 'The condition gives a promise.']);
  },
);
