import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { closedPort, startApi } from '../support/api.js';
import { folderWith, runCli, runFiles, startCli, until } from '../support/cli.js';

const expectStatus = (url: string, status: number) => `GET ${url}\n\n>>>\nexpect status ${status}\n<<<\n`;

describe('never green by accident', () => {
  test.each([
    [['missing'], "'missing'"],
    [['empty'], "'empty'"],
    [['a.http', '--tags', 'nightly'], 'nightly'],
    [['a.http', '--name', 'nothing*'], 'nothing*'],
  ])('%j finds no test and exits 2', async (args, named) => {
    const run = await runFiles({ 'a.http': 'GET http://127.0.0.1:1/\n', 'empty/notes.txt': '' }, args);
    expect([run.code, run.results.errors[0].message]).toEqual([2, expect.stringContaining(named)]);
  });

  test('--allow-empty accepts that', async () => {
    expect((await runFiles({ 'notes.txt': '' }, ['--allow-empty'])).code).toBe(0);
  });

  test('a file that does not load is an error in every report, and the others still run', async () => {
    const { url } = await startApi();
    const run = await runFiles(
      { 'bad.http': `GET ${url}/\n\n>>>\nexpect status 200\n`, 'good.http': expectStatus(url, 200) },
      ['-r', 'junit.xml'],
    );
    expect([run.code, run.statuses, run.places]).toEqual([2, ['errored', 'passed'], ['bad.http:3']]);
    expect(run.read('junit.xml')).toMatch(/file="bad.http" line="3"[^>]*>\s*<error/);
  });

  test('a package that ends the process does not end the run green', async () => {
    const cwd = folderWith({
      'node_modules/quit/index.js': 'process.exit(0);',
      'a.tp': "--- INIT ts\nimport 'quit';\n--- HTTP\n",
    });
    const run = await runCli([], { cwd });
    expect([run.code, run.stderr]).toEqual([2, expect.stringContaining('before the run had finished')]);
  });

  test('--bail reports what it did not reach as skipped', async () => {
    const api = await startApi();
    const first = [500, 200].map((status) => expectStatus(api.url, status)).join('###\n');
    const run = await runFiles({ 'a.http': first, 'b.tp': `--- HTTP\nGET ${api.url}\n` }, ['--fail-fast']);
    expect([run.code, run.statuses, api.received.length]).toEqual([1, ['failed', 'skipped', 'skipped'], 1]);
    expect(run.tests[2].skipReason).toContain('first failure');
  });

  test('a report that cannot be written is an error, and the other reports say so', async () => {
    const { url } = await startApi();
    const run = await runFiles({ 'a.http': expectStatus(url, 200) }, ['-r', 'a.http/junit.xml']);
    expect([run.code, run.results.errors[0].message]).toEqual([2, expect.stringContaining('junit.xml')]);
  });

  test('a forgotten file name does not overwrite a test', async () => {
    const { url } = await startApi();
    const run = await runFiles({ 'a.http': expectStatus(url, 200) }, ['-r', 'a.http']);
    expect([run.code, run.read('a.http')]).toEqual([2, expectStatus(url, 200)]);
  });
});

describe('options', () => {
  test.each([
    [['--jbos', '2'], "Did you mean '--jobs'?"],
    [['--jobs', '0'], '--jobs:'],
    [['--timeout', 'soon'], "'soon' is not a time"],
    [['--shard', '3/2'], "'3/2'"],
    [['--dialect', 'postman'], 'hitspec'],
    [['--env', '--bail'], 'needs a value'],
    [['--secret', 'hunter2-no-name'], 'neither name=value'],
  ])('%j is wrong usage', async (args, words) => {
    const run = await runCli(args, { cwd: folderWith() });
    expect([run.code, run.stderr]).toEqual([2, expect.stringContaining(words)]);
    expect(run.output).not.toMatch(/hunter2|\n\s+at /);
  });

  test('a flag beats TPRUN_*, which beats HITSPEC_*', async () => {
    const api = await startApi();
    const files = {
      'a.http': `GET ${api.url}/{{v}}\n`,
      'http-client.env.json': '{"a":{"v":1},"b":{"v":2},"c":{"v":3}}',
    };
    await runFiles(files, ['--environment', 'a'], { TPRUN_ENV: 'b', HITSPEC_ENV: 'c' });
    await runFiles(files, [], { TPRUN_ENV: 'b', HITSPEC_ENV: 'c' });
    await runFiles(files, ['--discover', '--no-banner'], { HITSPEC_ENV: 'c' });
    expect(api.received.map(({ url }) => url)).toEqual(['/1', '/2', '/3']);
  });

  test('--version is the version of the package', async () => {
    const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
    expect((await runCli(['--version'], { cwd: folderWith() })).stdout).toBe(`${version}\n`);
  });

  test('--offline shows the requests and sends none', async () => {
    const api = await startApi();
    const run = await runFiles({ 'a.http': `POST ${api.url}/{{later}}\nX-Key: {{key}}\n\nhello\n` }, [
      '--offline',
      '--secret',
      'key=sesame-123',
    ]);
    expect([run.code, run.statuses, api.received]).toEqual([0, ['skipped'], []]);
    expect(run.stdout).toMatch(/POST \S+\/\{\{later\}\}[\s\S]*hello/);
    expect(run.stdout).not.toContain('sesame-123');
  });

  test('--output takes standard output, and the verdict goes to standard error', async () => {
    const { url } = await startApi();
    const run = await runCli(['-o', 'json'], { cwd: folderWith({ 'a.http': expectStatus(url, 201) }) });
    expect([run.code, JSON.parse(run.stdout).suites[0].tests[0].status]).toEqual([1, 'failed']);
    expect(run.stderr).toContain('1 failed');
  });

  test.each([
    [['--log', 'tests'], 'log'],
    [['tests', '--log', 'out.txt'], 'out.txt'],
    [['--output-file', 'out.txt'], 'out.txt'],
  ])('%j copies the console to %s', async (args, file) => {
    const { url } = await startApi();
    const run = await runFiles({ 'tests/a.http': expectStatus(url, 201) }, args);
    expect(run.read(file)).toBe(run.stdout);
  });

  test('--quiet prints only failures and the totals', async () => {
    const { url } = await startApi();
    const run = await runFiles(
      { 'a.http': `### Fine\n${expectStatus(url, 200)}### Broken\n${expectStatus(url, 201)}` },
      ['-q'],
    );
    expect(run.stdout).toMatch(/FAIL {2}Broken[\s\S]*1 passed, 1 failed/);
    expect(run.stdout).not.toContain('Fine');
  });

  test('under GitHub Actions the CLI annotates, and a test name issues no command', async () => {
    const { url } = await startApi();
    const run = await runFiles({ 'a.http': `### x ##[error]boom\n${expectStatus(url, 201)}` }, [], {
      GITHUB_ACTIONS: 'true',
    });
    expect(run.stdout).toMatch(/^::error file=a.http,line=5,/m);
    expect(run.stdout.replace(/^::error .*/m, '')).not.toContain('##[error]');
  });
});

