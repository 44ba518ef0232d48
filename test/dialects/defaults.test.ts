// What the same requests mean in each dialect.
import { expect, test } from 'vitest';
import { startApi } from '../support/api.js';
import { requests } from '../support/test-files.js';
import { judged } from '../support/verdicts.js';

const routes = {
  '/moved': { status: 302, headers: { Location: '/', 'Set-Cookie': 'desk=4' } },
  '/slow': { delayMs: 150 },
};

function fileOf(dialect: string, urls: string[], directive = '') {
  if (dialect === 'httptest') {
    return { 'a.httptest.json': JSON.stringify({ groups: [{ requests: urls.map((url) => ({ url })) }] }) };
  }
  return { 'a.http': `# @dialect ${dialect}\n${requests(...urls.map((url) => `${directive}GET ${url}`))}` };
}

test.each([
  // The verdicts on an unchecked 304 and 404, whether a redirect is followed, and whether cookies are kept.
  ['teapie', [], true, true],
  ['hitspec', ['failed', 'failed'], true, false],
  ['httpspec', ['passed', 'passed'], false, false],
  ['httprunner', ['failed', 'failed'], true, false],
  ['httptest', ['passed', 'passed'], false, false],
  ['plain', ['passed', 'failed'], true, true],
])('%s', async (dialect, unchecked, follows, keepsCookies) => {
  const { url, received } = await startApi(routes);
  const paths = ['/moved', '/status/304', '/status/404', '/last'];
  const run = await judged(
    fileOf(
      dialect,
      paths.map((path) => url + path),
    ),
  );
  expect(run.dialects).toEqual([dialect]);
  // A TeaPie case with no test is one test.
  expect(run.statuses).toEqual(dialect === 'teapie' ? ['passed'] : ['passed', ...unchecked, 'passed']);
  expect(received.some((request) => request.url === '/')).toBe(follows);
  expect(received.at(-1)?.headers.cookie).toBe(keepsCookies ? 'desk=4' : undefined);
});

test('a bare @timeout is milliseconds to hitspec alone, and only HTTPSpec stops at a failure', async () => {
  const { url } = await startApi(routes);
  const text = requests(
    `# @timeout 20\nGET ${url}/slow\n//# status == 200`,
    `GET ${url}\n//# status == 201`,
    `GET ${url}\n//# status == 200`,
  );
  const dialects = ['hitspec', 'httprunner', 'httpspec', 'plain', 'teapie'];
  const run = await judged(Object.fromEntries(dialects.map((name) => [`${name}.http`, `# @dialect ${name}\n${text}`])));
  expect(run.results.suites.map(({ tests }: any) => tests.map(({ status }: any) => status).join())).toEqual([
    'errored,failed,passed',
    'passed,failed,passed',
    'passed,failed,skipped',
    'passed,failed,passed',
    'passed,failed,passed',
  ]);
});

test("every tool's assertions count in one request", async () => {
  const { url, received } = await startApi();
  const lines = [
    '//# status == 201',
    'EXPECTED_RESPONSE_STATUS 202',
    '>>>\nexpect status 203\n<<<',
    '> {% client.assert(false); %}',
  ];
  const text = `## TEST-EXPECT-STATUS: [204]\nPOST ${url}\n\n{"a": 1}\n\n${lines.join('\n')}`;
  const dialects = ['hitspec', 'httprunner', 'httpspec', 'plain', 'teapie'];
  const run = await judged(Object.fromEntries(dialects.map((name) => [`${name}.http`, `# @dialect ${name}\n${text}`])));
  expect(run.places).toEqual(dialects.flatMap((name) => [7, 8, 10, 12, 2].map((line) => `${name}.http:${line}`)));
  expect(received.map(({ body }) => body)).toEqual(dialects.map(() => '{"a": 1}'));
});
