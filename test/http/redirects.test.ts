import { createHash } from 'node:crypto';
import { createServer } from 'node:https';
import aws4 from 'aws4';
import { expect, it } from 'vitest';
import { type Received, startApi } from '../support/api.js';
import { listenForTest } from '../support/bad-servers.js';
import { runFiles } from '../support/cli.js';
import { testOf } from '../support/test-files.js';
import { serverIdentity, tlsFile } from '../support/tls.js';
import { outcomes, unpassed } from '../support/verdicts.js';

const to = (status: number, location: string | string[]) => ({ status, headers: { location } });

it('takes everything but credentials to another origin, and shows the way in every report', async () => {
  const arrived: Record<string, unknown>[] = [];
  const secure = createServer(serverIdentity(), ({ headers }, response) => {
    arrived.push(headers);
    response.writeHead(headers['if-match'] ? 412 : 200).end();
  });
  const away = `https://localhost:${await listenForTest(secure)}/plot`;
  const api = await startApi({ '/plot': to(307, `${away}?token=k9`), '/form': to(303, '/plot') });
  const kept = ['If-Match: "v7"', 'Idempotency-Key: 51', 'X-Tenant: north', 'X-Api-Version: 2', 'Prefer: wait=1'];
  const dropped = [
    'Authorization: Bearer t',
    'Cookie: a=1',
    'X-Api-Key: k',
    'X-Hub-Signature-256: s',
    'X-Gate: a {{gate}}',
  ];
  const files = {
    'a.http': [
      testOf('stale', [`PUT ${api.url}/plot`, ...kept, ...dropped, '', 'soil'].join('\n'), 'status 200'),
      testOf('form', `# @auth apiKey X-Door, 1\nPOST ${api.url}/form\n\na=1`, 'status 201'),
    ].join('\n'),
  };
  const reports = ['--report-html', 'r.html', '--report-file', 'r.xml'];
  const run = await runFiles(files, ['--cacert', tlsFile('ca'), '--secret', 'gate=rusty-hinge', ...reports]);

  const namesOf = (lines: string[]) => lines.map((line) => line.split(':')[0]);
  const usual = ['host', 'connection', 'user-agent', 'accept'];
  expect(arrived.map((headers) => Object.keys(headers).filter((name) => !usual.includes(name)))).toEqual([
    [...namesOf(kept).map((name) => name.toLowerCase()), 'content-length'],
    [],
  ]);
  const url = `${away}?token=***`;
  expect(run.tests.map(({ exchange }) => exchange.redirects)).toEqual([
    [{ status: 307, url, dropped: namesOf(dropped) }],
    [
      { status: 303, url: `${api.url}/plot` },
      { status: 307, url, dropped: ['X-Door'] },
    ],
  ]);
  for (const text of [run.stdout, run.read('r.html'), run.read('r.xml')]) {
    expect(text).toContain(`307 to ${url} (dropped ${namesOf(dropped).join(', ')})`);
    expect(text).toContain(`303 to GET ${api.url}/plot`);
  }
});

it('keeps or changes the method and the body as each status says', async () => {
  const statuses = [301, 302, 303, 307, 308];
  const api = await startApi(Object.fromEntries(statuses.map((status) => [`/${status}`, to(status, '/end')])));
  const cases = statuses.flatMap((status) => ['POST', 'PUT', 'PATCH', 'DELETE'].map((method) => ({ status, method })));
  const file = cases.map(({ status, method }) => `###\n${method} ${api.url}/${status}\nContent-Type: text/x\n\nsoil\n`);
  await runFiles({ 'a.http': file.join('\n') });
  const ends = api.received.filter(({ url }) => url === '/end');
  expect(ends.map(({ method, body, headers }) => [method, body, headers['content-type']])).toEqual(
    cases.map(({ status, method }) =>
      status === 303 || (status < 303 && method === 'POST') ? ['GET', '', undefined] : [method, 'soil', 'text/x'],
    ),
  );
});

it('shows the way to a redirect that cannot be followed', async () => {
  const api = await startApi({ '/a': to(302, '/b'), '/b': to(302, ['/c', '/d']) });
  const run = await runFiles({ 'a.http': `### torn\nGET ${api.url}/a\n` });
  expect(outcomes(run)).toEqual([['torn', expect.stringContaining('several Location headers')]]);
  expect(run.stdout).toContain(`-> 302 to ${api.url}/b`);
});

it('signs each hop on the same origin, and none after leaving it', async () => {
  const isSigned = ({ method, url, headers, body }: Received) => {
    const names = /SignedHeaders=([^,]*)/.exec(headers.authorization ?? '')?.[1].split(';') ?? [];
    const signed = Object.fromEntries(names.map((name) => [name, headers[name]]));
    const extraHeadersToIgnore = { 'content-length': true, 'content-type': !signed['content-type'] };
    const request = {
      method,
      path: url,
      body,
      headers: signed,
      service: 's3',
      region: 'eu-west-1',
      extraHeadersToIgnore,
    };
    const wanted = aws4.sign(request, { accessKeyId: 'ID', secretAccessKey: 'hush-hush' }).headers!.Authorization;
    const hash = createHash('sha256').update(body).digest('hex');
    return wanted === headers.authorization && hash === headers['x-amz-content-sha256'];
  };
  const other = await startApi({ '/bounce': () => to(307, `${api.url}/end`) });
  const api = await startApi({
    '/kept': to(307, '/end?moved=1'),
    '/seen': to(303, '/end'),
    '/left': to(307, `${other.url}/bounce`),
    '/end': (request) => ({ status: isSigned(request) ? 200 : 403 }),
  });
  const file = Object.entries({ kept: 200, seen: 200, left: 403 }).map(([path, status]) =>
    testOf(
      path,
      `# @auth aws ID, hush-hush, eu-west-1, s3\nPUT ${api.url}/${path}\nContent-Type: text/x\n\nsoil`,
      `status ${status}`,
    ),
  );
  const run = await runFiles({ 'a.http': file.join('\n') });
  expect([run.code, unpassed(run)]).toEqual([0, []]);
  expect(Object.keys(other.received[0].headers).filter((name) => /amz|auth/.test(name))).toEqual([]);
});
