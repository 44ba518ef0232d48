import { expect, test } from 'vitest';
import { startApi } from '../support/api.js';
import { requests } from '../support/test-files.js';
import { judged } from '../support/verdicts.js';

const book = {
  body: { title: 'Tides', copies: [{ id: 31 }], note: 'Call name() first' },
  headers: { 'X-Desk': 'open now' },
};

test.each([
  ['a.http', ''],
  ['a.tp', '--- HTTP\n'],
])('each expectation passes and fails in %s, with no separators', async (file, head) => {
  const claims = [
    ['STATUS 200', 'STATUS 201'],
    ['BODY "Tides"', 'BODY "tides"'],
    ['BODY ""title":"{{title}}""', 'BODY ""note":"{{title}}""'],
    ['HEADERS "x-desk: open"', 'HEADERS "X-Desk: Open"'],
    ['HEADERS "Content-Type: application/json"', 'HEADERS "X-Other: open"'],
  ];
  const { url } = await startApi({ '/book': book });
  const texts = claims.map(
    ([right, wrong]) =>
      `# One\nGET ${url}/book\n\n> EXPECTED_RESPONSE_${right}\n\n# Two\nGET ${url}/book\nEXPECTED_RESPONSE_${wrong}\n`,
  );
  const run = await judged({ [file]: `${head}@title=Tides\n${texts.join('\n')}` });
  expect(run.verdicts).toEqual(claims.flatMap(([, wrong]) => ['passed', `failed: EXPECTED_RESPONSE_${wrong}`]));
});

test('variables build on those above them, on the environment and on earlier exchanges', async () => {
  const { url, port, received } = await startApi({ '/v1/book': book });
  const run = await judged(
    {
      'http-client.env.json': JSON.stringify({ dev: { host: '127.0.0.1', edition: 'v0' }, live: { host: 'none' } }),
      'sub/a.http': `@edition=v1
@base=http://{{host}}:${port}/{{edition}}

# @name order
POST {{base}}/book
Content-Type: application/json
X-Reader: Ada

{"wanted": {"count": 2}}

EXPECTED_RESPONSE_STATUS 200

@edition=v2
POST ${url}/{{edition}}/{{order.response.body.$.copies[0].id}}
X-Desk: {{order.response.headers.x-desk}}, {{order.request.headers.X-Reader}}

{{order.request.body.$.wanted.count}} {{order.response.body.$.note}} {{order.response.body.*}}

GET {{base}}/{{request_2.response.body.$.method}}

GET ${url}/{{order.response.body.$.titel}}
`,
    },
    ['--discover', '--env', 'dev'],
  );
  expect(received.map((request) => request.url)).toEqual(['/v1/book', '/v2/31', '/v1/POST']);
  expect(received[1].headers['x-desk']).toBe('open now, Ada');
  expect(received[1].body).toBe(`2 Call name() first ${JSON.stringify(book.body)}`);
  expect(run.verdicts.at(-1)).toBe(`errored: GET ${url}/{{order.response.body.$.titel}}`);
  expect(run.failures[0].hint).toBe("Did you mean 'title'?");
});

