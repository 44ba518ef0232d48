// An assertion or a directive that is added to an editor's file must not change what is sent without a word.
import { expect, test } from 'vitest';
import { startApi } from '../../support/api.js';
import { requests } from '../../support/test-files.js';
import { judged } from '../../support/verdicts.js';
import { sent } from './sent.js';

const markers = {
  block: '>>>\nexpect status 200\n<<<',
  tags: '# @tags smoke',
  comment: '//# status == 200',
  expectation: 'EXPECTED_RESPONSE_STATUS 200',
  directive: '## TEST-EXPECT-STATUS: [200]',
};
const routes = {
  '/in': { headers: { 'Set-Cookie': 'desk=4; Path=/in' } },
  '/moved': { status: 302, headers: { Location: '/there' } },
};
const form = 'Content-Type: application/x-www-form-urlencoded';

test.each(Object.entries(markers))(
  'where one reading makes sense, the added %s changes nothing',
  async (name, marker) => {
    const { url, received } = await startApi(routes);
    const text = requests(
      `@id = {{$randomInt 1 1000000}}\nGET ${url}/a\n  ?q=x%20y&r=2\n  &s=1,2\n  &t={{%title}}\n  &flag HTTP/1.1`,
      `@title = a&b\nGET ${url}\nAuthorization: Basic ada sesame`,
      `POST ${url}\nContent-Type: application/json\n\n{\n  // "old": 1,\n  # "older": 0,\n  "n": 2\n}`,
      `// @name first\nGET ${url}/b`,
      `GET ${url}/{{first.response.body.$.method}}/{{$randomInt 4 5}}`,
      `// @no-redirect\nGET ${url}/moved\n//# status == 302`.replace(/\n\/\/#.*/, name === 'comment' ? '$&' : ''),
      ...(name === 'expectation' ? [] : [`POST ${url}\n${form}\n\na = b c\n& d = é`]),
      `GET ${url}/noted`,
      'Only a note',
      `GET ${url}/twice/{{id}}/{{id}}`,
    );
    const before = await judged({ 'a.http': text.replace(/\n\/\/#.*/, '') });
    const asBefore = received.splice(0).map(sent);
    const run = await judged({ 'a.http': `GET ${url}/marked\n${marker}\n###\n${text}` });
    expect(received.slice(1, -1).map(sent)).toEqual(asBefore.slice(0, -1));
    expect(received.at(-1)?.url).toMatch(/^\/twice\/(\d+)\/\1$/);
    expect([before.dialects, run.dialects.includes('plain'), run.warned]).toEqual([['plain'], false, before.warned]);
  },
);

test('where both make sense, a warning names the dialect line, which settles it', async () => {
  const { url } = await startApi(routes);
  const cases = [
    [markers.block, `GET ${url}\n?q=a+b`, '?q=a+b'],
    [markers.block, `@q = a&b=c\nGET ${url}\n?q={{q}}`, '?q={{q}}'],
    [markers.block, `POST ${url}\n\n{"n": 1}`, '{"n": 1}'],
    [markers.block, `POST ${url}\nContent-Type: text/x-sh\n\na\n# b\nc`, '# b'],
    [markers.block, `POST ${url}\n${form}\n\n&a=1%202`, '&a=1%202'],
    [markers.block, `# @timeout 90\n# @skip\nGET ${url}`, '# @timeout 90'],
    [markers.block, `// @skip\nGET ${url}`, '// @skip'],
    [markers.tags, `@two = a\\nb\nGET ${url}`, '@two = a\\nb'],
    [markers.tags, `GET ${url}/in\n###\nGET ${url}/in/side`, `GET ${url}/in/side`],
    [markers.block, `POST ${url}/{{$uuid}}\nContent-Type: a/b\n\n< ./body.json`, '< ./body.json'],
    [markers.block, `@shelf = 1\nGET ${url}/{{shelf}}/{{$uuid}}`, '@shelf = 1'],
    [markers.comment, `GET ${url}/moved`, `GET ${url}/moved`],
    [markers.expectation, `POST ${url}\n${form}\n\na=b+c`, 'a=b+c'],
    [markers.expectation, `@n = 1\nGET ${url}/{{n}}\n###\n@n = 2\nGET ${url}/{{n}}`, '@n = 2'],
    [markers.expectation, `POST ${url}\n\n###\n[1]`, '[1]'],
    [markers.directive, `POST ${url}\n\n[]`, '[]'],
    ['', `POST ${url}\n\n{"since": "getdate()"}`, '{"since": "getdate()"}'],
  ];
  const texts = cases.map(([marker, text]) => `GET ${url}\n${marker}\n###\n${text}`);
  const filesOf = (contents: string[]) => ({
    ...Object.fromEntries(contents.map((text, index) => [`${100 + index}.http`, text])),
    'body.json': '{{n}}',
    'http-client.env.json': '{"$shared": {"shelf": "2"}}',
  });
  const run = await judged(filesOf(texts));
  expect(run.warned).toEqual(cases.map(([, , line]) => line));
  for (const { message, hint } of run.warnings) expect(message + hint).toMatch(/# @dialect.*# @dialect plain/);

  const settled = await judged(filesOf(texts.map((text, index) => `# @dialect ${run.dialects[index]}\n${text}`)));
  expect(settled.warned).toEqual([]);
});

test("a tool's own files stay quiet", async () => {
  const { url, received } = await startApi(routes);
  const run = await judged({
    'a.http': requests(`# @timeout 5000\nGET ${url}\n? q = a+b\n${markers.block}`, `GET ${url}?a=1\n?b=2\n?c=d e`),
    'b.http': `GET ${url}/in\n###\nPOST ${url}/in\n\n{"n": {{$random(3, 3)}}}\n${markers.block}`,
    'c.http': `GET ${url}/moved\n//# status == 302`,
    'd.hitspec': `POST ${url}\n?q=a%20b\n\n[]`,
  });
  expect([run.code, run.warned]).toEqual([0, []]);
  expect(received.map(sent)).toEqual([
    'GET /?q=a%2Bb',
    'GET /?a=1&b=2&c=d%20e',
    'GET /in',
    'POST /in | content-type: application/json | {"n": 3}',
    'GET /moved',
    'POST /?q=a%2520b | content-type: application/json | []',
  ]);
});

test('a cookie that a guessed file did not keep is missed with a word', async () => {
  const { url } = await startApi(routes);
  const run = await judged({ 'a.http': `GET ${url}/in\n${markers.block}`, 'b.http': `GET ${url}/in/side` });
  expect(run.warned).toEqual([`GET ${url}/in/side`]);
});

test("a handler that is added to REST Client's file draws the same warnings", async () => {
  const { url, received } = await startApi();
  const text = `@two = a\\nb\n@shelf = 1\nPOST ${url}/{{shelf}}?{{$processEnv NONE}}\n\n{{two}}\n< ./body.txt\n\n> {% client.assert(true) %}`;
  const run = await judged({
    'a.http': text,
    'b.http': `# @dialect jetbrains\n${text}`,
    'c.http': `# @dialect restclient\n${text}`,
    'body.txt': '{{shelf}}',
    'http-client.env.json': '{"$shared": {"shelf": "2"}}',
  });
  expect(received.map(sent)).toEqual(['POST /2? | a\\nb\n2', 'POST /2? | a\\nb\n2', 'POST /1? | a\nb\n{{shelf}}']);
  expect(run.warned).toEqual(['@two = a\\nb', '@shelf = 1', '< ./body.txt']);
  expect(run.warnings[0].hint).toContain("'# @dialect restclient'");
});
