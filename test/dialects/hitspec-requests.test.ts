import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { type Received, startApi } from '../support/api.js';
import { block, expecting, requests } from '../support/test-files.js';
import { judged } from '../support/verdicts.js';

const basic = (credentials: string) => `Basic ${btoa(credentials)}`;

describe.each([
  ['a.hitspec', ''],
  ['a.tp', '--- HTTP\n'],
])('in %s', (file, head) => {
  test('query, form, GraphQL, multipart and file bodies go out as they should', async () => {
    const { url, received } = await startApi();
    const cover = Buffer.from([0x89, 0x0a, 0x00, 0xff]);
    const run = await judged({
      [file]: `${head}@odd = a+b= &c\n${requests(
        `GET ${url}/find?page=1\n? title = {{odd}}\n  ? tag = x\n& tag = y`,
        `POST ${url}\n\n& title = {{odd}}\n& pages = 12`,
        `POST ${url}\n\n>>>graphql\nquery Find($id: ID!) {\n  book(id: $id, in: "{{odd}}") { title }\n}\n${block('variables', '{"id": 1.10}').trim()}`,
        `POST ${url}${block('multipart', 'field title = {{odd}}', 'file @./notes.txt', 'file cover @./cover.png')}`,
        `PUT ${url}\nContent-Type: image/png\n\n< ./cover.png`,
        `PUT ${url}\n\n< ./lost.json`,
      )}`,
      'notes.txt': 'one\n{{two}}',
      'cover.png': cover,
    });
    const [query, form, graphql, multipart, upload] = received;
    expect(query.url).toBe('/find?page=1&title=a%2Bb%3D%20%26c&tag=x&tag=y');
    expect([form.headers['content-type'], form.body]).toEqual([
      'application/x-www-form-urlencoded',
      'title=a%2Bb%3D+%26c&pages=12',
    ]);
    expect([graphql.headers['content-type'], graphql.body]).toEqual([
      'application/json',
      '{"query":"query Find($id: ID!) {\\n  book(id: $id, in: \\"a+b= &c\\") { title }\\n}","variables":{"id": 1.10}}',
    ]);
    const boundary = /^multipart\/form-data; boundary=(.+)$/.exec(multipart.headers['content-type']!)![1];
    const part = (rest: string) => `--${boundary}\r\nContent-Disposition: form-data; name=${rest}\r\n`;
    expect(multipart.bytes.toString('latin1')).toBe(
      [
        part('"title"\r\n\r\na+b= &c'),
        part('"file"; filename="notes.txt"\r\nContent-Type: text/plain\r\n\r\none\n{{two}}'),
        part(`"cover"; filename="cover.png"\r\nContent-Type: image/png\r\n\r\n${cover.toString('latin1')}`),
        `--${boundary}--\r\n`,
      ].join(''),
    );
    expect(upload.bytes).toEqual(cover);
    expect([received.length, run.verdicts.at(-1)]).toEqual([5, 'errored: < ./lost.json']);
  });

  test('each kind of @auth is accepted with the right credentials only', async () => {
    const md5 = (text: string) => createHash('md5').update(text).digest('hex');
    const guard = (accepts: (request: Received) => boolean) => (request: Received) => ({
      status: accepts(request) ? 200 : 401,
      headers: { 'WWW-Authenticate': 'Digest realm="stacks", nonce="n1"' },
    });
    const digest = md5(`${md5('ada:stacks:sesame')}:n1:${md5('GET:/digest')}`);
    const { url, received } = await startApi({
      '/bearer': guard(({ headers }) => headers.authorization === 'Bearer sesame'),
      '/basic': guard(({ headers }) => headers.authorization === basic('ada:sesame')),
      '/header': guard(({ headers }) => headers['x-key'] === 'sesame'),
      '/query': guard((request) => request.url === '/query?key=sesame'),
      '/digest': guard(({ headers }) => !!headers.authorization?.includes(`response="${digest}"`)),
      '/aws': guard(({ headers }) =>
        /^AWS4-HMAC-SHA256 Credential=sesame\/\d{8}\/eu-north-1\/s3\/aws4_request, /.test(headers.authorization!),
      ),
      '/token': ({ headers, body }) => ({
        body: {
          access_token: headers.authorization === basic('desk:sesame') || body.includes('sesame') ? 'sesame' : 'none',
        },
      }),
    });
    const kinds = [
      ['bearer KEY', 'bearer'],
      ['basic ada, KEY', 'basic'],
      ['basic ada KEY', 'basic'],
      ['apiKey X-Key, KEY', 'header'],
      ['apiKeyQuery key, KEY', 'query'],
      ['digest ada, KEY', 'digest'],
      ['aws KEY, hidden, eu-north-1, s3', 'aws'],
      [`oauth2 client_credentials ${url}/token, desk, KEY, read, lend`, 'bearer'],
      [`oauth2 client_credentials ${url}/token, desk, KEY, read, lend`, 'bearer'],
      [`oauth2 password ${url}/token, kiosk, hidden, ada, KEY`, 'bearer'],
    ];
    const texts = kinds.flatMap(([auth, path]) =>
      ['{{key}}', 'barley'].map(
        (key) => `# @auth ${auth.replace('KEY', key)}\nGET ${url}/${path}${expecting('status 200')}`,
      ),
    );
    const run = await judged({ [file]: `${head}@key = sesame\n${requests(...texts)}` });
    expect(run.verdicts).toEqual(kinds.flatMap(() => ['passed', 'failed: expect status 200']));
    expect(received.filter((request) => request.url === '/token').map(({ body }) => body)).toEqual([
      'grant_type=client_credentials&scope=read+lend',
      'grant_type=client_credentials&scope=read+lend',
      'grant_type=password&username=ada&password=sesame',
      'grant_type=password&username=ada&password=barley',
    ]);
  });
});

