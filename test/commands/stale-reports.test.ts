import { chmodSync, existsSync, lstatSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { startApi } from '../support/api.js';
import { cliPath, folderWith, launch, runCli, startCli, until } from '../support/cli.js';
import { runAction, startAction } from '../support/github-runner.js';

const earlier = 'of an earlier run';
const textIn = (folder: string, name: string) =>
  existsSync(join(folder, name)) ? readFileSync(join(folder, name), 'utf8') : undefined;
const onPosix = test.skipIf(process.platform === 'win32');

test('a killed run leaves no earlier report, in the CLI and in the Action', async () => {
  const api = await startApi({ '/never': () => undefined });
  const names = ['junit.xml', 'results.json', 'report.html', 'out.tap', 'console.txt'];
  const files = { 'a.http': `GET ${api.url}/never\n`, ...Object.fromEntries(names.map((name) => [name, earlier])) };
  const cwd = folderWith(files);
  const line =
    '-r junit.xml --report-json results.json --report-html report.html -o tap --output-file out.tap --log console.txt';
  const cli = startCli(line.split(' '), { cwd });
  const action = startAction(files, {
    inputs: { 'report-file': 'junit.xml', output: 'tap', 'output-file': 'out.tap', log: 'console.txt' },
  });
  await until(() => api.received.length === 2);
  for (const { child } of [cli, action]) child.kill('SIGKILL');
  const [, { workspace }] = await Promise.all([cli.done, action.done]);
  for (const folder of [cwd, workspace]) expect(names.filter((name) => existsSync(join(folder, name)))).toEqual([]);
});

test.each(['--bogus', '--jobs many', '--tags', 'chek', '--watch --timeout soon', 'merge'])(
  'after the mistake in "%s" the reports hold that mistake',
  async (line) => {
    const cwd = folderWith({ 'junit.xml': earlier, 'results.json': earlier, 'console.txt': earlier });
    const env = { TPRUN_REPORT_JSON: 'results.json' };
    const run = await runCli([...line.split(' '), '--report-file', 'junit.xml', '--log=console.txt'], { cwd, env });
    expect([run.code, textIn(cwd, 'console.txt')]).toEqual([2, undefined]);
    expect(textIn(cwd, 'junit.xml')).toContain('errors="1"');
    expect(run.stderr).toContain(JSON.parse(textIn(cwd, 'results.json')!).errors[0].message);
  },
);

test('a command that writes no report removes none', async () => {
  const cwd = folderWith({ 'junit.xml': earlier, 'a.http': 'GET http://127.0.0.1/\n' });
  const lines = ['check', 'list --bogus', '--help'];
  await Promise.all(lines.map((line) => runCli([...line.split(' '), '-r', 'junit.xml'], { cwd })));
  expect(textIn(cwd, 'junit.xml')).toBe(earlier);
});

test('a test file, an environment file and the input of a failed merge are kept', async () => {
  const files = { 'a.http': 'GET http://127.0.0.1/\n', 'values.json': '{}' };
  const cwd = folderWith(files);
  await runCli(['--dry-run', '--shard=1/2', '--report-json=parts/1.json'], { cwd });
  const shard = textIn(cwd, 'parts/1.json')!;
  await runCli(['--dry-run', '--report-json=whole.json'], { cwd });
  const whole = textIn(cwd, 'whole.json');
  const lines = [
    'merge whole.json -r whole.json',
    '--bogus -r a.http --env-file values.json --report-json values.json',
    'merge parts/1.json --report-json parts/1.json',
    'merge parts --report-json parts/1.json',
    'merge parts --bogus -o json --output-file parts/1.json',
  ];
  for (const line of lines) expect((await runCli(line.split(' '), { cwd })).code).toBe(2);
  expect(['a.http', 'values.json', 'parts/1.json'].map((name) => textIn(cwd, name))).toEqual([
    ...Object.values(files),
    shard,
  ]);
  expect(textIn(cwd, 'whole.json')).toBe(whole);

  const action = await runAction(
    { 'tprun-results/results.json': shard },
    { inputs: { merge: 'tprun-results', jobs: 'many' } },
  );
  expect([action.code, action.read('tprun-results/results.json')]).toEqual([1, shard]);
});

onPosix('a link, a private mode and a redirected standard output survive', async () => {
  const cwd = folderWith({ 'real.xml': earlier, 'private.json': earlier, 'job.log': `${earlier}\n` });
  symlinkSync('real.xml', join(cwd, 'link.xml'));
  chmodSync(join(cwd, 'private.json'), 0o600);
  const line = '--allow-empty -r link.xml --report-json private.json -o tap --output-file /dev/stdout >> job.log';
  await launch('sh', ['-c', `"$0" "$1" ${line}`, process.execPath, cliPath], { cwd }).done;
  expect([lstatSync(join(cwd, 'link.xml')).isSymbolicLink(), statSync(join(cwd, 'private.json')).mode & 0o777]).toEqual(
    [true, 0o600],
  );
  expect(textIn(cwd, 'real.xml')).toContain('<testsuites');
  expect(textIn(cwd, 'job.log')).toContain(`${earlier}\nTAP version`);
});
