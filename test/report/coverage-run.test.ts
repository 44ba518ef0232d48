import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, runCli, runFiles, runFolder } from '../support/cli.js';
import { startKennel } from '../support/kennel.js';

const checked = ['--openapi', 'openapi.yaml', '--secret', 'word=hushed-word'];

test('every report has both lines of a finding, and a missed minimum beside it', async () => {
  const outputs =
    '-r junit.xml --report-html page.html -o tap --output-file out.tap --coverage-output cov.md --log log';
  const args = [...checked, ...outputs.split(' '), '--quiet', '--coverage', '--min-coverage', '80'];
  const run = await runFiles((await startKennel()).files, args, { GITHUB_ACTIONS: 'true' });
  expect([run.code, run.results.totals.failed, run.results.totals.errors]).toEqual([1, 1, 1]);
  expect(run.failures).toMatchObject([{ span: { line: 2 }, documented: { file: 'openapi.yaml', line: 19 } }]);
  const reports = [run.stdout, ...['junit.xml', 'page.html', 'out.tap', 'log'].map(run.read)];
  for (const report of reports) {
    expect(report).toMatch(/a\.http:2:1.*openapi\.yaml:19/s);
    expect(report).toMatch(/\$\.age must be an integer, but is (\\?"|&quot;)three/);
    expect(report).toMatch(/below the minimum of 80%\. Untested:.{1,5}DELETE \/dogs\/\{id\}/s);
  }
  expect(run.stdout).toMatch(/^::error file=a\.http,line=2,.*three.*documented at openapi\.yaml:19/m);
  expect(run.stdout).toMatch(/^::warning file=a\.http,line=8,.*answered 202.*See openapi\.yaml:7/m);
  expect(run.stdout).toContain(
    'Coverage: 3 of 4 operations (75%), 2 of 5 documented statuses (40%); 1 operation broke the document; ' +
      '3 calls matched no operation; the bodies of 1 operation went unchecked (application/xml); ' +
      '1 exchange with another API went unchecked; the minimum of 80% is missed\n',
  );
  expect(run.stdout).toContain(`Kennel (openapi.yaml)
  Dogs (2 of 3)
    ✓ GET /dogs          not reached 200; undocumented 202
    ✗ GET /dogs/{id}     reached 200; not reached 404; 1 of 3 calls broke the document
    - DELETE /dogs/{id}  untested: 204
  No tag (1 of 1)
    ✓ GET /census        reached 200; body not checked: application/xml
  Not in the document
    ? GET /walks/{id}    2 calls
    ? GET /baths/***     1 call
`);
  expect(run.results.coverage.totals.operations).toEqual({ reached: 3, total: 4, percent: 75 });
  expect(run.read('cov.md')).toContain('| DELETE /dogs/{id} | Rehome a dog |');
  expect([...reports, run.read('cov.md'), JSON.stringify(run.results)].join()).not.toContain('hushed-word');
});

test('shards add up to the whole run, and only their sum is held to the minimum', async () => {
  const { files } = await startKennel();
  const cwd = folderWith({ ...files, 'a.http': files['a.http'].replace('/dogs/1', '/dogs/2') });
  const args = [...checked, '--min-coverage', '80'];
  const shardArgs = (at) => `--shard ${at}/2 --report-json parts/${at}.json --coverage-output parts/c${at}.json`;
  const [whole, ...shards] = await Promise.all([
    runFolder(cwd, args),
    ...[1, 2].map((at) => runCli([...args, ...shardArgs(at).split(' ')], { cwd })),
  ]);
  for (const shard of shards) {
    expect([shard.code, shard.stdout]).toEqual([0, expect.stringContaining('merge judges the minimum of 80%')]);
  }
  const merged = await runFolder(cwd, ['merge', 'parts', '--coverage-output', 'sum.json']);
  expect([whole.code, merged.code]).toEqual([1, 1]);
  for (const field of ['coverage', 'warnings', 'totals']) expect(merged.results[field]).toEqual(whole.results[field]);
  expect(JSON.parse(merged.read('sum.json'))).toEqual({
    format: 'tprun-coverage',
    version: 1,
    ...whole.results.coverage,
  });

  const lenient = await runCli('merge parts sum.json --min-coverage 75 --coverage-output sum.json'.split(' '), { cwd });
  expect([lenient.code, lenient.stdout]).toEqual([0, expect.stringContaining('the minimum of 75% is met')]);

  writeFileSync(join(cwd, 'plain.json'), JSON.stringify({ ...whole.results, coverage: undefined }));
  const refused = await runCli(['merge', 'plain.json', '--min-coverage', '1', '--coverage-output', 'sum.json'], {
    cwd,
  });
  expect([refused.code, refused.stdout]).toEqual([2, expect.stringContaining('--min-coverage needs results that')]);
  expect(() => merged.read('sum.json')).toThrow('ENOENT');
});

test.each([
  ['--openapi api.json --coverage-output notes.txt', "cannot tell a format from 'notes.txt'"],
  ['--openapi api.json --coverage-output api.json --report-json api.json', "'api.json', which the run reads"],
  ['--coverage-output api.json', "'api.json', which holds an OpenAPI document"],
])('%s is refused before the run, and costs no file', async (args, message) => {
  const kennel = await startKennel();
  const kept = { 'api.json': '{"openapi": "3.1.0", "paths": {}}', 'notes.txt': 'Mine.' };
  const cwd = folderWith({ ...kennel.files, ...kept });
  const run = await runCli(args.split(' '), { cwd });
  expect([run.code, run.output, kennel.received]).toEqual([2, expect.stringContaining(message), []]);
  for (const [name, text] of Object.entries(kept)) expect(readFileSync(join(cwd, name), 'utf8')).toBe(text);
});
