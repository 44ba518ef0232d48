import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { startApi } from '../support/api.js';
import { folderWith } from '../support/cli.js';
import { requestsAnswered, runAction } from '../support/github-runner.js';

test("the Action's path takes a line, its summary repeats the failure, and it keeps no record", async () => {
  const api = await startApi();
  const cache = folderWith();
  const document = { openapi: '3.0.3', info: { title: 'Empty', version: '1' }, paths: {} };
  const files = { 'api/a.http': requestsAnswered(api.url, [200, 404, 500]), 'api/doc.json': JSON.stringify(document) };
  const inputs = { 'working-directory': 'api', path: 'a.http:9', openapi: 'doc.json', secrets: 'token=s3cret-value' };
  const { code, summary } = await runAction(files, { inputs, env: { XDG_CACHE_HOME: cache } });
  expect([code, api.received.map(({ url }) => url), readdirSync(cache)]).toEqual([1, ['/status/404'], []]);
  expect(summary).toContain('(cd api && tprun a.http:7 --openapi doc.json --secret token="$TOKEN")');
});
