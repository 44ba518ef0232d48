// What is written is sent, or else there is a word about it.
import { expect, test } from 'vitest';
import { startApi } from '../../support/api.js';
import { runCli } from '../../support/cli.js';
import { requests } from '../../support/test-files.js';
import { judged } from '../../support/verdicts.js';
import { batchOf, batchType, sent } from './sent.js';

const formType = 'application/x-www-form-urlencoded';
const part = 'Content-Type: multipart/form-data; boundary=b\n\n--b\nContent-Disposition: form-data; name="a"';

test('unusual but sound requests go out as they are meant', async () => {
  const { url, received } = await startApi();
  const form = `POST ${url}\nContent-Type: ${formType}`;
  const cases = [
    [`${form}\n\nq=x = y & r = {{n}} = 2`, `POST / | content-type: ${formType} | q=x%20=%20y&r=1%20=%202`],
    [`GET ${url}/a\n  # ?x=1\n  &y=2\n  &z=3`, 'GET /a?y=2&z=3'],
    [`GET {{withQuery}}\n  &y=2`, 'GET /a?x=1&y=2'],
    [`GET ${url}/a\n  ?x=1\n  ### &y=2\n  &z=3\n  ### A: 1\nB: 2`, 'GET /a?x=1&z=3 | b: 2'],
    [`POST ${url}\n\n[\n  1\n  ### , 2\n]`, 'POST / | [\n  1\n]'],
    [`GET ${url}/a\n  ### Indented\n  GET ${url}/b`, 'GET /a', 'GET /b'],
    [`POST ${url}\nCookie: a=1;\n  b=2\nX-Next: 1`, 'POST / | cookie: a=1; b=2 | x-next: 1'],
    [`POST ${url}\nX-Long: one\n\ttwo\nLink: <a>,\n  <b>\n\n[]`, 'POST / | x-long: one two | link: <a>, <b> | []'],
    [`${form}\n  a=1`, `POST / | content-type: ${formType} | a=1`],
    [`GET ${url}/a\n/* A: 1\nB: 2 */\nC: 3\n\n/*\n###\nDELETE ${url}/off\n*/`, 'GET /a | c: 3'],
    [`POST ${url}\n\n[]\n\n/* Sent twice,\n   it fails. */`, 'POST / | []'],
    [`POST ${url}\nContent-Type: text/css\n\n/* a */\nb {}`, 'POST / | content-type: text/css | /* a */\nb {}'],
    [`GET ${url}/a#top`, 'GET /a'],
    [
      `POST ${url}\nContent-Type: application/yaml\n\nx-a: 1\n# b: 2\nc: 3`,
      'POST / | content-type: application/yaml | x-a: 1\nc: 3',
    ],
    [`POST ${url}\nContent-Type: text/plain\n\nNote: hi\n\n# Next`, 'POST / | content-type: text/plain | Note: hi'],
    [
      `POST ${url}\nContent-Type: text/plain; charset=ISO-8859-1\n\né{{n}}`,
      'POST / | content-type: text/plain; charset=ISO-8859-1 | \xe91',
    ],
    [
      `POST ${url}\nContent-Type: text/plain; charset="gbk"\n\n书`,
      'POST / | content-type: text/plain; charset="gbk" | \xca\xe9',
    ],
    [
      `POST ${url}\nContent-Type: text/xml; charset=utf-16be\n\na`,
      'POST / | content-type: text/xml; charset=utf-16be | \0a',
    ],
    [`${form}; charset=latin1\n\na=é b`, `POST / | content-type: ${formType}; charset=latin1 | a=%E9%20b`],
    [`${form}; charset=latin1\n\n& a = é b`, `POST / | content-type: ${formType}; charset=latin1 | a=%E9+b`],
  ];
  const run = await judged({
    'a.http': `@n = 1\n@withQuery = ${url}/a?x=1\n${requests(...cases.map(([text]) => text))}`,
  });
  expect(received.map(sent)).toEqual(cases.flatMap(([, ...each]) => each));
  expect([run.code, run.warned]).toEqual([0, []]);
});

