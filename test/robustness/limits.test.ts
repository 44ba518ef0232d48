import { readFileSync, symlinkSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { limits } from '../../src/model/limits.js';
import { startApi } from '../support/api.js';
import { folderWith, runCli, runFiles, runFolder } from '../support/cli.js';

const smallHeap = { NODE_OPTIONS: '--max-old-space-size=200' };
const lines = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => line(index)).join('\n');
const messagesByFile = (run) =>
  Object.fromEntries(
    run.results.suites.map(({ file, tests }) => [file, tests.flatMap(({ failures }) => failures)[0]?.message]),
  );

test('docs/limits.md states every limit', () => {
  const mebibytes = (bytes) => `${bytes / 2 ** 20} MiB`;
  const seconds = (ms) => `${ms / 1000} s`;
  const count = (number) => number.toLocaleString('en');
  const mentioning = (bytes) => expect.stringContaining(` ${mebibytes(bytes)} `);
  const rows = {
    fileBytes: ['Any file', mebibytes],
    openApiBytes: ['An OpenAPI document', mebibytes],
    openApiFiles: ['Files of an OpenAPI', count],
    responseBytes: ['The response body', mebibytes],
    redirects: ['Redirects', count],
    nesting: ['Levels of JSON', count],
    variableDepth: ['Variables that', count],
    expandedTextLength: ['One text', mebibytes],
    loadDepth: ['Levels of `#load`', count],
    streamMessages: ['Events or messages', count],
    loopTurns: ['Turns of one', count],
    templateRequests: ['Requests that one Liquid', count],
    templateSteps: ['Tags, values', count],
    scriptTests: ['Tests that', count],
    scriptCallDepth: ['Nested calls', count],
    scriptValueSize: ['Characters in', count],
    scriptMs: ["A script's top level", seconds],
    requestMs: ['One exchange', seconds],
    waitOnMs: ['Waiting for', seconds],
    regexMs: ['One match', seconds],
    scriptShareOfHeap: ['Memory that', (share) => expect.stringMatching(share === 0.5 ? /^Half of/ : `${share}`)],
    scriptGrowthBytes: ['Memory that', mentioning],
    printedLength: ['What one test prints', mebibytes],
    failureTextLength: ['Each body, expected', mentioning],
    passingBodyLength: ['Each body of a passing', mentioning],
  };
  const table = readFileSync('docs/limits.md', 'utf8')
    .split('\n')
    .map((line) => line.split(/ ?\| ?/));
  expect(Object.keys(rows).sort()).toEqual(Object.keys(limits).sort());
  for (const [name, [start, format]] of Object.entries(rows)) {
    expect([name, table.find((cells) => cells[1]?.startsWith(start))?.[2]]).toEqual([name, format(limits[name])]);
  }
});

test('each limit is named, in little memory, and costs only its own file', async () => {
  const api = await startApi({
    '/xml': { headers: { 'content-type': 'text/xml' }, body: '<a>'.repeat(9999) + '</a>'.repeat(9999) },
    '/layers': { headers: { 'content-encoding': Array(6).fill('gzip').join() }, body: 'x' },
  });
  const get = `GET ${api.url}/\n`;
  const loads = Array.from({ length: 40 }, (_, level) => [`load/${level}.csx`, `#load "${level + 1}.csx"`]);
  const folder = folderWith({
    ...Object.fromEntries(loads),
    'huge.http': '',
    'huge.bin': '',
    'body.http': `POST ${api.url}/\n\n< ./huge.bin`,
    'condition.hitspec': `# @if ${'('.repeat(9999)}1${')'.repeat(9999)}\n${get}`,
    'json.httptest.json': '['.repeat(99_999),
    'layers.http': `GET ${api.url}/layers`,
    'load.tp': `--- HTTP\n${get}--- TEST\n#load "load/0.csx"`,
    'syntax.tp': `--- HTTP\n${get}--- TEST\nvar n = ${'-('.repeat(9999)}1${')'.repeat(9999)};`,
    'text.http': `@v0 = 0123456789\n${lines(30, (n) => `@v${n + 1} = {{v${n}}}{{v${n}}}`)}\nPOST ${api.url}/\n\n{{v30}}`,
    'xml.http': `# @name a\nGET ${api.url}/xml\n\n###\nGET ${api.url}/{{a.response.body.//b}}`,
    'z.http': get,
  });
  for (const name of ['huge.http', 'huge.bin']) truncateSync(join(folder, name), limits.fileBytes + 1);
  const naming = (limit: string) => expect.stringMatching(new RegExp(`\\b${limit}\\b`));
  expect(messagesByFile(await runFolder(folder, [], smallHeap))).toEqual({
    'huge.http': naming('limit of 64 MiB'),
    'body.http': naming('limit of 64 MiB'),
    'condition.hitspec': naming('limit of 500'),
    'json.httptest.json': naming('500'),
    'layers.http': naming('5'),
    'load.tp': naming('32'),
    'syntax.tp': naming('limit of 500'),
    'text.http': naming('64 MiB'),
    'xml.http': naming('500'),
    'z.http': undefined,
  });
});

