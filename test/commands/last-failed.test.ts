import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import type { Options } from '../../src/model/options.js';
import { recordPathOf } from '../../src/plan/selection/last-failures/record.js';
import { projectWith } from '../support/chosen-runs.js';
import { folderWith, runCli } from '../support/cli.js';

afterEach(() => vi.unstubAllEnvs());

const files = {
  'a.http': `### One
GET BASE/one

### Two
GET BASE/two

### Three
GET BASE/three

> {%
  client.test('holds', () => client.assert(response.status === 200));
  client.test('is apart', () => {});
%}

### Row {{n}}
GET BASE/row{{n}}

>>>rows
n
1
2
<<<
`,
  'b.http': '### Four\nGET BASE/four\n',
};

async function project(given: Record<string, string> = files) {
  vi.stubEnv('XDG_CACHE_HOME', folderWith());
  const failing = new Set<string>();
  const route = ({ url }: { url: string }) => ({ status: failing.has(url) ? 500 : 200, body: { key: 'k' } });
  const paths = ['/one', '/two', '/three', '/four', '/row1', '/row2'];
  const made = await projectWith(given, Object.fromEntries(paths.map((path) => [path, route])));
  const run = (where: string[] = [], options: Partial<Options> = {}) =>
    made.run(where, { remembersFailures: true, ...options });
  const again = (where: string[] = [], options: Partial<Options> = {}) => run(where, { lastFailed: true, ...options });
  const edit = (file: string, from: string, to: string) => {
    const path = join(made.folder, file);
    writeFileSync(path, readFileSync(path, 'utf8').replace(from, to));
  };
  const fail = (...urls: string[]) => {
    failing.clear();
    for (const url of urls) failing.add(url);
  };
  return { ...made, run, again, edit, fail, record: recordPathOf(made.folder) };
}

test('it runs what failed, wherever that has moved, until it passes', async () => {
  const { run, again, edit, fail, folder } = await project();
  expect(await again()).toMatchObject({ code: 2, error: expect.stringContaining('there is no record') });
  fail('/two', '/three', '/row2', '/four');
  await run();
  edit('a.http', '### One', '### New\nGET http://127.0.0.1:1/new\n\n### One');
  expect(await again()).toMatchObject({
    code: 1,
    tests: ['Two', 'Three > holds', 'Row 2', 'Four'],
    result: { filtered: true },
  });
  fail('/row2');
  expect((await again(['a.http'])).sent).toBe('/two /three /row2');
  fail();
  expect(await again()).toMatchObject({ code: 0, sent: '/row2 /four' });
  expect(await again()).toMatchObject({ code: 2, error: expect.stringContaining('no test failed last time') });
  expect((await again([], { allowEmpty: true })).code).toBe(0);
  expect(readdirSync(folder).sort()).toEqual(['a.http', 'b.http']);
});

test('a test that was left out, skipped or cut off is not forgotten', async () => {
  const { run, again, edit, fail } = await project();
  fail('/two', '/three', '/row2', '/four');
  await run();
  fail('/one');
  await run([], { bail: true });
  fail();
  await run([], { dryRun: true });
  await run(['a.http:2']);
  edit('a.http', '### Three', '### Three\n# @skip');
  edit('a.http', '### Row {{n}}', '### Row {{n}}\n# @skip');
  await run(['a.http']);
  edit('a.http', '# @skip\n', '');
  edit('a.http', '# @skip\n', '');
  expect((await again()).sent).toBe('/three /row2 /four');
});

test('it says what is gone, and a whole run forgets that', async () => {
  const { run, again, edit, fail, folder } = await project();
  fail('/one', '/two', '/four');
  await run();
  edit('a.http', '### Two', '### Deux');
  rmSync(join(folder, 'b.http'));
  fail();
  expect(await again()).toMatchObject({
    sent: '/one',
    warnings: ["--last-failed: 'Two' in a.http is gone.", "--last-failed: 'Four' in b.http is gone."],
  });
  expect(await again()).toMatchObject({ code: 2, error: expect.stringContaining("is gone: 'Two' in a.http") });
  await run();
  expect((await again()).error).toContain('no test failed');
});

test('a file that did not load runs whole, a failure brings its login, and one twin does not excuse the other', async () => {
  const { run, again, edit, fail } = await project({
    'in/1/a.http': 'GET BASE/one\n\n>>>capture\nkey from body.key\n<<<\n\n###\nGET BASE/idle\n',
    'in/2/b.http': '### Twin\nGET BASE/two\nX-Key: {{key}}\n\n### Twin\nGET BASE/three\n',
    'in/3/c.http': 'GET BASE/four\n\n>>>\n',
    'in/4/d.tp': '--- HTTP\nGET BASE/d/{{typo}}\n',
    'in/4/e.tp': '--- HTTP\n## TEST-EXPECT-STATUS: [201]\nGET BASE/e\n',
  });
  fail('/two');
  await run(['in']);
  edit('in/3/c.http', '>>>', '');
  edit('in/4/d.tp', '{{typo}}', '');
  edit('in/4/e.tp', '201', '200');
  await run(['in/2/b.http:6']);
  fail();
  expect(await again()).toMatchObject({ code: 0, sent: '/one /two /three /four /d/ /e', warnings: [] });
  expect((await again()).error).toContain('no test failed');
});

test('the record holds no secret, and its test is still found', async () => {
  const { run, again, fail, record } = await project({
    'a.http': '### As hunter2-x9\nGET BASE/one\n\n### Other\nGET BASE/two\n',
  });
  const secrets = new Map([['password', 'hunter2-x9']]);
  fail('/one');
  await run([], { secrets });
  expect(readFileSync(record, 'utf8')).not.toContain('hunter2');
  expect((await again([], { secrets })).sent).toBe('/one');
});

test('a record of version 1 opens, and a damaged or newer one is refused and then replaced', async () => {
  const { run, again, record } = await project();
  mkdirSync(dirname(record), { recursive: true });
  copyFileSync(join(import.meta.dirname, '../fixtures/stored/last-failed-v1.json'), record);
  expect((await again()).tests).toEqual(['Two', 'Three > holds', 'Row 2']);
  writeFileSync(record, '{"format": "tprun-last-failed", "version": 2}');
  expect((await again()).error).toContain('a newer tprun');
  writeFileSync(record, '{"format": "tprun-last-failed", "version": 1, "files": [null]}');
  expect((await again()).error).toContain('cannot be read');
  await run();
  expect((await again()).error).toContain('no test failed');
});

test('the CLI keeps the failures of runs at the same time, and passes where it cannot write', async () => {
  const { folder: cwd, fail, api } = await project();
  const env = { XDG_CACHE_HOME: process.env.XDG_CACHE_HOME };
  fail('/two', '/four');
  const [, , unwritable] = await Promise.all([
    runCli(['a.http'], { cwd, env }),
    runCli(['b.http'], { cwd, env }),
    runCli(['a.http:2', '--strict'], { cwd, env: { XDG_CACHE_HOME: join(cwd, 'a.http') } }),
  ]);
  expect(unwritable).toMatchObject({ code: 0, stderr: '' });
  api.received.length = 0;
  expect((await runCli(['--last-failed'], { cwd, env })).code).toBe(1);
  expect(api.received.map(({ url }) => url)).toEqual(['/two', '/four']);
});
