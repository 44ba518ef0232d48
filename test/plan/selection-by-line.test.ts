import { expect, test } from 'vitest';
import { pathWithLineIn } from '../../src/files/path-with-line.js';
import { projectWith } from '../support/chosen-runs.js';
import { folderWith, runCli } from '../support/cli.js';

const shelf = `@host = BASE

### First
# @tags a
POST {{host}}/one

{"text": "x"}

>>>
expect status 200
<<<

### Retired
# GET {{host}}/never

### Second
< {% request.variables.set('n', '2'); %}
GET {{host}}/two

> {%
  client.test('is ok', () => {
    client.assert(response.status === 200);
  });
  client.test('is json', () => {});
%}

### Third {{n}}
GET {{host}}/three/{{n}}

>>>rows
n
7
8
<<<
`;

test('every line of an .http file belongs to its request, or to none', async () => {
  const { run } = await projectWith({ 'a.http': shelf });
  const sent: string[] = [];
  for (let line = 1; line <= 35; line++) sent.push((await run([`a.http:${line}`])).sent);
  const all = '/three/7 /three/8';
  expect(sent).toEqual([
    ...['', ''],
    ...Array(10).fill('/one'),
    ...['', '', ''],
    ...Array(11).fill('/two'),
    ...[all, all, all, all, all, '/three/7', '/three/8', all, ''],
  ]);
  expect(await run(['a.http:22:5'])).toMatchObject({ tests: ['Second > is ok'], code: 0, result: { filtered: true } });
  expect(await run(['a.http:14'])).toMatchObject({
    code: 2,
    error: "There is no test at 'a.http:14'. The nearest is 'Second', at a.http:18.",
  });
  expect((await run(['a.http:99'])).error).toContain('The file has 34 lines.');
  expect((await run(['a.http:0'])).error).toContain('Lines count from 1.');
});

test('lines mix with each other, with paths and with filters', async () => {
  const { run } = await projectWith({
    'a.http': shelf,
    'b.http': 'GET BASE/b\n',
    'c.http:1': 'GET BASE/colon\n',
    'z.http': '>>>\n',
  });
  expect((await run(['a.http:33', 'a.http:5', 'b.http'])).sent).toBe('/one /three/8 /b');
  expect((await run(['a.http:33', 'a.http'])).sent).toBe('/one /two /three/7 /three/8');
  expect((await run(['a.http:5', 'a.http:18'], { tags: ['a'] })).sent).toBe('/one');
  expect((await run(['a.http:28'], { name: 'third 8' })).sent).toBe('/three/8');
  expect((await run(['c.http:1'])).sent).toBe('/colon');
  expect((await run(['c.http:1:1'])).sent).toBe('/colon');
  expect(await run(['z.http:1'])).toMatchObject({ code: 2, tests: ['The file does not load'] });
  expect((await run(['a.http:5'], { excludeTags: ['a'] })).error).toContain(
    "No tests found in 'a.http:5' with excluded tags",
  );
  expect((await run(['.:3'])).error).toContain('must name one file');
  expect((await run(['a.htp:3'])).error).toContain("The path 'a.htp' does not exist. Did you mean 'a.http'?");
});

test('a Windows drive is no file with a line', () => {
  const folder = folderWith();
  expect(pathWithLineIn('C:\\api\\a.http:14:5', folder)).toMatchObject({
    path: 'C:\\api\\a.http',
    line: 14,
    column: 5,
  });
  for (const path of ['C:\\api\\a.http', 'C:2024']) expect(pathWithLineIn(path, folder)).toBeUndefined();
});

const cases = `--- TESTCASE Make
--- HTTP
POST BASE/make
--- TEST JS
tp.test('is made', () => { tp.setVariable('id', 4); });
--- END

--- TESTCASE Other
--- HTTP
## TEST-EXPECT-STATUS: [200]
## TEST-HAS-BODY
GET BASE/other

###
GET BASE/more

--- TESTCASE Read
--- HTTP
GET BASE/read/{{id}}
--- TEST JS
let seen = 0; // top
tp.test('counts', () => { seen++; });
tp.test('idles', () => { const own = 1; });
tp.test('was counted', () => {
  equal(1, seen);
});
if (seen > 5) tp.test('is dead', () => {});

--- TESTCASE Tidy
--- HTTP
# @always
DELETE BASE/tidy/{{id}}
`;

test('a line of a .tp file means its case, request, directive or test, with what that needs', async () => {
  const { run, at } = await projectWith({ 'a.tp': cases });
  const runAt = (text: string) => run([at('a.tp', text)]);
  expect((await runAt('TESTCASE Other')).sent).toBe('/other /more');
  expect((await runAt('/more')).sent).toBe('/more');
  expect((await runAt('HAS-BODY')).tests).toEqual([expect.stringMatching(/^Other > .*body/i)]);
  expect(await runAt('equal(1')).toMatchObject({
    code: 0,
    sent: '/make /read/4 /tidy/4',
    tests: ['Make > is made', 'Read > counts', 'Read > was counted', 'Tidy'],
  });
  expect((await runAt('idles')).tests).toEqual(['Make > is made', 'Read > idles', 'Tidy']);
  expect((await runAt('// top')).tests).toHaveLength(5);
  expect(await runAt('is dead')).toMatchObject({ code: 2, error: expect.stringContaining('did not register it') });
  expect((await run(['a.tp:7'])).error).toContain("The nearest is 'Other', at a.tp:8.");
});