test('a body with no Content-Type gets the one that it looks like', async () => {
  const { url, received } = await startApi();
  const bodies = ['[1]', 'a=1&b=2', '< ./list.csv', 'just words'];
  await judged({ 'a.hitspec': requests(...bodies.map((body) => `POST ${url}\n\n${body}`)), 'list.csv': 'a,b' });
  expect(received.map(({ headers }) => headers['content-type'])).toEqual([
    'application/json',
    'application/x-www-form-urlencoded',
    'text/csv',
    undefined,
  ]);
});

test('--dry-run shows where credentials would go, and asks for no token', async () => {
  const { url, received } = await startApi();
  const run = await judged(
    {
      'a.http': requests(
        `# @auth apiKey X-Key, sesame\nGET ${url}/a`,
        `# @auth oauth2 client_credentials ${url}/token, desk, sesame\n# @waitFor ${url}/ready\nGET ${url}/b`,
      ),
    },
    ['--dry-run'],
  );
  expect(run.output).toMatch(/> X-Key: \*\*\*.*> Authorization: Bearer \*\*\*/s);
  expect([run.code, received]).toEqual([0, []]);
});

describe('environments', () => {
  const environments = JSON.stringify({
    default: { edition: 'v1', branch: 'none' },
    dev: { branch: 'south' },
    live: { branch: '{{$env.BRANCH}}', edition: 'v2' },
  });
  const yaml = 'defaultEnvironment: test\nenvironments:\n  test:\n    branch: east\n  live:\n    branch: y-${BRANCH}\n';
  const json = { '.hitspec.env.json': environments };

  test.each<[string, object, string[], object, string]>([
    ['dev by default', json, [], {}, '/v1/south'],
    ['--env', json, ['--env', 'live'], { BRANCH: 'north' }, '/v2/north'],
    ['HITSPEC_ENV', json, [], { HITSPEC_ENV: 'live', BRANCH: 'west' }, '/v2/west'],
    ['defaultEnvironment', { ...json, 'hitspec.yaml': yaml }, [], {}, '/v1/east'],
    ['the config over the file', { ...json, 'hitspec.yml': yaml }, ['-e', 'live'], { BRANCH: 'n' }, '/v2/y-n'],
    ['HITSPEC_CONFIG', { 'conf/h.yaml': yaml }, [], { HITSPEC_CONFIG: 'conf/h.yaml', edition: 'v0' }, '/v0/east'],
    ['HITSPEC_ENV_FILE', { ...json, '.env.ci': 'edition=v9' }, [], { HITSPEC_ENV_FILE: '.env.ci' }, '/v9/south'],
  ])('%s', async (_, files, args, env, path) => {
    const { url, received } = await startApi();
    const run = await judged(
      { ...files, 'tests/a.http': `GET ${url}/{{edition}}/{{branch}}` },
      ['run', 'tests/', ...args],
      { ...env },
    );
    expect([run.dialects, run.code, received.map((request) => request.url)]).toEqual([['hitspec'], 0, [path]]);
  });

  test('an unset ${NAME} is an error where it is used', async () => {
    const { url } = await startApi();
    const text = requests(`GET ${url}`, `GET ${url}\nX-Branch: {{branch}}`);
    const run = await judged({ 'hitspec.yaml': yaml, 'a.http': text }, ['--env', 'live']);
    expect(run.verdicts).toEqual(['passed', 'errored: X-Branch: {{branch}}']);
    expect(run.failures[0].message).toBe("The environment variable 'BRANCH' is not set.");
  });
});

