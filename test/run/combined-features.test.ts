import { expect, test } from 'vitest';
import { startApi } from '../support/api.js';
import { runFiles } from '../support/cli.js';

test("a retry does not drop a pre-request script's failed test", async () => {
  const { url } = await startApi();
  const script = '< {% client.test("ready", () => client.assert(false)); %}';
  const run = await runFiles({ 'a.http': `# @dialect plain\n# @retry 1\n# @retryDelay 1\n${script}\nGET ${url}\n` });
  expect([run.code, run.statuses]).toEqual([1, ['failed']]);
});

test('--cookies also covers the polls of @waitFor', async () => {
  const api = await startApi({ '/session': { headers: { 'Set-Cookie': 'lang=pt' }, body: {} } });
  const text = `GET ${api.url}/session\n\n###\n# @waitFor ${api.url}/ready\nGET ${api.url}/orders\n`;
  await runFiles({ 'a.http': text }, ['--cookies']);
  expect(api.received.map(({ headers }) => headers.cookie)).toEqual([undefined, 'lang=pt', 'lang=pt']);
});

test("a config file's header can read an earlier response", async () => {
  const api = await startApi({ '/session': { body: { tenant: 'north' } } });
  await runFiles({
    'hitspec.yaml': 'headers:\n  X-Tenant: "{{signIn.response.body.$.tenant}}"\n',
    'a.http': `# @name signIn\nGET ${api.url}/session\nX-Tenant: none\n\n###\nGET ${api.url}/orders\n`,
  });
  expect(api.received.map(({ headers }) => headers['x-tenant'])).toEqual(['none', 'north']);
});

test("REST Client's $shared keeps every digit of a number", async () => {
  const api = await startApi();
  const settings =
    '{"rest-client.environmentVariables": {"$shared": {"id": 9007199254740993, "path": "/orders/{{$shared id}}"}}}';
  await runFiles({ '.vscode/settings.json': settings, 'a.http': `GET ${api.url}{{path}}\n` });
  expect(api.received.map(({ url }) => url)).toEqual(['/orders/9007199254740993']);
});

test("a list in an httptest file gets no warning about JetBrains' loops", async () => {
  const api = await startApi();
  const run = await runFiles({
    'a.httptest.json': JSON.stringify({ requests: [{ method: 'POST', url: api.url, body: '{{ids}}' }] }),
    'a.httptest.env.json': JSON.stringify([{ name: 'default', variables: { ids: [1, 2] } }]),
  });
  expect([api.received[0].body, run.results.suites[0].warnings]).toEqual(['[1,2]', []]);
});
