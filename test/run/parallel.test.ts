import type { ServerResponse } from 'node:http';
import { describe, expect, test } from 'vitest';
import { type Route, startApi } from '../support/api.js';
import { type Files, folderWith, runCli, runFiles, runFolder } from '../support/cli.js';

/** Answers only once `count` requests wait together, last come first served, which no sequential run survives. */
function meeting(count: number): Route {
  const waiting: [ServerResponse, string][] = [];
  return ({ url }, _count, response) => {
    if (waiting.push([response, url]) === count) for (const [each, text] of waiting.splice(0).reverse()) each.end(text);
    return undefined;
  };
}

const named = (names: string[], text: (name: string) => string, extension = 'http') =>
  Object.fromEntries(names.map((name) => [`${name}.${extension}`, text(name)]));

describe('--jobs', () => {
  test.each([
    [['--jobs', '3'], {}],
    [['--parallel'], {}],
    [[], { HTTP_THREAD_COUNT: '3' }],
  ])('%j %j runs files side by side and reports them in order', async (args, env) => {
    const api = await startApi({ '/meet': meeting(3), '/a': { delayMs: 100 } });
    const files = named(
      ['a', 'b', 'c'],
      (name) => `### ${name}1\nGET ${api.url}/meet\n### ${name}2\nGET ${api.url}/${name}\n`,
    );
    const run = await runFiles(files, [...args, '--timeout', '20s'], env);
    expect([run.code, run.tests.map(({ name }) => name)]).toEqual([0, ['a1', 'a2', 'b1', 'b2', 'c1', 'c2']]);
    expect(run.stdout.match(/\b[abc](\d|\.http)/g)?.join(' ')).toBe('a.http a1 a2 b.http b1 b2 c.http c1 c2');
  });

  test("no response or variable crosses lanes, not even through an init script's callbacks", async () => {
    const api = await startApi({ '/meet': meeting(3) });
    const init = `
      tp.RegisterTestDirective("OWN", TestDirectivePatternBuilder.Create("OWN").AddStringParameter("Name").Build(), p => "own", async (response, p) =>
      {
          await Task.Delay(20);
          Equal("/meet?" + p["Name"], tp.Response.GetBody());
      });`;
    const text = (name: string) => `--- INIT
tp.TestCaseVariables.Set("me", "${name}");
--- HTTP
## TEST-OWN: ${name}
GET ${api.url}/meet?{{me}}
--- TEST
await tp.Test("mine", async () =>
{
    await Task.Delay(20);
    Equal("/meet?${name}", tp.Response.GetBody());
    Equal("${name}", tp.GetVariable<string>("me"));
});
`;
    const run = await runFiles({ '.teapie/init.csx': init, ...named(['a', 'b', 'c'], text, 'tp') }, [
      '-j',
      '3',
      '--timeout',
      '20s',
    ]);
    expect([run.failures, run.statuses]).toEqual([[], Array(6).fill('passed')]);
  });

  test('a chained collection stays correct', async () => {
    const api = await startApi({ '/login': { delayMs: 100, body: { id: 7 } } });
    const files = {
      'a.http': `GET ${api.url}/login\n\n>>>capture\nid from body.id\n<<<\n`,
      'b.http': `GET ${api.url}/other\n`,
      'c.http': `GET ${api.url}/users/{{id}}\n`,
    };
    expect((await runFiles(files, ['-j', '3'])).code).toBe(0);
    expect(api.received.at(-1)?.url).toBe('/users/7');
  });
});

