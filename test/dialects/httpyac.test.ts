// httpyac's files. `recorded.json` holds httpyac's own verdicts on the two beside it, and what it sent.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parcelServer } from '../fixtures/httpyac/server.mjs';
import { listenForTest } from '../support/bad-servers.js';
import { type Files, folderWith } from '../support/cli.js';
import { check } from '../support/findings.js';
import { numbered } from '../support/test-files.js';
import { judged } from '../support/verdicts.js';

const fixture = (name: string) => readFileSync(`test/fixtures/httpyac/${name}`, 'utf8');

async function run(files: Files, args: string[] = []) {
  const sent: string[] = [];
  const port = await listenForTest(parcelServer(sent));
  return { ...(await judged(files, ['--var', `base=http://127.0.0.1:${port}`, ...args])), sent };
}

const parcel = (...lines: string[]) => `###\nGET {{base}}/parcel\n\n${lines.join('\n')}\n`;

test('gives the verdicts that httpyac gave, and sends what it sent', async () => {
  const { files } = JSON.parse(fixture('recorded.json'));
  const texts = Object.fromEntries(Object.keys(files).map((name) => [name, fixture(name)]));
  const [{ results, sent, warned, dialects }, found] = await Promise.all([
    run(texts, ['--jobs', '1']),
    check(folderWith(texts), ['--var', 'base=http://127.0.0.1']),
  ]);
  expect(dialects).toEqual(['httpyac', 'httpyac']);
  for (const { file, tests } of results.suites) {
    const verdicts = {};
    for (const { group, name, status } of tests) {
      const title = (group ?? name).replace(/ \[turn \d+\]/, '');
      if (verdicts[title] !== 'failed') verdicts[title] = status;
    }
    expect(verdicts).toEqual(files[file].verdicts);
  }
  expect(sent.slice(-files['scripts.http'].sent.length)).toEqual(files['scripts.http'].sent);
  expect(warned).toEqual([]);
  expect(found.found, found.output).toEqual([]);
});

test('fails on the line at fault, and doubts what proves nothing', async () => {
  const wrong = ['?? body sizes includes 1', '?? body to != {"city": "Ghent"}', '?? body fragile == nonsense'];
  const doubted = [
    '?? body lable != x',
    '?? body label != "Crate of pears"',
    '?? js response.status != 500',
    '?? body fragil isFalse',
  ];
  const { verdicts, warned } = await run(
    {
      'a.http': [
        parcel('?? status === 200', ...wrong),
        parcel('?? status == 200', ...doubted, '?? body idd != 7 # as written', '?? body label != Box'),
        '###\nGET {{base}}/gone\n?? body url != /parcel\n',
        parcel('{{', "test('late', async () => {", '  await sleep(1);', "  require('assert').ok(false);", '});', '}}'),
        parcel('{{', "test('empty', () => {});", '}}'),
        parcel('{{', 'while (true) {}', '}}'),
        parcel('{{', '$httpyac.execute();', '}}'),
        '###\n# @loop for x of []\nGET {{base}}/none\n',
        '###\n# @loop for x of 5\nGET {{base}}/none\n',
        '###\n# @loop for 10001\nGET {{base}}/none\n',
        '###\nGET {{base}}/{{Math.nothing + 1}}\n',
      ].join(''),
    },
    ['--script-timeout', '500ms'],
  );
  expect(verdicts).toEqual([
    ['failed', ...wrong].join(': '),
    'passed',
    'passed',
    "failed: require('assert').ok(false);",
    'passed',
    'errored: while (true) {}',
    'errored: $httpyac.execute();',
    'skipped',
    'errored: # @loop for x of 5',
    'errored: # @loop for 10001',
    'errored: GET {{base}}/{{Math.nothing + 1}}',
  ]);
  expect(warned).toEqual([...doubted, '?? body url != /parcel', "test('empty', () => {});", '# @loop for x of []']);
});

