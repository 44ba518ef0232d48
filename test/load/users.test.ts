import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { startApi } from '../support/api.js';
import { runFiles } from '../support/cli.js';
import { capturing, expecting, requests } from '../support/test-files.js';

test('each user logs in once and keeps to its own values, between one set-up and one teardown', async () => {
  const api = await startApi({
    '/login': (_, count) => ({ body: { who: `user${count}` }, headers: { 'Set-Cookie': `who=user${count}` } }),
    '/shop': { body: { id: 'shop7' } },
  });
  const files = {
    'auth.http': `# @dialect plain\n# @name login\nPOST ${api.url}/login${capturing('who from body.who')}`,
    'flow.http': requests(
      `# @dialect plain\n# @import ./auth.http\n# @name shop\n# @stress.setup\nPOST ${api.url}/shop${capturing('shop from body.id')}`,
      `# @depends login\nPOST ${api.url}/create\n\n{"id": "{{$guid}}"}${expecting('body.headers.cookie == "who={{who}}"')}${capturing('id from body.json.id')}`,
      `# @stress.weight 3\nGET ${api.url}/read?{{shop.response.body.$.id}}={{id}}${expecting('body.url == "/read?shop7={{id}}"')}`,
      `# @rows ./rows.csv\nGET ${api.url}/row?{{size}}${expecting('body.url == "/row?{{size}}"')}`,
      `# @stress.skip\nDELETE ${api.url}/everything`,
      `# @always\nDELETE ${api.url}/delete?{{id}}`,
      `# @stress.teardown\nDELETE ${api.url}/close?{{shop}}`,
    ),
    'rows.csv': 'size\nS\nM\n',
    'script.tp': `--- INIT ts\ntp.setVariable('mine', String(Math.random()));\n--- HTTP\nGET ${api.url}/own?{{mine}}
--- TEST ts\ntp.test('echo', () => assert.equal(tp.response.json().url, '/own?' + tp.getVariable('mine')));`,
    '.teapie/env.json': '{}',
  };
  const run = await runFiles(files, ['flow.http', 'script.tp', ...'--stress --duration 1s --vus 3'.split(' ')]);
  expect(run.failures).toEqual([]);
  const urls = api.received.map(({ url }) => url);
  const count = (start: string) => urls.filter((url) => url.startsWith(start)).length;
  expect([urls[0], urls.at(-1)]).toEqual(['/shop', '/close?shop7']);
  expect(['/shop', '/close', '/login', '/everything', '/delete'].map(count)).toEqual([1, 1, 3, 0, count('/create')]);
  expect(count('/read')).toBeGreaterThanOrEqual(3 * (count('/create') - 3));
  expect(run.results.load.totals.count).toBe(urls.length - 2);
  expect([run.code, existsSync(join(run.folder, '.teapie/cache'))]).toEqual([0, false]);
});
