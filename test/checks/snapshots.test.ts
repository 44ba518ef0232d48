import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, it, vi } from 'vitest';
import { judge } from '../../src/checks/judge.js';
import { folderWith } from '../support/cli.js';
import { checkOf, newRun, responseOf } from './judging.js';

const stored = '__snapshots__/beds.snap.json';
const storedIn = (folder) => readFileSync(join(folder, stored), 'utf8');

afterEach(() => vi.unstubAllEnvs());

async function runOnce(options, body, type?) {
  const run = newRun(options);
  const fault = await run.judge('body snapshot "all"', responseOf(body, type));
  run.context.snapshots.flush();
  return { fault, warnings: run.warnings };
}

it('records, compares and updates, and leaves other keys alone', async () => {
  vi.stubEnv('CI', undefined);
  const folder = folderWith({ [stored]: '{"other": 1.10}' });
  expect(await runOnce({ folder }, '{"n":9007199254740993,"a":[]}')).toEqual({ fault: undefined, warnings: [] });
  const first = '{\n  "list::all": {\n    "a": [],\n    "n": 9007199254740993\n  },\n  "other": 1.10\n}\n';
  expect(storedIn(folder)).toBe(first);
  expect((await runOnce({ folder }, '{"a":[], "n":9007199254740993}')).fault).toBeUndefined();

  const changed = '{"a":[],"n":9007199254740992}';
  const { fault } = await runOnce({ folder }, changed);
  expect([fault?.message, fault?.details.actual]).toEqual(["Expected body to match the snapshot 'all'.", changed]);
  expect(storedIn(folder)).toBe(first);
  expect((await runOnce({ folder, update: true }, changed)).fault).toBeUndefined();
  expect(storedIn(folder)).toBe(first.replace('993', '992'));
});

it('warns when CI writes a snapshot', async () => {
  vi.stubEnv('CI', 'true');
  const folder = folderWith({});
  expect((await runOnce({ folder }, '1')).warnings).toEqual([expect.stringContaining('nothing was compared')]);
  expect((await runOnce({ folder }, '1')).warnings).toEqual([]);
});

it('tells binary bodies apart', async () => {
  const folder = folderWith({});
  await runOnce({ folder }, Buffer.from([0, 0x81]), 'image/png');
  expect((await runOnce({ folder }, Buffer.from([0, 0x82]), 'image/png')).fault?.kind).toBe('assertion');
});

it('stores no secret, even one that is found out later', async () => {
  const [folder, secrets] = [folderWith({}), ['hush', '4711']];
  const run = newRun({ folder, secrets });
  await run.judge('body snapshot "all"', responseOf('{"hush":"a hush","pin":4711,"token":"late"}'));
  secrets.push('late');
  run.context.snapshots.flush();
  expect(JSON.parse(storedIn(folder))).toEqual({ 'list::all': { '***': 'a ***', pin: '***', token: '***' } });
  const rotated = '{"new":"a new","pin":"new","token":"new"}';
  expect((await runOnce({ folder, secrets: ['new'] }, rotated)).fault).toBeUndefined();
});

it('updates a snapshot once in a run', async () => {
  const run = newRun({ folder: folderWith({}), update: true });
  const check = checkOf('body snapshot "all"');
  expect(await judge(check, responseOf('"ready"'), run.context)).toBeUndefined();
  expect((await judge(check, responseOf('"busy"'), run.context))?.details.hint).toContain('each value needs its own');
  const fault = await run.judge('body snapshot "all"', responseOf('"other"'));
  expect(fault?.details).toMatchObject({ expected: '"ready"', hint: expect.stringContaining('a name of its own') });
});

it.each(['<<<<<<< HEAD', '[]'])('never overwrites the corrupt file %s', async (content) => {
  const folder = folderWith({ [stored]: content });
  expect((await runOnce({ folder, update: true }, '1')).fault?.kind).toBe('file');
  expect(storedIn(folder)).toBe(content);
});