test('refuses at its line what would check nothing, and what it lacks', async () => {
  const below = [
    '?? status EQUALS 200',
    '?? Status == 200',
    '?? body.id == 7',
    '?? status',
    '??',
    '? status == 200',
    '?? status != 4xx',
    '?? body id exists false',
    '?? body label contains',
    '?? header exists',
    '?? duration tls < 5',
    '?? body label matches (',
    '?? js 1 + == 2',
    '{{',
    '{{@response\n}}',
    '{{+\n}}',
    '# @jwt',
    '# @no-reject-unauthorized',
    '# @loop over x',
    '# @disabled a b',
    'Authorization: openid client_credentials shop',
    '...defaults',
    'X-Sum: {{(1 + 2)}}',
    '@lazy := 1',
    'gql Parcel < ./parcel.gql',
  ];
  const texts = below.map((line) => `# @dialect httpyac\nDELETE {{base}}/parcel\n${line}\n`);
  const { verdicts, sent } = await run(numbered(texts));
  expect(verdicts).toEqual(below.map((line) => `errored: ${line.split('\n')[0]}`));
  expect(sent).toEqual([]);
});

test('keeps @disabled and @loop in every dialect', async () => {
  const requests = [
    '### A\n# @disabled\nDELETE {{base}}/a\n',
    '### B\n# @disabled // until it is mended\nDELETE {{base}}/b\n',
    '### C\n# @disabled 1 < 2\nDELETE {{base}}/c\n',
    '### D\nDELETE {{base}}/d\n# @disabled\n\n',
    '### E\n# @loop for 2\nGET {{base}}/e{{$index}}\n',
  ].join('');
  const names = ['teapie', 'hitspec', 'httpspec', 'httprunner', 'plain', 'jetbrains', 'httpyac'];
  const files = {
    ...numbered(names.map((name) => `# @dialect ${name}\n${requests}`)),
    'z.tp': `--- HTTP\n${requests}`,
  };
  const { sent, code, output } = await run(files, ['--jobs', '1']);
  expect(sent, output).toEqual([...names, 'tp'].flatMap(() => ['GET /e0', 'GET /e1']));
  expect(code).toBe(0);
});

test('is chosen only for a file that needs it, and never runs what a server sent', async () => {
  const named = '# @name p\nGET {{base}}/parcel\n###\nGET {{base}}/id/{{p.id}}\n';
  const { dialects, sent, code, output } = await run(
    {
      'a.http': 'GET {{base}}/a\n\n> {%\nconst x = null\n  ?? response.status;\nclient.assert(x === 200);\n%}\n',
      'b/.httpyac.json': '{}',
      'b/named.http': named,
      'b/sound.http': 'GET {{base}}/b\n',
      'c.http': [
        '@id = {{$uuid}}\n@host = {{base}}\n',
        '# @name echo\nPOST /echo\n\n\\{{6 * 7}}\n',
        '###\nPOST /again\n\n{{echo.sent}} {{echo.sent.trim()}}\n',
        '###\n# @name first\nGET /{{id}}\n###\nGET /{{id}}\n?? body url == {{first.url}}\n',
      ].join(''),
      'c2.http': '{{\nexports.n = 1;\n}}\n###\nGET {{base}}/n{{n}}\n###\n@n = 2\nGET {{base}}/n{{n}}\n',
      'd.http': '# @import ./b/named.http\n# @ref p\nGET {{base}}/ref/{{p.to.city}}\n?? status == 200\n',
    },
    ['--jobs', '2'],
  );
  expect(code, output).toBe(0);
  expect(dialects.toSorted()).toEqual(['httpyac', 'httpyac', 'httpyac', 'httpyac', 'plain', 'plain']);
  expect(sent).toEqual(
    expect.arrayContaining(['GET /n1', 'GET /n2', 'GET /id/7', 'POST /again  {{6 * 7}} {{6 * 7}}', 'GET /ref/Ghent']),
  );
});

test('a later file sees $global, and neither exports nor names', async () => {
  const files = {
    'a.http': '# @dialect httpyac\n# @name p\nGET {{base}}/parcel\n\n{{\nexports.n = 1;\n$global.kept = 2;\n}}\n',
    'b.http': '# @dialect httpyac\nGET {{base}}/{{typeof n}}/{{typeof p}}/{{$global.kept}}\n',
  };
  for (const { sent } of await Promise.all(['1', '2'].map((jobs) => run(files, ['--jobs', jobs]))))
    expect(sent).toEqual(['GET /parcel', 'GET /undefined/undefined/2']);
});
