import { join } from 'node:path';
import { expect, test } from 'vitest';
import { exitCodeOf, totalsOf } from '../../src/model/result.js';
import { mergeResults } from '../../src/report/merge.js';
import { readResults } from '../../src/report/read-results.js';
import { folderWith } from '../support/cli.js';
import { aFailure, aRun, aSuite, aTest, formats, rendered, runFullOf } from './results.js';

const read = (content) => readResults(join(folderWith({ 'results.json': content }), 'results.json'));

function shard(index, fields = {}, count = 3) {
  const suites = [index + 3, index].map((order) => aSuite([aTest()], { order, file: `${order}.http` }));
  return { path: `${index}.json`, result: aRun([], { suites, shard: { index, count, plan: 'p' }, ...fields }) };
}

test('stored results of version 1 open, and render in every format', async () => {
  const result = readResults('test/fixtures/stored/results-v1.json');
  expect(totalsOf(result.suites)).toEqual({ total: 5, passed: 2, failed: 1, errors: 1, skipped: 1, flaky: 1 });
  for (const format of formats) expect(await rendered(format, result)).toContain('Stock is counted');
});

test('results are read back as they were written, also from UTF-16', async () => {
  const result = runFullOf('größe\n"\0 ##[x]');
  const json = await rendered('json', result);
  expect(json).not.toContain('##[');
  expect(read(json)).toEqual(result);
  expect(read(Buffer.from(`\ufeff${json}`, 'utf16le'))).toEqual(result);
});

test.each([
  ['it is not complete JSON', (json) => json.slice(0, -9)],
  ['tprun did not write it', () => '{"suites": []}'],
  ['it has version 2 and this tprun reads version 1', (json) => json.replace('"version":1', '"version":2')],
  ["'suites[0].tests[1].status' is missing or wrong", (json) => json.replace('"status":"failed"', '"status":"fine"')],
])('refuses a file: %s', async (why, spoil) => {
  const json = await rendered('json', aRun([aTest(), aFailure()]));
  expect(() => read(spoil(json))).toThrow(why);
});

test('shards come back in the order of a sequential run, each on its own jobs', () => {
  const merged = mergeResults([shard(3), shard(1, { durationMs: 900 }), shard(2)]);
  expect(merged.suites.map(({ order, job }) => `${order}@${job}`)).toEqual(['1@0', '2@1', '3@2', '4@0', '5@1', '6@2']);
  expect([merged.durationMs, merged.shard, exitCodeOf(merged)]).toEqual([900, undefined, 0]);
});

test.each([
  [{ interrupted: true }, 130],
  [{ errors: [{ message: 'No server.' }] }, 2],
  [{ exit: { code: 7 } }, 7],
  [{ suites: [aSuite([aFailure()])] }, 1],
])("one shard's trouble decides the whole, even past another's tp.Exit(0): %#", (fields, code) => {
  expect(exitCodeOf(mergeResults([shard(1, { exit: { code: 0 } }), shard(2, fields), shard(3)]))).toBe(code);
});

test.each([
  ['Shards 1/3, 3/3 are missing.', [shard(2)]],
  ["Shard 2/3 is repeated: in '2.json' and in '2.json'.", [shard(1), shard(2), shard(2), shard(3)]],
  ['they are one of 2 and one of 3', [shard(1), shard(2, {}, 2)]],
  ['their test files differ', [shard(1), shard(2, { shard: { index: 2, count: 3, plan: 'q' } }), shard(3)]],
  ['their environments differ', [shard(1), shard(2, { environment: 'staging' }), shard(3)]],
  ["'2.json' is not the result of a shard.", [shard(1), shard(2, { shard: undefined })]],
  ['There are no results to merge.', []],
])('refuses: %s', (message, parts) => {
  expect(() => mergeResults(parts)).toThrow(message);
});
