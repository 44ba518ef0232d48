import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parseHttpFile } from '../../src/formats/http-file.js';
import { startApi } from '../support/api.js';
import { folderWith } from '../support/cli.js';
import { judged } from '../support/verdicts.js';
import { newRun, responseOf } from './judging.js';

const stored = '__snapshots__/beds.snap.json';
const line = 'body snapshot "all" ignoring at, pots[*].id # both change';
const bed = (at: unknown, ...pots: object[]) => JSON.stringify({ at, pots });

async function runOnce(folder: string, body: string, { check = line, update = false } = {}) {
  const run = newRun({ folder, update });
  const fault = await run.judge(check, responseOf(body));
  run.context.snapshots.flush();
  const file = existsSync(join(folder, stored)) ? readFileSync(join(folder, stored), 'utf8') : undefined;
  return { details: fault?.details, file };
}

test('ignored values are neither stored nor compared, and the rest is', async () => {
  const folder = folderWith();
  const { file = '' } = await runOnce(folder, bed(1, { id: 5, n: 1 }));
  expect(JSON.parse(file)).toEqual({ 'list::all': { at: '<ignored>', pots: [{ id: '<ignored>', n: 1 }] } });
  expect(await runOnce(folder, bed(null, { id: [], n: 1 }), { update: true })).toEqual({ file });
  const { details } = await runOnce(folder, bed(2, { id: 6, n: 2 }));
  expect(details?.hint).toMatch(/^The first difference is at body.pots\[0\].n, which is 2, not 1\. /);
  expect(details?.diff).toContain('-      "n": 1\n+      "n": 2');
});

test('a snapshot from before the paths were ignored still compares, and is left as it is', async () => {
  const file = '{"list::all": {"pots": [{"id": 1, "n": 1}]}}';
  const folder = folderWith({ [stored]: file });
  expect(await runOnce(folder, bed(3, { id: 9, n: 1 }), { update: true })).toEqual({ file });
});

test('a snapshot of which everything is ignored draws a warning', async () => {
  const api = await startApi({ '/': { body: bed(1) } });
  const run = await judged({ 'a.http': `GET ${api.url}/\n\n>>>\nexpect body snapshot ignoring at, pots\n<<<\n` });
  expect(run.verdicts).toEqual(['passed']);
  expect(run.warnings).toMatchObject([{ message: expect.stringContaining('every value in it is ignored') }]);
});

test.each([
  [line, '{"pots":[]}', "'at' must exist, but ends at body."],
  [line, bed(1, { id: 1 }, {}), "'pots[*].id' must exist, but ends at body.pots[1]."],
  [line, '{"at":1,"pots":null}', 'ends at body.pots.'],
  ['body snapshot ignoring $.pots.id', bed(1, { id: 1 }), 'Write [*]'],
])('%s records nothing from %s', async (check, body, hint) => {
  const { details, file } = await runOnce(folderWith(), body, { check });
  expect(details?.hint).toContain(hint);
  expect(file).toBeUndefined();
});

test.each([
  ['ignoring', 'needs a path'],
  ['ignoring a b', 'follows a path'],
  ['ignoring a,', 'each side of a comma'],
  ['ignoring $..id', 'not expected there'],
  ['ignoring "id"', 'no quotes'],
  ['ignoring a.#(n==1).id', 'only names, indexes and [*]'],
  ['ignore a', 'follows the name'],
])('snapshot "n" %s is refused', (rest, message) => {
  const text = `GET http://localhost/\n\n>>>\nexpect body snapshot "n" ${rest}\n<<<\n`;
  const { problems } = parseHttpFile('/beds.http', text, 'hitspec');
  expect(problems).toMatchObject([{ severity: 'error', span: { line: 4 }, message: expect.stringContaining(message) }]);
});