test('the settings of hitspec.yaml apply', async () => {
  const { url, received } = await startApi({
    '/moved': { status: 302, headers: { Location: '/', 'Set-Cookie': 'desk=4' } },
    '/second': (_, count) => ({ status: count === 1 ? 500 : 200 }),
    '/silent': () => undefined,
  });
  const settings = [
    'timeout: 1500',
    'retries: 1',
    'retryDelay: 1',
    'followRedirects: false',
    'cookies: true',
    'bail: true',
  ];
  const run = await judged({
    'hitspec.yaml': `${settings.join('\n')}\nheaders:\n  User-Agent: desk/2\n`,
    'a.http': requests(
      `GET ${url}/moved${expecting('status 302')}`,
      `GET ${url}/second\nUser-Agent: own`,
      `# @retry 0\nGET ${url}/silent`,
      `GET ${url}/never`,
    ),
  });
  expect(run.verdicts).toEqual(['passed', 'flaky', `errored: GET ${url}/silent`, 'skipped']);
  expect(received.slice(0, 2).map(({ headers }) => [headers['user-agent'], headers.cookie])).toEqual([
    ['desk/2', undefined],
    ['own', 'desk=4'],
  ]);
  expect(run.failures[0].message).toContain('1500 ms');
});

test('HITSPEC_* variables stand for the flags', async () => {
  const proxy = await startApi();
  const target = await startApi();
  const texts = ['one', 'two', 'three'].map(
    (name, index) =>
      `# @name ${name}\n# @tags ${index ? 'ci' : 'slow'}\nGET ${target.url}/${name}${expecting('status 204')}`,
  );
  const run = await judged({ 'a.http': requests(...texts) }, [], {
    HITSPEC_TAGS: 'ci',
    HITSPEC_BAIL: 'true',
    HITSPEC_TIMEOUT: '60s',
    HITSPEC_PROXY: proxy.url,
    HITSPEC_OUTPUT: 'junit',
    HITSPEC_OUTPUT_FILE: 'out.xml',
  });
  expect(run.verdicts).toEqual(['failed: expect status 204', 'skipped']);
  expect([proxy.received.map((request) => request.url), target.received]).toEqual([[`${target.url}/two`], []]);
  expect(run.read('out.xml')).toContain('<testcase');
});