test('a script that fills the memory costs one test, at its own line', async () => {
  const { url } = await startApi();
  const script = (language, ...tests) => `--- HTTP\nGET ${url}/\n--- TEST ${language}\n${tests.join('\n')}`;
  const files = {
    'a.tp': script(
      '',
      'tp.Test("fills", () => { var all = new List<byte[]>(); while (true) try { all.Add(new byte[3_000_000]); } catch { } });',
      'tp.Test("later", () => Equal(200, tp.Response.StatusCode()));',
    ),
    'b.tp': script(
      'ts',
      "tp.test('fills', () => { const all = []; for (;;) try { while (all) all.push(Array(1e5).fill(1)); } catch {} });",
      "tp.test('later', () => { for (let n = 0; n < 2; n++) while (n) equal(2, n); });",
    ),
  };
  const run = await runFiles(files, [], smallHeap);
  expect(run.statuses).toEqual(['errored', 'passed', 'errored', 'failed']);
  expect(run.places).toEqual(['a.tp:4', 'b.tp:4', 'b.tp:5']);
  for (const { message } of run.failures.slice(0, 2)) expect(message).toMatch(/memory up to the limit of \d+ MiB/);
  expect(run.failures[2].span.column).toBe(files['b.tp'].split('\n')[4].indexOf('equal') + 1);
});

test('text that only looks like a loop is left as it is', async () => {
  const { url } = await startApi();
  const scripts = [
    "const form = { while(n) { return n; } };\ntp.test('method', () => equal(2, form.while(2)));",
    "function has(text) { return /while (x)/.test(text); }\ntp.test('pattern', () => isTrue(has('while x')));",
    `tp.test('template', () => equal('for (;;)', \`\${\`for (;;)\`}\`));`,
  ];
  const files = scripts.map((code, index) => [`${index}.tp`, `--- HTTP\nGET ${url}/\n--- TEST js\n${code}`]);
  expect((await runFiles(Object.fromEntries(files))).statuses).toEqual(['passed', 'passed', 'passed']);
});

test('a script that prints or registers tests without end leaves a short report', async () => {
  const { url } = await startApi();
  const script = (code) => `--- HTTP\nGET ${url}/\n--- TEST js\n${code}`;
  const files = {
    'a.tp': script("const line = 'x '.repeat(500_000); for (;;) console.log(line);"),
    'b.tp': script("for (;;) tp.test('again', () => {});"),
  };
  const run = await runFiles(files, ['--script-timeout', '1s', '--jobs', '2'], smallHeap);
  expect(run.failures.map(({ kind }) => kind)).toEqual(['limit', 'limit']);
  expect(run.output.match(/dropped: it is over the limit of 16 MiB/g)).toHaveLength(1);
  expect(run.tests.length).toBeLessThan(200);
});

test('thousands of failures with large bodies keep less of each', async () => {
  const { url } = await startApi({ '/large': { body: 'leaf '.repeat(20_000) } });
  const request = `###\nGET ${url}/large\n\n>>>\nexpect body contains "root"\n<<<`;
  const { tests } = await runFiles({ 'a.http': lines(300, () => request) }, ['--quiet']);
  const keptKiB = ({ failures, exchange }) =>
    [failures[0].actual, exchange.detail.response.body].map(({ length }) => Math.round(length / 1024));
  expect([tests[0], tests.at(-1)].map(keptKiB)).toEqual([
    [64, 64],
    [4, 4],
  ]);
});

