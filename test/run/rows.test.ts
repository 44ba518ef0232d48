import { expect, test } from 'vitest';
import { startApi } from '../support/api.js';
import { runFiles, runFolder } from '../support/cli.js';
import { check, warningsOf } from '../support/findings.js';
import { block, capturing, expecting } from '../support/test-files.js';

const rows = (...lines: string[]) => block('rows', ...lines);
const outcomesIn = ({ results }, file: string) =>
  results.suites.find((suite) => suite.file === file).tests.map(({ name, status }) => `${status} ${name}`);
const failuresIn = ({ results }, file: string) =>
  results.suites
    .find((suite) => suite.file === file)
    .tests.flatMap(({ failures }) => failures)
    .map(({ span, turn }) => `${span.file}:${span.line}${turn ? ` in ${turn}` : ''}`);

test('each source gives a test for each row, and a failure names its row in every report', async () => {
  const { url } = await startApi({ '/codes': { body: { codes: [200, 410] } } });
  const asks = (name: string) => `GET ${url}/status/{{${name}}}${expecting('status 200')}`;
  const reports = ['--report-file', 'out.junit', '--report-html', 'out.html'];
  const run = await runFiles(
    {
      'codes.csv': 'why,code\n"two\nlines",200\n\ngone,410\ngone,200\n',
      'codes.json': '[\n  {"code": 200, "note": "[,"},\n  {"code": 410}\n]',
      'csv.http': `### Ask {{why}}\n# @rows ./codes.csv\n${asks('code')}`,
      'json.http': `### Ask\n# @rows codes.json\n${asks('code')}`,
      'inline.tp': `--- HTTP\n### Ask {{code}}\n${asks('code')}${rows('  code | n', '  200  | 1', '  410  | 2')}`,
      'list.http': `GET ${url}/codes${capturing('codes from body.codes')}\n\n### Ask\n# @rows {{codes}}\n${asks('item')}`,
    },
    reports,
  );
  expect(outcomesIn(run, 'csv.http')).toEqual(['passed Ask two lines', 'failed Ask gone', 'passed Ask gone [row 3]']);
  expect(outcomesIn(run, 'json.http')).toEqual(['passed Ask [row 1]', 'failed Ask [row 2]']);
  expect(outcomesIn(run, 'inline.tp')).toEqual(['passed Ask 200', 'failed Ask 410']);
  expect(['csv.http', 'json.http', 'inline.tp', 'list.http'].flatMap((file) => failuresIn(run, file))).toEqual([
    'csv.http:6 in row codes.csv:5',
    'json.http:6 in row codes.json:3',
    'inline.tp:6 in row inline.tp:12',
    'list.http:12 in item 2 of {{codes}}',
  ]);
  for (const text of [run.output, run.read('out.junit'), run.read('out.html')]) expect(text).toContain('codes.csv:5');
  expect([run.code, warningsOf(run), (await check(run.folder)).found]).toEqual([1, [], []]);
});

test('CSV is read as spreadsheets save it', async () => {
  const api = await startApi();
  const tables = [
    '\ufeffid,full name\r\n007,"Åsa; ""A"", jr"\r\n',
    'id;full name;;\n;;;\n007;"Åsa; ""A"", jr";;\n;;;\n',
    Buffer.from('\ufeffid\tfull name\r\n007\t"Åsa; ""A"", jr"\r\n', 'utf16le'),
    Buffer.from('sep=:\rid:full name\r007:Åsa; "A", jr', 'latin1'),
    '\n,"id","full name"\n,"007","Åsa; ""A"", jr"',
    'id | full name\n007 | Åsa; "A", jr\n',
    'id;full name;size, in cm, or mm, or m\n007;"Åsa; ""A"", jr";1,5\n',
  ];
  const request = (_, index) => `###\n# @rows ${index}.csv\nPOST ${api.url}\n\n[{{$json id}}, {{$json full name}}]\n`;
  const run = await runFiles({
    ...Object.fromEntries(tables.map((table, index) => [`${index}.csv`, table])),
    'a.http': tables.map(request).join('\n'),
  });
  expect(api.received.map(({ body }) => JSON.parse(body))).toEqual(tables.map(() => ['007', 'Åsa; "A", jr']));
  expect([run.code, warningsOf(run)]).toEqual([0, []]);
});

