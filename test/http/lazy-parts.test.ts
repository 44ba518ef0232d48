// The built CLI, where each lazily loaded part must also be found.
import http2 from 'node:http2';
import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { node24Path } from '../../scripts/node24.mjs';
import { startApi } from '../support/api.js';
import { listenForTest } from '../support/bad-servers.js';
import { cliPath, folderWith, launch, runFiles } from '../support/cli.js';
import { serverIdentity, tlsFile } from '../support/tls.js';
import { echo } from './loopback.js';

it('speaks HTTP/2 with an authority from NODE_EXTRA_CA_CERTS', async () => {
  const port = await listenForTest(http2.createSecureServer(serverIdentity(), echo));
  const files = { 'h2.http': `GET https://localhost:${port}/a HTTP/2\n\n>>>\nexpect body.url == "/a"\n<<<\n` };
  expect((await runFiles(files, [], { NODE_EXTRA_CA_CERTS: tlsFile('ca') })).statuses).toEqual(['passed']);
  expect((await runFiles(files)).failures[0].message).toContain('is not trusted');
});

it.runIf(process.platform === 'linux')("trusts the system's authorities on Node 24", async () => {
  const port = await listenForTest(http2.createSecureServer(serverIdentity(), echo));
  const cwd = folderWith({ 'a.http': `GET https://localhost:${port}/ HTTP/2\n` });
  const run = (env = {}) => launch(node24Path(), [cliPath], { cwd, env }).done;
  expect((await run({ SSL_CERT_FILE: tlsFile('ca') })).code).toBe(0);
  expect((await run()).stdout).toContain('is not trusted');
});

it('loads cookies, decompression, signing, filters, schemas and diffs', async () => {
  const beds = JSON.stringify([{ id: 1, plant: 'a fern that wants shade, moisture and a good deal of room' }]);
  const api = await startApi({
    '/beds': { headers: { 'set-cookie': 'visit=first', 'content-encoding': 'gzip' }, body: gzipSync(beds) },
    '/locked': { status: 401, headers: { 'www-authenticate': 'Digest realm="r", nonce="n"' } },
  });
  const tests = `### beds
# @auth aws KEYID, hush-hush, eu-west-1, execute-api
GET ${api.url}/beds

>>>
expect jsonpath $[?(@.id==1)].plant startsWith "a fern"
expect body schema ./beds.json
expect body == [{"id": 2}]
<<<

### locked
# @auth digest kit, sesame
GET ${api.url}/locked

>>>
expect status 401
<<<
`;
  const schema = '{"type": "array", "prefixItems": [{"properties": {"id": {"format": "int32", "type": "integer"}}}]}';
  const run = await runFiles({ 'beds.http': tests, 'beds.json': schema }, ['--cookies']);
  expect([run.statuses, run.places]).toEqual([['failed', 'passed'], ['beds.http:8']]);
  expect(run.failures[0].diff).toContain('-    "id": 2');
  expect(api.received.map(({ headers }) => [headers.authorization?.split(' ')[0], headers.cookie])).toEqual([
    ['AWS4-HMAC-SHA256', undefined],
    [undefined, 'visit=first'],
    ['Digest', 'visit=first'],
  ]);
});
