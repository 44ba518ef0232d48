import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, runCli } from '../support/cli.js';

const request = 'GET http://127.0.0.1/parcels\n';
const project = {
  'tests/a-req.http': request,
  'tests/a-test.csx': 'tp.Test("a", () => Equal(1, missing));',
  'tests/lib.csx': '',
};
const cwd = folderWith(project);

test.concurrent.for<[string, number, string]>([
  ['help', 0, 'Commands:'],
  ['help validate', 0, 'Usage: tprun check'],
  ['help lst', 2, "Did you mean 'list'?"],
  ['version', 0, '1.'],
  ['mrege', 2, "Did you mean 'tprun merge'?"],
  ['testss', 2, "Did you mean 'tests'?"],
  ['e tests', 0, '1 request in 1 file'],
  ['--no-logo -e default list tests', 0, '1 request in 1 file'],
  ['exec tests --offline', 0, '1 skipped'],
  ['c tests/a-test.csx', 2, 'tests/a-test.csx:1:'],
  ['compile tests/lib.csx', 2, 'tprun check tests'],
  ['mock tests -p 3000', 2, '--start'],
  ['import insomnia export.json -o tests', 2, "cannot import 'insomnia'"],
  ['install-skills', 2, 'run it with TeaPie'],
  ['tests --report html', 2, '--report-html <file>'],
  ['tests --export-json', 2, '--report-json <file>'],
  ['tests --requests-log-file=sent.json', 2, '--verbose --log'],
  ['run tests --stress -r 10', 2, '--duration and --rate'],
  ['tests --stirct', 2, "Did you mean '--strict'?"],
  ['tests -verbose', 2, "Did you mean '--verbose'?"],
  ['check --watch', 2, "option of 'tprun test'"],
  ['diff', 2, 'tprun diff'],
  ['completion zhs', 2, "Did you mean 'zsh'?"],
  ['cache', 2, 'tprun cache clear'],
])('tprun %s', async ([line, code, text], { expect }) => {
  const run = await runCli(line.split(' '), { cwd });
  expect([run.code, run.output, readdirSync(cwd)]).toEqual([code, expect.stringContaining(text), ['tests']]);
});

test('a new command gives way to a path of its name, and an old one does not', async () => {
  const words = ['help', 'version', 'cache', 'e', 'mock', 'completion'];
  const folder = folderWith(Object.fromEntries([...words, 'list'].map((word) => [`${word}/a.http`, request])));
  const runs = await Promise.all([...words, 'list'].map((word) => runCli([word, '--dry-run'], { cwd: folder })));
  expect(runs.map(({ stdout }) => stdout.split('\n')[0])).toEqual([
    ...words.map((word) => `${word}/a.http`),
    expect.stringContaining('lane 1'),
  ]);
});

test('cache clear removes the nearest cache and nothing else', async () => {
  const kept = ['.teapie/env.json', 'tests/cache/a.http'];
  const folder = folderWith(
    Object.fromEntries([...kept, '.teapie/cache/variables/variables.json'].map((path) => [path, '{}'])),
  );
  const clear = () => runCli(['cache', 'clear', '-g', '--no-logo'], { cwd: join(folder, 'tests') });
  expect(await clear()).toMatchObject({ code: 0, stdout: expect.stringContaining('removed') });
  expect([...kept, '.teapie/cache'].map((path) => existsSync(join(folder, path)))).toEqual([true, true, false]);
  expect(await clear()).toMatchObject({ code: 0, stdout: expect.stringContaining('no cache here') });
});