test('a bad table is an error at its line, in a run and in check', async () => {
  const api = await startApi();
  const tables: [name: string, text: string, line: number][] = [
    ['a.csv', '', 1],
    ['b.csv', '\nid,n\n,\n', 2],
    ['c.csv', 'id,n\n1,"x\ny"\n2\n', 4],
    ['d.csv', 'id,n\n1,2\n1,2,3\n', 3],
    ['e.csv', 'sep=;\nid;id\n1;2\n', 2],
    ['f.csv', 'id,,n\n1,2,3\n', 1],
    ['g.csv', 'id,n\n1,2\n3,"4\n5,6\n', 3],
    ['h.json', '[]', 1],
    ['i.json', '{"id": 1}', 1],
    ['j.json', '[\n{"id": 1},\n{id}]', 3],
  ];
  const run = await runFiles({
    ...Object.fromEntries(tables),
    'a.http': tables.map(([name]) => `###\n# @rows ./${name}\nGET ${api.url}/{{id}}\n`).join('\n'),
    'gap.json': '[{"id": 1},\n{"other": 2}]',
    'gap.http': `@id = 9\n\n###\n# @rows gap.json\nGET ${api.url}/{{id}}\n`,
    'head.http': `@id = 9\n\n###\nGET ${api.url}/{{id}}${rows('ID', '1')}`,
    'lacks.httpspec': `GET ${api.url}/{{id}}${rows('key', '1')}`,
  });
  const places = tables.map(([name, , line]) => `${name}:${line}`);
  expect(run.places).toEqual([...places, 'gap.http:5', 'lacks.httpspec:1']);
  expect([run.code, api.received.map(({ url }) => url)]).toEqual([2, ['/1', '/9']]);
  expect(warningsOf(run)).toEqual([expect.stringMatching(/^head.http:6 The column 'ID' is not used/)]);
  const expected = [...places, 'gap.json:2', 'lacks.httpspec:1'].sort().map((place) => `error ${place}`);
  expect((await check(run.folder)).found.sort()).toEqual([...expected, 'warning head.http:6']);
});

test('a cell is data', async () => {
  const api = await startApi();
  const cells = ['{{secret}}', "upper('a')", '< ./a.http', 'X-Extra: 1'];
  const post = `POST ${api.url}\nContent-Type: text/plain\n\n{{cell}}${rows('cell', ...cells)}`;
  const run = await runFiles({
    'a.http': `@secret = 1\n@cell = 2\n\n###\n${post}`,
    'b.http': `# @dialect httprunner\n${post}`,
    'c.http': `GET ${api.url}\nX-Note: {{cell}}${rows('cell', '"a', 'X-Extra: 1"')}`,
    'd.http': `GET ${api.url}\n{{cell}}${rows('cell', 'X-Extra: 1')}`,
  });
  expect(api.received.slice(0, 8).map(({ body }) => body)).toEqual([...cells, ...cells]);
  expect(api.received.filter(({ headers }) => headers['x-extra'])).toEqual([]);
  expect(outcomesIn(run, 'c.http')[0]).toMatch(/^errored/);
});

test('$json keeps the type and the digits of a value', async () => {
  const api = await startApi({ '/who': { body: { name: 'a"b' } } });
  const run = await runFiles({
    'a.json': '[{"n": 9007199254740993, "o": {"a": [null]}}]',
    'a.http': `# @name who\nGET ${api.url}/who\n\n###\n# @rows a.json\nPOST ${api.url}\n
[{{$json n}},{{$json o}},{{$json o.a[0]}},{{$json who.response.body.$.name}}]\n\n###\nPOST ${api.url}\n\n{{$json typo}}`,
  });
  expect(api.received[1].body).toBe('[9007199254740993,{"a":[null]},null,"a\\"b"]');
  expect(run.failures.map(({ message }) => message)).toEqual(["Unknown variable 'typo'."]);
});

