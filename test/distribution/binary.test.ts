import { execFile } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { startApi } from '../support/api.js';
import { type Files, folderWith, launch, runCli, until } from '../support/cli.js';
import { copyOfExamples } from '../support/examples.js';
import { verdictsOf } from './verdicts.js';

const home = folderWith();
const binary = join(home, process.platform === 'win32' ? 'tprun.exe' : 'tprun');
const start = (args: string[], cwd: string, env = {}) => launch(binary, args, { cwd, env: { PATH: '', ...env } });
const api = await startApi({ '/box': { body: { size: 3 } } }, afterAll);

beforeAll(() => promisify(execFile)(process.execPath, ['scripts/build-binary.mjs', '--out', home]), 300_000);

/** Runs the same files with the binary and with the Node bundle, which the other tests cover. */
async function runBoth(files: Files, args: string[] = []) {
  const [own, other] = [folderWith(files), folderWith(files)];
  const flags = [...args, '--report-json', 'results.json'];
  const [run, reference] = await Promise.all([start(flags, own).done, runCli(flags, { cwd: other })]);
  expect([run.code, run.stderr, verdictsOf(own)]).toEqual([reference.code, reference.stderr, verdictsOf(other)]);
  return { ...run, folder: own, verdicts: verdictsOf(own) };
}

test('the licences beside it are those of tprun, of its packages and of Node', () => {
  const licences = `\n${readFileSync(join(home, 'licenses.txt'), 'utf8')}`;
  const headings = ['tprun\n', 'dayjs\nMIT', 'tree-sitter-c-sharp\nMIT', 'Node.js\nNode.js is licensed'];
  expect(headings.filter((heading) => !licences.includes(`\n${heading}`))).toEqual([]);
});

test('it runs the examples from an empty folder with nothing on the PATH', async () => {
  const { folder, serverArgs, port } = await copyOfExamples();
  const cwd = folderWith();
  const server = ['--start', `"${process.execPath}" "${join(folder, 'api/server.mjs')}"`, ...serverArgs.slice(2)];
  const run = await start([folder, ...server, '--report-json', 'results.json'], cwd).done;
  expect([run.code, run.stderr], `on port ${port}: ${run.stdout}`).toEqual([0, '']);

  await runCli([...serverArgs, '--report-json', 'results.json'], { cwd: folder });
  const summary = (at: string) => verdictsOf(at).map(({ name, status }) => [name, status]);
  expect(summary(cwd)).toEqual(summary(folder));
});

test('C#, TypeScript, schemas and fake data pass and fail as they do on Node', async () => {
  const testCase = (name: string, rest: string) =>
    `--- TESTCASE ${name}\n--- HTTP\nGET ${api.url}/box?who={{$random.name}}\n\n${rest}\n--- END\n`;
  const cases = (size: number) => [
    testCase(
      `C# ${size}`,
      `--- TEST\ntp.Test("size", () => Equal(${size}, (int)JObject.Parse(tp.Response.GetBody())["size"]));`,
    ),
    testCase(
      `TypeScript ${size}`,
      `--- TEST ts\ntp.test('size', () => equal(${size}, (tp.response.json() as { size: number }).size));`,
    ),
    testCase(`Schema ${size}`, `>>>\nexpect body schema ./size-${size}.json\n<<<`),
  ];
  const schema = (size: number) => JSON.stringify({ properties: { size: { const: size } } });
  const reports = ['--report-file', 'junit.xml', '--report-html', 'report.html'];
  const files = { 'box.tp': [...cases(3), ...cases(4)].join('\n'), 'size-3.json': schema(3), 'size-4.json': schema(4) };
  const run = await runBoth(files, reports);

  expect(run.verdicts.map(({ status }) => status)).toEqual([
    'passed',
    'passed',
    'passed',
    'failed',
    'failed',
    'failed',
  ]);
  expect(run.code).toBe(1);
  expect(readFileSync(join(run.folder, 'junit.xml'), 'utf8').match(/<failure /g)).toHaveLength(3);
  expect(readFileSync(join(run.folder, 'report.html'), 'utf8')).toContain('TypeScript');
});

test('C# finds Bogus, and the list of .NET names behind its errors', async () => {
  const run = await runBoth({
    'a.tp': `--- INIT\n#nuget "Bogus, 35.6.1"\ntp.Test("fake", () => NotEmpty(new Bogus.Faker().Name.FirstName()));\n--- HTTP\nGET ${api.url}/box\n`,
    'b.tp': `--- INIT\nvar port = new System.Net.Sockets.TcpListener(0);\n--- HTTP\nGET ${api.url}/box\n`,
  });
  expect(run.verdicts.map(({ status }) => status)).toEqual(['passed', 'errored']);
  expect(run.stdout).toMatch(/not support/);
});

test('a script imports a package from beside it', async () => {
  const run = await runBoth({
    'node_modules/double/index.js': 'exports.double = (n) => n * 2;',
    'a.tp': `--- HTTP\nGET ${api.url}/box\n--- TEST ts\nimport { double } from 'double';\ntp.test('six', () => equal(6, double(3)));\n`,
  });
  expect(run.verdicts.map(({ status }) => status)).toEqual(['passed']);
});

test("flags are tprun's and not Node's", async () => {
  const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
  expect((await start(['--version'], home).done).output).toBe(`${version}\n`);
  const run = await start(['--eval', '1'], home).done;
  expect([run.code, run.stderr]).toEqual([2, expect.stringContaining("Unknown option '--eval'.")]);
});

test('it runs when a V8 flag makes its code caches unfit', async () => {
  const cwd = folderWith({ 'a.http': `GET ${api.url}/box\n` });
  const run = await start([], cwd, { NODE_OPTIONS: '--max-old-space-size=512' }).done;
  expect([run.code, run.stderr, run.stdout]).toEqual([0, '', expect.stringContaining('1 passed')]);
});

test.each(['PATH', 'a relative path'])('--watch runs it again after an edit, called by %s', async (way) => {
  const expecting = (size: number) => `GET ${api.url}/box\n\n>>>\nexpect body.size == ${size}\n<<<\n`;
  const cwd = folderWith({ 'a.http': expecting(3), '.git/HEAD': '' });
  const { child, printed, done } = launch(way === 'PATH' ? 'tprun' : relative(cwd, binary), ['--watch'], {
    cwd,
    env: { PATH: home },
  });
  try {
    await until(() => /1 passed[\s\S]*Watching/.test(printed.stdout));
    writeFileSync(join(cwd, 'a.http'), expecting(40));
    await until(() => printed.stdout.includes('1 failed'));
  } finally {
    child.kill();
    await done;
  }
  expect(printed.stdout).toContain('expected: 40');
});
