import { expect, test } from 'vitest';
import { mergeResults } from '../../src/report/merge.js';
import { aRun, aSuite, aTest } from './results.js';

/** `mark` names its file and its one test. */
function shard(index: number, mark: string, origin: object | null = {}, fields = {}) {
  const usual = { run: '8', attempt: 1, ref: 'refs/heads/main', step: 'part/tprun', shard: `${index}/2` };
  const suites = [aSuite([aTest({ name: mark })], { file: `${mark}.http`, order: index })];
  const told = origin ? { ...usual, ...origin } : undefined;
  return { path: mark, result: aRun([], { suites, shard: { index, count: 2, plan: 'p' }, origin: told, ...fields }) };
}

const marksOf = (...parts) => mergeResults([shard(1, 'a'), ...parts]).suites.map(({ tests }) => tests[0].name);

test("a merge keeps each shard's newest attempt, in any order and however often it is given", () => {
  const [first, ninth, tenth] = [1, 9, 10].map((attempt) => shard(2, `try${attempt}`, { attempt }));
  expect(marksOf(tenth, first, ninth)).toEqual(['a', 'try10']);
  expect(marksOf(first, tenth, structuredClone(tenth))).toEqual(['a', 'try10']);
});

test('a re-run replaces a shard that could not start, and the merge that went before it', () => {
  const unstarted = shard(2, 'none', {}, { shard: undefined, suites: [], errors: [{ message: 'No such file.' }] });
  const earlier = { path: 'all', result: mergeResults([shard(1, 'a'), shard(2, 'b')]) };
  expect(marksOf(unstarted, earlier, shard(2, 'c', { attempt: 2 }))).toEqual(['a', 'c']);
  const later = { ...unstarted, result: { ...unstarted.result, origin: { ...unstarted.result.origin, attempt: 2 } } };
  expect(() => marksOf(shard(2, 'b'), later)).toThrow("'none' is not the result of a shard.");
});

test.each([
  ['one attempt', [shard(2, 'c')]],
  ['one attempt, and a later one of either', [shard(2, 'c'), shard(2, 'd', { attempt: 2 })]],
  ['another run', [shard(2, 'c', { attempt: 2, run: '9' })]],
  ['another leg', [shard(2, 'c', { attempt: 2, leg: 'abc' })]],
  ['another job', [shard(2, 'c', { attempt: 2, step: 'other/tprun' })]],
  ['no known attempt', [shard(2, 'c', null)]],
])('a shard is still repeated when the two are of %s', (_, others) => {
  expect(() => marksOf(shard(2, 'b'), ...others)).toThrow("Shard 2/2 is repeated: in 'b' and in 'c'.");
});
