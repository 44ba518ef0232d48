// A new name in a followed folder has the watcher check, unseen, whether any test is affected. These act meanwhile.
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type TestContext, test } from 'vitest';
import { startApi } from '../support/api.js';
import { folderWith, until } from '../support/cli.js';
import { hasTerminal, startWatcher } from '../support/watching.js';

const waitAtGate = `
const fs = require('node:fs');
if (process.send && fs.existsSync(__dirname + '/closed')) {
  fs.writeFileSync(__dirname + '/reached', '');
  for (let turn = 0; turn < 3000 && fs.existsSync(__dirname + '/closed'); turn++) {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
  }
}`;

/** A watcher with one failing file of two, whose check stands still until `release`. */
async function heldInCheck({ expect, onTestFinished }: TestContext, inTerminal: boolean) {
  const api = await startApi({ '/bad': { status: 500 }, '/silent': () => undefined }, onTestFinished);
  const checked = (path: string) => `# @tags smoke\nGET ${api.url}/${path}\n\n>>>\nexpect status 200\n<<<\n`;
  const cwd = folderWith({ 'good.http': checked('good'), 'bad.http': checked('bad') });
  const gate = folderWith({ 'gate.cjs': waitAtGate });
  const env = { NODE_OPTIONS: `--require ${JSON.stringify(join(gate, 'gate.cjs'))}` };
  const watcher = startWatcher(cwd, ['--tags', 'smoke'], inTerminal, env);
  onTestFinished(() => void watcher.child.kill());
  expect(await watcher.next()).toContain('FAIL  1 of 2 files failing');
  writeFileSync(join(gate, 'closed'), '');
  watcher.write({ 'notes.txt': '' });
  await until(() => existsSync(join(gate, 'reached')));
  return { ...watcher, api, cwd, release: () => rmSync(join(gate, 'closed')) };
}

test.concurrent('a file that is removed during a check leaves the verdict', async (context) => {
  const watcher = await heldInCheck(context, false);
  rmSync(join(watcher.cwd, 'bad.http'));
  watcher.release();
  context.expect(await watcher.next()).toMatch(/Removed {2}bad.http[\s\S]*PASS {2}Nothing fails in 1 file/);
});

test.concurrent('so does a file that is no longer chosen', async (context) => {
  const watcher = await heldInCheck(context, false);
  watcher.write({ 'bad.http': readFileSync(join(watcher.cwd, 'bad.http'), 'utf8').replace('smoke', 'slow') });
  watcher.release();
  const screen = await watcher.next();
  context.expect(screen).toContain('PASS  Nothing fails in 1 file');
  context.expect(screen).not.toContain('Removed');
});

test.runIf(hasTerminal).concurrent.for([
  ['q', 1],
  ['\x03', 130],
] as const)('during a check, help shows and %j quits with %i', async ([key, code], context) => {
  const watcher = await heldInCheck(context, true);
  watcher.press('?');
  await watcher.next(/show these keys/);
  watcher.press(key);
  context.expect((await watcher.done).code).toBe(code);
});

test.runIf(hasTerminal).concurrent('once a check has become a run, q quits with 130', async (context) => {
  const watcher = await heldInCheck(context, true);
  watcher.write({ 'good.http': `# @tags smoke\nGET ${watcher.api.url}/silent\n` });
  watcher.release();
  await until(() => watcher.api.received.some(({ url }) => url === '/silent'));
  watcher.press('q');
  context.expect((await watcher.done).code).toBe(130);
});
