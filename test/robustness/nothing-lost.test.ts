import { spawnSync } from 'node:child_process';
import { closeSync, existsSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { startApi } from '../support/api.js';
import { cliPath, folderWith, runFiles, startCli, until } from '../support/cli.js';
import { allReports, wholeReports } from './reports.js';

const snapshotOf = (request: string, name = '"s"') => `${request}\n\n>>>\nexpect body snapshot ${name}\n<<<\n`;

/** The command of `--start` holds a connection to the test's server for as long as it lives. */
const startCommand = "require('http').get(process.env.API + '/child').on('error', () => process.exit());";

describe.skipIf(process.platform === 'win32')('Ctrl-C', () => {
  const script = (language, code) => `--- HTTP\nGET {{api}}/\n--- TEST ${language}\n${code}`;
  const mark = {
    csharp: 'await new HttpClient().GetAsync(tp.GetVariable<string>("api") + "/now");',
    ts: "await fetch(tp.getVariable('api') + '/now');",
  };
  const moments = [
    { moment: 'a request', files: { 'b.http': 'GET {{api}}/hang' } },
    { moment: 'a wait between retries', files: { 'b.http': '# @retry 5\n# @retryDelay 600000\nGET {{api}}/now' } },
    {
      moment: 'a busy C# script',
      files: { 'b.tp': script('', `await tp.Test("t", async () => { ${mark.csharp} while (true) { } });`) },
    },
    {
      moment: 'a busy TypeScript script',
      files: { 'b.tp': script('ts', `tp.test('t', async () => { ${mark.ts} for (;;); });`) },
    },
    {
      moment: 'a waiting TypeScript script',
      files: { 'b.tp': script('ts', `tp.test('t', async () => { ${mark.ts} await tp.sleep(600_000); });`) },
    },
    {
      moment: 'a parallel run',
      files: { 'b.http': 'GET {{api}}/hang', 'c.http': 'GET {{api}}/hang' },
      args: ['-j', '2'],
      hanging: 2,
    },
  ];

  async function interrupted(files, args, isTime) {
    let child: 'running' | 'gone' | undefined;
    const api = await startApi({
      '/child': (_request, _count, response) => {
        child = 'running';
        response.on('close', () => {
          child = 'gone';
        });
      },
      '/ready': () => ({ status: child ? 200 : 503 }),
      '/hang': () => undefined,
      '/now': { status: 503, body: {} },
    });
    const cwd = folderWith({ ...files, 'start.cjs': startCommand });
    const server = [
      '--start',
      `"${process.execPath}" start.cjs`,
      '--wait-on',
      `${api.url}/ready`,
      '--var',
      `api=${api.url}`,
    ];
    const cli = startCli([...server, ...args(api.url), '--timeout', '10m', '--script-timeout', '10m', ...allReports], {
      cwd,
      env: { API: api.url },
    });
    await until(() => child && isTime(api.received.map(({ url }) => url)));
    await new Promise((resolve) => setTimeout(resolve, 100));
    cli.child.kill('SIGINT');
    expect((await cli.done).code).toBe(130);
    await until(() => child === 'gone');
    const results = wholeReports(cwd);
    expect(results).toMatchObject({ interrupted: true, conclusion: 'cancelled' });
    return { cwd, statuses: results.tests.map(({ status }) => status) };
  }

  test.each(moments)('during $moment keeps what was done', async ({ files, args = [], hanging = 1 }) => {
    const all = { 'a.http': snapshotOf('GET {{api}}/'), ...files, 'z.tp': script('', '') };
    const isTime = (urls) => urls.filter((url) => url === '/hang' || url === '/now').length >= hanging;
    const { cwd, statuses } = await interrupted(all, () => args, isTime);
    expect(statuses).toEqual(['passed', ...Array(hanging + 1).fill('skipped')]);
    expect(Object.keys(JSON.parse(readFileSync(join(cwd, '__snapshots__/a.snap.json'), 'utf8')))).toHaveLength(1);
  });

  test('during --wait-on runs nothing', async () => {
    const files = {
      'a.http': 'GET {{api}}/',
      '.teapie/init.ts': "tp.test('never', () => {});",
      'b.tp': script('', ''),
    };
    const { statuses } = await interrupted(
      files,
      (url) => ['--wait-on', `${url}/now`],
      () => true,
    );
    expect(statuses).toEqual(['skipped', 'skipped']);
  });
});

test('a snapshot that cannot be written is an error, and a cache that cannot is a warning', async () => {
  const { url } = await startApi();
  const snapshot = await runFiles({ 'a.http': snapshotOf(`GET ${url}/`), __snapshots__: 'a file' });
  expect([snapshot.code, snapshot.results.errors[0].message]).toEqual([
    2,
    expect.stringMatching(/Cannot write '.*a\.snap\.json'/),
  ]);
  const cache = await runFiles({ 'a.tp': `--- HTTP\nGET ${url}/`, '.teapie/cache': 'a file' });
  expect([cache.code, cache.output]).toEqual([0, expect.stringContaining('warning: The variable cache is not saved.')]);
});

test('one report does not replace another', async () => {
  const run = await runFiles({ 'a.http': '# @skip\nGET http://127.0.0.1:9/' }, ['-r', 'out', '--report-html', 'out']);
  expect([run.code, run.read('out')]).toEqual([2, expect.stringMatching(/^<\?xml.*holds the junit report/s)]);
});

test('a reader that closes standard output stops neither the run nor its reports', async () => {
  const { url } = await startApi({ '/slow': { delayMs: 60 } });
  const cwd = folderWith({ 'a.http': `###\nGET ${url}/slow\n`.repeat(3) });
  const { child, done } = startCli(allReports, { cwd });
  child.stdout.destroy();
  expect(await done).toMatchObject({ code: 0, stderr: '' });
  expect(wholeReports(cwd).totals.passed).toBe(3);
});

test.skipIf(!existsSync('/dev/full'))('a report that standard output cannot take is an error', () => {
  const full = openSync('/dev/full', 'w');
  const cwd = folderWith({ 'a.http': '# @skip\nGET http://127.0.0.1:9/' });
  const { status, stderr } = spawnSync(process.execPath, [cliPath, '-o', 'junit'], {
    cwd,
    env: {},
    stdio: ['ignore', full, 'pipe'],
  });
  closeSync(full);
  expect([status, String(stderr)]).toEqual([2, expect.stringContaining('the disk is full')]);
});

test('stored snapshots open, tell a change, and are what this version writes', async () => {
  const stored = readFileSync('test/fixtures/stored/nursery.snap.json', 'utf8');
  const plant = (id) => ({ body: `{"tags":["shade",null,true],"price":4.5,"key":"potting-shed","id":${id}}` });
  const { url } = await startApi({
    '/label': { headers: { 'content-type': 'text/plain' }, body: 'Fougère, 9 cm pot' },
    '/photo': { headers: { 'content-type': 'image/png' }, body: Buffer.from('89504e4700ff', 'hex') },
    '/plant': (_, count) => plant(count < 3 ? '9007199254740993' : '9007199254740992'),
  });
  const requests = Object.entries({ label: '""', photo: '"thumbnail"', plant: '"whole"' });
  const files = {
    'nursery.http': requests.map(([path, name]) => snapshotOf(`### ${path}\nGET ${url}/${path}`, name)).join('\n'),
  };
  const path = '__snapshots__/nursery.snap.json';
  const run = (more) => runFiles({ ...files, ...more }, ['--secret', 'key=potting-shed']);
  expect((await run({})).read(path)).toBe(stored.replaceAll('\r\n', '\n'));
  expect((await run({ [path]: stored })).statuses).toEqual(['passed', 'passed', 'passed']);
  const changed = await run({ [path]: stored });
  expect([changed.statuses, changed.read(path)]).toEqual([['passed', 'passed', 'failed'], stored]);
});
