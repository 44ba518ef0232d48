import type { ServerResponse } from 'node:http';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { type Route, startApi } from '../support/api.js';
import { type Files, folderWith, runCli, runFiles, runFolder } from '../support/cli.js';
import { sharedRun } from '../support/shared-run.js';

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

describe('a parallel run', () => {
  const session: Record<string, Route> = {
    '/login': { delayMs: 100, headers: { 'Set-Cookie': 'sid=one; Path=/' }, body: {} },
    '/enter': { delayMs: 100, headers: { 'Set-Cookie': 'sid=two; Path=/' }, body: {} },
    '/mine': ({ headers }) => ({ status: headers.cookie ? 200 : 401, body: {} }),
  };

  test('lets one file sign in for the next, and `list` says why', async () => {
    const api = await startApi(session);
    const run = await runFiles({ 'a.http': `POST ${api.url}/login\n`, 'b.http': `GET ${api.url}/mine\n` }, ['-j', '2']);
    expect(run.statuses).toEqual(['passed', 'passed']);
    const { stdout } = await runCli(['list'], { cwd: run.folder });
    expect(stdout).toContain('The files of lane 1 stay in order: they share the cookies of a sign-in.');
  });

  test('explains a cookie that stayed on another lane, and its advice works', async () => {
    const api = await startApi(session);
    const files = named(['a', 'c'], (name) => `GET ${api.url}/mine?${name}\n`, 'rest');
    const unlinked = await runFiles({ ...files, 'b.rest': `POST ${api.url}/enter\n` }, ['-j', '3']);
    expect(unlinked.failures.map(({ hint }) => hint ?? '')).toEqual([
      expect.not.stringContaining('lane'),
      expect.stringMatching(/'b\.rest' got the cookie 'sid' on another lane.*@dialect plain.*@depends signIn/),
    ]);
    for (const [extension, head] of [
      ['rest', '# @dialect plain\n'],
      ['tp', '--- HTTP\n'],
    ]) {
      const linked = {
        [`b.${extension}`]: `${head}# @name signIn\nPOST ${api.url}/enter\n`,
        [`c.${extension}`]: `${head}# @depends signIn\nGET ${api.url}/mine\n`,
      };
      const run = await runFiles(linked, ['-j', '3']);
      expect(run.tests.map(({ exchange }) => exchange.status)).toEqual([200, 200]);
    }
  });

  test("does not let a later collection's tp.Exit(0) skip a failure", async () => {
    const api = await startApi({ '/slow': { delayMs: 500, body: {} } });
    const files = {
      'a.http': `GET ${api.url}/slow\n###\nGET ${api.url}/status/500\n`,
      'b.tp': `--- INIT ts\ntp.exit(0);\n--- HTTP\nGET ${api.url}/\n`,
    };
    const run = await runFiles(files, ['-j', '2']);
    expect([run.code, run.statuses]).toEqual([1, ['passed', 'failed', 'skipped']]);
  });

  test('sends what a sequential run sends, for any generated collection', async () => {
    const api = await startApi();
    // Each part is one case. N stands for a variable's name, and V for a value that no other part has.
    const parts = [
      { init: 'tp.SetVariable("N", "V");' },
      { init: 'tp.GlobalVariables.Set("N", "V");' },
      { init: 'const string Key = "N";\ntp.CollectionVariables.Set(Key, "V");' },
      { init: 'if (tp.GetVariable<string>("N") == "start") { tp.SetVariable("N", "V"); }' },
      { init: 'tp.SetVariable("N", tp.GetVariable<string>("N") + "V");' },
      { init: '// tp.SetVariable("N", "V");', query: '{{N}}' },
      { init: 'tp.CollectionVariables.Remove("N");' },
      { init: 'tp.GetVariable<List<string>>("list").Add("V");' },
      { init: 'tp.SetVariable("own", string.Join("-", tp.GetVariable<List<string>>("list")));', query: '{{own}}' },
      { init: "tp.setVariable('N', 'V')", language: ' ts', query: '{{N}}' },
      { init: 'tp.Test("t", () => tp.SetVariable("N", "V"));', query: '{{N}}' },
      { init: 'tp.Test("t", () => tp.SetVariable("N", "V"), skipTest: true);' },
      { query: '{{N}}' },
      { query: '{{$next}}' },
      { query: '{{$first}}' },
    ];
    const init = `var count = 0;
      tp.SetVariable("list", new List<string>());
      tp.RegisterFunction("$next", () => ++count);
      tp.RegisterFunction("$first", () => tp.GetVariable<string>("x"));`;
    const part = fc.tuple(fc.constantFrom(...parts), fc.constantFrom('x', 'y'));
    const collection = fc.array(fc.array(part, { minLength: 1, maxLength: 2 }), { minLength: 4, maxLength: 4 });
    const files: Files = {};
    fc.sample(collection, { seed: 6, numRuns: 50 }).forEach((suites, folder) => {
      files[`${folder}/.teapie/init.csx`] = init;
      files[`${folder}/.teapie/env.json`] = '{ "$shared": { "x": "start", "y": "start" } }';
      suites.forEach((cases, file) => {
        const texts = cases.map(([{ init = '', language = '', query = '' }, name], index) => {
          const id = `${folder}/${file}/${index}`;
          const fill = (text: string) => text.replace(/\bN\b/g, name).replace(/\bV\b/g, `v${file}${index}`);
          const request = `GET ${api.url}/${id}?${fill(query)}`;
          return `--- TESTCASE ${id}\n--- INIT${language}\n${fill(init)}\n--- HTTP\n${request}\n--- END\n`;
        });
        files[`${folder}/${file}.tp`] = texts.join('');
      });
    });
    const cwd = folderWith(files);
    const sentBy = async (...runs: string[][]) => {
      for (const args of runs) expect((await runFolder(cwd, [...args, '--no-cache-vars'])).failures).toEqual([]);
      return api.received
        .splice(0)
        .map(({ url }) => url)
        .sort();
    };
    const inOrder = await sentBy([]);
    expect(inOrder.length).toBeGreaterThan(200);
    expect(await sentBy(['-j', '16'])).toEqual(inOrder);
    expect(await sentBy(['--shard', '1/2'], ['--shard', '2/2', '-j', '4'])).toEqual(inOrder);
    const lanes = Number(/on (\d+) lanes/.exec((await runCli(['list'], { cwd })).stdout)?.[1]);
    expect(lanes).toBeGreaterThan(120);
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

  const twoShards = sharedRun(() => shardedRun(2));

  test.each([
    [['out/2.json'], /1\/2|missing/],
    [['out/1.json', 'out/2.json', 'out/2.json'], /2\/2|twice|repeat/],
    [['nowhere/*.json'], /No result file/],
  ])('merge refuses %j', async (paths, words) => {
    const merged = await runFolder((await twoShards()).cwd, ['merge', ...paths]);
    expect([merged.code, merged.results.errors[0].message]).toEqual([2, expect.stringMatching(words)]);
  });
});