describe('--start and --wait-on', () => {
  // The server starts a child of its own, ignores SIGTERM, and is not ready at first.
  const server = `
    const { spawn } = require('node:child_process');
    const child = spawn(process.execPath, ['-e', 'setTimeout(() => {}, 60000)'], { detached: process.platform === 'linux' });
    require('node:fs').writeFileSync('pids', JSON.stringify([process.pid, child.pid]));
    if (process.argv[3]) process.on('SIGTERM', () => {});
    let asked = 0;
    require('node:http').createServer((request, response) => {
      if (request.url === '/hang') return require('node:fs').writeFileSync('hanging', '');
      response.statusCode = ++asked < 3 ? 503 : 200;
      response.end();
    }).listen(Number(process.argv[2]), '127.0.0.1');
    setTimeout(() => process.exit(), 60000);`;

  async function project(requests: string[], extra = '') {
    const port = await closedPort();
    const url = `http://127.0.0.1:${port}`;
    const cwd = folderWith({
      'server.cjs': server,
      'a.http': requests.map((path) => `GET ${url}${path}\n`).join('###\n'),
    });
    return { cwd, args: ['--start', `"${process.execPath}" server.cjs ${port} ${extra}`, '--wait-on', url] };
  }

  function isRunning(pid: number) {
    try {
      return process.platform === 'linux'
        ? !/\) Z/.test(readFileSync(`/proc/${pid}/stat`, 'utf8'))
        : process.kill(pid, 0);
    } catch {
      return false;
    }
  }
  const survivors = (cwd: string) => JSON.parse(readFileSync(join(cwd, 'pids'), 'utf8')).filter(isRunning);

  test.each(['', 'stubborn'])('waits for the API, then stops it and its children %s', async (extra) => {
    const { cwd, args } = await project(['/'], extra);
    expect((await runCli(args, { cwd })).code).toBe(0);
    await until(() => survivors(cwd).length === 0);
  });

  test('Ctrl-C exits 130 with whole reports and no child left', async () => {
    const { cwd, args } = await project(['/', '/hang', '/']);
    const run = startCli([...args, '--report-json', 'out.json'], { cwd });
    await until(() => existsSync(join(cwd, 'hanging')));
    run.child.kill('SIGINT');
    expect((await run.done).code).toBe(130);
    const { interrupted, suites } = JSON.parse(readFileSync(join(cwd, 'out.json'), 'utf8'));
    expect([interrupted, suites[0].tests.map(({ status }: any) => status)]).toEqual([
      true,
      ['passed', 'skipped', 'skipped'],
    ]);
    expect(survivors(cwd)).toEqual([]);
  });

  test('a command that dies is reported at once, with its output', async () => {
    const url = `http://127.0.0.1:${await closedPort()}`;
    const run = await runFiles({ 'a.http': `GET ${url}\n` }, [
      '--start',
      'echo no database && exit 3',
      '--wait-on',
      url,
    ]);
    expect(run.code).toBe(2);
    expect(run.output).toMatch(/exited with code 3[\s\S]*no database/);
  });

  test('an API that never comes up names the limit', async () => {
    const url = `http://127.0.0.1:${await closedPort()}`;
    const run = await runFiles({ 'a.http': `GET ${url}\n` }, ['--wait-on', url, '--wait-timeout', '100ms']);
    expect([run.code, run.results.errors[0].message]).toEqual([2, expect.stringContaining('--wait-timeout')]);
  });

  test('tests that pass against some other server are not green', async () => {
    const api = await startApi({ '/slow': { delayMs: 1000 } });
    const run = await runFiles({ 'a.http': `GET ${api.url}/slow\n` }, ['--start', 'exit 1', '--wait-on', api.url]);
    expect([run.code, run.output]).toEqual([2, expect.stringContaining('may reach another server')]);
  });
});
