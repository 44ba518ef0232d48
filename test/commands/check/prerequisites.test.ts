import { expect, test } from 'vitest';
import { startApi } from '../../support/api.js';
import { type Files, folderWith, runCli, runFiles } from '../../support/cli.js';

const signIn = '# @name signIn\nGET http://127.0.0.1/session\n';
const asking = (directive: string) => `###\n# ${directive}\nGET http://127.0.0.1/orders\n`;

async function check(files: Files, ...args: string[]) {
  const { code, stdout } = await runCli(['check', ...args], { cwd: folderWith(files) });
  return [code, ...stdout.trimEnd().split('\n').slice(0, -1)];
}

test.each(['@depends signIn', '@dependsOn signIn', '@if signIn.response.status 200'])(
  '%s must name a request',
  async (directive) => {
    expect(await check({ 'a.http': signIn + asking(directive) })).toEqual([0]);
    expect(await check({ 'a.http': signIn + asking(directive.replace('signIn', 'singIn')) })).toEqual([
      2,
      expect.stringMatching(/^a\.http:4:\d+: error: No earlier request .* 'singIn'\. Did you mean 'signIn'\?$/),
    ]);
  },
);

test('a dependency that could be in a file that was not checked is a warning', async () => {
  const files = { 'a.http': signIn, 'b.http': asking('@dependsOn signIn') };
  const warning = expect.stringMatching(/^b\.http:2:14: warning: No earlier request in the checked files/);
  expect(await check(files)).toEqual([0]);
  expect(await check(files, 'b.http')).toEqual([0, warning]);
  expect(await check(files, '--exclude', 'a.http')).toEqual([0, warning]);
});

test('a dependency on a later request is an error, unless its request is skipped', async () => {
  const later = `###\n${signIn}`;
  expect(await check({ 'a.http': asking('@dependsOn signIn') + later })).toEqual([2, expect.stringContaining('error')]);
  expect(await check({ 'a.http': asking('@dependsOn signIn\n# @skip') + later })).toEqual([
    0,
    expect.stringContaining('warning'),
  ]);
});

test("a condition on another case's response is an error, and no skip for ever", async () => {
  const { url } = await startApi();
  const files = {
    'a.tp': `--- TESTCASE A\n--- HTTP\n# @name signIn\nGET ${url}\n--- TESTCASE B\n--- HTTP\n# @if signIn.response.status 200\nGET ${url}\n`,
  };
  expect(await check(files)).toEqual([2, expect.stringMatching(/^a\.tp:7:1: error: .* this file or test case/)]);
  const run = await runFiles(files);
  expect([run.code, run.statuses, run.places]).toEqual([1, ['passed', 'errored'], ['a.tp:7']]);
});
