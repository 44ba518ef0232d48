import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { startApi } from '../support/api.js';
import { type Files, folderWith, runFiles, runFolder } from '../support/cli.js';
import { sharedRun } from '../support/shared-run.js';
import { numbered } from '../support/test-files.js';

/** Runs one file against an echoing server, whose address is `{{api}}`. */
async function send(
  text: string,
  { name = 'a.http', files = {} as Files, args = [] as string[], routes = {}, env = {} } = {},
) {
  const api = await startApi(routes);
  const run = await runFiles({ [name]: text, ...files }, [name, '--var', `api=${api.url}`, ...args], env);
  return { ...run, received: api.received, urls: api.received.map(({ url }) => url) };
}

/** Runs all these files in one process, and gives what the file at an index sent. */
function sendTogether(texts: string[], routes = {}) {
  const all = sharedRun(async () => {
    const api = await startApi(routes);
    const files = numbered(texts.map((text, index) => text.replace(/^POST \S+/gm, `$&?${index}`)));
    await runFiles(files, ['--var', `api=${api.url}`]);
    return api.received;
  });
  return async (index: number) => {
    return (await all()).filter(({ url }) => url.endsWith(`?${index}`));
  };
}

describe('placeholders', () => {
  test('nested variables and spaces inside the braces resolve', async () => {
    expect((await send('@a = 1\n@b = x{{a}}\nGET {{api}}/{{ b }}\n')).urls).toEqual(['/x1']);
  });

  test('an unknown name is an error at its own line, with the nearest name, and nothing is sent', async () => {
    const run = await send('@userName = Ada\n# {{inComment}}\nPOST {{api}}/\n\n{\n  "t": "Hi {{usrName}}"\n}\n');
    expect(run.failures).toMatchObject([
      { kind: 'variable', span: { line: 6, column: 12, length: 11 }, hint: "Did you mean 'userName'?" },
    ]);
    expect([run.code, run.statuses, run.received]).toEqual([1, ['errored'], []]);
  });

  const bodies = [
    [String.raw`{"t":"\{{name}}"}`, '{"t":"{{name}}"}'],
    [String.raw`{"p":"C:\\{{n}}"}`, String.raw`{"p":"C:\\5"}`],
    ['{"a":{"b":{{n}}}}', '{"a":{"b":5}}'],
    ['{{{n}}}', '{5}'],
    ['{{#each items}} {{ }} {{', '{{#each items}} {{ }} {{'],
    ['{{%odd}}', '%24%26%20a%2Bb%3D'],
    ['{{odd}}', '$& a+b='],
    ['{{size_{{n}}}}', 'large'],
    ['{"n":9007199254740993,"p":1.10}', '{"n":9007199254740993,"p":1.10}'],
  ];
  const sendBody = sendTogether(
    bodies.map(([written]) => `@n = 5\n@odd = $& a+b=\n@size_5 = large\nPOST {{api}}/\n\n${written}\n`),
  );

  test.for(bodies)('the body %s goes out as %s', async ([written, sent]) => {
    const received = await sendBody(bodies.findIndex(([each]) => each === written));
    expect(received[0]?.body).toBe(sent);
  });

  test('a pre-request script sees the same random values that are sent', async () => {
    const script = '< {% request.variables.set("copy", request.body.tryGetSubstituted()); %}';
    const run = await send(
      `@id = {{$uuid}}\n${script}\nPOST {{api}}/\nX-Copy: {{copy}}\n\n{{id}} {{$uuid}} {{$uuid}}\n`,
    );
    const [{ headers, body }] = run.received;
    expect([headers['x-copy'], new Set(body.split(' ')).size]).toEqual([body, 3]);
  });

  test('a cycle is named', async () => {
    const run = await send('@a = {{b}}\n@b = {{a}}\nGET {{api}}/{{a}}\n');
    expect(run.failures[0].message).toContain('a -> b -> a');
  });

  test('variables that double at each step stop at the limit', async () => {
    const chain = Array.from({ length: 30 }, (_, step) => `@v${step + 1} = {{v${step}}}{{v${step}}}`).join('\n');
    const run = await send(`@v0 = abcdefgh\n${chain}\nPOST {{api}}/\n\n{{v30}}\n`);
    expect(run.failures).toMatchObject([{ kind: 'limit', message: expect.stringContaining('64 MiB') }]);
  });

  test('a chain deeper than the limit is refused', async () => {
    const chain = Array.from({ length: 40 }, (_, step) => `@v${step + 1} = {{v${step}}}`).join('\n');
    expect((await send(`@v0 = 1\n${chain}\nGET {{api}}/{{v40}}\n`)).failures[0].message).toContain('32 variables deep');
  });

  test('a value with a line break cannot add a header', async () => {
    const run = await send('GET {{api}}/\nX-Note: {{note}}\n', { args: ['--var', 'note=a\r\nX-Admin: 1'] });
    expect([run.places, run.received]).toEqual([['a.http:2'], []]);
  });

  test('an HTTPSpec file sends what it does not know as written, with a warning', async () => {
    const run = await send('POST {{api}}/\n\n{{x}} {{ $timestamp }}\n\n//# status == 200\n', { name: 'a.httpspec' });
    expect([run.code, run.received[0].body.trim(), run.results.suites[0].warnings.length]).toEqual([
      0,
      '{{x}} {{ $timestamp }}',
      2,
    ]);
  });
});

