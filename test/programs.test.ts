// Whole-program tests. Each folder of test/programs holds input files, an optional `args` file (one argument a line)
// and `expected.txt`. To add one, write the inputs, run `npx vitest run test/programs.test.ts -u` and read the result.
// `{{api}}` is the address of the server below, and `{{closed}}` one that refuses connections.
import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { closedPort, startApi } from './support/api.js';
import { folderWith, runCli } from './support/cli.js';

const programs = resolve('test/programs');
const order = { id: 7, total: 24.98, status: 'pending', items: [{ sku: 'A-1' }, { sku: 'B-2' }] };

test.each(readdirSync(programs))('%s', async (name) => {
  const api = await startApi({ '/orders': { status: 201, body: order }, '/orders/7': { body: order } });
  const closed = await closedPort();
  const cwd = folderWith();
  cpSync(join(programs, name), cwd, { recursive: true });
  const args = existsSync(join(cwd, 'args')) ? readFileSync(join(cwd, 'args'), 'utf8').trim().split('\n') : [];

  const values = ['--var', `api=${api.url}`, '--var', `closed=http://127.0.0.1:${closed}`];
  const { code, output } = await runCli([...args, ...values], { cwd });

  const stable = output
    .replaceAll(String(api.port), 'PORT')
    .replaceAll(String(closed), 'CLOSED')
    .replaceAll(cwd, '.')
    .replace(/\b\d+(\.\d+)? (ms|s)\b/g, 'TIME');
  await expect(`${stable}[exit ${code}]\n`).toMatchFileSnapshot(join(programs, name, 'expected.txt'));
});
