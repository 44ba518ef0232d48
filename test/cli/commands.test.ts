import { readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { startApi } from '../support/api.js';
import { folderWith, runCli, runFolder, until } from '../support/cli.js';
import { startWatcher } from '../support/watching.js';

test('init writes a project that runs, and overwrites nothing', async () => {
  const api = await startApi();
  const cwd = folderWith({ '.github/workflows/api-tests.yml': 'mine' });
  expect((await runCli(['init'], { cwd })).stdout).toContain('kept');
  expect(readFileSync(join(cwd, '.github/workflows/api-tests.yml'), 'utf8')).toBe('mine');
  const run = await runFolder(cwd, ['--var', `ApiBaseUrl=${api.url}`]);
  expect([run.code, run.statuses]).toEqual([0, ['passed', 'passed']]);
});

test.each([
  [[], ['Ping.tp']],
  [
    ['-i', '-t'],
    ['Ping-init.csx', 'Ping-req.http', 'Ping-test.csx'],
  ],
  [['-i', '-t', '-s'], ['Ping.tp']],
])('generate %j writes a case that runs, once', async (flags, names) => {
  const api = await startApi();
  const cwd = folderWith();
  await runCli(['generate', 'Ping', 'tests', ...flags], { cwd });
  expect(readdirSync(join(cwd, 'tests')).sort()).toEqual(names);
  expect((await runFolder(cwd, ['--var', `ApiBaseUrl=${api.url}`])).statuses).toEqual(['passed', 'passed']);

  writeFileSync(join(cwd, 'tests', names[0]), 'edited');
  expect((await runCli(['generate', 'Ping', 'tests', ...flags], { cwd })).code).toBe(2);
  expect(readFileSync(join(cwd, 'tests', names[0]), 'utf8')).toBe('edited');
});

test('check and list send nothing and run nothing', async () => {
  const api = await startApi();
  const cwd = folderWith({ 'a.tp': `--- INIT\nFile.WriteAllText("ran", "");\n--- HTTP\nGET ${api.url}\n` });
  for (const command of ['check', 'list', 'explore']) expect((await runCli([command], { cwd })).code).toBe(0);
  expect([api.received, readdirSync(cwd)]).toEqual([[], ['a.tp']]);
});

test.each(['test', 'check', 'list', 'init', 'generate', 'merge'])('%s has help', async (command) => {
  const run = await runCli([command, '--help'], { cwd: folderWith() });
  expect([run.code, run.stdout]).toEqual([0, expect.stringContaining(`Usage: tprun ${command} `)]);
});

test.each(['-V a=b tests', 'tests --version', 'check -V', '-Vq', '--version=2'])('%s is refused', async (line) => {
  const run = await runCli(line.split(' '), { cwd: folderWith({ 'tests/a.http': 'GET http://127.0.0.1/' }) });
  expect([run.code, run.stdout, run.stderr]).toEqual([2, '', expect.stringContaining('takes no other argument')]);
});

test('--watch runs again after an edit, but not after its own report', async () => {
  const api = await startApi();
  const cwd = folderWith({ 'a.http': `GET ${api.url}/before\n` });
  const run = startWatcher(cwd, ['-r', 'junit.xml']);
  const rounds = () => run.printed.stdout.split('Watching for changes').length - 1;
  await until(() => rounds() === 1);
  writeFileSync(join(cwd, 'a.http'), `GET ${api.url}/after\n`);
  await until(() => rounds() === 2);
  run.child.kill('SIGINT');
  expect((await run.done).code).toBe(130);
  expect(api.received.map(({ url }) => url)).toEqual(['/before', '/after']);
});

test.each(['results', 'results/**/*.json', 'results/l*/*.json'])(
  'merge reads a file once, whatever links lead to it from %s',
  async (path) => {
    const api = await startApi();
    const cwd = folderWith({ 'a.http': `GET ${api.url}\n` });
    await runCli(['--report-json', 'results/first/a.json'], { cwd });
    symlinkSync(join(cwd, 'results/first'), join(cwd, 'results/latest'), 'junction');
    symlinkSync(join(cwd, 'results'), join(cwd, 'results/first/up'), 'junction');
    const run = await runCli(['merge', path], { cwd });
    expect([run.code, run.stdout]).toEqual([0, expect.stringContaining('1 passed (1 test)')]);
  },
);