describe('precedence', () => {
  const environment = { 'http-client.env.json': '{"dev":{"v":"env"}}' };

  test('a file variable beats the environment, which it can build on', async () => {
    const run = await send('@v = {{v}}-file\nGET {{api}}/{{v}}\n', { files: environment, args: ['-e', 'dev'] });
    expect(run.urls).toEqual(['/env-file']);
  });

  test('--var beats the file, and a capture beats --var', async () => {
    const text = '@v = file\nGET {{api}}/{{v}}\n\n>>>capture\nv from body.method\n<<<\n\n###\nGET {{api}}/{{v}}\n';
    expect((await send(text, { args: ['--var', 'v=flag'] })).urls).toEqual(['/flag', '/GET']);
  });

  test.each([
    ['httprunner', ['/1', '/1-2']],
    ['hitspec', ['/1-2', '/1-2']],
  ])('a redefinition in a %s file', async (dialect, urls) => {
    const text = '@v=1\nGET {{api}}/{{v}}\n\n###\n@v={{v}}-2\nGET {{api}}/{{v}}\n';
    expect((await send(text, { args: ['--dialect', dialect] })).urls).toEqual(urls);
  });

  test.each([
    ['plain', 1],
    ['hitspec', 2],
  ])('in a %s file, a variable that holds a function gives %i value(s) in one request', async (dialect, count) => {
    const run = await send('@id = {{$guid}}\nGET {{api}}/{{id}}/{{id}}\n', { args: ['--dialect', dialect] });
    expect(new Set(run.urls[0].slice(1).split('/')).size).toBe(count);
  });

  test('only hitspec files read the process environment by a bare name', async () => {
    const options = (dialect: string) => ({ args: ['--dialect', dialect], env: { REGION: 'eu' } });
    expect((await send('GET {{api}}/{{REGION}}/{{$REGION}}\n', options('hitspec'))).urls).toEqual(['/eu/eu']);
    expect((await send('GET {{api}}/{{REGION}}\n', options('plain'))).statuses).toEqual(['errored']);
  });
});