test('check lists only so many unknown names of one file, and says so', async () => {
  const cwd = folderWith({ 'a.http': `POST http://127.0.0.1:9/\n\n${lines(5000, (n) => `{{unknown${n}}}`)}` });
  expect((await runCli(['check'], { cwd })).stdout).toMatch(/unknown99'.*not listed\.\n.*0 errors, 100 warnings/s);
});

test('cycles end cleanly', async () => {
  const { url } = await startApi();
  const get = `GET ${url}/\n`;
  const folder = folderWith({
    'depends.http': `### a\n# @depends b\n${get}\n### b\n# @depends a\n${get}`,
    'http-client.env.json': '{"$shared": {"p": "{{q}}", "q": "{{p}}"}}',
    'environment.http': `GET ${url}/{{p}}`,
    'load.tp': `--- HTTP\n${get}--- TEST\n#load "a.csx"\ntp.Test("t", () => Equal(3, A() + B()));`,
    'a.csx': '#load "b.csx"\nint A() => 1;',
    'b.csx': '#load "a.csx"\nint B() => 2;',
    'import.tp': `--- HTTP\n${get}--- TEST ts\nimport { a } from './a';\ntp.test('t', () => equal(3, a()));`,
    'a.ts': "import { b } from './b';\nexport const one = 1;\nexport const a = () => b() + 1;",
    'b.ts': "import { one } from './a';\nexport const b = () => one + 1;",
    'schema.http': `${get}\n>>>\nexpect body schema ./loop.json\n<<<`,
    'loop.json': '{"allOf": [{"$ref": "./loop.json"}]}',
    'link.http': `POST ${url}/\n\n< ./self`,
    'inner/once.http': get,
  });
  symlinkSync(folder, join(folder, 'inner/up'));
  symlinkSync('self', join(folder, 'self'));
  const run = await runFolder(folder, ['--jobs', '2']);
  expect(run.results.suites).toHaveLength(7);
  expect(run.output).not.toContain('unexpectedly');
  expect(messagesByFile(run)).toEqual({
    'depends.http': expect.stringMatching(/cycle|each other/),
    'environment.http': expect.stringContaining('p -> q -> p'),
    'load.tp': undefined,
    'import.tp': undefined,
    'schema.http': expect.stringMatching(/schema/),
    'link.http': expect.stringContaining('cycle'),
    'inner/once.http': undefined,
  });
});

test('no value adds a header, by any route', async () => {
  const api = await startApi({
    '/challenge': { status: 401, headers: { 'www-authenticate': 'Digest realm="r", nonce="n"' } },
  });
  const get = `GET ${api.url}/`;
  const post = `POST ${api.url}/`;
  const byHand = (part) =>
    `${post}\nContent-Type: multipart/form-data; boundary=b\n\n--b\nContent-Disposition: form-data; ${part}\n--b--`;
  const requests = [
    `${get}{{v}}`,
    `${get}\n? {{v}} = {{v}}`,
    `GET ${api.url.replace('//', '//{{v}}@')}/`,
    'GET /\nHost: {{host}}{{v}}',
    `${get}\n{{v}}: 1`,
    `${get}\nCookie: a={{v}}`,
    ...[
      'bearer {{v}}',
      'basic {{v}}, {{v}}',
      'apiKey {{v}}, one-key',
      'apiKey X-Key, {{v}}',
      'apiKeyQuery key, {{v}}',
      'aws {{v}}, hush-hush, {{v}}, s3',
    ].map((auth) => `# @auth ${auth}\n${get}`),
    `# @auth digest {{v}}, sesame\n${get}challenge`,
    `${post}\n\n>>>multipart\nfield {{v}} = 1\n<<<`,
    byHand('name="{{v}}"\n\n1'),
  ];
  const provider = (language, code) => `--- INIT ${language}\n${code}\n--- HTTP\n## AUTH-PROVIDER: P\n${get}`;
  const files = {
    ...Object.fromEntries(requests.map((request, index) => [`${index}.hitspec`, request])),
    'a.httptest.json': JSON.stringify({
      requests: [{ url: api.url, preScript: '$request.headers.add("A", "{{v}}")' }],
    }),
    'csharp.tp': `--- HTTP\n${get}\n--- TEST\nvar client = new HttpClient();
client.DefaultRequestHeaders.TryAddWithoutValidation("A", tp.GetVariable<string>("v"));
await client.GetAsync("${api.url}");`,
    'provider.tp': provider(
      'ts',
      "tp.registerAuthProvider('P', (request) => request.headers.set('A', tp.getVariable('v')));",
    ),
    'fetch.tp': `--- HTTP\n${get}\n--- TEST ts\nawait fetch('${api.url}', { headers: { A: tp.getVariable('v') } });`,
    'z.http': byHand('name="note"\n\n{{lines}}'),
  };
  const values = ['v=a\r\nX-Added: 1\r\nB: b', `host=127.0.0.1:${api.port}`, 'lines=one\ntwo'];
  const run = await runFiles(
    files,
    values.flatMap((value) => ['--var', value]),
  );
  expect(run.failures.filter(({ kind }) => ['load', 'syntax', 'internal'].includes(kind))).toEqual([]);
  expect(api.received.filter(({ headers, body }) => 'x-added' in headers || /^X-Added/m.test(body))).toEqual([]);
  expect(api.received.at(-1)?.body).toContain('\r\n\r\none\ntwo\r\n');
});
