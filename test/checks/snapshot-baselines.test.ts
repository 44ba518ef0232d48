import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { startApi } from '../support/api.js';
import { folderWith, runFiles, runFolder } from '../support/cli.js';

const stored = '__snapshots__/hive.snap.json';
const warningsOf = ({ results }) =>
  results.suites.flatMap(({ warnings }) => warnings.map(({ message, hint }) => `${message} ${hint}`));

async function hive(routes = {}) {
  const { url } = await startApi({
    '/ok': { body: { bees: 3 } },
    '/down': { status: 503, body: { error: 'smoke' } },
    '/slow': (_, count) => ({ status: count < 3 ? 503 : 200, body: { count } }),
    ...routes,
  });
  return (name: string, path: string, checks: string[], { above = '', below = '' } = {}) =>
    `### ${name}\n${above}\nGET ${url}${path}\n\n>>>\n${checks.map((check) => `expect ${check}\n`).join('')}<<<\n${below}\n`;
}

it.each([
  [[], undefined],
  [['--update-snapshots'], 'old'],
])('records nothing from a request that fails, with %j', async (flags, old) => {
  const request = await hive();
  const snapshot = 'body snapshot "s"';
  const retry = '# @retry 2\n# @retryDelay 0';
  const failing = {
    before: request('before', '/down', ['status 200', snapshot]),
    after: request('after', '/down', [snapshot, 'status 200']),
    directive: request('directive', '/ok', [snapshot], { above: '## TEST-EXPECT-STATUS: [201]' }),
    script: request('script', '/ok', [snapshot], { below: '\n> {% client.assert(false, "no"); %}' }),
    retried: request('retried', '/down', ['status 200', snapshot], { above: retry }),
    elements: request('elements', '/ok', ['body.@keys each snapshot "s"', 'body.bees == 4']),
  };
  const passing = [
    request('late', '/slow', ['status 200', snapshot], { above: retry }),
    request('meant', '/down', ['status 503', snapshot]),
  ];
  const before = old ? Object.fromEntries(Object.keys(failing).map((name) => [`${name}::s`, old])) : {};
  const files = { 'hive.http': [...Object.values(failing), ...passing].join(''), [stored]: JSON.stringify(before) };
  const run = await runFiles(files, ['--dialect', 'hitspec', ...flags]);
  expect(run.failures).toHaveLength(Object.keys(failing).length);
  expect(JSON.parse(run.read(stored))).toEqual({ ...before, 'late::s': { count: 3 }, 'meant::s': { error: 'smoke' } });
  expect(warningsOf(run)).toEqual([]);
});

it('records nothing from a case whose script tests fail', async () => {
  const request = await hive();
  const testCase = (name: string, bees: number) =>
    `--- TESTCASE ${name}\n--- HTTP\n${request(name, '/ok', ['body snapshot "s"'], { above: `# @name ${name}` })}` +
    `--- TEST\ntp.Test("bees", () => Equal(${bees}, 3));\n--- END\n`;
  const run = await runFiles({ 'hive.tp': testCase('wrong', 4) + testCase('right', 3) });
  expect([run.code, JSON.parse(run.read(stored))]).toEqual([1, { 'right::s': { bees: 3 } }]);
});

it('refuses a snapshot beyond a limit at its line, and keeps the others readable', async () => {
  const nested = (levels: number) => `${'['.repeat(levels)}${']'.repeat(levels)}`;
  const request = await hive({
    '/deep': { body: nested(500) },
    '/fits': { body: nested(499) },
    // Each of these is stored as six characters.
    '/huge': { body: '\x1b'.repeat(11_200_000), headers: { 'content-type': 'text/plain' } },
    // With indentation, each element would be stored behind 800 spaces.
    '/wide': { body: nested(400).replace('[]', `[${Array(90_000).fill(1)}]`) },
  });
  const text = ['deep', 'huge', 'wide', 'fits']
    .map((name) => request(name, `/${name}`, ['body snapshot "s"']))
    .join('');
  const folder = folderWith({ 'hive.http': text });
  for (let round = 0; round < 2; round++) {
    const run = await runFolder(folder);
    expect(run.statuses).toEqual(['errored', 'errored', 'passed', 'passed']);
    expect(run.read(stored)).toMatch(/^\{"fits::s":\[+\]+,"wide::s":\[+[1,]+\]+\}\n$/);
    expect(run.places).toEqual(['hive.http:6', 'hive.http:14']);
    expect(run.failures.map(({ message }) => /nesting limit|size limit/.exec(message)?.[0])).toEqual([
      'nesting limit',
      'size limit',
    ]);
  }
});

it('warns of snapshots that compare nothing', async () => {
  const request = await hive({ '/key': { body: { key: 'royal-jelly-77' } } });
  const text = [
    request('new name', '/ok', ['body snapshot "s"']),
    request('masked', '/key', ['body.key snapshot "s"']),
    request('astray', '/ok', ['jsonpath $.*.wings snapshot "s"']),
    request('random', '/ok', ['body.bees snapshot "{{$uuid}}"']),
    request('error', '/down', ['body snapshot "s"']),
  ].join('');
  const files = { 'hive.http': text, [stored]: '{"old name::s": {"bees": 3}, "masked::s": "***"}' };
  const run = await runFiles(files, ['--strict', '--secret', 'key=royal-jelly-77'], { CI: 'true' });
  expect([run.code, run.statuses]).toEqual([1, Array(5).fill('passed')]);
  for (const words of [
    "renamed from 'old name::s'",
    'only its mask',
    "no element has 'wings'",
    'changes from run to run',
    'with the status 503',
  ]) {
    expect(warningsOf(run)).toContainEqual(expect.stringContaining(words));
  }
});

it('reports the warnings of the last attempt only', async () => {
  const request = await hive({ '/fills': (_, count) => ({ body: count < 2 ? [] : [{ id: 1 }] }) });
  const checks = ['body each .id > 0', 'body length 1', 'body schema list.json', 'body schema any.json  # as written'];
  const text = request('poll', '/fills', checks, { above: '# @retry 1\n# @retryDelay 0' });
  const run = await runFiles({ 'hive.http': text, 'any.json': '{}', 'list.json': '{"type": "array", "minitems": 1}' });
  expect([run.statuses, warningsOf(run)]).toEqual([['passed'], [expect.stringContaining("'minitems'")]]);
});

it('removes the temporary files of a killed run, and no others', async () => {
  const request = await hive();
  const folder = folderWith({
    'hive.http': request('a', '/ok', ['body snapshot "s"']),
    [stored]: '{"a::s": {"bees": 3}}',
    'reports/kept.tmp': '',
  });
  const { pid: ended } = spawnSync(process.execPath, ['--version']);
  const inUse = [`.tprun-${process.pid}-a.tmp`, `.tprun-${ended}-b-another-machine.tmp`];
  const old = `.tprun-${process.pid}-c-another-machine.tmp`;
  for (const place of ['__snapshots__', 'reports']) {
    for (const name of [...inUse, old, `.tprun-${ended}-d.tmp`]) writeFileSync(join(folder, place, name), '{');
    utimesSync(join(folder, place, old), 0, 0);
  }
  expect((await runFolder(folder, ['--report-html', 'reports/hive.html'])).code).toBe(0);
  for (const place of ['__snapshots__', 'reports']) {
    expect(
      readdirSync(join(folder, place))
        .filter((name) => name.startsWith('.'))
        .sort(),
    ).toEqual(inUse.toSorted());
  }
  expect(existsSync(join(folder, 'reports/kept.tmp'))).toBe(true);
});
