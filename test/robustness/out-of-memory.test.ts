import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { startApi } from '../support/api.js';
import { folderWith, runFiles, startCli, until } from '../support/cli.js';
import { runAction } from '../support/github-runner.js';
import { startGitHub } from '../support/github-service.js';
import { startWatcher } from '../support/watching.js';

const smallHeap = { NODE_OPTIONS: '--max-old-space-size=48' };
/** No guard sees this coming. */
const fatal = "JSON.parse(`[${'{},'.repeat(3e6)}0]`)";
const passes = "tp.test('sound', () => equal(200, tp.response.status));";
const script = (url: string, language: string, ...lines: string[]) =>
  `--- HTTP\nGET ${url}/\n--- TEST ${language}\n${lines.join('\n')}\n`;
const verdictsIn = (json: string) =>
  JSON.parse(json).suites.flatMap(({ tests }) =>
    tests.map(({ name, status, span }) => `${span.file}:${span.line} ${name} ${status}`),
  );
const isRunning = (pid: string) =>
  existsSync(`/proc/${pid}`) && !/\) Z/.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
const onLinux = test.skipIf(process.platform !== 'linux');

test('what can be seen coming costs one test, at its line', async () => {
  const { url } = await startApi();
  const bodies = [
    'new Array(5e8).fill(1)',
    'Array.from({ length: 5e8 })',
    "'ab'.repeat(2e7).split('')",
    '{ let list = [1]; for (let n = 0; n < 40; n++) list = list.concat(list); }',
    '{ const kept = []; return new Promise(() => setInterval(() => kept.push(Buffer.alloc(4e6)), 1)); }',
    '{ const kept = []; const grow = async () => { kept.push(Array(1e4).fill(1)); await 0; return grow(); }; return grow(); }',
  ];
  const fitting = "equal('a,b,0,0,7', [...'ab'.split('').concat(Array(2).fill(0)), ...Array.from([7])].join())";
  const run = await runFiles(
    {
      'a.tp': script(url, 'ts', ...[...bodies, fitting].map((body, n) => `tp.test('${n}', () => ${body});`)),
      'b.tp': script(url, '', 'tp.Test("array", () => NotEmpty(new long[50_000_000]));'),
    },
    [],
    smallHeap,
  );
  expect(run.statuses).toEqual([...bodies.map(() => 'errored'), 'passed', 'errored']);
  expect(run.places).toEqual([...bodies.map((_, n) => `a.tp:${n + 4}`), 'b.tp:4']);
  for (const { message } of run.failures) expect(message).toContain('memory');
});

onLinux('a full heap leaves every report by the time the process ends, and nothing else', async () => {
  const token = 'issued-later-5f2c9';
  const { url } = await startApi();
  const cwd = folderWith({
    'a.tp': script(url, 'ts', `tp.test('tells', () => { console.log('${token}'); isTrue(tp.response.status > 0); });`),
    'b.http': `GET ${url}/\nAuthorization: Bearer ${token}\n`,
    'c.tp': script(url, 'ts', passes, `tp.test('greedy', () => ${fatal});`),
    'd.http': `GET ${url}/\n`,
  });
  const TMPDIR = folderWith();
  const reports = '-r r.xml --report-json r.json --report-html r.html -o tap --output-file r.tap --log r.log';
  const start = 'echo $$ > server.pid; exec sleep 60';
  const { child, done } = startCli([...reports.split(' '), '--start', start], { cwd, env: { ...smallHeap, TMPDIR } });
  const read = (name: string) => readFileSync(join(cwd, name), 'utf8');
  await new Promise((resolve) => child.on('exit', resolve));
  const texts = ['xml', 'json', 'html', 'tap', 'log'].map((kind) => read(`r.${kind}`));
  expect(isRunning(read('server.pid').trim())).toBe(false);

  const run = await done;
  for (const text of [...texts, run.stdout]) expect(text).toContain('Memory ran out while this test ran.');
  for (const text of texts) expect(text).not.toContain(token);
  expect(verdictsIn(texts[1])).toEqual([
    'a.tp:4 tells passed',
    `b.http:1 GET ${url}/ passed`,
    'c.tp:4 sound passed',
    'c.tp:5 greedy errored',
  ]);
  expect(JSON.parse(texts[1])).toMatchObject({
    conclusion: 'failure',
    errors: [{ message: 'Memory ran out before the run had finished. 1 file did not run.' }],
  });
  expect(run.code).not.toBe(0);
  expect([...readdirSync(TMPDIR), ...readdirSync(cwd).filter((name) => name.endsWith('.tmp'))]).toEqual([]);
});

onLinux('a killed run has red reports at once, and keeps what its other jobs had finished', async () => {
  const api = await startApi({ '/never': () => undefined, '/last': () => undefined });
  const cwd = folderWith({
    'a.http': `GET ${api.url}/never\n`,
    'b.tp': script(api.url, 'ts', passes, `tp.test('waits', () => tp.http.get('${api.url}/last'));`),
  });
  const { child, done } = startCli(['--jobs', '2', '--report-json', 'r.json'], { cwd });
  const results = () => readFileSync(join(cwd, 'r.json'), 'utf8');
  const verdicts = ['a.http:1 The file does not run to its end errored', 'b.tp:4 sound passed', 'b.tp:5 waits errored'];
  await until(() => api.received.some(({ url }) => url === '/last'));
  expect(verdictsIn(results())).toEqual(verdicts);
  child.kill('SIGKILL');
  const { stdout } = await done;
  expect(verdictsIn(results())).toEqual(verdicts);
  for (const text of [stdout, results()]) expect(text).toContain('out of memory or was killed while this test ran.');
});

test('the Action publishes a run whose memory ran out, and fails whatever fail-on-error says', async () => {
  const [{ url }, github] = await Promise.all([startApi(), startGitHub()]);
  const files = { 'a.tp': script(url, 'ts', passes, `tp.test('greedy', () => ${fatal}); // k3y-of-the-shop`) };
  const inputs = { 'fail-on-error': 'false', 'check-name': '', secrets: 'key=k3y-of-the-shop' };
  const run = await runAction(files, { github, inputs, env: smallHeap });
  expect([run.code, run.warnings]).toEqual([1, []]);
  expect(run.outputs).toMatchObject({ conclusion: 'failure', passed: '1' });
  expect(run.errors).toContainEqual(
    expect.objectContaining({ properties: expect.objectContaining({ file: 'a.tp', line: '5' }) }),
  );
  const uploaded = [...github.artifacts.values()].flatMap((artifact) => Object.values(artifact));
  expect(uploaded).toHaveLength(3);
  for (const text of [run.summary, ...uploaded]) {
    expect(text).toContain('Memory ran out while this test ran.');
    expect(text).not.toContain('k3y-of-the-shop');
  }
});

onLinux('a watcher says what became of a run, and goes on', async ({ onTestFinished }) => {
  const { url } = await startApi();
  const dies = "import { kill, pid } from 'node:process';\ntp.test('dies', () => kill(pid, 'SIGKILL'));";
  const watcher = startWatcher(folderWith({ 'a.tp': script(url, 'ts', dies) }), []);
  onTestFinished(() => void watcher.child.kill());
  expect(await watcher.next()).toMatch(/a\.tp:5.*killed by SIGKILL while this test ran.*FAIL/s);
  watcher.write({ 'a.tp': script(url, 'ts', passes) });
  expect(await watcher.next()).toContain('PASS');
});