describe('lanes', () => {
  const get = (path = '') => `GET http://127.0.0.1:1/${path}\n`;
  const capture = (name: string) => `${get()}\n>>>capture\n${name} from body.id\n<<<\n`;
  const script = (code: string, path = '', language = '') => `--- INIT${language}\n${code}\n--- HTTP\n${get(path)}`;
  const idle = script('');

  test.each<[string, Files, number[]]>([
    ['a capture', { 'a.http': capture('id'), 'b.http': get(), 'c.http': get('{{id}}') }, [1, 2, 1]],
    ['the same name, each for itself', named(['a', 'b'], () => `${capture('id')}###\n${get('{{id}}')}`), [1, 2]],
    [
      'a read through a file variable',
      { 'a.http': capture('id'), 'b.http': `@path = x{{id}}\n${get('{{path}}')}` },
      [1, 1],
    ],
    [
      'a read in an included body',
      { 'a.http': capture('id'), 'b.http': `${get()}\n<@ ./b.txt\n`, 'b.txt': '{{id}}' },
      [1, 1],
    ],
    ['a dependency', { 'a.http': `# @name login\n${capture('x')}`, 'b.http': `# @depends login\n${get()}` }, [1, 1]],
    [
      'SetVariable',
      { 'a.tp': script('tp.SetVariable("id", 1);'), 'b.tp': idle, 'c.tp': script('', '{{id}}') },
      [1, 2, 1],
    ],
    [
      'GetVariable',
      { 'a.tp': script('tp.CollectionVariables.Set("id", 1);'), 'b.tp': script('tp.GetVariable<int>("id");') },
      [1, 1],
    ],
    ['TypeScript', { 'a.tp': script("tp.setVariable('id', 1);", '', ' ts'), 'b.tp': script('', '{{id}}') }, [1, 1]],
    [
      'a loaded helper',
      { 'a.tp': script('#load "h.csx"'), 'h.csx': 'tp.SetVariable("id", 1);', 'b.tp': script('', '{{id}}') },
      [1, 1],
    ],
    ['a computed name', { 'a.tp': script('tp.SetVariable("id" + 1, 1);'), 'b.tp': idle, 'c.tp': idle }, [1, 1, 1]],
    ['a registration', { 'a.tp': script('tp.RegisterFunction("$f", () => 1);'), 'b.tp': idle }, [1, 1]],
    ['a shared list', named(['a', 'b'], () => script('tp.GetVariable<List<int>>("ids").Add(1);'), 'tp'), [1, 1]],
    [
      'a value from init.csx',
      { '.teapie/init.csx': 'tp.SetVariable("id", 1);', ...named(['a', 'b'], () => script('', '{{id}}'), 'tp') },
      [1, 2],
    ],
    [
      "a read in init.csx's callback",
      {
        '.teapie/init.csx': 'tp.RegisterFunction("$t", () => tp.GetVariable<string>("t"));',
        'a.tp': script('tp.SetVariable("t", "");'),
        'b.tp': idle,
      },
      [1, 1],
    ],
    ['client.global', { 'a.http': `${get()}\n> {% client.global.set("id", 1); %}\n`, 'b.http': get('{{id}}') }, [1, 1]],
  ])('%s', async (_, files, lanes) => {
    const { stdout } = await runCli(['list'], { cwd: folderWith(files) });
    expect([...stdout.matchAll(/, lane (\d+)\)/g)].map(([, lane]) => Number(lane))).toEqual(lanes);
  });
});

describe('shards', () => {
  async function shardedRun(count: number) {
    const api = await startApi();
    const cwd = folderWith({
      ...named(['a', 'b', 'c', 'd'], (name) => `GET ${api.url}/${name}\n`),
      'e.http': `GET ${api.url}/e\n\n>>>capture\nid from status\n<<<\n`,
      'f.http': `GET ${api.url}/status/500?{{id}}\n`,
    });
    const shards = Array.from({ length: count }, (_, index) => [
      '--shard',
      `${index + 1}/${count}`,
      '--report-json',
      `out/${index + 1}.json`,
    ]);
    const runs = await Promise.all(shards.map((args) => runCli(args, { cwd })));
    return { cwd, runs, api };
  }

  test('split whole lanes evenly, and merge into one result in the order of a plain run', async () => {
    const { cwd, runs, api } = await shardedRun(3);
    expect(runs.map(({ stdout }) => stdout.match(/^\w(?=\.http)/gm)?.join(''))).toEqual(['ef', 'ac', 'bd']);
    expect(api.received).toHaveLength(6);
    const merged = await runFolder(cwd, ['merge', 'out/*.json', '-r', 'junit.xml']);
    expect([merged.code, merged.results.suites.map(({ file }: any) => file[0]).join('')]).toEqual([1, 'abcdef']);
    expect(merged.read('junit.xml')).toMatch(/<testsuites [^>]*tests="6"[^>]*failures="1"/);
  });

  test('a shard with nothing to do passes', async () => {
    expect((await shardedRun(6)).runs.map(({ code }) => code)).toEqual([1, 0, 0, 0, 0, 0]);
  });

  test.each([
    [['out/2.json'], /1\/2|missing/],
    [['out/1.json', 'out/2.json', 'out/2.json'], /2\/2|twice|repeat/],
    [['nowhere/*.json'], /No result file/],
  ])('merge refuses %j', async (paths, words) => {
    const merged = await runFolder((await shardedRun(2)).cwd, ['merge', ...paths]);
    expect([merged.code, merged.results.errors[0].message]).toEqual([2, expect.stringMatching(words)]);
  });
});