test('conditions and dependencies send a request or skip it', async () => {
  const guards = [
    ['@dependsOn gone', 'passed'],
    ['@dependsOn broken', 'skipped'],
    ['@if gone.response.status 404', 'passed'],
    ['@if gone.response.status == 200', 'skipped'],
    ['@if-not gone.response.status 200', 'passed'],
    ['@if-not gone.response.status 404', 'skipped'],
    ['@if book.response.body.$.title "Tides"', 'passed'],
    ['@if book.response.body.$.copies[0].id 31\n// @if book.response.status 201', 'skipped'],
    ['@if book.response.body.$.absent 1', 'skipped'],
    ['@if-not book.response.body.$.absent 1', 'passed'],
    ['@if-not gone.response.body.$.state open', 'errored: # @if-not gone.response.body.$.state open'],
    ['@if book.response.status 500\n# @if boko.response.status 200', 'errored: # @if boko.response.status 200'],
    ['@dependsOn later', 'errored: # @dependsOn later'],
    ['@name later\n# @pre-delay 1\n# @post-delay 1\n# @timeout 1 m\n// @connection-timeout 20', 'passed'],
  ];
  const { url } = await startApi({ '/book': book, '/gone': { status: 404, body: '<p>Gone</p>' } });
  const run = await judged({
    'a.http': requests(
      `# @name book\nGET ${url}/book`,
      `# @name gone\nGET ${url}/gone\nEXPECTED_RESPONSE_STATUS 404`,
      `# @name broken\nGET ${url}/status/500`,
      ...guards.map(([guard]) => `# ${guard}\nGET ${url}`),
    ),
  });
  expect(run.verdicts.slice(3)).toEqual(guards.map(([, verdict]) => verdict));
  expect(run.tests[6].skipReason).toMatch(/is not met: 'gone' answered 404\.$/);
});

test('functions need no braces, and the values of a form are encoded', async () => {
  const calls = [
    ['guid()', '[\\da-f]{32}'],
    ['STRING()', '[A-Za-z\\d]{20}'],
    ['number()', '\\d{1,3}'],
    ['name()', '[^()]+ [^()]+'],
    ['first_name()', '[^()]+'],
    ['last_name()', '[^()]+'],
    ['address()', '[^()]+'],
    ['job_title()', '[^()]+'],
    ['email()', '[a-z]+\\.[a-z]+@\\S+'],
    ['getdate()', '\\d{4}-\\d\\d-\\d\\d'],
    ['gettime()', '\\d\\d:\\d\\d:\\d\\d'],
    ['getdatetime()', '[\\d-]{10} [\\d:]{8}'],
    ['getutcdatetime()', '[\\d-]{10} [\\d:]{8}'],
    ["base64_encode('{{word}}')", 'RmVybg=='],
    ["upper('{{word}}')", 'FERN'],
    ["lower('{{word}}')", 'fern'],
    ['lorem_ipsum(2)', 'lorem ipsum'],
    ['{{id}} {{id}}', '([\\da-f]{32}) (?!\\1)[\\da-f]{32}'],
  ];
  const { url, received } = await startApi();
  await judged({
    'a.http': `@word=Fern\n@id=guid()\n${requests(
      `POST ${url}\n\n${calls.map(([call]) => call).join('\n')}\n\nEXPECTED_RESPONSE_STATUS 200`,
      `POST ${url}\nContent-Type: application/x-www-form-urlencoded\n\nscope=read lend&back=http://a/b&kept=a%20b`,
    )}`,
  });
  expect(received[0].body.split('\n')).toEqual(calls.map(([, form]) => expect.stringMatching(`^${form}$`)));
  expect(received[1].body).toBe('scope=read+lend&back=http%3A%2F%2Fa%2Fb&kept=a%20b');
});

test.each([
  [['--discover', '--verbose', '--log'], 'log', ['failed', 'passed', 'passed']],
  [
    ['a.http', 'sub/b.http', '--log', 'run.txt', '--verbose', '--fail-fast'],
    'run.txt',
    ['failed', 'skipped', 'skipped'],
  ],
  [
    ['--log', '--discover', '-v', '--no-banner', '--no-telemetry', '--pretty-json'],
    'log',
    ['failed', 'passed', 'passed'],
  ],
])('%j keeps a log', async (args, log, statuses) => {
  const { url } = await startApi();
  const files = {
    'a.http': `GET ${url}/first\nEXPECTED_RESPONSE_STATUS 201\n\nGET ${url}`,
    'sub/b.http': `GET ${url}`,
  };
  const run = await judged(files, args);
  expect([run.statuses, run.code]).toEqual([statuses, 1]);
  expect(run.read(log)).toContain(`> GET ${url}/first`);
  expect(run.read(log)).toContain('a.http:2:1');
});
