import { expect, test } from 'vitest';
import { startApi } from '../support/api.js';
import { requests } from '../support/test-files.js';
import { judged } from '../support/verdicts.js';

const routes = {
  '/note': {
    body: 'Dear "Ada", mail desk@library.test now!',
    headers: { 'Content-Type': 'text/plain; charset=utf-8' },
  },
  '/book': { body: { authors: [{ id: 3, name: 'Ada Moss' }] } },
};

const claims = [
  // One that holds, and one that does not.
  ['status == 200', 'status == 404'],
  ['STATUS equal 200  # a note', 'status EQUAL 201  # a note'],
  ['status != 500', 'status != 200'],
  ['status contains "2"', 'status contains "4"'],
  ['status starts_with "2"', 'status starts_with "0"'],
  ['status matches_regex "^2.*"', 'status matches_regex "^[45].*"'],
  ['status not_matches_regex "^[45].*"', 'status not_matches_regex "^2"'],
  ['body == "Dear \\"Ada\\", mail desk@library.test now!"', 'body == "Dear"'],
  ['body != "Dear"', 'body != "Dear \\"Ada\\", mail desk@library.test now!"'],
  ['body contains "mail desk"', 'body contains "mail Desk"'],
  ['body not_contains "error"', 'body not_contains "\\"Ada\\""'],
  ['body starts_with "Dear"', 'body starts_with "now!"'],
  ['body ends_with "now!"', 'body ends_with "Dear"'],
  ['body matches_regex ".*@library\\.test.*"', 'body matches_regex "mail\\.desk"'],
  ['body matches_regex "[a-z]+@[a-z]+\\\\.[a-z]+"', 'body matches_regex "mail\\\\.desk"'],
  ['body not_matches_regex "mail\\\\.desk"', 'body not_matches_regex "library\\\\.test"'],
  ['header["Content-Type"] == "text/plain; charset=utf-8"', 'header["content-type"] == "text/plain"'],
  ['header["content-length"] = 39', 'header["content-length"] = 40'],
  ['header["content-type"] != "text/html"', 'header["content-length"] != "39"'],
  ['header["content-type"] contains "charset=utf-8"', 'header["etag"] contains "a"'],
  ['header["etag"] not_contains "a"', 'header["content-type"] not_contains "plain"'],
  ['header["content-type"] starts_with "text"', 'header["content-type"] starts_with "plain"'],
  ['header["content-type"] ends_with "utf-8"', 'header["content-type"] ends_with "plain"'],
  ['header["content-type"] matches_regex "text/.*"', 'header["content-type"] matches_regex "image/.*"'],
  ['body.authors[0].id == 3', 'body.authors[0].id == 4'],
  ['body.authors[0].name == "Ada Moss"', 'body.authors[0].name contains "Fern"'],
];

const asked = (url: string, claim: string) => `GET ${url}/${claim.startsWith('body.') ? 'book' : 'note'}\n//# ${claim}`;
const verdicts = claims.flatMap(([, wrong]) => ['passed', `failed: //# ${wrong}`]);

test('each operator passes and fails, and a failure ends its own file only', async () => {
  const { url } = await startApi(routes);
  const files = claims.map(([right, wrong], index) => [
    `${100 + index}.http`,
    requests(asked(url, right), asked(url, wrong), asked(url, right)),
  ]);
  const run = await judged(Object.fromEntries(files), [], { HTTP_THREAD_COUNT: '4' });
  expect(run.verdicts).toEqual(claims.flatMap(([, wrong]) => ['passed', `failed: //# ${wrong}`, 'skipped']));
  expect([new Set(run.dialects), run.code]).toEqual([new Set(['httpspec']), 1]);
  expect(new Set(run.results.suites.map(({ job }: any) => job)).size).toBe(4);
});

test('they work in a .tp file too', async () => {
  const { url } = await startApi(routes);
  const run = await judged({ 'a.tp': `--- HTTP\n${requests(...claims.flat().map((claim) => asked(url, claim)))}` });
  expect(run.verdicts).toEqual(verdicts);
});

test('requests need no separator, and a body no blank line', async () => {
  const { url, received } = await startApi();
  const run = await judged({
    'a.httpspec': `# A comment
// Another
### Lend a book
POST ${url}/loans HTTP/1.1
{"book": "Tides"}

//# status == 200

PUT ${url}/loans/1 HTTP/1.0
Content-Type: text/plain

Two
  lines

//# body contains "Two"

OPTIONS ${url}/loans

HEAD ${url}/status/404

PATCH ${url}/loans/1
X-Desk: 4

{"at": "{{ $timestamp }}"}
//# status == 201
//# body contains "nothing like it"
`,
  });
  expect(received.map(({ method, body }) => `${method} ${body}`)).toEqual([
    'POST {"book": "Tides"}',
    'PUT Two\n  lines',
    'OPTIONS ',
    'HEAD ',
    'PATCH {"at": "{{ $timestamp }}"}',
  ]);
  expect(run.tests[0].name).toBe('Lend a book');
  expect(run.verdicts).toEqual([
    ...Array(4).fill('passed'),
    'failed: //# status == 201: //# body contains "nothing like it"',
  ]);
  expect(run.warned).toEqual([`PUT ${url}/loans/1 HTTP/1.0`, '{"at": "{{ $timestamp }}"}']);
});

test('a mistyped assertion is neither dropped nor sent', async () => {
  const { url, received } = await startApi();
  const lines = [
    '//# status equals 200',
    '//# stauts == 200',
    '// # status == 200',
    'status == 200',
    '> assert',
    '//# body not_contains "a";',
  ];
  const run = await judged(
    Object.fromEntries(lines.map((line, index) => [`${index}.httpspec`, `GET ${url}\n\n${line}`])),
  );
  expect(run.verdicts).toEqual(lines.map((line) => `errored: ${line}`));
  expect([run.code, received]).toEqual([2, []]);
});