test('a line of a JSON collection, a script, a table or a template', async () => {
  const request = (name: string) => ({ name, url: `BASE/${name}` });
  const collection = {
    name: 'All',
    groups: [
      { name: 'G', requests: [request('g1'), request('g2')] },
      { name: 'H', requests: [request('h')] },
    ],
  };
  const { run, at, api } = await projectWith({
    'a.httptest.json': JSON.stringify(collection, undefined, 2),
    'min.httptest.json': JSON.stringify(collection),
    'x-req.http': 'GET BASE/x\n',
    'x-test.js': "tp.test('one', () => {});\ntp.test('two', () => {});\n",
    'h.http': '### H\nGET BASE/handled\n\n> lib/check.js\n\n### R\n# @rows ./lib/rows.csv\nGET BASE/row/{{n}}\n',
    'lib/check.js': "client.test('a', () => {});\nclient.test('b', () => {});\n",
    'lib/rows.csv': 'n\n1\n2\n',
    'y-req.http': 'GET BASE/y\n\n>>>\n',
    'y-test.js': "tp.test('one', () => {});\n",
    'lib/unused.js': '// nothing\n',
    't.tp': '--- HTTP\n{% for n in (1..2) %}\n###\nGET BASE/turn/{{ n }}\n{% endfor %}\n\n###\nGET BASE/after\n',
  });
  const json = (text: string) => run([at('a.httptest.json', text)]);
  expect((await json('"g2"')).sent).toBe('/g2');
  expect((await json('"G"')).sent).toBe('/g1 /g2');
  expect((await json('"All"')).code).toBe(2);
  const column = JSON.stringify(collection).replaceAll('BASE', api.url).indexOf('/h"');
  expect((await run([`min.httptest.json:1:${column}`])).sent).toBe('/h');
  expect((await run(['x-test.js:2'])).tests).toEqual(['x > two']);
  expect((await run(['y-test.js:1'])).tests).toEqual(['The file does not load']);
  expect((await run(['lib/check.js:2'])).tests).toEqual(['H > b']);
  expect((await run(['lib/rows.csv:3'])).sent).toBe('/row/2');
  expect((await run(['lib/unused.js:1'])).code).toBe(2);
  expect((await run(['t.tp:4'])).sent).toBe('/turn/1 /turn/2');
  expect((await run(['t.tp:8'])).sent).toBe('/after');
});

test('earlier files give their variables and cookies, and later ones clean up', async () => {
  const { run } = await projectWith(
    {
      'shop/env.json': '{"$shared": {"id": "none"}}',
      'shop/1/a-req.http': 'POST BASE/login\n',
      'shop/1/b-req.http': 'POST BASE/make\n',
      'shop/1/b-test.js': "tp.test('made', () => tp.setVariable('id', 9));",
      'shop/1/c-req.http': 'GET BASE/unrelated\n',
      'shop/2/d-req.http': 'GET BASE/read/{{id}}\n',
      'shop/3/e-req.http': '# @always\nDELETE BASE/drop/{{id}}\n',
      'shop/3/f-req.http': '# @always\nDELETE BASE/drop-all\n',
      'web/a/first.http': 'GET BASE/key\n\n>>>capture\nkey from body.key\n<<<\n',
      'web/b/second.http': 'GET BASE/use/{{key}}\n',
      'imp/auth.http':
        '# @name auth\nGET BASE/key\n\n>>>capture\nkey from body.key\n<<<\n\n###\n# @always\nGET BASE/bye\n',
      'imp/b.http': 'GET BASE/key?other\n\n>>>capture\nkey from body.key\n<<<\n',
      'imp/c.http': '# @import ./auth.http\n\n###\n# @depends auth\nGET BASE/c/{{key}}\n',
    },
    { '/login': { headers: { 'Set-Cookie': 's=1' } }, '/key': { body: { key: 'k' } } },
  );
  expect(await run(['shop/2/d-req.http:1'])).toMatchObject({ code: 0, sent: '/login /make /read/9 /drop/9' });
  expect((await run(['shop/2/d-req.http:1'], { within: ['shop/2'] })).sent).toBe('/read/none');
  expect((await run(['shop/2/d-req.http'], { within: ['shop'] })).sent).toBe('/login /make /read/9 /drop/9');
  expect((await run(['web/b/second.http:1'])).sent).toBe('/key /use/k');
  expect((await run(['imp/c.http:5'])).sent).toBe('/key /c/k');
});

test('a line beats @only, and a skipped test is not green on the strength of its login', async () => {
  const { run } = await projectWith({
    'a.http': '# @only\nPOST BASE/login\n\n###\nGET BASE/two\n\n###\n# @disabled\nGET BASE/three\n',
  });
  expect(await run(['a.http:5'], { strict: true, cookies: true })).toMatchObject({ code: 0, sent: '/login /two' });
  expect(await run(['a.http:9'], { cookies: true })).toMatchObject({
    code: 2,
    error: expect.stringContaining('None of the tests'),
  });
});

test('list and check take a line', async () => {
  const cwd = folderWith({ 'a.http': '### A\nGET http://127.0.0.1/a\n\n### B\nGET http://127.0.0.1/b\n' });
  const [listed, checked] = await Promise.all([
    runCli(['list', 'a.http:5:1'], { cwd }),
    runCli(['check', 'a.http:9'], { cwd }),
  ]);
  expect(listed.stdout).toMatch(/B: GET.*1 request in 1 file/s);
  expect(checked).toMatchObject({ code: 2, output: expect.stringContaining("no test at 'a.http:9'") });
});
