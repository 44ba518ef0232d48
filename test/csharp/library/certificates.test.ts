import { createServer } from 'node:https';
import { expect, test } from 'vitest';
import { startApi } from '../../support/api.js';
import { listenForTest } from '../../support/bad-servers.js';
import { runFiles } from '../../support/cli.js';
import { serverIdentity } from '../../support/tls.js';

test('a handler accepts any certificate for its own client alone, and no other callback is taken for true', async () => {
  const arrived: unknown[] = [];
  const server = createServer(serverIdentity('expired'), ({ url }, response) => {
    arrived.push(url);
    response.end('ok');
  });
  const secure = `https://localhost:${await listenForTest(server)}`;
  const api = await startApi({ '/': { body: 'ok' }, '/up': { status: 307, headers: { Location: `${secure}/up` } } });
  const any = 'HttpClientHandler.DangerousAcceptAnyServerCertificateValidator';
  const get = (callback: string, url: string) =>
    `Equal("ok", await new HttpClient(new HttpClientHandler { ServerCertificateCustomValidationCallback = ${callback} }).GetStringAsync("${url}"));`;
  const refused = /does not support/;
  const cases: [script: string, failure?: RegExp][] = [
    [get(any, `${secure}/any`)],
    [get('(_, _, _, _) => true', `${secure}/lambda`)],
    [get('delegate { return true; }', `${api.url}/up`)],
    [get('(_, _, _, _) => false', `${api.url}/`)],
    [get('null', `${secure}/none`), /certificate/],
    [`await new HttpClient().GetAsync("${secure}/plain");`, /certificate/],
    [get('(_, _, _, _) => false', `${secure}/false`), refused],
    [get('(_, _, _, errors) => errors == System.Net.Security.SslPolicyErrors.None', `${secure}/errors`), refused],
    [get('(_, _, _, errors) => (int)errors < 9', `${secure}/number`), refused],
    [get('(_, certificate, _, _) => certificate.Subject != ""', `${secure}/subject`), refused],
    [get('(_, certificate, _, _) => $"{certificate}" != ""', `${secure}/text`), refused],
    [get('(request, _, _, _) => request.RequestUri.Host != "other"', `${secure}/request`), refused],
  ];
  const files = cases.map(([script], index) => [
    `${10 + index}.tp`,
    `--- TESTCASE\n--- HTTP\nGET ${api.url}/\n--- TEST\ntp.Test("sends", async () => { ${script} });\n`,
  ]);
  const { tests, output } = await runFiles({ ...Object.fromEntries(files), 'last.http': `GET ${secure}/last` });
  expect(
    tests.map(({ failures }) => failures[0]?.message),
    output,
  ).toEqual([
    ...cases.map(([, failure]) => failure && expect.stringMatching(failure)),
    expect.stringMatching(/certificate/),
  ]);
  expect(arrived).toEqual(['/any', '/lambda', '/up']);
});
