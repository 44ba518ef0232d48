// Faults that users of HTTP test runners keep meeting.
import { describe, expect, test } from 'vitest';
import { startApi } from '../support/api.js';
import { capturing, expecting, requests } from '../support/test-files.js';
import { judged } from '../support/verdicts.js';

describe('run control', () => {
  test('a refused token is an error, and its request is not sent', async () => {
    const { url, received } = await startApi({ '/token': { status: 401, body: { error: 'invalid_client' } } });
    const auth = `# @auth oauth2 client_credentials ${url}/token, desk, sesame`;
    const run = await judged({ 'a.http': `${auth}\nGET ${url}/loans` });
    expect([run.code, run.verdicts, received.length]).toEqual([1, [`errored: ${auth}`], 1]);
    expect(run.output).toContain("answered 401 ('invalid_client')");
  });

  test('a failed assertion is a failure everywhere, and its dependent does not wait to be skipped', async () => {
    const { url } = await startApi();
    const text = requests(
      `# @name first\nGET ${url}/status/500${expecting('status 200')}`,
      `# @depends first\n# @retry 6\n# @retryDelay 300000\n# @pre-delay 300000\nGET ${url}/status/500`,
    );
    const run = await judged({ 'a.http': text }, ['-r', 'junit.xml']);
    expect([run.code, run.statuses]).toEqual([1, ['failed', 'skipped']]);
    expect(run.output).toContain('1 failed');
    expect(run.read('junit.xml')).toMatch(/<testsuite [^>]*tests="2" failures="1" errors="0" skipped="1"/);
  });

  test('tags and folders can be left out', async () => {
    const { url, received } = await startApi();
    const files = {
      'a.http': requests(`# @tags slow\nGET ${url}/slow`, `GET ${url}/quick`),
      'manual/b.http': `GET ${url}`,
    };
    await judged(files, ['--exclude-tags', 'slow', '--exclude', 'manual']);
    expect(received.map((request) => request.url)).toEqual(['/quick']);
  });
});

describe('values', () => {
  test('numbers keep their digits in captures, comparisons, messages and bodies', async () => {
    const body = '{"id":9007199254740993,"fee":1.10}';
    const { url, received } = await startApi({ '/loan': { body } });
    const claims = expecting('body.id == 9007199254740993', 'body.id == 9007199254740992');
    const run = await judged({
      'a.http': requests(
        `# @name loan\nPOST ${url}/loan\n\n${body}${claims}${capturing('id from body.id', 'all from body')}`,
        `POST ${url}/{{id}}/{{loan.response.body.$.fee}}\n\n{{all}}`,
      ),
    });
    expect(run.failures).toMatchObject([{ expected: '9007199254740992', actual: '9007199254740993' }]);
    expect(received.map((request) => [request.url, request.body])).toEqual([
      ['/loan', body],
      ['/9007199254740993/1.10', body],
    ]);
  });

  test('nothing is encoded twice, and a form value arrives whole', async () => {
    const { url, received } = await startApi();
    const form = `POST ${url}\nContent-Type: application/x-www-form-urlencoded\n\n`;
    await judged({
      'a.http': `@v = a+b=\n${requests(`GET ${url}/a?q=x%2Cy&r=a b`, `${form}s={{%v}}`, `${form}& s = {{v}}`)}`,
    });
    expect(received[0].url).toBe('/a?q=x%2Cy&r=a%20b');
    expect(received.slice(1).map(({ body }) => body)).toEqual(['s=a%2Bb%3D', 's=a%2Bb%3D']);
  });
});

describe.each([
  ['LF', (text: string) => text],
  ['a byte order mark and CRLF', (text: string) => `\ufeff${text.replaceAll('\n', '\r\n')}`],
])('files saved with %s', (_, saved) => {
  test('send the same bytes, and fail at the same place', async () => {
    const { url, received } = await startApi();
    const part = '--b\nContent-Disposition: form-data; name="a"\n\n';
    const text = requests(
      `POST {{base}}/form\n  ?page=1\nContent-Type: application/x-www-form-urlencoded\n\na=1\n&b=2\n\n> ./check.js`,
      `POST {{base}}/parts\nContent-Type: multipart/form-data; boundary=b\n\n${part}one\n${part}< ./two.bin\n--b--`,
    );
    const files = {
      'a.http': saved(text),
      'check.js': saved('client.assert(false, "no");\n'),
      'http-client.env.json': saved(`{\n"dev": { "base": "${url}" }\n}`),
      'two.bin': 'x\ny',
    };
    const run = await judged(files, ['-e', 'dev']);
    const framed = part.replaceAll('\n', '\r\n');
    expect(received.map((request) => [request.url, request.body])).toEqual([
      ['/form?page=1', 'a=1&b=2'],
      ['/parts', `${framed}one\r\n${framed}x\ny\r\n--b--\r\n`],
    ]);
    expect(run.failures).toMatchObject([{ span: { file: 'check.js', line: 1, column: 8 } }]);
  });
});

describe('the network', () => {
  test('cookies are kept at every hop, and credentials stay on their origin', async () => {
    const other = await startApi();
    const own = await startApi({
      '/login': { status: 302, headers: { Location: '/home', 'Set-Cookie': 's=1' } },
      '/home': { status: 302, headers: { Location: other.url.replace('127.0.0.1', 'localhost'), 'Set-Cookie': 't=2' } },
    });
    await judged({ 'a.http': requests(`GET ${own.url}/login\nAuthorization: Bearer sesame`, `GET ${own.url}/later`) });
    const seen = [...own.received, ...other.received].map(({ headers }) => [headers.authorization, headers.cookie]);
    expect(seen).toEqual([
      ['Bearer sesame', undefined],
      ['Bearer sesame', 's=1'],
      [undefined, 's=1; t=2'],
      [undefined, undefined],
    ]);
  });

  test.each([
    ['http_proxy', 'no_proxy'],
    ['HTTP_PROXY', 'NO_PROXY'],
  ])('%s and %s are honoured', async (proxyName, exemptName) => {
    const [proxy, api] = [await startApi(), await startApi()];
    const text = requests(`GET ${api.url}/far`, `GET http://localhost:${api.port}/near`);
    await judged({ 'a.http': text }, [], { [proxyName]: proxy.url, [exemptName]: 'localhost' });
    expect([proxy, api].map(({ received }) => received.map(({ url }) => url))).toEqual([[`${api.url}/far`], ['/near']]);
  });
});
