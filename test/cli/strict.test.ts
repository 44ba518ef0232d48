import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { startApi } from '../support/api.js';
import { folderWith, runCli, runFiles, runFolder } from '../support/cli.js';
import { runAction } from '../support/github-runner.js';
import { startGitHub } from '../support/github-service.js';

const api = await startApi({ '/slow': { delayMs: 400 } }, afterAll);
const request = (title: string, ...directives: string[]) =>
  `### ${title}\n${directives.map((each) => `# ${each}\n`).join('')}GET ${api.url}/ok\n>>>\nexpect status 200\n<<<\n\n`;
const sound = request('Sound');
const doubtful = request('Doubtful', '@tgas nightly');
const skipped = request('Later', '@skip not built yet');
const reports = '-r junit.xml --report-html page.html -o markdown --output-file summary.md'.split(' ');
const messagesOf = ({ results }) => (results.warnings ?? []).map(({ message }) => message);

describe('warnings', () => {
  test('every report counts them, also when the console is quiet', async () => {
    const run = await runFiles({ 'a.http': doubtful }, ['--quiet', '--exclude-tags', 'slow', ...reports]);
    expect([run.code, run.results.conclusion, run.results.totals.warnings]).toEqual([0, 'success', 2]);
    expect(run.stdout).toMatch(/^1 passed \(1 test\), 2 warnings in \S+ s\n$/);
    const tap = (
      await runCli(['merge', 'r.json', '-o', 'tap'], { cwd: folderWith({ 'r.json': JSON.stringify(run.results) }) })
    ).stdout;
    for (const text of [run.read('summary.md'), run.read('page.html'), tap]) {
      expect(text).toContain('1 passed (1 test), 2 warnings');
      expect(text).toMatch(/no request has the tag[\s\S]*not a directive/);
    }
    expect(run.read('junit.xml').match(/<property name="warnings" value="1"\/>/g)).toHaveLength(2);
    expect(run.read('junit.xml')).toContain('<system-err>a.http:2:');
  });

  test('under --strict the console, the reports and the exit code are all red', async () => {
    const run = await runFiles({ 'a.http': doubtful }, ['--strict', '--quiet', ...reports]);
    expect([run.code, run.results.exitCode, run.results.conclusion]).toEqual([1, 1, 'failure']);
    expect(run.stdout).toMatch(/strict, and it has 1 warning\.\n\s+a\.http:2:\d+: warning: /);
    expect(run.read('junit.xml')).toContain('<testsuites name="tprun" tests="2" failures="0" errors="1"');
    expect(run.read('summary.md')).toMatch(/^## ❌ tprun: failed/);
    expect(run.read('page.html')).toContain('<h1 class="failure">Failed');
    const tap = await runCli(['-o', 'tap'], { cwd: run.folder, env: { TPRUN_STRICT: 'true' } });
    expect([tap.code, tap.stdout]).toEqual([1, expect.stringContaining('not ok 1 - Strict run')]);
  });

  test("a skip among tests that ran, and a script's own warning, do not fail a strict run", async () => {
    const script = `--- HTTP\nGET ${api.url}/ok\n--- TEST ts\nconsole.warn('mine');\ntp.test('ok', () => equal(200, tp.response.status));\n`;
    const run = await runFiles({ 'a.http': sound + skipped, 'b.tp': script }, ['--strict']);
    expect([run.code, run.results.totals.warnings]).toEqual([0, 0]);
  });

  test('one message is given at each of its places, up to a bound', async () => {
    const run = await runFiles({ 'few.http': doubtful.repeat(2), 'many.http': doubtful.repeat(25) });
    const [few, many] = run.results.suites.map(({ warnings }) => warnings.map(({ span }) => span.line));
    expect([few, many.length]).toEqual([[2, 9], 20]);
  });

  test('check fails on one only when it is strict, and knows those of the selection', async () => {
    const cwd = folderWith({ 'a.http': doubtful, 'b.http': sound });
    const lines = [
      ['a.http'],
      ['a.http', '--strict'],
      ['b.http', '--strict'],
      ['b.http', '--strict', '--exclude-tags=x'],
    ];
    const runs = await Promise.all(lines.map((args) => runCli(['check', ...args], { cwd })));
    expect(runs.map(({ code }) => code)).toEqual([0, 1, 0, 1]);
  });

  test('a server that answers before --start has run is one, however slow it is', async () => {
    const args = ['--start', `"${process.execPath}" -e 0`, '--wait-on', `${api.url}/slow`, '--strict'];
    const run = await runFiles({ 'a.http': sound }, args);
    expect([run.code, messagesOf(run)]).toEqual([1, [expect.stringContaining('answers before')]]);
  });
});

describe('a selection', () => {
  const files = {
    'tests/a.http': request('Quick', '@tags quick') + request('Wipe', '@tags destructive'),
    'tests/old/b.http': sound,
    'other/c.http': sound,
  };

  test('warns of each entry that matches nothing', async () => {
    const line =
      'tests specs/*.http --allow-empty -t quick,qiuck --exclude-tags destrutive --exclude old/b.http -n Wipe -n Quick';
    const run = await runFiles(files, line.split(' '));
    expect(messagesOf(run)).toEqual([
      "--name: 'Wipe' selects nothing, since only the last name counts.",
      "The path 'specs/*.http' leads to no test, though others do.",
      "--exclude: 'old/b.http' matches no file or folder.",
      "--tags: no request has the tag 'qiuck'.",
      "--exclude-tags: no request has the tag 'destrutive'.",
    ]);
    expect(run.stdout).toContain(
      "warning: --exclude-tags: no request has the tag 'destrutive'. Did you mean 'destructive'?",
    );
  });

  test('is quiet when each entry matches, or is meant for another folder', async () => {
    const excluded = ['old', 'b.*', 'tests/old/b.http', 'other/**', 'node_modules'].flatMap((glob) => [
      '--exclude',
      glob,
    ]);
    const run = await runFiles(files, ['tests', '--strict', '-t', 'quick', '--exclude-tags=destructive', ...excluded]);
    expect([run.code, messagesOf(run), run.statuses]).toEqual([0, [], ['passed']]);
  });

  test('keeps the warning of a file that it leaves out', async () => {
    const run = await runFiles({ 'a.http': request('Tagged', '@tags nightly'), 'b.http': doubtful }, ['-t', 'nightly']);
    expect(run.results.warnings).toMatchObject([{ span: { file: 'b.http', line: 2 } }]);
  });
});

describe('a run in which no test ran', () => {
  test('is not headed as passed', async () => {
    const run = await runFiles({ 'a.http': skipped }, reports);
    expect([run.code, run.results.conclusion]).toEqual([0, 'success']);
    expect(run.stdout).toContain('No test ran.\n1 skipped (1 test)');
    expect(run.read('summary.md')).toMatch(/^## ⏭️ tprun: no test ran\n/);
    expect(run.read('page.html')).toMatch(/<title>No test ran: [\s\S]*<h1 class="skipped">No test ran/);
  });

  test.each([
    ['every test is skipped', skipped, [], 1],
    ['skipped tests are not what --allow-empty allows', skipped, ['--allow-empty'], 1],
    ['it is a dry run', sound, ['--dry-run'], 1],
    ['there is no test, as allowed', sound, ['--allow-empty', '--tags', 'none'], 0],
    ['another shard has the test', sound, ['--shard', '2/2'], 0],
  ])('under --strict: %s', async (_, text, args, code) => {
    const run = await runFiles({ 'a.http': text }, ['--strict', ...args]);
    expect([run.code, run.results.totals.errors]).toEqual([code, code]);
  });
});

describe('merging', () => {
  async function merged(files: Record<string, string>, shardArgs: string[][], args: string[] = []) {
    const cwd = folderWith(files);
    const shard = (own: string[], index: number) =>
      runCli([...own, `--shard=${index + 1}/${shardArgs.length}`, `--report-json=parts/${index}.json`], { cwd });
    const codes = (await Promise.all(shardArgs.map(shard))).map(({ code }) => code);
    return { codes, ...(await runFolder(cwd, ['merge', 'parts', ...args])) };
  }

  test.each([
    ['a warning', doubtful],
    ['no test that ran', skipped],
  ])('keeps the verdict of a strict shard with %s', async (_, text) => {
    const run = await merged({ 'a.http': sound, 'b.http': text }, [['--strict'], ['--strict']]);
    expect([run.codes, run.code, run.results.totals.warnings]).toEqual([[0, 1], 1, 1]);
  });

  test('can be strict by itself, and counts once what every shard was warned of', async () => {
    const own = ['--exclude-tags', 'none'];
    const run = await merged({ 'a.http': sound }, [own, own], ['--strict']);
    expect([run.codes, run.code, run.results.totals.warnings]).toEqual([[0, 0], 1, 1]);
  });

  test('warns of a dry shard, and of one with other filters', async () => {
    const text = request('Read', '@tags read') + request('Write', '@tags write');
    const run = await merged({ 'a.http': text, 'b.http': text }, [['--tags=read'], ['--tags=write', '--dry-run']]);
    expect(messagesOf(run)).toEqual([
      'Shard 2/2 was a dry run, so none of its tests ran.',
      'Shards 1/2 and 2/2 differ in --tags.',
    ]);
    expect([run.code, run.stdout]).toEqual([0, expect.stringContaining('warning: Shard 2/2 was a dry run')]);
  });
});

describe('the Action', () => {
  test('counts its own warnings too, and fails the step and the check when strict', async () => {
    const github = await startGitHub();
    const run = await runAction({ 'a.http': doubtful }, { github, inputs: { strict: 'true', secrets: 'Key=' } });
    expect([run.code, run.outputs]).toMatchObject([1, { conclusion: 'failure', warnings: '2', errors: '1' }]);
    expect(run.summary).toContain('2 warnings');
    expect(github.checks).toMatchObject([{ conclusion: 'failure' }]);
  });

  test('gives no green check when every test was skipped', async () => {
    const github = await startGitHub();
    const run = await runAction({ 'a.http': skipped }, { github });
    expect([run.code, run.outputs.conclusion]).toEqual([0, 'success']);
    expect(github.checks).toMatchObject([{ conclusion: 'neutral' }]);
  });
});

test('init writes a strict workflow, and init and generate write tests that pass strictly', async () => {
  const cwd = folderWith();
  const lines = ['init', 'generate one tests/api', 'generate two tests/api -it', 'generate three tests/api -is'];
  await Promise.all(lines.map((line) => runCli(line.split(' '), { cwd })));
  expect(readFileSync(join(cwd, '.github/workflows/api-tests.yml'), 'utf8')).toContain('          strict: true\n');
  for (const command of ['check', 'test']) {
    const run = await runCli([command, '--strict', '--var', `ApiBaseUrl=${api.url}`], { cwd });
    expect(run.code, run.output).toBe(0);
  }
});

test('JUnit gives each case an identity of its own, and a first name stays', async () => {
  const long = 'x'.repeat(600);
  const titles = ['Same', 'Same', 'Same (2)', 'Same', `${long}a`, `${long}b`];
  const run = await runFiles(
    { 'a.http': titles.map((title) => request(title)).join(''), 'b.http': request('Same') },
    reports,
  );
  const names = [...run.read('junit.xml').matchAll(/<testcase classname="(.)\.http" name="x*(.*?)"/g)];
  expect(names.map(([, file, name]) => `${file}:${name}`)).toEqual([
    'a:Same',
    'a:Same (3)',
    'a:Same (2)',
    'a:Same (4)',
    'a:…',
    'a:… (2)',
    'b:Same',
  ]);
});