test('rows have their own conditions, retries and snapshots, and one failed row fails the name', async () => {
  const api = await startApi({ '/busy': (_, count) => ({ status: count === 2 ? 503 : 200, body: {} }) });
  const files = {
    'a.http': `### Code {{code}}\n# @name codes\n# @if {{code}} != 204\nGET ${api.url}/status/{{code}}${rows('code', '500', '204', '200')}
\n### Next\n# @depends codes\n# @rows {{never}}\nGET ${api.url}`,
    'b.http': `### Busy\n# @retry {{tries}}\n# @retryDelay 1\nGET ${api.url}/busy${rows('tries', '0', '1')}`,
    'c.http': `### Page {{n}}\nGET ${api.url}/{{n}}${expecting('body.url snapshot "url"')}${rows('n', '1', '2')}`,
  };
  const run = await runFiles(files, ['--update-snapshots']);
  expect(outcomesIn(run, 'a.http')).toEqual(['failed Code 500', 'skipped Code 204', 'passed Code 200', 'skipped Next']);
  expect(run.tests.filter(({ flaky }) => flaky).map(({ name }) => name)).toEqual(['Busy [row 2]']);

  const [bailed, named, misnamed] = await Promise.all([
    runFolder(run.folder, ['a.http', '--bail']),
    runFolder(run.folder, ['--name', 'page 2']),
    runFolder(run.folder, ['--name', 'page 3']),
  ]);
  expect(bailed.statuses).toEqual(['failed', 'skipped', 'skipped', 'skipped']);
  expect([named.tests.map(({ name }) => name), named.code, misnamed.code]).toEqual([['Page 2'], 0, 1]);
});

test("a case's tests judge every row of its last request", async () => {
  const { url } = await startApi();
  const http = `--- HTTP\n### Code {{code}}\nGET ${url}/status/{{code}}${rows('code,wanted', '500,200', '201,201')}`;
  const run = await runFiles({
    'a.tp': `${http}\n--- TEST\ntp.Test("fits", () => Equal(tp.GetVariable<string>("wanted"), tp.Response.StatusCode().ToString()));`,
    'b.tp': http,
  });
  expect(outcomesIn(run, 'a.tp')).toEqual(['failed fits [Code 500]', 'passed fits [Code 201]']);
  expect(outcomesIn(run, 'b.tp')).toEqual(['passed Code 500', 'passed Code 201']);
});

test("JetBrains' lists advance together", async () => {
  const api = await startApi();
  const set =
    '< {% request.variables.set("ids", [7, 8]); request.variables.set("boxes", [{kg: 1}, {kg: 2}]); request.variables.set("one", [1]); request.variables.set("none", []) %}';
  const handler =
    '> {% client.test(`${request.iteration()}:${request.templateValue(1)}`, () => client.assert(request.iteration() === 0)) %}';
  const run = await runFiles({
    'a.http': `# @dialect jetbrains\n### Both\n${set}\nPOST ${api.url}/{{ids}}/{{$.boxes..kg}}/{{boxes[*].kg}}\n\n{{$json ids}}\n\n${handler}
\n### Uneven\n${set}\nGET ${api.url}/{{ids}}/{{one}}\n\n### Empty\n${set}\nGET ${api.url}/{{none}}\n`,
  });
  expect(api.received.map(({ url, body }) => url + body)).toEqual(['/7/1/1[7,8]', '/8/2/2[7,8]']);
  expect(outcomesIn(run, 'a.http')).toEqual(['passed 0:1', 'failed 1:2', 'errored Uneven', 'errored Empty']);
  expect([run.tests[1].group, run.failures[0].turn, warningsOf(run)]).toEqual(['Both [item 2]', 'item 2 of 2', []]);
});

test('a clean-up sends every row after --bail, unless its list was never captured', async () => {
  const api = await startApi();
  const text = `GET ${api.url}/status/500${capturing('ids from body.ids')}
\n###\n# @always\nDELETE ${api.url}/status/{{code}}${rows('code', '404', '204')}
\n###\n# @always\n# @rows {{ids}}\nDELETE ${api.url}/{{item}}`;
  const run = await runFiles({ 'a.http': text }, ['--bail']);
  expect(run.statuses).toEqual(['failed', 'failed', 'passed', 'skipped']);
});
