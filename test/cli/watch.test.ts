import { readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'vitest';
import { startApi } from '../support/api.js';
import { folderWith, until } from '../support/cli.js';
import { hasTerminal, startWatcher } from '../support/watching.js';

const isAlive = (pid: number) => {
  try {
    process.kill(pid, 0);
    // In a container with no init, an ended process stays in the list.
    return process.platform !== 'linux' || !/\) Z/.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
};

test.concurrent('a change runs the files that it affects, with what they need', async ({ expect, onTestFinished }) => {
  const api = await startApi({ '/enter': { headers: { 'Set-Cookie': 'visit=1' } } }, onTestFinished);
  const get = (path: string) => `GET ${api.url}/${path}\n`;
  const checked = (path: string) => `${get(path)}\n>>>\nexpect body schema ../lib/echo.json\n<<<\n`;
  const cwd = folderWith({
    'lib/key.http': `# @name key\n${get('key')}`,
    'lib/echo.json': '{"properties": {"url": {"$ref": "url.json"}}}',
    'lib/url.json': '{"type": "string"}',
    'lib/one.ts': "export const one = 'a';",
    'tests/a.http': `# @import ../lib/key.http\n\n###\n# @ref key\n${get('a')}`,
    'tests/b.http': checked('b'),
    'tests/c.http': checked('c'),
    'tests/d.http': `POST ${api.url}/d\n\n< ../data/d.txt\n\n>>! ../data/saved.json\n`,
    'tests/tea/1-req.http': get('sets'),
    'tests/tea/1-test.ts': "import { one } from '../../lib/one';\ntp.setVariable('v', one);",
    'tests/tea/2-req.http': get('reads-{{v}}'),
    'tests/tea/3-req.http': get('also-{{v}}'),
    'tests/y.http': `# @dialect plain\n${get('enter')}`,
    'tests/z.http': `# @dialect plain\n${get('z')}`,
  });
  const watcher = startWatcher(cwd, ['tests', '--jobs=2', '-r', 'tests/junit.xml']);
  onTestFinished(() => void watcher.child.kill());
  let screen = '';
  const sent = async () => {
    screen = await watcher.next();
    const paths = api.received.splice(0).map(({ url }) => url.slice(1));
    return paths.sort().join(' ');
  };

  expect(await sent()).toBe('a also-a b c enter key reads-a sets z');
  watcher.write({ 'lib/url.json': '{"type": "number"}', 'data/d.txt': 'now here' });
  expect(await sent()).toBe('b c d');
  expect(screen).toMatch(/Changed {2}lib\/url.json\nAdded {4}data\/d.txt\nRunning 3 of 10 files/);

  watcher.write({ 'lib/.key.tmp': `# @name key\n${get('key2')}`, 'lib/one.ts': "export const one = 'b';" });
  renameSync(join(cwd, 'lib/.key.tmp'), join(cwd, 'lib/key.http'));
  expect(await sent()).toBe('a also-b key2 reads-b sets');
  expect(screen).toMatch(/Still failing.*\n.*tests\/b.http \(1 test\)\n.*tests\/c.http.*\n\nFAIL {2}2 of 10 files/);

  watcher.write({ 'tests/tea/3-req.http': get('anew-{{v}}'), 'tests/z.http': `# @dialect plain\n${get('z2')}` });
  rmSync(join(cwd, 'tests/b.http'));
  renameSync(join(cwd, 'tests/c.http'), join(cwd, 'tests/e.http'));
  expect(await sent()).toBe('anew-b c enter sets z2');
  rmSync(join(cwd, 'tests/e.http'));
  expect(await sent()).toBe('');
  expect(screen).toMatch(/Removed {2}tests\/e.http[\s\S]*PASS {2}Nothing fails in 8 files/);
  expect(watcher.printed.stdout).not.toContain('\x1b');
});

test.concurrent('settings and documents are followed, also during a run', async ({ expect, onTestFinished }) => {
  const environment = (path: string) => JSON.stringify({ dev: { path } });
  const editing = () => {
    watcher.write({ 'http-client.env.json': environment('second') });
    return {};
  };
  const api = await startApi({ '/first': editing }, onTestFinished);
  const operation = (type: string) =>
    JSON.stringify({ get: { responses: { 200: { content: { 'application/json': { schema: { type } } } } } } });
  const cwd = folderWith({
    'tests/a.http': `GET ${api.url}/{{path}}\n`,
    'http-client.env.json': environment('first'),
    'api/root.json': JSON.stringify({ openapi: '3.1.0', info: {}, paths: { '/second': { $ref: 'part.json' } } }),
    'api/part.json': operation('object'),
  });
  const watcher = startWatcher(cwd, ['tests', '-e', 'dev', '--openapi', 'api/root.json']);
  onTestFinished(() => void watcher.child.kill());

  await watcher.next();
  expect(await watcher.next()).toMatch(/Changed {2}http-client.env.json[\s\S]*PASS/);
  expect(api.received.map(({ url }) => url)).toEqual(['/first', '/second']);
  watcher.write({ 'http-client.env.json': '{' });
  expect(await watcher.next()).toMatch(/not valid JSON[\s\S]*FAIL {2}The run failed as a whole/);
  watcher.write({ 'http-client.env.json': environment('second') });
  expect(await watcher.next()).toContain('PASS');
  watcher.write({ 'api/part.json': operation('array') });
  expect(await watcher.next()).toContain('FAIL  1 of 1 file failing');
});

test.concurrent('the server of --start stays up, and comes back', async ({ expect, onTestFinished }) => {
  let serverPid = 0;
  // It stands in for the server's port, and is ready once the server has announced itself.
  const api = await startApi(
    {
      '/ready': () => ({ status: serverPid && isAlive(serverPid) ? 200 : 503 }),
      '/started': ({ url }) => {
        serverPid = Number(url.split('?')[1]);
        return {};
      },
      '/a': (_, count) => ({ status: count === 1 ? 500 : 200 }),
      '/b': (_, count) => (count === 2 ? undefined : {}),
    },
    onTestFinished,
  );
  const checked = (path: string) => `GET ${api.url}/${path}\n\n>>>\nexpect status 200\n<<<\n`;
  const cwd = folderWith({
    'a.http': checked('a'),
    'b.http': `${checked('b')}\n###\n# @always\nDELETE ${api.url}/tidy\n`,
    'server.cjs': `console.log('key: open-sesame'); require('http').get('${api.url}/started?' + process.pid); setTimeout(() => {}, 60000);`,
  });
  const start = ['--start', `"${process.execPath}" server.cjs`, '--wait-on', `${api.url}/ready`];
  const watcher = startWatcher(cwd, [...start, '--secret', 'key=open-sesame'], hasTerminal);
  onTestFinished(() => void watcher.child.kill());
  const count = (path: string) => api.received.filter(({ url }) => url.startsWith(path)).length;
  const runFailed = () => (hasTerminal ? watcher.press('f') : watcher.write({ 'a.http': checked('a') }));

  expect(await watcher.next()).toContain('FAIL  1 of 2 files failing');
  runFailed();
  const screen = await watcher.next();
  expect([screen, screen.includes('\x1b[2J')]).toEqual([expect.stringMatching(/1 of 2 files[\s\S]*PASS/), hasTerminal]);
  expect([count('/started'), count('/a'), count('/b')]).toEqual([1, 2, 1]);

  process.kill(serverPid, 'SIGKILL');
  await watcher.next(/The server of --start has ended/);
  if (hasTerminal) watcher.press('\r');
  else watcher.write({ 'b.http': readFileSync(join(cwd, 'b.http')) });
  await until(() => count('/b') === 2);
  if (hasTerminal) {
    watcher.press('\x03');
    expect(await watcher.next()).toContain('STOPPED  1 file did not run to the end');
    watcher.press('?');
    await watcher.next(/restart the server/);
    watcher.press('q');
  } else watcher.child.kill('SIGINT');

  const { code, stdout } = await watcher.done;
  expect([code, count('/started'), count('/tidy'), isAlive(serverPid)]).toEqual([130, 2, 2, false]);
  expect(stdout).toMatch(/started again.*\s+key: \*\*\*/);
  if (hasTerminal) expect(stdout).toMatch(/\sicanon\s.*\secho\s/s);
});
