import { expect, test } from 'vitest';
import { startApi } from '../support/api.js';
import { runFiles } from '../support/cli.js';
import { integer, json, written } from './cases.js';

test("scripts' own requests are checked, and no catch hides a finding", async () => {
  const api = await startApi({ '/count': { body: '"many"' }, '/fine': { body: 1 } });
  const get = { responses: { 200: json(integer) } };
  const run = await runFiles(
    {
      'api.json': written({ openapi: '3.1.0', paths: { '/count': { get }, '/fine': { get } } }),
      'a.tp': `--- TESTCASE Own requests
--- HTTP
GET ${api.url}/fine
--- TEST
var client = new HttpClient();
for (var i = 0; i < 3; i++) await client.GetAsync("${api.url}/count");
await tp.Test("catches", async () => {
  try { await client.GetAsync("${api.url}/count"); } catch (Exception) { }
  Equal(200, tp.Response.StatusCode());
});
await tp.Test("opts out", async () => {
  // @no-contract
  var answer = await client.GetAsync("${api.url}/count");
  Equal(200, (int)answer.StatusCode);
});
--- END
--- TESTCASE Only script tests
--- HTTP
GET ${api.url}/count
--- TEST
tp.Test("status", () => Equal(200, tp.Response.StatusCode()));
--- END
`,
      'b-req.http': `GET ${api.url}/fine`,
      'b-test.ts': `tp.test('fetches', async () => {\n  assert.equal((await fetch('${api.url}/count')).status, 200);\n});\n`,
    },
    ['--openapi', 'api.json'],
  );
  expect(run.tests.map(({ name, status }) => `${status} ${name.replace(api.url, '')}`)).toEqual([
    'failed fetches',
    "failed A script's GET request",
    'failed catches',
    'passed opts out',
    'failed GET /count',
    'passed status',
  ]);
  expect(run.places).toEqual(['b-test.ts:2', 'a.tp:6', 'a.tp:8', 'a.tp:19']);
  expect(run.results.coverage.operations[0]).toMatchObject({ calls: 6, failures: 6 });
});