test('text that is dropped, cut off or misplaced draws a warning at its line', async () => {
  const { url } = await startApi();
  const cases = [
    [`DELETE ${url}/?tag={{tag}}&dry=1`],
    [`GET ${url}/?colour=#fff`],
    [`POST ${url}\n\n# Untyped\nText`, '# Untyped'],
    [`GET ${url}/?q=no #4&dry=1`],
    [`POST ${url}\nContent-Type: application/sql\n\nEXEC lend\n@id = 4,\n@days = 7\nGO`, '@id = 4,'],
    [`GET ${url}/\n  &lang=C#`, '&lang=C#'],
    [`POST ${url}\nContent-Type: text/markdown\n\n# Tides\n\nText`, '# Tides'],
    [`POST ${url}\nContent-Type: text/plain\n\n#1 of 2`, '#1 of 2'],
    [`POST ${url}\nContent-Type: {{text}}\n\nSee\n//cdn.test/a`, '//cdn.test/a'],
    [`POST ${url}\nContent-Type: application/yaml\n\nrun: |\n  # keep\n  ls`, '# keep'],
    [`POST ${url}\n${part}\n\n#00ff00\n# --b\n# Content-Type: a/b\n--b--`, '#00ff00'],
    [`POST ${url}\n\nAuthorization: Bearer sesame\n\n[]`, 'Authorization: Bearer sesame'],
    [`POST ${url}\nContent-Type: application/json\n\nTenant: 4\n\n[]`, 'Tenant: 4'],
    [`POST ${url}\na=1\nX-Late: 1`, 'X-Late: 1'],
    [`POST ${url}\nContent-Type: text/plain; charset=latin1\n\n书`, '书'],
    [`POST ${url}\nContent-Type: text/plain; charset=runes\n\né`, 'é'],
    [`POST ${url}\n${part}\nContent-Type: text/plain; charset=latin1\n\né\n--b--`, '--b'],
    [`POST ${url}\n\n< ./twice.json`, '< ./twice.json'],
  ];
  const run = await judged({
    'api/a.http': requests(
      '@tag = a#b\n@text = text/plain',
      ...cases.map(([text]) => text),
      `PUT ${url}\n\n< ./same.json`,
    ),
    'api/twice.json': '1',
    'twice.json': '2',
    'api/same.json': '1',
    'same.json': '1',
  });
  expect(run.warned.toSorted()).toEqual(cases.map(([text, line = text]) => line).toSorted());
  expect(run.warnings.map(({ message }) => message).join()).not.toContain('sesame');
});

test("REST Client's settings hold for its files", async () => {
  const { url, received } = await startApi({ '/in': { status: 302, headers: { Location: '/', 'Set-Cookie': 'a=1' } } });
  const form = `POST ${url}\nContent-Type: ${formType}\n\na=b+c é`;
  const settings = (values: object) => `// Shared\n${JSON.stringify(values, null, 2)}`;
  const run = await judged({
    'a/.vscode/settings.json': settings({
      'rest-client.defaultHeaders': { 'X-Team': 'north', Host: 'unused.test' },
      'rest-client.formParamEncodingStrategy': 'always',
      'rest-client.followredirect': false,
      'rest-client.rememberCookiesForSubsequentRequests': false,
    }),
    'a/api/1.http': requests(`GET ${url}/in`, form, `PUT ${url}\nx-team: south\n\n< ./root.txt`),
    'a/api/2.http': `GET ${url}/marked\n>>>\nexpect status 200\n<<<`,
    'a/api/3.hitspec': `GET ${url}/other`,
    'a/root.txt': 'root',
    'b/.vscode/settings.json': settings({ 'rest-client.formParamEncodingStrategy': 'never' }),
    'b/1.http': form,
  });
  expect(received.map(sent)).toEqual([
    'GET /in | x-team: north',
    `POST / | content-type: ${formType} | x-team: north | a=b%2Bc%20%C3%A9`,
    'PUT / | x-team: south | root',
    'GET /marked | x-team: north',
    'GET /other',
    `POST / | content-type: ${formType} | a=b+c \xc3\xa9`,
  ]);
  expect([run.code, run.warned, received[0].headers.host]).toEqual([0, [], new URL(url).host]);
});

test('a block of notes is left out with a warning, unless it may hide a test', async () => {
  const { url, received } = await startApi();
  const notes = ['Ask the north desk first.\nSee https://wiki.test/desks', '{\n  "id": 4\n}', 'run this twice'];
  const refused = [
    ['Notes\nexpect status 200', 'expect status 200'],
    ['Notes\n//# status == 200', '//# status == 200'],
    [`Notes\nGET ${url}/hidden`, 'Notes'],
    ['Notes\nGET /hidden', 'Notes'],
    [`POST ${url}\nContent-Type: ${batchType}\n\n${batchOf(url).replace('DELETE', '###\n$&')}`, '###'],
    [`GET: ${url}`, `GET: ${url}`],
    [`POST ${url}\nContent-Type: text/markdown\n\nText\n### Heading\nMore text`, 'More text'],
  ];
  const run = await judged({
    'a.http': requests(`GET ${url}/1`, ...notes, `GET ${url}/2`),
    ...Object.fromEntries(refused.map(([text], index) => [`b${index}.http`, text])),
  });
  expect(received.map(sent)).toEqual(['GET /1', 'GET /2']);
  expect(run.warned.slice(0, 3)).toEqual(notes.map((text) => text.split('\n')[0]));
  expect(run.verdicts.slice(2)).toEqual(refused.map(([, line]) => `errored: ${line}`));
  expect((await runCli(['check', 'a.http'], { cwd: run.folder })).output).toContain('0 errors, 3 warnings');
});