describe('request variables', () => {
  const routes = {
    '/json': {
      headers: { 'X-Next': 'page2' },
      body: '{"id":9007199254740993,"price":1.10,"note":"{{api}}","tags":[{"k":"a","n":1},{"k":"b","n":2}]}',
    },
    '/xml': { headers: { 'Content-Type': 'application/xml' }, body: '<order id="7"><state>paid</state></order>' },
  };
  const chain = (path: string, reference: string) =>
    `# @name first\nPOST {{api}}${path}\nX-Mine: me\n\n{"sent":1}\n\n###\nPOST {{api}}/next\n\n{{first.${reference}}}\n`;

  const found = [
    ['/json', 'response.body.$.id', '9007199254740993'],
    ['/json', 'response.body.$.price', '1.10'],
    ['/json', 'response.body.$.note', '{{api}}'],
    ['/json', 'response.body.$.tags[-1].k', 'b'],
    ['/json', 'response.body.$.tags[?(@.n == 1)].k', 'a'],
    ['/json', 'response.body.$.tags[0]', '{"k":"a","n":1}'],
    ['/json', 'response.headers.x-next', 'page2'],
    ['/json', 'request.body.*', '{"sent":1}'],
    ['/json', 'request.body.$.sent', '1'],
    ['/json', 'request.headers.X-Mine', 'me'],
    ['/xml', 'response.body./order/state', 'paid'],
    ['/xml', 'response.body.//order/@id', '7'],
  ];
  const sendFound = sendTogether(
    found.map(([path, reference]) => chain(path, reference)),
    routes,
  );

  test.for(found)('%s %s gives %s', async ([, reference, value]) => {
    const received = await sendFound(found.findIndex(([, each]) => each === reference));
    expect(received[1]?.body).toBe(value);
  });

  test.each([
    ['/json', 'response.body.$.prise', "Did you mean 'price'?"],
    ['/json', 'response.headers.X-Nxt', 'Did you mean'],
    ['/xml', 'response.body./order/missing', 'matches nothing'],
    ['/xml', 'response.body.$.id', 'cannot be read'],
  ])('%s %s is an error, not an empty text', async (path, reference, words) => {
    const run = await send(chain(path, reference), { routes });
    expect([run.places, run.urls]).toEqual([['a.http:10'], [path]]);
    expect(run.output).toContain(words);
  });
});

describe("TeaPie's variable cache", () => {
  const files = {
    '.teapie/env.json': '{"$shared":{"region":"eu"}}',
    '1.tp': `--- INIT
tp.SetVariable("id", 9007199254740993);
tp.SetVariable("hidden", "hush-hush-1", "secret");
tp.SetVariable("copy", "Bearer hush-hush-1");
tp.SetVariable("brief", "gone", "no-cache");
--- HTTP
GET {{api}}/first
`,
    '2.tp': '--- HTTP\nGET {{api}}/{{region}}/{{id}}\n',
  };
  const cacheFile = '.teapie/cache/variables/variables.json';

  test('lets one case run alone after a full run, and holds no secret', async () => {
    const api = await startApi();
    const full = await runFiles(files, ['--var', `api=${api.url}`]);
    expect(full.read(cacheFile)).toBe(
      '{"GlobalVariables":{},"EnvironmentVariables":{},"CollectionVariables":{"id":9007199254740993},"TestCaseVariables":{}}\n',
    );
    expect((await runFolder(full.folder, ['2.tp', '--var', `api=${api.url}`])).code).toBe(0);
    expect(api.received.at(-1)?.url).toBe('/eu/9007199254740993');
    expect((await runFolder(full.folder, ['2.tp', '--var', `api=${api.url}`], { CI: 'true' })).code).toBe(1);
    expect((await runFolder(full.folder, ['2.tp', '--var', `api=${api.url}`, '--no-cache-vars'])).code).toBe(1);
  });

  test('a stored cache opens whole, below every other value', async () => {
    const api = await startApi();
    const folder = folderWith({
      ...files,
      [cacheFile]: readFileSync('test/fixtures/stored/variable-cache.json'),
      '2.tp': '--- HTTP\nPOST {{api}}/{{region}}\n\n{{id}} {{global}} {{ofEnvironment}} {{ofCase}} {{order}}\n',
    });
    await runFolder(folder, ['2.tp', '--var', `api=${api.url}`]);
    expect(api.received).toMatchObject([{ url: '/eu', body: '9007199254740993 g true 1.50 {"lines":[1,null]}' }]);
  });

  test('a damaged cache is a warning', async () => {
    const api = await startApi();
    const run = await runFiles({ ...files, [cacheFile]: '{"Global' }, ['--var', `api=${api.url}`]);
    expect([run.code, run.results.suites[0].warnings[0].message]).toEqual([
      0,
      expect.stringContaining('cache is ignored'),
    ]);
  });
});
